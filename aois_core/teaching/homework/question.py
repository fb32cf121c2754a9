"""One question: as an assignment sets it, or as it is dealt to a student."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from aois_core.algorithms import find_algorithm
from aois_core.model.instance import Instance
from aois_core.model.order import Order
from aois_core.numbers.exact import Exact
from aois_core.teaching.homework.construct import Challenge
from aois_core.teaching.homework.generator import Difficulty
from aois_core.teaching.homework.luck import Luck
from aois_core.teaching.homework.reading.numbering import Numbering
from aois_core.teaching.homework.wording import (
    HOW_DECIDE_IS_USED,
    RULE_NOTES,
    TAKE_IS_ENOUGH,
    TEXTBOOK_RULES,
    luck_sentence,
    numbering_sentence,
)

Kind = Literal["trace", "construct", "implement", "adversary", "text"]
# Their answers are Python.
PROGRAM_KINDS: tuple[Kind, ...] = ("implement", "adversary")

_WEIGHTS_ALLOWED = "Weights are allowed: write [start, end) w=weight. An interval without one weighs 1."


class ShownRule(NamedTuple):
    title: str
    lines: tuple[str, ...]
    note: str


@dataclass(frozen=True)
class Question:
    kind: Kind
    # A built-in's name. It is "custom" if there is a `rule`, and empty in a text or adversary question.
    algorithm: str
    points: Exact
    # For a trace question: the parts to answer, and the instance in arrival order. If there is no instance, one of the
    # given difficulty is generated for each student.
    ask: tuple[str, ...] = ()
    instance: Instance | None = None
    difficulty: Difficulty = "medium"
    challenge: Challenge | None = None
    # The instructor's own words, and the source of their own `decide`.
    own_prompt: str = ""
    rule: str = ""
    # For a trace question: the order that its intervals are put in, and how its coins fall.
    order: Order = "given"
    luck: Luck = field(default_factory=Luck)
    # What remains to be dealt to each student: generated weights, the coins, and one of several challenges.
    weighted: bool = False
    needs_luck: bool = False
    targets: tuple[Challenge, ...] = ()
    # For the key to a text question. It is never written to a sheet or a link.
    model_answer: str = field(default="", repr=False, compare=False)

    @property
    def varies(self) -> bool:
        """Whether this question of an assignment's template differs from student to student."""
        if self.kind == "trace":
            return self.instance is None or self.order == "random" or self.needs_luck
        return len(set(self.targets)) > 1

    @property
    def prompt(self) -> str:
        """All that the student is asked."""
        return "\n".join(filter(None, (self.own_prompt, self.task)))

    @property
    def task(self) -> str:
        """What will be marked, in aois's words. It is shown beside the instructor's own."""
        if self.kind == "text":
            return ""
        if self.kind == "adversary":
            return str(self.challenge)
        if self.challenge:
            return str(self.challenge) + f" {_WEIGHTS_ALLOWED}" * self.challenge.weighted
        title = "the given rule" if self.rule else find_algorithm(self.algorithm).title
        if self.kind == "implement":
            return f"Write decide(new, conflicts, held) so that it behaves as {title} does."
        kind = "closed" if self.instance and self.instance.closed else "half-open"
        is_listed = self.instance is not None and Numbering(self.instance).is_own
        sentences = (
            f"Run {title} on these {kind} intervals, in the order {'listed' if is_listed else 'of their numbers'}.",
            numbering_sentence(self.order, "listed" if is_listed else "numbered"),
            luck_sentence(self.algorithm, self.luck),
            TAKE_IS_ENOUGH if self.luck.outcome and "decisions" in self.ask else "",
        )
        return " ".join(filter(None, sentences))

    @property
    def shown_rule(self) -> ShownRule | None:
        """The rule to trace or defeat. One that is to be implemented is not shown, since it is the answer."""
        if self.kind not in ("trace", "construct"):
            return None
        if self.rule:
            note = HOW_DECIDE_IS_USED + " ALG is then its expectation." * (self.kind == "construct")
            return ShownRule("The given rule", tuple(self.rule.strip("\r\n").splitlines()), note)
        algorithm = find_algorithm(self.algorithm)
        if self.challenge and self.challenge.is_textbook:
            title = TEXTBOOK_RULES[self.challenge.order].capitalize()
            note = "Your intervals are put in the order in which the rule looks at them, and then arrive one by one."
            return ShownRule(title, algorithm.pseudocode, note)
        return ShownRule(algorithm.title, algorithm.pseudocode, RULE_NOTES.get(algorithm.name, ""))
