"""What is shown only while presenting: the slide's heading, and the speaker's controls."""

from dash import html
from dash.development.base_component import Component

from aois_core.engine.user_algorithm import CUSTOM
from dashapp.components.attributes import aria, data
from dashapp.components.widgets import algorithm_groups, button


def slide_heading() -> Component:
    parts = [html.H2(**data(part="slide-title")), html.Span(className="note", **data(part="slide-counter"))]
    return html.Div(parts, className="slide-heading")


def presenter_bar(*, is_live: bool, has_notes: bool = False) -> Component:
    """It appears when the pointer moves."""
    own = html.Option("Your algorithm", value=CUSTOM, hidden=True)
    unknown = html.Option("Algorithm…", value="", hidden=True, disabled=True)
    algorithm = html.Select(
        [unknown, *algorithm_groups(), own], **data(part="live-algorithm"), **aria(label="Switch the algorithm (A)")
    )
    controls = [
        *([algorithm, button("Return (R)", "restore", "small")] if is_live else []),
        *([button("Notes (N)", "notes", "small")] if has_notes else []),
        button("Blank (B)", "blank", "small"),
        button("Full screen (F)", "full-screen", "small"),
    ]
    return html.Div(controls, className="presenter-bar card", role="group", **aria(label="Speaker’s controls"))
