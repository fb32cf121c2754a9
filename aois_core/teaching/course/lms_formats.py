"""Each LMS's columns of marks as its export has them, and the file that its importer reads."""

import csv
import html
import io
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from aois_core.documents.csv_writer import as_text
from aois_core.errors import AoisError
from aois_core.numbers.exact import Exact, to_exact
from aois_core.teaching.course.reports import for_excel, rounded
from aois_core.teaching.course.rosters import systems
from aois_core.teaching.course.rosters.roster import Roster, Student
from aois_core.teaching.course.rosters.systems import FIRST_NAMES, FULL_NAMES, GROUPINGS, LAST_NAMES, heading

_NAMES = (*FIRST_NAMES, *LAST_NAMES, *FULL_NAMES)
_ABOUT_THE_STUDENT = (*_NAMES, *GROUPINGS, "last downloaded from this course")
_CANVAS_COLUMNS = (
    *("student", "lastname", "firstname", "id", "sis user id", "sis login id"),
    *("integration id", "root account"),
)
_MOODLE_COLUMNS = ("first name", "last name", "surname", "id number", "username", "email address")
_BLACKBOARD_COLUMNS = ("last name", "first name", "username", "student id")
_HEADINGS = {
    systems.CANVAS.name: re.compile(r"(?P<title>.+) \(\d+\)"),
    systems.MOODLE.name: re.compile(r"(?:(?:Assignment|Quiz): )?(?P<title>.+?)(?: \(Real\))?"),
    systems.BLACKBOARD.name: re.compile(
        r"(?P<title>.+?) ?(?:\[[^\[\]\d]*(?P<maximum>\d[\d.,]*)? ?(?P<display>[^\[\]]*)\] ?)?\|\w+"
    ),
    systems.BRIGHTSPACE.name: re.compile(
        r"(?P<title>.+) Points Grade(?: <\w+ MaxPoints:(?P<maximum>[\d.,]+).*>| <.*>)?"
    ),
}
# In any language, Moodle's gradebook puts the kind of activity before the title, and the kind of figure after it.
_ANY_HEADING = re.compile(r"(?P<kind>[^:]{1,30}: (?=.*\)$))?(?P<title>.+?)(?(kind) \([^()]*\))")
OUR_COMMENT = re.compile(r" ?«(Question \d+: [^«»]*)»")
_MOODLE_VIEWS = re.compile(r".* \((?:Feedback|Percentage|Letter)\)")


class Column(NamedTuple):
    heading: str
    # The assignment's title in it.
    title: str
    # None if the roster does not have it.
    place: int | None = None
    maximum: Exact | None = None
    # The place of the comments that go with it.
    comments: int | None = None
    takes_points: bool = True


class Entry(NamedTuple):
    student: Student
    mark: str
    comment: str


def number_in(cell: str) -> Exact | None:
    """As an LMS writes it in any language, where the last separator is the decimal one.

    >>> number_in("20,00"), number_in("1,000.00"), number_in("(read only)")
    (20, 1000, None)
    """
    with suppress(AoisError):
        if found := re.fullmatch(r"([\d.,' ]+?)(?:[.,٫](\d+))?", cell):
            return to_exact(f"{re.sub(r'[^0-9]', '', found[1])}.{found[2] or 0}")
    return None


def _maximum_in(cell: str) -> Exact | None:
    """Outside Moodle, three digits after a separator are thousands, or may be.

    >>> _maximum_in("1,000"), _maximum_in("1.000"), _maximum_in("7,50")
    (1000, None, Fraction(15, 2))
    """
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell):
        return None
    return number_in(cell.replace(",", "") if re.fullmatch(r"[1-9]\d{0,2}(?:,\d{3})+", cell) else cell)


def columns_of(roster: Roster) -> list[Column]:
    """Those that can take an assignment's marks."""
    if sheet := roster.worksheet:
        maximum = None if sheet.maximum is None else number_in(roster.students[-1].cells[sheet.maximum])
        return [Column(roster.header[sheet.grade], "", sheet.grade, maximum, sheet.comments)]
    columns = []
    for place, name in enumerate(roster.header):
        is_id = place == roster.id_column or heading(name) in (*roster.system.id_columns, *_ABOUT_THE_STUDENT)
        found = _HEADINGS.get(roster.system.name, _ANY_HEADING).fullmatch(name)
        if found and not is_id and not _MOODLE_VIEWS.fullmatch(name):
            about = found.groupdict()
            maximum = _maximum_in(about.get("maximum") or "".join(roster.maxima[place : place + 1]))
            comments = roster.column(heading(f"{name.removesuffix(' (Real)')} (Feedback)"))
            takes_points = not re.search(r"(?i)percent|letter|text|complete", about.get("display") or "")
            columns.append(Column(name, about["title"], place, maximum, comments, takes_points))
    return columns


