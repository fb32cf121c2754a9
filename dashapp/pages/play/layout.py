"""The two games' pages."""

from typing import Any

from dash import html

from aois_core.documents.document import Document
from aois_core.documents.document_json import document_to_json
from aois_core.documents.fields import Fields
from aois_core.model.instance import Instance
from aois_core.teaching import games
from dashapp.components import side
from dashapp.components.attributes import aria, data
from dashapp.components.frame import EDITING, PLAYING, frame, links, navigation
from dashapp.components.game_tree import game_tree
from dashapp.components.stage import stage, table_dialog, transport
from dashapp.components.widgets import algorithm_groups, button, card, dialog, field, note, select, toolbar
from dashapp.pages.documents import present
from dashapp.pages.play.operations import defend

_GAMES = {"play": "You are the algorithm", "adversary": "You are the adversary"}


def defence_layout() -> html.Div:
    lengths = select("Lengths k", "lengths", {str(k): str(k) for k in range(1, games.MOST_LENGTHS + 1)})
    actions = [button("Start again", "restart"), button("Take back", "undo", "compact", "undo")]
    top = toolbar([links("Games", _GAMES, "play"), lengths], actions)
    moves = html.Div(
        [button("Accept", "take", "primary", title="A"), button("Reject", "reject", title="R")],
        className="moves",
        **data(part="moves"),
    )
    why = button("Why did no choice help?", "why", "primary")
    replay = html.A("Let Algorithm 1 try", className="button", href="./", **data(part="replay"))
    ending = html.Div(
        [html.P(className="verdict", **data(part="result")), html.Div([why, replay], className="panel-bar")],
        className="ending",
        **data(part="ending"),
    )
    rules = note(
        "End with as many intervals as you can. Accepting revokes whatever conflicts, and nothing comes back. "
        "The adversary sees each choice before it sends the next interval."
    )
    column = html.Div(
        [side.reason(), card("turn", "Your move", [moves, html.Div(ending, **aria(live="polite")), rules])],
        className="side",
    )
    argument = html.P(
        "Whatever you choose, you end a length holding at most one interval, while OPT gains two that leave a gap "
        "inside yours. The next length goes into that gap, so taking anything there costs the one you hold. "
        "After k lengths you have at most 1, and OPT at least 2k."
    )
    proof = dialog("why", "Every way to play", [argument, note(**data(part="tree-subject")), *game_tree()])
    keys = {"A, R": "Accept, reject", "Ctrl+Z": "Take back", **PLAYING}
    bench = html.Main([top, stage(), transport(), column], className="workbench")
    return frame("play", navigation("play"), [], keys, [bench, table_dialog(), proof])


def defence_boot() -> dict[str, Any]:
    return defend(Fields({"k": 2}, "the request"))


def attack_layout() -> html.Div:
    levels = select("Level", "level", {name: level.title for name, level in games.LEVELS.items()} | {"own": "Your own"})
    own = html.Div(
        [
            select("against", "algorithm", {}, algorithm_groups()),
            field("lengths", "budget", type="number", min="1", max="30"),
            field("ratio", "target"),
        ],
        className="tool",
        **data(part="own"),
    )
    actions = [
        button("Clear", "clear"),
        button("Undo", "undo", "icon-only", "undo"),
        button("Redo", "redo", "icon-only", "redo"),
    ]
    top = toolbar([links("Games", _GAMES, "adversary"), levels, own], actions)
    onwards = button("Next level", "next-level", "small primary", hidden=True)
    help = html.Div(
        [button("Hint", "hint", "small"), button("Show the paper’s solution", "solution", "small"), onwards],
        className="panel-bar",
    )
    verdict = html.P(className="verdict", role="status", **data(part="verdict"))
    goal = card(
        "goal",
        "Your goal",
        [
            html.P(**data(part="goal")),
            # Above the verdict and the hints, which grow, so that the buttons stay in place.
            html.Div(help),
            verdict,
            html.Ol(className="hints", **data(part="hints"), **aria(live="polite")),
        ],
    )
    column = html.Div([goal, side.reason(), side.list_panel(with_options=False)], className="side")
    bench = html.Main([top, stage(editable=True), transport(), column], className="workbench")
    return frame("adversary", navigation("play"), [], PLAYING | EDITING, [bench, table_dialog()])


def attack_boot() -> dict[str, Any]:
    blank = Document(Instance(), "Your attack")
    levels = {
        name: {"algorithm": level.challenge.algorithm, "k": level.challenge.k, "ratio": str(level.challenge.ratio)}
        | {"hints": level.hints}
        for name, level in games.LEVELS.items()
    }
    return {"blank": document_to_json(blank), "shown": present(blank), "levels": levels, "hints": games.GENERAL_HINTS}
