"""The cases that an exercise can teach, and which of them an arrival is."""

from aois_core.teaching.homework.varied.spans import Span

TOUCHING = "touching"
PARTIAL = "a partial overlap"
SHORTER_PARTIAL = "a shorter partial overlap"
TWO_PARTIAL = "two partial overlaps"
INSIDE = "lying inside a held interval"
SWALLOWING = "swallowing a held interval"
COPY = "an exact copy"
FREED_ROOM = "room freed by revoking"
REJECTION = "a rejection"
REPLACEMENT = "a replacement"
SECOND_REPLACEMENT = "a second replacement"
DECIDED_BY_WEIGHT = "a decision that the weights change"
TRANSFER = "a transfer"
CASE_3 = "case 3"


def overlap_case(new: Span, conflicts: tuple[Span, ...]) -> str:
    """How an arrival lies among its conflicts, of which it has at least one."""
    start, end, _ = new
    low, high, _ = conflicts[0]
    if low <= start and end <= high:
        return COPY if (low, high) == (start, end) else INSIDE
    if any(start <= old[0] and old[1] <= end for old in conflicts):
        return SWALLOWING
    if len(conflicts) == 2:
        return TWO_PARTIAL
    return SHORTER_PARTIAL if end - start < high - low else PARTIAL
