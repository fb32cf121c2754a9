"""Stretches of the line that need not be input intervals, such as the overlap of two, and sorted sets of them."""

from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from sortedcontainers import SortedList

from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact

# A number, and whether the point is just beyond it. A closed interval is a half-open one that ends at such a point.
Point = tuple[Exact, bool]


class Span(NamedTuple):
    """It starts where the interval with id `left` starts, and ends where the interval with id `right` ends."""

    start: Point
    end: Point
    left: int = 0
    right: int = 0

    @classmethod
    def of(cls, interval: Interval, closed: bool) -> "Span":
        return cls((interval.start, False), (interval.end, closed), interval.id, interval.id)

    @property
    def id(self) -> int:
        """The id of the input interval, for a span that is one."""
        return self.left

    def intersection(self, other: "Span") -> "Span":
        later, earlier = max(self, other, key=lambda span: span.start), min(self, other, key=lambda span: span.end)
        return Span(later.start, earlier.end, later.left, earlier.right)


class SpanSet:
    """Spans of which none contains another, so that their starts and their ends are in the same order.

    It records the step at which each span was added and removed.
    """

    def __init__(self) -> None:
        self._members: SortedList[Span] = SortedList()
        self.added_at: dict[Span, int] = {}
        self.removed_at: dict[Span, int] = {}

    def add(self, spans: Iterable[Span], step: int) -> None:
        for span in spans:
            self._members.add(span)
            self.added_at[span] = step

    def remove(self, spans: list[Span], step: int) -> list[Span]:
        """Remove these spans, and return them."""
        for span in spans:
            self._members.remove(span)
            self.removed_at[span] = step
        return spans

    def any_within(self, span: Span) -> bool:
        following = next(self._members.irange(minimum=Span(span.start, span.start)), None)
        return following is not None and following.end <= span.end

    def containing(self, span: Span) -> list[Span]:
        return [other for other in self.meeting(span) if other.start <= span.start and span.end <= other.end]

    def meeting(self, span: Span) -> list[Span]:
        return list(takewhile(lambda other: other.end > span.start, self._starting_before(span.end)))

    def over(self, point: Point) -> list[Span]:
        """The members that have the point strictly inside."""
        return list(takewhile(lambda other: other.end > point, self._starting_before(point)))

    def __iter__(self) -> Iterator[Span]:
        return iter(self._members)

    def _starting_before(self, point: Point) -> Iterator[Span]:
        """From right to left."""
        return self._members.irange(maximum=Span(point, point), reverse=True)
