"""Experiments that are ready to look at. The first is what the lab opens with."""

from functools import cache
from typing import Any, NamedTuple

from dashapp.pages.lab.experiment import Progress
from dashapp.pages.lab.session import EARLIER_VISIT
from dashapp.pages.lab.settings import FIRST_SETTINGS, Settings, experiment_of

FIRST = "crowd"


class Preset(NamedTuple):
    title: str
    settings: Settings
    introduction: str


def _changed(**fields: str) -> Settings:
    return Settings(FIRST_SETTINGS.fields | fields, ["algorithm1", "greedy"], {})


PRESETS = {
    FIRST: Preset(
        "One length",
        FIRST_SETTINGS,
        "The adversary picks the intervals, but not their order. Each algorithm meets them in many shuffled orders, "
        "and ALG is what it keeps. The nearer OPT / mean ALG is to 1, the better it does.",
    ),
    "lengths": Preset(
        "Several lengths",
        _changed(source="theorem2", sweep="k", values="1, 2, 3, 4, 6, 8, 10"),
        "In the adversary’s order, these inputs cost Algorithm 1 a ratio of 2k. Shuffled, they cost it almost nothing. "
        "Borodin and Karavasilis later proved that in random order no input costs it over 2.5 (arXiv:2407.20941).",
    ),
    "fee": Preset(
        "A fee for revoking",
        _changed(source="random", sweep="fee", values="0, 1/4, 1/2, 3/4, 1"),
        "Revoking costs the fee times the weight, and net is what is kept less those costs. Algorithm 1 keeps more "
        "than Greedy here, but pays for each swap.",
    ),
}


@cache
def preset_results(name: str) -> dict[str, Any]:
    """What Run would give, for the `results` store. The seed is fixed, so it is worked out only once."""
    experiment, progress = experiment_of(PRESETS[name].settings, None), Progress(EARLIER_VISIT)
    jobs = experiment.jobs()
    while progress.job < len(jobs):
        progress.advance(jobs)
    return {"run": EARLIER_VISIT, "experiment": experiment.to_text(), "findings": list(progress.hand_over().values())}
