"""Decisions that are already made, as an algorithm, so that the beginning of a run can be drawn without its rule."""

from collections.abc import Sequence
from functools import partial

from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import Decision, StatefulAlgorithm, StatefulRule
from aois_core.algorithms.manual import UNDECIDED
from aois_core.engine.referee import run
from aois_core.engine.trace import Trace
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval


class _Replay(StatefulRule):
    def __init__(self, decisions: Sequence[Decision], held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        self._decisions = decisions

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        return self._decisions[new.id - 1] if new.id <= len(self._decisions) else UNDECIDED


def replayed(instance: Instance, steps: Sequence[tuple[bool, Sequence[int]]], title: str = "You") -> Trace:
    """Each step says whether the arrival is taken, and which ids are revoked even if they do not conflict with it."""
    decisions = [Decision(take, revoke=tuple(map(instance.interval, revoked))) for take, revoked in steps]
    rule = partial(_Replay, decisions)
    given = StatefulAlgorithm(name="given", title=title, summary="", rule=rule, lines=(), guarantee=Guarantee(""))
    return run(instance, given)
