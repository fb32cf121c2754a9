"""What the variants of each difficulty have in common."""

from typing import NamedTuple

from aois_core.teaching.homework.generator import Difficulty
from aois_core.teaching.homework.varied import cases


class Recipe(NamedTuple):
    # Algorithm 1 meets all of these.
    cases: tuple[str, ...]
    # The fewest and the most, for a rule that replaces.
    replacements: tuple[int, int]


_EASY = (cases.TOUCHING, cases.PARTIAL, cases.SHORTER_PARTIAL, cases.INSIDE, cases.REJECTION, cases.REPLACEMENT)
_MEDIUM = (*_EASY, cases.COPY, cases.FREED_ROOM, cases.TRANSFER)
_HARD = (*_MEDIUM, cases.TWO_PARTIAL, cases.SWALLOWING, cases.SECOND_REPLACEMENT, cases.CASE_3)

RECIPES: dict[Difficulty, Recipe] = {
    "easy": Recipe(_EASY, replacements=(1, 2)),
    "medium": Recipe(_MEDIUM, replacements=(2, 3)),
    "hard": Recipe(_HARD, replacements=(3, 4)),
}


def teaches(difficulty: Difficulty) -> list[str]:
    """The cases that Algorithm 1 meets in every variant, less those that another case implies."""
    return [case for case in RECIPES[difficulty].cases if case not in (cases.INSIDE, cases.REJECTION)]
