"""Putting a class together: a row for each student, with the flags that need everyone's results, and the overrides."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from fractions import Fraction
from typing import Literal, NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, show, to_exact
from aois_core.teaching.course.fingerprints import TELLING_PARTS, Variants
from aois_core.teaching.course.marking import Mark, Result, absent_key, question_digest
from aois_core.teaching.course.rosters.roster import Roster, Student
from aois_core.teaching.homework.assignment import Assignment, student_key

Status = Literal["incomplete", "complete"]

_MOST_NAMED = 3
_FEWEST_TO_DOUBT = 3
# In a large class, a few answers are right for a variant that they were not written for.
_SHARE_BY_CHANCE = Fraction(1, 5)


@dataclass(frozen=True)
class Override:
    """A person's mark for one question, or their comment on it, or both."""

    # As it was typed, or "" to keep the mark.
    points: str = ""
    comment: str = ""
    # The `Mark.digest` of what they saw, and of what they saw when they last changed only the comment.
    digest: str = ""
    comment_digest: str = ""


class Score(NamedTuple):
    possible: Exact
    mark: Mark
    override: Override = Override()

    @property
    def is_stale(self) -> bool:
        """Whether the question or the answer has changed since the mark, or a comment alone, was typed."""
        if self.override.points:
            return self.override.digest != self.mark.digest
        return bool(self.override.comment) and not self.comment

    @property
    def comment(self) -> str:
        """A comment on an earlier answer is not passed on."""
        return self.override.comment if self.mark.digest in (self.override.digest, self.override.comment_digest) else ""

    @property
    def fault(self) -> str:
        """Why the override cannot be used, or ""."""
        if self.is_stale and self.override.points:
            return "it has changed since it was overridden"
        return points_fault(self.override.points, self.possible)

    @property
    def is_overridden(self) -> bool:
        return bool(self.override.points) and not self.fault

    @property
    def needs_person(self) -> bool:
        return bool(self.fault) or (self.mark.needs_person and not self.is_overridden)

    @property
    def points(self) -> Exact:
        return to_exact(self.override.points if self.is_overridden else self.mark.earned)


@dataclass(frozen=True)
class Row:
    result: Result
    # Someone who is not on the roster has no cells, and an unknown student has the id "".
    student: Student
    scores: tuple[Score, ...]
    # Why the row cannot have a mark until a person says whose work is whose.
    conflict: str = ""
    is_late: bool = False
    # Which answers fit other students' variants. Students are never shown these.
    resemblances: tuple[str, ...] = ()
    # What a person typed for this student before any work had come.
    earlier: tuple[str, ...] = ()
    # Whether there is a roster, and they are not on it.
    is_unlisted: bool = False

    @property
    def label(self) -> str:
        return self.student.id or self.result.sender or self.result.source

    @property
    def is_missing(self) -> bool:
        return not self.result.source

    @property
    def is_absent(self) -> bool:
        """Whether there is neither a file, nor a mark for work on paper."""
        return self.is_missing and not any(score.override.points for score in self.scores)

    @property
    def waiting(self) -> list[int]:
        """The numbers of the questions that a person has to mark."""
        return [number for number, score in enumerate(self.scores, 1) if score.needs_person or self.conflict]

    @property
    def points(self) -> Exact | None:
        """The sum of the questions that are settled, or None if none is."""
        settled = [score.points for number, score in enumerate(self.scores, 1) if number not in self.waiting]
        return sum(settled) if settled else None

    @property
    def possible(self) -> Exact:
        return sum(score.possible for score in self.scores)

    @property
    def status(self) -> Status:
        return "incomplete" if self.waiting else "complete"

    @property
    def problems(self) -> list[str]:
        """What an instructor should know, the most pressing first."""
        settled = tuple(
            f"question {number}{sign}" for number, s in enumerate(self.scores, 1) if s.is_overridden for sign in ",:"
        )
        problems = [
            "nothing was handed in" * self.is_absent,
            self.conflict or self.result.doubt * bool(self.waiting),
            *(f"question {number}: {score.fault}" for number, score in enumerate(self.scores, 1) if score.fault),
            f"typed before this work came, and not used: {'; '.join(self.earlier)}" if self.earlier else "",
            *self.resemblances,
        ]
        notes = sorted(self.result.notes, key=lambda note: note.repeats_a_verdict and "needs a person" not in note.text)
        notes = [note for note in notes if not (self.is_missing or note.text.startswith(settled))]
        late, texts = ["late"] * self.is_late, [note.text for note in notes]
        # Lateness is never why a person is needed.
        return [*filter(None, problems), *(texts + late if self.waiting else late + texts)]


def points_fault(typed: str, possible: Exact) -> str:
    if "/" in typed:  # 4/5 is more likely to mean 4 than 0.8
        return f"write the mark alone, as in 4 or 2.5, and not {quote(typed)}"
    with suppress(AoisError):
        if not typed or 0 <= to_exact(typed) <= possible:
            return ""
    return f"the mark must be a number from 0 to {show(possible)}, not {quote(typed)}"


def due_time(text: str) -> str:
    """A deadline in the form of `Handed.when`. A date alone means the end of that day."""
    text = text.strip()
    try:
        if text and not re.fullmatch(r"\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d(?::\d\d)?)?", text):
            raise ValueError
        # The rest of the last minute is still in time.
        return text and str(datetime.fromisoformat(text + " 23:59:59"[len(text) - len("2000-01-01") :]))
    except ValueError:
        raise AoisError(f"the due date must be written as 2027-01-31 or 2027-01-31 17:00, not {quote(text)}") from None


