"""The entry point for files and pasted text: it detects the format and calls the right reader.

The page, the command line and the API all use it.
"""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath
from typing import NamedTuple

from aois_core import limits
from aois_core.analysis.optimum import optimum
from aois_core.documents.document import Document
from aois_core.documents.document_json import FORMAT, document_from_json
from aois_core.documents.fields import JsonSyntaxError, parse_json
from aois_core.documents.link import read_fragment
from aois_core.engine.referee import run
from aois_core.errors import AoisError
from aois_core.model.garbage_collection import paused_collector
from aois_core.model.instance import Instance, of_checked
from aois_core.readers import archives, brackets, fixed_columns, programmes, unread
from aois_core.readers.calendars import is_calendar, read_calendar
from aois_core.readers.options import ReadOptions, ReadReport, Table, check_size, listed
from aois_core.readers.records import tables_of_json
from aois_core.readers.tables.cells import count_values
from aois_core.readers.tables.header import find_header, with_commented_header
from aois_core.readers.tables.rows import split_rows
from aois_core.readers.tables.sheets import read_tables
from aois_core.readers.text import decode
from aois_core.readers.workbook import OLD_EXCEL, read_workbook
from aois_core.scripting.adversary import Script

_OFFERS = re.compile(r"\boffer\s*\(")
_DECIDES = re.compile(r"^def decide\s*\(", re.MULTILINE)
_SHARE_LINK = re.compile(r"https?://[^\s#]+#(\S+)")
_NO_TWO_NUMBERS = re.compile(r"\n(?![^#;%/\n0-9]*+[0-9][0-9.]*+[^0-9\n]++[0-9])")
_OBJECTS = re.compile(r"[\[\s]*\{")
_FENCE = re.compile(r"(?m)^```\w*[ \t]*$")
_SQUARE_PAIR = re.compile(r"\[[^\[\]()]{1,200},[^\[\]()]{1,200}\]")
_TABLE_SUFFIXES = (".csv", ".tsv")


class Reading(NamedTuple):
    # One for each instance. There are none if the file is a `decide` function, which `rule` then holds.
    documents: list[Document]
    report: ReadReport
    # Whether the input was a saved document or a link. Only those choose their own algorithm.
    saved: bool = False
    rule: str = ""
    # The file's own name for each instance, such as that of its sheet. Empty unless it was read as tables.
    names: tuple[str, ...] = ()


def read_source(
    data: bytes, name: str = "", options: ReadOptions | None = None, report: ReadReport | None = None
) -> Reading:
    """Read any of the formats in docs/formats.md, detected from the file's name and content."""
    options, report = options or ReadOptions(), report or ReadReport()
    path = PurePath(name)
    check_size(len(data), options.most_bytes)
    if data.startswith(archives.GZIP):
        data = archives.gunzip(data, options.most_unpacked)
        path = PurePath(path.stem)
    with paused_collector():
        if data.startswith((archives.ZIP, OLD_EXCEL)):
            unread.refuse_other_archive(data)
            sheets = _with_intervals(read_workbook(data, options, report.notes), report)
            reading = _of_tables(sheets, path.name, options, report)
        else:
            unread.refuse_binary(data)
            reading = _read_text(decode(data, report.notes), path, options, report)
    for option, is_set, where in (
        ("window", options.window, "calendar"),
        ("rooms", options.rooms == "apart", "programme"),
    ):
        if is_set and option not in report.choices:
            report.warn(f"--{option} was not used, since this is no {where}.")
    return reading


def read_instance(text: str, most_intervals: int, *, closed: bool = False) -> Instance:
    """One list of intervals, typed in any form."""
    options = ReadOptions(closed, most_intervals=most_intervals, are_offered=False)
    documents = read_source(text.encode(), "", options).documents
    if len(documents) != 1 or not isinstance(documents[0].source, Instance):
        raise AoisError("expected one list of intervals, such as [0, 4) [3, 7)")
    return documents[0].source


