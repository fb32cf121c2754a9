"""The nesting of every prefix of an instance: its depth, a deepest chain, and the depth at each point of the line.

One late arrival can raise the level of every interval inside it, so updating levels step by step is slow on deeply
nested input. Instead, each interval gets a *schedule*: an array whose entry h is the first step at which the interval
is innermost in a chain of h + 1 intervals.

Entry 0 is the interval's own arrival. Entry h + 1 is the later of that arrival and the least entry h among the
intervals that contain it. A sweep from left to right meets containers before their contents, and finds those minima in
a Fenwick tree that is indexed by end.
"""

from bisect import bisect_left
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from aois_core import limits
from aois_core.analysis.list_edits import Link, changed_links
from aois_core.analysis.nesting import deepest_chain, depth, depth_of_first, levels, outer_first
from aois_core.analysis.shallow_nesting import Rise, raise_levels
from aois_core.errors import AoisError
from aois_core.model.instance import Instance, ranks

_Schedule = NDArray[np.int32]
_NEVER: _Schedule = np.zeros(0, dtype=np.int32)

# While the mean level is at most this, shallow_nesting.py is faster than the sweep.
_SHALLOW = 25
# If intervals × depth exceeds _DEEP, bisection is tried before the sweep, with at most _BISECTIONS evaluations.
_DEEP, _BISECTIONS = 20_000_000, 40


class Profile(NamedTuple):
    """Where on the line each arrival deepens the nesting (`rises`), and the depth after each arrival."""

    rises: list[Rise]
    depths: list[int]


def prefix_depths(instance: Instance) -> list[int]:
    """The depth after 1, 2, … arrivals.

    >>> prefix_depths(Instance([(2, 3), (5, 6), (0, 9), (1, 4)]))
    [0, 0, 1, 2]
    """
    size = len(instance) * depth(instance)
    if size == 0:
        return [0] * len(instance)
    if size > _DEEP and (depths := _by_bisection(instance)):
        return depths
    if size > limits.PREFIX_NESTING_CELLS:
        raise AoisError(
            "the instance is too large and too deeply nested to follow step by step; "
            "ask for the final figures alone (--summary)"
        )
    sweep = _Sweep(instance)
    sweep.advance(sweep.cells)
    return sweep.depths()


def _by_bisection(instance: Instance) -> list[int] | None:
    """The depth of each prefix, from the depths of only a few. None if that would take too many.

    An arrival adds 0 or 1 to the depth. So if a range of steps adds nothing, or adds as much as it has steps, the
    depths inside it are known. Any other range is halved.
    """
    depths = [-1] * len(instance) + [depth(instance)]
    waiting, tries = [(0, len(instance))], 0
    while waiting:
        first, last = waiting.pop()
        if depths[last] == depths[first]:
            depths[first:last] = [depths[last]] * (last - first)
        elif depths[last] - depths[first] == last - first:
            depths[first:last] = range(depths[first], depths[last])
        elif (tries := tries + 1) > _BISECTIONS:
            return None
        else:
            middle = (first + last) // 2
            depths[middle] = depth_of_first(instance, middle)
            waiting += [(first, middle), (middle, last)]
    return depths[1:]


def prefix_profile(instance: Instance) -> Profile:
    """The data for the nesting lane."""
    if sum(levels(instance)) <= _SHALLOW * len(instance):
        return Profile(*raise_levels(instance))
    cells = ranks(instance)
    sweep = _Sweep(instance)
    rises: list[Rise] = []
    rising_since: dict[int, int] = {}
    left = np.zeros(len(instance) + 1, dtype=np.bool_)
    for cell in np.union1d(cells.low, cells.high).tolist():
        sweep.advance(cell)
        here = np.zeros_like(left)
        here[sweep.reaching(cell + 1)] = True
        # `here` marks the steps that deepen this cell, and `left` those that deepen the cell before. Where the two
        # differ, a rise begins or ends.
        for step in np.flatnonzero(here != left).tolist():
            if step in rising_since:
                rises.append((step, rising_since.pop(step), cell))
            else:
                rising_since[step] = cell
        left = here
    return Profile(sorted(rises), sweep.depths())


