"""Fung, Poon and Zheng's rule for weighted intervals of one length. It needs one random bit."""

from collections.abc import Hashable, Iterator

from aois_core.algorithms.guarantee import ONE_LENGTH, Bound, Guarantee
from aois_core.algorithms.interface import REJECT, REPLACE, TAKE, Decision, Outcome, StatefulAlgorithm, StatefulRule
from aois_core.algorithms.memory import Mark, Memory, Style
from aois_core.algorithms.pseudocode import Line, Situation
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact, show

PARITIES = ("even", "odd")
OTHER_LENGTH = Decision(take=False, line="other length")

_MOST_SLOTS_DRAWN = 60


class FungPoonZheng(StatefulRule):
    """Cut the line into slots of length L, draw a parity, and keep the heaviest interval that starts in each slot of
    that parity. L is the first arrival's length, and other lengths are rejected.

    Guarantee: with one length and any weights, OPT ≤ 2·E[ALG].
    Source: Fung, Poon and Zheng (2014). The rule is a reconstruction, made without the original text.

    >>> from aois_core import Instance, expectation
    >>> instance = Instance([(0, 4, 1), (1, 5, 3), (6, 10, 2)])
    >>> [(each.label, each.alg) for each in expectation(instance, "fung-poon-zheng").outcomes]
    [('even slots', 3), ('odd slots', 2)]
    """

    def __init__(self, held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        self.parity = coins.pick(2)
        self.length: Exact | None = None

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        if self.length is None:
            self.length = new.length
        if new.length != self.length:
            return OTHER_LENGTH
        return heaviest_in_slot(self.parity, new, conflicts)

    def state(self) -> Hashable:
        return self.length

    def memory(self, instance: Instance) -> Memory:
        first, slots = instance.interval(1), f"{PARITIES[self.parity]} slots"
        return Memory(
            rows=[""],
            marks=list(slot_marks(instance, range(1, len(instance) + 1), self.parity)),
            titles={0: "no length yet", 1: f"length {show(first.length)}, {slots}"},
            coins={0: slots},
            sentences={1: f"The first length, {show(first.length)}, is chosen."},
        )


def heaviest_in_slot(parity: int, new: Interval, conflicts: Conflicts) -> Decision:
    """The decision on an arrival of the chosen length.

    Two such intervals conflict if they start in the same slot, and never if a whole slot lies between. So the
    arrival's only possible conflict is the interval that is held in its slot. Single points need no slots.
    """
    if new.length > 0 and slot(new) % 2 != parity:
        return Decision(take=False, line="other parity")
    if not conflicts:
        return TAKE
    if new.weight > conflicts.leftmost.weight:
        return REPLACE
    return REJECT


def slot(interval: Interval) -> Exact:
    return interval.start // interval.length if interval.length else interval.start


def slot_marks(instance: Instance, steps: range, parity: int | None) -> Iterator[Mark]:
    """The marks for the steps during which the length of arrival `steps.start` is the chosen one.

    They are all the slots if there are few, and otherwise those that an arrival starts in. With no slots, the one
    mark is that arrival.
    """
    chosen = instance.interval(steps.start)
    length = chosen.length
    if parity is None or length == 0:
        yield Mark(chosen.start, chosen.end, steps.start, steps.stop, "chosen length", style="slot")
        return
    low, high = min(each.start for each in instance), max(each.end for each in instance)
    numbers = range(low // length, -(-high // length))
    used = {each.start // length for each in map(instance.interval, steps) if each.length == length}
    for number in numbers if numbers.stop - numbers.start <= _MOST_SLOTS_DRAWN else sorted(used):
        style: Style = "slot" if number % 2 == parity else "idle"
        yield Mark(number * length, (number + 1) * length, steps.start, steps.stop, f"slot {number}", style=style)


def _why_other_parity(now: Situation) -> str:
    return f"It starts in slot {slot(now.new)}, and only {'even' if slot(now.new) % 2 else 'odd'} slots count."


def _compared_weights(now: Situation, verb: str) -> str:
    weight, occupant = show(now.new.weight), show(now.conflicts.weight)
    return f"Its weight {weight} {verb} the {occupant} held in slot {show(slot(now.new))}."


DRAW_PARITY = "draw a bit b; slot(I) = ⌊start / L⌋"
OTHER_LENGTH_LINE = Line(
    "other length", "if I has another length: reject I", lambda now: "Its length is not the chosen one."
)
SLOT_LINES = (
    Line("other parity", "elif its slot's parity ≠ b: reject I", _why_other_parity),
    Line("take", "elif its slot is empty: take I", lambda now: f"Its slot, {show(slot(now.new))}, is empty."),
    Line("replace", "elif I outweighs the occupant: replace", lambda now: _compared_weights(now, "beats")),
    Line("reject", "else: reject I", lambda now: _compared_weights(now, "does not beat")),
)

FUNG_POON_ZHENG = StatefulAlgorithm(
    name="fung-poon-zheng",
    title="Fung–Poon–Zheng",
    summary="Cuts the line into slots of one length, and keeps the heaviest that starts in every other slot.",
    rule=FungPoonZheng,
    lines=(DRAW_PARITY, "L is the first arrival's length", OTHER_LENGTH_LINE, *SLOT_LINES),
    guarantee=Guarantee("OPT ≤ 2·E[ALG], for any weights.", ratio=lambda k, depth: Bound(2), conditions=(ONE_LENGTH,)),
    randomized=True,
    outcomes=lambda instance: [Outcome(f"{parity} slots", (bit,)) for bit, parity in enumerate(PARITIES)],
    scale_free=True,
)
