"""Tables that do not have one interval a row, rearranged so that they do."""

from aois_core.errors import AoisError, quote
from aois_core.readers.options import ReadOptions, ReadReport, Row, Table
from aois_core.readers.tables.cells import is_value, kind_of, split_range
from aois_core.readers.tables.roles import is_complete, role_of
from aois_core.readers.tables.sample import Sample, numbers_the_rows

_MOST_FIELDS = 6
# An interval has at most this many numbers: an id, two ends and a weight.
_WIDEST_ROW = 4
_TURNED = "Each column was read as an interval."
_OR_ROWS = f"{_TURNED} If each row is one, use --layout rows."


def one_interval_a_row(table: Table, options: ReadOptions, report: ReadReport) -> list[Row]:
    rows = table.rows
    if not rows:
        return rows
    if options.layout == "columns":
        return columns_of(_without_count(rows))
    may_turn = len(rows) <= _MOST_FIELDS and not options.layout
    if may_turn and (turned := _named_lines(rows, report) or _bare_lines(table, options, report)):
        report.choices["layout"] = "columns"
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
    turned = columns_of(rows)
    if len(turned) in (3, 4) and _rises(rows, 1):
        report.warn(_OR_ROWS)
    else:
        report.notes.append(_TURNED)
    return [Row(0, [role or "id" for role in roles]), *turned[1:]]


def _bare_lines(table: Table, options: ReadOptions, report: ReadReport) -> list[Row] | None:
    """Transpose a contest's input: a line of starts, a line of ends and perhaps one of weights, after any count."""
    lines = _without_count(table.rows)
    if len(lines) not in (2, 3) or len({len(cells) for _, cells in lines}) > 1:
        return None
    turned = columns_of(lines)
    has_names = not any(map(is_value, turned[0].cells))
    data = turned[has_names:]
    kinds = {kind_of(cell) for _, cells in data[:100] for cell in cells[:2]}
    is_counted = len(lines) < len(table.rows)
    if len(data) < 2 or len(kinds) > 1 or kinds & {"text", "range"}:
        return None
    if not (_rises(data, 0) or (is_counted and len(data) != len(lines))):
        return None
    # The rows make sense too if each has the two ends and a weight, after any id, or if the user has named their cells.
    has_ids = len(data) > 2 and numbers_the_rows(lines, 0) and _rises(lines, 1)
    fits_rows = has_ids if len(data) == _WIDEST_ROW else len(data) < _WIDEST_ROW
    if len(options.columns or ()) == len(turned) != len(lines):
        return None
    if not fits_rows or (is_counted and len(data) != len(lines)):
        report.warn(_TURNED)
        return turned
    rows_rise = has_ids or _rises(lines, has_names)
    are_lists = table.form == "lists" and not has_names and options.are_offered
    if are_lists and (len(data) > 2 or not rows_rise):
        report.warn(_OR_ROWS if rows_rise else _TURNED)
        return turned
    is_nested = table.form == "items" and len(data) > 2 and not has_names
    if are_lists or is_nested or is_counted or len(data) == _WIDEST_ROW:
        report.warn("Each row was read as an interval. If each column is one, use --layout columns.")
    return None


def _rises(rows: list[Row], first: int) -> bool:
    """Whether in every row the cell at `first` could be a start, and the next its end."""
    return Sample(rows, first + 2).rising(first, first + 1) == 1


def _without_count(rows: list[Row]) -> list[Row]:
    return rows[1:] if len(rows) > 1 and rows[0].cells == [str(len(rows[-1].cells))] else rows


def columns_of(rows: list[Row]) -> list[Row]:
    first = rows[0].cells
    named = not is_value(first[0])
    for line, cells in rows:
        if len(cells) != len(first):
            this, that = (quote(cells[0]), quote(first[0])) if named else ("this row", "the first")
            raise AoisError(f"{this} has {len(cells) - named} values, but {that} has {len(first) - named}", line=line)
    return [Row(0, list(column)) for column in zip(*(cells for _, cells in rows), strict=True)]