def deepest_chain_links(instance: Instance, depths: list[int]) -> list[Link]:
    """A deepest chain of each prefix, outermost first, as list edits. It changes only when the depth does."""
    low, high = ranks(instance).low, ranks(instance).high
    spans = [(start, -end) for start, end in zip(low.tolist(), high.tolist(), strict=True)]
    chain: list[int] = []
    links: list[Link] = []
    for id, prefix_depth in enumerate(depths, 1):
        if prefix_depth < len(chain):
            continue
        # The depth grew, so a longest chain includes the arrival. Often it can be inserted into the current chain.
        place = bisect_left(chain, spans[id - 1], key=lambda member: spans[member - 1])
        outer, inner = chain[place - 1] if place else 0, chain[place] if place < len(chain) else 0
        if all(_contains(spans[a - 1], spans[b - 1]) for a, b in ((outer, id), (id, inner)) if a and b):
            chain.insert(place, id)
            links += [(id, outer, id), (id, id, inner)]
            continue
        around = (low[:id] <= low[id - 1]) & (high[:id] >= high[id - 1])
        inside = (low[:id] >= low[id - 1]) & (high[:id] <= high[id - 1])
        candidates = np.flatnonzero(around | inside)
        longer = (candidates[deepest_chain(low[candidates], high[candidates])] + 1).tolist()
        links += changed_links(id, chain, longer)
        chain = longer
    return links


def _contains(outer: tuple[int, int], inner: tuple[int, int]) -> bool:
    """Proper containment, for intervals given as (start, −end)."""
    return outer != inner and outer[0] <= inner[0] and outer[1] <= inner[1]


class _Sweep:
    """Computes the schedules from left to right, as the module's docstring describes."""

    def __init__(self, instance: Instance) -> None:
        count = len(instance)
        cells = ranks(instance)
        self.cells = 2 * len(cells.endpoints)
        self._count = count
        # A copy of an earlier interval lengthens no chain.
        first_copies: dict[tuple[int, int], int] = {}
        low, high = cells.low.tolist(), cells.high.tolist()
        for index in outer_first(cells.low, cells.high).tolist():
            first_copies.setdefault((low[index], high[index]), index + 1)
        self._waiting = list(first_copies.items())[::-1]
        ends = np.unique(cells.high)
        # A cell's slot in the tree is the number of distinct ends at or after it.
        self._slot: list[int] = (len(ends) - np.searchsorted(ends, np.arange(self.cells + 2))).tolist()
        self._tree: dict[int, _Schedule] = defaultdict(lambda: _NEVER)

    def advance(self, cell: int) -> None:
        """Add every interval that starts at or before `cell`."""
        while self._waiting and self._waiting[-1][0][0] <= cell:
            (_, high), step = self._waiting.pop()
            containers = self.reaching(high)
            schedule = np.full(len(containers) + 1, step, dtype=np.int32)
            np.maximum(containers, step, out=schedule[1:])
            slot = self._slot[high]
            while slot <= self._slot[0]:
                self._tree[slot] = _earliest(self._tree[slot], schedule)
                slot += slot & -slot

    def reaching(self, high: int) -> _Schedule:
        """The entrywise minimum of the schedules of the intervals added so far that end at or after `high`."""
        schedule, slot = _NEVER, self._slot[high]
        while slot:
            schedule = _earliest(schedule, self._tree[slot])
            slot &= slot - 1
        return schedule

    def depths(self) -> list[int]:
        steps = np.arange(1, self._count + 1)
        return list((np.searchsorted(self.reaching(0), steps, side="right") - 1).tolist())


def _earliest(one: _Schedule, other: _Schedule) -> _Schedule:
    """The entrywise minimum. An entry that a schedule lacks counts as infinite."""
    if len(one) == len(other):
        return np.minimum(one, other)
    longer, shorter = (one, other) if len(one) > len(other) else (other, one)
    if not len(shorter):
        return longer
    merged = longer.copy()
    shared = merged[: len(shorter)]
    np.minimum(shared, shorter, out=shared)
    return merged
