"""An assignment's file, and the sheet of questions that it gives each student."""

import hashlib
import unicodedata
from dataclasses import dataclass, replace
from typing import Any, Literal

from aois_core import limits
from aois_core.algorithms import DEFAULT_ALGORITHM, find_algorithm
from aois_core.documents.fields import FieldError, Fields, parse_toml
from aois_core.errors import AoisError, quote
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact, show
from aois_core.readers.source import read_instance
from aois_core.teaching.homework.construct import Challenge
from aois_core.teaching.homework.decisions import require_predictable
from aois_core.teaching.homework.generator import DIFFICULTIES, Difficulty, generate
from aois_core.teaching.homework.implement import require_implementable
from aois_core.teaching.homework.reading.keys import PARTS

VERSION = 1
# The letter that a sheet's link begins with.
SHEET_LINK = "h"
Kind = Literal["trace", "construct", "implement"]

_KINDS: tuple[Kind, ...] = ("trace", "construct", "implement")
_WEIGHTS_ALLOWED = "Weights are allowed: write [start, end) w=weight. An interval without one weighs 1."
_KEYS = {
    "trace": ("difficulty", "intervals", "closed", "ask"),
    "construct": ("k", "ratio", "weighted"),
    "implement": (),
}


@dataclass(frozen=True)
class Question:
    kind: Kind
    algorithm: str
    points: Exact
    # For a trace question: the parts to answer, and the instance. If there is no instance, one of the given difficulty
    # is generated for each student.
    ask: tuple[str, ...] = ()
    instance: Instance | None = None
    difficulty: Difficulty = "medium"
    challenge: Challenge | None = None

    @property
    def varies(self) -> bool:
        """Whether this question of an assignment's template differs from student to student."""
        return self.kind == "trace" and self.instance is None

    @property
    def prompt(self) -> str:
        algorithm = find_algorithm(self.algorithm)
        if self.challenge:
            return str(self.challenge) + f" {_WEIGHTS_ALLOWED}" * self.challenge.weighted
        if self.kind == "implement":
            return f"Write decide(new, conflicts, held) so that it behaves as {algorithm.title} does."
        kind = "closed" if self.instance and self.instance.closed else "half-open"
        return f"Run {algorithm.title} on these {kind} intervals, in the order of their numbers."


@dataclass(frozen=True)
class Sheet:
    """One student's questions. It holds no answers, and no seed from which another student's sheet could be made."""

    title: str
    student: str
    questions: tuple[Question, ...]
    # Whether the page tells the student what is right before they hand it in.
    self_check: bool = True


@dataclass(frozen=True)
class Assignment:
    template: Sheet
    seed: str
    version: int = 1

    def sheet_for(self, student: str) -> Sheet:
        def variant(number: int, question: Question) -> Question:
            if not question.varies:
                return question
            digest = hashlib.sha256(f"{self.seed}\n{student_key(student)}\n{number}".encode()).digest()
            return replace(question, instance=generate(int.from_bytes(digest[:4], "big"), question.difficulty))

        questions = tuple(variant(*numbered) for numbered in enumerate(self.template.questions, 1))
        return replace(self.template, student=student.strip(), questions=questions)


def student_key(student: str) -> str:
    """A student's id for comparing: ids that differ only in case or surrounding space get the same key."""
    return unicodedata.normalize("NFC", student.strip()).casefold()


def read_assignment(text: str) -> Assignment:
    fields = parse_toml(text, "the assignment").only("format", "version", "title", "seed", "self_check", "questions")
    fields.check_version("aois-assignment", VERSION)
    seed = str(fields.whole("seed")) if type(fields.data.get("seed")) is int else fields.text("seed")
    return Assignment(_sheet(fields), seed)


def question_to_json(question: Question) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": question.kind, "algorithm": question.algorithm, "points": str(question.points)}
    if (instance := question.instance) is not None:
        rows = [[show(i.start), show(i.end), show(i.weight), i.label] for i in instance]
        data |= {"closed": instance.closed, "intervals": rows} | ({"ask": list(question.ask)} if question.ask else {})
    if challenge := question.challenge:
        data |= {"k": challenge.k, "ratio": str(challenge.ratio), "weighted": challenge.weighted}
    return data


def sheet_to_json(sheet: Sheet) -> dict[str, Any]:
    return {
        "format": "aois-sheet",
        "version": VERSION,
        "title": sheet.title,
        "student": sheet.student,
        "self_check": sheet.self_check,
        "questions": list(map(question_to_json, sheet.questions)),
    }


def sheet_from_json(data: object) -> Sheet:
    fields = Fields(data, "the sheet")
    fields.check_version("aois-sheet", VERSION)
    sheet = _sheet(fields)
    if any(question.kind == "trace" and question.instance is None for question in sheet.questions):
        raise AoisError("the sheet has a question without intervals")
    return sheet


def read_question(fields: Fields) -> Question:
    kind = fields.choice("kind", _KINDS, "trace")
    fields.only("kind", "algorithm", "points", *_KEYS[kind])
    algorithm = find_algorithm(fields.text("algorithm", DEFAULT_ALGORITHM))
    question = Question(kind, algorithm.name, fields.number("points", 1))
    if not 0 <= question.points <= 10_000:
        raise fields.problem("points", "from 0 to 10,000")
    if kind == "implement":
        require_implementable(algorithm)
        return question
    if kind == "construct":
        k, ratio = fields.whole("k", least=1, most=limits.CONSTRUCT_INTERVALS), fields.number("ratio")
        return replace(question, challenge=Challenge(algorithm.name, k, ratio, fields.flag("weighted", False)))
    require_predictable(algorithm)
    possible = [part for part in PARTS if part != "charges" or algorithm.name == DEFAULT_ALGORITHM]
    ask = fields.texts("ask", possible)
    if not ask or (unknown := [part for part in ask if part not in possible]):
        raise fields.problem("ask", f"some of {', '.join(possible)}" + (f", not {quote(unknown[0])}" if ask else ""))
    closed, instance = fields.flag("closed", False), None
    if isinstance(fields.data.get("intervals"), str):
        instance = read_instance(fields.text("intervals"), limits.PAGE_INTERVALS, closed=closed)
    elif "intervals" in fields:
        instance = Instance(fields.items("intervals")[: limits.PAGE_INTERVALS + 1], closed=closed)
        if not 1 <= len(instance) <= limits.PAGE_INTERVALS:
            raise fields.problem("intervals", f"from 1 to {limits.PAGE_INTERVALS} intervals")
    elif closed:
        raise fields.problem("closed", "left out unless it has intervals of its own")
    parts = tuple(part for part in PARTS if part in ask)
    return replace(
        question, ask=parts, instance=instance, difficulty=fields.choice("difficulty", DIFFICULTIES, "medium")
    )


def _sheet(fields: Fields) -> Sheet:
    listed = fields.objects("questions", "question")
    if not 1 <= len(listed) <= limits.QUESTIONS:
        raise fields.problem("questions", f"from 1 to {limits.QUESTIONS} questions")
    questions = []
    for number, each in enumerate(listed, 1):
        try:
            questions.append(read_question(each))
        except AoisError as error:
            if isinstance(error, FieldError) and error.fields is each:
                raise  # it names the question already
            raise AoisError(f"question {number}: {error}") from None
    return Sheet(fields.text("title"), fields.text("student", ""), tuple(questions), fields.flag("self_check", True))
