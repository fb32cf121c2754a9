"""A person's decisions, in a game or an exercise, replayed as if they were an algorithm's."""

from collections.abc import Sequence
from functools import partial

from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import Algorithm, Decision, StatefulAlgorithm, StatefulRule
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.interval import Interval

# For an arrival that is still waiting for its answer. The referee treats it as a rejection.
UNDECIDED = Decision(take=False, line="undecided")


class _Answers(StatefulRule):
    def __init__(self, takes: Sequence[bool], held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        self._takes = takes

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        return Decision(self._takes[new.id - 1]) if new.id <= len(self._takes) else UNDECIDED


def manual_algorithm(takes: Sequence[bool], title: str = "You") -> Algorithm:
    return StatefulAlgorithm(
        name="given", title=title, summary="", rule=partial(_Answers, takes), lines=(), guarantee=Guarantee("")
    )
