"""A table of cells to instances: one interval a row, in arrival order."""

import re
from typing import NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.model.instance import Instance, of_checked, scaled
from aois_core.model.interval import Interval
from aois_core.numbers.exact import divide
from aois_core.numbers.times import DAY, UNITS, Times
from aois_core.readers.options import ReadOptions, ReadReport, Row, Table, check_instances
from aois_core.readers.tables import columns
from aois_core.readers.tables.blocks import split_blocks
from aois_core.readers.tables.cells import count_values, is_value, split_range
from aois_core.readers.tables.columns import SKIP
from aois_core.readers.tables.guessing import guess_columns, is_weekday, numbers_the_rows
from aois_core.readers.tables.layouts import one_interval_a_row
from aois_core.readers.tables.row_reader import RowReader

_SAMPLE_ROWS, _SAMPLE_COLUMNS = 6, 24
_TITLE_ROWS = 10
_ENDS = ("start", "end")
_FOUR_DIGIT_TIME = re.compile(r"[0-2]\d[0-5]\d")


class NamedInstance(NamedTuple):
    name: str
    instance: Instance
    times: Times


def read_table(table: Table, options: ReadOptions, report: ReadReport) -> list[NamedInstance]:
    """The instances in a table. There are several if it has count lines or a group column."""
    rows, roles = table.rows, table.columns
    header: list[str] = []
    header_line = 0
    if roles is None:
        arranged = one_interval_a_row(rows, report)
        rows, header = _below_the_header(arranged, report)
        header_line = arranged[-len(rows) - 1].line if header else 0
    shown = [row.cells for row in rows[: 4 * _SAMPLE_ROWS] if len(row.cells) > 1 or not row.cells[0].isdigit()]
    report.sample = [[cell[:40] for cell in cells[:_SAMPLE_COLUMNS]] for cells in shown[:_SAMPLE_ROWS]]
    blocks = split_blocks(rows, options.skip_invalid, report) if not header and not roles else [rows]
    options.check_count(sum(map(len, blocks)))
    if options.columns:
        roles = columns.named_columns(options.columns)
    elif header:
        roles = columns.header_columns(header, header_line, report)
    roles = list(roles or guess_columns(blocks, report))
    if "date" in roles and rows and is_weekday("".join(rows[0].cells[roles.index("date") :][:1])):
        roles[roles.index("date")] = "group"
    report.columns = roles
    units = {role: unit for role, name in zip(roles, header, strict=False) if (unit := columns.unit_of(name))}
    reader = RowReader(roles, blocks, units, options, bounded=table.columns is None)
    width = max((len(row.cells) for block in blocks for row in block), default=0)
    groups: dict[str, list[Interval]] = {}
    for number, block in enumerate(blocks, 1):
        prefix = f"instance {number}" if len(blocks) > 1 else table.name
        for group, intervals in (reader.read(block) or ({"": []} if len(blocks) > 1 else {})).items():
            groups[f"{prefix} {group}".strip()] = intervals
    if not any(groups.values()):
        raise (
            reader.skipped[0]
            if reader.skipped
            else AoisError("there are no intervals here; write one a line, as: start end")
        )
    check_instances(len(groups))
    _describe(reader, groups, width, options, report)
    return [_named_instance(name, intervals, reader.cells.times, options.closed) for name, intervals in groups.items()]


def _below_the_header(rows: list[Row], report: ReadReport) -> tuple[list[Row], list[str]]:
    """The rows of data, and the columns' names if a header was recognised."""
    position = columns.find_header(rows)
    if position is not None:
        if position:
            looks_like_data = any(count_values(row.cells) > 1 for row in rows[:position])
            say = report.warn if looks_like_data else report.notes.append
            say(f"The text above the header on line {rows[position].line} was not used.")
        width = max((len(row.cells) for row in rows[position + 1 : position + 50]), default=0)
        names, data = columns.header_names(rows[position], width), rows[position + 1 :]
        # pandas and R print an unnamed column of row numbers first.
        if len(data) > 1 and all(len(row.cells) == len(names) + 1 for row in data) and numbers_the_rows(data, 0):
            report.warn("The first column has no name and counts the rows, so it was read as an id.")
            names.insert(0, "id")
        return data, names
    width = len(rows[-1].cells) if rows else 0
    for position, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        values = count_values(cells)
        if values >= 2 or (values and (is_value(cells[0]) or len(cells) == width or any(map(split_range, cells)))):
            if position:
                text = " ".join(rows[position - 1].cells)
                report.warn(f"Line {rows[position - 1].line}, {quote(text)}, names no known columns and was not used.")
            return rows[position:], []
    return rows, []


def _describe(
    reader: RowReader, groups: dict[str, list[Interval]], width: int, options: ReadOptions, report: ReadReport
) -> None:
    """Add notes to the report on how the table was read, and warnings where it may have been misread."""
    count, times = sum(map(len, groups.values())), reader.cells.times
    used = ", ".join(role for role in reader.roles[:width] if role != SKIP)
    where = f" in {len(groups):,} instances" if len(groups) > 1 else ""
    kind = "closed" if options.closed else "half-open"
    report.notes.append(f"Read {count:,} {kind} interval{'s' * (count > 1)}{where} as {used}.")
    if times:
        report.notes.append(f"Lengths are in {UNITS[times]}.")
        if "length" in reader.roles and "end" not in reader.roles and not reader.unit:
            report.warn(f"A length without a unit was read as {UNITS[times]}.")
    elif reader.conversion != 1:
        report.notes.append("The columns have different units, so all were put in that of the start.")
    reader.cells.describe_times(report)
    if reader.cells.decimal_comma:
        report.notes.append("Commas inside numbers were read as decimal marks.")
    if reader.cells.decimal_comma and count == 1 and all("," in cell for cell in report.sample[0]):
        report.warn("If each a,b is an interval instead, put each on a line of its own.")
    ends = [cell for cells in report.sample for role, cell in zip(reader.roles, cells, strict=False) if role in _ENDS]
    if all(map(_FOUR_DIGIT_TIME.fullmatch, ends)) and any(cell.startswith("0") for cell in ends):
        report.warn("Numbers such as 0930 were read as plain numbers. If they are times, write 09:30.")
    last = list(groups.values())[-1]
    if last and last[-1].label.lower().rstrip(":") in ("total", "totals", "sum"):
        report.warn("The last row looks like a total, but was read as an interval; delete it if it is none.")
    if reader.skips:
        report.warn(f"Invalid rows skipped: {reader.skips:,}.")
        report.notes.extend(f"{error}." for error in reader.skipped)


def _named_instance(name: str, intervals: list[Interval], times: Times, closed: bool) -> NamedInstance:
    if times == "date":
        intervals = [i._replace(start=divide(i.start, DAY), end=divide(i.end, DAY)) for i in intervals]
    instance = of_checked(intervals, closed=closed)
    scaled(instance)  # so that too large a common denominator is refused here
    return NamedInstance(name, instance, times)
