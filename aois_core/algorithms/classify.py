"""Classify and randomly select: choose one length at random, and run a rule for one length on it."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import pairwise

from aois_core.algorithms.fung_poon_zheng import (
    DRAW_PARITY,
    OTHER_LENGTH,
    OTHER_LENGTH_LINE,
    PARITIES,
    SLOT_LINES,
    heaviest_in_slot,
    slot_marks,
)
from aois_core.algorithms.greedy import greedy
from aois_core.algorithms.guarantee import UNWEIGHTED, Bound, Guarantee
from aois_core.algorithms.interface import Decision, Outcome, StatefulAlgorithm, StatefulRule
from aois_core.algorithms.memory import Memory
from aois_core.algorithms.pseudocode import Line
from aois_core.model.coins import Coins
from aois_core.model.held import NO_CONFLICTS, Conflicts, Held
from aois_core.model.instance import Instance, lengths
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact, show


class Classify(StatefulRule):
    """When the i-th new length appears, revoke everything and switch to it with probability 1/i.

    That leaves each length so far equally likely to be the chosen one, with no need to know them beforehand.
    """

    # The parity of the slots in use, if the rule for one length has slots.
    parity: int | None = None

    def __init__(self, held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        # For each length seen, the id of its first interval.
        self.seen: dict[Exact, int] = {}
        # The arrivals at which it switched. The last has the chosen length.
        self.switches: list[Interval] = []

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        if new.length not in self.seen:
            self.seen[new.length] = new.id
            if self.coins.switch_to(len(self.seen)):  # true with probability 1/i
                self.switches.append(new)
                # Everything held is revoked, so the arrival is decided as if it had no conflicts.
                fresh = self.on_chosen_length(new, NO_CONFLICTS)
                return Decision(fresh.take, fresh.line, revoke=tuple(self.held))
        if new.length != self.switches[-1].length:
            return OTHER_LENGTH
        return self.on_chosen_length(new, conflicts)

    @abstractmethod
    def on_chosen_length(self, new: Interval, conflicts: Conflicts) -> Decision: ...

    def state(self) -> Hashable:
        # The lengths seen are left out, since they follow from which intervals have arrived.
        return self.switches[-1].length

    def memory(self, instance: Instance) -> Memory:
        switches = [each.id for each in self.switches]
        slots = [] if self.parity is None else [f"{PARITIES[self.parity]} slots"]
        titles, coins, sentences = {0: "no length yet"}, dict(enumerate(slots)), {}
        for number, step in enumerate(self.seen.values(), 1):
            length, result = show(instance.interval(step).length), "switch" if step in switches else "stay"
            if step in switches:
                titles[step] = ", ".join([f"length {length}", *slots])
            if number == 1:
                sentences[step] = f"The first length, {length}, is chosen."
            else:
                coins[step] = f"1/{number}: {result}"
                sentences[step] = f"A new length, {length}: the 1-in-{number} coin says {result}."
        periods = [range(since, until) for since, until in pairwise([*switches, len(instance) + 1])]
        marks = [mark for steps in periods for mark in slot_marks(instance, steps, self.parity)]
        return Memory(rows=[""], marks=marks, titles=titles, coins=coins, sentences=sentences)


class Arb(Classify):
    """Run Fung–Poon–Zheng on one length, chosen at random.

    Guarantee: with k lengths and any weights, OPT ≤ 2k·E[ALG].
    Source: Borodin and Karavasilis (2023), Theorem 4.

    >>> from aois_core import Instance, expectation
    >>> [(each.label, each.alg) for each in expectation(Instance([(0, 4, 5), (1, 2, 3)]), "arb").outcomes]
    [('length 4, even', 5), ('length 4, odd', 0), ('length 1, even', 0), ('length 1, odd', 3)]
    """

    parity: int

    def __init__(self, held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        self.parity = coins.pick(2)

    def on_chosen_length(self, new: Interval, conflicts: Conflicts) -> Decision:
        return heaviest_in_slot(self.parity, new, conflicts)


class ClassifyGreedy(Classify):
    """Run Greedy on one length, chosen at random.

    Guarantee: with k lengths and no weights, OPT ≤ 2k·E[ALG].
    Source: Borodin and Karavasilis (2023), the remark after Theorem 4.

    >>> from aois_core import Instance, expectation
    >>> expectation(Instance([(0, 4), (0, 1), (1, 2), (2, 3)]), "classify-greedy").value
    Fraction(2, 1)
    """

    def __init__(self, held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        # A saved outcome is (parity, number of the length) for both rules, so this one draws a parity that is always 0.
        coins.pick(1)

    def on_chosen_length(self, new: Interval, conflicts: Conflicts) -> Decision:
        return greedy(new, conflicts)


def _outcomes(instance: Instance, parities: tuple[str, ...]) -> Iterator[Outcome]:
    """Each length with each parity. The run ends as if only the intervals of that length had arrived."""
    members: dict[int, list[int]] = defaultdict(list)
    for id, length in enumerate(lengths(instance), 1):
        members[length].append(id)
    for number, ids in enumerate(members.values(), 1):
        label = f"length {show(instance.interval(ids[0]).length)}"
        for bit, parity in enumerate(parities):
            yield Outcome(f"{label}, {parity}" if parity else label, (bit, number), ids)


_SWITCH = "i-th new length: restart on it, w.p. 1/i"

ARB = StatefulAlgorithm(
    name="arb",
    title="ARB",
    summary="Runs Fung–Poon–Zheng on one length, chosen uniformly as the lengths appear.",
    rule=Arb,
    lines=(DRAW_PARITY, _SWITCH, OTHER_LENGTH_LINE, *SLOT_LINES),
    guarantee=Guarantee(
        "OPT ≤ 2k·E[ALG], for any weights (Theorem 4).", ratio=lambda k, depth: Bound(2 * max(1, k)), formula="2k"
    ),
    randomized=True,
    outcomes=lambda instance: _outcomes(instance, PARITIES),
    scale_free=True,
)

CLASSIFY_GREEDY = StatefulAlgorithm(
    name="classify-greedy",
    title="Classify, then Greedy",
    summary="Runs Greedy on one length, chosen uniformly as the lengths appear.",
    rule=ClassifyGreedy,
    lines=(
        "when I arrives:",
        _SWITCH,
        OTHER_LENGTH_LINE,
        Line("take", "elif nothing held conflicts: take I", lambda now: "It has the chosen length, and fits."),
        Line("reject", "else: reject I", lambda now: f"It has the chosen length, but {now.relation}."),
    ),
    guarantee=Guarantee(
        "OPT ≤ 2k·E[ALG].", ratio=lambda k, depth: Bound(2 * max(1, k)), formula="2k", conditions=(UNWEIGHTED,)
    ),
    randomized=True,
    outcomes=lambda instance: _outcomes(instance, ("",)),
    scale_free=True,
)
