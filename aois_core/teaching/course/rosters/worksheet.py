"""Recognising Moodle's grading worksheet in any language. Its headings are translated, but their order is fixed:

identifier, [name, more about the student], status, [group], grade, maximum, …, last modified, [comments]
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from aois_core.teaching.course.rosters.systems import heading

# "Participant 12", in its own language.
PARTICIPANT = re.compile(r"(?P<word>\D{2,40}?) ?(?P<number>\d{1,12})")
_NUMBER = re.compile(r"\d[\d.,٫ ]*")
_MODIFIED = re.compile(r"-|(?=.{,80}$)(?=.*\d{4}).*\d[:.h時时点] ?\d\d.*")


class Worksheet(NamedTuple):
    """The places of its columns."""

    grade: int
    # None if the grade is one of a scale's words.
    maximum: int | None
    comments: int | None


def worksheet_in(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Worksheet | None:
    places = {heading(name): place for place, name in enumerate(header)}
    if {"identifier", "grade"} <= places.keys() and places.keys() & {"maximum grade", "scale"}:
        return Worksheet(places["grade"], places.get("maximum grade"), places.get("feedback comments"))
    if not rows or any(len(row) != len(header) for row in rows):
        return None
    columns = list(zip(*rows, strict=True))
    words = {found and found["word"] for found in map(PARTICIPANT.fullmatch, columns[0])}
    dated = [place for place, cells in enumerate(columns) if all(map(_MODIFIED.fullmatch, cells))]
    if len(words) > 1 or None in words or not dated or dated[-1] < len(header) - 2:
        return None
    for maximum in range(dated[-1] - 1, 2, -1):
        is_one_number = len(set(columns[maximum])) == 1 and _NUMBER.fullmatch(columns[maximum][0])
        if is_one_number and all(not cell or _NUMBER.fullmatch(cell) for cell in columns[maximum - 1]):
            return Worksheet(maximum - 1, maximum, dated[-1] + 1 if dated[-1] + 1 < len(header) else None)
    return None
