"""The endpoints along the line. Their exact values are text; the floats here are only for drawing."""

from bisect import bisect_right
from fractions import Fraction
from itertools import pairwise
from typing import Any

from aois_core.model.instance import Instance, lengths, ranks, scaled
from aois_core.numbers.exact import Exact, divide, show, to_float
from aois_core.numbers.times import Times

# The true scale is legible if each interval is at least 1/50 of the line, and each gap between endpoints 1/220.
# That is about 18 and 4 pixels on a laptop.
_SHORTEST_LEGIBLE = 50
_NARROWEST_LEGIBLE_GAP = 220
# With more endpoints than this, even spacing is no more legible than the true scale.
_MOST_EVEN_ENDPOINTS = 700


def build_axis(instance: Instance, times: Times = "") -> dict[str, Any]:
    points = ranks(instance).endpoints
    span = points[-1] - points[0] if points else 0
    return {
        "endpoints": [show(divide(point, scaled(instance).denominator)) for point in points],
        "positions": [round((point - points[0]) / (span or 1), 12) for point in points],
        "preferred": "scale" if _legible_to_scale(instance, points, span) else "even",
        "times": times,
    }


def place_of(points: list[int], value: Exact) -> float:
    """Where any value lies among the endpoints: 2.5 is half way from endpoint 2 to endpoint 3."""
    if len(points) < 2:
        return 0
    rank = min(max(bisect_right(points, value) - 1, 0), len(points) - 2)
    return rank + round(to_float(Fraction(value - points[rank]) / (points[rank + 1] - points[rank])), 6)


def _legible_to_scale(instance: Instance, points: list[int], span: int) -> bool:
    if not 2 < len(points) <= _MOST_EVEN_ENDPOINTS:
        return True
    shortest = min((length for length in lengths(instance) if length), default=span)
    narrowest = min(right - left for left, right in pairwise(points))
    return shortest * _SHORTEST_LEGIBLE >= span and narrowest * _NARROWEST_LEGIBLE_GAP >= span
