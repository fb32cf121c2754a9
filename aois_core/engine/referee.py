"""The referee: it asks the algorithm about each arrival, enforces the rules and records the steps."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.algorithms.interface import Algorithm, Decision
from aois_core.engine.python_rule import AnyAlgorithm, as_algorithm
from aois_core.engine.trace import Action, Step, Trace
from aois_core.model.coins import Coins, Draw
from aois_core.model.fee import Fee
from aois_core.model.garbage_collection import paused_collector
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance, integer_intervals, require_instance
from aois_core.model.interval import Interval

__all__ = ["run"]


class Referee:
    """A run in progress. Taking an arrival revokes its conflicts, so no rule can make the held set infeasible."""

    def __init__(self, algorithm: Algorithm, *, closed: bool, fee: Fee = None, coins: Coins | None = None) -> None:
        self.algorithm = algorithm
        self.held = Held(closed, fee=fee)
        self.coins = coins or Coins()
        self.steps: list[Step] = []
        self.rule = algorithm.start(self.held, self.coins)

    @classmethod
    def on(cls, instance: Instance, algorithm: Algorithm, coins: Coins) -> "Referee":
        """A run under this instance's rules, before any of its intervals has arrived."""
        return cls(algorithm, closed=instance.closed, fee=instance.fee, coins=coins)

    def offer(self, new: Interval) -> bool:
        """Put one arrival to the algorithm, and say whether it was taken."""
        conflicts = self.held.conflicts(new)
        decision = _checked(self.rule(new, conflicts), self.algorithm)
        take = decision.take
        if not isinstance(take, bool):
            take = self.coins.toss(len(self.steps) + 1, take)
        revoked = carry_out(self.held, new, conflicts, take, decision.revoke)
        action: Action = "reject" if not take else "replace" if revoked else "take"
        self.steps.append(
            Step(new.id, action, revoked, conflicts.count, conflicts.leftmost.id, conflicts.rightmost.id, decision)
        )
        return take

    def offer_all(self, intervals: Iterable[Interval]) -> "Referee":
        for new in intervals:
            self.offer(new)
        return self

    @property
    def solution(self) -> tuple[int, ...]:
        return tuple(sorted(interval.id for interval in self.held))

    def finish(self, instance: Instance) -> Trace:
        draw = tuple(self.coins.drawn)
        return Trace(instance, self.algorithm, tuple(self.steps), self.solution, draw, rule=self.rule)


def supposed_decision(algorithm: Algorithm, new: Interval, held: Held) -> Decision:
    """`Algorithm.suppose`, checked as a decision in a run is."""
    return _checked(algorithm.suppose(new, held), algorithm)


def _checked(decision: Decision, algorithm: Algorithm) -> Decision:
    """A rule's decision, with a probability of 0 or 1 as False or True."""
    if not isinstance(decision, Decision):
        raise TypeError(f"{algorithm.name} returned {decision!r}, not a Decision such as TAKE, REPLACE or REJECT")
    if isinstance(decision.take, bool):
        return decision
    if not isinstance(decision.take, Fraction) or not 0 <= decision.take <= 1:
        raise TypeError(f"{algorithm.name} gave take={decision.take!r}, not a bool or a Fraction from 0 to 1")
    return decision._replace(take=bool(decision.take)) if decision.take in (0, 1) else decision


def carry_out(
    held: Held, new: Interval, conflicts: Conflicts, take: bool, also_revoke: Sequence[Interval]
) -> tuple[int, ...]:
    """Change the held set as decided, and return the ids that leave it, ascending."""
    leaving = list(conflicts) if take and conflicts else []
    if also_revoke:
        leaving = list({*leaving, *(old for old in also_revoke if old in held)})
    for old in leaving:
        held.remove(old)
    if take:
        held.add(new)
    return tuple(sorted([old.id for old in leaving])) if leaving else ()


def run(instance: Instance, algorithm: AnyAlgorithm = DEFAULT_ALGORITHM, *, seed: int = 0, outcome: Draw = ()) -> Trace:
    """Feed an instance to an algorithm, one interval at a time.

    `algorithm` is a built-in's name, or your own function `decide(new, conflicts, held)`, which returns True, False
    or a probability. A randomized algorithm's coins follow `seed`, unless `outcome` is the `draw` of one of the
    outcomes that `expectation` lists.

    >>> trace = run(Instance([(0, 10), (8, 12), (2, 4)]))
    >>> [step.action for step in trace.steps], trace.solution
    (['take', 'reject', 'replace'], (3,))
    >>> run(Instance([(0, 3), (1, 2)]), lambda new, conflicts, held: not conflicts).solution
    (1,)
    """
    require_instance(instance)
    found = as_algorithm(algorithm).for_instance(instance)
    with paused_collector():
        referee = Referee.on(instance, found, Coins(seed, outcome))
        return referee.offer_all(as_seen_by(found, instance)).finish(instance)


def as_seen_by(algorithm: Algorithm, instance: Instance) -> Sequence[Interval]:
    """The intervals that the rule is given: scaled to integers, if that cannot change its decisions."""
    return integer_intervals(instance) if algorithm.scale_free else instance.intervals
