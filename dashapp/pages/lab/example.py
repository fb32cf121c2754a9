"""The results that the lab opens with, until its user has run an experiment."""

from functools import cache
from typing import Any

from dashapp.pages.lab.experiment import Progress
from dashapp.pages.lab.session import EARLIER_VISIT
from dashapp.pages.lab.settings import FIRST_SETTINGS, experiment_of


@cache
def example_results() -> dict[str, Any]:
    """What Run gives on a first visit, for the `results` store. The seed is fixed, so it is worked out only once."""
    experiment, progress = experiment_of(FIRST_SETTINGS, None), Progress(EARLIER_VISIT)
    jobs = experiment.jobs()
    while progress.job < len(jobs):
        progress.advance(jobs)
    return {"run": EARLIER_VISIT, "experiment": experiment.to_text(), "findings": list(progress.hand_over().values())}
