"""Emek, Halldórsson and Rosén's randomized rule, whose ratio does not depend on the number of lengths."""

from collections.abc import Hashable
from itertools import count

from aois_core.algorithms.guarantee import UNWEIGHTED, Bound, Guarantee
from aois_core.algorithms.interface import Decision, Outcome, StatefulAlgorithm, StatefulRule
from aois_core.algorithms.memory import Mark, Memory, Style
from aois_core.algorithms.pseudocode import Line
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval, name
from aois_core.model.spans import Span, SpanSet

COLOURS = ("A", "B", "C")


class EmekHalldorssonRosen(StatefulRule):
    """Remember a set of *actual* intervals that three colours can split into disjoint ones, and hold one colour.

    Where two actual intervals overlap, the overlap is remembered as a *virtual* interval. It keeps out later
    arrivals that would need a fourth colour.

    Guarantee: without weights, OPT ≤ 6·E[ALG], for any number of lengths.
    Source: Emek, Halldórsson and Rosén (2016). The rule is a reconstruction, made without the original text.

    >>> from aois_core import Instance, run
    >>> instance = Instance([(0, 10), (6, 16), (8, 20), (5, 11)])
    >>> [run(instance, "emek-halldorsson-rosen", outcome=(colour,)).solution for colour in range(3)]
    [(1,), (3,), ()]
    """

    def __init__(self, held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        self.drawn = coins.pick(len(COLOURS))
        self.actual, self.virtual = SpanSet(), SpanSet()
        # By id, the colour of each interval that has been actual.
        self.colour: dict[int, int] = {}
        self.taken: dict[int, Interval] = {}
        # By id, whether a rejected arrival contained "an actual" or "a virtual" interval.
        self.contained: dict[int, str] = {}

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        step, span = new.id, Span.of(new, self.held.closed)

        if self.actual.any_within(span) or self.virtual.any_within(span):
            self.contained[step] = "an actual" if self.actual.any_within(span) else "a virtual"
            return Decision(take=False, line="contains")

        # Forget whatever contains the arrival.
        dropped = self.actual.remove(self.actual.containing(span), step)
        self.virtual.remove(self.virtual.containing(span), step)

        # At each end of the arrival, its overlap with a virtual interval replaces that one. If there is none, its
        # overlap with an actual interval becomes virtual.
        overlaps = []
        for point in (span.start, span.end):
            if replaced := self.virtual.remove(self.virtual.over(point), step):
                overlaps += [other.intersection(span) for other in replaced]
            elif others := self.actual.over(point):
                overlaps.append(others[0].intersection(span))
        self.virtual.add(overlaps, step)
        self.actual.add([span], step)

        # Drop each actual interval that sticks out at both ends of a new virtual one.
        for virtual in overlaps:
            around = [a for a in self.actual.containing(virtual) if a.start < virtual.start and virtual.end < a.end]
            dropped += self.actual.remove(around, step)

        # Give the arrival the lowest colour that no actual interval in conflict with it has.
        used = {self.colour[other.id] for other in self.actual.meeting(span) if other != span}
        self.colour[step] = next(colour for colour in count() if colour not in used)

        # What is held is the actual intervals of the drawn colour, so those that were dropped are revoked.
        revoke = tuple(self.taken.pop(old.id) for old in dropped if old.id in self.taken)
        if self.colour[step] == self.drawn:
            self.taken[step] = new
            return Decision(take=True, line="take", revoke=revoke)
        return Decision(take=False, line="reject", revoke=revoke)

    def state(self) -> Hashable:
        colours = frozenset((span.id, self.colour[span.id]) for span in self.actual)
        return colours, tuple((span.start, span.end) for span in self.virtual)

    def memory(self, instance: Instance) -> Memory:
        def mark(spans: SpanSet, span: Span, label: str, row: int, style: Style) -> Mark:
            start, end = instance.interval(span.left).start, instance.interval(span.right).end
            return Mark(start, end, spans.added_at[span], spans.removed_at.get(span), label, row, style)

        marks = []
        sentences = {step: f"It contains or equals {kind} interval." for step, kind in self.contained.items()}
        for span, step in self.actual.added_at.items():
            colour = self.colour[step]
            marks.append(mark(self.actual, span, name(step), colour, "drawn" if colour == self.drawn else "actual"))
            ending = "the drawn one" if colour == self.drawn else f"but the drawn colour is {COLOURS[self.drawn]}"
            sentences[step] = f"It becomes actual with colour {COLOURS[colour]}, {ending}."
        marks += [mark(self.virtual, span, "", len(COLOURS), "virtual") for span in self.virtual.added_at]
        rows = [f"drawn: {each}" if row == self.drawn else f"colour {each}" for row, each in enumerate(COLOURS)]
        return Memory([*rows, "virtual"], marks, coins={0: f"colour {COLOURS[self.drawn]}"}, sentences=sentences)


EMEK_HALLDORSSON_ROSEN = StatefulAlgorithm(
    name="emek-halldorsson-rosen",
    title="Emek–Halldórsson–Rosén",
    summary="Remembers actual and virtual intervals, colours the actual ones, and holds one of three colours.",
    rule=EmekHalldorssonRosen,
    lines=(
        "draw a colour; when I arrives:",
        Line("contains", "  if I contains one in memory: reject"),
        "  forget those around I; I is actual",
        "  overlaps at I's ends become virtual",
        "  drop actuals strictly around a virtual",
        "  give I the lowest free colour",
        Line("take", "  if that is the drawn colour: take I"),
        Line("reject", "  else: reject I"),
    ),
    guarantee=Guarantee(
        "OPT ≤ 6·E[ALG], for any number of lengths.", ratio=lambda k, depth: Bound(6), conditions=(UNWEIGHTED,)
    ),
    randomized=True,
    outcomes=lambda instance: [Outcome(f"colour {each}", (number,)) for number, each in enumerate(COLOURS)],
    scale_free=True,
)
