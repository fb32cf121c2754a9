"""A whole run as JSON-ready data, over which a player only moves a cursor.

Lists under "intervals" are indexed by id − 1, and lists under "steps" by step, from 0.
"""

from collections.abc import Mapping
from typing import Any

from aois_core.analysis.charging import DIRECT_LIMIT, has_charging, ledger, transfer_limit
from aois_core.analysis.figures import Figures, figures_at_depths, ratio_text
from aois_core.analysis.optimum import optimum
from aois_core.analysis.prefix_nesting import deepest_chain_links, prefix_profile
from aois_core.analysis.prefix_optimum import prefix_optimum_links
from aois_core.exact import show
from aois_core.instance import ranks
from aois_core.scene import narration
from aois_core.scene.axis import build_axis
from aois_core.scene.rows import assign_rows
from aois_core.trace import Trace

Scene = dict[str, Any]


def build_scene(
    trace: Trace, captions: Mapping[int, str] | None = None, *, rows_by_level: bool = False
) -> Scene:
    instance, algorithm = trace.instance, trace.algorithm
    profile = prefix_profile(instance)
    figures = [Figures(0, 0, 0, 0), *figures_at_depths(trace, profile.depths)]
    bounds = [None if instance.weighted else algorithm.guarantee.ratio(f.k, f.depth) for f in figures]
    return {
        "count": len(instance),
        "closed": instance.closed,
        "weighted": instance.weighted,
        "algorithm": {
            "title": algorithm.title,
            "pseudocode": algorithm.pseudocode,
            "bound": algorithm.guarantee.formula,
        },
        "axis": build_axis(instance),
        "intervals": _intervals(trace, rows_by_level),
        "steps": {**_decisions(trace), **_figures(figures), "bound": bounds},
        "captions": {str(step): text for step, text in (captions or {}).items()},
        "outcome": narration.outcome(figures[-1], bounds[-1]),
        "optimum": optimum(instance),
        "bestSoFar": prefix_optimum_links(instance),
        "nesting": {"rises": profile.rises, "chain": deepest_chain_links(instance, profile.depths)},
        "charging": _charging(trace, figures) if has_charging(trace) else None,
        "chargingNote": _charging_note(trace),
    }


def _intervals(trace: Trace, rows_by_level: bool) -> dict[str, Any]:
    instance = trace.instance
    revoked_at = {old: step.id for step in trace.steps for old in step.revoked}
    return {
        "start": (ranks(instance).low // 2).tolist(),
        "end": (ranks(instance).high // 2).tolist(),
        "row": assign_rows(instance, by_level=rows_by_level),
        "length": [show(interval.length) for interval in instance],
        "weight": [show(interval.weight) for interval in instance],
        "label": [interval.label for interval in instance],
        "revokedAt": [revoked_at.get(interval.id, 0) for interval in instance],
    }


def _decisions(trace: Trace) -> dict[str, Any]:
    steps = trace.steps
    return {
        "action": ["", *(step.action for step in steps)],
        "line": [-1, *(step.decision.line for step in steps)],
        "leftmost": [0, *(step.leftmost for step in steps)],
        "rightmost": [0, *(step.rightmost for step in steps)],
        "headline": ["", *map(narration.headline, steps)],
        "reason": ["", *(narration.reason(step, trace.instance) for step in steps)],
    }


def _figures(figures: list[Figures]) -> dict[str, Any]:
    return {
        "alg": [show(f.alg) for f in figures],
        "opt": [show(f.opt) for f in figures],
        "ratio": [ratio_text(f, narration.INFINITY) for f in figures],
        "k": [f.k for f in figures],
        "depth": [f.depth for f in figures],
    }


def _charging(trace: Trace, figures: list[Figures]) -> dict[str, Any]:
    book = ledger(trace)
    return {
        "direct": [[c.opt, c.to, narration.direct_sentence(c, trace.instance.weighted)] for c in book.direct],
        "transfers": [[t.to, t.revoked, narration.transfer_sentence(t)] for t in book.transfers],
        "directLimit": DIRECT_LIMIT,
        "transferLimit": [transfer_limit(f.depth) for f in figures],
    }


def _charging_note(trace: Trace) -> str:
    if not has_charging(trace):
        return f"Charging is a proof about Algorithm 1 alone, so {trace.algorithm.title} has no charges."
    if trace.instance.weighted:
        return (
            "Charging counts intervals and ignores the weights, so it proves no bound on the weighted ratio."
        )
    return ""
