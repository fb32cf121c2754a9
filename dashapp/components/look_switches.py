"""Switches for the lanes and figures that a picture has. assets/shell/look-switches.js works them."""

from dash import html
from dash.development.base_component import Component

from dashapp.components.attributes import aria, data
from dashapp.components.widgets import inline_note

_LANES = {
    "optimum": "OPT",
    "charges": "charges",
    "tallies": "charge marks",
    "memory": "memory",
    "algorithm": "ALG",
    "compared": "compared",
    "nesting": "nesting",
}
_FIGURES = {"alg": "ALG", "opt": "OPT", **{name: name for name in ("fees", "net", "ratio", "k", "depth", "bound")}}


def look_switches(name: str) -> Component:
    rows = [_row("Lanes", "lanes", _LANES), _row("Figures", "figures", _FIGURES)]
    return html.Div(rows, className="look-switches", **data(part=f"{name}-look"))


def _row(label: str, key: str, names: dict[str, str]) -> Component:
    switches = [
        html.Button(text, className="button toggle", type="button", **data(key=key, name=name))
        for name, text in names.items()
    ]
    return html.Div([inline_note(label), html.Div(switches)], role="group", **aria(label=label))
