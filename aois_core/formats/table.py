"""A table of cells to instances: one interval a row, in arrival order."""

import re
from collections import defaultdict
from itertools import chain
from typing import NamedTuple

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.exact import Exact, divide, plain_number
from aois_core.formats import columns
from aois_core.formats.blocks import split_blocks
from aois_core.formats.cells import CellReader, is_value, split_range
from aois_core.formats.columns import SKIP
from aois_core.formats.guessing import guess_columns, is_weekday, numbers_the_rows
from aois_core.formats.layouts import one_interval_a_row
from aois_core.formats.options import Account, ReadOptions, Row, Table
from aois_core.instance import Instance, of_checked, scaled
from aois_core.interval import Interval, empty_interval, make_interval
from aois_core.times import DAY, UNITS, Times

_SKIPS_LISTED = 10
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 6, 24
_TITLE_ROWS = 10
_PLAIN = ["start", "end", "weight"]
# After so many rows, too large a common denominator is refused without reading on.
_EARLY_CHECK = 3000
_ENDS = ("start", "end")
_MILITARY = re.compile(r"[0-2]\d[0-5]\d")
_NOT_VALUES = (SKIP, "label", "id", "group")


class Found(NamedTuple):
    name: str
    instance: Instance
    times: Times


def read_table(table: Table, options: ReadOptions, account: Account) -> list[Found]:
    rows, roles = table.rows, table.columns
    header: list[str] = []
    header_line = 0
    if roles is None:
        arranged = one_interval_a_row(rows, account)
        rows, header = _below_the_header(arranged, account)
        header_line = arranged[-len(rows) - 1].line if header else 0
    shown = [row.cells for row in rows[: 4 * _SAMPLE_ROWS] if len(row.cells) > 1 or not row.cells[0].isdigit()]
    account.sample = [[cell[:40] for cell in cells[:_SAMPLE_COLUMNS]] for cells in shown[:_SAMPLE_ROWS]]
    blocks = split_blocks(rows, options.skip_invalid, account) if not header and not roles else [rows]
    options.check_count(sum(map(len, blocks)))
    if options.columns:
        roles = columns.named_columns(options.columns)
    elif header:
        roles = columns.header_columns(header, header_line, account)
    roles = list(roles or guess_columns(blocks, account))
    if "date" in roles and rows and is_weekday("".join(rows[0].cells[roles.index("date") :][:1])):
        roles[roles.index("date")] = "group"
    account.columns = roles
    unit = columns.unit_of(header[roles.index("length")]) if "length" in roles[: len(header)] else None

    reader = _RowReader(roles, blocks, unit, options, bounded=table.columns is None)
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
    if len(groups) > limits.FILE_INSTANCES:
        raise AoisError(f"it has more than the limit of {limits.FILE_INSTANCES:,} instances")
    _describe(reader, groups, width, options, account)
    return [_found(name, intervals, reader.cells.times, options.closed) for name, intervals in groups.items()]


def _below_the_header(rows: list[Row], account: Account) -> tuple[list[Row], list[str]]:
    """The rows of data, and the columns' names if they are known ones."""
    position = columns.find_header(rows)
    if position is not None:
        if position:
            account.notes.append(f"The text above the header on line {rows[position].line} was not used.")
        width = max((len(row.cells) for row in rows[position + 1 : position + 50]), default=0)
        names, data = columns.header_names(rows[position], width), rows[position + 1 :]
        # As pandas and R print a table.
        if len(data) > 1 and all(len(row.cells) == len(names) + 1 for row in data) and numbers_the_rows(data, 0):
            account.warn("The first column has no name and counts the rows, so it was read as an id.")
            names.insert(0, "id")
        return data, names
    width = len(rows[-1].cells) if rows else 0
    for position, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        values = sum(map(is_value, cells[:100]))
        if values >= 2 or (values and (is_value(cells[0]) or len(cells) == width or any(map(split_range, cells)))):
            if position:
                text = " ".join(rows[position - 1].cells)
                account.warn(f"Line {rows[position - 1].line}, {quote(text)}, names no known columns and was not used.")
            return rows[position:], []
    return rows, []


