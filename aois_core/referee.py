"""The referee: it asks the algorithm, enforces the rules and records the steps."""

from itertools import count

from aois_core.algorithms import DEFAULT_ALGORITHM, find_algorithm
from aois_core.algorithms.base import Algorithm
from aois_core.held import Held
from aois_core.instance import Instance, scaled
from aois_core.interval import Interval
from aois_core.trace import Action, Step, Trace

__all__ = ["run"]


class Referee:
    """A run in progress. Taking an arrival revokes its conflicts, so the held set is always feasible."""

    def __init__(self, algorithm: Algorithm, *, closed: bool) -> None:
        self._algorithm = algorithm
        self._steps: list[Step] = []
        self.held = Held(closed)

    def offer(self, new: Interval) -> bool:
        """Put one arrival to the algorithm, and say whether it was taken."""
        conflicts = self.held.conflicts(new)
        decision = self._algorithm.decide(new, conflicts)
        action: Action = "reject"
        revoked: tuple[int, ...] = ()
        if decision.take:
            displaced = list(conflicts)
            for old in displaced:
                self.held.remove(old)
            self.held.add(new)
            action = "replace" if displaced else "take"
            revoked = tuple(sorted(old.id for old in displaced))
        self._steps.append(
            Step(
                new.id,
                action,
                revoked,
                len(conflicts),
                conflicts.leftmost.id,
                conflicts.rightmost.id,
                decision,
            )
        )
        return decision.take

    def finish(self, instance: Instance) -> Trace:
        solution = tuple(sorted(interval.id for interval in self.held))
        return Trace(instance, self._algorithm, tuple(self._steps), solution)


def run(instance: Instance, algorithm: str = DEFAULT_ALGORITHM) -> Trace:
    """Feed an instance to an algorithm, one interval at a time.

    >>> trace = run(Instance([(0, 10), (8, 12), (2, 4)]))
    >>> [step.action for step in trace.steps], trace.solution
    (['take', 'reject', 'replace'], (3,))
    """
    referee = Referee(find_algorithm(algorithm), closed=instance.closed)
    # No rule depends on the unit of length or weight, so it may see integers in place of fractions.
    columns = scaled(instance)
    for interval in map(Interval, count(1), columns.starts, columns.ends, columns.weights):
        referee.offer(interval)
    return referee.finish(instance)
