"""The random-order lab for programs and notebooks: one call that does all the batches."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import inf

from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.engine.python_rule import AnyAlgorithm, for_many_runs
from aois_core.errors import AoisError
from aois_core.experiments.finding import check_trials, find
from aois_core.model.coins import Draw, checked_seed
from aois_core.model.instance import Instance, require_instance
from aois_core.numbers.exact import Exact

__all__ = ["LabResult", "lab"]


@dataclass(frozen=True)
class LabResult:
    """ALG over random orders. Unless it is `exact`, `mean` is an estimate with the 95 % interval `low` to `high`.

    If the instance has a fee, all of this is about net in place of ALG.
    """

    opt: Exact
    mean: Fraction
    low: Fraction
    high: Fraction
    exact: bool
    # How many orders were covered.
    orders: int
    # OPT / mean, or None for infinity.
    ratio: Fraction | None
    # Each value of ALG, ascending, with its share of the runs.
    distribution: Mapping[Exact, Fraction]
    warnings: tuple[str, ...]
    # The intervals in the worst order that was found, and the `seed` and `outcome` with which `run` repeats it.
    worst: Instance = field(repr=False)
    worst_seed: int = field(repr=False)
    worst_outcome: Draw = field(repr=False)


def lab(
    instance: Instance, algorithm: AnyAlgorithm = DEFAULT_ALGORITHM, *, trials: int = 10_000, seed: int = 0
) -> LabResult:
    """Run an algorithm on the intervals in random order: over all orders for up to 8 of them, else over `trials`.

    >>> result = lab(Instance([(0, 3), (2, 5), (4, 7)]), "greedy")
    >>> result.mean, result.exact, result.orders
    (Fraction(5, 3), True, 6)
    """
    require_instance(instance)
    check_trials(trials)
    seed = checked_seed(seed)
    if not len(instance):
        raise AoisError("there are no intervals to shuffle")
    with for_many_runs(algorithm) as found:
        finding = find(instance, found, trials, seed, 0, inf)
        while finding.tally.done < finding.tally.total:
            finding.absorb(find(instance, found, trials, seed, finding.tally.done, inf))
    counts, worst, mean = finding.tally.counts, finding.tally.worst, finding.mean
    assert worst is not None
    # Where rounding may have changed a mean over all orders, nothing narrower is known.
    low, high = (mean.low, mean.high) if finding.exact or mean.samples else map(Fraction, (finding.least, finding.opt))
    return LabResult(
        opt=finding.opt,
        mean=mean.value,
        low=low,
        high=high,
        exact=finding.exact,
        orders=finding.orders,
        ratio=finding.ratio,
        distribution={alg: Fraction(counts[alg]) / sum(counts.values()) for alg in sorted(counts)},
        warnings=tuple(finding.warnings),
        worst=Instance(map(instance.interval, worst.order), closed=instance.closed, fee=instance.fee),
        worst_seed=worst.seed,
        worst_outcome=worst.draw,
    )
