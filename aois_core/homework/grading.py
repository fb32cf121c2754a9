"""Marking one student's submission against their sheet."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from textwrap import dedent
from typing import NamedTuple

from aois_core.algorithms import find_algorithm
from aois_core.errors import AoisError, BusyError
from aois_core.exact import Exact
from aois_core.homework.answers import split_parts
from aois_core.homework.assignment import Question, Sheet
from aois_core.homework.check import Marks, check_parts
from aois_core.homework.construct import judge, read_construction
from aois_core.homework.implement import compare
from aois_core.homework.verdict import correct, invalid, wrong
from aois_core.instance import Instance
from aois_core.referee import run

_HEADING = re.compile(r"[#*=\[ \t]*(?:question|problem|q) ?(\d{1,3})[\]*=:.) \t]*", re.IGNORECASE)
_STUDENT = re.compile(r"[# \t]*student(?: id)?[ \t]*[:=](.*)", re.IGNORECASE)
_UNANSWERED = invalid("there is no answer")

# Many students hand in the same function.
_compare = lru_cache(maxsize=256)(lambda algorithm, text: compare(find_algorithm(algorithm), text))


class Marked(NamedTuple):
    question: Question
    marks: Marks
    # The instance that the verdicts are about, if there is one.
    instance: Instance | None

    @property
    def points(self) -> Exact:
        return self.question.points * self.marks.score


@dataclass(frozen=True)
class Graded:
    student: str
    questions: tuple[Marked, ...]
    # What an instructor should look at.
    problems: tuple[str, ...] = ()

    @property
    def points(self) -> Exact:
        return sum(marked.points for marked in self.questions)

    @property
    def possible(self) -> Exact:
        return sum(marked.question.points for marked in self.questions)


def stated_student(text: str) -> str:
    return next((found[1].strip()[:200] for line in text.split("\n") if (found := _STUDENT.fullmatch(line))), "")


def grade(sheet: Sheet, text: str, program: str = "") -> Graded:
    """`program` is a Python file that came with it, which answers an Implement question that the text leaves."""
    sections: dict[int, list[str]] = {}
    current = 1
    for line in text.split("\n"):
        if heading := _HEADING.fullmatch(line):
            current = int(heading[1])
            if current == 1 and 1 in sections:
                sections[1] = [kept for kept in sections[1] if re.match(r"\s*\w+\s*:", kept)]  # drop a title
        elif not _STUDENT.fullmatch(line):
            sections.setdefault(current, []).append(line)
    marked = []
    for number, question in enumerate(sheet.questions, 1):
        answer = "\n".join(sections.pop(number, []))
        if question.kind == "implement" and program and "def " not in answer:
            answer, program = program, ""
        marked.append(mark(question, answer))
    problems = [f"there is no question {number}" for number in sections]
    problems += [
        f"question {number}{f', {part}' if len(each.marks.parts) > 1 else ''}: {verdict.message}"
        for number, each in enumerate(marked, 1)
        for part, verdict in each.marks.parts.items()
        if verdict.status == "invalid" or "was stopped" in verdict.message
    ]
    return Graded(sheet.student, tuple(marked), tuple(problems))


def ungraded(sheet: Sheet) -> Graded:
    """No points, for a submission that is missing or cannot be read."""
    return replace(grade(sheet, ""), problems=())


def mark(question: Question, answer: str) -> Marked:
    parts = question.ask or (question.kind,)
    verdicts, instance = dict.fromkeys(parts, _UNANSWERED), question.instance
    try:
        if not re.search(r"(?m)^\s*[^#\s]", answer):
            return Marked(question, Marks(verdicts), instance)
        if instance is not None:
            found = check_parts(run(instance, question.algorithm), split_parts(answer)).parts
            verdicts = {part: found.get(part, _UNANSWERED) for part in parts}
        elif question.challenge:
            instance = read_construction(answer)
            met, message = judge(question.challenge, instance)
            verdicts = {question.kind: correct(message) if met else wrong(message)}
        else:
            verdict, instance = _compare(question.algorithm, dedent(re.sub(r"(?m)^```\w*$", "", answer)).strip("\n"))
            verdicts = {question.kind: verdict}
    except BusyError:
        raise
    except AoisError as error:
        verdicts = dict.fromkeys(parts, invalid(str(error)))
    return Marked(question, Marks(verdicts), instance)
