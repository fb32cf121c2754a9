"""Algorithm 1, the subject of the paper's upper bound."""

from aois_core.algorithms.guarantee import UNWEIGHTED, Bound, Guarantee
from aois_core.algorithms.interface import REJECT, REPLACE, TAKE, Decision, MemorylessAlgorithm
from aois_core.algorithms.pseudocode import OPENING, Line
from aois_core.model.held import Conflicts
from aois_core.model.interval import Interval


def algorithm1(new: Interval, conflicts: Conflicts) -> Decision:
    """Take what fits, and give up a held interval only for one that is properly inside it.

    Guarantee: without weights, OPT ≤ 2(d+1)·ALG ≤ 2k·ALG, for k lengths and nesting depth d.
    Source: Borodin and Karavasilis, Any-Order Online Interval Selection (2023), Algorithm 1 and Theorem 1.

    >>> from aois_core import Instance, run
    >>> [step.summary for step in run(Instance([(0, 10), (8, 12), (2, 4)]), "algorithm1").steps]
    ['take', 'reject', 'replace 1']
    """
    if not conflicts:
        return TAKE
    # Held intervals are disjoint, so one that contains the arrival is its only conflict.
    if conflicts.leftmost.properly_contains(new):
        return REPLACE
    return REJECT


ALGORITHM1 = MemorylessAlgorithm(
    name="algorithm1",
    title="Algorithm 1",
    summary="Replaces a held interval only with one properly inside it.",
    rule=algorithm1,
    lines=(
        *OPENING,
        "  elif I is properly inside a held J:",
        Line("replace", "    take I, revoke J", "so the swap can only free room"),
        Line("reject", "  else: reject I", "and is not properly inside a held interval"),
    ),
    guarantee=Guarantee(
        "OPT ≤ 2(d+1)·ALG ≤ 2k·ALG (Theorem 1).",
        ratio=lambda k, depth: Bound(2 * (depth + 1)),
        formula="2(d+1)",
        conditions=(UNWEIGHTED,),
    ),
    scale_free=True,
)
