"""The Practice page, and its requests. A reply never holds an answer that was not asked for."""

from typing import Any

from dash import html

from aois_core import limits
from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.algorithms.manual import manual_algorithm
from aois_core.documents.document import Document
from aois_core.documents.fields import Fields
from aois_core.documents.link import write_fragment
from aois_core.documents.running import run_document
from aois_core.engine.referee import run
from aois_core.model.instance import Instance
from aois_core.scene.build import question_scene, scene_of
from aois_core.teaching.homework import generator, varied
from aois_core.teaching.homework.decisions import follow
from aois_core.teaching.homework.generator import DIFFICULTIES
from aois_core.teaching.homework.hints import HINT_STAGES, hint
from aois_core.teaching.homework.reading.moves import Move
from dashapp.components import side
from dashapp.components.attributes import aria, data
from dashapp.components.frame import PLAYING, frame, homework_modes, navigation
from dashapp.components.stage import stage, table_dialog, transport
from dashapp.components.widgets import button, card, field, note, select, toolbar
from dashapp.pages.homework.shared import move_buttons

_MOVES = {"take": Move("take"), "replace": Move("replace"), "reject": Move("reject")}


def layout() -> html.Div:
    setup = [
        homework_modes("practice"),
        select("Difficulty", "difficulty", {name: name for name in DIFFICULTIES}),
        field("Exercise", "seed", type="number", min="0", max=str(limits.LARGEST_SEED)),
        select("Feedback", "timing", {"now": "at once", "end": "at the end"}),
    ]
    actions = [button("Start again", "restart"), button("Next exercise", "next-exercise", "", "forward")]
    onwards = html.A("Go on to OPT and charges", className="button small", href="./homework", **data(part="onwards"))
    turn = card(
        "turn",
        "What does Algorithm 1 do?",
        [
            html.Div(move_buttons("primary"), className="moves", **data(part="moves")),
            html.Div(html.Div(**data(part="feedback"), **aria(live="polite")), className="scrolling", tabIndex=0),
            html.Div(
                [button("Hint", "hint", "small"), button("Replay the model answer", "model", "small"), onwards],
                className="panel-bar",
            ),
        ],
    )
    record = card(
        "record",
        "Your progress",
        [html.P(**data(part="score")), note(**data(part="record")), note(**data(part="teaches"))],
    )
    # No line is ever marked, as the line in force would be the answer.
    lines = html.Ol([html.Li(line) for line in ALGORITHM1.pseudocode], className="code", **data(part="rule"))
    column = html.Div([side.reason(), turn, card("traced-rule", ALGORITHM1.title, [lines]), record], className="side")
    bench = html.Main([toolbar(setup, actions), stage(), transport(), column], className="workbench")
    keys = {"A, S, R": "Take (accept), replace (swap), reject", "H": "Hint", **PLAYING}
    return frame("practice", navigation("homework"), [], keys, [bench, table_dialog()])


def practise(request: Fields) -> dict[str, Any]:
    """With `retry`, a wrong last move is reported and taken back at once. Otherwise feedback comes at the end."""
    difficulty = request.choice("difficulty", DIFFICULTIES)
    instance = _exercise(request)
    words = request.texts("moves")
    if len(words) > len(instance) or not set(words) <= set(_MOVES):
        raise request.problem("moves", "one decision for each arrival so far")
    moves = [_MOVES[word] for word in words]
    verdicts, retry = follow(instance, ALGORITHM1, moves).verdicts, request.flag("retry")
    if retry and verdicts and verdicts[-1].status == "wrong":
        moves.pop()
    finished, stage = len(moves) == len(instance), request.whole("hint", 0, most=HINT_STAGES)
    return {
        "scene": question_scene(run(instance, manual_algorithm([move.verb != "reject" for move in moves]))),
        "accepted": len(moves),
        "verdicts": [verdict.to_json() for verdict in verdicts] if retry or finished else [],
        "hint": hint(instance, ALGORITHM1, moves, stage) if stage and not finished else "",
        "teaches": (generator if _is_from_first_generator(request) else varied).teaches(difficulty),
        "fragment": write_fragment(Document(instance, f"Practice {request.whole('seed')} ({difficulty})")),
    }


def model(request: Fields) -> dict[str, Any]:
    document = Document(_exercise(request))
    return {"scene": scene_of(document, run_document(document))}


def _exercise(request: Fields) -> Instance:
    seed, difficulty = request.whole("seed", most=limits.LARGEST_SEED), request.choice("difficulty", DIFFICULTIES)
    if _is_from_first_generator(request):
        return generator.generate(seed, difficulty)
    return varied.generate_varied(seed, difficulty)


def _is_from_first_generator(request: Fields) -> bool:
    """An exercise that the first release stored, or still has open, names no generator."""
    return request.whole("generator", 1, least=1, most=2) == 1


OPERATIONS = {"practice": practise, "model": model}
