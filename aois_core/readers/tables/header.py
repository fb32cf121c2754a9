"""Finding a table's header, and telling it from a title."""

import re
from typing import NamedTuple

from aois_core.errors import quote
from aois_core.readers.options import ReadOptions, ReadReport, Row, Table
from aois_core.readers.tables.cells import count_values, is_value, split_range
from aois_core.readers.tables.roles import SKIP, completed, is_complete, names_an_interval, repeated_role, role_of
from aois_core.readers.tables.sample import WIDEST, numbers_the_rows

_HEADER_SEARCH = 20
_TITLE_ROWS = 2


class Headed(NamedTuple):
    # Empty if there is no header.
    names: list[str]
    line: int
    rows: list[Row]


def find_header(rows: list[Row]) -> int | None:
    """The position of a row that names the start and the end, before any row of numbers."""
    for position, row in enumerate(rows[:_HEADER_SEARCH]):
        values = count_values(row.cells)
        # A title may have numbers too, among its words.
        if values >= 2 and (position >= _TITLE_ROWS or values == len(row.cells)):
            break
        roles = completed([role_of(cell) or SKIP for cell in row.cells[:WIDEST]])
        following = rows[position + 1].cells if position + 1 < len(rows) else ["0"]
        if not values and is_complete(roles) and ("start" in roles or count_values(following)):
            return position
    return None


def split_header(table: Table, options: ReadOptions, report: ReadReport) -> Headed:
    """A header names the start and the end, or else is a row of words, one over each column of the data."""
    rows, known = table.rows, find_header(table.rows)
    position = _first_data(rows) - 1 if known is None else known
    if position < 0:
        return Headed([], 0, rows)
    (line, cells), data = rows[position], rows[position + 1 :]
    width = max((len(row.cells) for row in data[:50]), default=0)
    names = _rejoined(cells, width) if table.form == "words" else list(cells)
    # pandas and R print an unnamed column of row numbers first.
    has_index = len(data) > 1 and all(len(row.cells) == len(names) + 1 for row in data) and numbers_the_rows(data, 0)
    fits = len(names) == width if table.form == "words" else len(names) >= width or has_index
    # Where nobody can be asked about the columns, unknown words are a title.
    if known is None and not (fits and len(names) > 1 and options.are_offered):
        report.warn(f"{_place(line)}{quote(' '.join(cells))} was not used, since it is no interval and no header.")
        return Headed([], 0, data)
    if position:
        say = report.warn if any(count_values(row.cells) > 1 for row in rows[:position]) else report.notes.append
        say(f"The text above the header{f' on line {line}' * bool(line)} was not used.")
    if has_index:
        report.warn("The first column has no name and counts the rows, so it was read as an id.")
        names.insert(0, "id")
    return Headed(names, line, data)


def with_commented_header(table: Table, text: str, report: ReadReport) -> Table:
    """The table under the header that begins with `#`, as `# id start end` and `#,start,end` do, if it has no other."""
    names = _commented_names(text)
    if not names or find_header(table.rows) is not None:
        return table
    if "weight" not in map(role_of, names) and any(len(row.cells) == len(names) + 1 for row in table.rows):
        report.warn("The rows have one more value than the comment above them names. It was read as the weight.")
        names.append("weight")
    return table._replace(header=names)


def _commented_names(text: str) -> list[str] | None:
    for line in text[:4000].split("\n")[:_HEADER_SEARCH]:
        if line.startswith("#"):
            inner = line[1:].strip(" ").rstrip(",;")
            names = [name.strip() for name in re.split(r"[,;|\t]" if re.search(r"[,;|\t]", inner) else " +", inner)]
            # Brackets around a whole name, as in `# start end [weight]`, only say that the column is optional.
            names = [re.sub(r"^\[(.+)\]$", r"\1", name) or "id" for name in names]
            roles = [role_of(name) or SKIP for name in names]
            if names_an_interval(names) and len(names) > 2 * roles.count(SKIP) and not repeated_role(roles):
                return names
    return None


def _first_data(rows: list[Row]) -> int:
    width = len(rows[-1].cells) if rows else 0
    for position, (_, cells) in enumerate(rows[:_HEADER_SEARCH]):
        values = count_values(cells)
        if values >= 2 or (values and (is_value(cells[0]) or len(cells) == width or any(map(split_range, cells)))):
            return position
    return 0


def _rejoined(cells: list[str], width: int) -> list[str]:
    """Where splitting at spaces has cut a name such as "Start Time" or "Check in" in two, put it together again."""
    names: list[str] = []
    for cell in cells:
        goes_on = cell.lower() in ("time", "date", "id", "name", "in", "out") or cell.startswith("(")
        if names and goes_on and len(cells) > width and role_of(f"{names[-1]} {cell}"):
            names[-1] += f" {cell}"
        else:
            names.append(cell)
    return names


def _place(line: int) -> str:
    return f"Line {line}: " if line else ""
