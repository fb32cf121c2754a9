"""Marking a class, one submission at a time. A `Result` is plain data, so that a page can keep it."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from aois_core.errors import quote
from aois_core.teaching.course import fingerprints
from aois_core.teaching.course.choosing import Chosen, choose
from aois_core.teaching.course.files import File
from aois_core.teaching.course.fingerprints import LEAST_PARTS, TELLING_PARTS, Fingerprint
from aois_core.teaching.course.identity import RELEASED, Habit, Identity, Ruling, habit_of, identify
from aois_core.teaching.course.rosters.roster import Roster, Student
from aois_core.teaching.course.submissions import Handed, Sender, Submission, group, senders
from aois_core.teaching.homework.assignment import Assignment
from aois_core.teaching.homework.check import Marks
from aois_core.teaching.homework.feedback import explain
from aois_core.teaching.homework.grading import Graded, Marked, Note, grade
from aois_core.teaching.homework.question import PROGRAM_KINDS, Question
from aois_core.teaching.homework.question_format import question_to_json
from aois_core.teaching.homework.stamp import is_for_other_intervals
from aois_core.teaching.homework.verdict import for_a_person

_OTHER_INTERVALS = "it answers other intervals than this student is dealt now; has the seed or a question changed?"


@dataclass(frozen=True)
class Task:
    """A submission to mark. One without files stands for a student whose variant others may have answered."""

    submission: Submission
    ruling: Ruling = field(default_factory=Ruling)
    habit: Habit = field(default_factory=Habit)

    @property
    def unseen(self) -> list[Handed]:
        """The files that have come since a person's ruling, which then waits to be given again."""
        if self.ruling == Ruling():
            return []
        return [each for each in self.submission.files if each.file.received > self.ruling.seen]


@dataclass(frozen=True)
class Mark:
    # What the parts that were marked earn, as exact text.
    earned: str = "0"
    needs_person: bool = False
    # Of the question, apart from its prompt, and of its answer. An override holds only while this is unchanged.
    digest: str = ""
    unanswered: tuple[str, ...] = ()
    misconceptions: tuple[str, ...] = ()
    variant: Fingerprint = field(default_factory=dict)
    given: Fingerprint = field(default_factory=dict)


@dataclass(frozen=True)
class Result:
    key: str
    # The student's id, or "" if that is unknown.
    student: str
    marks: tuple[Mark, ...]
    # Empty if nothing was handed in.
    source: str = ""
    sender: str = ""
    notes: tuple[Note, ...] = ()
    # What a person must settle before anything can be marked. It may name another student.
    doubt: str = ""
    is_student_in_doubt: bool = False
    # Whether only a file's name, and no LMS, says who handed it in.
    is_named_by_hand: bool = False
    # Whether Moodle gave its sender a number that the roster's worksheet does not have.
    is_off_worksheet: bool = False
    is_ignored: bool = False
    is_late: bool = False
    when: str = ""
    # For each question, its prompt and the verdicts in words.
    feedback: tuple[str, ...] = ()


class Examined(NamedTuple):
    identity: Identity
    chosen: Chosen
    # Its `student` is the id of the sheet that it was marked against, or "" if there is a doubt.
    graded: Graded
    doubt: str = ""


def plan(
    assignment: Assignment, roster: Roster, files: Sequence[File], rulings: Mapping[str, Ruling], notes: list[str]
) -> list[Task]:
    """The files need not have their text yet. What concerns the whole class is added to `notes`."""
    submissions = group(files, roster, notes)
    habit = habit_of(submissions, roster, assignment.version == 1)
    varies = any(question.varies for question in assignment.template.questions)
    if varies and habit.commonest not in (None, RELEASED, roster.id_column) and not roster.is_column_chosen:
        stated, used = (quote(roster.header[column]) for column in (habit.commonest or 0, roster.id_column))
        notes.append(
            f"Most student: lines give the column {stated}, and not {used}. "
            "Choose the id column that the sheets were made from, or many submissions will be left to a person."
        )
    tasks = [Task(each, rulings.get(each.key, Ruling()), habit) for each in submissions]
    present = {owners[0] for each in submissions if len(owners := _likely_owners(each, roster)) == 1}
    absent = (student.id for student in roster.students if student not in present and varies and tasks)
    return tasks + [Task(Submission(absent_key(id), Sender("file"), ()), Ruling(id), habit) for id in absent]


def absent_key(student: str) -> str:
    return f"absent {student}"


def examine(assignment: Assignment, roster: Roster, task: Task) -> Examined:
    submission, questions = task.submission, assignment.template.questions
    ruling = Ruling() if task.unseen else task.ruling
    chosen = choose(submission.files, questions, ruling.files)
    stated = _stated(chosen.used) or _stated(submission.files)
    identity = identify(submission.sender, stated, roster, task.habit, ruling, assignment.version == 1)
    doubt = identity.doubt if identity.is_student_in_doubt else chosen.doubt
    if task.unseen:
        decision = "was set aside" if task.ruling.is_ignored else "was last decided on"
        doubt = f"{task.unseen[-1].name} has come since this submission {decision}"
    graded = None if doubt else _against_own_sheet(assignment, identity, chosen)
    if graded is None:
        left = for_a_person("this submission is left to a person")
        unmarked = (Marked(each, Marks(dict.fromkeys(each.ask or (each.kind,), left)), None) for each in questions)
        return Examined(
            identity,
            chosen,
            Graded("", tuple(unmarked), tuple(_remarks(chosen))),
            doubt or identity.doubt or _OTHER_INTERVALS,
        )
    remarks = [*_remarks(chosen), *graded.remarks]
    if roster and identity.student and not roster.with_id(identity.student.id):
        remarks.append("this id is not on the roster")
    spared = (
        marked._replace(doubt=_why_unread(marked, number, chosen) or marked.doubt)
        for number, marked in enumerate(graded.questions, 1)
    )
    return Examined(identity, chosen, Graded(graded.student, tuple(spared), tuple(remarks)))


