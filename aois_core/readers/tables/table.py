"""A table of cells to instances: one interval a row, in arrival order."""

from typing import NamedTuple

from aois_core.errors import AoisError
from aois_core.model.instance import Instance, of_checked, scaled
from aois_core.model.interval import Interval
from aois_core.numbers.exact import divide
from aois_core.numbers.times import DAY, UNITS, Times
from aois_core.readers.options import ReadOptions, ReadReport, Row, Table, check_instances, listed
from aois_core.readers.tables.blocks import split_blocks
from aois_core.readers.tables.cells import times_in_disguise
from aois_core.readers.tables.guessing import guess_columns
from aois_core.readers.tables.header import Headed, split_header
from aois_core.readers.tables.layouts import one_interval_a_row
from aois_core.readers.tables.named_columns import header_roles
from aois_core.readers.tables.roles import SKIP, chosen_roles, remark_in, unit_of
from aois_core.readers.tables.row_reader import RowReader
from aois_core.readers.tables.sample import WIDEST, Sample

_SHOWN_ROWS = 6
_ENDS = ("start", "end")


class NamedInstance(NamedTuple):
    name: str
    instance: Instance
    times: Times
    # The roles of the columns that it was read from.
    roles: str


def read_table(table: Table, options: ReadOptions, report: ReadReport) -> list[NamedInstance]:
    """The instances in a table. There are several if it has count lines or a group column."""
    if table.header or table.columns:
        header = Headed(table.header or [], 0, table.rows)
    else:
        report.choices["layout"] = options.layout or "rows"
        header = split_header(table._replace(rows=one_interval_a_row(table, options, report)), options, report)
    _preview(header, report)
    blocks = [header.rows]
    # Count lines may follow a comment that names the columns, but no true header.
    is_text = table.form in ("cells", "words")
    if (is_text and table.header and not table.columns) or not (header.names or table.columns):
        has_lines = is_text and report.choices.get("layout") != "columns"
        blocks = split_blocks(header.rows, has_lines, options, report)
        header = header._replace(rows=[row for block in blocks[:WIDEST] for row in block[:WIDEST]])
        _preview(header, report)
    options.check_count(sum(map(len, blocks)))
    report.columns = roles = _roles(table, header, blocks, options, report)
    units = {role: unit for role, name in zip(roles, header.names, strict=False) if (unit := unit_of(name))}
    _warn_of_remarks(dict(zip(roles, header.names, strict=False)), report)
    reader = RowReader(roles, blocks, units, options, bounded=table.columns is None)
    width = max((len(row.cells) for block in blocks for row in block), default=0)
    groups: dict[str, list[Interval]] = {}
    for number, block in enumerate(blocks, 1):
        prefix = f"instance {number}" if len(blocks) > 1 else table.name
        for group, intervals in (reader.read(block) or ({"": []} if len(blocks) > 1 else {})).items():
            groups[f"{prefix} {group}".strip()] = intervals
    if not any(groups.values()):
        raise next(iter(reader.skipped), AoisError("there are no intervals here; write one a line, as: start end"))
    check_instances(len(groups))
    # In brackets, leaving a weight out is the way to write 1. An empty cell is another matter.
    are_optional = not is_text and not header.names and all("" not in row.cells for row in table.rows)
    _describe(reader, groups, report, are_optional)
    used, times = ", ".join(role for role in roles[:width] if role != SKIP), reader.spans.times
    return [NamedInstance(name, _instance(each, times, options.closed), times, used) for name, each in groups.items()]


def _preview(header: Headed, report: ReadReport) -> None:
    report.header = [name[:40] for name in header.names[:WIDEST]]
    report.sample = [[cell[:40] for cell in row.cells[:WIDEST]] for row in header.rows[:_SHOWN_ROWS]]


def _roles(
    table: Table, header: Headed, blocks: list[list[Row]], options: ReadOptions, report: ReadReport
) -> list[str]:
    if not options.columns:
        return table.columns or (header_roles(header, report) if header.names else guess_columns(blocks, report))
    roles = chosen_roles(options.columns)
    if "date" in roles and roles.index("date") in Sample(header.rows).places("weekday"):
        roles[roles.index("date")] = "group"
    return roles + [SKIP] * (len(header.names) - len(roles))


def _warn_of_remarks(names: dict[str, str], report: ReadReport) -> None:
    """Words in brackets that both ends share, such as one zone, change no conflict. Others may."""
    remarks = {role: remark_in(names[role]) for role in (*_ENDS, "length") if role in names}
    if len(set(remarks.values())) > 1 and (unused := [names[role] for role in remarks if remarks[role]]):
        report.warn(f"What is in brackets in {listed(unused)} is no unit that aois knows, and was not used.")


def _describe(
    reader: RowReader, groups: dict[str, list[Interval]], report: ReadReport, weights_are_optional: bool
) -> None:
    """Add notes to the report on how the table was read, and warnings where it may have been misread."""
    count, times = sum(map(len, groups.values())), reader.spans.times
    if times:
        report.notes.append(f"Lengths are in {UNITS[times]}.")
    reader.describe(count, report, weights_are_optional)
    if reader.spans.numbers.decimal_comma and count == 1 and all("," in cell for cell in report.sample[0]):
        report.warn("If each a,b is an interval instead, put each on a line of its own.")
    ends = [cell for cells in report.sample for role, cell in zip(reader.roles, cells, strict=False) if role in _ENDS]
    if hint := times_in_disguise(ends):
        report.warn(f"Numbers such as {hint[0]} were read as plain numbers. If they are times, write {hint[1]}.")
    last = list(groups.values())[-1]
    if last and last[-1].label.lower().rstrip(":") in ("total", "totals", "sum"):
        report.warn("The last row looks like a total, but was read as an interval; delete it if it is none.")


def _instance(intervals: list[Interval], times: Times, closed: bool) -> Instance:
    if times == "date":
        intervals = [i._replace(start=divide(i.start, DAY), end=divide(i.end, DAY)) for i in intervals]
    instance = of_checked(intervals, closed=closed)
    scaled(instance)  # so that too large a common denominator is refused here
    return instance
