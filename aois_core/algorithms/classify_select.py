"""Classify and randomly select, for call control on a line that is known beforehand. It never revokes.

A call between two points needs every edge between them to itself. So a call is an interval, and two calls can both be
served exactly when their half-open intervals do not conflict.
"""

from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import partial
from math import lcm
from typing import NamedTuple

from aois_core.algorithms.guarantee import UNWEIGHTED, Bound, Condition, Guarantee
from aois_core.algorithms.informed import Facts, informed
from aois_core.algorithms.interface import REJECT, TAKE, Algorithm, Decision, Outcome, StatefulAlgorithm, StatefulRule
from aois_core.algorithms.memory import Mark, Memory
from aois_core.algorithms.pseudocode import Line
from aois_core.errors import AoisError
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval, name
from aois_core.numbers.exact import Exact, divide, show

_LEVELS_DRAWN = 6
_POINTS_DRAWN = 65
# Of deeper levels, only the stretches that an arrival belongs to are drawn.
_LEVELS_DRAWN_WHOLE = 6


class Stretch(NamedTuple):
    """The points `low` to `high`. Its middle edge goes from `middle` to the next point."""

    low: int
    high: int
    level: int = 0

    @property
    def middle(self) -> int:
        return (self.low + self.high) // 2

    @property
    def halves(self) -> tuple["Stretch", "Stretch"]:
        return Stretch(self.low, self.middle, self.level + 1), Stretch(self.middle + 1, self.high, self.level + 1)


class Network(NamedTuple):
    """A line of `size` points, which are numbered from 0."""

    first: Exact
    spacing: Exact
    size: int

    @property
    def levels(self) -> int:
        """⌈log₂ N⌉, for N points."""
        return (self.size - 1).bit_length()

    def at(self, point: int) -> Exact:
        return self.first + point * self.spacing

    def stretch_of(self, call: Interval) -> Stretch | None:
        """The first stretch whose middle edge it covers. None if it does not join two points of the line."""
        start, end = (divide(each - self.first, self.spacing) for each in (call.start, call.end))
        if start.denominator > 1 or end.denominator > 1 or not 0 <= start < end < self.size:
            return None
        stretch = Stretch(0, self.size - 1)
        while not start <= stretch.middle < end:
            left, right = stretch.halves
            stretch = left if end <= stretch.middle else right
        return stretch


