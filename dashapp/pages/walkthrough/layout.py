"""The walkthrough page."""

from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from aois_core import limits
from aois_core.algorithms.answers import ANSWERS
from aois_core.documents.document import Document
from aois_core.documents.document_json import document_to_json
from aois_core.documents.gallery import gallery
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.model.instance import Instance
from aois_core.model.order import ORDER_TITLES
from aois_core.readers.tables.roles import ROLES
from dashapp.components import side
from dashapp.components.attributes import aria, data
from dashapp.components.frame import EDITING, LIVE, PLAYING, frame, navigation
from dashapp.components.presenting import presenter_bar, slide_heading
from dashapp.components.stage import stage, table_dialog, transport
from dashapp.components.widgets import algorithm_groups, button, choices, field, select, toolbar
from dashapp.pages.documents import present
from dashapp.pages.examples import gallery_documents
from dashapp.pages.walkthrough.dialogs import dialogs

_PANELS = side.EXPLAINING_PANELS | {"list": "Intervals", "script": "Script", "rule": "Your algorithm"}


def layout() -> html.Div:
    actions = [
        button("Present", "present", "quiet compact", "present", title="Full screen, in large type (P)"),
        button("Add to talk", "add-to-talk", "quiet compact", "slides", title="Keep this step and view as a slide"),
        button("Export", "export", "quiet compact", "export", title="A picture, slides, LaTeX or a page"),
        button("Share", "share", "quiet compact", "link", title="Make a link to this run, at this step"),
        button("Save", "save", "quiet compact", "save", title="Save as a file that you can open again"),
    ]
    search = button("Break it", "break", "small", title="Search for an input that hurts this algorithm")
    explaining = side.explaining_cards(side.charges_or_chart(), search)
    explaining.insert(1, html.Div(side.prove_button(), className="proving"))
    column = html.Div(
        [
            side.reason(),
            choices("Side panel", "panel", _PANELS),
            html.Div(explaining, className="panel explain"),
            side.list_panel(),
            side.script_panel(),
            side.rule_panel(),
            side.warnings(),
        ],
        className="side",
    )
    above = [_welcome(), _toolbar(), _file_bar(), slide_heading()]
    bench = html.Main([*above, stage(editable=True), transport(), column], className="workbench")
    content = [bench, presenter_bar(is_live=True), table_dialog(), *dialogs()]
    return frame("walkthrough", navigation(""), actions, PLAYING | LIVE | EDITING, content)


def boot() -> dict[str, Any]:
    """What the scripts start from. The first scene is included, so a first visit needs no further request."""
    first = replace(gallery()["theorem2"].document, step=1)
    return {
        "first": {"document": document_to_json(first), "shown": present(first)},
        "blank": document_to_json(Document(Instance(), "Your drawing")),
        "gallery": gallery_documents(),
        "largestFile": limits.PAGE_BYTES,
        "mostSlides": limits.TOUR_CHAPTERS,
        "roles": ROLES,
    }


def _welcome() -> Component:
    text = html.P(
        [
            html.Strong("Keep as many intervals as you can, with no two overlapping. "),
            html.Span("They arrive one by one; you may drop one, but none comes back. ", className="rules"),
            html.Span(
                ["Press ", html.Strong("Play"), " to watch an algorithm (ALG) chase the optimum (OPT). "],
                className="invite",
            ),
            html.A("Take the tour", href="./tour"),
        ]
    )
    hide = button("Hide this introduction", "toggle", "quiet icon-only", "close", **data(setting="welcome"))
    return html.Section([text, hide], className="welcome", **data(part="welcome"), **aria(label="Introduction"))


def _toolbar() -> Component:
    picker = html.Button(
        [html.Span("Gallery: ", className="visually-hidden"), html.Span(className="label", **data(part="title"))],
        className="button picker",
        type="button",
        title="Choose an adversary or an example from the gallery",
        **data(command="gallery"),
    )
    own = html.Option("Your algorithm", value=CUSTOM)
    # It is there only to name a branch of a game tree while that is being replayed.
    fixed = html.Option("Fixed answers", value=ANSWERS, hidden=True, disabled=True)
    algorithm = html.Select([*algorithm_groups(), own, fixed], **data(part="algorithm"), **aria(label="Algorithm"))
    none = html.Option("Compare…", value="")
    compare = html.Select([none, *algorithm_groups(), own], **data(part="compare"), **aria(label="Compare with"))
    orders = [html.Option(title, value=order) for order, title in ORDER_TITLES.items()]
    order = html.Select(
        orders, title="The order in which the intervals arrive", **data(part="order"), **aria(label="Order")
    )
    settings = [
        html.Div(className="parameters", **data(part="parameters")),
        html.Label([html.Span("against"), algorithm], className="against"),
        html.Label([html.Span("order"), order], className="against ordering"),
        html.Div(className="parameters", **data(part="coin-parameters")),
        html.Div(compare, className="against comparing"),
        field("fee", "fee", "against fee", placeholder="Fee…", title="Revoking costs this many times the weight"),
    ]
    actions = [
        button("New", "new", "compact", "plus", title="Start an empty drawing"),
        button("Open file", "open", "compact", "open", title="Open intervals, a script or a saved document"),
        button("Paste", "paste", "compact", "paste", title="Paste intervals or a script"),
        button("Undo", "undo", "icon-only", "undo"),
        button("Redo", "redo", "icon-only", "redo"),
    ]
    return toolbar([picker, html.Div(settings, className="settings")], actions)


def _file_bar() -> Component:
    window = html.Div(
        [
            field("Animate from", "window-first", type="number", min="1"),
            field("count", "window-count", type="number", min="1", max=str(limits.PAGE_INTERVALS)),
        ],
        className="tool",
        **data(part="window"),
    )
    return html.Section(
        [
            html.P([html.Strong(**data(part="file-result")), " ", html.Span(**data(part="file-notes"))], role="status"),
            html.Div(select("Instance", "file-instance", {}), className="tool", **data(part="instances")),
            window,
            button("Change how it is read", "reading", "small"),
            button("Hide these notes", "hide-file", "small quiet icon-only", "close"),
        ],
        className="file-bar",
        hidden=True,
        **data(part="file-bar"),
        **aria(label="How the file was read"),
    )
