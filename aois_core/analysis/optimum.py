"""Offline optima of a whole instance."""

import numpy as np

from aois_core.model.instance import Instance, ranks, scaled
from aois_core.model.ranks import Integers

__all__ = ["canonical_optimum", "optimum"]


def canonical_optimum(instance: Instance) -> tuple[int, ...]:
    """A largest disjoint set, weights ignored, in which no member properly contains any input interval.

    It is found greedily, by end ascending, then start descending, then id ascending. The charging argument needs such a
    set, since it rules out case 4: a member of OPT that properly contains a held interval when it arrives.

    >>> canonical_optimum(Instance([(0, 4), (1, 4), (1, 4), (4, 6)]))
    (2, 4)
    """
    cells = ranks(instance)
    order = by_end(instance)
    chosen, free_from = [], 0
    for index, low, high in zip(order.tolist(), cells.low[order].tolist(), cells.high[order].tolist(), strict=True):
        if low >= free_from:
            chosen.append(index + 1)
            free_from = high
    return tuple(sorted(chosen))


def optimum(instance: Instance) -> tuple[int, ...]:
    """The ids of a disjoint set of greatest total weight; without weights, the canonical optimum.

    >>> optimum(Instance([(0, 4, 5), (0, 2, 2), (2, 4, 2)]))
    (1,)
    """
    if not instance.weighted:
        return canonical_optimum(instance)
    weights = scaled(instance).weights
    by_ends = by_end(instance)
    order, fitting = by_ends.tolist(), count_fitting_before(instance, by_ends).tolist()
    # Weighted interval scheduling: best[j] is the greatest weight among the first j intervals by end.
    best = [0]
    for index, before in zip(order, fitting, strict=True):
        best.append(max(best[-1], best[before] + weights[index]))
    chosen, remaining = [], len(order)
    while remaining:
        if best[remaining] > best[remaining - 1]:
            chosen.append(order[remaining - 1] + 1)
            remaining = fitting[remaining - 1]
        else:
            remaining -= 1
    return tuple(sorted(chosen))


def by_end(instance: Instance) -> Integers:
    """Indices by end ascending, start descending, id ascending."""
    cells = ranks(instance)
    return np.lexsort((-cells.low, cells.high))


def count_fitting_before(instance: Instance, order: Integers) -> Integers:
    """For each interval of `order`, which is sorted by end, how many of them lie wholly to its left."""
    cells = ranks(instance)
    return np.searchsorted(cells.high[order], cells.low[order], side="right")
