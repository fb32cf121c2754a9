"""The stage and its transport. The stylesheet sizes the lanes, and the player draws over them."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from dashapp.components.attributes import aria, data
from dashapp.components.widgets import Children, button, choices, dialog, inline_note, legend_entry, menu, toggle

_STATS = {
    "alg": ("ALG", "What the algorithm holds now"),
    "opt": ("OPT so far", "The best possible choice among the intervals that have arrived"),
    "ratio": ("OPT / ALG", "How far the algorithm is from optimal"),
    "k": ("lengths k", "How many different lengths have arrived"),
    "depth": ("depth d", "The length of the longest chain around an interval, each properly inside the next"),
    "bound": ("bound", "The proven limit on OPT / ALG here; for a randomized algorithm, on OPT / E[ALG]"),
    # These two are shown only with a fee.
    "fees": ("fees", "What it has paid for revoking: the fee times the weight that it has given up"),
    "net": ("net", "ALG less the fees"),
}
_LEGEND = {
    "held": "held",
    "rejected": "rejected",
    "revoked": "revoked",
    "upcoming": "to come",
    "conflict": "conflict",
    "charge direct": "direct charge",
    "charge transfer": "transfer",
    "room": "room for a charge",
    "levels": "nesting level",
}


def stage(*, editable: bool = False) -> Component:
    stats = html.Dl([_stat(name, *words) for name, words in _STATS.items()], className="stats")
    caption = html.P(className="caption", tabIndex=0, **data(part="caption"))
    lengths = html.Div(className="lengths-key", hidden=True, **data(part="lengths-key"))
    caption_line = html.Div([caption, *([_selection()] if editable else []), lengths], className="caption-line")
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
    content = [html.Dt([html.Span(label, **data(part=f"{name}-name")), " ", formula]), html.Dd([value, aside])]
    # Pointing at k, or giving it the focus, shows the lengths.
    return html.Div(content, className=f"stat {name}", title=meaning, tabIndex=0 if name == "k" else None)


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
    differs = button("Differs", "difference", "small", title="Go to the first step at which they differ")
    comparison = html.Div([inline_note(**data(part="compared-alg")), differs], className="tool")
    return html.Div(
        [
            _overview(),
            _distortion(),
            _lane("arrivals", [html.H2("Arrivals"), *drawing_hint]),
            _lane("optimum", [html.H2("OPT"), inline_note(**data(part="optimum-name"))]),
            html.Div(inline_note(**data(part="gap-note")), className="lane-gap"),
            _lane("memory", None, **data(part="memory-rows")),
            _lane("algorithm", [html.H2("ALG"), inline_note(**data(part="algorithm-title"))]),
            _lane("compared", [inline_note(**data(part="compared-title")), comparison]),
            _lane("nesting", [html.H2("Nesting")]),
            html.Div([inline_note(**data(part="axis-name")), _plot("ruler")], className="ruler"),
        ],
        className="timeline",
        **data(part="timeline"),
    )


def _overview() -> Component:
    follow = button("Follow", "follow", "toggle", title="Keep the arrival in view", **aria(pressed="true"))
    whole = button("Whole run", "whole", "small", title="Show the whole line, with every charge (0)")
    return html.Div([html.Div([follow, whole], className="tool"), _plot("overview")], className="overview")


def _distortion() -> Component:
    advice = html.Span("Stripes mark them; point at k for the key.")
    warning = html.P([html.Strong("Even spacing distorts lengths. "), advice])
    back = button("Back to scale", "to-scale", "small")
    return html.Div([warning, back], className="distortion")


def _lane(name: str, head: Children | None, **head_props: Any) -> Component:
    return html.Div([html.Div(head, className="lane-head", **head_props), _plot(name)], className=f"lane {name}")


def _plot(name: str) -> Component:
    return html.Div(className="plot", **data(plot=name))


def _view_tools(editable: bool) -> Component:
    legend = [legend_entry(kind, text) for kind, text in _LEGEND.items()]
    future = toggle("Future", "future", "Show the intervals that have yet to arrive, which no online algorithm sees")
    zooming = [
        button("Zoom out", "zoom-out", "small icon-only zoom", "minus"),
        button("Zoom in", "zoom-in", "small icon-only zoom", "plus"),
        button("Fit everything", "fit", "small icon-only", "fit"),
    ]
    chain = toggle("Deepest chain", "chain", "Highlight a deepest chain of nested intervals")
    settings = [
        _setting("axis", "Axis", choices("Axis", "axis", {"scale": "To scale", "even": "Evenly spaced"})),
        _setting("optimum", "OPT", choices("Which optimum", "optimum", {"hindsight": "Hindsight", "prefix": "So far"})),
        _setting("nesting", "Nesting", chain),
        *([_snapping()] if editable else []),
        _setting("table", "Table", button("Show the run as a table", "table", "small", "table")),
    ]
    tools = html.Div([future, *zooming, menu("View", settings, "upwards")], className="tool")
    return html.Div([html.Div(legend, className="legend"), tools], className="view-tools")


def _setting(name: str, label: str, *controls: Component) -> Component:
    return html.Div([inline_note(label), *controls], className=f"setting for-{name}")


def _snapping() -> Component:
    grid = toggle("Grid", "snapGrid", "Snap to round numbers; hold Alt to drag freely")
    ends = toggle("Ends", "snapEnds", "Snap to other intervals' ends; hold Alt to drag freely")
    return _setting("snapping", "Snap to", grid, ends)
