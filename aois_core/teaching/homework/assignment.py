"""An assignment's file, and the sheet of questions that it gives each student."""

import hashlib
import json
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from aois_core import limits
from aois_core.documents.fields import FieldError, Fields, parse_toml
from aois_core.errors import AoisError, BusyError
from aois_core.teaching.homework.dealing import dealt, tried_out
from aois_core.teaching.homework.given_rule import cause_of
from aois_core.teaching.homework.question import Kind, Question
from aois_core.teaching.homework.question_format import VERSION, needs_version_2, question_to_json, read_question

__all__ = [
    "SHEET_LINK",
    "VERSION",
    "Assignment",
    "Kind",
    "Question",
    "Sheet",
    "naming_question",
    "read_assignment",
    "sheet_from_json",
    "sheet_to_json",
    "student_key",
]

# The letter that a sheet's link begins with.
SHEET_LINK = "h"


@dataclass(frozen=True)
class Sheet:
    """One student's questions. Its JSON holds no answers, and no seed from which another sheet could be made."""

    title: str
    student: str
    questions: tuple[Question, ...]
    # Whether the page tells the student what is right before they hand it in.
    self_check: bool = True
    # That of the file which it was read from.
    version: int = field(default=1, compare=False)


@dataclass(frozen=True)
class Assignment:
    template: Sheet
    seed: str
    version: int = 1

    def sheet_for(self, student: str) -> Sheet:
        def variant(number: int, question: Question) -> Question:
            digest = hashlib.sha256(f"{self.seed}\n{student_key(student)}\n{number}".encode()).digest()
            with naming_question(number):
                return dealt(question, digest, self.version)

        questions = tuple(variant(*numbered) for numbered in enumerate(self.template.questions, 1))
        return replace(self.template, student=student.strip(), questions=questions)


def student_key(student: str) -> str:
    """A student's id for comparing: ids that differ only in case or surrounding space get the same key."""
    return unicodedata.normalize("NFC", student.strip()).casefold()


@contextmanager
def naming_question(number: int, fields: Fields | None = None) -> Iterator[None]:
    """Make an error say which question it is about. One about `fields` says so already."""
    try:
        yield
    except AoisError as error:
        if isinstance(error, BusyError) or (isinstance(error, FieldError) and error.fields is fields):
            raise
        raise AoisError(f"question {number}: {cause_of(error)}") from None


def read_assignment(text: str) -> Assignment:
    fields = parse_toml(text, "the assignment").only("format", "version", "title", "seed", "self_check", "questions")
    version = _version(fields, "aois-assignment")
    seed = str(fields.whole("seed")) if type(fields.data.get("seed")) is int else fields.text("seed")
    return Assignment(_sheet(fields, version, is_dealt=False), seed, version)


def sheet_to_json(sheet: Sheet) -> dict[str, Any]:
    """It is of version 1 if that will do, so that an older server can open it."""
    questions = list(map(question_to_json, sheet.questions))
    is_newer = any(map(needs_version_2, questions)) or (sheet.version > 1 and _look_alike(questions))
    return {
        "format": "aois-sheet",
        "version": 2 if is_newer else 1,
        "title": sheet.title,
        "student": sheet.student,
        "self_check": sheet.self_check,
        "questions": questions,
    }


def _look_alike(questions: list[dict[str, Any]]) -> bool:
    """Whether two would share their answers in the browser, which knows a version 1 question by these keys alone."""
    keys = ("kind", "algorithm", "intervals", "closed", "k", "ratio")
    return len({json.dumps([question.get(key) for key in keys]) for question in questions}) < len(questions)


def sheet_from_json(data: object) -> Sheet:
    fields = Fields(data, "the sheet")
    sheet = _sheet(fields, _version(fields, "aois-sheet"), is_dealt=True)
    if any(question.kind == "trace" and question.instance is None for question in sheet.questions):
        raise AoisError("the sheet has a question without intervals")
    return sheet


def _version(fields: Fields, kind: str) -> int:
    version = 1 if fields.data.get("version") == 1 else VERSION
    fields.check_version(kind, version)
    return version


def _sheet(fields: Fields, version: int, *, is_dealt: bool) -> Sheet:
    listed = fields.objects("questions", "question")
    if not 1 <= len(listed) <= limits.QUESTIONS:
        raise fields.problem("questions", f"from 1 to {limits.QUESTIONS} questions")
    questions = []
    for number, each in enumerate(listed, 1):
        with naming_question(number, each):
            question = read_question(each, version, dealt=is_dealt)
            questions.append(question if is_dealt else tried_out(question))
    title, student = fields.text("title"), fields.text("student", "")
    return Sheet(title, student, tuple(questions), fields.flag("self_check", True), version)
