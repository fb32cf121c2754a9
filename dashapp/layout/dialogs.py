"""The walkthrough's dialogs."""

from itertools import groupby

from aois_core.documents.document import Document
from aois_core.documents.gallery import gallery
from aois_core.documents.running import play_alone
from dashapp.exports import FORMATS
from dashapp.layout.markup import Node, div, element, span
from dashapp.layout.widgets import button, dialog, field, note, problem, select, text_area
from dashapp.pictures.thumbnail import thumbnail


def dialogs() -> list[Node]:
    return [_gallery(), _paste(), _reading(), _share(), _export(), _search()]


def _gallery() -> Node:
    sections = []
    for group, members in groupby(gallery().items(), key=lambda item: item[1].group):
        cards = (_exhibit(name, exhibit.document) for name, exhibit in members)
        sections += [element("h3", "", group), div("exhibits", *cards)]
    return dialog("gallery", "Gallery", *sections)


def _exhibit(name: str, document: Document) -> Node:
    picture = element("img", src=thumbnail(play_alone(document).trace), alt="")
    words = element("strong", "", document.title), span("note", document.description)
    return element("button", "exhibit", picture, *words, type="button", data_command="exhibit", data_name=name)


def _paste() -> Node:
    return dialog(
        "paste",
        "Paste intervals or a script",
        note("One interval a line, in arrival order: start, end and an optional weight. CSV and lists work too."),
        text_area("Text to load", "paste-text", 10, "0 10\n8 12\n2 4.5"),
        problem("paste-problem"),
        div(
            "actions",
            button("Change how it is read", "reading", part="paste-reading"),
            button("Load", "load-pasted", "primary"),
        ),
    )


def _reading() -> Node:
    options = div(
        "options",
        select("Ends", "read-closed", {"": "half-open: touching is no conflict", "yes": "closed: touching conflicts"}),
        select("Invalid rows", "read-skip", {"": "stop at the first", "yes": "skip them"}),
        select("Weights", "read-weights", {"given": "as in the file", "unit": "all 1", "length": "= length"}),
        select(
            "Dates", "read-dates", {"": "as the file shows", "day-first": "day first", "month-first": "month first"}
        ),
    )
    return dialog(
        "reading",
        "How the file is read",
        div("sample", part="read-sample", tabIndex=0, role="group", aria_label="The first rows"),
        options,
        problem("read-problem"),
        element("ul", "note", part="read-notes", aria_live="polite"),
        div("actions", button("Done", "close", "primary")),
    )


def _share() -> Node:
    return dialog(
        "share",
        "Share this run",
        note("The link itself holds the whole run, at this step. Nothing is kept on the server."),
        element("textarea", part="share-link", rows=4, readOnly=True, aria_label="Link"),
        div("actions", span("note", part="share-status", role="status"), button("Copy link", "copy-link", "primary")),
    )


def _export() -> Node:
    formats = (
        element(
            "button",
            "format",
            element("code", "", f".{extension}"),
            span("", text),
            type="button",
            data_command="export-as",
            data_format=extension,
        )
        for extension, text in FORMATS.items()
    )
    colours = select("Colours", "export-theme", {"light": "light", "dark": "dark"})
    status = span("note", part="export-status", role="status")
    return dialog(
        "export", "Export", div("formats", *formats), problem("export-problem"), div("actions", status, colours)
    )


def _search() -> Node:
    options = div(
        "options",
        field("Stop at the ratio", "break-ratio", placeholder="worst found"),
        select("Weights", "break-weights", {"unit": "none", "length": "= length", "any": "any"}),
    )
    return dialog(
        "break",
        "Break the algorithm",
        note("It tries the paper’s adversaries, small cases and local search, then shrinks the worst input."),
        options,
        element("progress", part="break-progress", max=1, value=0, aria_label="Progress of the search"),
        element("p", "status", part="break-status", role="status"),
        problem("break-problem"),
        div("actions", button("Search again", "search"), button("Open it", "open-found", "primary")),
    )
