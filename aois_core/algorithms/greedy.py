"""Greedy: take what fits, and never revoke."""

from aois_core.algorithms.base import TAKE_FREE, Algorithm, Decision, Guarantee
from aois_core.held import Conflicts
from aois_core.interval import Interval

_REJECT = Decision(False, 2, "It {relation}, and Greedy never revokes.")


def decide(new: Interval, conflicts: Conflicts) -> Decision:
    return _REJECT if conflicts else TAKE_FREE


GREEDY = Algorithm(
    name="greedy",
    title="Greedy",
    summary="Takes what fits and never revokes.",
    pseudocode=("when I arrives:", "  if nothing held conflicts: take I", "  else: reject I"),
    decide=decide,
    guarantee=Guarantee("if k = 1", lambda k, depth: 2 if k <= 1 else None),
)
