"""The record of a run."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from aois_core.algorithms.interface import Algorithm, Decision, Rule, StatefulRule
from aois_core.algorithms.memory import Memory
from aois_core.model.coins import Draw
from aois_core.model.fee import cost
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact, divide

__all__ = ["Step", "Trace"]

Action = Literal["take", "replace", "reject"]


class Step(NamedTuple):
    """What happened when interval `id` arrived."""

    id: int
    action: Action
    # A rule with memory may revoke even as it rejects.
    revoked: tuple[int, ...]
    # How many held intervals it conflicted with, and the ids of the outer two (0 if there were none).
    conflicts: int
    leftmost: int
    rightmost: int
    decision: Decision

    @property
    def summary(self) -> str:
        """Such as "take" or "replace 1 4"."""
        verb = "reject, revoke" if self.revoked and self.action == "reject" else self.action
        return " ".join([verb, *map(str, self.revoked)])


@dataclass(frozen=True)
class Trace:
    """One algorithm's decisions on one instance. `solution` is the ids held at the end, ascending."""

    instance: Instance
    algorithm: Algorithm
    steps: tuple[Step, ...]
    solution: tuple[int, ...]
    # How the coins fell, if there were any.
    draw: Draw = ()
    # What was noticed about the adversary, if one made the instance.
    script_warnings: tuple[str, ...] = ()
    # The rule as the run left it, with whatever it remembers.
    rule: Rule | None = field(default=None, compare=False, repr=False)

    @property
    def alg(self) -> Exact:
        return self.instance.weight(self.solution)

    @property
    def fees(self) -> Exact:
        return cost(self.instance.fee, revoked_weight(self)) if self.instance.fee else 0

    @property
    def net(self) -> Exact:
        """The weight held, less all fees."""
        return divide(self.alg - self.fees, 1)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Why this run may not be the one that a user's script means."""
        doubted = [step for step in self.steps if step.decision.doubt]
        rounding = []
        if doubted:
            others = f" The same goes for {len(doubted) - 1:,} more, from step {doubted[1].id}." if doubted[1:] else ""
            rounding = [f"The decision at step {doubted[0].id} may not be exact: {doubted[0].decision.doubt}.{others}"]
        return (*rounding, *self.script_warnings, *self.algorithm.warnings())

    @cached_property
    def _memory(self) -> Memory:
        return self.rule.memory(self.instance) if self.steps and isinstance(self.rule, StatefulRule) else Memory()


def memory_of(trace: Trace) -> Memory:
    """What the algorithm shows of its memory during this run."""
    return trace._memory


def revoked_weight(trace: Trace) -> Exact:
    return trace.instance.weight(old for step in trace.steps for old in step.revoked)


def revoking_steps(trace: Trace) -> dict[int, int]:
    """For each revoked interval, the step that revoked it."""
    return {old: step.id for step in trace.steps for old in step.revoked}
