"""Rules that attend to a single length: Fung–Poon–Zheng's slots, and Theorem 4's random choice of a length."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from aois_core.algorithms.base import Algorithm, Decision, Outcome, Rule
from aois_core.algorithms.guarantee import ONE_LENGTH, UNWEIGHTED, Bound, Guarantee
from aois_core.model.coins import Coins
from aois_core.model.held import NO_CONFLICTS, Conflicts, Held
from aois_core.model.instance import Instance, lengths
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact, show

PARITIES = ("even", "odd")


class Focus(NamedTuple):
    """The memory of these rules after a step."""

    # The first interval of the chosen length.
    chosen: int
    # The parity of the slots in use; None without slots.
    parity: int | None
    # If the arrival brought the i-th length, i.
    new_length: int = 0


def _slots(parity: int, new: Interval, conflicts: Conflicts) -> Decision:
    """Intervals of one length conflict if they start in one slot, and not if a slot lies between.

    So the arrival's conflict, if any, is its slot's occupant. Single points need no slots.
    """
    if new.length and new.start // new.length % 2 != parity:
        return Decision(False, 3, f"It starts in slot {{slot}}, and only {PARITIES[parity]} slots count.")
    if not conflicts:
        return Decision(True, 4, "Its slot, {slot}, is empty.")
    if new.weight > conflicts.leftmost.weight:
        return Decision(True, 5, "Its weight {weight} beats the {at_stake} held in slot {slot}.")
    return Decision(False, 6, "Its weight {weight} does not beat the {at_stake} held in slot {slot}.")


def _greedy(new: Interval, conflicts: Conflicts) -> Decision:
    if conflicts:
        return Decision(False, 4, "It has the chosen length, but {relation}.")
    return Decision(True, 3, "It has the chosen length, and fits.")


class _OneLength:
    """Runs a rule on one length, and rejects the others. All that is held has that length."""

    def __init__(self, held: Held, coins: Coins, *, slots: bool, switches: bool) -> None:
        self._held = held
        self._coins = coins
        self._switches = switches
        bit = coins.pick(2 if slots else 1)
        self._parity = bit if slots else None
        self._rule: Rule = partial(_slots, bit) if slots else _greedy
        self._seen: set[Exact] = set()
        self._chosen = Interval(0, 0, 0)

    @property
    def state(self) -> Exact:
        """The lengths seen follow from the arrivals, in any order."""
        return self._chosen.length

    def __call__(self, new: Interval, conflicts: Conflicts) -> Decision:
        number, toss = 0, ""
        abandoned: tuple[Interval, ...] = ()
        if new.length not in self._seen:
            self._seen.add(new.length)
            number = len(self._seen)
            switch = self._coins.switch_to(number) if self._switches else number == 1
            if switch:
                self._chosen, abandoned, conflicts = new, tuple(self._held), NO_CONFLICTS
            if number == 1:
                toss = "The first length, {length}, is chosen. "
            elif self._switches:
                toss = f"A new length, {{length}}: the 1-in-{number} coin says {'switch' if switch else 'stay'}. "
        decision = (
            self._rule(new, conflicts)
            if new.length == self._chosen.length
            else Decision(False, 2, "Its length is not the chosen one.")
        )
        focus = Focus(self._chosen.id, self._parity, number)
        return decision._replace(reason=toss + decision.reason, revoke=abandoned, memory=focus)


def _by_length(instance: Instance, parities: tuple[str, ...]) -> Iterator[Outcome]:
    members: dict[int, list[int]] = defaultdict(list)
    for id, length in enumerate(lengths(instance), 1):
        members[length].append(id)
    for number, ids in enumerate(members.values(), 1):
        label = f"length {show(instance.interval(ids[0]).length)}"
        for bit, parity in enumerate(parities):
            yield Outcome(f"{label}, {parity}" if parity else label, (bit, number), ids)


_SWITCH = "i-th new length: restart on it, w.p. 1/i"
_OTHER = "if I has another length: reject I"
_SLOTS = (
    "elif its slot's parity ≠ b: reject I",
    "elif its slot is empty: take I",
    "elif I outweighs the occupant: replace",
    "else: reject I",
)

FUNG_POON_ZHENG = Algorithm(
    name="fung-poon-zheng",
    title="Fung–Poon–Zheng",
    summary="Cuts the line into slots of one length, and keeps the heaviest that starts in every other slot.",
    pseudocode=("draw a bit b; slot(I) = ⌊start / L⌋", "L is the first arrival's length", _OTHER, *_SLOTS),
    start=lambda held, coins: _OneLength(held, coins, slots=True, switches=False),
    guarantee=Guarantee("OPT ≤ 2·E[ALG], for any weights.", lambda k, depth: Bound(2), conditions=(ONE_LENGTH,)),
    memoryless=False,
    randomized=True,
    outcomes=lambda instance: [Outcome(f"{parity} slots", (bit,)) for bit, parity in enumerate(PARITIES)],
)

ARB = Algorithm(
    name="arb",
    title="ARB",
    summary="Runs Fung–Poon–Zheng on one length, chosen uniformly as the lengths appear.",
    pseudocode=("draw a bit b; slot(I) = ⌊start / L⌋", _SWITCH, _OTHER, *_SLOTS),
    start=lambda held, coins: _OneLength(held, coins, slots=True, switches=True),
    guarantee=Guarantee("OPT ≤ 2k·E[ALG], for any weights (Theorem 4).", lambda k, depth: Bound(2 * max(1, k)), "2k"),
    memoryless=False,
    randomized=True,
    outcomes=lambda instance: _by_length(instance, PARITIES),
)

CLASSIFY_GREEDY = Algorithm(
    name="classify-greedy",
    title="Classify, then Greedy",
    summary="Runs Greedy on one length, chosen uniformly as the lengths appear.",
    pseudocode=("when I arrives:", _SWITCH, _OTHER, "elif nothing held conflicts: take I", "else: reject I"),
    start=lambda held, coins: _OneLength(held, coins, slots=False, switches=True),
    guarantee=Guarantee("OPT ≤ 2k·E[ALG].", lambda k, depth: Bound(2 * max(1, k)), "2k", (UNWEIGHTED,)),
    memoryless=False,
    randomized=True,
    outcomes=lambda instance: _by_length(instance, ("",)),
)
