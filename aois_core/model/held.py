"""The intervals that an algorithm holds, and those among them that an arrival conflicts with."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact

_BLOCK = 128
_new_object = object.__new__


class Totals(NamedTuple):
    weight: Exact
    longest: Exact


class Held:
    """Pairwise disjoint intervals, left to right. They have distinct starts, and their ends are in order too.

    They are kept in blocks, so that an insertion moves few of them. This is the referee's inner loop, and
    finding neighbours by position in a general sorted container costs several times as much.
    """

    def __init__(self, closed: bool, intervals: Iterable[Interval] = ()) -> None:
        self.closed = closed
        self._count_before = bisect_right if closed else bisect_left
        self._blocks: list[list[Interval]] = [[]]
        self._starts: list[list[Exact]] = [[]]
        # The first start of each block but the first.
        self._bounds: list[Exact] = []
        # Of each block, once asked for and until it changes.
        self._totals: list[Totals | None] = [None]
        for interval in intervals:
            self.add(interval)

    def conflicts(self, new: Interval) -> "Conflicts":
        start, end, count_before = new[1], new[2], self._count_before
        block = count_before(self._bounds, end)
        stop = count_before(self._starts[block], end)
        if not stop:
            return NO_CONFLICTS
        members = self._blocks[block]
        rightmost = members[stop - 1]
        if rightmost[2] <= start and (rightmost[2] < start or not self.closed):
            return NO_CONFLICTS
        # The usual case is settled by the neighbours, and `Conflicts(…)` would cost as much as the search.
        found = _new_object(Conflicts)
        found.held, found.rightmost = self, rightmost
        if rightmost[1] <= start or (stop > 1 and members[stop - 2][2] < start):
            found.count, found.leftmost = 1, rightmost
        elif stop > 2 and members[stop - 3][2] < start < members[stop - 2][2]:
            found.count, found.leftmost = 2, members[stop - 2]
        else:
            found.count, found.leftmost = self._reaching(start, block, stop)
        return found

    def _reaching(self, start: Exact, block: int, stop: int) -> tuple[int, Interval]:
        """Of the intervals before place `stop` of a block, how many reach `start`, and the first of them."""
        first_block = bisect_right(self._bounds, start)
        first = bisect_right(self._starts[first_block], start)
        members = self._blocks[first_block]
        if first and (members[first - 1][2] > start or (self.closed and members[first - 1][2] == start)):
            first -= 1
        count = stop - first
        if first_block != block:
            count += sum(map(len, self._blocks[first_block:block]))
        leftmost = members[first] if first < len(members) else self._blocks[first_block + 1][0]
        return count, leftmost

    def add(self, interval: Interval) -> None:
        start = interval[1]
        block = bisect_right(self._bounds, start)
        starts, members = self._starts[block], self._blocks[block]
        place = bisect_right(starts, start)
        starts.insert(place, start)
        members.insert(place, interval)
        self._totals[block] = None
        if len(starts) > 2 * _BLOCK:
            self._bounds.insert(block, starts[_BLOCK])
            self._totals.insert(block, None)
            self._starts[block : block + 1] = starts[:_BLOCK], starts[_BLOCK:]
            self._blocks[block : block + 1] = members[:_BLOCK], members[_BLOCK:]

    def remove(self, interval: Interval) -> None:
        block, place = self._locate(interval)
        starts = self._starts[block]
        del starts[place], self._blocks[block][place]
        self._totals[block] = None
        if not starts and self._bounds:
            del self._starts[block], self._blocks[block], self._totals[block], self._bounds[max(0, block - 1)]
        elif block and not place:
            self._bounds[block - 1] = starts[0]

    def swap(self, old: Interval, new: Interval) -> None:
        """Put an interval in the place of its only conflict."""
        block, place = self._locate(old)
        self._blocks[block][place], self._starts[block][place] = new, new[1]
        self._totals[block] = None
        if block and not place:
            self._bounds[block - 1] = new[1]

    def between(self, leftmost: Interval, count: int) -> list[Interval]:
        """`count` neighbours, from `leftmost` on."""
        block, place = self._locate(leftmost)
        found = self._blocks[block][place : place + count]
        while len(found) < count:
            block += 1
            found += self._blocks[block][: count - len(found)]
        return found

    def totals(self, leftmost: Interval, rightmost: Interval) -> Totals:
        """Of the intervals from one to the other, both included."""
        (first, place), (last, end) = self._locate(leftmost), self._locate(rightmost)
        if first == last:
            return _totals_of(self._blocks[first][place : end + 1])
        parts = [_totals_of(self._blocks[first][place:] + self._blocks[last][: end + 1])]
        for block in range(first + 1, last):
            self._totals[block] = whole = self._totals[block] or _totals_of(self._blocks[block])
            parts.append(whole)
        return Totals(sum(part.weight for part in parts), max(part.longest for part in parts))

    def __iter__(self) -> Iterator[Interval]:
        return chain.from_iterable(self._blocks)

    def __contains__(self, interval: Interval) -> bool:
        block, place = self._locate(interval)
        return self._blocks[block][place : place + 1] == [interval]

    def _locate(self, interval: Interval) -> tuple[int, int]:
        block = bisect_right(self._bounds, interval[1])
        return block, bisect_left(self._starts[block], interval[1])


class Conflicts:
    """The held intervals that an arrival conflicts with, left to right.

    A long arrival can conflict with everything held, so they are listed only if a rule needs them all.
    """

    __slots__ = ("count", "held", "leftmost", "rightmost")

    def __init__(self, held: Held, count: int, leftmost: Interval, rightmost: Interval) -> None:
        self.held = held
        self.count = count
        self.leftmost = leftmost
        self.rightmost = rightmost

    @property
    def weight(self) -> Exact:
        if self.count <= 1:
            return self.leftmost.weight if self.count else 0
        if self.count == 2:
            return self.leftmost.weight + self.rightmost.weight
        return self.held.totals(self.leftmost, self.rightmost).weight

    @property
    def longest(self) -> Exact:
        """The greatest length."""
        if self.count <= 2:
            return max(self.leftmost.length, self.rightmost.length)
        return self.held.totals(self.leftmost, self.rightmost).longest

    def __len__(self) -> int:
        return self.count

    def __iter__(self) -> Iterator[Interval]:
        return iter(self.held.between(self.leftmost, self.count) if self.count else ())


def _totals_of(intervals: list[Interval]) -> Totals:
    return Totals(sum(interval.weight for interval in intervals), max(interval.length for interval in intervals))


_NOBODY = Interval(0, 0, 0)
NO_CONFLICTS = Conflicts(Held(closed=False), 0, _NOBODY, _NOBODY)
