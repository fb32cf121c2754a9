"""import.csv: the marks in the form that the roster's LMS imports, and what importing it will do.

It has no row for a student without a mark, since Canvas and Moodle's gradebook take a blank as an order to remove the
grade that is there. lms_formats.py has each system's layout.
"""

import html
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, show, to_exact
from aois_core.teaching.course import moodle
from aois_core.teaching.course.lms_formats import OUR_COMMENT, Column, Entry, columns_of, file_for, number_in
from aois_core.teaching.course.reports import rounded
from aois_core.teaching.course.results import Row, class_warnings
from aois_core.teaching.course.rosters import systems
from aois_core.teaching.course.rosters.roster import Roster


@dataclass(frozen=True)
class Target:
    """What a person has said about the LMS's column. Whatever is left empty is taken from the roster."""

    column: str = ""
    out_of: str = ""


class Written(NamedTuple):
    student: str
    mark: str
    # What the roster has in that cell, if it is another mark.
    replaced: str


@dataclass(frozen=True)
class Import:
    text: str
    summary: str
    written: list[Written] = field(default_factory=list)
    # Each student, and why.
    left_out: list[tuple[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def out_of_in(typed: str) -> Exact | None:
    with suppress(AoisError):
        if not typed.strip() or to_exact(typed) > 0:
            return to_exact(typed) if typed.strip() else None
    raise AoisError(f"the column's maximum must be a number above 0, not {quote(typed)}")


def import_of(title: str, roster: Roster, rows: Sequence[Row], target: Target) -> Import:
    """It raises AoisError if there is no telling where the marks belong."""
    column, possible = _column_for(" ".join(title.split()), roster, target.column), rows[0].possible
    given = out_of_in(target.out_of)
    out_of = given or column.maximum or possible
    entries, written, left_out = [], [], []
    order = {student: place for place, student in enumerate(roster.students)}
    for row in rows:
        name = str(row.student) if row.student.id else row.label
        if cause := _why_no_mark(row, roster, column, is_listed=row.student in order):
            left_out.append((name, cause))
            continue
        mark = str(rounded(Fraction(row.points or 0) * out_of / possible if possible else 0))
        comments = (f"Question {number}: {each.comment}" for number, each in enumerate(row.scores, 1) if each.comment)
        entries.append(Entry(row.student, mark, " ".join(" ".join(comments).split())))
        before = "" if column.place is None else row.student.cells[column.place]
        is_other = before not in ("", "-", "Needs Grading") and number_in(before) != to_exact(mark)
        written.append(Written(name, mark, before if is_other else ""))
    text = file_for(roster, sorted(entries, key=lambda entry: order[entry.student]), column, out_of)
    scale = f"scaled from {show(possible)} to {show(out_of)}" if out_of != possible else f"out of {show(possible)}"
    where = f"{'a new' if column.place is None else 'the'} column “{column.heading}”"
    summary = f"import.csv writes {_counted(len(written), 'mark')} into {where}, {scale}."
    if left_out:
        summary += f" It leaves out {_counted(len(left_out), 'student')}, whose grades stay as they are."
    warnings = list(_warnings(roster, column, given, written, any(entry.comment for entry in entries)))
    warnings += [*_replaced_comments(entries, column), *_doubts_about_the_download(roster, rows), *class_warnings(rows)]
    return Import(text, summary, written, left_out, warnings)


def _column_for(title: str, roster: Roster, chosen: str) -> Column:
    columns = columns_of(roster)
    if roster.worksheet:
        if roster.worksheet.maximum is None:
            raise AoisError("the worksheet's grades are the words of a scale, and aois gives points")
        return columns[0]
    wanted = (chosen or title).casefold()
    found = [each for each in columns if wanted in (each.heading.casefold(), each.title.casefold())]
    if len(found) > 1:
        raise AoisError(f"choose which column is meant: {' or '.join(f'“{each.heading}”' for each in found)}")
    if chosen and not found:
        raise AoisError(f"the roster has no column of marks named {quote(chosen)}")
    if found:
        return found[0]
    return Column(f"{title} Points Grade" if roster.system is systems.BRIGHTSPACE else title, title)


def _why_no_mark(row: Row, roster: Roster, column: Column, *, is_listed: bool) -> str:
    if row.is_absent:
        is_sent = moodle.has_handed_in(row.student, roster)
        return "Moodle has work that is not in your download" if is_sent else "nothing was handed in"
    if row.waiting:
        return "needs a person"
    if not is_listed:
        return "not on the roster"
    if moodle.is_locked(row.student, roster):
        return "the grade is locked in Moodle"
    is_excused = column.place is not None and row.student.cells[column.place].upper() in ("EX", "EXCUSED", "EXEMPT")
    return "excused in the LMS" if is_excused else ""


def _replaced_comments(entries: Sequence[Entry], column: Column) -> Iterator[str]:
    """Someone may have added to a comment of ours in the LMS."""
    for student, _, comment in entries:
        for earlier in OUR_COMMENT.findall("" if column.comments is None else student.cells[column.comments]):
            if html.unescape(earlier) != comment:
                yield f"For {student}, it takes out the earlier comment «{html.unescape(earlier)}»."


def _doubts_about_the_download(roster: Roster, rows: Sequence[Row]) -> Iterator[str]:
    handed = [row for row in rows if not row.is_missing]
    if handed and all(row.result.is_off_worksheet for row in handed):
        yield (
            "Nobody in this download has their number in the roster, so that seems to be another assignment's "
            "worksheet. Drop in this assignment's own: this file would overwrite the other's grades."
        )
    newer = [row for row in handed if moodle.has_followed_up(row.student, roster)]
    newer += [row for row in rows if row.is_missing and moodle.has_handed_in(row.student, roster)]
    if newer:
        names = _some([row.label for row in newer])
        yield f"Your download may be out of date: by the worksheet, Moodle has new work from {names}."


def _warnings(
    roster: Roster, column: Column, given: Exact | None, written: Sequence[Written], has_comments: bool
) -> Iterator[str]:
    is_lms = roster.system not in (systems.PLAIN, systems.GRADESCOPE)
    if changed := [each.student for each in written if each.replaced]:
        yield f"It replaces {_counted(len(changed), 'other mark')} in the roster's column: {_some(changed)}."
    if column.place is None and is_lms:
        yield (
            f"The roster has no column named “{column.title}”. If {roster.system.name} has one for this assignment, "
            "choose it, or export the roster again: its maximum is not known."
        )
    elif column.place is not None and not (given or column.maximum):
        yield "The roster does not say what that column is out of. If it is another number, give it."
    elif given and column.maximum and given != column.maximum:
        yield f"The roster says that the column is out of {show(column.maximum)}, and not {show(given)}."
    if not column.takes_points:
        yield f"The column shows something other than points. How {roster.system.name} reads points there is not known."
    if has_comments and column.comments is None:
        yield "Your comments are not in it, since the roster has no column for them. They are in the feedback."


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:5]) + (" and others" if len(names) > 5 else "")


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
