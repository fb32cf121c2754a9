"""Marking one student's submission against their sheet."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from aois_core.algorithms import find_algorithm
from aois_core.engine.referee import run
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, BusyError, quote
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact
from aois_core.teaching.homework.answers import UNNAMED, split_parts
from aois_core.teaching.homework.assignment import Question, Sheet
from aois_core.teaching.homework.check import Marks, check_parts
from aois_core.teaching.homework.construct import Challenge, judge
from aois_core.teaching.homework.implement import compare
from aois_core.teaching.homework.reading.ambiguity import shortened
from aois_core.teaching.homework.reading.constructions import read_construction, show_construction, why_uncertain
from aois_core.teaching.homework.reading.keys import KEYS
from aois_core.teaching.homework.reading.programs import script_in
from aois_core.teaching.homework.reading.sections import STUDENT, split_questions, with_headings
from aois_core.teaching.homework.verdict import Verdict, correct, for_a_person, invalid, unreadable, wrong

_UNANSWERED = invalid("there is no answer")

# Many students hand in the same function.
_compare = lru_cache(maxsize=256)(lambda algorithm, text: compare(find_algorithm(algorithm), text))


class Marked(NamedTuple):
    question: Question
    marks: Marks
    # The instance that the verdicts are about, if there is one.
    instance: Instance | None
    # The beginnings of lines that belong to no part.
    unused: tuple[str, ...] = ()
    # The text that was marked.
    answer: str = ""
    # The run that the verdicts are about. It can be explained and drawn without a sandbox.
    trace: Trace | None = None

    @property
    def points(self) -> Exact:
        return self.question.points * self.marks.score

    @property
    def is_unread(self) -> bool:
        return any(verdict.status == "invalid" and verdict is not _UNANSWERED for verdict in self.marks.parts.values())


class Note(NamedTuple):
    """Something in a submission that an instructor should look at."""

    text: str
    # If so, the student's feedback shows it under its question, and not among the notes.
    repeats_a_verdict: bool = False


@dataclass(frozen=True)
class Graded:
    student: str
    questions: tuple[Marked, ...]
    notes: tuple[Note, ...] = ()
    # Whether a file that was handed in could not be read.
    has_unread_file: bool = False

    @property
    def problems(self) -> tuple[str, ...]:
        return tuple(note.text for note in self.notes)

    @property
    def status(self) -> Literal["incomplete", "unread", "complete"]:
        """ "incomplete" if a person must mark something; else "unread" if an answer or a file could not be read."""
        if self.waiting:
            return "incomplete"
        return "unread" if self.has_unread_file or any(each.is_unread for each in self.questions) else "complete"

    @property
    def points(self) -> Exact:
        return sum(marked.points for marked in self.questions)

    @property
    def waiting(self) -> list[int]:
        """The numbers of the questions that a person has to mark."""
        return [number for number, marked in enumerate(self.questions, 1) if marked.marks.needs_person]

    @property
    def settled_points(self) -> Exact:
        return sum(marked.points for marked in self.questions if not marked.marks.needs_person)

    @property
    def possible(self) -> Exact:
        return sum(marked.question.points for marked in self.questions)


def stated_student(text: str) -> str:
    return next((found[1].strip()[:200] for line in text.split("\n") if (found := STUDENT.fullmatch(line))), "")


def grade(sheet: Sheet, text: str, program: str = "") -> Graded:
    """Mark a submission. `program` is a Python file handed in with `text`.

    It is used for the first Implement question whose answer in `text` has no function.
    """
    programs = [number for number, question in enumerate(sheet.questions, 1) if question.kind == "implement"]
    sections = split_questions(with_headings(text, len(sheet.questions)), programs)
    marked, headed = [], set(sections)
    for number, question in enumerate(sheet.questions, 1):
        answer = sections.pop(number, "")
        if question.kind == "implement" and program and "def " not in answer:
            answer, program = program, ""
        marked.append(mark(question, answer))
    # If some text was not understood, a question without a heading may have been answered under one that was not
    # recognised. The verdict then says that, and not that there is no answer.
    if any(not is_blank(rest) for rest in sections.values()) or any(each.unused or each.is_unread for each in marked):
        marked = [
            each if number in headed else _with_heading_missing(each, number) for number, each in enumerate(marked, 1)
        ]
    notes = [Note(f"there is no question {number}") for number in sections]
    for number, each in enumerate(marked, 1):
        for part, verdict in each.marks.parts.items():
            if verdict.status == "invalid":
                place = f"question {number}, {part}" if len(each.marks.parts) > 1 else f"question {number}"
                message = "needs a person. " * verdict.needs_person + verdict.message
                notes.append(Note(f"{place}: {message}", repeats_a_verdict=True))
        notes += [Note(f"in question {number}, {quote(line)} was not used") for line in each.unused[:3]]
    return Graded(sheet.student, tuple(marked), tuple(notes))


def _with_heading_missing(marked: Marked, number: int) -> Marked:
    verdict = invalid(f"no heading 'Question {number}' was found, and some text was not understood")
    parts = {part: verdict if each is _UNANSWERED else each for part, each in marked.marks.parts.items()}
    return marked._replace(marks=Marks(parts))


def ungraded(sheet: Sheet) -> Graded:
    """No points, for a submission that is missing or cannot be read."""
    return replace(grade(sheet, ""), notes=())


def mark(question: Question, answer: str) -> Marked:
    parts = question.ask or (question.kind,)
    verdicts, instance = dict.fromkeys(parts, _UNANSWERED), question.instance
    unused: tuple[str, ...] = ()
    try:
        if is_blank(answer):
            return Marked(question, Marks(verdicts), instance, answer=answer)
        if instance is not None:
            given, unused = answers_to(question, answer)
            if unused:
                cause = "no answer has this part's name, and some text was not used; begin each as in 'ratio:'"
                verdicts = dict.fromkeys(parts, invalid(cause) if given else for_a_person(cause))
            if given:
                verdicts |= check_parts(run(instance, question.algorithm), given).parts
        elif question.challenge:
            instance = construction_for(question, answer)
            verdict = _judged(question.challenge, instance, _without_prompt(question, answer))
            verdicts = {question.kind: replace(verdict, read_as=shortened(show_construction(instance)))}
        else:
            verdict, instance = _compare(question.algorithm, script_in(answer))
            verdicts = {question.kind: verdict}
    except BusyError:
        raise
    except AoisError as error:
        verdicts = dict.fromkeys(parts, unreadable(error))
    trace = None if instance is None else run(instance, question.algorithm)
    return Marked(question, Marks({part: verdicts[part] for part in parts}), instance, unused, answer, trace)


def _judged(challenge: Challenge, instance: Instance, text: str) -> Verdict:
    """An instance that misses the challenge is marked wrong only if it was certainly read as the student meant it."""
    met, message = judge(challenge, instance)
    if met is not False:
        return correct(message) if met else for_a_person(message)
    doubt = why_uncertain(text, instance, challenge.weighted)
    if not doubt and re.search(r"\d ?\]", text) and judge(challenge, Instance(instance, closed=True)).met:
        doubt = "it succeeds if its intervals are closed"
    return for_a_person(f"{message} But {doubt}") if doubt else wrong(message)


def is_blank(answer: str) -> bool:
    return all(line.lstrip()[:1] in ("", "#") for line in answer.split("\n"))


def answers_to(question: Question, answer: str) -> tuple[dict[str, list[str]], tuple[str, ...]]:
    """The parts of a trace question that are answered, and what belongs to no part."""
    given = split_parts(_without_prompt(question, answer), keep_unnamed=True)
    given = {part: texts for part, texts in given.items() if any(texts)}
    if len(question.ask) == 1 and UNNAMED in given and question.ask[0] not in given:
        given[question.ask[0]] = given.pop(UNNAMED)
    unused = tuple(f"{key}: {texts[0]}".removeprefix(": ") for key, texts in given.items() if key not in KEYS.values())
    return {part: texts for part, texts in given.items() if part in KEYS.values() and part != "student"}, unused


def construction_for(question: Question, answer: str) -> Instance:
    return read_construction(_without_prompt(question, answer))


def _without_prompt(question: Question, answer: str) -> str:
    """A student may repeat the prompt, or only its challenge."""
    return answer.replace(question.prompt, "").replace(str(question.challenge or question.prompt), "")
