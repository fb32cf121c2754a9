"""The classical rules for arrivals in order of their starts."""

from typing import Any

from aois_core.algorithms.base import OPENING, Algorithm, Clauses, Decision
from aois_core.algorithms.guarantee import ONE_LENGTH, PROPORTIONAL, START_ORDER, UNWEIGHTED, Bound, Guarantee, either


def _ends_first(new: Any, conflicts: Any) -> Any:
    return new.end < conflicts.leftmost.end


def _much_heavier(new: Any, conflicts: Any) -> Any:
    return new.weight > 2 * conflicts.weight


def _ends_first_and_no_lighter(new: Any, conflicts: Any) -> Any:
    return (conflicts.count == 1) & _ends_first(new, conflicts) & (new.weight >= conflicts.leftmost.weight)


FAIGLE_NAWIJN = Algorithm(
    name="faigle-nawijn",
    title="Faigle–Nawijn",
    summary="Replaces when the arrival ends before all its conflicts.",
    pseudocode=(*OPENING, "  elif I ends before all its conflicts:", "    take I, revoke them", "  else: reject I"),
    start=Clauses(
        (_ends_first, Decision(True, 3, "It {relation}, and ends first.")),
        otherwise=Decision(False, 4, "It {relation}, and does not end first."),
    ),
    guarantee=Guarantee("ALG = OPT.", lambda k, depth: Bound(1), conditions=(UNWEIGHTED, START_ORDER)),
)

WOEGINGER = Algorithm(
    name="woeginger",
    title="Woeginger",
    summary="Replaces for more than twice the weight, or for an earlier end at no loss of weight.",
    pseudocode=(
        *OPENING,
        "  elif w(I) > 2·w(conflicts): replace",
        "  elif its only conflict ends later",
        "       and is no heavier: replace",
        "  else: reject I",
    ),
    start=Clauses(
        (_much_heavier, Decision(True, 2, "It {relation}, and its weight {weight} is over twice {at_stake}.")),
        (_ends_first_and_no_lighter, Decision(True, 4, "It {relation}, ends first and is no lighter.")),
        otherwise=Decision(
            False, 5, "It {relation}. Its weight {weight} is not over twice {at_stake}, nor is it a free swap."
        ),
    ),
    guarantee=Guarantee(
        "OPT ≤ 4·ALG.", lambda k, depth: Bound(4), conditions=(START_ORDER, either(ONE_LENGTH, PROPORTIONAL))
    ),
)
