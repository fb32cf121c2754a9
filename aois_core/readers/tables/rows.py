"""Splitting text into rows of cells, with the separator detected from the text."""

import csv
import re
from collections.abc import Iterator

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.numbers.times import AMBIGUOUS_ZONES, ZONES
from aois_core.readers.options import ReadReport, Row, Table
from aois_core.readers.tables.cells import SHEET_ERROR, count_values, is_value

_QUOTED = re.compile(r'"[^"]*"')
_COMMENT = re.compile(rf"(?:^|\s)(?!{SHEET_ERROR})(?:#|//)(?:\s.*|[^\d\s].*)?$")
_NOT_DATA = re.compile(
    rf'\s*+(?!{SHEET_ERROR})(?:#|//|%|```|--\s|\\(?:begin|end|[a-z]*rule|centering|caption)|"?sep=."?\s*$|[-=+:| ]+$)',
    re.I,
)
_LATEX_ROW = re.compile(r"\\\\|\\hline|\$")
_ONLY_NUMBERS = re.compile(r"[-+\d./\s]+")
_DECIMAL_COMMAS = re.compile(r"-?\d+(?:,\d+)?(?: +-?\d+(?:,\d+)?)+")
_PLAIN = re.compile(r"[-+\d./ \t\n]*")
# One cell of a row that is split at spaces. A time keeps its date, its am or pm and its zone; a quoted name its spaces.
_DAY = r"\d{1,4}[-/.](?:\d\d?|[a-z]{3})[-/.]\d{1,4}"
_ZONE = rf"(?:UTC|GMT)?[+-]\d\d:?\d\d|(?:UTC|GMT)[+-]\d\d?|{'|'.join([*ZONES, *AMBIGUOUS_ZONES]).upper()}"
_WORD = re.compile(
    rf'"[^"]*"|{_DAY}[ T]\d\d?:[\d:.]{{2,15}}(?: ?[ap]m)? (?-i:{_ZONE})(?!\S)'
    rf'|(?:{_DAY} (?=\d\d?:\d\d))?(?:\d(?:[^\s"]{{0,20}}(?<=\d) (?=[ap]\.?m\b)){{1,2}})?[^\s"]+',
    re.I,
)
_BETWEEN_ENDS = frozenset({"-", "–", "—", "->", "→", "to", ".."})
_LIST_ITEM = re.compile(r"[ \t]*(\d{1,9})[.)][ \t]+(?=\D*\d[\d.]*+[^\d.]+\d)")
_BARE_POINT = re.compile(r"\d\.(?!\S)")
_FROM_TO = re.compile(r"\bfrom ([^\s\"]+) (?:to|until) ([^\s\"]+)", re.I)
_SAMPLE = 200


def split_rows(text: str, report: ReadReport) -> Table:
    """The rows that hold anything, split at semicolons, tabs, bars, ampersands, commas or spaces."""
    lines = text.split("\n")
    if max(map(len, lines)) > limits.ROW_CHARACTERS:
        line = next(number for number, line in enumerate(lines, 1) if len(line) > limits.ROW_CHARACTERS)
        raise AoisError(f"a row may have at most {limits.ROW_CHARACTERS:,} characters", line=line)
    if _LIST_ITEM.match(text.lstrip()) and _is_numbered_list(lines):
        lines = [_LIST_ITEM.sub("", line, count=1) for line in lines]
        text = "\n".join(lines)
    if _PLAIN.fullmatch(text) and not re.search(r"-(?![\d.])|\t\t|\d-", text):
        return Table([Row(line, cells) for line, cells in enumerate(map(str.split, lines), 1) if cells], form="words")
    hashed = [(number, line) for number, line in enumerate(lines, 1) if line[:1] == "#" and line[1:2].isalnum()]
    lines = ["" if _NOT_DATA.match(line) else line for line in lines]
    sample = [_COMMENT.sub("", _QUOTED.sub("x", line)).strip() for line in filter(str.strip, lines[: 20 * _SAMPLE])]
    with_digits = [line for line in sample if re.search(r"\d\W+\d", line)]
    separator = _separator((with_digits or sample)[:_SAMPLE])
    if separator == "&":
        lines = [_LATEX_ROW.sub("", line) for line in lines]
    if separator == " ":
        rows = [Row(number, _words(line)) for number, line in enumerate(lines, 1)]
    else:
        rows = list(_delimited(lines, separator))
    for number, comment in hashed:
        if not lines[number - 1] and count_values(comment.split(separator)[1:]) > 1:
            report.warn(f"Lines such as {quote(comment)} were skipped as comments. If they are rows, delete the #.")
            break
    return Table(without_empty_edges(rows), form="words" if separator == " " else "cells")


def without_empty_edges(rows: list[Row]) -> list[Row]:
    """Drop blank rows, trailing blank cells, and leading columns that are blank throughout."""
    for _, cells in rows:
        while cells and not cells[-1]:
            cells.pop()
    rows = [row for row in rows if row.cells]
    if rows and not any(cells[0] for _, cells in rows):
        margin = min(next(place for place, cell in enumerate(cells) if cell) for _, cells in rows)
        return [Row(line, cells[margin:]) for line, cells in rows]
    return rows


def _is_numbered_list(lines: list[str]) -> bool:
    """Whether the lines begin "1.", "2." and so on. NumPy's rows, such as "1. 4.", do not count."""
    items = (len(_BARE_POINT.findall(line)) < 2 and _LIST_ITEM.match(line) for line in filter(str.strip, lines))
    return all(item and int(item[1]) == number for number, item in enumerate(items, 1))


def _words(line: str) -> list[str]:
    """Split a line at spaces. Consecutive words that are not values form one cell, a label."""
    cells: list[str] = []
    line = _FROM_TO.sub(r"\1..\2", line) if any(map(str.isdigit, line)) else line
    found = [word for word in _WORD.findall(_COMMENT.sub("", line).rstrip(",; \t")) if word not in _BETWEEN_ENDS]
    has_values = any(map(is_value, found))
    in_name = False
    for word in found:
        is_name = has_values and not is_value(word)
        if is_name and in_name:
            cells[-1] += f" {word}"
        else:
            cells.append(word.strip('"'))
        in_name = is_name
    return cells


def _separator(sample: list[str]) -> str:
    """The separator that at least half of the lines have."""
    found = next((s for s in ";\t|&," if 2 * sum(s in line.rstrip(";,") for line in sample) >= len(sample)), " ")
    # Tabs are not the separator if they only follow commas, or are mixed with spaces between numbers.
    if found == "\t" and any(",\t" in line for line in sample):
        return ","
    if found == "\t" and any((" " in line or "\t\t" in line) and _ONLY_NUMBERS.fullmatch(line) for line in sample):
        return " "
    if found == "&" and all(line.count(",") >= 2 for line in sample):
        return ","
    return " " if found == "," and all(map(_DECIMAL_COMMAS.fullmatch, sample)) else found


def _delimited(lines: list[str], separator: str) -> Iterator[Row]:
    ended = (line.rstrip(" ") + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True, strict=True)
    line = 1
    try:
        for record in reader:
            cells = [cell.strip() for cell in record]
            if cells and ("#" in cells[-1] or "//" in cells[-1]) and is_value(bare := _COMMENT.sub("", cells[-1])):
                cells[-1] = bare.strip()
            yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise AoisError(f"the row's quotation marks do not make sense: {error}", line=line) from None
