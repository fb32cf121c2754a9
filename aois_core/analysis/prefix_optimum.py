"""The optimum of every prefix of an instance.

The usual offline algorithms (greedy by end, and dynamic programming for weights) are run for all prefixes at once: each
of their variables becomes a NumPy vector with one entry for each prefix. That takes quadratic time, but at the page's
sizes it is faster than an incremental data structure in Python.

A larger instance is split into independent pieces at points that no interval crosses. An unweighted piece that is still
large is handled by greedy_paths.py.
"""

from bisect import insort
from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from aois_core import limits
from aois_core.analysis.greedy_paths import prefix_counts
from aois_core.analysis.list_edits import Link, changed_links
from aois_core.analysis.optimum import by_end, count_fitting_before
from aois_core.errors import AoisError
from aois_core.model.instance import Instance, of_checked, ranks, scaled
from aois_core.model.ranks import Integers
from aois_core.numbers.exact import Exact, divide

# An interval's index, and for each prefix that has the interval, whether the optimum of that prefix includes it.
_Choice = tuple[int, NDArray[np.bool_]]

# The most entries of the weighted table to keep in memory at once.
_TABLE_CELLS = 2**24
# Sizes in intervals: up to _FEW, plain Python is fastest; above _PIECE, an instance is split; and above
# _QUADRATIC_UP_TO, greedy_paths.py is fastest.
_FEW, _PIECE, _QUADRATIC_UP_TO = 150, 1000, 15_000


def prefix_optima(instance: Instance) -> list[Exact]:
    """OPT after 1, 2, … arrivals.

    >>> prefix_optima(Instance([(0, 9), (1, 2), (3, 4)]))
    [1, 1, 2]
    """
    if len(instance) <= _PIECE:
        return _piece_optima(instance)
    gains: list[Exact] = [0] * len(instance)
    for members in _pieces(instance):
        optima = _piece_optima(of_checked((instance.intervals[index] for index in members), closed=instance.closed))
        for index, before, after in zip(members, [0, *optima], optima, strict=False):
            gains[index] = after - before
    return [divide(total, 1) for total in accumulate(gains)]


def _pieces(instance: Instance) -> Iterator[list[int]]:
    """Split the indices into sorted groups, so that intervals of different groups never conflict."""
    cells = ranks(instance)
    order = np.argsort(cells.low, kind="stable")
    clear = np.maximum.accumulate(cells.high[order])[:-1] <= cells.low[order][1:]
    first = 0
    for cut in [*(np.flatnonzero(clear) + 1).tolist(), len(order)]:
        if cut - first >= _PIECE or cut == len(order):
            yield np.sort(order[first:cut]).tolist()
            first = cut


