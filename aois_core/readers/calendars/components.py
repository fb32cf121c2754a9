"""Splitting a calendar into its components.

icalendar's own parser would give up on a whole file for one bad line, could not name that line, and would keep each
file's time zones for all later users.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from aois_core.errors import AoisError, quote


class Component(NamedTuple):
    # Such as "VEVENT".
    kind: str
    line: int
    # Its own lines, unfolded. A time zone has those of its inner components too.
    lines: list[str]


def components(text: str) -> Iterator[Component]:
    inside: list[Component] = []
    for number, line in _unfolded(text):
        mark, _, kind = line[:40].strip().upper().partition(":")
        if inside and inside[-1].kind == "VTIMEZONE" and (mark, kind) != ("END", "VTIMEZONE"):
            inside[-1].lines.append(line)
        elif mark == "BEGIN":
            inside.append(Component(kind, number, []))
        elif mark == "END" and inside and inside[-1].kind == kind:
            yield inside.pop()
        elif inside:
            inside[-1].lines.append(line)
    for unended in reversed(inside):
        if unended.kind != "VCALENDAR":
            raise AoisError(f"it has no {quote(f'END:{unended.kind}')}; is the file cut short?", line=unended.line)
    yield from inside


def _unfolded(text: str) -> Iterator[tuple[int, str]]:
    number = 1
    for folded in re.split(r"\n(?![ \t])", text):
        yield number, re.sub(r"\n[ \t]", "", folded)
        number += folded.count("\n") + 1
