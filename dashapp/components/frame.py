"""What every page has: the masthead, the notices and the help."""

from dash import html
from dash.development.base_component import Component

from dashapp.components.attributes import aria, data
from dashapp.components.widgets import Children, button, dialog, note

_NAVIGATION = {"": "Walkthrough", "tour": "Tour", "play": "Play", "lab": "Lab", "homework": "Homework", "talk": "Talk"}
_HOMEWORK_MODES = {"homework": "Check my work", "practice": "Practice", "instructor": "Instructor"}
_TERMS = {
    "Conflict": "Two intervals overlap. Touching is no conflict, unless the ends are closed.",
    "Revoke": "Drop a held interval, usually to make room for the arrival. It never returns.",
    "Lengths k": "How many different lengths the intervals have.",
    "Depth d": "The length of the longest chain around an interval, each properly inside the next; at most k − 1.",
    "Direct charge": "An arrival that is in OPT counts against itself if taken, or else against its blocker.",
    "Transfer charge": "A replacement inherits the charges of the interval that it revokes.",
    "The bound": (
        "Under Algorithm 1 no held interval gets more than 2 direct and 2d transfer charges, "
        "so without weights OPT ≤ 2(d+1)·ALG."
    ),
}
PLAYING = {
    "Space": "Play or pause",
    "← → Home End": "Step, or go to either end",
    "Page Up, Page Down": "Step, as a clicker does; in a tour, on through the chapters",
    "P": "Present: full screen, in large type; Escape leaves",
    "B, F": "While presenting: blank the screen; go full screen again",
    "L": "Loop unattended",
    "+ − 0": "Zoom in, out, to fit; also Ctrl+wheel or pinch",
    "Shift+← →": "Pan; also drag a lower lane",
    "?": "This list",
}
NOTES = {"N": "Open the speaker’s window, with the notes, what comes next and a clock"}
LIVE = {"A, R": "While presenting: switch the algorithm; return to what was prepared. A drag in Arrivals draws."}
EDITING = {
    "Drag in Arrivals": "Draw; on an interval, move it; at its end, resize it",
    "Click an interval": "Select it, to reorder, edit or delete",
    "↑ ↓ Enter Delete": "With an interval focused: go to another, edit, delete",
    "Ctrl+Z, Ctrl+Shift+Z": "Undo, redo",
}


def frame(name: str, heading: Component, actions: Children, keys: dict[str, str], content: Children) -> html.Div:
    """A whole page. `actions` go in the masthead, and `keys` are the shortcuts that the help lists."""
    theme = button("Switch between light and dark", "theme", "quiet icon-only", "theme")
    help = button("Help", "help", "quiet icon-only", "help")
    masthead = html.Header([heading, html.Div([*actions, theme, help], className="actions")], className="masthead")
    notices = html.Div(className="notices", **data(part="notices"))
    return html.Div([masthead, *content, notices, _help(keys)], className=f"app {name}-page", **data(part="app"))


def navigation(current: str) -> Component:
    page_name = html.Span(f": {_NAVIGATION[current]}", className="visually-hidden")
    brand = html.H1([html.Span("aois", className="brand"), page_name])
    return html.Div([brand, links("Pages", _NAVIGATION, current, "pages")], className="identity")


def homework_modes(current: str) -> Component:
    return links("Homework", _HOMEWORK_MODES, current)


def links(label: str, targets: dict[str, str], current: str, classes: str = "segmented") -> Component:
    anchors = [
        html.A(text, href=f"./{path}", **(aria(current="page") if path == current else {}))
        for path, text in targets.items()
    ]
    return html.Nav(anchors, className=classes, **aria(label=label))


def _help(keys: dict[str, str]) -> Component:
    source = note(
        "aois follows Allan Borodin and Christodoulos Karavasilis, "
        "“Any-Order Online Interval Selection” (WAOA 2023, arXiv:2303.06127)."
    )
    shortcuts = _listing("Keys", keys) if keys else []
    return dialog("help", "Help", [*shortcuts, *_listing("Terms", _TERMS), source])


def _listing(title: str, entries: dict[str, str]) -> list[Component]:
    rows = [html.Div([html.Dt(term), html.Dd(meaning)]) for term, meaning in entries.items()]
    return [html.H3(title), html.Dl(rows)]
