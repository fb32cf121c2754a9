"""The classical rules for intervals that arrive in the order of their starts."""

from aois_core.algorithms.guarantee import ONE_LENGTH, PROPORTIONAL, START_ORDER, UNWEIGHTED, Bound, Guarantee, either
from aois_core.algorithms.interface import REJECT, REPLACE, TAKE, Decision, MemorylessAlgorithm
from aois_core.algorithms.pseudocode import OPENING, Line, Situation
from aois_core.model.held import Conflicts
from aois_core.model.interval import Interval
from aois_core.numbers.exact import show


def faigle_nawijn(new: Interval, conflicts: Conflicts) -> Decision:
    """Replace when the arrival ends before all its conflicts do.

    Guarantee: in start order and without weights, ALG = OPT.
    Source: Faigle and Nawijn (1995), as Borodin and Karavasilis (2023) cite it.

    >>> from aois_core import Instance, run
    >>> run(Instance([(0, 9), (1, 3), (2, 5), (4, 6)]), "faigle-nawijn").solution
    (2, 4)
    """
    if not conflicts:
        return TAKE
    if new.end < conflicts.leftmost.end:
        return REPLACE
    return REJECT


def woeginger(new: Interval, conflicts: Conflicts) -> Decision:
    """Replace for more than twice the weight, or for an earlier end at no loss of weight.

    Guarantee: OPT ≤ 4·ALG in start order, if there is one length or each weight equals its length.
    Source: Woeginger (1994). The rule is a reconstruction, made without the original text.

    >>> from aois_core import Instance, run
    >>> [step.summary for step in run(Instance([(0, 4, 2), (1, 5, 4), (2, 6, 5)]), "woeginger").steps]
    ['take', 'reject', 'replace 1']
    """
    if not conflicts:
        return TAKE
    if new.weight > 2 * conflicts.weight:
        return Decision(take=True, line="heavier")
    old = conflicts.leftmost
    if len(conflicts) == 1 and new.end < old.end and new.weight >= old.weight:
        return Decision(take=True, line="earlier")
    return REJECT


FAIGLE_NAWIJN = MemorylessAlgorithm(
    name="faigle-nawijn",
    title="Faigle–Nawijn",
    summary="Replaces when the arrival ends before all its conflicts.",
    rule=faigle_nawijn,
    lines=(
        *OPENING,
        "  elif I ends before all its conflicts:",
        Line("replace", "    take I, revoke them", "and ends first"),
        Line("reject", "  else: reject I", "and does not end first"),
    ),
    guarantee=Guarantee("ALG = OPT.", ratio=lambda k, depth: Bound(1), conditions=(UNWEIGHTED, START_ORDER)),
    scale_free=True,
)


def _why_heavy_enough(now: Situation) -> str:
    return f"It {now.relation}, and its weight {show(now.new.weight)} is over twice {show(now.conflicts.weight)}."


def _why_too_light(now: Situation) -> str:
    weight, at_stake = show(now.new.weight), show(now.conflicts.weight)
    return f"It {now.relation}. Its weight {weight} is not over twice {at_stake}, nor is it a free swap."


WOEGINGER = MemorylessAlgorithm(
    name="woeginger",
    title="Woeginger",
    summary="Replaces for more than twice the weight, or for an earlier end at no loss of weight.",
    rule=woeginger,
    lines=(
        *OPENING,
        Line("heavier", "  elif w(I) > 2·w(conflicts): replace", _why_heavy_enough),
        "  elif its only conflict ends later",
        Line("earlier", "       and is no heavier: replace", "ends first and is no lighter"),
        Line("reject", "  else: reject I", _why_too_light),
    ),
    guarantee=Guarantee(
        "OPT ≤ 4·ALG.", ratio=lambda k, depth: Bound(4), conditions=(START_ORDER, either(ONE_LENGTH, PROPORTIONAL))
    ),
    scale_free=True,
)
