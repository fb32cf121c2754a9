"""The referee: it asks the algorithm, enforces the rules and records the steps."""

from collections.abc import Iterable, Sequence

from aois_core.algorithms import DEFAULT_ALGORITHM, find_algorithm
from aois_core.algorithms.base import TAKE_FREE, Algorithm, Clauses, Decision
from aois_core.engine.trace import Action, Step, Trace
from aois_core.model.coins import Coins, Draw
from aois_core.model.garbage_collection import paused_collector
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance, integer_intervals
from aois_core.model.interval import Interval

__all__ = ["run"]

# `offer_all` is the inner loop of everything. It reads tuples by place, and this skips the Python frame
# of a named tuple's own constructor.
_new_tuple = tuple.__new__


class Referee:
    """A run in progress. Taking an arrival revokes its conflicts, so the held set is always feasible."""

    def __init__(self, algorithm: Algorithm, *, closed: bool, coins: Coins | None = None) -> None:
        self.algorithm = algorithm
        self.held = Held(closed)
        self.coins = coins or Coins()
        self.steps: list[Step] = []
        self.rule = algorithm.start(self.held, self.coins)

    def offer(self, new: Interval) -> bool:
        """Put one arrival to the algorithm, and say whether it was taken."""
        return self.offer_all((new,)).steps[-1].action != "reject"

    def offer_all(self, intervals: Iterable[Interval]) -> "Referee":
        held, rule, steps = self.held, self.rule, self.steps
        find_conflicts, record = held.conflicts, steps.append
        takes_what_fits = isinstance(self.algorithm.start, Clauses)
        action: Action
        for new in intervals:
            conflicts = find_conflicts(new)
            count = conflicts.count
            if takes_what_fits and not count:
                held.add(new)
                record(_new_tuple(Step, (new[0], "take", (), 0, 0, 0, TAKE_FREE)))
                continue
            decision = rule(new, conflicts)
            take = decision[0]
            if take is not True and take is not False:
                take = self.coins.toss(len(steps) + 1, take)
            revoked = self._apply(new, conflicts, take, decision) if take or decision[3] else ()
            action = "reject" if not take else "replace" if revoked else "take"
            fields = (new[0], action, revoked, count, conflicts.leftmost[0], conflicts.rightmost[0], decision)
            record(_new_tuple(Step, fields))
        return self

    def _apply(self, new: Interval, conflicts: Conflicts, take: bool, decision: Decision) -> tuple[int, ...]:
        """Change the held set, and return the ids that leave it."""
        if take and conflicts.count == 1 and not decision.revoke:
            self.held.swap(conflicts.leftmost, new)
            return (conflicts.leftmost.id,)
        leaving = {*(conflicts if take else ()), *filter(self.held.__contains__, decision.revoke)}
        for old in leaving:
            self.held.remove(old)
        if take:
            self.held.add(new)
        return tuple(sorted([old.id for old in leaving]))

    @property
    def solution(self) -> tuple[int, ...]:
        return tuple(sorted([interval.id for interval in self.held]))

    def finish(self, instance: Instance) -> Trace:
        return Trace(instance, self.algorithm, tuple(self.steps), self.solution, tuple(self.coins.drawn))


def run(
    instance: Instance, algorithm: str | Algorithm = DEFAULT_ALGORITHM, *, seed: int = 0, outcome: Draw = ()
) -> Trace:
    """Feed an instance to an algorithm, one interval at a time.

    A randomized algorithm's coins follow `seed`, unless `outcome` is the draw of one of its outcomes.

    >>> trace = run(Instance([(0, 10), (8, 12), (2, 4)]))
    >>> [step.action for step in trace.steps], trace.solution
    (['take', 'reject', 'replace'], (3,))
    """
    found = find_algorithm(algorithm)
    with paused_collector():
        referee = Referee(found, closed=instance.closed, coins=Coins(seed, outcome))
        return referee.offer_all(as_seen_by(found, instance)).finish(instance)


def as_seen_by(algorithm: Algorithm, instance: Instance) -> Sequence[Interval]:
    return instance.intervals if algorithm.needs_true_values else integer_intervals(instance)


def supposed_decision(algorithm: Algorithm, new: Interval, held: Held) -> Decision:
    """What a memoryless algorithm would do with `new` while it holds `held`. Its `take` is the paper's F(I, S)."""
    if algorithm.suppose:
        return algorithm.suppose(new, held)
    return algorithm.start(held, Coins())(new, held.conflicts(new))
