"""A timeline in a Dash app of your own. Run `python examples/timeline_app.py`, and open the address it prints."""

from dash import Dash, Input, Output, dcc, html

from dashapp.timeline import Timeline, scene

MEETINGS = [(0, 9, 1, "workshop"), (1, 3, 1, "stand-up"), (5, 8, 1, "review")]

app = Dash(__name__)
app.layout = [
    html.H1("Which meetings get the room?"),
    dcc.RadioItems(["algorithm1", "greedy"], "algorithm1", id="algorithm", inline=True),
    Timeline(id="timeline", step=0, editable=True),
    html.P(id="status"),
]


@app.callback(Output("timeline", "scene"), Input("timeline", "intervals"), Input("algorithm", "value"))
def run_again(intervals, algorithm):
    # `intervals` is None until the first edit.
    return scene(MEETINGS if intervals is None else intervals, algorithm)


@app.callback(Output("status", "children"), Input("timeline", "step"), Input("timeline", "selected"))
def show_status(step, selected):
    return f"Step {step}. Selected: {selected or 'nothing'}."


if __name__ == "__main__":
    app.run()
