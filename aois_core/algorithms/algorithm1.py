"""Algorithm 1: give up a held interval only for one properly inside it."""

from typing import Any

from aois_core.algorithms.base import OPENING, Algorithm, Clauses, Decision
from aois_core.algorithms.guarantee import UNWEIGHTED, Bound, Guarantee


def properly_inside(new: Any, conflicts: Any) -> Any:
    # Held intervals are disjoint, so one that contains the arrival is its only conflict.
    old = conflicts.leftmost
    return (old.start <= new.start) & (new.end <= old.end) & ((old.start < new.start) | (new.end < old.end))


SWAP = Decision(True, 3, "It {relation}, so the swap can only free room.")

ALGORITHM1 = Algorithm(
    name="algorithm1",
    title="Algorithm 1",
    summary="Replaces a held interval only with one properly inside it.",
    pseudocode=(*OPENING, "  elif I is properly inside a held J:", "    take I, revoke J", "  else: reject I"),
    start=Clauses(
        (properly_inside, SWAP),
        otherwise=Decision(False, 4, "It {relation}, and is not properly inside a held interval."),
    ),
    guarantee=Guarantee(
        "OPT ≤ 2(d+1)·ALG ≤ 2k·ALG (Theorem 1).", lambda k, depth: Bound(2 * (depth + 1)), "2(d+1)", (UNWEIGHTED,)
    ),
)
