"""Rules that replace without asking whether the arrival is better: the subjects of Theorems 3 and 5."""

from fractions import Fraction
from typing import Any

from aois_core.algorithms.base import OPENING, Algorithm, Clauses, Decision, Test
from aois_core.algorithms.guarantee import Guarantee
from aois_core.errors import AoisError
from aois_core.numbers.exact import Exact, show

ALWAYS_REPLACE = Algorithm(
    name="always-replace",
    title="Always replace",
    summary="Takes every arrival, and revokes whatever is in its way.",
    pseudocode=(*OPENING, "  else: take I, revoke its conflicts"),
    start=Clauses(otherwise=Decision(True, 2, "It {relation}, and the newest always wins.")),
    guarantee=Guarantee("None: a chain fed from one end leaves it a single interval."),
)


def _from_the_left(new: Any, conflicts: Any) -> Any:
    old = conflicts.leftmost
    return (conflicts.count == 1) & (new.start < old.start) & (new.end < old.end)


def _from_the_right(new: Any, conflicts: Any) -> Any:
    old = conflicts.leftmost
    return (conflicts.count == 1) & (new.start > old.start) & (new.end > old.end)


def _one_directional(side: str, overlaps: Test) -> Algorithm:
    return Algorithm(
        name=f"replace-{side}",
        title=f"Replace from the {side}",
        summary=f"Replaces when the arrival's only conflict is a partial overlap from the {side}.",
        pseudocode=(
            *OPENING,
            "  elif its only conflict is J, and I",
            f"       partly overlaps J on the {side}:",
            "    take I, revoke J",
            "  else: reject I",
        ),
        start=Clauses(
            (overlaps, Decision(True, 4, "It {relation}, the side that this rule gives way to.")),
            otherwise=Decision(False, 5, f"It {{relation}}. Only a lone partial overlap from the {side} replaces."),
        ),
        guarantee=Guarantee(
            "None proven. On one length, unweighted and in random order, "
            "a deterministic memoryless rule can beat 2 only if it is one-directional (Theorem 5)."
        ),
    )


REPLACE_LEFT = _one_directional("left", _from_the_left)
REPLACE_RIGHT = _one_directional("right", _from_the_right)


def coin_flip(p: Exact) -> Algorithm:
    if not 0 <= p <= 1:
        raise AoisError(f"coin-flip's p is a probability from 0 to 1, not {show(p)}")
    usual = p == Fraction(1, 2)
    return Algorithm(
        name="coin-flip" if usual else f"coin-flip:{p}",
        title="Coin flip" if usual else f"Coin flip (p = {p})",
        summary="Replaces with probability p, ½ unless set.",
        pseudocode=(*OPENING, f"  else, with probability {p}:", "    take I, revoke its conflicts"),
        start=Clauses(otherwise=Decision(Fraction(p) if 0 < p < 1 else bool(p), 2, "It {relation}.")),
        guarantee=Guarantee("None. Unweighted, no memoryless rule can promise better than 2k (Theorem 3)."),
        randomized=True,
    )
