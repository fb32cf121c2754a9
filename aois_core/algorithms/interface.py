"""What an algorithm is made of: a rule that decides, and the words that describe it.

There are two kinds. A `MemorylessAlgorithm` is a plain function of the arrival and its conflicts. A
`StatefulAlgorithm` is a class, of which each run gets a new instance. Exact means take short cuts that are right only
for the first kind, so the kind is a type and not a flag that could be forgotten.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from inspect import isfunction
from typing import NamedTuple

from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.memory import Memory
from aois_core.algorithms.pseudocode import Line, Situation
from aois_core.model.coins import Coins, Draw, NoCoins
from aois_core.model.held import Conflicts, Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact


class Decision(NamedTuple):
    """What a rule proposes to do with an arrival. If it is taken, the referee revokes its conflicts."""

    # True, False, or a probability strictly between 0 and 1, for which the referee tosses a coin.
    take: bool | Fraction
    # The name of the pseudocode line that made the decision.
    line: str = ""
    # Held intervals to give up, whether or not they conflict with the arrival.
    revoke: tuple[Interval, ...] = ()
    # For a user's rule, why rounding may have changed this decision.
    doubt: str = ""


TAKE = Decision(take=True, line="take")
REPLACE = Decision(take=True, line="replace")
REJECT = Decision(take=False, line="reject")

Rule = Callable[[Interval, Conflicts], Decision]


class StatefulRule(ABC):
    """A rule that remembers. It may read `held`, but only the referee changes it."""

    def __init__(self, held: Held, coins: Coins) -> None:
        self.held = held
        self.coins = coins

    @abstractmethod
    def decide(self, new: Interval, conflicts: Conflicts) -> Decision: ...

    def memory(self, instance: Instance) -> Memory:
        """What the page shows of this rule's memory. It is called once, after the rule has seen all of `instance`."""
        return Memory()

    def state(self) -> Hashable | None:
        """An optional speed-up for the lab, which merges two orders of the same arrivals if their states are equal.

        It must cover all that later decisions depend on, other than which intervals have arrived and are held.
        """
        return None

    def __call__(self, new: Interval, conflicts: Conflicts) -> Decision:
        return self.decide(new, conflicts)


class Outcome(NamedTuple):
    """One of the equally likely ways in which an algorithm's own coins can fall."""

    label: str
    # The result of the rule's one `coins.pick`, in a tuple. A rule that uses `switch_to` adds the number chosen.
    draw: Draw
    # If given, the run ends as it would if only the intervals with these ids arrived.
    members: Sequence[int] | None = None


class Told(NamedTuple):
    # A word for what is told, such as "lengths".
    subject: str
    facts: tuple[Exact, ...]
    sentence: str


@dataclass(frozen=True, kw_only=True, repr=False)
class Algorithm(ABC):
    name: str
    title: str
    summary: str
    # The pseudocode. A line at which the rule can decide is a `Line`; the others are plain text.
    lines: tuple[Line | str, ...]
    guarantee: Guarantee
    randomized: bool = False
    # An optional speed-up: True if no decision depends on the unit of length or of weight. The rule may then be
    # given the instance scaled to integers, which compare faster than fractions.
    scale_free: bool = False
    # What it was told before the first arrival, if anything. informed.py sets this.
    told: "Told | None" = None

    @property
    @abstractmethod
    def memoryless(self) -> bool:
        """Whether a decision depends only on the arrival, the held intervals and a fresh coin."""

    @abstractmethod
    def start(self, held: Held, coins: Coins) -> Rule:
        """The rule for one new run."""

    @property
    def draws_itself(self) -> bool:
        """Whether it has randomness besides the referee's tosses, which can be followed one by one."""
        return self.randomized and not self.memoryless

    def for_instance(self, instance: Instance) -> "Algorithm":
        """The algorithm, once it has been told whatever it must know about an instance beforehand."""
        return self

    def suppose(self, new: Interval, held: Held) -> Decision:
        """What a memoryless algorithm would do with `new` while it holds `held`. Its `take` is the paper's F(I, S)."""
        return self.start(held, Coins())(new, held.conflicts(new))

    def listed_outcomes(self, instance: Instance) -> list[Outcome] | None:
        """Every way in which the rule's own coins can fall, if it lists them."""
        return None

    @property
    def memory_verdict(self) -> str:
        """For a user's rule, whether it counts as memoryless, and why."""
        return ""

    def warnings(self) -> tuple[str, ...]:
        """For a user's rule, what has been noticed about it so far."""
        return ()

    @property
    def pseudocode(self) -> tuple[str, ...]:
        return tuple(line.text if isinstance(line, Line) else line for line in self.lines)

    def line_number(self, decision: Decision) -> int:
        """The place in `pseudocode` of the line that made a decision, or −1."""
        return self._named_lines[decision.line][0] if decision.line in self._named_lines else -1

    def reason(self, decision: Decision, situation: Situation) -> str:
        """Why the decision was made, if its line says."""
        return self._named_lines[decision.line][1].explain(situation) if decision.line in self._named_lines else ""

    @cached_property
    def _named_lines(self) -> dict[str, tuple[int, Line]]:
        return {line.name: (number, line) for number, line in enumerate(self.lines) if isinstance(line, Line)}

    def __repr__(self) -> str:
        return f"<Algorithm {self.name}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class MemorylessAlgorithm(Algorithm):
    """An algorithm whose rule is a function. It must not use an interval's `id`, which counts the arrivals."""

    rule: Rule

    def __post_init__(self) -> None:
        function = self.rule.func if isinstance(self.rule, partial) else self.rule
        # An object or a closure could carry state from one decision to the next.
        if not isfunction(function) or function.__closure__:
            raise TypeError(
                f"the rule of {self.name} must be a top-level function, or a partial of one; "
                "for a rule that remembers, use StatefulAlgorithm"
            )

    @property
    def memoryless(self) -> bool:
        return True

    def start(self, held: Held, coins: Coins) -> Rule:
        return self.rule


@dataclass(frozen=True, kw_only=True, repr=False)
class StatefulAlgorithm(Algorithm):
    """An algorithm whose rule is a class. To draw from its `coins`, it must be declared `randomized`."""

    rule: Callable[[Held, Coins], StatefulRule]
    # If the rule's only randomness is one `pick`, listing its outcomes makes E[ALG] exact. Otherwise it is sampled.
    outcomes: Callable[[Instance], Iterable[Outcome]] | None = None
    # True if its only randomness is answering with a probability. That makes E[ALG] exact while the tosses are few.
    referee_tosses: bool = False

    @property
    def memoryless(self) -> bool:
        return False

    @property
    def draws_itself(self) -> bool:
        return self.randomized and not self.referee_tosses

    def start(self, held: Held, coins: Coins) -> Rule:
        return self.rule(held, coins if self.draws_itself else NoCoins())

    def listed_outcomes(self, instance: Instance) -> list[Outcome] | None:
        return list(self.outcomes(instance)) if self.outcomes else None
