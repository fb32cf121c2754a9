"""A whole run as JSON-ready data. It has every step, so the player can show any of them without the server.

Lists under "intervals" are indexed by id − 1, and lists under "steps" by step, from 0.
"""

from collections.abc import Iterator
from typing import Any

from aois_core.algorithms.interface import Told
from aois_core.algorithms.manual import UNDECIDED
from aois_core.analysis.charging import DIRECT_LIMIT, has_charging, ledger, transfer_limit
from aois_core.analysis.expectation import is_random
from aois_core.analysis.figures import Figures, figures_at_depths, ratio_text, running_alg, running_fees
from aois_core.analysis.guarantees import guarantee_of
from aois_core.analysis.optimum import optimum
from aois_core.analysis.prefix_nesting import deepest_chain_links, prefix_profile
from aois_core.analysis.prefix_optimum import prefix_optimum_links
from aois_core.documents.document import Document
from aois_core.documents.running import DocumentRun
from aois_core.engine.trace import Trace, revoking_steps
from aois_core.model.instance import ranks
from aois_core.numbers.exact import show
from aois_core.numbers.times import Times
from aois_core.scene import narration
from aois_core.scene.axis import build_axis
from aois_core.scene.chance import build_chance
from aois_core.scene.memory import build_memory
from aois_core.scene.rows import assign_rows, first_copies
from aois_core.scene.shots import shows_whole
from aois_core.scripting.adversary import Script

Scene = dict[str, Any]

_HIDDEN = "?"


def scene_of(document: Document, document_run: DocumentRun) -> Scene:
    return build_scene(document_run, rows_by_level=isinstance(document.source, Script), times=document.times)


def build_scene(document_run: DocumentRun, *, rows_by_level: bool = False, times: Times = "") -> Scene:
    trace, expected = document_run.trace, document_run.expectation
    instance, guarantee = trace.instance, guarantee_of(trace)
    profile = prefix_profile(instance)
    figures = [Figures(0, 0, 0, 0), *figures_at_depths(trace, profile.depths)]
    bound_at = guarantee.ratio if guarantee.applies(instance) else None
    bounds = [bound_at and bound_at(f.k, f.depth) for f in figures]
    scene = _decisions_only(trace, first_copies(instance), rows_by_level, times)
    scene["steps"] |= _figures(figures) | {"bound": [bound and round(float(bound), 2) for bound in bounds]}
    if instance.fee is not None:
        scene["steps"] |= {"fees": [show(f.fees) for f in figures], "net": [show(f.net) for f in figures]}
    return scene | {
        "concealed": False,
        "fee": None if instance.fee is None else show(instance.fee),
        "warnings": document_run.warnings,
        "guarantee": {
            "statement": guarantee.statement,
            "formula": guarantee.formula,
            "conditions": [[condition.name, condition.breach(instance)] for condition in guarantee.conditions],
        },
        "captions": {str(step): text for step, text in document_run.play.captions.items()},
        "outcome": narration.outcome(figures[-1], bounds[-1], random=expected is not None),
        "optimum": optimum(instance),
        "bestSoFar": prefix_optimum_links(instance),
        "nesting": {"rises": profile.rises, "chain": deepest_chain_links(instance, profile.depths)},
        "charging": _charging(trace, figures) if has_charging(trace) else None,
        "chargingNote": _charging_note(trace),
        "chance": expected and build_chance(trace, expected, figures[-1].opt, document_run.play.adaptive),
        "memory": build_memory(trace),
        "compared": document_run.compared and _comparison(trace, document_run.compared),
    }


def question_scene(trace: Trace, times: Times = "", *, tell_conflicts: bool = False) -> Scene:
    """A scene that tells the decisions in the trace and nothing else: no OPT, nesting or figures.

    Unless asked, it does not tell what an undecided arrival conflicts with either, which is half the answer.
    """
    scene = _decisions_only(trace, [0] * len(trace.instance), False, times)
    steps = scene["steps"]
    for id in (step.id for step in trace.steps if step.decision is UNDECIDED and not tell_conflicts):
        steps["leftmost"][id], steps["rightmost"][id], steps["reason"][id] = 0, 0, "What happens to it?"
    return scene


def _decisions_only(trace: Trace, copies: list[int], rows_by_level: bool, times: Times) -> Scene:
    instance, steps, algorithm = trace.instance, trace.steps, trace.algorithm
    hidden = [_HIDDEN] * (len(steps) + 1)
    return {
        "count": len(instance),
        "closed": instance.closed,
        "weighted": instance.weighted,
        "algorithm": {"title": algorithm.title, "pseudocode": algorithm.pseudocode, "memory": algorithm.memory_verdict}
        | ({"told": _told(algorithm.told)} if algorithm.told else {}),
        "axis": build_axis(instance, times),
        "intervals": {
            "start": (ranks(instance).low // 2).tolist(),
            "end": (ranks(instance).high // 2).tolist(),
            "row": assign_rows(instance, copies, by_level=rows_by_level and shows_whole(instance)),
            "stack": copies,
            "length": [show(interval.length) for interval in instance],
            "weight": [show(interval.weight) for interval in instance],
            "label": [interval.label for interval in instance],
            "revokedAt": _revoked_at(trace),
        },
        "steps": {
            "action": ["", *("open" if step.decision is UNDECIDED else step.action for step in steps)],
            "line": [-1, *(algorithm.line_number(step.decision) for step in steps)],
            "leftmost": [0, *(step.leftmost for step in steps)],
            "rightmost": [0, *(step.rightmost for step in steps)],
            "headline": ["", *map(narration.headline, steps)],
            "reason": ["", *narration.reasons(trace)],
            **dict.fromkeys(("alg", "opt", "ratio", "k", "depth", "bound"), hidden),
        },
        "concealed": True,
        "warnings": [],
        "captions": {},
        "outcome": "",
        "optimum": [],
        "bestSoFar": [],
        "nesting": {"rises": [], "chain": []},
        "chargingNote": "",
        **dict.fromkeys(("fee", "guarantee", "charging", "chance", "memory", "compared")),
    }


def _told(told: Told) -> dict[str, str]:
    return {"subject": told.subject, "facts": ", ".join(map(show, told.facts)), "sentence": told.sentence}


def _revoked_at(trace: Trace) -> list[int]:
    revoked_at = revoking_steps(trace)
    return [revoked_at.get(step.id, 0) for step in trace.steps]


def _figures(figures: list[Figures]) -> dict[str, Any]:
    return {
        "alg": [show(f.alg) for f in figures],
        "opt": [show(f.opt) for f in figures],
        "ratio": [ratio_text(f, narration.INFINITY) for f in figures],
        "k": [f.k for f in figures],
        "depth": [f.depth for f in figures],
    }


def _comparison(trace: Trace, other: Trace) -> dict[str, Any]:
    def differences() -> Iterator[int]:
        return (a.id for a, b in zip(trace.steps, other.steps, strict=True) if a[:3] != b[:3])

    nets = (alg - fees for alg, fees in zip(running_alg(other), running_fees(other), strict=True))
    return {
        "title": other.algorithm.title,
        "random": is_random(other),
        "action": ["", *(step.action for step in other.steps)],
        "headline": ["", *map(narration.headline, other.steps)],
        "alg": ["0", *map(show, running_alg(other))],
        **({} if other.instance.fee is None else {"net": ["0", *map(show, nets)]}),
        "revokedAt": _revoked_at(other),
        "firstDifference": next(differences(), 0),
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
        return "Charging counts intervals and ignores the weights, so it proves no bound on the weighted ratio."
    return ""
