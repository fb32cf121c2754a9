"""A run as the JSON object that `aois run --json` prints."""

from collections.abc import Sequence
from typing import Any

from aois_core.analysis.charging import has_charging, ledger
from aois_core.analysis.expectation import Expectation
from aois_core.analysis.figures import Figures, figures_at_optimum, prefix_figures, ratio_text
from aois_core.analysis.guarantees import guarantee_of
from aois_core.analysis.optimum import optimum
from aois_core.documents.running import DocumentRun
from aois_core.engine.trace import Trace
from aois_core.model.fee import Fee
from aois_core.model.instance import least_net
from aois_core.numbers.exact import Exact, to_float

VERSION = 1


def report(document_run: DocumentRun, *, summary: bool = False) -> dict[str, Any]:
    """Exact numbers are strings such as "3/2". A summary leaves out the intervals, steps and charges."""
    trace, reordered = document_run.trace, document_run.reordered
    fee, told, expected = trace.instance.fee, trace.algorithm.told, document_run.expectation
    net = expected and expected.net
    best = optimum(trace.instance)
    final = figures_at_optimum(trace, best)
    result = {
        "version": VERSION,
        "algorithm": trace.algorithm.name,
        "closed": trace.instance.closed,
        **({"order": reordered.order} if reordered else {}),
        "n": len(trace.instance),
        "solution": list(trace.solution),
        "optimum": list(best),
        **({} if fee is None else {"fee": str(fee)}),
        **({"told": {told.subject: list(map(str, told.facts))}} if told else {}),
        **_figures(final, fee),
        "ratio": ratio_text(final),
        "guarantee": _guarantee(trace, final),
        **(_expectation(expected, "alg", (0, final.opt), summary) if expected else {}),
        **(_expectation(net, "net", (least_net(trace.instance), final.opt), True) if net else {}),
        **remarks(trace.algorithm.memoryless, trace.algorithm.memory_verdict, document_run.warnings),
    }
    if summary:
        return result
    return {
        **result,
        "intervals": [
            {"id": i.id, "start": str(i.start), "end": str(i.end), "weight": str(i.weight)}
            | ({"label": i.label} if i.label else {})
            | ({"given_id": reordered.given_ids[i.id - 1]} if reordered else {})
            for i in trace.instance
        ],
        "steps": [
            {"id": step.id, "action": step.action, "revoked": list(step.revoked), **_figures(prefix, fee)}
            for step, prefix in zip(trace.steps, prefix_figures(trace), strict=True)
        ],
        "charges": [charge._asdict() for charge in ledger(trace).charges()] if has_charging(trace) else [],
    }


def remarks(memoryless: bool, verdict: str, warnings: Sequence[str]) -> dict[str, Any]:
    """The optional keys `memory` and `warnings`, which only a user's script can cause."""
    memory: dict[str, Any] = {"memory": {"memoryless": memoryless, "reason": verdict}} if verdict else {}
    return memory | ({"warnings": list(warnings)} if warnings else {})


def _figures(values: Figures, fee: Fee) -> dict[str, str | int]:
    paid = {} if fee is None else {"fees": str(values.fees), "net": str(values.net)}
    return {"alg": str(values.alg), **paid, "opt": str(values.opt), "k": values.k, "depth": values.depth}


def _guarantee(trace: Trace, final: Figures) -> dict[str, Any]:
    guarantee = guarantee_of(trace)
    breaches = {condition.name: condition.breach(trace.instance) for condition in guarantee.conditions}
    failed = {name: breach for name, breach in breaches.items() if breach}
    bound = str(guarantee.ratio(final.k, final.depth)) if guarantee.ratio and not failed else None
    return {"bound": bound, "failed": failed}


def _expectation(expected: Expectation, of: str, extremes: tuple[Exact, Exact], summary: bool) -> dict[str, Any]:
    if not expected.mean.is_exact:
        low, high = (expected.low, expected.high) if expected.samples else extremes
        estimate = {"mean": to_float(expected.value), "low": to_float(low), "high": to_float(high)}
        return {f"estimated_{of}": estimate | {"runs": expected.samples}}
    outcomes = [{"label": r.label, "probability": str(r.probability), "alg": str(r.alg)} for r in expected.outcomes]
    return {f"expected_{of}": str(expected.value)} | ({} if summary else {"outcomes": outcomes})
