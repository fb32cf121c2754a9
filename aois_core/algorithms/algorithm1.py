"""Algorithm 1: give up a held interval only for one properly inside it."""

from aois_core.algorithms.base import TAKE_FREE, Algorithm, Decision, Guarantee
from aois_core.held import Conflicts
from aois_core.interval import Interval

_REPLACE = Decision(True, 3, "It {relation}, so the swap can only free room.")
_REJECT = Decision(False, 4, "It {relation}, and is not properly inside a held interval.")


def decide(new: Interval, conflicts: Conflicts) -> Decision:
    if not conflicts:
        return TAKE_FREE
    # Held intervals are disjoint, so one that contains the arrival is its only conflict.
    if conflicts.leftmost.properly_contains(new):
        return _REPLACE
    return _REJECT


ALGORITHM1 = Algorithm(
    name="algorithm1",
    title="Algorithm 1",
    summary="Replaces a held interval only with one properly inside it.",
    pseudocode=(
        "when I arrives:",
        "  if nothing held conflicts: take I",
        "  elif I is properly inside a held J:",
        "    take I, revoke J",
        "  else: reject I",
    ),
    decide=decide,
    guarantee=Guarantee("2(d+1)", lambda k, depth: 2 * (depth + 1)),
)
