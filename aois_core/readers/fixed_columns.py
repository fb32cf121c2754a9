"""Formats with fixed columns: BED for genomes, and the Standard Workload Format for job logs."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

from aois_core.errors import AoisError
from aois_core.numbers.exact import Exact, show, to_exact
from aois_core.readers.options import ReadOptions, ReadReport, Row, Table

_BED_ROW = re.compile(r"chr[\w.]+[ \t]+\d+[ \t]+\d+(\s|$)|\S+\t\d+\t\d+\t[^\t]*\t[\d.]+\t[-+.](\s|$)")
_BED_HEADER = ("#", "track ", "browser ")
_SWF_FIELDS = 18
# The place of a job's status, and the statuses that matter here.
_STATUS, _PARTS, _CANCELLED = 10, ("2", "3", "4"), "5"


def is_bed(text: str) -> bool:
    lines = [
        line for line in text[:20_000].split("\n")[:-1] or [text] if line.strip() and not line.startswith(_BED_HEADER)
    ]
    return bool(lines) and all(map(_BED_ROW.match, lines))


def read_bed(text: str, report: ReadReport) -> Table:
    report.notes.append("This was read as BED: an instance for each chromosome, and no weights.")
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


class _Job(NamedTuple):
    line: int
    number: str
    submit: Exact
    wait: Exact
    run: Exact
    status: str


def read_swf(text: str, options: ReadOptions, report: ReadReport) -> Table:
    """A job runs from its submit time plus its wait, for its run time. −1 means unknown."""
    report.notes.append("This is the Standard Workload Format: a job starts after its wait. Times are in seconds.")
    jobs, rows = [], []
    for line, row in enumerate(text.split("\n"), 1):
        if fields := row.partition(";")[0].split(None, _STATUS + 1):
            try:
                if len(fields) < 4:
                    raise AoisError("a job needs its number, submit time, wait and run time")
                submit, wait, run = map(to_exact, fields[1:4])
            except AoisError as error:
                if not options.skip_invalid:
                    raise AoisError(error.cause, line=line) from None
                rows.append(Row(line, [row[:40]]))
            else:
                jobs.append(_Job(line, fields[0], submit, wait, run, "".join(fields[_STATUS : _STATUS + 1])))
    skipped: Counter[str] = Counter()
    for job in _whole_jobs(jobs, report):
        if job.run <= 0 and job.status == _CANCELLED:
            skipped["that were cancelled before they ran"] += 1
        elif job.run < 0 or job.submit < 0:
            skipped["whose submit time or run time is unknown"] += 1
        elif job.run == 0 and not options.closed:
            skipped["with a run time of 0, which only closed intervals can show (--closed),"] += 1
        else:
            start = job.submit + max(job.wait, 0)
            rows.append(Row(job.line, [job.number, show(start), show(start + job.run)]))
    for which, count in skipped.items():
        report.warn(f"Jobs {which} were skipped: {count:,}.")
    return Table(rows, "", ["id", "start", "end"])


def _whole_jobs(jobs: list[_Job], report: ReadReport) -> list[_Job]:
    """Each job once. One that was preempted has a line for each part of its run, and may have one for the whole."""
    parts: dict[str, list[_Job]] = defaultdict(list)
    for job in jobs:
        if job.status in _PARTS:
            parts[job.number].append(job)
    if not parts:
        return jobs
    report.warn(f"Jobs that ran in parts were each read as one interval, as long as all its parts: {len(parts):,}.")
    whole = [job for job in jobs if job.status not in _PARTS]
    for number in parts.keys() - {job.number for job in whole}:
        runs = [part.run for part in parts[number]]
        whole.append(parts[number][0]._replace(run=sum(runs) if min(runs) >= 0 else -1))
    return sorted(whole)
