"""The parts of a dialog in which assets/tree/ draws a game tree."""

from dash import html
from dash.development.base_component import Component

from dashapp.components.attributes import aria, data
from dashapp.components.widgets import button, inline_note, problem


def game_tree(*actions: Component) -> list[Component]:
    result = html.P(
        [html.Strong(**data(part="tree-verdict")), " ", html.Span(**data(part="tree-status"))],
        className="tree-result",
        role="status",
        **data(part="tree-result"),
    )
    progress = html.Progress(max="1", value="0", **data(part="tree-progress"), **aria(label="Progress of the search"))
    tree = html.Div(className="game-tree", role="group", **data(part="tree"), **aria(label="The game tree"))
    hint = inline_note("Click a box to replay it, or a + to unfold it. Blue is held; green is the rest of OPT.")
    buttons = [button("Cancel", "stop-proving"), button("Check again", "prove-again"), *actions]
    return [progress, result, problem("tree-problem"), tree, html.Div([hint, *buttons], className="actions")]
