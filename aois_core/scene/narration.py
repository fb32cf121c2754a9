"""The sentences for each step."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from aois_core.algorithms.guarantee import Bound
from aois_core.algorithms.interface import Algorithm
from aois_core.algorithms.manual import UNDECIDED
from aois_core.algorithms.pseudocode import Situation
from aois_core.analysis.charging import DirectCharge, Transfer
from aois_core.analysis.figures import Figures, ratio_text
from aois_core.engine.trace import Step, Trace, memory_of
from aois_core.model.fee import cost
from aois_core.model.held import Held
from aois_core.model.instance import Instance, integer_intervals
from aois_core.model.interval import name
from aois_core.numbers.exact import show

INFINITY = "∞"


def headline(step: Step) -> str:
    if step.decision is UNDECIDED:
        return f"{name(step.id)} arrives."
    if step.action == "replace":
        return f"Replace {listed(step.revoked)} with {name(step.id)}."
    if step.revoked:
        return f"Reject {name(step.id)}, and revoke {listed(step.revoked)}."
    return f"{step.action.capitalize()} {name(step.id)}."


def reasons(trace: Trace) -> Iterator[str]:
    """Why each step went as it did."""
    instance, on_memory = trace.instance, memory_of(trace).sentences
    held = Held(instance.closed)
    for step, new in zip(trace.steps, instance, strict=True):
        yield reason(trace.algorithm, step, instance, held, on_memory.get(step.id, ""))
        for id in step.revoked:
            held.remove(instance.interval(id))
        if step.action != "reject":
            held.add(new)


def reason(algorithm: Algorithm, step: Step, instance: Instance, held: Held, on_memory: str = "") -> str:
    """`held` is what was held before the step, and `on_memory` is what the algorithm says about its memory."""
    new = instance.interval(step.id)
    situation = Situation(new, held.conflicts(new), relation(step, instance))
    text = f"{on_memory} {algorithm.reason(step.decision, situation)}".strip() or f"It {situation.relation}."
    if isinstance(step.decision.take, Fraction):
        side = "tails" if step.action == "reject" else "heads"
        text += f" A coin with chance {step.decision.take} of heads comes up {side}."
    if instance.fee and step.revoked:
        text += f" Revoking costs {show(cost(instance.fee, instance.weight(step.revoked)))}."
    if step.decision.doubt:
        text += f" This may not be exact: {step.decision.doubt}."
    return text


def direct_sentence(charge: DirectCharge, weighted: bool) -> str:
    target = {1: "itself", 2: name(charge.to), 3: f"the right one, {name(charge.to)}"}[charge.case]
    optimum = "OPT by count" if weighted else "OPT"
    return f"{name(charge.opt)} is in {optimum}, so it is charged directly to {target} (case {charge.case})."


def transfer_sentence(transfer: Transfer) -> str:
    old, new = name(transfer.revoked), name(transfer.to)
    if transfer.moved == 1:
        return f"The charge on {old} moves to {new} as a transfer."
    return f"The {transfer.moved} charges on {old} move to {new} as transfers."


def outcome(final: Figures, bound: Bound | None, random: bool) -> str:
    ends_with = f"a net of {show(final.net)}" if final.fees else show(final.alg)
    if random:
        return (
            f"These coins end with {ends_with} against OPT’s {show(final.opt)}. "
            "A randomized algorithm is judged by its average, not by one run."
        )
    if final.net == final.opt:
        return f"The run ends at {show(final.alg)}, which is optimal."
    ratio = ratio_text(final, INFINITY)
    result = f"The run ends with {ends_with} against OPT’s {show(final.opt)}, a ratio of {ratio}"
    if bound is None:
        return result + "."
    return result + (
        ": exactly the bound." if not bound.root and bound.whole == final.ratio else f", within the bound of {bound}."
    )


def relation(step: Step, instance: Instance) -> str:
    """How the arrival meets what was held, as a phrase such as "overlaps I₃ on the right"."""
    if not step.conflicts:
        return "conflicts with nothing that is held"
    intervals = integer_intervals(instance)
    new, old = intervals[step.id - 1], intervals[step.leftmost - 1]
    if step.conflicts > 2:
        return f"conflicts with {step.conflicts} held intervals, from {name(old.id)} to {name(step.rightmost)}"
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


def listed(ids: Sequence[int]) -> str:
    return " and ".join(map(name, ids)) if len(ids) <= 2 else f"{len(ids)} intervals"
