"""The Construct question: give an instance with at most k lengths on which an algorithm's ratio is at least r."""

from dataclasses import dataclass
from typing import NamedTuple

from aois_core.algorithms import find_algorithm
from aois_core.analysis.estimate_text import mean_ratio_text, mean_with_interval
from aois_core.analysis.expectation import confirmed_alg
from aois_core.analysis.optimum import optimum
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact, brief


@dataclass(frozen=True)
class Challenge:
    algorithm: str
    k: int
    ratio: Exact
    # With weights any ratio is easy to reach, so they are refused unless this is set.
    weighted: bool = False

    def __str__(self) -> str:
        algorithm = find_algorithm(self.algorithm)
        lengths = "one length" if self.k == 1 else f"at most {self.k} lengths"
        kind = "an instance" if self.weighted else "an unweighted instance"
        ratio = "OPT / E[ALG]" if algorithm.randomized else "OPT / ALG"
        return f"Give {kind} with {lengths} on which {algorithm.title} has {ratio} ≥ {self.ratio}."


class Judgement(NamedTuple):
    # None if E[ALG] had to be sampled, and the samples do not settle it.
    met: bool | None
    message: str


def judge(challenge: Challenge, instance: Instance) -> Judgement:
    """Run the algorithm. A randomized one is judged by its expectation."""
    if not len(instance):
        return Judgement(False, "There are no intervals yet.")
    if instance.weighted and not challenge.weighted:
        return Judgement(False, "The intervals must have no weights.")
    opt, alg = instance.weight(optimum(instance)), confirmed_alg(instance, find_algorithm(challenge.algorithm))
    reached = opt >= challenge.ratio * alg.high and (opt > 0 or challenge.ratio <= 1)
    ratio = mean_ratio_text(opt, alg, "infinite")
    figures = f"OPT is {brief(opt)} and the algorithm gets {mean_with_interval(alg)}, so the ratio is {ratio}"
    if instance.k > challenge.k:
        lengths = sorted({interval.length for interval in instance})
        shown = ", ".join(map(brief, lengths[:8])) + ", …" * (len(lengths) > 8)
        return Judgement(
            False, f"{figures}; but there are {instance.k} lengths ({shown}), over the budget of {challenge.k}."
        )
    if not reached and alg.samples and opt >= challenge.ratio * alg.low:
        return Judgement(None, f"{figures}. {alg.samples:,} runs cannot tell whether it reaches {challenge.ratio}.")
    if not reached:
        return Judgement(False, f"{figures}, short of {challenge.ratio}.")
    return Judgement(True, f"{figures}, with {instance.k} length{'s' * (instance.k > 1)}.")
