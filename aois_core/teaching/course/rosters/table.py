"""Finding the table in a roster's file: its separator, its header, and the title lines above it."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.readers.archives import ZIP
from aois_core.readers.options import ReadOptions
from aois_core.readers.tables.cells import SHEET_ERROR
from aois_core.readers.text import decode_exactly
from aois_core.readers.workbook import OLD_EXCEL, read_workbook
from aois_core.teaching.course.rosters.systems import RELEASED_ID_COLUMNS, is_header
from aois_core.teaching.course.rosters.worksheet import worksheet_in

_SEPARATORS = "\t;,"
_MOST_TITLE_LINES = 10
_TITLE_WORD = re.compile(r"\b(?:roster|roll|list|class|course|students|section|exported)\b", re.IGNORECASE)
_COMMENT = re.compile("#|```")
_LAST_THEN_FIRST = re.compile(r'[^\d@,;\t"]+, [^\d@,;\t"]+')
_ID_LIKE = re.compile(r"\S*[\d@]\S*")


class Line(NamedTuple):
    number: int
    cells: tuple[str, ...]
    # The same before they were tidied.
    exported: tuple[str, ...]
    # The id that release cf8203c read from this line, and so gave a sheet to.
    released_id: str = ""


class Table(NamedTuple):
    header: Line | None
    lines: list[Line]


def read_table(data: bytes, notes: list[str]) -> Table:
    """Whatever is skipped or guessed is added to `notes`."""
    is_workbook = data.startswith((ZIP, OLD_EXCEL))
    lines = _workbook_lines(data, notes) if is_workbook else _text_lines(decode_exactly(data, notes), notes)
    # A line without a letter or a digit is blank, or only a rule or a fence.
    lines = [line for line in lines if any(map(str.isalnum, "".join(line.cells)))]
    if len(lines) > limits.ROSTER_STUDENTS + _MOST_TITLE_LINES:
        raise AoisError(f"it has more than the limit of {limits.ROSTER_STUDENTS:,} students")
    if lines and worksheet_in(lines[0].cells, [line.cells for line in lines[1:]]):
        return Table(lines[0], lines[1:])
    headers = [place for place, line in enumerate(lines[:_MOST_TITLE_LINES]) if is_header(line.cells)]
    # A title may be a single known word, such as "Students", so the widest candidate is the header.
    start = max(headers, key=lambda place: _width(lines[place])) if headers else _titles(lines)
    notes += [f"Line {line.number}, {quote(_shown(line))}, is skipped as a title." for line in lines[:start]]
    lines = lines[start:]
    if headers or _has_other_header(lines):
        header = lines[0].cells
        notes += [f"Line {lines[0].number}, {quote(_shown(lines[0]))}, is taken for the header."] * (not headers)
        return Table(lines[0], [line for line in lines[1:] if line.cells != header])
    if len(lines) > 1 and not _has_id(lines[0]):
        notes.append(f"Line {lines[0].number}, {quote(_shown(lines[0]))}, is taken for a student. Is it a heading?")
    return Table(None, lines)


def _workbook_lines(data: bytes, notes: list[str]) -> list[Line]:
    sheets = read_workbook(data, ReadOptions(most_intervals=limits.PAGE_FILE_INTERVALS), notes)
    notes += [f"Only the first of the workbook's {len(sheets)} sheets is read."] * (len(sheets) > 1)
    return [
        Line(row.line, tuple(map(_tidy, row.cells)), tuple(row.cells)) for sheet in sheets[:1] for row in sheet.rows
    ]


def _text_lines(text: str, notes: list[str]) -> list[Line]:
    raw = list(io.StringIO(text, newline=""))
    plain = [line.rstrip("\r\n") for line in raw if line.strip() and not _COMMENT.match(line)]
    if not plain:
        return []
    declared = re.fullmatch(r'"?sep=(.)"?[ ,;\t]*', plain[0], re.IGNORECASE)
    lines: list[Line] = []
    # The numbers of the lines that the row being read has taken so far.
    taken: list[int] = []

    def feed() -> Iterator[str]:
        """A quoted cell may have any line in it, so only a line that begins a row can be skipped."""
        for number, line in enumerate(raw, 1):
            is_declaration = declared and not lines and line.rstrip("\r\n") == plain[0]
            if taken or (line.strip() and not is_declaration and not is_comment(number, line)):
                taken.append(number)
                yield line

    def is_comment(number: int, line: str) -> bool:
        """Brightspace, for one, begins its ids with #."""
        if not re.match(r"#[^ #\r\n]", line):
            return _COMMENT.match(line) is not None
        width = len(next(csv.reader([line], delimiter=separator)))
        if lines and 1 < width == len(lines[-1].cells):
            return False
        notes.append(f"Line {number}, {quote(line.strip())}, is skipped as a comment.")
        return True

    try:
        released = _ReleasedReader(plain[0])
        separator = declared[1] if declared else _separator(plain[:200])
        for cells in csv.reader(feed(), delimiter=separator, skipinitialspace=separator != " "):
            row = [raw[number - 1] for number in taken]
            if len(row) > 1 and taken[-1] == len(raw) and "".join(row).count('"') % 2:
                raise AoisError("a quotation mark is never closed", line=taken[0])
            released_id = "" if _COMMENT.match(row[0]) else released.id_in(row[0].rstrip("\r\n"))
            lines.append(Line(taken[0], tuple(map(_tidy, cells)), tuple(cells), released_id))
            taken.clear()
    except (csv.Error, ValueError) as error:
        raise error if isinstance(error, AoisError) else AoisError(f"it is not a table: {error}") from None
    return lines


