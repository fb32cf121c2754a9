"""What the page asks of Python. An operation takes text, and returns JSON-ready data or raises AoisError."""

import ast
import base64
from collections.abc import Callable
from typing import Any

from aois_core.document import Document, Script, perform
from aois_core.errors import AoisError
from aois_core.formats.document_json import document_to_json, read_document
from aois_core.formats.link import read_fragment, write_fragment
from aois_core.formats.reading import read_source
from aois_core.scene.build import build_scene
from aois_core.scripting.adversary import PAGE
from aois_core.scripting.parameters import describe, find_parameters, override
from aois_core.scripting.source import Source
from dashapp.chart import progress_figure

Operation = Callable[[str], dict[str, Any]]


def present(document: Document) -> dict[str, Any]:
    """Run a document, and return all that the page shows of it."""
    performance = perform(document, PAGE)
    script = document.source if isinstance(document.source, Script) else None
    scene = build_scene(performance.trace, performance.captions, rows_by_level=script is not None)
    title, description, panel = "", "", None
    if script:
        source = Source(script.text)
        title, description = describe(source)
        panel = _script_panel(script, source, performance.output)
    return {
        "title": title or document.title or "Untitled",
        "description": description or document.description,
        "scene": scene,
        "chart": progress_figure(scene),
        "script": panel,
    }


def _script_panel(script: Script, source: Source, output: str) -> dict[str, Any]:
    imported = {
        getattr(node, "module", None) or alias.name
        for node in ast.walk(source.tree)
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    }
    return {
        # The editor shows the script as it ran, with the controls' values written in.
        "text": source.rewritten(override(source, script.parameters)),
        "output": output,
        "random": "random" in imported,
        "parameters": [
            {
                "name": parameter.name,
                "kind": parameter.kind,
                "value": script.parameters.get(parameter.name, parameter.default),
                "hint": parameter.hint,
                "bounds": parameter.bounds,
                "choices": parameter.choices,
            }
            for parameter in find_parameters(source).values()
            if parameter.is_setting
        ],
    }


def _open_file(body: str) -> dict[str, Any]:
    """`body` is the file's bytes in base 64, a space, and its name."""
    content, _, name = body.partition(" ")
    try:
        data = base64.b64decode(content, validate=True)
    except ValueError:
        raise AoisError("the file was damaged on its way to the server") from None
    document, notes, saved = read_source(data, name)
    return {"document": document_to_json(document), "notes": notes, "saved": saved}


OPERATIONS: dict[str, Operation] = {
    "run": lambda body: present(read_document(body)),
    "file": _open_file,
    "link": lambda body: {"document": document_to_json(read_fragment(body))},
    "share": lambda body: {"fragment": write_fragment(read_document(body))},
}
