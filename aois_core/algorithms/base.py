"""What an algorithm is made of."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from aois_core.algorithms.guarantee import Guarantee
from aois_core.model.coins import Coins, Draw
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval


class Decision(NamedTuple):
    """One branch of a rule: what it proposes, its pseudocode line (from 0) and its reason.

    `take` may be a probability strictly between 0 and 1, for which the referee tosses a coin. In the reason,
    `{relation}` becomes a phrase such as "overlaps I₃ on the right"; scene/narration.py has the other fields.
    """

    take: bool | Fraction
    line: int
    reason: str
    # Held intervals to give up, whether or not they conflict with the arrival.
    revoke: tuple[Interval, ...] = ()
    # What a rule with memory did to it, for scene/memory.py to draw.
    memory: object = None
    # For a user's rule, why rounding may have changed this decision.
    doubt: str = ""


# A rule with memory may have a `state`: a hashable summary of it, which speeds up sums over all orders.
Rule = Callable[[Interval, Conflicts], Decision]

# A test sees one arrival and its conflicts, or NumPy arrays of them with an entry for each of many runs. So it
# joins comparisons with & and |, and reads only `count`, `leftmost`, `rightmost`, `weight` and `longest`.
Test = Callable[[Any, Any], Any]

TAKE_FREE = Decision(True, 1, "It conflicts with nothing that is held.")
OPENING = ("when I arrives:", "  if nothing held conflicts: take I")


class Clauses:
    """A memoryless rule. It takes an arrival that has no conflicts; otherwise the first true test decides."""

    def __init__(self, *tests: tuple[Test, Decision], otherwise: Decision) -> None:
        self.tests = tests
        self.otherwise = otherwise

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        if not conflicts.count:
            return TAKE_FREE
        for test, decision in self.tests:
            if test(new, conflicts):
                return decision
        return self.otherwise

    def __call__(self, held: Held, coins: Coins) -> Rule:
        return self.decide


class Outcome(NamedTuple):
    """One of an algorithm's equally likely ways to go."""

    label: str
    draw: Draw
    # If given, the run ends as it would on the intervals with these ids alone.
    members: Sequence[int] | None = None


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    summary: str
    pseudocode: tuple[str, ...]
    # Begins a run. The rule may look at `Held`, which the referee alone changes.
    start: Callable[[Held, Coins], Rule]
    guarantee: Guarantee
    # Whether a decision depends on the arrival and the held intervals alone.
    memoryless: bool = True
    randomized: bool = False
    # For an algorithm whose randomness is not a coin at each step.
    outcomes: Callable[[Instance], Iterable[Outcome]] | None = None
    # A built-in depends on no unit of length or weight, so it may see integers in place of fractions.
    needs_true_values: bool = False
    # The rest is for a user's rule. This asks what it would do while holding a set, and disturbs no run.
    suppose: Callable[[Interval, Held], Decision] | None = None
    # Whether it counts as memoryless, and why.
    memory_verdict: str = ""
    # What has been noticed about its script so far.
    warnings: Callable[[], tuple[str, ...]] = tuple
