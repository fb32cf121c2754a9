"""Rewriting a table in an answer as plain lines, such as "decisions:" and "1: take", for the other parsers."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from aois_core.teaching.homework.reading.keys import part_named

# What a column holds, by a word of its header. The first match counts.
_COLUMNS = {
    "reason": "reason reasons why explanation justification because note notes comment comments case",
    "revoked": "revoked revokes revoke replaced replaces removed evicted dropped",
    "decision": "decision decisions action move choice outcome verdict result accepted taken",
    "holder": "to target holder",
    "kind": "kind type",
    "member": "opt member from",
    "held": "held alg solution state after s",
    "other": "conflict conflicts overlaps start end length weight",
    "answer": "answer value",
    "part": "part question item quantity",
    "interval": "step interval intervals arrival arrivals id i no # number",
}
_SEPARATORS = (r"\|", r"\t", "&", ";", ",", " {2,}", " ")
_EMPTY = ("", "-", "none", "n/a", "∅", "{}")
_WIDEST_HEADER = 200

_Row = dict[str, list[str]]


def without_tables(text: str) -> str:
    """
    >>> without_tables("| Step | Decision | Why |\\n|--|--|--|\\n| 1 | take | it is free |").splitlines()
    ['decisions:', '1: take (because it is free)']
    """
    lines = [line for line in text.split("\n") if not re.search(r"--|-:?\|", line) or line.strip("-=+:| \t")]
    flat: list[str] = []
    place = 0
    while place < len(lines):
        used, rewritten = _table_at(lines, place)
        flat += rewritten
        place += used
    return "\n".join(flat)


def _table_at(lines: list[str], place: int) -> tuple[int, list[str]]:
    """The number of lines in the table that begins at `place`, and their rewritten form. Any other line is kept."""
    may_be_header = place + 1 < len(lines) and 2 < len(lines[place]) <= _WIDEST_HEADER
    for separator in _SEPARATORS if may_be_header else ():
        header = _cells(lines[place], separator)
        if len(header) < 2:
            continue
        rows = _rows(lines, place + 1, separator, len(header))
        parts, roles = list(map(part_named, header)), list(map(_role, header))
        if write := _writer(roles):
            table = [_by_role(roles, row) for row in rows]
            if table:
                return 1 + len(table), list(write(table))
        elif (first := next(rows, None)) and separator != " ":
            if parts == ["optimum", "solution"] and (more := list(rows)):
                return 2 + len(more), ["charges:", *(" -> ".join(row) for row in [first, *more])]
            if parts[0] == "solution" and [cell.lower() for cell in header[1:]] in (["charges"], ["charged by"]):
                pairs = [first, *rows]
                # In a single row, arrows show that it holds the solution and the charges.
                if not re.search("[<>]", first[1]):
                    return 1 + len(pairs), ["charges:", *(" <- ".join(row) for row in pairs)]
            if all(parts):
                return 2, [f"{key}: {cell}" for key, cell in zip(header, first, strict=True)]
            if roles[0] == "interval" and _role(first[0]) == "decision":
                return 2, ["decisions:", *(f"{step}: {cell}" for step, cell in zip(header[1:], first[1:], strict=True))]
    return 1, [lines[place]]


def _cells(line: str, separator: str) -> list[str]:
    line = line.strip(" ").removeprefix("|").removesuffix("|") if separator == r"\|" else line.strip(" ")
    # The comma of [2, 9) and the space after it are inside a cell.
    masked = re.sub(r"[\[{(][^\[\]{}()]{0,80}[\])}]", lambda group: "_" * len(group[0]), line)
    cuts = [(0, 0), *(cut.span() for cut in re.finditer(separator, masked)), (len(line), 0)]
    return [line[start:end].strip() for (_, start), (end, _) in pairwise(cuts)]


def _rows(lines: list[str], start: int, separator: str, width: int) -> Iterator[list[str]]:
    """The rows below a header. If the separator is a space, the last cell takes the rest of the line."""
    for place in range(start, len(lines)):
        cells = _cells(lines[place], separator)
        is_part = re.match(r"[ \t]*+[A-Za-z][A-Za-z ]{0,30}[:=]", lines[place])
        if is_part or len(cells) < 2 or (len(cells) > width and separator != " "):
            return
        yield [*cells[: width - 1], " ".join(cells[width - 1 :]), *[""] * (width - len(cells) - 1)]


def _role(header: str) -> str:
    words = re.findall(r"[^\W_]+|[#:=]", header.lower())
    if not words or len(words) > 4 or any(word in ":=" or word.isdigit() for word in words):
        return ""
    return next((role for role, known in _COLUMNS.items() if not set(known.split()).isdisjoint(words)), "")


def _by_role(roles: list[str], cells: list[str]) -> _Row:
    row: _Row = {role: [] for role in _COLUMNS}
    for role, cell in zip(roles, cells, strict=True):
        if cell and (cell.lower() not in _EMPTY or role == "answer"):
            row[role].append(cell)
    return row


def _writer(roles: list[str]) -> Callable[[list[_Row]], Iterator[str]] | None:
    """The function that rewrites a table with these columns.

    None if any column is not recognised, since it might change the meaning of the answer.
    """
    if not all(roles):
        return None
    if roles.count("decision") == 1:
        return _decisions
    if roles.count("holder") == 1 and roles.count("member") + roles.count("interval") == 1:
        return _charges
    return _parts if roles.count("part") == roles.count("answer") == 1 else None


def _reason(row: _Row) -> str:
    return "".join(f" (because {reason})" for reason in row["reason"])


def _decisions(table: list[_Row]) -> Iterator[str]:
    yield "decisions:"
    for row in table:
        revoked = "".join(f" (revoke {cell})" for cell in row["revoked"])
        label = "".join(f"{cell}: " for cell in row["interval"])
        held = "".join(f" (because it leaves {cell})" for cell in row["held"])
        yield label + "".join(row["decision"]) + revoked + _reason(row) + held


def _charges(table: list[_Row]) -> Iterator[str]:
    yield "charges:"
    for row in table:
        kind = "".join(f" ({cell})" for cell in row["kind"])
        yield f"{''.join(row['member'] + row['interval'])} -> {''.join(row['holder'])}{kind}{_reason(row)}"


def _parts(table: list[_Row]) -> Iterator[str]:
    for row in table:
        yield f"{''.join(row['part'])}: {''.join(row['answer'])}{_reason(row) if row['answer'] else ''}"
