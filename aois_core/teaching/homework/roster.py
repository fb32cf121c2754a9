"""Working with a whole class: reading its roster, naming each student's files, and marking everyone."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from aois_core.errors import AoisError
from aois_core.teaching.homework.assignment import Assignment, student_key
from aois_core.teaching.homework.grading import Graded, Note, grade, ungraded
from aois_core.teaching.homework.submissions import Submission

# In order of preference.
_ID_COLUMNS = ("student", "student id", "sid", "id", "sis user id", "username", "email", "name")
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


def read_roster(text: str) -> list[str]:
    """One id a line; or a table, whose header may say which column has them."""
    lines = [line for line in text.split("\n") if line.strip() and not line.startswith("#")]
    separator = next((mark for mark in "\t;," if lines and mark in lines[0]), ",")
    try:
        rows = list(csv.reader(lines, delimiter=separator))
    except csv.Error as error:
        raise AoisError(f"it is not a table: {error}") from None
    header = [cell.strip().lower().replace("_", " ") for cell in rows[0]] if rows else []
    column = next((header.index(name) for name in _ID_COLUMNS if name in header), None)
    return distinct("".join(row[column or 0 :][:1]) for row in rows[column is not None :])


def distinct(students: Iterable[str]) -> list[str]:
    first: dict[str, str] = {}
    for student in filter(None, map(str.strip, students)):
        first.setdefault(student_key(student), student)
    return list(first.values())


class FileNames:
    """Gives each student a file name that is safe on every system, and unique even where case is ignored."""

    def __init__(self) -> None:
        self._used: set[str] = set()

    def stem(self, student: str) -> str:
        base = re.sub(r"[^\w@.-]+", "_", student).strip("._-")[:60] or "student"
        base = f"_{base}" if _RESERVED_ON_WINDOWS.fullmatch(base.partition(".")[0]) else base
        stem, number = base, 1
        while stem.casefold() in self._used:
            number += 1
            stem = f"{base}-{number}"
        self._used.add(stem.casefold())
        return stem


def grade_class(
    assignment: Assignment, submissions: Sequence[Submission], roster: Sequence[str], report: Callable[[int], None]
) -> list[tuple[str, Graded]]:
    """Each submission's source and marks, then a row for everyone on the roster who handed in nothing."""
    counts = Counter(student_key(submission.student) for submission in submissions)
    expected = set(map(student_key, roster))
    rows = []
    for done, submission in enumerate(submissions, 1):
        sheet, key = assignment.sheet_for(submission.student), student_key(submission.student)
        problems = [submission.problem] * bool(submission.problem)
        problems += ["another submission has this student id too"] * (counts[key] > 1)
        problems += ["this id is not on the roster"] * bool(roster and key not in expected)
        if submission.problem and not (submission.text or submission.program):
            graded = ungraded(sheet)
        else:
            graded = grade(sheet, submission.text, submission.program)
        graded = replace(graded, notes=(*map(Note, problems), *graded.notes), has_unread_file=bool(submission.problem))
        rows.append((submission.source, graded))
        report(done)
    for student in (student for student in roster if student_key(student) not in counts):
        rows.append(("", replace(ungraded(assignment.sheet_for(student)), notes=(Note("nothing was handed in"),))))
    return rows
