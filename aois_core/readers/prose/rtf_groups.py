"""Parsing RTF into nested groups of control words and text."""

import re
from typing import NamedTuple, TypeAlias

from aois_core.errors import AoisError

_TOKEN = re.compile(rb"\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|((?:\\'[0-9a-fA-F]{2}|[^\\{}])++)|\\(.)|([{}])", re.DOTALL)
_ESCAPE = re.compile(rb"\\'(..)|[\r\n]")


class Word(NamedTuple):
    name: str
    # 1 if none is written, as a switch such as \strike is then on.
    number: int = 1


# Text stays in bytes, since its encoding depends on the font.
Group: TypeAlias = "list[Word | bytes | Group]"


def parse_rtf(data: bytes) -> Group:
    groups: list[Group] = [[]]
    place = data.index(b"{")
    while token := _TOKEN.match(data, place):
        word, number, text, symbol, brace = token.groups()
        place = token.end()
        if word == b"bin":
            place += max(0, int(number or 0))
        elif word or symbol:
            groups[-1].append(Word((word or symbol).decode("latin-1"), int(number or 1)))
        elif text:
            if text := _ESCAPE.sub(lambda escape: bytes.fromhex((escape[1] or b"").decode()), text):
                groups[-1].append(text)
        elif brace == b"{":
            groups.append([])
        elif len(groups) == 2:
            return groups[1]
        else:
            closed = groups.pop()
            groups[-1].append(closed)
    raise AoisError("the RTF file is damaged or cut short")


def name_of(group: Group) -> tuple[str, bool]:
    """A group's first control word, and whether it is starred, which tells a reader that does not know it to skip."""
    names = [item.name if isinstance(item, Word) else "" for item in group[:2]] + ["", ""]
    return (names[1], True) if names[0] == "*" else (names[0], False)
