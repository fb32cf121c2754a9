"""The stage and its transport. The stylesheet sizes the lanes, and the player draws over them."""

from dashapp.layout.markup import Child, Node, div, element, span
from dashapp.layout.widgets import button, choices, dialog, key, toggle

_STATS = {
    "alg": ("ALG", "What the algorithm holds now"),
    "opt": ("OPT so far", "The best possible choice among the intervals that have arrived"),
    "ratio": ("OPT / ALG", "How far the algorithm is from optimal"),
    "k": ("lengths k", "How many different lengths have arrived"),
    "depth": ("depth d", "The length of the longest chain around an interval, each properly inside the next"),
    "bound": ("bound", "The proven limit on OPT / ALG here; for a randomized algorithm, on OPT / E[ALG]"),
}


def stage(*, editable: bool = False) -> Node:
    return element(
        "section",
        "stage card",
        element("dl", "stats", *(_stat(name, *words) for name, words in _STATS.items())),
        div("caption-line", element("p", "caption", part="caption", tabIndex=0), *[_selection()] * editable),
        _timeline(editable),
        _view_tools(editable),
        part="stage",
        aria_label="Stage",
    )


def transport() -> Node:
    return div(
        "transport card",
        button("First step", "first", "icon-only ends", "first", title="First step (Home)"),
        button("Previous step", "back", "icon-only", "back", title="Previous step (←)"),
        button("Play", "play", "primary play", "play", title="Play or pause (Space)"),
        button("Next step", "forward", "icon-only", "forward", title="Next step (→)"),
        button("Last step", "last", "icon-only ends", "last", title="Last step (End)"),
        div("track", part="track"),
        span("counter", part="counter"),
        element("select", "", part="speed", aria_label="Speed"),
        role="group",
        aria_label="Playback",
    )


def table_dialog() -> Node:
    return dialog("table", "The whole run", div("sideways", part="table", tabIndex=0, role="group", aria_label="Steps"))


def _stat(name: str, label: str, meaning: str) -> Node:
    return div(
        f"stat {name}",
        element("dt", "", label, " ", span("formula", part=f"{name}-formula")),
        element("dd", "", span("value", data_stat=name), span("aside", part=f"{name}-aside")),
        title=meaning,
    )


def _selection() -> Node:
    return div(
        "selection",
        span("name", part="selected"),
        button("Arrive earlier", "earlier", "small compact", "up"),
        button("Arrive later", "later", "small compact", "down"),
        button("Edit", "edit", "small compact", "edit", title="Set its ends, weight or label"),
        button("Delete", "delete", "small compact", "trash"),
        button("Deselect", "deselect", "small quiet icon-only", "close"),
        part="selection",
        role="group",
        aria_label="Selected interval",
    )


def _lane(name: str, title: str, *notes: Child) -> Node:
    return div(f"lane {name}", div("lane-head", element("h2", "", title), *notes), div("plot", data_plot=name))


def _timeline(editable: bool) -> Node:
    return div(
        "timeline",
        _lane("arrivals", "Arrivals", *[span("note", "drag to draw")] * editable),
        _lane("optimum", "OPT", choices("Which optimum", "optimum", {"hindsight": "Hindsight", "prefix": "So far"})),
        div("lane-gap", span("note", part="gap-note")),
        div("lane memory", div("lane-head", part="memory-rows"), div("plot", data_plot="memory")),
        _lane("algorithm", "ALG", span("note", part="algorithm-title")),
        div(
            "lane compared",
            div(
                "lane-head",
                span("note", part="compared-title"),
                div(
                    "tool",
                    span("note", part="compared-alg"),
                    button("Differs", "difference", "small", title="Go to the first step at which they differ"),
                ),
            ),
            div("plot", data_plot="compared"),
        ),
        _lane("nesting", "Nesting", toggle("Deepest chain", "chain", "Highlight a deepest chain of nested intervals")),
        div("ruler", span("note", part="axis-name"), div("plot", data_plot="ruler")),
        part="timeline",
    )


def _view_tools(editable: bool) -> Node:
    return div(
        "view-tools",
        div(
            "legend",
            key("held", "held"),
            key("rejected", "rejected"),
            key("revoked", "revoked"),
            key("upcoming", "to come"),
            key("conflict", "conflict"),
        ),
        *[_snapping()] * editable,
        choices("Axis", "axis", {"scale": "To scale", "even": "Evenly spaced"}),
        div(
            "tool",
            button("Zoom out", "zoom-out", "small icon-only", "minus"),
            button("Zoom in", "zoom-in", "small icon-only", "plus"),
            button("Fit everything", "fit", "small icon-only", "fit"),
            button("Show the run as a table", "table", "small icon-only", "table"),
        ),
    )


def _snapping() -> Node:
    grid = toggle("Grid", "snapGrid", "Snap to round numbers; hold Alt to drag freely")
    ends = toggle("Ends", "snapEnds", "Snap to other intervals' ends; hold Alt to drag freely")
    return div("tool snapping", span("note", "Snap"), grid, ends, role="group", aria_label="Snap")
