"""The usual way to build it: Dash callbacks that return a Plotly figure, with a shape for each interval.

It uses the same referee and charging, and is compressed and served as aois is. It draws the same arrivals, OPT, ALG
and charges, but no nesting, sentences or ledger. Its arguments are a port and the number of intervals, or "graph"
for the least page that has one; with "bare" after them, it draws the arrivals alone, unlabelled, as plain data.
"""

import sys
from typing import Any

import plotly.graph_objects as go
from dash import Dash, Input, Output, dcc, html
from waitress import serve

from aois_core import Instance, ledger, run
from benchmarks.common import scattered


def figure(count: int, step: int, bare: bool) -> Any:
    rows = scattered(count)
    held, book = set(run(Instance(rows[:step])).solution), ledger(run(Instance(rows)))
    bars = [
        (id, 4.0 + id % 8, "blue" if id in held else "grey" if id <= step else "white") for id in range(1, count + 1)
    ]
    if not bare:
        bars += [*((id, 2.5, "green") for id in book.optimum), *((id, 0, "blue") for id in held)]
    shapes = [
        {"type": "rect", "x0": rows[id - 1][0], "x1": rows[id - 1][1], "y0": y, "y1": y + 0.8, "fillcolor": colour}
        | ({} if bare else {"label": {"text": f"I{id}"}})
        for id, y, colour in bars
    ]
    for opt, to, _ in [] if bare else book.charges(step):
        shapes.append({"type": "line", "x0": sum(rows[opt - 1]) / 2, "y0": 2.5, "x1": sum(rows[to - 1]) / 2, "y1": 0.8})
    axes = {"xaxis": {"range": [0, 10 * count + 40]}, "yaxis": {"range": [0, 12]}}
    layout = {"shapes": shapes, "title": {"text": str(step)}, **axes}
    # All shapes at once; adding them one by one with `add_shape` would be quadratic.
    return {"data": [], "layout": layout} if bare else go.Figure(layout=layout)


def main(port: str, kind: str, style: str = "") -> None:
    app = Dash(__name__, compress=True, include_assets_files=False)
    if kind == "graph":
        app.layout = dcc.Graph(figure={"data": [{"x": [1, 2], "y": [1, 2]}]})
    else:
        app.layout = html.Div([html.Button("Step", id="step"), dcc.Graph(id="graph")])

        @app.callback(Output("graph", "figure"), Input("step", "n_clicks"))
        def step(clicks: int | None) -> Any:
            return figure(int(kind), clicks or 0, style == "bare")

    serve(app.server, host="127.0.0.1", port=int(port), threads=16, _quiet=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
