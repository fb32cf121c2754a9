"""The two games' pages."""

from typing import Any

from aois_core.documents.document import Document
from aois_core.documents.document_json import document_to_json
from aois_core.documents.fields import Fields
from aois_core.model.instance import Instance
from aois_core.teaching import games
from dashapp.layout import side
from dashapp.layout.frame import EDITING, PLAYING, frame, links, navigation
from dashapp.layout.markup import Node, div, element
from dashapp.layout.stage import stage, table_dialog, transport
from dashapp.layout.widgets import algorithm_groups, button, card, dialog, field, note, select
from dashapp.operations.play import defend
from dashapp.operations.walkthrough import present

_GAMES = {"play": "You are the algorithm", "adversary": "You are the adversary"}


def defence_layout() -> Node:
    lengths = select("Lengths k", "lengths", {str(k): str(k) for k in range(1, games.MOST_LENGTHS + 1)})
    actions = div("actions", button("Start again", "restart"), button("Take back", "undo", "compact", "undo"))
    toolbar = div("toolbar", div("setup", links("Games", _GAMES, "play"), lengths), actions)
    moves = div(
        "moves", button("Accept", "take", "primary", title="A"), button("Reject", "reject", title="R"), part="moves"
    )
    why = button("Why did no choice help?", "why", "primary")
    replay = element("a", "button", "Let Algorithm 1 try", part="replay", href="./")
    ending = div("ending", element("p", "verdict", part="result"), div("panel-bar", why, replay), part="ending")
    rules = note(
        "End with as many intervals as you can. Accepting revokes whatever conflicts, and nothing comes back. "
        "The adversary sees each choice before it sends the next interval."
    )
    column = div("side", side.reason(), card("turn", "Your move", moves, div("", ending, aria_live="polite"), rules))
    proof = dialog(
        "why",
        "Every way to play one length",
        element(
            "p",
            "",
            "Whatever you choose, you end a length holding at most one interval, while OPT gains two that leave a gap "
            "inside yours. The next length goes into that gap, so taking anything there costs the one you hold. "
            "After k lengths you have at most 1, and OPT at least 2k.",
        ),
        div("exhibits ways", part="ways"),
    )
    keys = {"A, R": "Accept, reject", "Ctrl+Z": "Take back", **PLAYING}
    bench = element("main", "workbench", toolbar, stage(), transport(), column)
    return frame("play", navigation("play"), [], keys, bench, table_dialog(), proof)


def defence_boot() -> dict[str, Any]:
    return defend(Fields({"k": 2}, "the request"))


def attack_layout() -> Node:
    levels = select("Level", "level", {name: level.title for name, level in games.LEVELS.items()} | {"own": "Your own"})
    own = div(
        "tool",
        select("against", "algorithm", {}, *algorithm_groups()),
        field("lengths", "budget", type="number", min="1", max="30"),
        field("ratio", "target"),
        part="own",
    )
    actions = div(
        "actions",
        button("Clear", "clear"),
        button("Undo", "undo", "icon-only", "undo"),
        button("Redo", "redo", "icon-only", "redo"),
    )
    toolbar = div("toolbar", div("setup", links("Games", _GAMES, "adversary"), levels, own), actions)
    help = div("panel-bar", button("Hint", "hint", "small"), button("Show the paper’s solution", "solution", "small"))
    verdict = element("p", "verdict", part="verdict", role="status")
    goal = card(
        "goal",
        "Your goal",
        element("p", "", part="goal"),
        verdict,
        element("ol", "hints", part="hints", aria_live="polite"),
        help,
    )
    column = div("side", goal, side.reason(), side.list_panel(with_options=False))
    bench = element("main", "workbench", toolbar, stage(editable=True), transport(), column)
    return frame("adversary", navigation("play"), [], PLAYING | EDITING, bench, table_dialog())


def attack_boot() -> dict[str, Any]:
    blank = Document(Instance(), "Your attack")
    levels = {
        name: {"algorithm": level.challenge.algorithm, "k": level.challenge.k, "ratio": str(level.challenge.ratio)}
        | {"hints": level.hints}
        for name, level in games.LEVELS.items()
    }
    return {"blank": document_to_json(blank), "shown": present(blank), "levels": levels, "hints": games.GENERAL_HINTS}
