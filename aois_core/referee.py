"""The referee: it asks the algorithm, enforces the rules and records the steps."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from aois_core.algorithms import DEFAULT_ALGORITHM, find_algorithm
from aois_core.algorithms.base import Algorithm
from aois_core.bulk import paused_collector
from aois_core.coins import Coins, Draw
from aois_core.held import Held
from aois_core.instance import Instance, integer_intervals
from aois_core.interval import Interval
from aois_core.trace import Action, Step, Trace

__all__ = ["run"]

# Skips the Python frame of a named tuple's own constructor, which is a fifth of a step's time.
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
        held = self.held
        conflicts = held.conflicts(new)
        decision = self.rule(new, conflicts)
        take = decision.take
        if take is not True and take is not False:
            take = self.coins.toss(len(self.steps) + 1, take)
        action: Action = "reject"
        revoked: tuple[int, ...] = ()
        if decision.revoke or (take and conflicts.count):
            leaving = {*(conflicts if take else ()), *filter(held.__contains__, decision.revoke)}
            for old in leaving:
                held.remove(old)
            revoked = tuple(sorted([old.id for old in leaving]))
        if take:
            held.add(new)
            action = "replace" if revoked else "take"
        fields = (new[0], action, revoked, conflicts.count, conflicts.leftmost[0], conflicts.rightmost[0], decision)
        self.steps.append(_new_tuple(Step, fields))
        return take

    def offer_all(self, intervals: Iterable[Interval]) -> "Referee":
        offer = self.offer
        for interval in intervals:
            offer(interval)
        return self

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


def take_probability(algorithm: Algorithm, new: Interval, held: Held) -> Fraction:
    """F(I, S) of a memoryless algorithm: how likely it is to take `new` while it holds `held`."""
    return Fraction(algorithm.start(held, Coins())(new, held.conflicts(new)).take)
