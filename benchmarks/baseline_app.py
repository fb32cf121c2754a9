"""The usual way to build it: Dash callbacks that return a Plotly figure, with a shape for each interval.

It uses the same referee, and is compressed and served as aois is. It draws one lane, and no charges or nesting.
Run as a program with a port and "graph", it is the least page that has a graph.
"""

import sys
from typing import Any

from dash import Dash, Input, Output, dcc, html
from waitress import serve

from aois_core import Instance, run
from benchmarks.common import scattered


def figure(count: int, step: int) -> dict[str, Any]:
    """Plain data, which is much quicker than `plotly.graph_objects`."""
    rows = scattered(count)
    held = set(run(Instance(rows[:step])).solution)
    shapes = [
        {"type": "rect", "x0": start, "x1": end, "y0": id % 8, "y1": id % 8 + 0.8, "line": {"width": 0}}
        | {"fillcolor": "blue" if id in held else "grey" if id <= step else "white"}
        for id, (start, end) in enumerate(rows, 1)
    ]
    axes = {"xaxis": {"range": [0, 10 * count + 40]}, "yaxis": {"range": [0, 8]}}
    return {"data": [], "layout": {"shapes": shapes, "title": {"text": str(step)}, **axes}}


def main(port: str, kind: str) -> None:
    app = Dash(__name__, compress=True, include_assets_files=False)
    if kind == "graph":
        app.layout = dcc.Graph(figure={"data": [{"x": [1, 2], "y": [1, 2]}]})
    else:
        app.layout = html.Div([html.Button("Step", id="step"), dcc.Graph(id="graph")])

        @app.callback(Output("graph", "figure"), Input("step", "n_clicks"))
        def step(clicks: int | None) -> dict[str, Any]:
            return figure(int(kind), clicks or 0)

    serve(app.server, host="127.0.0.1", port=int(port), threads=16, _quiet=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
