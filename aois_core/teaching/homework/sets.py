"""Checking a set of intervals: the algorithm's solution, or any optimum."""

from collections.abc import Sequence
from itertools import pairwise

from aois_core.analysis.optimum import canonical_optimum, optimum
from aois_core.engine.trace import Trace, revoking_steps
from aois_core.model.held import Held
from aois_core.model.instance import Instance
from aois_core.model.interval import name
from aois_core.numbers.exact import show
from aois_core.scene.narration import reasons
from aois_core.teaching.homework.verdict import Verdict, correct, wrong

FOLLOWS = "This follows from your own decisions, so their slip is not counted again."


def check_solution(trace: Trace, ids: tuple[int, ...], own: tuple[int, ...] | None) -> Verdict:
    """`own` is the solution that the student's own decisions lead to, which is accepted too."""
    if ids == trace.solution:
        return correct()
    if ids == own:
        return correct(FOLLOWS)
    revoked_at = revoking_steps(trace)
    step, id = min((revoked_at.get(id, id), id) for id in set(ids) ^ set(trace.solution))
    why = list(reasons(trace))[step - 1]
    if id in revoked_at:
        text = f"{name(id)} is revoked at step {step}, for {name(step)}, and never returns."
        return wrong(text, id, step, step=step, misconception="revoked-returns")
    if id in ids:
        return wrong(f"{name(id)} is rejected at step {id}. {why}", id, step=id)
    touches = _touched(trace.instance, id, ids)
    kind = "touching-as-conflict" if touches and _looks_closed(trace.instance, ids) else None
    return wrong(
        f"{name(id)} is taken at step {id} and never revoked. {why}", id, *touches, step=id, misconception=kind
    )


def check_optimum(instance: Instance, ids: tuple[int, ...], *, by_count: bool = False) -> Verdict:
    """Any conflict-free set of the greatest weight passes."""
    members = sorted(map(instance.interval, ids), key=lambda interval: (interval.start, interval.end))
    for left, right in pairwise(members):
        if right.start < left.end or (instance.closed and right.start == left.end):
            kind = "touching-as-free" if right.start == left.end else None
            text = f"{name(left.id)} and {name(right.id)} conflict, so no solution has both."
            return wrong(text, left.id, right.id, step=max(left.id, right.id), misconception=kind)
    counting = by_count or not instance.weighted
    value = len(ids) if counting else instance.weight(ids)
    if value == (len(canonical_optimum(instance)) if counting else instance.weight(optimum(instance))):
        return correct()
    held = Held(instance.closed, members)
    fitting = [i.id for i in instance if (counting or i.weight) and not held.conflicts(i)]
    if fitting:
        touches = _touched(instance, fitting[0], ids)
        if all(_touched(instance, id, ids) for id in fitting[:50]):
            text = f"{name(fitting[0])} only touches {name(touches[0])}, so it fits as well."
            kind = "touching-as-conflict" if _looks_closed(instance, ids) else None
            return wrong(text, fitting[0], *touches, misconception=kind)
        return wrong(f"{name(fitting[0])} fits beside them all, so the set is not optimal.", fitting[0], *ids)
    better = f"more than {value} can fit" if counting else f"another set weighs more than {show(value)}"
    return wrong(f"Nothing can be added to this set, yet {better}.", *ids, misconception="maximal-not-maximum")


def _looks_closed(instance: Instance, ids: Sequence[int]) -> bool:
    """Whether no two of these meet at all, as in any answer of someone who takes touching for a conflict."""
    members = sorted(map(instance.interval, ids), key=lambda interval: interval.start)
    return all(left.end < right.start for left, right in pairwise(members))


def _touched(instance: Instance, id: int, others: Sequence[int]) -> list[int]:
    if instance.closed:
        return []
    one = instance.interval(id)
    return [other.id for other in map(instance.interval, others) if other.end == one.start or other.start == one.end]
