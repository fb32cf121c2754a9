"""Text to rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from aois_core.errors import AoisError

_BRACKETED = re.compile(r"\[([^\[\](),]+),([^\[\](),]+)\)")
_QUOTED = re.compile(r'"[^"]*"')
_COMMENT = re.compile(r"(?:^|\s)#.*")
_ONLY_NUMBERS = re.compile(r"[-+\d./\s]+")
_SEPARATOR_HINT = re.compile(r'"?sep=(.)"?', re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]


def split_rows(text: str) -> list[Row]:
    """The rows that hold anything, split at semicolons, tabs, bars, commas or spaces; or `[a, b)` pairs."""
    lines = [
        "" if line.lstrip().startswith("#") or _SEPARATOR_HINT.fullmatch(line.strip()) else line
        for line in text.split("\n")
    ]
    bare = [_COMMENT.sub("", line).strip() for line in lines]
    if all(not _BRACKETED.sub("", line).strip(" \t,;") for line in bare) and any(
        "[" in line for line in bare
    ):
        pairs = [(number, pair) for number, line in enumerate(bare, 1) for pair in _BRACKETED.findall(line)]
        return [Row(number, [cell.strip() for cell in pair]) for number, pair in pairs]
    separator = _separator([_QUOTED.sub("x", line) for line in bare if line][:200])
    if separator == " ":
        rows = [Row(number, line.split()) for number, line in enumerate(bare, 1)]
    else:
        rows = list(_delimited(lines, separator))
    return [row for row in rows if row.cells]


def _separator(sample: list[str]) -> str:
    """The separator that at least half of the lines have."""
    found = next(
        (s for s in ";\t|," if 2 * sum(s in line.rstrip(";,") for line in sample) >= len(sample)), " "
    )
    # Tabs that only pad commas, or that mix with spaces between numbers, are mere white space.
    if found == "\t" and any(",\t" in line for line in sample):
        return ","
    if found == "\t" and any(" " in line and _ONLY_NUMBERS.fullmatch(line) for line in sample):
        return " "
    return found


def _delimited(lines: list[str], separator: str) -> Iterator[Row]:
    reader = csv.reader(
        io.StringIO("\n".join(lines)), delimiter=separator, skipinitialspace=True, strict=True
    )
    line = 1
    try:
        for record in reader:
            cells = [cell.strip() for cell in record]
            while cells and not cells[-1]:
                cells.pop()
            yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise AoisError(f"the row's quotation marks do not make sense: {error}", line=line) from None