class ClassifySelect(StatefulRule):
    """Calls over the line's middle edge have level 0, those over the middle edge of either half level 1, and so on.
    Draw one level, and run Greedy on it. That is optimal there, as two calls of a level conflict only if they cover
    the same middle edge.

    Guarantee: on N points and without weights, OPT ≤ ⌈log₂ N⌉·E[ALG].
    Source: Awerbuch, Bartal, Fiat and Rosén (1994). The rule is a reconstruction, made without the original text.

    >>> from aois_core import Instance, expectation
    >>> expectation(Instance([(0, 7), (0, 2), (3, 4), (2, 3), (4, 6), (6, 7)]), "classify-select").value
    Fraction(5, 3)
    """

    def __init__(self, network: Network, held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        self.network = network
        self.level = coins.pick(network.levels)

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        stretch = self.network.stretch_of(new)
        if stretch is None:
            return Decision(take=False, line="no call")
        if stretch.level != self.level:
            return Decision(take=False, line="other level")
        return REJECT if conflicts else TAKE

    def state(self) -> Hashable:
        return self.level

    def memory(self, instance: Instance) -> Memory:
        network = self.network
        top = max(0, min(self.level - _LEVELS_DRAWN // 2, network.levels - _LEVELS_DRAWN))
        shown = range(top, min(network.levels, top + _LEVELS_DRAWN))
        calls = {each.id: stretch for each in instance if (stretch := network.stretch_of(each))}
        # When each stretch is first drawn.
        since = {stretch: id for id, stretch in reversed(calls.items())}
        since |= dict.fromkeys(_upper_stretches(Stretch(0, network.size - 1)), 0)
        points = range(network.size) if network.size <= _POINTS_DRAWN else (0, network.size - 1)
        marks = [Mark(network.at(point), network.at(point), 0, style="point") for point in points]
        for stretch, step in since.items():
            if stretch.level in shown:
                row, is_chosen = 1 + stretch.level - top, stretch.level == self.level
                whole = Mark(network.at(stretch.low), network.at(stretch.high), step, row=row)
                edge = whole._replace(start=network.at(stretch.middle), end=network.at(stretch.middle + 1))
                marks.append(whole._replace(style="slot" if is_chosen else "idle"))
                marks.append(edge._replace(style="drawn" if is_chosen else "actual"))
        return Memory(
            rows=["points", *(f"level {level}{' ✓' * (level == self.level)}" for level in shown)],
            marks=marks,
            coins={0: f"level {self.level}"},
            sentences={id: _about(stretch, network) for id, stretch in calls.items()},
        )


def _upper_stretches(stretch: Stretch) -> Iterator[Stretch]:
    if stretch.low < stretch.high and stretch.level < _LEVELS_DRAWN_WHOLE:
        yield stretch
        for half in stretch.halves:
            yield from _upper_stretches(half)


def _about(stretch: Stretch, network: Network) -> str:
    start, end = (show(network.at(point)) for point in (stretch.middle, stretch.middle + 1))
    return f"It covers the middle edge from {start} to {end}, so its level is {stretch.level}."


def classify_select(first: Exact, last: Exact, spacing: Exact = 1) -> Algorithm:
    if spacing <= 0 or last <= first or (last - first) % spacing:
        raise AoisError(f"no line of points goes from {show(first)} to {show(last)} in steps of {show(spacing)}")
    network = Network(first, spacing, (last - first) // spacing + 1)

    def no_call(instance: Instance) -> str | None:
        odd = next((each for each in instance if not network.stretch_of(each)), None)
        return odd and f"{name(odd.id)} does not join two of them"

    return StatefulAlgorithm(
        name="classify-select",
        title="Classify and select",
        summary="Told a line of points, it sorts calls into levels by the edges that they cover, and serves one level.",
        rule=partial(ClassifySelect, network),
        lines=(
            "draw one of the ⌈log₂ N⌉ levels",
            Line("no call", "if I is off the line: reject I", lambda now: "It does not join two points of the line."),
            Line("other level", "elif I has another level: reject I", lambda now: "That level was not drawn."),
            Line("take", "elif nothing held conflicts: take I", lambda now: "That level was drawn, and it fits."),
            Line("reject", "else: reject I", lambda now: f"That level was drawn, but it {now.relation}."),
        ),
        guarantee=Guarantee(
            "OPT ≤ ⌈log₂ N⌉·E[ALG], on a line of N points.",
            ratio=lambda k, depth: Bound(network.levels),
            formula="⌈log₂ N⌉",
            conditions=(UNWEIGHTED, Condition("ends on the line’s points", no_call)),
            never_revokes=True,
        ),
        randomized=True,
        outcomes=lambda instance: [Outcome(f"level {level}", (level,)) for level in range(network.levels)],
    )


def _own_line(instance: Instance) -> Facts:
    """From the least start to the greatest end. The points are 1 apart, or closer if some end needs that."""
    first = min(each.start for each in instance)
    parts = lcm(*((end - first).denominator for each in instance for end in (each.start, each.end)))
    last = max(first + Fraction(1, parts), *(each.end for each in instance))
    return (first, divide(last, 1)) if parts == 1 else (first, last, Fraction(1, parts))


def _described(first: Exact, last: Exact, spacing: Exact = 1) -> str:
    return f"the line has N = {(last - first) // spacing + 1:,} points, from {show(first)} to {show(last)}"


CLASSIFY_SELECT = informed(classify_select, subject="line", facts_of=_own_line, describe=_described)