def _remarks(chosen: Chosen) -> list[str]:
    losses = (f"{each.name}: {loss[:1].lower()}{loss[1:]}" for each in chosen.used for loss in each.file.doubts)
    return [*(f"{each.name}: {each.file.problem}" for each in chosen.unread), *chosen.notes, *losses]


def result_of(assignment: Assignment, task: Task, examined: Examined) -> Result:
    identity, chosen, graded, doubt = examined
    submission = task.submission
    files = [each.file.digest or each.file.path for each in submission.files]
    unread = sorted(filter(None, (each.file.content for each in submission.files)))
    questions = assignment.template.questions

    def mark(marked: Marked, question: Question) -> Mark:
        if doubt:
            return Mark(
                needs_person=True, digest=_digest(files, chosen.text, question_digest(question, questions), *unread)
            )
        # An answer that was not read does not show which question it is to.
        is_unseen = bool(unread) or not marked.answer.strip()
        seen = [*unread, question.own_prompt] if is_unseen and _has_twin(question, questions) else unread
        return _mark(marked, question.varies, [] if marked.answer.strip() else files, seen)

    marks = map(mark, graded.questions, questions)
    explained = (f"{m.question.prompt}\n{explain(m.outcome, m.trace, grading=True)}" for m in graded.questions)
    return Result(
        key=submission.key,
        student=identity.student.id if identity.student else "",
        marks=tuple(marks),
        source=submission.source,
        sender=str(submission.sender),
        notes=tuple(map(Note, graded.remarks)) if doubt else graded.notes,
        doubt=doubt,
        is_student_in_doubt=identity.is_student_in_doubt,
        is_named_by_hand=submission.sender.system == "file",
        is_ignored=task.ruling.is_ignored and not task.unseen,
        is_off_worksheet=submission.is_off_worksheet,
        is_late=submission.is_late,
        when=max((each.when for each in chosen.used or submission.files), default=""),
        feedback=tuple(explained) if submission.files and not doubt else (),
    )


def question_digest(question: Question, questions: Sequence[Question]) -> str:
    """It leaves out the prompt, which may be reworded, unless nothing else tells the question from another."""
    return _digest(question_to_json(question if _has_twin(question, questions) else replace(question, own_prompt="")))


def _has_twin(question: Question, questions: Sequence[Question]) -> bool:
    return [replace(each, own_prompt="") for each in questions].count(replace(question, own_prompt="")) > 1


def mark_task(assignment: Assignment, roster: Roster, task: Task) -> Result:
    return result_of(assignment, task, examine(assignment, roster, task))


def _likely_owners(submission: Submission, roster: Roster) -> list[Student]:
    return senders(submission.sender, roster) or next(map(roster.known_as, _stated(submission.files)), [])


def _stated(files: Sequence[Handed]) -> list[str]:
    return list(dict.fromkeys(filter(None, (each.file.stated_student for each in files))))


def _against_own_sheet(assignment: Assignment, identity: Identity, chosen: Chosen) -> Graded | None:
    """None if the sheet is in doubt or has other intervals than were answered, and the answers prove no other."""

    def against(id: str) -> Graded | None:
        sheet = assignment.sheet_for(id)
        return None if is_for_other_intervals(chosen.text, sheet) else grade(sheet, chosen.division)

    varying = [question.varies for question in assignment.template.questions]
    if not any(varying) or not chosen.used:
        return against(identity.sheet or identity.student.id) if identity.student else None
    usual = against(identity.sheet) if identity.sheet else None
    if usual and (not identity.others or _proves_its_sheet(usual, varying)):
        return usual
    return next((each for each in map(against, identity.others) if each and _proves_its_sheet(each, varying)), usual)


def _proves_its_sheet(graded: Graded, varying: Sequence[bool]) -> bool:
    """Whether the answers about some variant are too many and too right to be about any other."""
    for marked in (marked for marked, varies in zip(graded.questions, varying, strict=True) if varies):
        statuses = {part: verdict.status for part, verdict in marked.marks.parts.items()}
        right = {part for part, status in statuses.items() if status == "correct"}
        if len(right) >= LEAST_PARTS and right & set(TELLING_PARTS) and "wrong" not in statuses.values():
            return True
    return False


def _why_unread(marked: Marked, number: int, chosen: Chosen) -> str:
    """Why the answer may be in something that was not read, or ""."""
    if name := chosen.rivalled.get(number) or (marked.unanswered and chosen.elsewhere.get(number)):
        return f"the answer may be in {name}"
    # A trace's parts have their names, so those that were found are whole.
    may_be_cut = marked.unanswered or marked.question.kind in ("construct", *PROGRAM_KINDS)
    lossy = next((each.name for each in chosen.used if each.file.doubts), "")
    return f"some of the answer may be in what could not be read of {lossy}" if lossy and may_be_cut else ""


def _mark(marked: Marked, varies: bool, files: list[str], unread: list[str]) -> Mark:
    question, verdicts = marked.question, marked.outcome.parts.values()
    return Mark(
        earned=str(marked.points),
        needs_person=marked.needs_person,
        digest=_digest(question_to_json(replace(question, own_prompt="")), marked.answer.split(), files, *unread),
        unanswered=tuple(marked.unanswered),
        misconceptions=tuple(dict.fromkeys(filter(None, (verdict.misconception for verdict in verdicts)))),
        variant=fingerprints.of_variant(question) if varies else {},
        given=fingerprints.of_answer(question, marked.answer) if varies and not marked.marks.correct else {},
    )


def _digest(*data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:12]
