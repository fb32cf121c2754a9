"""The sentences for each step."""

from collections.abc import Sequence

from aois_core.analysis.charging import DirectCharge, Transfer
from aois_core.analysis.figures import Figures, ratio_text
from aois_core.exact import show
from aois_core.instance import Instance
from aois_core.trace import Step

INFINITY = "∞"
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def name(id: int) -> str:
    return "I" + str(id).translate(_SUBSCRIPTS)


def headline(step: Step) -> str:
    if step.action == "replace":
        return f"Replace {_listed(step.revoked)} with {name(step.id)}."
    return f"{step.action.capitalize()} {name(step.id)}."


def reason(step: Step, instance: Instance) -> str:
    return step.decision.reason.format(relation=_relation(step, instance) if step.conflicts else "")


def direct_sentence(charge: DirectCharge, weighted: bool) -> str:
    target = {1: "itself", 2: name(charge.to), 3: f"the right one, {name(charge.to)}"}[charge.case]
    optimum = "OPT by count" if weighted else "OPT"
    return f"{name(charge.opt)} is in {optimum}, so it is charged directly to {target} (case {charge.case})."


def transfer_sentence(transfer: Transfer) -> str:
    old, new = name(transfer.revoked), name(transfer.to)
    if transfer.moved == 1:
        return f"The charge on {old} moves to {new} as a transfer."
    return f"The {transfer.moved} charges on {old} move to {new} as transfers."


def outcome(final: Figures, bound: int | None) -> str:
    if final.alg == final.opt:
        return f"The run ends at {show(final.alg)}, which is optimal."
    ratio = ratio_text(final, INFINITY)
    result = f"The run ends with {show(final.alg)} against OPT’s {show(final.opt)}, a ratio of {ratio}"
    if bound is None:
        return result + "."
    return result + (": exactly the bound." if final.ratio == bound else f", within the bound of {bound}.")


def _relation(step: Step, instance: Instance) -> str:
    new, old = instance.interval(step.id), instance.interval(step.leftmost)
    if step.conflicts > 2:
        return (
            f"conflicts with {step.conflicts} held intervals, from {name(old.id)} to {name(step.rightmost)}"
        )
    if step.conflicts == 2:
        return f"conflicts with both {name(old.id)} and {name(step.rightmost)}"
    if old.properly_contains(new):
        return f"lies properly inside {name(old.id)}"
    if new.properly_contains(old):
        return f"contains {name(old.id)}"
    if new.start == old.start:
        return f"is an exact copy of {name(old.id)}"
    verb = "touches" if new.end == old.start or new.start == old.end else "overlaps"
    return f"{verb} {name(old.id)} on the {'left' if new.start < old.start else 'right'}"


def _listed(ids: Sequence[int]) -> str:
    return " and ".join(map(name, ids)) if len(ids) <= 2 else f"{len(ids)} intervals"
