"""How deeply the intervals of a whole instance are nested. A *chain* is a sequence, each properly inside the last."""

from bisect import bisect_right

import numpy as np

from aois_core.model.instance import Instance, ranks
from aois_core.model.ranks import Integers

__all__ = ["depth", "levels"]


def levels(instance: Instance) -> tuple[int, ...]:
    """For each interval, the length of the longest chain of intervals that properly contain it.

    >>> levels(Instance([(2, 3), (0, 9), (0, 9), (0, 5)]))
    (2, 0, 0, 1)
    """
    cells = ranks(instance)
    return tuple(_levels(cells.low, cells.high))


def depth(instance: Instance) -> int:
    """The greatest level, d. It is at most k − 1."""
    return max(levels(instance), default=0)


def depth_of_first(instance: Instance, count: int) -> int:
    """The depth of the prefix that has `count` arrivals."""
    cells = ranks(instance)
    return max(_levels(cells.low[:count], cells.high[:count]), default=0)


def deepest_chain(low: Integers, high: Integers) -> list[int]:
    """The indices of a longest chain, outermost first. The intervals are given as cells, as in `Ranks`."""
    level = _levels(low, high)
    starts, ends = low.tolist(), high.tolist()
    chain: list[int] = []
    for index in sorted(range(len(level)), key=lambda i: -level[i]):
        inner = chain[-1] if chain else None
        if inner is None or (
            level[index] == level[inner] - 1 and starts[index] <= starts[inner] and ends[index] >= ends[inner]
        ):
            chain.append(index)
    return chain[::-1]


def outer_first(low: Integers, high: Integers) -> Integers:
    """Indices by start ascending, end descending, id ascending: containers precede their contents."""
    return np.lexsort((-high, low))


def _levels(low: Integers, high: Integers) -> list[int]:
    # In outer-first order, a chain is a subsequence whose ends never increase. Patience sorting finds the longest one
    # that ends at each interval: negated_reach[h] is minus the furthest end so far among the intervals of level h.
    order = outer_first(low, high)
    negated_reach: list[int] = []
    result = [0] * len(order)
    previous, level = None, 0
    for index, start, end in zip(order.tolist(), low[order].tolist(), high[order].tolist(), strict=True):
        if (start, end) != previous:
            previous = (start, end)
            level = bisect_right(negated_reach, -end)
            negated_reach[level : level + 1] = [-end]
        result[index] = level
    return result
