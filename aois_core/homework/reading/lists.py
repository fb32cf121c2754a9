"""Numbered lists, whose numbers must not pass for intervals."""

import re

from aois_core.homework.reading.typography import plain_text

_ITEM = re.compile(r"\(?(\d{1,9})[.)][ \t]+(?=\S)")


def without_numbering(text: str) -> str:
    """Only where two or more lines count up from 1."""
    lines = [line.strip() for line in plain_text(text).split("\n") if line.strip()]
    items = [_ITEM.match(line) for line in lines]
    if len(lines) > 1 and all(item and int(item[1]) == number for number, item in enumerate(items, 1)):
        return "\n".join(_ITEM.sub("", line, count=1) for line in lines)
    return "\n".join(lines)
