"""Greedy: take what fits, and never revoke."""

from aois_core.algorithms.base import OPENING, Algorithm, Clauses, Decision
from aois_core.algorithms.guarantee import ONE_LENGTH, UNWEIGHTED, Bound, Guarantee

GREEDY = Algorithm(
    name="greedy",
    title="Greedy",
    summary="Takes what fits and never revokes.",
    pseudocode=(*OPENING, "  else: reject I"),
    start=Clauses(otherwise=Decision(False, 2, "It {relation}, and Greedy never revokes.")),
    guarantee=Guarantee(
        "OPT ≤ 2·ALG. With two lengths there is no bound (Lemma 1).",
        lambda k, depth: Bound(2),
        conditions=(UNWEIGHTED, ONE_LENGTH),
    ),
)
