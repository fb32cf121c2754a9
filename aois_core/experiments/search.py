"""The counterexample search for programs and notebooks: one call that does all the rounds."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import inf

from aois_core.engine.python_rule import AnyAlgorithm, for_many_runs
from aois_core.engine.referee import run
from aois_core.errors import AoisError, quote
from aois_core.experiments.counterexample import (
    SHUFFLED_SIZE,
    STAGES,
    WEIGHTINGS,
    Goal,
    Progress,
    Weighting,
    instance_of,
    search_round,
)
from aois_core.model.coins import checked_seed
from aois_core.model.fee import checked_fee
from aois_core.model.instance import Instance
from aois_core.numbers.exact import to_exact

__all__ = ["Counterexample", "find_counterexample"]


@dataclass(frozen=True)
class Counterexample:
    """The worst input that the search met. If nothing was `found`, that is no proof that there is nothing."""

    # Whether it reaches the ratio that was asked for; or if none was, any ratio above 1.
    found: bool
    instance: Instance
    # OPT / E[ALG], or None for infinity.
    ratio: Fraction | None
    # If E[ALG] had to be estimated, from how many runs. `ratio` is then a lower bound at 95 % confidence.
    samples: int
    # How many instances were tried.
    tried: int
    warnings: tuple[str, ...]


def find_counterexample(
    algorithm: AnyAlgorithm,
    *,
    ratio: object = None,
    weights: Weighting = "unit",
    seconds: float = 4,
    seed: int = 0,
    fee: object = None,
    random_order: bool = False,
    lengths: int | None = None,
) -> Counterexample:
    """Search for a small input on which an algorithm does badly.

    It stops at `ratio`, or without one looks for the worst ratio within 12 intervals. `weights` is "unit", "length"
    or "any". It works for about `seconds`, so a faster machine tries more. With `random_order`, an input of up to 24
    intervals is judged by the mean over its orders. `lengths` is the most that an input may have.

    >>> worst = find_counterexample("greedy", ratio=3)
    >>> worst.found, worst.ratio, len(worst.instance)
    (True, Fraction(3, 1), 4)
    """
    if weights not in WEIGHTINGS:
        raise AoisError(f"weights must be one of {', '.join(map(repr, WEIGHTINGS))}, not {quote(weights)}")
    if not 0 < seconds < inf:
        raise AoisError(f"seconds must be a finite number above 0, not {seconds}")
    target, progress = None if ratio is None else to_exact(ratio), Progress()
    goal = Goal(target, weights=weights, seed=checked_seed(seed), fee=checked_fee(fee), lengths=lengths)
    if random_order:
        goal = replace(goal, order="random", size=SHUFFLED_SIZE)
    with for_many_runs(algorithm) as searched:
        while progress.stage < len(STAGES):
            progress = search_round(searched, goal, progress, seconds / (len(STAGES) - 1))
        instance = instance_of(progress.rows, goal)
        warnings = run(instance, searched).warnings
    worst = None if progress.ratio == inf else Fraction(progress.ratio)
    return Counterexample(progress.meets(goal), instance, worst, progress.samples, progress.tried, warnings)
