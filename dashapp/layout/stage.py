"""The stage and its transport. The stylesheet sizes the lanes, and the player draws over them."""

from dash.development.base_component import Component

from dashapp.layout.widgets import Child, button, choices, div, element, key, span, toggle

_STATS = {
    "alg": ("ALG", "What the algorithm holds now"),
    "opt": ("OPT so far", "The best possible choice among the intervals that have arrived"),
    "ratio": ("OPT / ALG", "How far the algorithm is from optimal"),
    "k": ("lengths k", "How many different lengths have arrived"),
    "depth": ("depth d", "The most intervals that contain one interval, each inside the next"),
    "bound": ("bound", "The ratio that the algorithm is proven never to exceed"),
}
_SPEEDS = ("0.5", "1", "2", "4", "16", "64")


def stage() -> Component:
    return element(
        "section",
        "stage card",
        element("dl", "stats", *(_stat(name, *words) for name, words in _STATS.items())),
        div("caption-line", element("p", "caption", part="caption"), _selection()),
        _timeline(),
        _view_tools(),
        part="stage",
        aria_label="Stage",
    )


def transport() -> Component:
    speeds = (element("option", "", f"{speed}×", value=speed) for speed in _SPEEDS)
    return div(
        "transport card",
        button("First step", "first", "icon-only ends", "first", title="First step (Home)"),
        button("Previous step", "back", "icon-only", "back", title="Previous step (←)"),
        button("Play", "play", "primary play", "play", title="Play or pause (Space)"),
        button("Next step", "forward", "icon-only", "forward", title="Next step (→)"),
        button("Last step", "last", "icon-only ends", "last", title="Last step (End)"),
        div("track", part="track"),
        span("counter", part="counter"),
        element("select", "", *speeds, part="speed", aria_label="Speed"),
        role="group",
        aria_label="Playback",
    )


def _stat(name: str, label: str, meaning: str) -> Component:
    return div(
        f"stat {name}",
        element("dt", "", label, " ", span("formula", part=f"{name}-formula")),
        element("dd", "", span("value", data_stat=name), span("aside", part=f"{name}-aside")),
        title=meaning,
    )


def _selection() -> Component:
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


def _lane(name: str, title: str, *notes: Child) -> Component:
    return div(
        f"lane {name}", div("lane-head", element("h2", "", title), *notes), div("plot", data_plot=name)
    )


def _timeline() -> Component:
    return div(
        "timeline",
        _lane("arrivals", "Arrivals", span("note", "drag to draw")),
        _lane(
            "optimum",
            "OPT",
            choices("Which optimum", "optimum", {"hindsight": "Hindsight", "prefix": "So far"}),
        ),
        div("lane-gap", span("note", part="gap-note")),
        _lane("algorithm", "ALG", span("note", part="algorithm-title")),
        _lane(
            "nesting",
            "Nesting",
            toggle("Deepest chain", "chain", "Highlight a deepest chain of nested intervals"),
        ),
        div("ruler", span("note", part="axis-name"), div("plot", data_plot="ruler")),
        part="timeline",
    )


def _view_tools() -> Component:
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
        div(
            "tool",
            span("note", "Snap"),
            toggle("Grid", "snapGrid", "Snap to round numbers; hold Alt to drag freely"),
            toggle("Ends", "snapEnds", "Snap to other intervals' ends; hold Alt to drag freely"),
            role="group",
            aria_label="Snap",
        ),
        choices("Axis", "axis", {"scale": "To scale", "even": "Evenly spaced"}),
        div(
            "tool",
            button("Zoom out", "zoom-out", "small icon-only", "minus"),
            button("Zoom in", "zoom-in", "small icon-only", "plus"),
            button("Fit everything", "fit", "small icon-only", "fit"),
        ),
    )
