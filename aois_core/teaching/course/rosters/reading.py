"""Reading a roster: who its students are, and which column holds their ids. No student is merged or lost."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count

from aois_core.errors import AoisError, quote
from aois_core.teaching.course.rosters.roster import Roster, Student
from aois_core.teaching.course.rosters.systems import (
    BRIGHTSPACE,
    FIRST_NAMES,
    FULL_NAMES,
    GROUPINGS,
    LAST_NAMES,
    MAXIMA,
    MOODLE_WORKSHEET,
    PLAIN,
    heading,
    names_an_id,
    system_of,
    why_no_student,
)
from aois_core.teaching.course.rosters.table import Line, read_table
from aois_core.teaching.course.rosters.worksheet import worksheet_in
from aois_core.teaching.homework.assignment import student_key

_MOST_COLUMNS = 2_000
_MOST_LISTED = 8


def read_roster(data: bytes, id_column: str = "") -> Roster:
    """`id_column` is a heading or a column's number. By default it is the best column that is filled and unique.

    >>> roster = read_roster(b"First Name,Last Name,SID,Email\\nA,B,7,ab@x.edu\\nA,B,,ab2@x.edu")
    >>> print(roster.summary, *roster.notes, sep="\\n")
    2 students, from Gradescope. Their ids are in the column 'Email'.
    The column 'SID' is not used for ids: it is blank on line 3.
    """
    notes: list[str] = []
    top, lines = read_table(data, notes)
    header = top.cells if top else ()
    has_header = bool(header)
    width = len(header) or max((len(line.cells) for line in lines), default=0)
    if width > _MOST_COLUMNS:
        raise AoisError(f"it has more than the limit of {_MOST_COLUMNS:,} columns")
    system = system_of(header)
    header = tuple(name or f"column {place}" for place, name in enumerate(header or [""] * width, 1))
    maxima = next((line.cells for line in lines[:5] if heading(line.cells[0]) in MAXIMA), ())
    worksheet = worksheet_in(header, [line.cells for line in lines])
    roster = Roster(system=system, header=header, maxima=maxima, worksheet=worksheet)
    lines = _student_lines(roster, lines, notes)
    if not lines:
        raise AoisError("there are no students in it")
    ranked = _ranked_columns(roster, lines, has_header)
    if id_column:
        column = _column_named(roster, id_column)
    else:
        column = min(ranked, key=lambda each: len(_blank(lines, each)) + len(_shared(lines, each)))
        for passed in ranked[: ranked.index(column)]:
            notes.append(f"The column {quote(header[passed])} is not used for ids: {_faults(lines, passed)}.")
    ids = _ids(lines, column, ranked)
    if faults := _faults(lines, column):
        others = [quote(id) for id, line in zip(ids, lines, strict=True) if id != line.cells[column]]
        notes.append(f"In the column {quote(header[column])}, {faults}. So these ids are used: {_listed(others)}.")
    if worksheet and column == 0:
        notes.append(
            f"Moodle gives other numbers in the column {quote(header[0])} for each assignment. "
            "Hand out with this assignment's own worksheet, or choose another id column."
        )
    students = (
        Student(id, _name(roster, line), line.cells, line.released_id, line.exported)
        for id, line in zip(ids, lines, strict=True)
    )
    aliases = dict.fromkeys([column, *ranked, *(each for each in map(roster.column, FULL_NAMES) if each is not None)])
    return replace(
        roster,
        students=tuple(students),
        # Only now: sheets have been made from the ids that a translated worksheet gives as a plain list.
        system=MOODLE_WORKSHEET if worksheet else system,
        exported_header=top.exported if top else (),
        id_column=column,
        is_column_chosen=bool(id_column),
        alias_columns=tuple(aliases),
        notes=tuple(notes),
    )


def with_students(roster: Roster, ids: Iterable[str]) -> Roster:
    """The roster with these ids in front, unless it has them already."""
    added = {student_key(id): Student(id.strip()) for id in reversed(list(ids)) if id.strip()}
    extra = [student for student in reversed(added.values()) if not roster.with_id(student.id)]
    return replace(roster, students=(*extra, *roster.students))


def _ranked_columns(roster: Roster, lines: list[Line], has_header: bool) -> list[int]:
    """The columns that may serve as ids, best first. Names and row numbers change as students join, so come last."""
    known = [column for column in map(roster.column, roster.system.id_columns) if column is not None]
    if roster.system is not PLAIN:
        return known
    unfit = (*FIRST_NAMES, *LAST_NAMES, *GROUPINGS)
    others = [place for place, name in enumerate(roster.header) if heading(name) not in unfit]

    def rank(column: int) -> int:
        values = [line.cells[column] for line in lines]
        if column in known:
            return 2 if heading(roster.header[column]) == "name" else 0
        if [value.rstrip(".") for value in values] == [str(number) for number in range(1, len(values) + 1)]:
            return 4
        return 1 if names_an_id(roster.header[column]) or all("@" in value for value in values) else 3

    columns = list(dict.fromkeys([*known, *others])) or list(range(len(roster.header)))
    return sorted(columns, key=rank) if has_header else columns


def _student_lines(roster: Roster, lines: list[Line], notes: list[str]) -> list[Line]:
    """Without the rows that are not students, and those that list a student again."""
    headings = list(map(heading, roster.header))
    telling = [place for place, name in enumerate(headings) if name not in GROUPINGS]
    kept: dict[tuple[str, ...], Line] = {}
    for line in lines:
        cells, exported = ((each + ("",) * len(headings))[: len(headings)] for each in (line.cells, line.exported))
        if roster.system is BRIGHTSPACE:
            cells = tuple(cell.removeprefix("#") for cell in cells)
        line = line._replace(cells=cells, exported=exported)
        what = why_no_student(roster.system, dict(zip(headings, line.cells, strict=True)))
        # Namesakes in different sections are two students. One id in two sections is one student.
        has_id = any(map(str.isdigit, "".join(line.cells[place] for place in telling))) or roster.system is not PLAIN
        key = tuple(student_key(line.cells[place]) for place in (telling if has_id else range(len(headings))))
        if what is None and key in kept:
            notes.append(f"Line {line.number} repeats line {kept[key].number}, so they count as one student.")
        elif what is None:
            kept[key] = line
        elif what:
            notes.append(f"Line {line.number} is skipped: it is {what}.")
    return list(kept.values())


def _column_named(roster: Roster, name: str) -> int:
    column = roster.column(heading(name))
    if column is None and name in (numbers := [str(place + 1) for place in range(len(roster.header))]):
        return numbers.index(name)
    if column is None:
        raise AoisError(f"there is no column {quote(name)}; choose from {_listed(list(map(quote, roster.header)))}")
    return column


def _blank(lines: list[Line], column: int) -> list[int]:
    return [line.number for line in lines if not line.cells[column]]


def _shared(lines: list[Line], column: int) -> list[int]:
    counts = Counter(student_key(line.cells[column]) for line in lines if line.cells[column])
    return [line.number for line in lines if counts[student_key(line.cells[column])] > 1]


def _faults(lines: list[Line], column: int) -> str:
    found = {"it is blank": _blank(lines, column), "it has duplicates": _shared(lines, column)}
    return " and ".join(
        f"{fault} on line{'s' * (len(numbers) > 1)} {_listed(list(map(str, numbers)))}"
        for fault, numbers in found.items()
        if numbers
    )


def _ids(lines: list[Line], column: int, ranked: Sequence[int]) -> list[str]:
    """A student whose cell is blank or shared gets their id from another column, or else a numbered one."""
    columns = [column, *ranked]
    counts = {each: Counter(student_key(line.cells[each]) for line in lines) for each in columns}
    taken, ids = set(counts[column]), []
    for line in lines:
        id = line.cells[column]
        if not id or counts[column][student_key(id)] > 1:
            unique = [line.cells[each] for each in ranked if counts[each][student_key(line.cells[each])] == 1]
            base = id or next(filter(None, line.cells), "student")
            id = next((each for each in unique if each and student_key(each) not in taken), "") or next(
                each for number in count(1) if student_key(each := f"{base} ({number})") not in taken
            )
            taken.add(student_key(id))
        ids.append(id)
    return ids


def _name(roster: Roster, line: Line) -> str:
    row = Student("", cells=line.cells)
    if roster.worksheet and roster.column("identifier") is None:
        # With blind marking, the status comes straight after the identifier.
        return line.cells[1] if roster.worksheet.grade > 2 else ""
    parts = " ".join(filter(None, (roster.cell(row, *FIRST_NAMES), roster.cell(row, *LAST_NAMES))))
    # In a plain list, the column "student" usually holds the id.
    is_bare_name = len(line.cells) == 1 and " " in line.cells[0]
    return parts or roster.cell(row, *FULL_NAMES[1:], FULL_NAMES[0]) or line.cells[0] * is_bare_name


def _listed(items: list[str]) -> str:
    more = len(items) - _MOST_LISTED
    return ", ".join(items[:_MOST_LISTED]) + f" and {more:,} more" * (more > 0)
