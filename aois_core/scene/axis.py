"""The endpoints along the line. Their exact values are text; the floats here are only for drawing."""

from itertools import pairwise
from typing import Any

from aois_core.exact import divide, show
from aois_core.instance import Instance, lengths, ranks, scaled

# As fractions of the whole line: about 18 and 4 pixels on a laptop.
_SHORTEST_LEGIBLE = 50
_NARROWEST_LEGIBLE_GAP = 220
# With more endpoints than this, even spacing is no more legible than the true scale.
_MOST_EVEN_ENDPOINTS = 700


def build_axis(instance: Instance) -> dict[str, Any]:
    points = ranks(instance).endpoints
    span = points[-1] - points[0] if points else 0
    return {
        "endpoints": [show(divide(point, scaled(instance).denominator)) for point in points],
        "positions": [round((point - points[0]) / (span or 1), 12) for point in points],
        "preferred": "scale" if _legible_to_scale(instance, points, span) else "even",
    }


def _legible_to_scale(instance: Instance, points: list[int], span: int) -> bool:
    if not 2 < len(points) <= _MOST_EVEN_ENDPOINTS:
        return True
    shortest = min((length for length in lengths(instance) if length), default=span)
    narrowest = min(right - left for left, right in pairwise(points))
    return shortest * _SHORTEST_LEGIBLE >= span and narrowest * _NARROWEST_LEGIBLE_GAP >= span
