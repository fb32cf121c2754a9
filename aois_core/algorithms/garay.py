"""Two rules for call control on a line, where a call is an interval."""

from aois_core.algorithms.guarantee import PROPORTIONAL, UNWEIGHTED, Bound, Guarantee
from aois_core.algorithms.interface import REJECT, REPLACE, TAKE, Decision, MemorylessAlgorithm
from aois_core.algorithms.pseudocode import OPENING, Line, Situation
from aois_core.model.held import Conflicts
from aois_core.model.interval import Interval
from aois_core.numbers.exact import show


def garay_half(new: Interval, conflicts: Conflicts) -> Decision:
    """Replace when the arrival is properly inside a conflict, or under half as long as each of them.

    Guarantee: without weights, a ratio of O(log n) on a line of n points.
    Source: Garay, Gopal, Kutten, Mansour and Yung (1997), as Borodin and Karavasilis (2023) describe it.

    >>> from aois_core import Instance, run
    >>> [step.summary for step in run(Instance([(0, 10), (8, 13), (8, 12)]), "garay-half").steps]
    ['take', 'reject', 'replace 1']
    """
    if not conflicts:
        return TAKE
    if conflicts.leftmost.properly_contains(new):
        return Decision(take=True, line="inside")
    if all(2 * new.length < old.length for old in conflicts):
        return Decision(take=True, line="shorter")
    return REJECT


def garay_lr(new: Interval, conflicts: Conflicts) -> Decision:
    """Replace when the arrival is more than φ times as long as each conflict, where φ is the golden ratio.

    Guarantee: if each weight equals its length, OPT ≤ (2 + √5)·ALG.
    Source: Garay, Gopal, Kutten, Mansour and Yung (1997), as Borodin and Karavasilis (2023) cite it.

    >>> from aois_core import Instance, run
    >>> [step.summary for step in run(Instance([(0, 10), (5, 21), (5, 22)]), "garay-lr").steps]
    ['take', 'reject', 'replace 1']
    """
    if not conflicts:
        return TAKE
    length, longest = new.length, conflicts.longest
    # This says length > φ·longest in exact arithmetic, since φ² = φ + 1.
    if length**2 > length * longest + longest**2:
        return REPLACE
    return REJECT


GARAY_HALF = MemorylessAlgorithm(
    name="garay-half",
    title="Garay: under half",
    summary="Replaces when the arrival is properly inside a conflict, or under half as long as each.",
    rule=garay_half,
    lines=(
        *OPENING,
        "  elif I is properly inside a held J:",
        Line("inside", "    take I, revoke J", "so the swap can only free room"),
        "  elif 2·len(I) < every conflict's:",
        Line(
            "shorter",
            "    take I, revoke them",
            lambda now: f"It {now.relation}, and at length {show(now.new.length)} is under half as long.",
        ),
        Line(
            "reject",
            "  else: reject I",
            lambda now: f"It {now.relation}. It is not properly inside a conflict, nor under half as long as each.",
        ),
    ),
    guarantee=Guarantee(
        "The ratio is O(log n) on a line of n points; no constant is checked here.", conditions=(UNWEIGHTED,)
    ),
    scale_free=True,
)


def _compared_lengths(now: Situation, verb: str) -> str:
    return f"It {now.relation}, and its length {show(now.new.length)} {verb} φ × {show(now.conflicts.longest)}."


GARAY_LR = MemorylessAlgorithm(
    name="garay-lr",
    title="Garay: golden ratio",
    summary="Replaces when the arrival is over φ ≈ 1.618 times as long as each conflict.",
    rule=garay_lr,
    lines=(
        *OPENING,
        "  elif len(I) > φ·(longest conflict):",
        Line("replace", "    take I, revoke its conflicts", lambda now: _compared_lengths(now, "is over")),
        Line("reject", "  else: reject I", lambda now: _compared_lengths(now, "is not over")),
    ),
    guarantee=Guarantee(
        "OPT ≤ (2+√5)·ALG.", ratio=lambda k, depth: Bound(2, root=5), formula="2+√5", conditions=(PROPORTIONAL,)
    ),
    scale_free=True,
)
