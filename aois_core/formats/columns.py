"""Which column of a table holds what."""

import re
from collections.abc import Sequence

from aois_core.errors import AoisError, quote
from aois_core.exact import looks_like_number
from aois_core.formats.rows import Row

SKIP = "skip"
_WORDS = {
    "start": ("start", "begin", "from", "left", "s"),
    "end": ("end", "finish", "stop", "to", "right", "f", "e"),
    "length": ("length", "duration"),
    "weight": ("weight", "value", "profit", "w"),
    "label": ("label", "name", "title"),
    "id": ("id",),
    SKIP: (SKIP, "_", "-"),
}
_ROLES = {word: role for role, words in _WORDS.items() for word in words}
_HEADER_SEARCH = 10


def named_columns(names: Sequence[str]) -> list[str]:
    """The roles that a user spelled out."""
    for name in names:
        if _role(name) is None:
            raise AoisError(f"there is no column {quote(name)}; choose from {', '.join(_WORDS)}")
    return _checked([_role(name) or SKIP for name in names], None)


def find_header(rows: list[Row]) -> int | None:
    """The position of a row that names the start and the end, before any row of numbers."""
    for position, row in enumerate(rows[:_HEADER_SEARCH]):
        if _is_complete([_role(cell) or SKIP for cell in row.cells]):
            return position
        if sum(map(looks_like_number, row.cells)) >= 2:
            break
    return None


def header_columns(header: Row, notes: list[str]) -> list[str]:
    if unknown := [quote(cell) for cell in header.cells if cell and _role(cell) is None]:
        notes.append(f"Columns that were not used: {', '.join(unknown[:10])}.")
    return _checked([_role(cell) or SKIP for cell in header.cells], header.line)


def commented_columns(text: str) -> list[str] | None:
    """The roles in a header that begins with `#`, as `# id start end` and `#,start,end` do."""
    for line in text.split("\n", _HEADER_SEARCH)[:_HEADER_SEARCH]:
        if line.startswith("#"):
            names = re.split(r"[\s,;|]+", line[1:].strip(" ").rstrip(",;"))
            roles = [_role(name) or ("" if name else "id") for name in names]
            if all(roles) and _is_complete(roles):
                return _checked(roles if "weight" in roles else [*roles, "weight"], None)
    return None


def guess_columns(rows: list[Row]) -> list[str]:
    """Start, end and weight, after a name if every row begins with one."""
    if rows and all(len(row.cells) > 2 and row.cells[0][:1].isalpha() for row in rows):
        return ["label", "start", "end", "weight"]
    fourth = [row.cells[3] for row in rows if len(row.cells) > 3]
    labelled = fourth and not any(map(looks_like_number, fourth))
    return ["start", "end", "weight", "label"] if labelled else ["start", "end", "weight"]


def _role(name: str) -> str | None:
    return _ROLES.get(re.sub(r"[ _-]?time$", "", name.strip().lower()))


def _is_complete(roles: list[str]) -> bool:
    return "start" in roles and ("end" in roles or "length" in roles)


def _checked(roles: list[str], line: int | None) -> list[str]:
    if not _is_complete(roles):
        raise AoisError("the columns must include start, and end or length", line=line)
    for role in _WORDS:
        if role != SKIP and roles.count(role) > 1:
            raise AoisError(f"more than one column could be the {role}", line=line)
    return roles
