"""A line that the Homework page puts in a submission, to show which intervals its answers are about."""

import hashlib
import re

from aois_core.teaching.homework.assignment import Sheet

_LINE = re.compile(r"(?im)^[ \t]*+# variant((?: (?:[0-9a-f]{6}|-))+)[ \r]*$")


def stamp_line(sheet: Sheet) -> str:
    return f"# variant {' '.join(_codes(sheet))}"


def is_stamp(line: str) -> bool:
    return _LINE.fullmatch(line) is not None


def is_for_other_intervals(text: str, sheet: Sheet) -> bool:
    """False if the text has no such line. Questions that were added to the end of either are not compared."""
    found = _LINE.search(text)
    return bool(
        found and any(said != code for said, code in zip(found[1].lower().split(), _codes(sheet), strict=False))
    )


def _codes(sheet: Sheet) -> list[str]:
    """One for each question. Its points and wording may be mended after it is handed out, so they are left out."""
    listed = ([tuple(map(str, each[1:4])) for each in question.instance or ()] for question in sheet.questions)
    return [hashlib.sha256(repr(rows).encode()).hexdigest()[:6] if rows else "-" for rows in listed]
