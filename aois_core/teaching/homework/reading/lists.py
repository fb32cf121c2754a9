"""Removing the numbers or letters of a list's items, so that they are not read as intervals."""

import re
from collections.abc import Collection
from string import ascii_lowercase

from aois_core.teaching.homework.reading.typography import plain_text

_ITEM = re.compile(r"\(?(\d{1,9})[.)][ \t]+(?=\S)")
_MARK = re.compile(r"\(?(1|[a-z]{1,4})[.)][ \t]+(?=\S)", re.IGNORECASE)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv")


def without_lettering(text: str, labels: Collection[str]) -> str:
    """Remove item marks, if every line has the next one: a, b, c, or i, ii, iii, or Markdown's 1, 1, 1."""
    lines = [line.strip() for line in plain_text(text).split("\n") if line.strip()]
    marks = [mark[1].lower() if (mark := _MARK.match(line)) else "" for line in lines]
    in_turn = marks in ([*ascii_lowercase[: len(lines)]], [*_ROMAN[: len(lines)]], ["1"] * len(lines))
    if len(lines) > 1 and in_turn and marks[0] not in labels:
        return "\n".join(_MARK.sub("", line, count=1) for line in lines)
    return text


def without_numbering(text: str) -> str:
    """Remove item numbers, if two or more count up from 1. The items may be on separate lines or all on one."""
    lines = [line.strip() for line in plain_text(text).split("\n") if line.strip()]
    pieces = re.split(r"(?<=\S)[ \t]++(?=\(?\d{1,9}[.)][ \t]+\S)", lines[0]) if len(lines) == 1 else lines
    items = [_ITEM.match(piece) for piece in pieces]
    if len(pieces) > 1 and all(item and int(item[1]) == number for number, item in enumerate(items, 1)):
        return "\n".join(_ITEM.sub("", piece, count=1) for piece in pieces)
    return "\n".join(lines)
