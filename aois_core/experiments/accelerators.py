"""Array versions of some memoryless rules, with which the lab runs thousands of orders at once.

They are optional: a rule that has none is run by the referee, with the same results. Each answers only for arrivals
that have a conflict, and so suits only a rule that takes all others. The tests compare each with its plain rule.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from aois_core.algorithms.algorithm1 import algorithm1
from aois_core.algorithms.coin_flip import coin_flip
from aois_core.algorithms.garay import garay_half, garay_lr
from aois_core.algorithms.greedy import greedy
from aois_core.algorithms.interface import Algorithm, MemorylessAlgorithm
from aois_core.algorithms.replacing import always_replace, replace_left, replace_right
from aois_core.algorithms.start_order import faigle_nawijn, woeginger
from aois_core.experiments.parallel_runs import Accelerator, ConflictArrays, Flags, IntervalArrays


def accelerator_for(algorithm: Algorithm) -> Accelerator | None:
    """It is found by the rule's function, so another rule with the same name never gets it."""
    if not isinstance(algorithm, MemorylessAlgorithm):
        return None
    rule = algorithm.rule
    if isinstance(rule, partial) and rule.func is coin_flip:
        return _always(*rule.args)
    return _ACCELERATORS.get(rule)


def _always(answer: bool | Fraction) -> Accelerator:
    return lambda new, conflicts: answer


def _algorithm1(new: IntervalArrays, conflicts: ConflictArrays) -> Flags:
    old = conflicts.leftmost
    return (old.start <= new.start) & (new.end <= old.end) & (new.length < old.length)


def _replace_left(new: IntervalArrays, conflicts: ConflictArrays) -> Flags:
    old = conflicts.leftmost
    takes: Flags = (conflicts.count == 1) & (new.start < old.start) & (new.end < old.end)
    return takes


def _replace_right(new: IntervalArrays, conflicts: ConflictArrays) -> Flags:
    old = conflicts.leftmost
    takes: Flags = (conflicts.count == 1) & (new.start > old.start) & (new.end > old.end)
    return takes


def _faigle_nawijn(new: IntervalArrays, conflicts: ConflictArrays) -> Flags:
    return new.end < conflicts.leftmost.end


def _woeginger(new: IntervalArrays, conflicts: ConflictArrays) -> Flags:
    old = conflicts.leftmost
    ends_earlier = (conflicts.count == 1) & (new.end < old.end) & (new.weight >= old.weight)
    takes: Flags = (new.weight > 2 * conflicts.weight) | ends_earlier
    return takes


def _garay_half(new: IntervalArrays, conflicts: ConflictArrays) -> Flags:
    # Of three or more conflicts, one lies inside the arrival, and so is no longer than it.
    twice = 2 * new.length
    is_shorter: Flags = (
        (conflicts.count <= 2) & (twice < conflicts.leftmost.length) & (twice < conflicts.rightmost.length)
    )
    return _algorithm1(new, conflicts) | is_shorter


def _garay_lr(new: IntervalArrays, conflicts: ConflictArrays) -> Flags:
    x, m = new.length, conflicts.longest
    takes: Flags = x * x > x * m + m * m
    return takes


_ACCELERATORS: dict[Callable[..., object], Accelerator] = {
    algorithm1: _algorithm1,
    greedy: _always(False),
    always_replace: _always(True),
    replace_left: _replace_left,
    replace_right: _replace_right,
    faigle_nawijn: _faigle_nawijn,
    woeginger: _woeginger,
    garay_half: _garay_half,
    garay_lr: _garay_lr,
}