class _RowReader:
    def __init__(
        self, roles: list[str], blocks: list[list[Row]], unit: Exact | None, options: ReadOptions, bounded: bool
    ) -> None:
        self.roles = roles
        self.skipped: list[AoisError] = []
        self.skips = 0
        self.unit = unit
        self._options = options
        self._bounded = bounded
        places = [place for place, role in enumerate(roles) if role not in _NOT_VALUES]
        cells = (row.cells[p] for block in blocks for row in block[:_EARLY_CHECK] for p in places if p < len(row.cells))
        self.cells = CellReader(cells, options.dates)

    def read(self, block: list[Row]) -> dict[str, list[Interval]]:
        groups: dict[str, list[Interval]] = defaultdict(list)
        is_plain = self.roles in (_PLAIN, _PLAIN[:2]) and not self.cells.decimal_comma
        for position, (line, cells) in enumerate(block, 1):
            if position == _EARLY_CHECK:
                scaled(of_checked(chain(*groups.values()), closed=True))
            # The usual row of a large file skips the questions that the others need.
            if is_plain and self.cells.kinds == {""} and len(cells) in (2, len(self.roles)):
                start, end, weight = (
                    plain_number(cells[0]),
                    plain_number(cells[1]),
                    plain_number(cells[2]) if len(cells) > 2 else 1,
                )
                if start is not None and end is not None and weight is not None and start < end:
                    groups[""].append(Interval(len(groups[""]) + 1, start, end, weight))
                    cells.clear()  # a million rows of text are a third of a gigabyte
                    continue
            try:
                named = dict(zip(self.roles, cells, strict=False))
                intervals = groups[named.get("group", "")[:60]]
                intervals.append(self._interval(cells, named, len(intervals) + 1))
            except AoisError as error:
                placed = AoisError(error.cause + self._advice(error, cells), line=line, interval=position)
                if not self._options.skip_invalid:
                    raise placed from None
                self.skips += 1
                if self.skips <= _SKIPS_LISTED:
                    self.skipped.append(AoisError(error.cause, line=line, interval=position))
        return {name: intervals for name, intervals in groups.items() if intervals}

    def _interval(self, cells: list[str], named: dict[str, str], position: int) -> Interval:
        if self._bounded and len(cells) > len(self.roles):
            raise AoisError(
                f"expected at most {len(self.roles)} values ({', '.join(self.roles)}), but found {len(cells)}"
            )
        reader, day = self.cells, named.get("date", "")
        if "range" in named:
            ends = split_range(named["range"])
            if ends is None:
                raise AoisError(f"{quote(named['range'])} is not a range such as 09:00–10:30")
            named["start"], named["end"] = ends
        elif len(cells) == 1 and not is_value(cells[0]):
            raise AoisError(f"{quote(cells[0])} is not a start and an end")
        start = reader.point(named.get("start", ""), day)
        if "end" in named or "length" not in named:
            end = reader.point(named.get("end", ""), named.get("end-date") or day)
        else:
            end = start + reader.duration(named["length"], self.unit)
        try:
            weight = reader.number(named["weight"]) if named.get("weight") else 1
        except AoisError as error:
            raise AoisError(f"{error.cause} (the weight)") from None
        if end < start and reader.times and "end" in named:
            raise AoisError(
                f"the end ({named['end']}) is before the start ({named['start']}); past midnight, give dates"
            )
        if end == start and reader.times and not self._options.closed:
            raise empty_interval(named.get("start") or day)
        label = (named.get("label") or named.get("id", "")).removesuffix(":")[: limits.LABEL_CHARACTERS]
        return make_interval(position, start, end, weight, label, closed=self._options.closed)

    def _advice(self, error: AoisError, cells: list[str]) -> str:
        if "is empty" in error.cause:
            return ". Leave such rows out (--skip-invalid), or read the intervals as closed (--closed)"
        if "expected at most" in error.cause:
            return "; name the columns in a header row, or with --columns"
        if "before the start" in error.cause and not self.cells.times:
            other = "id,start,end" if len(cells) > 2 else "start,length"
            return f". If the columns are others, name them (--columns {other}); or leave the row out (--skip-invalid)"
        return ""


def _describe(
    reader: _RowReader, groups: dict[str, list[Interval]], width: int, options: ReadOptions, account: Account
) -> None:
    count, times = sum(map(len, groups.values())), reader.cells.times
    used = ", ".join(role for role in reader.roles[:width] if role != SKIP)
    where = f" in {len(groups):,} instances" if len(groups) > 1 else ""
    kind = "closed" if options.closed else "half-open"
    account.notes.append(f"Read {count:,} {kind} interval{'s' * (count > 1)}{where} as {used}.")
    if times:
        account.notes.append(f"Lengths are in {UNITS[times]}.")
        if "length" in reader.roles and "end" not in reader.roles and not reader.unit:
            account.warn(f"A length without a unit was read as {UNITS[times]}.")
    if reader.cells.decimal_comma:
        account.notes.append("Commas inside numbers were read as decimal marks.")
    if reader.cells.decimal_comma and count == 1 and all("," in cell for cell in account.sample[0]):
        account.warn("If each a,b is an interval instead, put each on a line of its own.")
    ends = [cell for cells in account.sample for role, cell in zip(reader.roles, cells, strict=False) if role in _ENDS]
    if all(map(_MILITARY.fullmatch, ends)) and any(cell.startswith("0") for cell in ends):
        account.warn("Numbers such as 0930 were read as plain numbers. If they are times, write 09:30.")
    last = list(groups.values())[-1]
    if last and last[-1].label.lower().rstrip(":") in ("total", "totals", "sum"):
        account.warn("The last row looks like a total, but was read as an interval; delete it if it is none.")
    if reader.skips:
        account.warn(f"Invalid rows skipped: {reader.skips:,}.")
        account.notes.extend(f"{error}." for error in reader.skipped)


def _found(name: str, intervals: list[Interval], times: Times, closed: bool) -> Found:
    if times == "date":
        intervals = [i._replace(start=divide(i.start, DAY), end=divide(i.end, DAY)) for i in intervals]
    instance = of_checked(intervals, closed=closed)
    scaled(instance)  # so that too large a common denominator is refused here
    return Found(name, instance, times)
