"""Tables that do not have one interval a row, rearranged so that they do."""

from aois_core.errors import AoisError, quote
from aois_core.readers.options import ReadReport, Row
from aois_core.readers.tables.cells import is_value, split_range
from aois_core.readers.tables.columns import is_complete, role_of

_MOST_FIELDS = 6
# An interval has at most this many numbers: an id, two ends and a weight.
_WIDEST_ROW = 4


def one_interval_a_row(rows: list[Row], report: ReadReport) -> list[Row]:
    if not rows:
        return rows
    if len(rows) <= _MOST_FIELDS and (turned := _named_lines(rows, report) or _bare_lines(rows, report)):
        return turned
    if all(split_range(cell) for _, cells in rows for cell in cells):
        return [Row(line, [cell]) for line, cells in rows for cell in cells]
    return rows


def _named_lines(rows: list[Row], report: ReadReport) -> list[Row] | None:
    """Transpose a textbook's table: a named line of starts, a named line of ends, and perhaps a line of ids."""
    roles = [role_of(cells[0]) or "" for _, cells in rows]
    named = roles if roles[0] else roles[1:]
    if "start" not in named or not is_complete(named) or "" in named or len(set(named)) < len(named):
        return None
    if not all(map(is_value, rows[roles.index("start")].cells[1:] or [""])):
        return None
    if not roles[0] and len(rows[0].cells) != len(rows[1].cells):
        rows, roles = rows[1:], named  # a title, or a line of ids that has no name
    for line, cells in rows:
        if len(cells) != len(rows[0].cells):
            sizes = f"{len(cells) - 1} values, but {quote(rows[0].cells[0])} has {len(rows[0].cells) - 1}"
            raise AoisError(f"{quote(cells[0])} has {sizes}", line=line)
    if len(rows[0].cells) > _WIDEST_ROW:
        report.notes.append("Each column was read as an interval.")
    else:
        report.warn("Each column was read as an interval. If each row is one, put a header above them.")
    return [Row(0, [role or "id" for role in roles]), *_columns_of(rows)[1:]]


def _bare_lines(rows: list[Row], report: ReadReport) -> list[Row] | None:
    """Transpose a contest's input: a count, then a line of starts, a line of ends and perhaps a line of weights."""
    count, *lines = rows
    width = len(rows[-1].cells)
    if count.cells != [str(width)] or len(lines) not in (2, 3) or width <= _WIDEST_ROW:
        return None
    if not all(len(cells) == width and all(map(is_value, cells)) for _, cells in lines):
        return None
    report.warn("Each column was read as an interval, since the count is that of the columns.")
    return _columns_of(lines)


def _columns_of(rows: list[Row]) -> list[Row]:
    return [Row(0, list(column)) for column in zip(*(cells for _, cells in rows), strict=True)]
