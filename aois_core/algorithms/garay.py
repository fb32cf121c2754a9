"""The call-control rules of Garay and others, read as interval selection."""

from typing import Any

from aois_core.algorithms.algorithm1 import SWAP, properly_inside
from aois_core.algorithms.base import OPENING, Algorithm, Clauses, Decision
from aois_core.algorithms.guarantee import PROPORTIONAL, UNWEIGHTED, Bound, Guarantee


def _under_half(new: Any, conflicts: Any) -> Any:
    # Of three conflicts, one lies inside the arrival and so is no longer.
    twice = 2 * new.length
    return (conflicts.count <= 2) & (twice < conflicts.leftmost.length) & (twice < conflicts.rightmost.length)


def _over_golden_ratio(new: Any, conflicts: Any) -> Any:
    """x > φ·m, without the irrational number."""
    x, m = new.length, conflicts.longest
    return x * x > x * m + m * m


GARAY_HALF = Algorithm(
    name="garay-half",
    title="Garay: under half",
    summary="Replaces when the arrival is properly inside a conflict, or under half as long as each.",
    pseudocode=(
        *OPENING,
        "  elif I is properly inside a held J:",
        "    take I, revoke J",
        "  elif 2·len(I) < every conflict's:",
        "    take I, revoke them",
        "  else: reject I",
    ),
    start=Clauses(
        (properly_inside, SWAP),
        (_under_half, Decision(True, 5, "It {relation}, and at length {length} is under half as long.")),
        otherwise=Decision(
            False, 6, "It {relation}. It is not properly inside a conflict, nor under half as long as each."
        ),
    ),
    guarantee=Guarantee(
        "The ratio is O(log n) on a line of n points; no constant is checked here.", conditions=(UNWEIGHTED,)
    ),
)

GARAY_LR = Algorithm(
    name="garay-lr",
    title="Garay: golden ratio",
    summary="Replaces when the arrival is over φ ≈ 1.618 times as long as each conflict.",
    pseudocode=(
        *OPENING,
        "  elif len(I) > φ·(longest conflict):",
        "    take I, revoke its conflicts",
        "  else: reject I",
    ),
    start=Clauses(
        (_over_golden_ratio, Decision(True, 3, "It {relation}, and its length {length} is over φ × {longest}.")),
        otherwise=Decision(False, 4, "It {relation}, and its length {length} is not over φ × {longest}."),
    ),
    guarantee=Guarantee("OPT ≤ (2+√5)·ALG.", lambda k, depth: Bound(2, 5), "2+√5", (PROPORTIONAL,)),
)
