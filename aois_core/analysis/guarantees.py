"""What is proven about a run, once a fee for revoking is taken into account."""

from dataclasses import replace

from aois_core.algorithms.guarantee import Bound, Condition, Guarantee
from aois_core.analysis.charging import has_charging
from aois_core.analysis.nesting import depth
from aois_core.engine.trace import Trace
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact, divide, show


def guarantee_of(trace: Trace) -> Guarantee:
    guarantee, fee = trace.algorithm.guarantee, trace.instance.fee
    if not fee or not guarantee.ratio or guarantee.never_revokes:
        return guarantee
    if has_charging(trace):
        return _algorithm1_at(fee, guarantee)
    free = Condition("no fee", lambda instance: f"the fee is {show(fee)}")
    return replace(guarantee, conditions=(*guarantee.conditions, free))


def _algorithm1_at(fee: Exact, guarantee: Guarantee) -> Guarantee:
    """At most d intervals were revoked behind each held one, so net ≥ (1 − f·d)·ALG. Theorem 1 does the rest."""

    def too_deep(instance: Instance) -> str | None:
        d = depth(instance)
        return f"f = {show(fee)} and d = {d}" if fee * d >= 1 else None

    return Guarantee(
        "OPT / net ≤ 2(d+1)/(1 − f·d), at the fee f. This follows from Theorem 1, and is not in the paper.",
        ratio=lambda k, d: Bound(divide(2 * (d + 1), 1 - fee * d)),
        formula="2(d+1)/(1−fd)",
        conditions=(*guarantee.conditions, Condition("f·d < 1", too_deep)),
    )
