"""The gallery, and the dialogs for pasting, sharing and help."""

from itertools import groupby

from dash.development.base_component import Component

from aois_core.document import Document
from aois_core.gallery import gallery
from dashapp.layout.widgets import Child, button, div, element, span
from dashapp.thumbnail import thumbnail

_TERMS = {
    "Conflict": "Two intervals overlap. Touching is no conflict, unless the ends are closed.",
    "Revoke": "Drop a held interval to make room for the arrival. It never returns.",
    "Lengths k": "How many different lengths the intervals have.",
    "Depth d": "The most intervals that contain one interval, each inside the next; at most k − 1.",
    "Direct charge": "An arrival that is in OPT counts against itself if taken, or else against its blocker.",
    "Transfer charge": "A replacement inherits the charges of the interval that it revokes.",
    "The bound": "No held interval gets more than 2 direct and 2d transfer charges, so OPT ≤ 2(d+1)·ALG.",
}
_CONTROLS = {
    "Space": "Play or pause",
    "← → Home End": "Step, or go to either end",
    "Drag in Arrivals": "Draw; on an interval, move it; at its end, resize it",
    "Click an interval": "Select it, to reorder, edit or delete",
    "↑ ↓ Enter Delete": "With an interval focused: go to another, edit, delete",
    "+ − 0": "Zoom in, out, to fit; also Ctrl+wheel or pinch",
    "Shift+← →": "Pan; also drag any lower lane",
    "Ctrl+Z, Ctrl+Shift+Z": "Undo, redo",
}


def dialogs() -> list[Component]:
    return [_gallery(), _paste(), _share(), _help()]


def _dialog(name: str, title: str, *content: Child) -> Component:
    top = div("dialog-top", element("h2", "", title), button("Close", "close", "quiet icon-only", "close"))
    return element("dialog", name, div("dialog-body", top, *content), part=f"{name}-dialog", aria_label=title)


def _gallery() -> Component:
    sections = []
    for group, members in groupby(gallery().items(), key=lambda item: item[1].group):
        cards = (_exhibit(name, exhibit.document) for name, exhibit in members)
        sections += [element("h3", "", group), div("exhibits", *cards)]
    return _dialog("gallery", "Gallery", *sections)


def _exhibit(name: str, document: Document) -> Component:
    return element(
        "button",
        "exhibit",
        element("img", src=thumbnail(document), alt=""),
        element("strong", "", document.title),
        span("note", document.description),
        type="button",
        data_command="exhibit",
        data_name=name,
    )


def _paste() -> Component:
    return _dialog(
        "paste",
        "Paste intervals or a script",
        element(
            "p",
            "note",
            "One interval a line, in arrival order: start, end and an optional weight. CSV works too.",
        ),
        element(
            "textarea",
            "",
            part="paste-text",
            rows=10,
            placeholder="0 10\n8 12\n2 4.5",
            spellCheck="false",
            aria_label="Text to load",
        ),
        element("p", "problem", part="paste-problem", role="alert"),
        div("actions", button("Load", "load-pasted", "primary")),
    )


def _share() -> Component:
    return _dialog(
        "share",
        "Share this run",
        element(
            "p", "note", "The link itself holds the whole run, at this step. Nothing is kept on the server."
        ),
        element("textarea", "", part="share-link", rows=4, readOnly=True, aria_label="Link"),
        div(
            "actions",
            span("note", part="share-status", role="status"),
            button("Copy link", "copy-link", "primary"),
        ),
    )


def _help() -> Component:
    return _dialog(
        "help",
        "Help",
        element(
            "p",
            "note",
            "This page follows Allan Borodin and Christodoulos Karavasilis, "
            "“Any-Order Online Interval Selection” (WAOA 2023, arXiv:2303.06127).",
        ),
        element("h3", "", "Terms"),
        _listing(_TERMS),
        element("h3", "", "Controls"),
        _listing(_CONTROLS),
    )


def _listing(entries: dict[str, str]) -> Component:
    rows = (div("", element("dt", "", term), element("dd", "", meaning)) for term, meaning in entries.items())
    return element("dl", "", *rows)
