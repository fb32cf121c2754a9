"""The tour page."""

from dash import html

from dashapp.components.attributes import data
from dashapp.components.frame import navigation
from dashapp.components.viewer import chapter_card, viewer
from dashapp.components.widgets import button
from dashapp.pages.export_dialog import tour_export_dialog


def layout() -> html.Div:
    actions = [
        button("Export", "export", "quiet compact", "export", title="A page that needs no server, or slides"),
        button("Open a tour", "open-tour", "quiet compact", "open", title="A .toml file, with its documents"),
    ]
    own = button("Back to the paper’s tour", "paper-tour", "small", **data(part="paper-tour"))
    away = html.A("Open in the walkthrough", className="button small", href="./", **data(part="chapter-link"))
    return viewer("tour", navigation("tour"), actions, chapter_card(away, own), [tour_export_dialog()], is_live=True)
