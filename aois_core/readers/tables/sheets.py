"""Reading all the tables of one file, with one report on them."""

from collections import Counter

from aois_core.errors import AoisError, quote
from aois_core.readers.options import ReadOptions, ReadReport, Table, check_instances
from aois_core.readers.tables.named_columns import ColumnsQuestion
from aois_core.readers.tables.table import NamedInstance, read_table

_MOST_NOTES = 40


def read_tables(tables: list[Table], options: ReadOptions, report: ReadReport) -> list[NamedInstance]:
    """The report previews the first table, or the one that could not be read."""
    check_instances(len(tables))
    found: list[NamedInstance] = []
    parts: list[tuple[str, ReadReport]] = []
    for table in tables or [Table([])]:
        part = ReadReport()
        try:
            found += read_table(table, options, part)
        except AoisError as error:
            _take_preview(part, report)
            if not table.name:
                raise
            where = f" (in {quote(table.name)})"
            if isinstance(error, ColumnsQuestion):
                raise ColumnsQuestion(error.doubt + where, error.advice, error.line) from None
            raise AoisError(error.cause + where, line=error.line, interval=error.interval) from None
        parts.append((table.name, part))
    options.check_count(sum(len(each.instance) for each in found))
    _take_preview(parts[0][1], report)
    # A remark that holds for every table is made once. Any other says which table it is about.
    tables_of = Counter(note for _, part in parts for note in set(part.notes))
    notes = [*_summaries(found, options.closed), *report.notes]
    for name, part in parts:
        for note in part.notes:
            is_general = len(parts) == 1 or (tables_of[note] == len(parts) and not any(map(str.isdigit, note)))
            notes.append(note if is_general else f"In {quote(name)}: {note}")
        report.doubtful |= part.doubtful
    notes = list(dict.fromkeys(notes))
    more = len(notes) - _MOST_NOTES
    report.notes[:] = notes[:_MOST_NOTES] + [f"Further notes that are not shown: {more:,}."] * (more > 0)
    return found


def _summaries(found: list[NamedInstance], closed: bool) -> list[str]:
    sizes: dict[str, list[int]] = {}
    for each in found:
        sizes.setdefault(each.roles, []).append(len(each.instance))
    return [
        f"Read {sum(counts):,} {'closed' if closed else 'half-open'} interval{'s' * (sum(counts) > 1)}"
        f"{f' in {len(counts):,} instances' * (len(counts) > 1)} as {roles}."
        for roles, counts in sizes.items()
    ]


def _take_preview(part: ReadReport, report: ReadReport) -> None:
    report.columns, report.header, report.sample = part.columns, part.header, part.sample
    report.choices |= part.choices
