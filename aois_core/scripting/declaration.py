"""A script's `memoryless = True` or `False`, and the checks that a rule so declared really has no memory."""

import ast
from collections.abc import Iterator
from itertools import count

from aois_core.algorithms.interface import Decision
from aois_core.errors import AoisError, RuleError
from aois_core.model.coins import noise
from aois_core.model.fee import Fee
from aois_core.model.held import Held
from aois_core.model.interval import Interval
from aois_core.scripting.respondent import Incalculable, Question, Respondent
from aois_core.scripting.time_limit import OutOfTime

SPOT_CHECKS = 120
_MOST_RECORDED = 20_000
_LONGEST_KEY = 32
# The first questions are all repeated in a new sandbox. After that only some are, since one costs twenty questions.
_FIRST_FRESH, _QUESTIONS_PER_FRESH = 50, 20


def declared_memoryless(tree: ast.Module) -> bool | None:
    """The value of a top-level `memoryless = True` or `False`."""
    declared = None
    for statement in tree.body:
        match statement:
            case ast.Assign([ast.Name("memoryless")], value) | ast.AnnAssign(ast.Name("memoryless"), value=value):
                declared = value.value if isinstance(value, ast.Constant) and isinstance(value.value, bool) else None
    return declared


def spot_check(respondent: Respondent, fee: Fee) -> str | None:
    """Ask the same questions in different orders. Return the evidence that the rule has memory, or None."""
    questions = [question._replace(fee=fee) for question in _questions()]
    answers: dict[object, object] = {}
    for order in (questions * 2, questions[::-1], *([question] for question in questions[:: SPOT_CHECKS // 6])):
        respondent.restart()
        if respondent.drew_at_start:
            return "it draws a random number at the start, and can remember that"
        for question in order:
            try:
                take = respondent.ask(question).take
            except RuleError as error:
                if isinstance(error.original, Incalculable):
                    return "the chance of its random draws cannot be worked out; return the probability instead"
                if isinstance(error.original, OutOfTime):
                    raise
                continue  # the rule may be meant for other inputs
            if answers.setdefault(question.key, take) != take:
                return f"it gave two different answers on {question}"
    return None


class Audit:
    """Stops a rule that is declared memoryless if it ever gives two answers to one question."""

    def __init__(self, respondent: Respondent, fresh: Respondent) -> None:
        self._respondent, self._fresh = respondent, fresh
        self._answers: dict[object, object] = {}
        self._questions: list[Question] = []
        self._asked = count(1)

    def record(self, question: Question, decision: Decision) -> Decision:
        if len(question.held) + len(question.conflicts) > _LONGEST_KEY:
            return decision
        key = question.key
        if key not in self._answers and len(self._answers) < _MOST_RECORDED:
            self._answers[key] = decision.take
            self._questions.append(question)
        if self._answers.get(key, decision.take) != decision.take:
            cause = f"it declares memoryless = True, but gave two different answers on {question}; drop that line"
            raise RuleError(AoisError(cause))
        return decision

    def ask(self, question: Question) -> Decision:
        """Ask a question that is part of no run.

        To reveal any memory, this asks it twice, repeats an earlier question, and often asks a new sandbox too.
        """
        number, decision = next(self._asked), self.record(question, self._respondent.ask(question))
        earlier = [self._questions[noise(0, number) % len(self._questions)]] if self._questions else []
        for again in (question, *earlier):
            self.record(again, self._respondent.ask(again))
        if number <= _FIRST_FRESH or number % _QUESTIONS_PER_FRESH == 0:
            self.record(question, self._fresh.ask(question))
            self._fresh.close()
        return decision


def _questions() -> Iterator[Question]:
    """The spot checks: arrivals of many lengths and weights, with held sets of many sizes."""
    held = Held(closed=False)
    for number in range(SPOT_CHECKS):
        held = held if number % 12 else Held(closed=False)
        draw, reach = noise(1, number), (12, 40, 300)[number // 12 % 3]
        start = draw % reach
        new = Interval(0, start, start + 1 + (draw >> 16) % (reach // 3), (1, 1 + (draw >> 32) % reach)[number // 60])
        conflicts = list(held.conflicts(new))
        yield Question(new, conflicts, list(held))
        if not conflicts:
            held.add(new)