def _piece_optima(instance: Instance) -> list[Exact]:
    if not instance.weighted and len(instance) > _QUADRATIC_UP_TO:
        return list(prefix_counts(ranks(instance).low, ranks(instance).high))
    if len(instance) > limits.WEIGHTED_STEPS:
        raise AoisError(
            f"more than {limits.WEIGHTED_STEPS:,} weighted intervals overlap in one run, which is too many to follow "
            "step by step; ask for the final figures alone (--summary)"
        )
    if not instance.weighted and len(instance) <= _FEW:
        return list(map(len, _each_greedy_choice(instance)))
    if not instance.weighted:
        counts = np.zeros(len(instance), dtype=np.int32)
        for index, chosen in _greedy_choices(instance):
            counts[index:] += chosen
        return list(counts.tolist())
    table = _WeightedTable(instance)
    width = max(1, _TABLE_CELLS // table.rows_kept)
    denominator = scaled(instance).weight_denominator
    return [
        divide(total, denominator)
        for first in range(0, len(instance), width)
        for total in table.fill(first, min(first + width, len(instance))).tolist()
    ]


def prefix_optimum_links(instance: Instance) -> list[Link]:
    """The members of `optimum(prefix)` for every prefix, as list edits."""
    if not instance.weighted and len(instance) <= _FEW:
        changes_by_step = enumerate(pairwise([[], *_each_greedy_choice(instance)]), 1)
        return [link for step, (old, new) in changes_by_step if old != new for link in changed_links(step, old, new)]
    choices = _WeightedTable(instance).choices() if instance.weighted else _greedy_choices(instance)
    last_member = np.zeros(len(instance), dtype=np.int32)
    changes = []

    def link(member: int, prefixes: Integers) -> None:
        followers = last_member[prefixes]
        last_member[prefixes] = member
        changed = np.ones(len(prefixes), dtype=np.bool_)
        np.not_equal(followers[1:], followers[:-1], out=changed[1:])
        changes.append((member, prefixes[changed], followers[changed]))

    for index, chosen in choices:
        if len(prefixes := chosen.nonzero()[0]):
            link(index + 1, prefixes + index)
    link(0, np.arange(len(instance)))
    return sorted(
        (prefix + 1, member, follower)
        for member, prefixes, followers in changes
        for prefix, follower in zip(prefixes.tolist(), followers.tolist(), strict=True)
    )


def _each_greedy_choice(instance: Instance) -> Iterator[list[int]]:
    """The canonical optimum of each prefix, recomputed at every step. For few intervals, this beats NumPy."""
    cells = ranks(instance)
    arrived: list[tuple[int, int, int]] = []
    for id, (low, high) in enumerate(zip(cells.low.tolist(), cells.high.tolist(), strict=True), 1):
        insort(arrived, (high, -low, id))
        chosen, free_from = [], 0
        for end, negated_start, member in arrived:
            if -negated_start >= free_from:
                chosen.append(member)
                free_from = end
        yield chosen


def _greedy_choices(instance: Instance) -> Iterator[_Choice]:
    """The greedy algorithm for all prefixes at once. `free_from` has the end of each prefix's last choice."""
    cells = ranks(instance)
    low, high = cells.low.tolist(), cells.high.tolist()
    free_from = np.zeros(len(instance), dtype=np.int32)
    for index in by_end(instance).tolist():
        arrived = free_from[index:]
        chosen = arrived <= low[index]
        np.putmask(arrived, chosen, high[index])
        yield index, chosen


class _WeightedTable:
    """The usual dynamic programme, with a column for each prefix.

    Row j holds the greatest weight among the first j intervals by end. To save memory, a row is kept only until the
    last interval that reads it.
    """

    def __init__(self, instance: Instance) -> None:
        order = by_end(instance)
        self._order: list[int] = order.tolist()
        self._fitting: list[int] = count_fitting_before(instance, order).tolist()
        self._weights = scaled(instance).weights
        total = sum(self._weights)
        self._dtype = np.dtype(np.int32 if total < 2**31 else np.int64 if total < 2**63 else object)
        self._last_reader = {row: position for position, row in enumerate(self._fitting)}
        kept = np.zeros(len(order) + 1, dtype=np.int64)
        kept[list(self._last_reader)] += 1
        kept[[position + 1 for position in self._last_reader.values()]] -= 1
        self.rows_kept = max(1, int(kept.cumsum().max()))

    def fill(self, first: int, stop: int, gains: list[NDArray[np.bool_]] | None = None) -> Integers:
        """The last row, for the prefixes `first <= index < stop`.

        If `gains` is given, it collects for each interval the prefixes in which taking it improves on the row before.
        """
        best = np.zeros(stop - first, dtype=self._dtype)
        rows = {}
        for position, (index, before) in enumerate(zip(self._order, self._fitting, strict=True)):
            if position in self._last_reader:
                rows[position] = best.copy()
            earlier = rows.pop(before) if self._last_reader[before] == position else rows[before]
            arrived = slice(max(0, index - first), None)
            with_it = earlier[arrived] + self._weights[index]
            if gains is not None:
                gains.append(with_it > best[arrived])
            np.maximum(best[arrived], with_it, out=best[arrived])
        return best

    def choices(self) -> Iterator[_Choice]:
        """Trace the table back from its last row, for all prefixes at once."""
        count = len(self._order)
        gains: list[NDArray[np.bool_]] = []
        self.fill(0, count, gains)
        remaining = np.full(count, count, dtype=np.int32)
        for position in reversed(range(count)):
            index = self._order[position]
            chosen = gains.pop() & (remaining[index:] > position)
            np.putmask(remaining[index:], chosen, self._fitting[position])
            yield index, chosen
