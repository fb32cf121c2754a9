"""Emek–Halldórsson–Rosén: keep a set that three colours can split into disjoint ones, and hold one colour."""

from collections.abc import Hashable, Iterator
from itertools import count, takewhile
from typing import NamedTuple

from sortedcontainers import SortedList

from aois_core.algorithms.base import Algorithm, Decision, Outcome
from aois_core.algorithms.guarantee import UNWEIGHTED, Bound, Guarantee
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact

COLOURS = ("A", "B", "C")

# A number, and 1 if the place is just beyond it: a closed interval is a half-open one that ends there.
_Point = tuple[Exact, int]


class Span(NamedTuple):
    """An actual or a virtual interval. It starts as interval `left` does, and ends as `right` does."""

    start: _Point
    end: _Point
    left: int
    right: int

    def meet(self, other: "Span") -> "Span":
        later, earlier = max(self, other, key=lambda s: s.start), min(self, other, key=lambda s: s.end)
        return Span(later.start, earlier.end, later.left, earlier.right)


class Change(NamedTuple):
    """What one step did to the memory. `colour` is the arrival's, if it became actual."""

    drawn: int
    colour: int | None = None
    deleted: tuple[int, ...] = ()
    virtual_added: tuple[Span, ...] = ()
    virtual_deleted: tuple[Span, ...] = ()


class _Spans:
    """No member contains another, so they are in the same order by start as by end."""

    def __init__(self) -> None:
        self.members: SortedList[Span] = SortedList()

    def any_within(self, span: Span) -> bool:
        following = next(self.members.irange(minimum=Span(span.start, span.start, 0, 0)), None)
        return following is not None and following.end <= span.end

    def around(self, span: Span) -> list[Span]:
        return [s for s in self.meeting(span) if s.start <= span.start and span.end <= s.end]

    def meeting(self, span: Span) -> list[Span]:
        return list(takewhile(lambda s: s.end > span.start, self._starting_before(span.end)))

    def over(self, point: _Point) -> list[Span]:
        """Those that have the point strictly inside."""
        return list(takewhile(lambda s: s.end > point, self._starting_before(point)))

    def _starting_before(self, point: _Point) -> Iterator[Span]:
        return self.members.irange(maximum=Span(point, point, 0, 0), reverse=True)


class _Rule:
    def __init__(self, held: Held, coins: Coins) -> None:
        self._closed = int(held.closed)
        self._drawn = coins.pick(len(COLOURS))
        self._actual, self._virtual = _Spans(), _Spans()
        self._coloured: dict[int, tuple[int, Interval]] = {}

    @property
    def state(self) -> Hashable:
        colours = frozenset((id, colour) for id, (colour, _) in self._coloured.items())
        return colours, tuple(span[:2] for span in self._virtual.members)

    def __call__(self, new: Interval, conflicts: Conflicts) -> Decision:
        span = Span((new.start, 0), (new.end, self._closed), new.id, new.id)
        for spans, kind in ((self._actual, "an actual"), (self._virtual, "a virtual")):
            if spans.any_within(span):
                return Decision(False, 1, f"It contains or equals {kind} interval.", memory=Change(self._drawn))
        deleted, gone = self._actual.around(span), self._virtual.around(span)
        self._forget(deleted, gone)
        added = self._cut_virtual(span, gone)
        self._actual.members.add(span)
        for virtual in added:
            strict = [a for a in self._actual.around(virtual) if a.start < virtual.start and virtual.end < a.end]
            self._forget(strict, [])
            deleted += strict

        ids = tuple(a.left for a in deleted)
        revoke = tuple(old for colour, old in map(self._coloured.pop, ids) if colour == self._drawn)
        used = {self._coloured[a.left][0] for a in self._actual.meeting(span) if a != span}
        colour = next(colour for colour in count() if colour not in used)
        self._coloured[new.id] = (colour, new)
        take = colour == self._drawn
        reason = f"It becomes actual with colour {COLOURS[colour]}, " + (
            "the drawn one." if take else f"but the drawn colour is {COLOURS[self._drawn]}."
        )
        change = Change(self._drawn, colour, ids, tuple(added), tuple(gone))
        return Decision(take, 6 if take else 7, reason, revoke, change)

    def _cut_virtual(self, span: Span, gone: list[Span]) -> list[Span]:
        """The new virtual intervals at the arrival's ends. Those that they replace join `gone`."""
        added = []
        for point in (span.start, span.end):
            replaced = self._virtual.over(point)
            self._forget([], replaced)
            gone += replaced
            added += [other.meet(span) for other in replaced or self._actual.over(point)[:1]]
        self._virtual.members.update(added)
        return added

    def _forget(self, actual: list[Span], virtual: list[Span]) -> None:
        for spans, leaving in ((self._actual, actual), (self._virtual, virtual)):
            for span in leaving:
                spans.members.remove(span)


EMEK_HALLDORSSON_ROSEN = Algorithm(
    name="emek-halldorsson-rosen",
    title="Emek–Halldórsson–Rosén",
    summary="Remembers actual and virtual intervals, colours the actual ones, and holds one of three colours.",
    pseudocode=(
        "draw a colour; when I arrives:",
        "  if I contains one in memory: reject",
        "  forget those around I; I is actual",
        "  overlaps at I's ends become virtual",
        "  drop actuals strictly around a virtual",
        "  give I the lowest free colour",
        "  if that is the drawn colour: take I",
        "  else: reject I",
    ),
    start=_Rule,
    guarantee=Guarantee(
        "OPT ≤ 6·E[ALG], for any number of lengths.", lambda k, depth: Bound(6), conditions=(UNWEIGHTED,)
    ),
    memoryless=False,
    randomized=True,
    outcomes=lambda instance: [Outcome(f"colour {name}", (colour,)) for colour, name in enumerate(COLOURS)],
)
