"""What several pages do with a document: read it from a request, run it, and describe its script."""

import threading
from typing import Any

from aois_core.documents.document import Document
from aois_core.documents.document_json import document_from_json
from aois_core.documents.fields import Fields
from aois_core.documents.headings import description_of
from aois_core.documents.running import run_document
from aois_core.model.garbage_collection import paused_collector
from aois_core.scene.build import scene_of
from aois_core.scripting.adversary import PAGE_BUDGET, Script
from aois_core.scripting.names import imported_modules
from aois_core.scripting.parameters import find_parameters, override
from aois_core.scripting.source import Source
from dashapp.charts.progress import progress_figure
from dashapp.workload import LIGHT_INTERVALS, heavy_work

# Small scenes are built faster one after another, because parallel threads would compete for the GIL.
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
    script = document.source if isinstance(document.source, Script) else None
    played = document_run.play
    return {
        "title": document.heading[0],
        "description": description_of(document),
        "scene": scene,
        "givenIds": document_run.reordered and document_run.reordered.given_ids,
        "chart": progress_figure(scene),
        "script": script and script_panel(script) | {"output": played.output, "offerLines": played.offer_lines},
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
