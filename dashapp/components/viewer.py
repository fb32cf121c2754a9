"""A page for watching runs without editing them. The tour and the exported HTML files share it."""

from dash import html
from dash.development.base_component import Component

from dashapp.components import side
from dashapp.components.attributes import aria, data
from dashapp.components.frame import PLAYING, frame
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


def viewer(name: str, heading: Component, actions: Children, panel: Component) -> html.Div:
    present = button("Present", "present", "quiet compact", "present", title="Full screen, in large type (P)")
    loop = button("Loop", "loop", "quiet compact", "loop", title="Play unattended, again and again (L)")
    cards = [panel, _task_card(), side.reason()] if name == "tour" else [side.reason(), panel]
    column = html.Div([*cards, side.warnings()], className="side")
    bench = html.Main([stage(), transport(), column], className="workbench")
    return frame(name, heading, [present, loop, *actions], PLAYING, [bench, table_dialog()])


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