def _tidy(cell: str) -> str:
    """A program that took ids for numbers may have written 7001 as 7001.0. A failed formula is no id or name."""
    if re.fullmatch(SHEET_ERROR, cell):
        return ""
    return re.sub(r"^(\d{3,})\.0$", r"\1", " ".join(cell.split()))


def _separator(lines: list[str]) -> str:
    """The one that splits most lines into the same number of cells. Commas come last, since names have them too."""

    def regularity(separator: str) -> int:
        widths = Counter(len(next(csv.reader([line], delimiter=separator))) for line in lines)
        return max((count for width, count in widths.items() if width > 1), default=0)

    if all(_LAST_THEN_FIRST.fullmatch(line) and line[0].isupper() for line in lines) and not is_header(
        lines[0].split(",")
    ):
        return "\t"
    return max(_SEPARATORS, key=regularity)


class _ReleasedReader:
    """How release cf8203c found ids. Sheets that it made depend on them, so this must never change."""

    def __init__(self, first_line: str) -> None:
        self._separator = next((mark for mark in "\t;," if mark in first_line), ",")
        header = [cell.strip().lower().replace("_", " ") for cell in self._cells(first_line)]
        self._column = next((header.index(name) for name in RELEASED_ID_COLUMNS if name in header), 0)

    def id_in(self, line: str) -> str:
        return "".join(self._cells(line)[self._column :][:1]).strip()

    def _cells(self, line: str) -> list[str]:
        return next(csv.reader([line], delimiter=self._separator))


def _titles(lines: list[Line]) -> int:
    """How many lines at the top of a list without a known header are titles."""
    count = 0
    while count < min(_MOST_TITLE_LINES, len(lines) - 1) and _is_title(lines[count], lines[count + 1 :]):
        count += 1
    return count


def _is_title(line: Line, below: list[Line]) -> bool:
    text, body = _shown(line), below[len(below) // 2 :]
    is_prose = " " in text and not _ID_LIKE.fullmatch(line.cells[0])
    is_over_ids = all(_ID_LIKE.fullmatch(each.cells[0]) for each in body)
    is_odd_width = any(_width(each) != _width(line) for each in body) or _width(line) == 1
    return is_odd_width and bool((is_prose and is_over_ids) or (_TITLE_WORD.search(text) and _width(line) == 1))


def _has_other_header(lines: list[Line]) -> bool:
    """Whether the first line is only words, above a table in which every line has a number or an address."""
    return len(lines) > 2 and _width(lines[0]) > 1 and not _has_id(lines[0]) and all(map(_has_id, lines[1:]))


def _has_id(line: Line) -> bool:
    return any(map(_ID_LIKE.fullmatch, line.cells))


def _width(line: Line) -> int:
    return sum(map(bool, line.cells))


def _shown(line: Line) -> str:
    return ", ".join(filter(None, line.cells))