def file_for(roster: Roster, entries: Sequence[Entry], column: Column, out_of: Exact) -> str:
    if roster.worksheet:
        return _moodle_worksheet(roster, entries, column)
    match roster.system:
        case systems.CANVAS:
            return _canvas(roster, entries, column, out_of)
        case systems.MOODLE:
            return _moodle(roster, entries, column)
        case systems.BLACKBOARD:
            # Its docs ask for quoted cells, and say nothing of a byte order mark.
            return _csv(_with_marks(roster, _places(roster, _BLACKBOARD_COLUMNS), entries, column), csv.QUOTE_ALL)
        case systems.BRIGHTSPACE:
            header, *lines = _with_marks(roster, _places(roster, ("orgdefinedid", "username")), entries, column)
            return _csv([[*header, "End-of-Line Indicator"], *([*line, "#"] for line in lines)])
    # Other columns may be other assignments' marks, which an import would put back as they once were.
    named = (p for p in roster.alias_columns if systems.names_an_id(roster.header[p]) or not roster.exported_header)
    places = sorted({*_places(roster, _NAMES), *named, roster.id_column} - {column.place})
    lines = [[*(entry.student.cells[place] for place in places), entry.mark] for entry in entries]
    return for_excel([[*(roster.header[place] for place in places), column.heading], *lines])


def _canvas(roster: Roster, entries: Sequence[Entry], column: Column, out_of: Exact) -> str:
    """Canvas finds its own columns by position, with Section last. A byte order mark would hide a first `LastName`."""
    places = [place for place in map(roster.column, _CANVAS_COLUMNS) if place is not None]
    header, *lines = _with_marks(roster, places, entries, column)
    header.insert(-1, "Section")
    for line, entry in zip(lines, entries, strict=True):
        line.insert(-1, as_text(roster.cell(entry.student, "section")))
    # This row sets a new column's maximum, and changes no other's.
    return _csv([header, ["    Points Possible", *[""] * len(places), str(rounded(out_of))], *lines])


def _moodle(roster: Roster, entries: Sequence[Entry], column: Column) -> str:
    """A blank comment would remove the one that is there, so comments go in only if the roster has the old ones."""
    header, *lines = _with_marks(roster, _places(roster, _MOODLE_COLUMNS), entries, column)
    if column.comments is not None:
        header.append(roster.header[column.comments])
        for line, entry in zip(lines, entries, strict=True):
            line.append(_commented(entry.student.exported[column.comments], entry.comment))
    return _csv([header, *lines])


def _moodle_worksheet(roster: Roster, entries: Sequence[Entry], column: Column) -> str:
    """Moodle saves any comment that differs from its own, so every other cell goes back exactly as it came."""
    lines = [list(roster.exported_header)]
    for student, mark, comment in entries:
        lines.append(list(student.exported))
        lines[-1][column.place or 0] = mark
        if column.comments is not None:
            lines[-1][column.comments] = _commented(student.exported[column.comments], comment)
    return _csv(lines)


def _commented(before: str, comment: str) -> str:
    """Ours is between « and », so that the next import can replace it and leave anyone else's.

    Moodle's comments are HTML, and PHP reads a backslash before a quotation mark as an escape.
    """
    others = OUR_COMMENT.sub("", before)
    ours = html.escape(re.sub("[«»]", '"', comment)).replace("\\", "&#92;")
    return f"{others} «{ours}»".strip() if comment else others


def _places(roster: Roster, headings: Sequence[str]) -> list[int]:
    return [place for place, name in enumerate(roster.header) if heading(name) in headings]


def _with_marks(roster: Roster, places: Sequence[int], entries: Sequence[Entry], column: Column) -> list[list[str]]:
    """The LMS finds a student by their ids, so only a name is guarded against being taken for a formula."""
    names = _places(roster, _NAMES)
    lines = [[*(roster.header[place] for place in places), column.heading]]
    for student, mark, _ in entries:
        lines.append(
            [*(as_text(student.cells[p]) if p in names else student.exported[p].strip() for p in places), mark]
        )
    return lines


def _csv(lines: Iterable[Sequence[str]], quoting: int = csv.QUOTE_MINIMAL) -> str:
    text = io.StringIO()
    csv.writer(text, quoting=quoting).writerows(lines)  # type: ignore[arg-type]
    return text.getvalue()
