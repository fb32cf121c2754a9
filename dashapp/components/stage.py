"""The stage and its transport. The stylesheet sizes the lanes, and the player draws over them."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from dashapp.components.attributes import aria, data
from dashapp.components.widgets import Children, button, choices, dialog, inline_note, legend_entry, toggle

_STATS = {
    "alg": ("ALG", "What the algorithm holds now"),
    "opt": ("OPT so far", "The best possible choice among the intervals that have arrived"),
    "ratio": ("OPT / ALG", "How far the algorithm is from optimal"),
    "k": ("lengths k", "How many different lengths have arrived"),
    "depth": ("depth d", "The length of the longest chain around an interval, each properly inside the next"),
    "bound": ("bound", "The proven limit on OPT / ALG here; for a randomized algorithm, on OPT / E[ALG]"),
}


def stage(*, editable: bool = False) -> Component:
    stats = html.Dl([_stat(name, *words) for name, words in _STATS.items()], className="stats")
    caption = html.P(className="caption", tabIndex=0, **data(part="caption"))
    caption_line = html.Div([caption, _selection()] if editable else caption, className="caption-line")
    return html.Section(
        [stats, caption_line, _timeline(editable), _view_tools(editable)],
        className="stage card",
        **data(part="stage"),
        **aria(label="Stage"),
    )


def transport() -> Component:
    return html.Div(
        [
            button("First step", "first", "icon-only ends", "first", title="First step (Home)"),
            button("Previous step", "back", "icon-only", "back", title="Previous step (←)"),
            button("Play", "play", "primary play", "play", title="Play or pause (Space)"),
            button("Next step", "forward", "icon-only", "forward", title="Next step (→)"),
            button("Last step", "last", "icon-only ends", "last", title="Last step (End)"),
            html.Div(className="track", **data(part="track")),
            html.Span(className="counter", **data(part="counter")),
            html.Select(**data(part="speed"), **aria(label="Speed")),
        ],
        className="transport card",
        role="group",
        **aria(label="Playback"),
    )


def table_dialog() -> Component:
    steps = html.Div(className="sideways", tabIndex=0, role="group", **data(part="table"), **aria(label="Steps"))
    return dialog("table", "The whole run", [steps])


def _stat(name: str, label: str, meaning: str) -> Component:
    formula = html.Span(className="formula", **data(part=f"{name}-formula"))
    value = html.Span(className="value", **data(stat=name))
    aside = html.Span(className="aside", **data(part=f"{name}-aside"))
    return html.Div([html.Dt([label, " ", formula]), html.Dd([value, aside])], className=f"stat {name}", title=meaning)


def _selection() -> Component:
    return html.Div(
        [
            button("Arrive earlier", "earlier", "small compact", "up"),
            button("Arrive later", "later", "small compact", "down"),
            button("Edit", "edit", "small compact", "edit", title="Set its ends, weight or label"),
            button("Delete", "delete", "small compact", "trash"),
            button("Deselect", "deselect", "small quiet icon-only", "close"),
            # Last, so that no button moves when the name or the stage's width changes.
            html.Span(className="name", **data(part="selected")),
        ],
        className="selection",
        role="group",
        **data(part="selection"),
        **aria(label="Selected interval"),
    )


def _timeline(editable: bool) -> Component:
    drawing_hint = [inline_note("drag to draw")] if editable else []
    which_optimum = choices("Which optimum", "optimum", {"hindsight": "Hindsight", "prefix": "So far"})
    differs = button("Differs", "difference", "small", title="Go to the first step at which they differ")
    comparison = html.Div([inline_note(**data(part="compared-alg")), differs], className="tool")
    chain = toggle("Deepest chain", "chain", "Highlight a deepest chain of nested intervals")
    return html.Div(
        [
            _lane("arrivals", [html.H2("Arrivals"), *drawing_hint]),
            _lane("optimum", [html.H2("OPT"), which_optimum]),
            html.Div(inline_note(**data(part="gap-note")), className="lane-gap"),
            _lane("memory", None, **data(part="memory-rows")),
            _lane("algorithm", [html.H2("ALG"), inline_note(**data(part="algorithm-title"))]),
            _lane("compared", [inline_note(**data(part="compared-title")), comparison]),
            _lane("nesting", [html.H2("Nesting"), chain]),
            html.Div([inline_note(**data(part="axis-name")), _plot("ruler")], className="ruler"),
        ],
        className="timeline",
        **data(part="timeline"),
    )


def _lane(name: str, head: Children | None, **head_props: Any) -> Component:
    return html.Div([html.Div(head, className="lane-head", **head_props), _plot(name)], className=f"lane {name}")


def _plot(name: str) -> Component:
    return html.Div(className="plot", **data(plot=name))


def _view_tools(editable: bool) -> Component:
    legend = [
        legend_entry("held", "held"),
        legend_entry("rejected", "rejected"),
        legend_entry("revoked", "revoked"),
        legend_entry("upcoming", "to come"),
        legend_entry("conflict", "conflict"),
    ]
    buttons = [
        button("Zoom out", "zoom-out", "small icon-only", "minus"),
        button("Zoom in", "zoom-in", "small icon-only", "plus"),
        button("Fit everything", "fit", "small icon-only", "fit"),
        button("Show the run as a table", "table", "small icon-only", "table"),
    ]
    return html.Div(
        [
            html.Div(legend, className="legend"),
            *([_snapping()] if editable else []),
            choices("Axis", "axis", {"scale": "To scale", "even": "Evenly spaced"}),
            html.Div(buttons, className="tool"),
        ],
        className="view-tools",
    )


def _snapping() -> Component:
    grid = toggle("Grid", "snapGrid", "Snap to round numbers; hold Alt to drag freely")
    ends = toggle("Ends", "snapEnds", "Snap to other intervals' ends; hold Alt to drag freely")
    return html.Div([inline_note("Snap"), grid, ends], className="tool snapping", role="group", **aria(label="Snap"))
