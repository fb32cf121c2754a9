"""The walkthrough's dialogs."""

from itertools import groupby

from dash import html
from dash.development.base_component import Component

from aois_core.documents.document import Document
from aois_core.documents.gallery import gallery
from aois_core.documents.running import play_alone
from dashapp.components.attributes import aria, data
from dashapp.components.game_tree import game_tree
from dashapp.components.widgets import button, dialog, field, inline_note, note, problem, select, text_area
from dashapp.pages.export_dialog import run_export_dialog
from dashapp.pictures.thumbnail import thumbnail


def dialogs() -> list[Component]:
    return [_gallery(), _paste(), _reading(), _share(), run_export_dialog(), _search(), _proof()]


def _gallery() -> Component:
    sections: list[Component] = []
    for group, members in groupby(gallery().items(), key=lambda item: item[1].group):
        cards = [_exhibit(name, exhibit.document) for name, exhibit in members]
        sections += [html.H3(group), html.Div(cards, className="exhibits")]
    return dialog("gallery", "Gallery", sections)


def _exhibit(name: str, document: Document) -> Component:
    picture = html.Img(src=thumbnail(play_alone(document).trace), alt="")
    words = html.Strong(document.title), inline_note(document.description)
    return html.Button([picture, *words], className="exhibit", type="button", **data(command="exhibit", name=name))


def _paste() -> Component:
    return dialog(
        "paste",
        "Paste intervals or a script",
        [
            note("One interval a line, in arrival order: start, end and an optional weight. CSV and lists work too."),
            text_area("Text to load", "paste-text", 10, "0 10\n8 12\n2 4.5"),
            problem("paste-problem"),
            html.Div(
                [
                    button("Change how it is read", "reading", **data(part="paste-reading")),
                    button("Load", "load-pasted", "primary"),
                ],
                className="actions",
            ),
        ],
    )


def _reading() -> Component:
    options = html.Div(
        [
            select(
                "Ends", "read-closed", {"": "half-open: touching is no conflict", "yes": "closed: touching conflicts"}
            ),
            select("Invalid rows", "read-skip", {"": "stop at the first", "yes": "skip them"}),
            select("Weights", "read-weights", {"given": "as in the file", "unit": "all 1", "length": "= length"}),
            select(
                "Dates", "read-dates", {"": "as the file shows", "day-first": "day first", "month-first": "month first"}
            ),
            select("Each interval is", "read-layout", {"rows": "a row", "columns": "a column"}),
            select("Rooms", "read-rooms", {"together": "all in one instance", "apart": "an instance each"}),
            field("First day", "read-first-day", type="date"),
            field("Last day", "read-last-day", type="date"),
        ],
        className="options",
    )
    return dialog(
        "reading",
        "How the file is read",
        [
            html.Div(
                className="sample", tabIndex=0, role="group", **data(part="read-sample"), **aria(label="The first rows")
            ),
            options,
            problem("read-problem"),
            html.Ul(className="note", **data(part="read-notes"), **aria(live="polite")),
            html.Div(button("Done", "close", "primary"), className="actions"),
        ],
    )


def _share() -> Component:
    instead = html.Div(
        [button("Export a page", "share-page", "small"), button("Save a file", "save", "small")], className="panel-bar"
    )
    advice = " For anyone else, export a page, which needs no server. Someone who runs aois can also open a saved file"
    words = html.P([html.Strong(**data(part="share-reach")), advice, ", or give this link to Paste."])
    local = html.Div([words, instead], className="local-link", hidden=True, **data(part="share-local"))
    return dialog(
        "share",
        "Share this run",
        [
            note("The link itself holds the whole run, at this step. Nothing is kept on the server."),
            html.Textarea(rows=4, readOnly="readOnly", **data(part="share-link"), **aria(label="Link")),
            local,
            html.Div(
                [inline_note(role="status", **data(part="share-status")), button("Copy link", "copy-link", "primary")],
                className="actions",
            ),
        ],
    )


def _search() -> Component:
    options = html.Div(
        [
            field("Stop at the ratio", "break-ratio", placeholder="worst found"),
            select("Weights", "break-weights", {"unit": "none", "length": "= length", "any": "any"}),
            field("Most lengths", "break-lengths", placeholder="any"),
            select("Judge it by", "break-order", {"": "one order", "random": "the mean over all its orders"}),
        ],
        className="options",
    )
    return dialog(
        "break",
        "Break the algorithm",
        [
            note("It tries the paper’s adversaries, small cases and local search, then shrinks the worst input."),
            options,
            html.Progress(max="1", value="0", **data(part="break-progress"), **aria(label="Progress of the search")),
            html.P(className="status", role="status", **data(part="break-status")),
            problem("break-problem"),
            html.Div(
                [button("Search again", "search"), button("Open it", "open-found", "primary")], className="actions"
            ),
        ],
    )


def _proof() -> Component:
    options = [
        field("Ratio to check", "prove-ratio", placeholder="its own"),
        select("Algorithms", "prove-revoking", {"yes": "may revoke", "": "never revoke"}),
    ]
    about = note("A deterministic algorithm is one path down this tree. A bound is proved if every path reaches it.")
    best = button("Open the best defence", "open-best", "primary")
    return dialog("prove", "Against every algorithm", [about, html.Div(options, className="options"), *game_tree(best)])
