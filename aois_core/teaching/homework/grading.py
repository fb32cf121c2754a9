"""Marking one student's submission against their sheet."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Literal, NamedTuple

from aois_core.algorithms import find_algorithm
from aois_core.algorithms.interface import Algorithm
from aois_core.engine.referee import run
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, BusyError, RuleError, quote
from aois_core.model.instance import Instance
from aois_core.model.order import in_order
from aois_core.numbers.exact import Exact
from aois_core.teaching.homework.accounting import Found, doubts
from aois_core.teaching.homework.answers import UNNAMED, split_parts
from aois_core.teaching.homework.assignment import Question, Sheet
from aois_core.teaching.homework.check import Marks, check_parts
from aois_core.teaching.homework.construct import Challenge, judge_with
from aois_core.teaching.homework.division import Division, divide
from aois_core.teaching.homework.forcing import Forcing, judge_script
from aois_core.teaching.homework.given_rule import cause_of, opened
from aois_core.teaching.homework.implement import compare
from aois_core.teaching.homework.luck import run_with
from aois_core.teaching.homework.reading.ambiguity import shortened
from aois_core.teaching.homework.reading.constructions import read_construction, show_construction, why_uncertain
from aois_core.teaching.homework.reading.keys import KEYS
from aois_core.teaching.homework.reading.parts import read_part
from aois_core.teaching.homework.reading.programs import has_several_scripts, script_in
from aois_core.teaching.homework.reading.prose import prose_in
from aois_core.teaching.homework.reading.sections import STUDENT
from aois_core.teaching.homework.reading.tokens import Names
from aois_core.teaching.homework.verdict import Verdict, correct, for_a_person, invalid, unreadable, wrong

_UNANSWERED = invalid("there is no answer")
_FREE_TEXT = for_a_person("this is a written answer")

# Many students hand in the same function.
_compare = lru_cache(maxsize=1024)(lambda algorithm, text: compare(find_algorithm(algorithm), text))
_judge_script = lru_cache(maxsize=256)(judge_script)


class Marked(NamedTuple):
    question: Question
    marks: Marks
    # The instance that the verdicts are about, if there is one.
    instance: Instance | None
    # The beginnings of lines that belong to no part.
    unused: tuple[str, ...] = ()
    # The text that was marked.
    answer: str = ""
    # The run that the verdicts are about, if an answer was checked against one. Drawing it needs no sandbox.
    trace: Trace | None = None
    # Why the whole answer may not have been found. Then only what is right stands.
    doubt: str = ""

    @property
    def points(self) -> Exact:
        return self.question.points * self.outcome.score

    @property
    def needs_person(self) -> bool:
        return self.outcome.needs_person

    @property
    def unanswered(self) -> list[str]:
        return [part for part, verdict in self.marks.parts.items() if verdict is _UNANSWERED]

    @property
    def outcome(self) -> Marks:
        """The marks as they count. A part loses its points only if it was read and is wrong, or is certainly absent."""

        def counted(verdict: Verdict) -> Verdict:
            if verdict.status == "invalid" and verdict is not _UNANSWERED:
                return replace(verdict, needs_person=True)
            return for_a_person(self.doubt) if self.doubt and verdict.status != "correct" else verdict

        return Marks({part: counted(verdict) for part, verdict in self.marks.parts.items()})


class Note(NamedTuple):
    """Something in a submission that an instructor should look at."""

    text: str
    # If so, the student's feedback shows it under its question, and not among the notes.
    repeats_a_verdict: bool = False


@dataclass(frozen=True)
class Graded:
    student: str
    questions: tuple[Marked, ...]
    # What concerns no one question.
    remarks: tuple[str, ...] = ()

    @property
    def notes(self) -> tuple[Note, ...]:
        about_questions = (note for pair in enumerate(self.questions, 1) for note in _notes_on(*pair))
        return (*map(Note, self.remarks), *about_questions)

    @property
    def problems(self) -> tuple[str, ...]:
        return tuple(note.text for note in self.notes)

    @property
    def status(self) -> Literal["incomplete", "complete"]:
        return "incomplete" if self.waiting else "complete"

    @property
    def points(self) -> Exact:
        return sum(marked.points for marked in self.questions)

    @property
    def waiting(self) -> list[int]:
        """The numbers of the questions that a person has to mark."""
        return [number for number, marked in enumerate(self.questions, 1) if marked.needs_person]

    @property
    def settled_points(self) -> Exact:
        return sum(marked.points for marked in self.questions if not marked.needs_person)

    @property
    def possible(self) -> Exact:
        return sum(marked.question.points for marked in self.questions)


def stated_student(text: str) -> str:
    return next((found[1].strip()[:200] for line in text.split("\n") if (found := STUDENT.fullmatch(line))), "")


def grade(sheet: Sheet, submission: str | Division) -> Graded:
    division = divide(submission, sheet.questions) if isinstance(submission, str) else submission
    marked = [mark(question, division.answers.get(number, "")) for number, question in enumerate(sheet.questions, 1)]
    found = [
        Found(each.question, each.outcome, each.unanswered, partial(_reading_of, each.question)) for each in marked
    ]
    questions = (each._replace(doubt=doubt) for each, doubt in zip(marked, doubts(found, division), strict=True))
    remarks = (f"there is no question {number}" for number in division.surplus)
    return Graded(sheet.student, tuple(questions), tuple(remarks))


def _notes_on(number: int, marked: Marked) -> Iterator[Note]:
    verdicts = {part: each for part, each in marked.outcome.parts.items() if each.status == "invalid"}
    is_one_cause = len(verdicts) == len(marked.marks.parts) and len({each.message for each in verdicts.values()}) == 1
    for part, verdict in list(verdicts.items())[: 1 if is_one_cause else None]:
        place = f"question {number}" if is_one_cause else f"question {number}, {part}"
        message = f"needs a person. {verdict.message}" if verdict.needs_person else verdict.message
        yield Note(f"{place}: {message}", repeats_a_verdict=True)
    yield from (Note(f"in question {number}, {quote(line)} was not used") for line in marked.unused[:3])


def _reading_of(question: Question, answer: str) -> object:
    """What an answer to a trace or a construction says, apart from how it is put. None if it cannot be read."""
    try:
        if question.instance is None:
            return show_construction(construction_for(question, answer))
        given, names = answers_to(question, answer)[0], Names(question.instance)
        return {part: read_part(part, given[part], names).value for part in question.ask if part in given}
    except AoisError:
        return None


def mark(question: Question, answer: str) -> Marked:
    if question.kind == "text":
        prose = prose_in(answer)
        return Marked(question, Marks({"text": _FREE_TEXT if prose else _UNANSWERED}), None, answer=prose)
    parts = question.ask or (question.kind,)
    marked = Marked(question, Marks(dict.fromkeys(parts, _UNANSWERED)), question.instance, answer=answer)
    if is_blank(answer):
        return marked
    try:
        if question.kind == "implement":
            return _mark_program(marked)
        if isinstance(question.challenge, Forcing):
            return _mark_script(marked, question.challenge)
        with opened(question.algorithm, question.rule) as algorithm:
            if question.challenge:
                return _mark_construction(marked, question.challenge, algorithm)
            return _mark_trace(marked, algorithm)
    except BusyError:
        raise
    except AoisError as error:
        # The instructor's rule may fail on one student's intervals alone. That must not cost them or stop the class.
        is_rules = bool(question.rule) and isinstance(error, RuleError)
        verdict = for_a_person(cause_of(error)) if is_rules else unreadable(error)
        return marked._replace(marks=Marks(dict.fromkeys(parts, verdict)))


def _mark_trace(marked: Marked, algorithm: Algorithm) -> Marked:
    question, verdicts = marked.question, dict(marked.marks.parts)
    assert question.instance is not None
    given, unused = answers_to(question, marked.answer)
    if unused:
        cause = "no answer has this part's name, and some text was not used; begin each as in 'ratio:'"
        verdicts = dict.fromkeys(verdicts, invalid(cause) if given else for_a_person(cause))
    trace = run_with(question.luck, question.instance, algorithm)
    if given:
        verdicts |= check_parts(trace, given, luck=question.luck).parts
    marks = Marks({part: verdicts[part] for part in marked.marks.parts})
    return marked._replace(marks=marks, unused=unused, trace=trace)


def _mark_construction(marked: Marked, challenge: Challenge, algorithm: Algorithm) -> Marked:
    listed = construction_for(marked.question, marked.answer)
    verdict = _judged(algorithm, challenge, listed, _without_prompt(marked.question, marked.answer))
    marks = Marks({"construct": replace(verdict, read_as=shortened(show_construction(listed)))})
    instance = in_order(listed, challenge.order)
    return marked._replace(marks=marks, instance=instance, trace=run(instance, algorithm))


def _mark_program(marked: Marked) -> Marked:
    verdict, instance = _compare(marked.question.algorithm, script_in(marked.answer))
    trace = None if instance is None else run(instance, marked.question.algorithm)
    return marked._replace(marks=Marks({"implement": verdict}), instance=instance, trace=trace)


def _mark_script(marked: Marked, goal: Forcing) -> Marked:
    verdict, trace = _judge_script(goal, script_in(marked.answer))
    if verdict.status != "correct" and has_several_scripts(marked.answer):
        verdict = for_a_person("the answer has several blocks of code, which were not accepted as one script")
    return marked._replace(marks=Marks({"adversary": verdict}), instance=trace.instance if trace else None, trace=trace)


def _judged(algorithm: Algorithm, challenge: Challenge, instance: Instance, text: str) -> Verdict:
    """An instance that misses the challenge is marked wrong only if it was certainly read as the student meant it."""
    met, message = judge_with(algorithm, challenge, instance)
    if met is not False:
        return correct(message) if met else for_a_person(message)
    doubt = why_uncertain(text, instance, challenge.weighted)
    if not doubt and re.search(r"\d ?\]", text):
        closed = judge_with(algorithm, challenge, Instance(instance, closed=True))
        doubt = "it succeeds if its intervals are closed" if closed.met else ""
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
    if question.own_prompt:
        # Only as whole lines, since a short prompt may be part of an answer.
        words = r"\s+".join(map(re.escape, question.own_prompt.split()))
        answer = re.sub(rf"(?m)^[ \t]*+{words}[ \t\r]*+$", "", answer, count=1)
    return answer.replace(question.task, "").replace(str(question.challenge or question.task), "")
