"""Greedy, the rule that never revokes."""

from aois_core.algorithms.guarantee import ONE_LENGTH, UNWEIGHTED, Bound, Guarantee
from aois_core.algorithms.interface import REJECT, TAKE, Decision, MemorylessAlgorithm
from aois_core.algorithms.pseudocode import OPENING, Line
from aois_core.model.held import Conflicts
from aois_core.model.interval import Interval


def greedy(new: Interval, conflicts: Conflicts) -> Decision:
    """Take what fits, and reject the rest.

    Guarantee: with one length and no weights, OPT ≤ 2·ALG. With two lengths there is no bound.
    Source: Borodin and Karavasilis (2023); Lemma 1 is the case of two lengths.

    >>> from aois_core import Instance, run
    >>> run(Instance([(0, 3), (0, 1), (1, 2), (2, 3)]), "greedy").solution
    (1,)
    """
    if not conflicts:
        return TAKE
    return REJECT


GREEDY = MemorylessAlgorithm(
    name="greedy",
    title="Greedy",
    summary="Takes what fits and never revokes.",
    rule=greedy,
    lines=(*OPENING, Line("reject", "  else: reject I", "and Greedy never revokes")),
    guarantee=Guarantee(
        "OPT ≤ 2·ALG. With two lengths there is no bound (Lemma 1).",
        ratio=lambda k, depth: Bound(2),
        conditions=(UNWEIGHTED, ONE_LENGTH),
        never_revokes=True,
    ),
    scale_free=True,
)
