"""import.csv: the marks in the form that the roster's LMS imports.

A mark that is not settled is left blank. So is that of a student who handed in nothing: the download may be of one
section only, and a 0 would then overwrite the others' marks.
"""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from aois_core.numbers.exact import Exact
from aois_core.teaching.course.reports import for_excel, rounded
from aois_core.teaching.course.results import Row
from aois_core.teaching.course.rosters import systems
from aois_core.teaching.course.rosters.roster import Roster, Student
from aois_core.teaching.course.rosters.systems import heading

_Lines = list[Sequence[object]]
_CANVAS_COLUMNS = (
    *("student", "lastname", "firstname", "id", "sis user id", "sis login id"),
    *("integration id", "root account", "section"),
)
_MOODLE_COLUMNS = ("first name", "last name", "surname", "id number", "username", "email address")
_BLACKBOARD_COLUMNS = ("last name", "first name", "username", "student id")


class _Entry(NamedTuple):
    student: Student
    points: Exact | None
    comment: str


class _Column(NamedTuple):
    """The assignment's column in the LMS."""

    title: str
    possible: Exact


def import_csv(title: str, roster: Roster, rows: Sequence[Row]) -> str:
    by_student = {row.student: row for row in rows}
    entries = [_entry(student, by_student[student]) for student in roster.students]
    column = _Column(" ".join(title.split()), rows[0].possible)
    return for_excel(_WRITERS.get(roster.system.name, _other)(roster, entries, column))


def _entry(student: Student, row: Row) -> _Entry:
    has_mark = not row.waiting and (not row.is_missing or any(score.is_overridden for score in row.scores))
    comments = (f"Question {n}: {s.override.comment}" for n, s in enumerate(row.scores, 1) if s.override.comment)
    return _Entry(student, row.points if has_mark else None, " ".join(" ".join(comments).split()) * has_mark)


def _canvas(roster: Roster, entries: list[_Entry], column: _Column) -> _Lines:
    """Canvas finds its own columns by position, and needs Section as the last of them."""
    kept = [name for name in _CANVAS_COLUMNS[:-1] if roster.column(name) is not None]
    header = [*(roster.header[place] for name in kept if (place := roster.column(name)) is not None), "Section"]
    existing = _existing(roster, rf"{re.escape(column.title)} \(\d+\)")
    possible = ["    Points Possible", *[""] * len(kept), rounded(column.possible)]
    marks = ([*(roster.cell(e.student, name) for name in (*kept, "section")), rounded(e.points)] for e in entries)
    return [[*header, existing or column.title], possible, *marks]


def _moodle(roster: Roster, entries: list[_Entry], column: _Column) -> _Lines:
    """Moodle asks which column identifies the students, and which have the marks and the feedback."""
    added = {column.title: _points, f"{column.title} (Feedback)": lambda entry: entry.comment}
    return _with_columns(roster, entries, _MOODLE_COLUMNS, added)


def _moodle_worksheet(roster: Roster, entries: list[_Entry], column: _Column) -> _Lines:
    """The worksheet goes back whole. Its marks are out of its own maximum."""
    lines: _Lines = [list(roster.header)]
    for student, points, comment in entries:
        cells: dict[int | None, object] = dict(enumerate(student.cells))
        most = re.fullmatch(r"(\d{1,6})(?:[.,]0*)?", roster.cell(student, "maximum grade"))
        if points is not None:
            scaled = points * int(most[1]) / Fraction(column.possible) if most and column.possible else points
            cells[roster.column("grade")] = rounded(scaled)
        if comment:
            cells[roster.column("feedback comments")] = comment
        lines.append([cells[place] for place in range(len(roster.header))])
    return lines


def _blackboard(roster: Roster, entries: list[_Entry], column: _Column) -> _Lines:
    """Blackboard knows a column by the number after its |, and makes a new one for a heading without."""
    existing = _existing(roster, rf"{re.escape(column.title)} ?(?:\[.*\] ?)?\|\w+")
    return _with_columns(roster, entries, _BLACKBOARD_COLUMNS, {existing or column.title: _points})


def _other(roster: Roster, entries: list[_Entry], column: _Column) -> _Lines:
    names = (*systems.FIRST_NAMES, *systems.LAST_NAMES, *(heading(roster.header[c]) for c in roster.alias_columns))
    return _with_columns(roster, entries, names, {column.title: _points})


def _with_columns(
    roster: Roster, entries: list[_Entry], kept: Sequence[str], added: dict[str, Callable[[_Entry], object]]
) -> _Lines:
    places = [place for place, name in enumerate(roster.header) if heading(name) in kept]
    marks = ([*(e.student.cells[place] for place in places), *(of(e) for of in added.values())] for e in entries)
    return [[*(roster.header[place] for place in places), *added], *marks]


def _points(entry: _Entry) -> object:
    return rounded(entry.points)


def _existing(roster: Roster, pattern: str) -> str:
    """The heading under which the roster already has this assignment, or ""."""
    return next((name for name in roster.header if re.fullmatch(pattern, name, re.IGNORECASE)), "")


_WRITERS = {
    systems.CANVAS.name: _canvas,
    systems.MOODLE.name: _moodle,
    systems.MOODLE_WORKSHEET.name: _moodle_worksheet,
    systems.BLACKBOARD.name: _blackboard,
}
