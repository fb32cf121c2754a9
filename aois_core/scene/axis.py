"""The endpoints along the line. Their exact values are text; the floats here are only for drawing."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import floor
from typing import Any

from aois_core.model.instance import Instance, ranks, scaled
from aois_core.numbers.exact import Exact, divide, show, to_float
from aois_core.numbers.times import Times
from aois_core.scene.shots import shots, shows_whole

# A still picture cannot follow the run, so it needs each gap between endpoints to be 1/220 of the line, or 4 pixels.
_NARROWEST_LEGIBLE_GAP = 220
# With more endpoints than this, even spacing is no more legible than the true scale.
_MOST_EVEN_ENDPOINTS = 700


def build_axis(instance: Instance, times: Times = "") -> dict[str, Any]:
    points = ranks(instance).endpoints
    span = points[-1] - points[0] if points else 0
    found = shots(instance)
    return {
        "endpoints": [show(divide(point, scaled(instance).denominator)) for point in points],
        "positions": [round((point - points[0]) / (span or 1), 12) for point in points],
        "preferred": "scale",
        "still": "scale" if _legible_to_scale(instance, points, span) else "even",
        "shots": found,
        "scattered": not found and not shows_whole(instance),
        "times": times,
    }


def place_of(points: Sequence[Exact], value: Exact) -> float:
    """Where any value lies among the endpoints: 2.5 is half way from endpoint 2 to endpoint 3."""
    if len(points) < 2:
        return 0
    rank = min(max(bisect_right(points, value) - 1, 0), len(points) - 2)
    return rank + round(to_float(Fraction(value - points[rank]) / (points[rank + 1] - points[rank])), 6)


def value_at(points: Sequence[Exact], place: float) -> Exact:
    """The inverse of `place_of`, as nearly as drawing needs."""
    if len(points) < 2:
        return points[0]
    rank = min(max(floor(place), 0), len(points) - 2)
    return points[rank] + Fraction(place - rank) * (points[rank + 1] - points[rank])


def _legible_to_scale(instance: Instance, points: list[int], span: int) -> bool:
    if not 2 < len(points) <= _MOST_EVEN_ENDPOINTS:
        return True
    narrowest = min(right - left for left, right in pairwise(points))
    return shows_whole(instance) and narrowest * _NARROWEST_LEGIBLE_GAP >= span
