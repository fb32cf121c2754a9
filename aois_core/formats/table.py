"""A table of intervals, one a row, in arrival order."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from aois_core.errors import AoisError, quote
from aois_core.exact import looks_like_number, to_exact
from aois_core.formats.columns import (
    SKIP,
    commented_columns,
    find_header,
    guess_columns,
    header_columns,
    named_columns,
)
from aois_core.formats.rows import Row, split_rows
from aois_core.instance import Instance, of_checked
from aois_core.interval import Interval, make_interval

_DECIMAL_COMMA = re.compile(r"[-+−]?\d+,\d+")
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+−]?[1-9]\d{0,2},\d{3}")
_SKIPS_LISTED = 10


@dataclass(frozen=True)
class TableOptions:
    closed: bool = False
    columns: Sequence[str] | None = None
    skip_invalid: bool = False


def read_table(text: str, options: TableOptions, notes: list[str]) -> Instance:
    """Read rows of `start end [weight]`, or CSV. How they were read is added to `notes`."""
    rows = split_rows(text)
    roles = named_columns(options.columns) if options.columns else None
    if (header := find_header(rows)) is not None:
        if header:
            notes.append(f"The text above the header on line {rows[header].line} was not used.")
        roles = roles or header_columns(rows[header], notes)
        rows = rows[header + 1 :]
    elif len(rows) > 1 and rows[0].cells == [str(len(rows) - 1)]:
        notes.append(f"Line {rows[0].line} was read as the number of rows.")
        rows = rows[1:]
    roles = roles or commented_columns(text) or guess_columns(rows)

    intervals: list[Interval] = []
    skipped: list[AoisError] = []
    for row in rows:
        try:
            intervals.append(_read_row(row, roles, len(intervals) + 1, options.closed))
        except AoisError as error:
            skipped.append(AoisError(error.cause, line=row.line))
            if not options.skip_invalid:
                raise skipped[0] from None
    if not intervals:
        raise (
            skipped[0]
            if skipped
            else AoisError("there are no intervals here; write one a line, as: start end")
        )

    used = [role for role in roles[: max(len(row.cells) for row in rows)] if role != SKIP]
    kind = "closed" if options.closed else "half-open"
    notes.append(f"Read {len(intervals):,} {kind} interval{'s' * (len(intervals) > 1)} as {', '.join(used)}.")
    if intervals[-1].label.lower().rstrip(":") in ("total", "totals", "sum"):
        notes.append("The last row looks like a total, but was read as an interval; delete it if it is none.")
    if skipped:
        notes.append(f"Invalid rows skipped: {len(skipped):,}.")
        notes.extend(f"{error}." for error in skipped[:_SKIPS_LISTED])
    return of_checked(intervals, closed=options.closed)


def _read_row(row: Row, roles: list[str], position: int, closed: bool) -> Interval:
    if len(row.cells) > len(roles):
        raise AoisError(
            f"expected at most {len(roles)} values ({', '.join(roles)}), but found {len(row.cells)}; "
            "name the columns in a header row"
        )
    cells = dict(zip(roles, row.cells, strict=False))
    if len(row.cells) == 1 and not looks_like_number(row.cells[0]):
        raise AoisError(f"{quote(row.cells[0])} is not a start and an end")
    start = _number(cells.get("start", ""))
    end = (
        _number(cells.get("end", ""))
        if "end" in roles
        else to_exact(start) + to_exact(_number(cells.get("length", "")))
    )
    label = cells.get("label") or cells.get("id", "")
    return make_interval(position, start, end, _number(cells.get("weight") or "1"), label, closed=closed)


def _number(cell: str) -> str:
    if "," not in cell:
        return cell
    if _THOUSANDS_OR_DECIMAL.fullmatch(cell):
        raise AoisError(
            f"{quote(cell)} could be {cell.replace(',', '')} or {cell.replace(',', '.')}; write one of them"
        )
    return cell.replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell
