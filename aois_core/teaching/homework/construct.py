"""The Construct question: give an instance with at most k lengths on which an algorithm's ratio is at least r."""

from dataclasses import dataclass
from typing import NamedTuple

from aois_core.algorithms.interface import Algorithm
from aois_core.analysis.estimate_text import mean_ratio_text, mean_with_interval
from aois_core.analysis.expectation import confirmed_net
from aois_core.analysis.optimum import optimum
from aois_core.model.instance import Instance
from aois_core.model.order import Order, in_order
from aois_core.numbers.exact import Exact, brief
from aois_core.teaching.homework.given_rule import described, opened
from aois_core.teaching.homework.wording import TEXTBOOK_RULES, sending_sentence, textbook_sentence


@dataclass(frozen=True)
class Challenge:
    algorithm: str
    # None allows any number of lengths.
    k: int | None
    # None asks for any ratio above 1.
    ratio: Exact | None
    # With weights any ratio is easy to reach, so they are refused unless this is set.
    weighted: bool = False
    # The order in which the intervals are sent to the algorithm.
    order: Order = "given"
    # The source of an instructor's `decide`, which takes the place of `algorithm`.
    rule: str = ""

    @property
    def is_textbook(self) -> bool:
        return self.algorithm == "greedy" and self.order in TEXTBOOK_RULES

    def __str__(self) -> str:
        algorithm = described(self.algorithm, self.rule)
        kind = "an instance" if self.weighted else "an unweighted instance"
        lengths = {None: "", 1: " with one length"}.get(self.k, f" with at most {self.k} lengths")
        title, order = "the given rule" if self.rule else algorithm.title, sending_sentence(self.order)
        if self.is_textbook:
            title, order = f"the rule “{TEXTBOOK_RULES[self.order]}”", textbook_sentence(self.order)
        ratio = "OPT / E[ALG]" if algorithm.randomized else "OPT / ALG"
        goal = f"is not optimal, so that {ratio} > 1" if self.ratio is None else f"has {ratio} ≥ {self.ratio}"
        return f"Give {kind}{lengths} on which {title} {goal}. {order}".strip()

    def is_reached(self, opt: Exact, alg: Exact) -> bool:
        if self.ratio is None:
            return opt > alg
        return opt >= self.ratio * alg and (opt > 0 or self.ratio <= 1)


class Judgement(NamedTuple):
    # None if E[ALG] had to be sampled, and the samples do not settle it.
    met: bool | None
    message: str


def judge(challenge: Challenge, instance: Instance) -> Judgement:
    """Run the algorithm on the intervals, in the challenge's order. A randomized one is judged by its expectation."""
    with opened(challenge.algorithm, challenge.rule) as algorithm:
        return judge_with(algorithm, challenge, instance)


def judge_with(algorithm: Algorithm, challenge: Challenge, instance: Instance) -> Judgement:
    """As `judge`, with the challenge's algorithm already opened."""
    if not len(instance):
        return Judgement(False, "There are no intervals yet.")
    if instance.weighted and not challenge.weighted:
        return Judgement(False, "The intervals must have no weights.")
    opt, alg = instance.weight(optimum(instance)), confirmed_net(in_order(instance, challenge.order), algorithm)
    ratio = mean_ratio_text(opt, alg, "infinite")
    figures = f"OPT is {brief(opt)} and the algorithm gets {mean_with_interval(alg)}, so the ratio is {ratio}"
    if challenge.k is not None and instance.k > challenge.k:
        lengths = sorted({interval.length for interval in instance})
        shown = ", ".join(map(brief, lengths[:8])) + ", …" * (len(lengths) > 8)
        return Judgement(
            False, f"{figures}; but there are {instance.k} lengths ({shown}), over the budget of {challenge.k}."
        )
    if challenge.is_reached(opt, alg.high):
        return Judgement(True, f"{figures}, with {instance.k} length{'s' * (instance.k > 1)}.")
    if alg.samples and challenge.is_reached(opt, alg.low):
        goal = "is above 1" if challenge.ratio is None else f"reaches {challenge.ratio}"
        return Judgement(None, f"{figures}. {alg.samples:,} runs cannot tell whether it {goal}.")
    if challenge.ratio is None:
        return Judgement(False, f"{figures}: the algorithm is optimal here.")
    return Judgement(False, f"{figures}, short of {challenge.ratio}.")
