"""Rules that replace without asking whether the arrival is better. Theorem 5 is about these."""

from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import REJECT, REPLACE, TAKE, Decision, MemorylessAlgorithm, Rule
from aois_core.algorithms.pseudocode import OPENING, Line
from aois_core.model.held import Conflicts
from aois_core.model.interval import Interval


def always_replace(new: Interval, conflicts: Conflicts) -> Decision:
    """Take every arrival.

    Guarantee: none. A chain that arrives from one end leaves it with a single interval.
    Source: Borodin and Karavasilis (2023), the section on random order.

    >>> from aois_core import Instance, run
    >>> run(Instance([(0, 3), (2, 5), (4, 7)]), "always-replace").solution
    (3,)
    """
    if not conflicts:
        return TAKE
    return REPLACE


def replace_left(new: Interval, conflicts: Conflicts) -> Decision:
    """Replace when the arrival has one conflict, and overlaps it partly from the left.

    Guarantee: none is proven. On one length in random order, only such one-directional rules escape Theorem 5.
    Source: Borodin and Karavasilis (2023), Theorem 5.

    >>> from aois_core import Instance, run
    >>> [step.summary for step in run(Instance([(2, 5), (4, 7), (0, 3)]), "replace-left").steps]
    ['take', 'reject', 'replace 1']
    """
    if not conflicts:
        return TAKE
    old = conflicts.leftmost
    if len(conflicts) == 1 and new.start < old.start and new.end < old.end:
        return REPLACE
    return REJECT


def replace_right(new: Interval, conflicts: Conflicts) -> Decision:
    """Replace when the arrival has one conflict, and overlaps it partly from the right.

    Guarantee: none is proven, as for `replace_left`, whose mirror image it is.
    Source: Borodin and Karavasilis (2023), Theorem 5.

    >>> from aois_core import Instance, run
    >>> [step.summary for step in run(Instance([(2, 5), (0, 3), (4, 7)]), "replace-right").steps]
    ['take', 'reject', 'replace 1']
    """
    if not conflicts:
        return TAKE
    old = conflicts.leftmost
    if len(conflicts) == 1 and new.start > old.start and new.end > old.end:
        return REPLACE
    return REJECT


ALWAYS_REPLACE = MemorylessAlgorithm(
    name="always-replace",
    title="Always replace",
    summary="Takes every arrival, and revokes whatever is in its way.",
    rule=always_replace,
    lines=(*OPENING, Line("replace", "  else: take I, revoke its conflicts", "and the newest always wins")),
    guarantee=Guarantee("None: a chain fed from one end leaves it a single interval."),
    scale_free=True,
)


def _one_directional(side: str, rule: Rule) -> MemorylessAlgorithm:
    return MemorylessAlgorithm(
        name=f"replace-{side}",
        title=f"Replace from the {side}",
        summary=f"Replaces when the arrival's only conflict is a partial overlap from the {side}.",
        rule=rule,
        lines=(
            *OPENING,
            "  elif its only conflict is J, and I",
            f"       partly overlaps J on the {side}:",
            Line("replace", "    take I, revoke J", "the side that this rule gives way to"),
            Line(
                "reject",
                "  else: reject I",
                lambda now: f"It {now.relation}. Only a lone partial overlap from the {side} replaces.",
            ),
        ),
        guarantee=Guarantee(
            "None proven. On one length, unweighted and in random order, "
            "a deterministic memoryless rule can beat 2 only if it is one-directional (Theorem 5)."
        ),
        scale_free=True,
    )


REPLACE_LEFT = _one_directional("left", replace_left)
REPLACE_RIGHT = _one_directional("right", replace_right)
