"""A stranger's Dash app with several timelines, for the tests to run. Its argument is a port."""

import json
import sys

from dash import ALL, Dash, Input, Output, State, dcc, html

from dashapp.timeline import Timeline, scene

NESTED = [(0, 20, 2, "outer"), (2, 8, "1/3", "<b>inner</b>"), (12, 16)]
LONG = [(3 * i, 3 * i + 4) for i in range(60)]

app = Dash(__name__)
app.layout = [
    html.H2("Host", className="note"),
    html.Button("Host button", className="button"),
    dcc.Input(id="typing"),
    html.Div(
        [
            Timeline(id="left", scene=scene(NESTED), editable=True),
            Timeline(id="right", scene=scene(LONG, "greedy"), step=1),
        ],
        style={"display": "flex", "gap": "10px"},
    ),
    dcc.Checklist(["refuse"], [], id="refuse"),
    dcc.Store(id="heard", data=[]),
    html.Button("Toggle", id="toggle"),
    html.Div(id="slot"),
    html.Pre(id="made-steps"),
    html.Div(Timeline(id="unanswered", scene=scene(NESTED), step=3, editable=True), id="drawer", hidden=True),
    html.Div(dcc.Loading(Timeline(id="slow", scene=scene(NESTED), step=3, editable=True)), id="loading", hidden=True),
]


@app.callback(
    Output("left", "scene"),
    Output("heard", "data"),
    Input("left", "intervals"),
    State("refuse", "value"),
    State("heard", "data"),
    prevent_initial_call=True,
)
def answer(intervals, refuse, heard):
    return scene(NESTED if refuse else intervals), [*heard, intervals]


@app.callback(Output("slow", "scene"), Input("slow", "intervals"), prevent_initial_call=True)
def answer_under_a_spinner(intervals):
    return scene(intervals)


@app.callback(Output("slot", "children"), Input("toggle", "n_clicks"), prevent_initial_call=True)
def toggle(clicks):
    return Timeline(id={"type": "made", "index": 1}, scene=scene(LONG), step=99) if clicks % 2 else None


@app.callback(Output("made-steps", "children"), Input({"type": "made", "index": ALL}, "step"))
def made_steps(steps):
    return json.dumps(steps)


if __name__ == "__main__":
    app.run(host="127.0.0.1", port=int(sys.argv[1]))