def _read_text(text: str, path: PurePath, options: ReadOptions, report: ReadReport) -> Reading:
    if text[:2000].lstrip().startswith("```"):
        text = _FENCE.sub("", text)
    suffix, opening = path.suffix.lower(), text[:2000].lstrip()
    if opening.startswith("http") and (link := _SHARE_LINK.fullmatch(text.strip())):
        return Reading([read_fragment(link[1])], report, saved=True)
    if is_calendar(text):
        return _of_tables([read_calendar(text, options, report)], path.name, options, report)
    if programmes.is_xml(text):
        return _of_tables([programmes.read_xml(text, options, report)], path.name, options, report)
    if suffix not in _TABLE_SUFFIXES and not _OBJECTS.match(opening):
        if "offer" in text and (suffix == ".py" or _OFFERS.search(text)):
            return Reading([Document(Script(text, closed=options.closed), path.name)], report)
        if "decide" in text and _DECIDES.search(text):
            return Reading([], report, rule=text)
    _check_extent(text, options)
    if not options.columns:
        unread.refuse_text(text, suffix)
    if suffix == ".swf" or fixed_columns.is_swf(text):
        return _of_tables([fixed_columns.read_swf(text, options, report)], path.name, options, report)
    if suffix == ".bed" or fixed_columns.is_bed(text):
        return _of_tables([fixed_columns.read_bed(text, report)], path.name, options, report)
    parsed = _as_json(text, must=suffix == ".json" or '"format"' in opening) if opening[:1] in ("[", "{") else None
    if isinstance(parsed, dict) and (parsed.get("format") == FORMAT or "kind" in str(parsed.get("source"))[:20]):
        document = document_from_json(parsed)
        options.check_count(len(document.source) if isinstance(document.source, Instance) else 0)
        return Reading([document], report, saved=True)
    if programme := programmes.read_json(parsed, options, report):
        return _of_tables([programme], path.name, options, report)
    if parsed is not None:
        if isinstance(parsed, dict) and parsed.get("closed") is True:
            options = replace(options, closed=True)
        tables = tables_of_json(parsed, report)
    elif brackets.has_brackets(text):
        tables = brackets.read_brackets(text, report)
    elif suffix == ".py":
        return Reading([Document(Script(text, closed=options.closed), path.name)], report)
    else:
        table = with_commented_header(split_rows(text, report), text, report)
        return _of_tables([table], path.name, options, report)
    reading = _of_tables(tables, path.name, options, report)
    is_paired = report.choices.get("layout") == "rows"
    if (
        is_paired
        and not options.closed
        and _SQUARE_PAIR.search(text[:20_000])
        and any(map(_touching_matters, reading.documents))
    ):
        report.warn(
            "[a, b] was read as half-open. Some intervals touch, and as closed ones (--closed) the result differs."
        )
    return reading


def _check_extent(text: str, options: ReadOptions) -> None:
    """Refuse input that is far too large by counting characters, which is much faster than parsing it."""
    most, lines = options.most_intervals, text.count("\n")
    if lines > 8 * most or text.count(",") + text.count("\t") > 30 * most:
        raise AoisError(f"it has too many lines or cells; the limit is {most:,} intervals")
    opened = sum(map(text.count, "[({"))
    if opened > most:
        options.check_count(max(map(text.count, "[({")) - 2 - limits.FILE_INSTANCES * (text.count("[[") > 1))
    if lines >= most and opened < most // 2:
        options.check_count(lines + 1 - _NO_TWO_NUMBERS.subn("\n", "\n" + text)[1])


def _as_json(text: str, must: bool) -> object:
    """Parse JSON, or one JSON object a line. For other text, return None, or raise an error if it `must` be JSON."""
    try:
        return parse_json(text, "the file")
    except JsonSyntaxError as error:
        if text.lstrip().startswith("{") and error.has_extra_data:
            with suppress(AoisError):
                return parse_json("[" + ",".join(filter(str.strip, text.split("\n"))) + "]")
        if must:
            raise
    return None


def _with_intervals(sheets: list[Table], report: ReadReport) -> list[Table]:
    """The sheets of a workbook that seem to hold intervals."""

    def has_data(sheet: Table) -> bool:
        return find_header(sheet.rows) is not None or any(count_values(row.cells) > 1 for row in sheet.rows[:50])

    kept = list(filter(has_data, sheets)) or sheets[:1]
    if unused := [sheet.name for sheet in sheets if sheet not in kept]:
        report.notes.append(f"Sheets in which no intervals were found: {listed(unused)}.")
    return kept if len(kept) != 1 else [kept[0]._replace(name="")]


def _of_tables(tables: list[Table], title: str, options: ReadOptions, report: ReadReport) -> Reading:
    found = read_tables(tables, options, report)
    documents = [
        Document(instance, ", ".join(filter(None, (title, name))), step=len(instance), times=times)
        for name, instance, times, _ in found
    ]
    return Reading(documents, report, names=tuple(each.name or title for each in found))


def _touching_matters(document: Document) -> bool:
    """Whether OPT or Algorithm 1's solution would change if the intervals were closed."""
    instance = document.source
    assert isinstance(instance, Instance)
    if {interval.start for interval in instance}.isdisjoint(interval.end for interval in instance):
        return False
    closed = of_checked(instance, closed=True)
    return (
        closed.weight(optimum(closed)) != instance.weight(optimum(instance))
        or run(closed).solution != run(instance).solution
    )
