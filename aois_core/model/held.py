"""The intervals that an algorithm holds, and those among them that an arrival conflicts with."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from aois_core.model.fee import Fee
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact

_BLOCK = 128


class Totals(NamedTuple):
    weight: Exact
    longest: Exact


class Held:
    """Pairwise disjoint intervals, left to right. They have distinct starts, and their ends are in order too.

    They are kept in sorted blocks, so that an insertion moves few of them. A general sorted container would do, but
    finding neighbours by position in one costs several times as much.
    """

    def __init__(self, closed: bool, intervals: Iterable[Interval] = (), fee: Fee = None) -> None:
        self.closed = closed
        # What it costs to give one up, for each unit of its weight.
        self.fee = fee
        # How many of some sorted starts are early enough to conflict with an interval that ends at a given point.
        self._count_before = bisect_right if closed else bisect_left
        self._blocks: list[list[Interval]] = [[]]
        self._starts: list[list[Exact]] = [[]]
        # The first start of each block but the first.
        self._bounds: list[Exact] = []
        # Each block's totals, worked out when first needed and forgotten when the block changes.
        self._totals: list[Totals | None] = [None]
        for interval in intervals:
            self.add(interval)

    def conflicts(self, new: Interval) -> "Conflicts":
        """Found by two binary searches: for the last that starts early enough, and the first that ends late enough."""
        last_block = self._count_before(self._bounds, new.end)
        stop = self._count_before(self._starts[last_block], new.end)
        if stop == 0 or not self._reaches(rightmost := self._blocks[last_block][stop - 1], new.start):
            return NO_CONFLICTS
        if rightmost.start <= new.start:
            return Conflicts(self, 1, rightmost, rightmost)

        first_block = bisect_right(self._bounds, new.start)
        members = self._blocks[first_block]
        first = bisect_right(self._starts[first_block], new.start)
        if first > 0 and self._reaches(members[first - 1], new.start):
            first -= 1
        leftmost = members[first] if first < len(members) else self._blocks[first_block + 1][0]
        count = sum(map(len, self._blocks[first_block:last_block])) + stop - first
        return Conflicts(self, count, leftmost, rightmost)

    def _reaches(self, interval: Interval, point: Exact) -> bool:
        return interval.end >= point if self.closed else interval.end > point

    def add(self, interval: Interval) -> None:
        start = interval.start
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

    def starting_from(self, leftmost: Interval) -> Iterator[Interval]:
        """A held interval and those to its right. Nothing may be added or removed while this is read."""
        first_block, place = self._locate(leftmost)
        yield from islice(self._blocks[first_block], place, None)
        for block in range(first_block + 1, len(self._blocks)):
            yield from self._blocks[block]

    def totals(self, leftmost: Interval, rightmost: Interval) -> Totals:
        """The total weight and the greatest length of the held intervals from one to the other, both included."""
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
        block = bisect_right(self._bounds, interval.start)
        return block, bisect_left(self._starts[block], interval.start)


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

    def __getitem__(self, place: int) -> Interval:
        return list(self)[place]

    def __iter__(self) -> Iterator[Interval]:
        if self.count <= 2:
            return iter((self.leftmost, self.rightmost)[: self.count])
        return islice(self.held.starting_from(self.leftmost), self.count)


def _totals_of(intervals: list[Interval]) -> Totals:
    return Totals(sum(interval.weight for interval in intervals), max(interval.length for interval in intervals))


# Stands in for the outer conflicts when there are none, so that their id is 0.
_NOBODY = Interval(0, 0, 0)
NO_CONFLICTS = Conflicts(Held(closed=False), 0, _NOBODY, _NOBODY)
