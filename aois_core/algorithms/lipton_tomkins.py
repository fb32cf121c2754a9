"""Lipton and Tomkins's rule for two lengths that are known beforehand. It never revokes."""

from fractions import Fraction
from functools import partial

from aois_core.algorithms.guarantee import PROPORTIONAL, START_ORDER, Bound, Condition, Guarantee
from aois_core.algorithms.informed import informed
from aois_core.algorithms.interface import REJECT, TAKE, Algorithm, Decision, StatefulAlgorithm, StatefulRule
from aois_core.algorithms.memory import Mark, Memory
from aois_core.algorithms.pseudocode import Line
from aois_core.errors import AoisError
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval, name
from aois_core.numbers.exact import Exact, show


class LiptonTomkins(StatefulRule):
    """Take any long interval that fits. For a short one, toss a coin: take it, or only pretend to, which turns away
    other short ones until its end, but leaves the room free for a long one.

    Guarantee: in start order, with two lengths and weight = length, OPT ≤ 2·E[ALG].
    Source: Lipton and Tomkins (1994). The rule is a reconstruction, made without the original text.

    >>> from aois_core import Instance, expectation
    >>> expectation(Instance([(0, 2, 2), (1, 9, 8)]), "lipton-tomkins").value
    Fraction(5, 1)
    """

    def __init__(self, long: Exact, held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        self.long = long
        # The short intervals that a coin was tossed for. Those that are not held were pretended.
        self.tossed: list[Interval] = []

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        if conflicts:
            return REJECT
        if new.length >= self.long:
            return TAKE
        if self.is_pretending_at(new.start):
            return Decision(take=False, line="pretending")
        self.tossed.append(new)
        return Decision(take=Fraction(1, 2), line="toss")

    def is_pretending_at(self, point: Exact) -> bool:
        if not self.tossed or (last := self.tossed[-1]) in self.held:
            return False
        return point <= last.end if self.held.closed else point < last.end

    def memory(self, instance: Instance) -> Memory:
        pretended = [each for each in self.tossed if each not in self.held]
        marks = [Mark(each.start, each.end, each.id, label=name(each.id), style="virtual") for each in pretended]
        return Memory(rows=["pretended"], marks=marks)


def lipton_tomkins(short: Exact, long: Exact) -> Algorithm:
    if not 0 <= short <= long:
        raise AoisError(f"give the short length and then the long one, and not {show(short)}, {show(long)}")

    def other_length(instance: Instance) -> str | None:
        odd = next((each for each in instance if each.length not in (short, long)), None)
        return odd and f"{name(odd.id)} has length {show(odd.length)}"

    return StatefulAlgorithm(
        name="lipton-tomkins",
        title="Lipton–Tomkins",
        summary="Told two lengths, it takes a long interval that fits, and a short one or only its pretence.",
        rule=partial(LiptonTomkins, long),
        lines=(
            Line("reject", "if I has a conflict: reject I", "and this rule never revokes"),
            Line("take", "elif I is long: take I", "and is long"),
            Line("pretending", "elif pretending: reject I", "but is short, and starts while the rule is pretending"),
            Line("toss", "else toss a coin. Heads: take I", "and is short, so it is either taken or pretended"),
            "  tails: reject I, pretend to its end",
        ),
        guarantee=Guarantee(
            "OPT ≤ 2·E[ALG].",
            ratio=lambda k, depth: Bound(2),
            conditions=(START_ORDER, PROPORTIONAL, Condition("only the lengths that it was told", other_length)),
            never_revokes=True,
        ),
        randomized=True,
        referee_tosses=True,
    )


LIPTON_TOMKINS = informed(
    lipton_tomkins,
    subject="lengths",
    facts_of=lambda instance: (min(each.length for each in instance), max(each.length for each in instance)),
    describe=lambda short, long: f"a short interval has length {show(short)}, and a long one {show(long)}",
)
