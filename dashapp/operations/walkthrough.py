"""Running a document for the walkthrough, its links, and the counterexample search."""

import threading
from fractions import Fraction
from typing import Any

from aois_core.documents import counterexample_search
from aois_core.documents.document import Document
from aois_core.documents.document_json import document_from_json, document_to_json
from aois_core.documents.fields import Fields
from aois_core.documents.link import read_fragment, write_fragment
from aois_core.documents.running import run_document
from aois_core.experiments.counterexample import STAGES, WEIGHTINGS, Goal, Progress
from aois_core.model.garbage_collection import paused_collector
from aois_core.scene.build import scene_of
from aois_core.scripting.adversary import PAGE_BUDGET, Script
from aois_core.scripting.names import imported_modules
from aois_core.scripting.parameters import find_parameters, override
from aois_core.scripting.source import Source
from dashapp.charts.progress import progress_figure
from dashapp.operations.heavy import LIGHT_INTERVALS, heavy_work

_ROUND_SECONDS = 0.6
_MOST_ROWS = 400

# Threads that build small scenes side by side spend much of their time handing over the GIL.
_one_at_a_time = threading.Lock()


def document_in(request: Fields) -> Document:
    data = request.object("document")
    rows = data.object("source").data.get("intervals")
    PAGE_BUDGET.check_count(len(rows) if isinstance(rows, list) else 0)
    return document_from_json(data.data)


def present(document: Document) -> dict[str, Any]:
    """Run a document, and return all that the page shows of it."""
    document_run = run_document(document, PAGE_BUDGET)
    with heavy_work() if len(document_run.trace.steps) > LIGHT_INTERVALS else _one_at_a_time, paused_collector():
        scene = scene_of(document, document_run)
    title, description = document.heading
    script = document.source if isinstance(document.source, Script) else None
    return {
        "title": title,
        "description": description,
        "scene": scene,
        "chart": progress_figure(scene),
        "script": script and script_panel(script) | {"output": document_run.play.output},
        "ruleOutput": document_run.rule_output,
    }


def script_panel(script: Script) -> dict[str, Any]:
    source = Source(script.text)
    return {
        # The editor shows the script as it ran, with the controls' values written in.
        "text": source.rewritten(override(source, script.parameters)),
        "random": "random" in imported_modules(source.tree),
        "parameters": [
            {
                **{key: getattr(parameter, key) for key in ("name", "kind", "hint", "bounds", "choices")},
                "value": script.parameters.get(parameter.name, parameter.default),
            }
            for parameter in find_parameters(source).values()
            if parameter.is_setting
        ],
    }


def run(request: Fields) -> dict[str, Any]:
    return present(document_in(request))


def open_link(request: Fields) -> dict[str, Any]:
    return {"document": document_to_json(read_fragment(request.text("fragment")))}


def share(request: Fields) -> dict[str, Any]:
    return {"fragment": write_fragment(document_in(request))}


def search(request: Fields) -> dict[str, Any]:
    """One round. The browser sends back the `progress` that it got, until there is a `verdict`."""
    document, so_far = document_in(request), request.object("progress", {})
    ratio = request.number("ratio") if request.text("ratio", "") else None
    goal = Goal(ratio, weights=request.choice("weights", WEIGHTINGS, "unit"))
    progress = Progress()
    if "rows" in so_far:
        # As text, since the numbers can pass 2⁵³.
        rows = [
            [int(n) for n in row.split() if n.lstrip("-").isdecimal() and len(n) < 60] for row in so_far.texts("rows")
        ]
        if not 1 <= len(rows) <= _MOST_ROWS or any(len(row) != 3 or row[0] >= row[1] or row[2] < 1 for row in rows):
            raise so_far.problem("rows", "as the last round gave them")
        stage = so_far.whole("stage", most=len(STAGES) - 1)
        progress = Progress(stage, tuple((start, end, weight) for start, end, weight in rows), so_far.whole("tried"))
        if "samples" in so_far:
            progress = progress._replace(ratio=Fraction(so_far.number("ratio")), samples=so_far.whole("samples"))
    with heavy_work(not document.is_scripted):
        progress = counterexample_search.advance(document, goal, progress, _ROUND_SECONDS, PAGE_BUDGET)
    state = {"stage": progress.stage, "tried": progress.tried, "rows": [" ".join(map(str, r)) for r in progress.rows]}
    if progress.samples:
        state |= {"ratio": str(progress.ratio), "samples": progress.samples}
    if progress.stage < len(STAGES):
        status = f"Trying {STAGES[progress.stage]}. Worst ratio so far: {counterexample_search.ratio_so_far(progress)}."
        return {"progress": state, "done": progress.stage / len(STAGES), "status": status}
    found = (
        document_to_json(counterexample_search.as_document(document, goal, progress)) if progress.ratio > 1 else None
    )
    return {"done": 1, "status": counterexample_search.verdict(goal, progress), "found": found}
