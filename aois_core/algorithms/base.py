"""The first release's way of writing an algorithm, kept so that programs which use it still run.

Nothing else in aois imports this module. New algorithms use interface.py.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from aois_core.algorithms import interface
from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import Outcome
from aois_core.algorithms.pseudocode import Situation
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval
from aois_core.numbers.exact import show

__all__ = ["OPENING", "TAKE_FREE", "Algorithm", "Clauses", "Decision", "Outcome"]


class Decision(NamedTuple):
    take: bool | Fraction
    # Counted from 0.
    line: int
    # A format string, whose fields are those in `Algorithm.reason`.
    reason: str
    revoke: tuple[Interval, ...] = ()


_Rule = Callable[[Interval, Conflicts], Decision]

TAKE_FREE = Decision(True, 1, "It conflicts with nothing that is held.")
OPENING = ("when I arrives:", "  if nothing held conflicts: take I")


class Clauses:
    """A memoryless rule. It takes an arrival that has no conflicts; otherwise the first true predicate decides."""

    def __init__(self, *clauses: tuple[Callable[[Interval, Conflicts], object], Decision], otherwise: Decision) -> None:
        self._clauses, self._otherwise = clauses, otherwise

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        if not conflicts:
            return TAKE_FREE
        return next((decision for holds, decision in self._clauses if holds(new, conflicts)), self._otherwise)

    def __call__(self, held: Held, coins: Coins) -> _Rule:
        return self.decide


class Algorithm(interface.Algorithm):
    """Unless `memoryless` is given, only a `Clauses` rule counts as memoryless."""

    def __init__(
        self,
        name: str,
        title: str,
        summary: str,
        pseudocode: tuple[str, ...],
        start: Callable[[Held, Coins], _Rule],
        guarantee: Guarantee,
        memoryless: bool | None = None,
        randomized: bool = False,
        outcomes: Callable[[Instance], Iterable[Outcome]] | None = None,
    ) -> None:
        super().__init__(
            name=name, title=title, summary=summary, lines=pseudocode, guarantee=guarantee, randomized=randomized
        )
        self._start, self._outcomes = start, outcomes
        self._memoryless = isinstance(start, Clauses) if memoryless is None else memoryless

    __eq__, __hash__ = object.__eq__, object.__hash__

    @property
    def memoryless(self) -> bool:
        return self._memoryless

    def start(self, held: Held, coins: Coins) -> interface.Rule:
        rule = self._start(held, coins)

        def translated(new: Interval, conflicts: Conflicts) -> interface.Decision:
            old = rule(new, conflicts)
            # These lines have no names, so the name holds the number and the reason.
            return interface.Decision(old.take, f"{old.line} {old.reason}", old.revoke)

        return translated

    def listed_outcomes(self, instance: Instance) -> list[Outcome] | None:
        return list(self._outcomes(instance)) if self._outcomes else None

    def line_number(self, decision: interface.Decision) -> int:
        return int(decision.line.partition(" ")[0])

    def reason(self, decision: interface.Decision, situation: Situation) -> str:
        new, conflicts, relation = situation
        numbers = {field: getattr(new, field) for field in ("id", "start", "end", "length", "weight")}
        numbers["slot"] = new.start // new.length if new.length else new.start
        numbers["at_stake"], numbers["longest"] = conflicts.weight, conflicts.longest
        fields = {field: show(value) for field, value in numbers.items()}
        return decision.line.partition(" ")[2].format(relation=relation, **fields)
