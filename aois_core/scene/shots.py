"""Where the view looks as a run goes on, so that the arrival can be seen at its true scale."""

from itertools import pairwise
from typing import NamedTuple

from aois_core.model.instance import Instance, lengths, ranks

# The whole line will do if each interval is at least 1/50 of it, which is about 18 pixels on a laptop.
_LEGIBLE = 50
# A shot spans at most this many of its shortest interval. Each level of Theorem 2 then has a shot of its own.
_WIDEST = 12
# One or two arrivals are shown with their surroundings: this many of the shorter one.
SURROUNDINGS = 6
_FEW = 3
# In a longer run, a view that moved at most steps would be harder to read than one that stays still.
_LONG_RUN = 500


class Shot(NamedTuple):
    """From `step` on, look at the endpoints `low` to `high`, widened about their middle by a factor."""

    step: int
    low: int
    high: int
    widening: float


def shows_whole(instance: Instance) -> bool:
    """Whether every interval can be seen in a view of the whole line."""
    points = ranks(instance).endpoints
    return all(length * _LEGIBLE >= points[-1] - points[0] for length in lengths(instance) if length)


def shots(instance: Instance) -> list[Shot]:
    """The arrivals, cut into stretches that can each be seen in one view. Empty if the view should stay whole.

    >>> shots(Instance([(0, 100), (90, 190), (180, 280), (50, 52), (51, 53), (52, 54)]))
    [Shot(step=1, low=0, high=10, widening=1), Shot(step=4, low=1, high=5, widening=1)]
    """
    if shows_whole(instance):
        return []
    cells = ranks(instance)
    spans = list(zip((cells.low // 2).tolist(), (cells.high // 2).tolist(), strict=True))
    cuts = _cuts(spans, cells.endpoints)
    if len(spans) > _LONG_RUN and 2 * len(cuts) > len(spans):
        return []
    return [_shot(first + 1, spans[first:until], cells.endpoints) for first, until in pairwise([*cuts, len(spans)])]


def _cuts(spans: list[tuple[int, int]], points: list[int]) -> list[int]:
    """The index of each arrival that does not fit into the shot of those before it."""
    cuts: list[int] = []
    left = right = shortest = 0
    for index, (low, high) in enumerate(spans):
        start, end = points[low], points[high]
        # A single point has no length to be seen, so only its place counts.
        left, right, shortest = min(left, start), max(right, end), min(shortest or end - start, end - start or shortest)
        if not cuts or right - left > _WIDEST * shortest:
            cuts.append(index)
            left, right, shortest = start, end, end - start
    return cuts


def _shot(step: int, spans: list[tuple[int, int]], points: list[int]) -> Shot:
    low, high = min(low for low, _ in spans), max(high for _, high in spans)
    if low == high:
        return Shot(step, max(0, low - 1), min(high + 1, len(points) - 1), 1)
    shortest = min(points[end] - points[start] for start, end in spans if start != end)
    needed = SURROUNDINGS * shortest if len(set(spans)) < _FEW else 0
    return Shot(step, low, high, max(1, round(needed / (points[high] - points[low]), 2)))
