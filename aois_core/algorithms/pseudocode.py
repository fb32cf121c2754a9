"""The lines of an algorithm's pseudocode, and the sentence that the page shows when one of them decides."""

from collections.abc import Callable
from typing import NamedTuple

from aois_core.model.held import Conflicts
from aois_core.model.interval import Interval


class Situation(NamedTuple):
    """An arrival and what it met, with the instance's own numbers."""

    new: Interval
    conflicts: Conflicts
    # How they meet, as a phrase such as "overlaps I₃ on the right".
    relation: str


class Line(NamedTuple):
    """A line at which a rule can decide. A `Decision` refers to it by name."""

    name: str
    text: str
    # Text completes a sentence that begins "It overlaps I₃ on the right, …". A function writes the whole reason.
    reason: str | Callable[[Situation], str] = ""

    def explain(self, situation: Situation) -> str:
        if callable(self.reason):
            return self.reason(situation)
        return f"It {situation.relation}, {self.reason}." if self.reason else ""


# How the pseudocode of most rules begins.
OPENING = ("when I arrives:", Line("take", "  if nothing held conflicts: take I"))
