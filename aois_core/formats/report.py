"""A run as the JSON object that `aois run --json` prints."""

from typing import Any

from aois_core.analysis.charging import has_charging, ledger
from aois_core.analysis.figures import Figures, figures_at_optimum, prefix_figures, ratio_text
from aois_core.analysis.optimum import optimum
from aois_core.trace import Trace

VERSION = 1


def report(trace: Trace, *, summary: bool = False) -> dict[str, Any]:
    """Exact numbers are strings such as "3/2". A summary leaves out the intervals, steps and charges."""
    best = optimum(trace.instance)
    final = figures_at_optimum(trace, best)
    result = {
        "version": VERSION,
        "algorithm": trace.algorithm.name,
        "closed": trace.instance.closed,
        "n": len(trace.instance),
        "solution": list(trace.solution),
        "optimum": list(best),
        **_figures(final),
        "ratio": ratio_text(final),
    }
    if summary:
        return result
    return {
        **result,
        "intervals": [
            {"id": i.id, "start": str(i.start), "end": str(i.end), "weight": str(i.weight)}
            | ({"label": i.label} if i.label else {})
            for i in trace.instance
        ],
        "steps": [
            {"id": step.id, "action": step.action, "revoked": list(step.revoked), **_figures(prefix)}
            for step, prefix in zip(trace.steps, prefix_figures(trace), strict=True)
        ],
        "charges": [charge._asdict() for charge in ledger(trace).charges()] if has_charging(trace) else [],
    }


def _figures(values: Figures) -> dict[str, str | int]:
    return {"alg": str(values.alg), "opt": str(values.opt), "k": values.k, "depth": values.depth}
