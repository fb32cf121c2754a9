"""A page for watching runs. The tour, the talk and the exported HTML files share it."""

from dash import html
from dash.development.base_component import Component

from dashapp.components import side
from dashapp.components.attributes import aria, data
from dashapp.components.frame import LIVE, NOTES, PLAYING, frame
from dashapp.components.presenting import presenter_bar, slide_heading
from dashapp.components.stage import stage, table_dialog, transport
from dashapp.components.widgets import Children, button, card


def standalone_layout(title: str, *, is_tour: bool) -> Component:
    heading = html.Div(
        html.H1([html.Span("aois", className="brand"), html.Span(title, className="subject")]), className="identity"
    )
    return viewer(
        "tour" if is_tour else "replay",
        heading,
        [],
        chapter_card() if is_tour else html.Div(side.explanation(), className="panel explain"),
    )


def viewer(
    name: str, heading: Component, actions: Children, panel: Component, around: Children = (), *, is_live: bool = False
) -> html.Div:
    """`around` are the page's own parts and dialogs. A page that `is_live` has a server, to run a speaker's changes."""
    is_tour = name != "replay"
    buttons = [
        button("Present", "present", "quiet compact", "present", title="Full screen, in large type (P)"),
        *[button("Notes", "notes", "quiet compact", "notes", title="A second window for the speaker (N)")] * is_tour,
        *[button("Loop", "loop", "quiet compact", "loop", title="Play unattended (L)")] * (name != "talk"),
    ]
    cards = [panel, _task_card(), side.reason()] if is_tour else [side.reason(), panel]
    column = html.Div([*cards, side.warnings()], className="side")
    parts, dialogs = ([each for each in around if isinstance(each, html.Dialog) == kind] for kind in (False, True))
    bench = html.Main([*parts, slide_heading(), stage(), transport(), column], className="workbench")
    keys = PLAYING | (NOTES if is_tour else {}) | (LIVE if is_live else {})
    content = [bench, presenter_bar(is_live=is_live, has_notes=is_tour), table_dialog(), *dialogs]
    return frame("tour-page talk" if name == "talk" else name, heading, [*buttons, *actions], keys, content)


def chapter_card(*links: Component) -> Component:
    paging = html.Div(
        [
            button("Previous chapter", "previous-chapter", "icon-only", "back"),
            html.Select(**data(part="chapters"), **aria(label="Chapter")),
            button("Next chapter", "next-chapter", "icon-only", "forward"),
        ],
        className="paging",
    )
    prose = html.Div(className="prose", tabIndex=0, **data(part="chapter-text"), **aria(live="polite"))
    turning = html.Div(
        [
            button("Back", "previous", title="Back (Page Up)"),
            html.Span(className="dots", role="img", **data(part="dots")),
            button("Return to the text’s step", "return", "small", "undo"),
            button("Next", "next", "primary", title="Next (Page Down)"),
        ],
        className="turning",
    )
    return card("chapter", "", [paging, prose, html.Div(list(links), className="panel-bar"), turning])


def _task_card() -> Component:
    feedback = html.Div(className="feedback", tabIndex=0, **data(part="feedback"), **aria(live="polite"))
    helps = html.Div(
        [button("Start again", "restart", "small"), button("Show an answer", "answer", "small")], className="helps"
    )
    moves = html.Div(className="moves-of-task", **data(part="task-controls"))
    return html.Section([feedback, moves, helps], className="card task", **data(part="task"), **aria(label="Try it"))
