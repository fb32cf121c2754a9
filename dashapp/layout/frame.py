"""What every page has: the masthead, the notices and the help."""

from dashapp.layout.markup import Child, Node, div, element, span
from dashapp.layout.widgets import button, dialog, note

_NAVIGATION = {"": "Walkthrough", "tour": "Tour", "play": "Play", "lab": "Lab", "homework": "Homework"}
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
    "L": "Loop unattended",
    "+ − 0": "Zoom in, out, to fit; also Ctrl+wheel or pinch",
    "Shift+← →": "Pan; also drag a lower lane",
    "?": "This list",
}
EDITING = {
    "Drag in Arrivals": "Draw; on an interval, move it; at its end, resize it",
    "Click an interval": "Select it, to reorder, edit or delete",
    "↑ ↓ Enter Delete": "With an interval focused: go to another, edit, delete",
    "Ctrl+Z, Ctrl+Shift+Z": "Undo, redo",
}


def frame(name: str, heading: Node, actions: list[Node], keys: dict[str, str], *content: Child) -> Node:
    tools = [button("Switch between light and dark", "theme", "quiet icon-only", "theme")]
    tools.append(button("Help", "help", "quiet icon-only", "help"))
    masthead = element("header", "masthead", heading, div("actions", *actions, *tools))
    return div(f"app {name}-page", masthead, *content, div("notices", part="notices"), _help(keys), part="app")


def navigation(current: str) -> Node:
    brand = element("h1", "", span("brand", "aois"), span("visually-hidden", f": {_NAVIGATION[current]}"))
    return div("identity", brand, links("Pages", _NAVIGATION, current, "pages"))


def links(label: str, targets: dict[str, str], current: str, classes: str = "segmented") -> Node:
    anchors = (
        element("a", "", text, href=f"./{path}", **({"aria_current": "page"} if path == current else {}))
        for path, text in targets.items()
    )
    return element("nav", classes, *anchors, aria_label=label)


def _help(keys: dict[str, str]) -> Node:
    source = note(
        "aois follows Allan Borodin and Christodoulos Karavasilis, "
        "“Any-Order Online Interval Selection” (WAOA 2023, arXiv:2303.06127)."
    )
    sections = [
        part for title, entries in (("Keys", keys), ("Terms", _TERMS)) if entries for part in _listing(title, entries)
    ]
    return dialog("help", "Help", *sections, source)


def _listing(title: str, entries: dict[str, str]) -> list[Node]:
    rows = (div("", element("dt", "", term), element("dd", "", meaning)) for term, meaning in entries.items())
    return [element("h3", "", title), element("dl", "", *rows)]
