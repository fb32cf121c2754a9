"""Formats with fixed columns: BED for genomes, and the Standard Workload Format for job logs."""

import re

from aois_core.errors import AoisError
from aois_core.numbers.exact import Exact, show, to_exact
from aois_core.readers.options import ReadOptions, ReadReport, Row, Table

_BED_ROW = re.compile(r"chr[\w.]+[ \t]+\d+[ \t]+\d+(\s|$)|\S+\t\d+\t\d+\t[^\t]*\t[\d.]+\t[-+.](\s|$)")
_BED_HEADER = ("#", "track ", "browser ")
_SWF_FIELDS = 18


def is_bed(text: str) -> bool:
    lines = [
        line for line in text[:20_000].split("\n")[:-1] or [text] if line.strip() and not line.startswith(_BED_HEADER)
    ]
    return bool(lines) and all(map(_BED_ROW.match, lines))


def read_bed(text: str, report: ReadReport) -> Table:
    report.notes.append("This is BED: an instance for each chromosome. Its scores are not weights.")
    lines = ((number, line) for number, line in enumerate(text.split("\n"), 1) if not line.startswith(_BED_HEADER))
    rows = [Row(number, line.split("\t" if "\t" in line else None, 5)[:5]) for number, line in lines if line.strip()]
    return Table(
        [Row(line, [cell.strip() for cell in cells]) for line, cells in rows], "", ["group", "start", "end", "label"]
    )


def is_swf(text: str) -> bool:
    lines = [
        line for line in text[:50_000].split("\n", 500)[:500] if line.strip() and not line.lstrip().startswith(";")
    ]
    return (
        bool(lines)
        and len(lines[0].split()) == _SWF_FIELDS
        and (text.lstrip().startswith(";") or "-1" in lines[0].split())
    )


def read_swf(text: str, options: ReadOptions, report: ReadReport) -> Table:
    """A job runs from its submit time plus its wait, for its run time. −1 means unknown."""
    report.notes.append("This is the Standard Workload Format: a job starts after its wait. Times are in seconds.")
    rows, never_ran = [], 0
    for number, line in enumerate(text.split("\n"), 1):
        fields = line.partition(";")[0].split(None, 4)
        if not fields:
            continue
        try:
            if len(fields) < 4:
                raise AoisError("a job needs its number, submit time, wait and run time")
            times: list[Exact] = [to_exact(field) for field in fields[1:4]]
        except AoisError as error:
            if not options.skip_invalid:
                raise AoisError(error.cause, line=number) from None
            rows.append(Row(number, [line[:40]]))
            continue
        submit, wait, run = times
        if run <= 0 or submit < 0:
            never_ran += 1
        else:
            start = submit + max(wait, 0)
            rows.append(Row(number, [fields[0], show(start), show(start + run)]))
    if never_ran:
        report.warn(f"Jobs that never ran were skipped: {never_ran:,}.")
    return Table(rows, "", ["id", "start", "end"])
