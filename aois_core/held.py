"""The intervals that an algorithm holds, searchable in O(log n)."""

from collections.abc import Iterator

from sortedcontainers import SortedList

from aois_core.exact import Exact
from aois_core.interval import Interval


class Held:
    """Pairwise disjoint intervals, left to right."""

    def __init__(self, closed: bool) -> None:
        self._closed = closed
        # Disjoint intervals have distinct starts, and are in the same order by start as by end.
        self._starts: SortedList[Exact] = SortedList()
        self._by_start: dict[Exact, Interval] = {}

    def conflicts(self, new: Interval) -> "Conflicts":
        starts = self._starts
        stop = starts.bisect_right(new.end) if self._closed else starts.bisect_left(new.end)
        if stop == 0:
            return _NO_CONFLICTS
        rightmost = self._by_start[starts[stop - 1]]
        if not self._reaches(rightmost, new.start):
            return _NO_CONFLICTS
        if rightmost.start <= new.start:
            return Conflicts(self, 1, rightmost, rightmost)
        first = starts.bisect_left(new.start)
        if first and self._reaches(self._by_start[starts[first - 1]], new.start):
            first -= 1
        return Conflicts(self, stop - first, self._by_start[starts[first]], rightmost)

    def add(self, interval: Interval) -> None:
        self._starts.add(interval.start)
        self._by_start[interval.start] = interval

    def remove(self, interval: Interval) -> None:
        self._starts.remove(interval.start)
        del self._by_start[interval.start]

    def between(self, leftmost: Interval, rightmost: Interval) -> Iterator[Interval]:
        return (self._by_start[start] for start in self._starts.irange(leftmost.start, rightmost.start))

    def __iter__(self) -> Iterator[Interval]:
        return (self._by_start[start] for start in self._starts)

    def _reaches(self, interval: Interval, point: Exact) -> bool:
        return interval.end >= point if self._closed else interval.end > point


class Conflicts:
    """The held intervals that an arrival conflicts with, left to right.

    A long arrival can conflict with everything held, so they are listed only if a rule iterates over them.
    """

    __slots__ = ("_count", "_held", "leftmost", "rightmost")

    def __init__(self, held: Held, count: int, leftmost: Interval, rightmost: Interval) -> None:
        self._held = held
        self._count = count
        self.leftmost = leftmost
        self.rightmost = rightmost

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Interval]:
        return self._held.between(self.leftmost, self.rightmost) if self._count else iter(())


_NOBODY = Interval(0, 0, 0)
_NO_CONFLICTS = Conflicts(Held(closed=False), 0, _NOBODY, _NOBODY)
