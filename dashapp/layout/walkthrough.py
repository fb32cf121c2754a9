"""The walkthrough page."""

from dataclasses import replace
from typing import Any

from aois_core import limits
from aois_core.documents.document import Document
from aois_core.documents.document_json import document_to_json
from aois_core.documents.gallery import gallery
from aois_core.model.instance import Instance
from aois_core.readers.tables.columns import ROLES
from aois_core.scripting.rule import CUSTOM
from dashapp.layout import side
from dashapp.layout.dialogs import dialogs
from dashapp.layout.examples import gallery_documents
from dashapp.layout.frame import EDITING, PLAYING, frame, navigation
from dashapp.layout.markup import Node, div, element, span
from dashapp.layout.stage import stage, table_dialog, transport
from dashapp.layout.widgets import algorithm_groups, button, choices, field, select
from dashapp.operations.walkthrough import present

_PANELS = {"explain": "Explain", "list": "Intervals", "script": "Script", "rule": "Your algorithm"}


def layout() -> Node:
    actions = [
        button("Present", "present", "quiet compact", "present", title="Full screen, in large type (P)"),
        button("Export", "export", "quiet compact", "export", title="A picture, an animation, LaTeX or a page"),
        button("Share", "share", "quiet compact", "link", title="Make a link to this run, at this step"),
        button("Save", "save", "quiet compact", "save", title="Save as a file that you can open again"),
    ]
    search = button("Break it", "break", "small", title="Search for an input that hurts this algorithm")
    column = div(
        "side",
        side.reason(),
        choices("Side panel", "panel", _PANELS),
        div("panel explain", *side.explanation(search), side.progress()),
        *(side.list_panel(), side.script_panel(), side.rule_panel()),
        side.warnings(),
    )
    bench = element("main", "workbench", _welcome(), _toolbar(), _file_bar(), stage(editable=True), transport(), column)
    return frame("walkthrough", navigation(""), actions, PLAYING | EDITING, bench, table_dialog(), *dialogs())


def boot() -> dict[str, Any]:
    """What the scripts start from. The first scene is included, so a first visit needs no further request."""
    first = replace(gallery()["theorem2"].document, step=1)
    return {
        "first": {"document": document_to_json(first), "shown": present(first)},
        "blank": document_to_json(Document(Instance(), "Your drawing")),
        "gallery": gallery_documents(),
        "largestFile": limits.PAGE_BYTES,
        "roles": ROLES,
    }


def _welcome() -> Node:
    text = element(
        "p",
        "",
        element("strong", "", "Keep as many intervals as you can, with no two overlapping. "),
        "They arrive one by one, in any order. You may drop one that you hold, but none comes back. Press ",
        element("strong", "", "Play"),
        " to watch an algorithm (ALG) chase the best choice in hindsight (OPT), drag to draw your own, or ",
        element("a", "", "take the tour", href="./tour"),
        ".",
    )
    hide = button("Hide this introduction", "toggle", "quiet icon-only", "close", data_setting="welcome")
    return element("section", "welcome", text, hide, part="welcome", aria_label="Introduction")


def _toolbar() -> Node:
    picker = element(
        "button",
        "button picker",
        span("visually-hidden", "Gallery: "),
        span("label", part="title"),
        type="button",
        data_command="gallery",
        title="Choose an adversary or an example from the gallery",
    )
    own = element("option", "", "Your algorithm", value=CUSTOM)
    algorithm = element("select", "", *algorithm_groups(), own, part="algorithm", aria_label="Algorithm")
    none = element("option", "", "nothing", value="")
    compare = element("select", "", none, *algorithm_groups(), own, part="compare", aria_label="Compare with")
    setup = div(
        "setup",
        picker,
        div("parameters", part="parameters"),
        element("label", "against", span("", "against"), algorithm),
        div("parameters", part="coin-parameters"),
        element("label", "against", span("", "compare"), compare),
    )
    actions = div(
        "actions",
        button("New", "new", "compact", "plus", title="Start an empty drawing"),
        button("Open file", "open", "compact", "open", title="Open intervals, a script or a saved document"),
        button("Paste", "paste", "compact", "paste", title="Paste intervals or a script"),
        button("Undo", "undo", "icon-only", "undo"),
        button("Redo", "redo", "icon-only", "redo"),
    )
    return div("toolbar", setup, actions)


def _file_bar() -> Node:
    window = div(
        "tool",
        field("Animate from", "window-first", type="number", min="1"),
        field("count", "window-count", type="number", min="1", max=str(limits.PAGE_INTERVALS)),
        part="window",
    )
    return element(
        "section",
        "file-bar",
        element("p", "", element("strong", "", part="file-result"), " ", span("", part="file-notes"), role="status"),
        div("tool", select("Instance", "file-instance", {}), part="instances"),
        window,
        button("Change how it is read", "reading", "small"),
        button("Hide these notes", "hide-file", "small quiet icon-only", "close"),
        part="file-bar",
        aria_label="How the file was read",
        hidden=True,
    )