def rows_of(
    assignment: Assignment,
    roster: Roster,
    results: Sequence[Result],
    overrides: Mapping[str, Mapping[int, Override]] | None = None,
    due: str = "",
) -> list[Row]:
    """A row for each submission, then one for everyone who handed in nothing. `overrides` is by key and question."""
    questions, deadline = assignment.template.questions, due_time(due)
    digests = [question_digest(each, questions) for each in questions]
    variants = [
        Variants((result.student, result.marks[place].variant) for result in results) for place in range(len(questions))
    ]
    handed = [result for result in results if result.source and not result.is_ignored]
    counts = Counter(student_key(result.student) for result in handed if result.student)
    has_strays = any(
        (each.is_student_in_doubt and each.is_named_by_hand) or not roster.with_id(each.student) for each in handed
    )
    typed = overrides or {}
    on_paper = _paper_keys(roster, typed)
    listed = (*roster.students, *(each for each in roster.former if each.id in on_paper))
    absent = (student.id for student in listed if student_key(student.id) not in counts)
    missing = [_on_paper(on_paper.get(id, absent_key(id)), id, digests, typed) for id in absent]

    def row(result: Result) -> Row:
        student = roster.with_id(result.student) or Student(result.student)
        own = typed.get(result.key, {})
        if not result.source:
            # An earlier release tied such a mark to no question.
            own = {n: replace(o, digest=o.digest or digest) for n, digest in enumerate(digests, 1) if (o := own.get(n))}
        before = typed.get(on_paper.get(result.student, ""), {}) if result.source else {}
        marks = (_beside_paper(mark, before.get(number, Override())) for number, mark in enumerate(result.marks, 1))
        pairs = enumerate(zip(questions, marks, strict=True), 1)
        scores = tuple(Score(question.points, mark, own.get(number, Override())) for number, (question, mark) in pairs)
        conflict = result.doubt if result.is_student_in_doubt else ""
        if counts[student_key(result.student)] > 1:
            conflict = conflict or "another submission has this student id too"
        if not result.source and has_strays and not any(score.is_overridden for score in scores):
            conflict = "a submission that has no student yet may be theirs"
        is_late = result.is_late or bool(deadline and result.when > deadline)
        earlier = (f"question {n}: {each.points} {each.comment}".strip() for n, each in sorted(before.items()))
        return Row(
            result,
            student,
            scores,
            conflict,
            is_late,
            resemblances=tuple(_resemblances(result, variants)),
            earlier=tuple(earlier),
            is_unlisted=bool(roster and not student.cells),
        )

    return list(map(row, [*handed, *missing]))


def _paper_keys(roster: Roster, overrides: Mapping[str, Mapping[int, Override]]) -> dict[str, str]:
    """By student, the key under which marks were typed without a file. The id column may have changed since."""
    keys = {}
    for key, own in overrides.items():
        if key.startswith(absent_key("")) and any(each.points for each in own.values()):
            owners = roster.known_as(key.removeprefix(absent_key("")))
            if len(owners) == 1:
                keys[owners[0].id] = key
    return keys


def _on_paper(key: str, student: str, digests: list[str], overrides: Mapping[str, Mapping[int, Override]]) -> Result:
    """Once a person has given points for one question, there is work, and the others are not simply 0."""
    has_work = any(re.search("[1-9]", each.points) for each in overrides.get(key, {}).values())
    return Result(key, student, tuple(Mark(needs_person=has_work, digest=digest) for digest in digests))


def _beside_paper(mark: Mark, on_paper: Override) -> Mark:
    """A file that comes after work on paper may be only a placeholder, so it lowers no mark by itself."""
    with suppress(AoisError):
        if to_exact(on_paper.points or "0") > to_exact(mark.earned):
            return replace(mark, needs_person=True)
    return mark


def class_warnings(rows: Sequence[Row]) -> Iterator[str]:
    """Signs that the class was given other sheets than it is marked against."""
    for number, scores in enumerate(zip(*(row.scores for row in rows if not row.is_missing), strict=True), 1):
        skipped = set.intersection(*(set(score.mark.unanswered) for score in scores))
        if skipped and len(scores) >= _FEWEST_TO_DOUBT:
            yield f"Nobody answered question {number} ({', '.join(sorted(skipped))}). Was it on the sheets?"
        fits = [fit for score in scores if (fit := _fits_its_variant(score)) is not None]
        if len(fits) >= _FEWEST_TO_DOUBT and sum(fits) < _SHARE_BY_CHANCE * len(fits):
            yield (
                f"{'Hardly anyone' if any(fits) else 'Nobody'} has the decisions or the solution of question {number} "
                "right, so these marks may be against the wrong variants. "
                "Is this the right download? Are the seed, the questions and the id column those that were handed out?"
            )


def _fits_its_variant(score: Score) -> bool | None:
    """None if the question does not vary, or no telling part is answered."""
    mark = score.mark
    if mark.variant and to_exact(mark.earned) == score.possible:
        return True
    answered = mark.given.keys() & TELLING_PARTS
    return any(mark.given[part] == mark.variant.get(part) for part in answered) if answered else None


def _resemblances(result: Result, variants: Sequence[Variants]) -> Iterator[str]:
    for number, (mark, everyone) in enumerate(zip(result.marks, variants, strict=True), 1):
        if others := everyone.fitting(mark.given, mark.variant):
            more = f" and {len(others) - _MOST_NAMED} more" * (len(others) > _MOST_NAMED)
            yield f"the answers to question {number} fit the variant of {', '.join(others[:_MOST_NAMED])}{more}"
