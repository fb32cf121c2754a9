"""The pages for checking work and for practice."""

from typing import Any

from aois_core import limits
from aois_core.algorithms.manual import manual_algorithm
from aois_core.engine.referee import run
from aois_core.model.instance import Instance
from aois_core.scene.build import question_scene
from aois_core.teaching.homework.decisions import is_predictable
from aois_core.teaching.homework.generator import DIFFICULTIES
from dashapp.layout import side
from dashapp.layout.examples import gallery_documents, gallery_titles
from dashapp.layout.frame import PLAYING, frame, links, navigation
from dashapp.layout.markup import Node, div, element, span
from dashapp.layout.stage import stage, table_dialog, transport
from dashapp.layout.widgets import algorithm_groups, button, card, dialog, field, note, problem, select, text_area
from dashapp.layout.words import ASKED

_MODES = {"homework": "Check my work", "practice": "Practice"}
_KINDS = {"trace": "Trace a run", "construct": "Construct an instance", "implement": "Implement a rule"}


def check_layout() -> Node:
    free = div(
        "setup",
        select("Task", "kind", _KINDS),
        select("Algorithm", "algorithm", {}, *algorithm_groups(is_predictable)),
        div("tool", button("Change the intervals", "instance"), part="for-trace"),
        div("tool", field("lengths", "budget", type="number", min="1"), field("ratio", "target"), part="for-construct"),
        part="free",
    )
    sheet = div("setup", element("strong", "", part="sheet-title"), select("Question", "question", {}), part="sheet")
    hand_in = div("actions", button("Download my submission", "hand-in", "", "save"), part="hand-in")
    toolbar = div("toolbar", div("setup", links("Homework", _MODES, "homework"), free, sheet), hand_in)
    answers = card(
        "answers",
        "Your answers",
        element("p", "prompt", part="prompt"),
        div(
            "scrolling",
            element("p", "listing", part="listing"),
            *(_part(name, asked, form) for name, (asked, form) in ASKED.items()),
            _open_part(
                "construct",
                text_area("Your intervals", "construct", 5, "[start, end) [start, end) …"),
                note("Type them in arrival order, or drag in the Arrivals lane."),
            ),
            _open_part("implement", div("editor", part="implement")),
        ),
        problem("problem"),
        div(
            "panel-bar",
            button("Check", "check", "primary", title="Check (Ctrl+Enter)"),
            span("", part="score", role="status"),
        ),
    )
    bench = element("main", "workbench", toolbar, stage(), transport(), div("side", answers))
    keys = {
        "Click an interval, or Enter on it": "Add it to the answer that you are in",
        "Ctrl+Enter": "Check",
        **PLAYING,
    }
    return frame(
        "homework", navigation("homework"), [], keys, bench, table_dialog(), _instance_dialog(), _unread_dialog()
    )


def _part(name: str, asked: str, form: str) -> Node:
    label = field(name, name, "answer", **({"placeholder": form} if form else {}), hint=asked)
    moves = [div("moves", *_moves("small"), button("Take back", "take-back", "small icon-only", "undo"))] * (
        name == "decisions"
    )
    return _open_part(name, label, *moves)


def _open_part(name: str, *content: Node) -> Node:
    return div(f"part {name}", *content, div("verdict", part=f"{name}-verdict"), data_answer=name)


def _moves(classes: str) -> list[Node]:
    return [button(verb.capitalize(), verb, classes) for verb in ("take", "replace", "reject")]


def _instance_dialog() -> Node:
    examples = gallery_titles()
    return dialog(
        "instance",
        "Which intervals?",
        text_area("Intervals, in arrival order", "instance-text", 6, "[0, 10) [8, 12) [2, 4)"),
        div(
            "options",
            select("Ends", "instance-closed", {"": "half-open", "yes": "closed"}),
            select("Or take", "example", {"": "…", "own": "The walkthrough’s"} | examples),
        ),
        problem("instance-problem"),
        div(
            "actions",
            button("Open a file", "instance-file", "", "open"),
            button("Use these", "use-instance", "primary"),
        ),
    )


def _unread_dialog() -> Node:
    return dialog(
        "unread",
        "Some answers cannot be marked",
        element("ul", "unread-answers", part="unread"),
        div("actions", button("Download anyway", "hand-in-anyway"), button("Back to my answers", "close", "primary")),
    )


def practice_layout() -> Node:
    setup = div(
        "setup",
        links("Homework", _MODES, "practice"),
        select("Difficulty", "difficulty", {name: name for name in DIFFICULTIES}),
        field("Exercise", "seed", type="number", min="0", max=str(limits.LARGEST_SEED)),
        select("Feedback", "timing", {"now": "at once", "end": "at the end"}),
    )
    toolbar = div(
        "toolbar",
        setup,
        div("actions", button("Start again", "restart"), button("Next exercise", "next-exercise", "", "forward")),
    )
    onwards = element("a", "button small", "Go on to OPT and charges", part="onwards", href="./homework")
    turn = card(
        "turn",
        "What does Algorithm 1 do?",
        div("moves", *_moves("primary"), part="moves"),
        div("scrolling", div("", part="feedback", aria_live="polite"), tabIndex=0),
        div("panel-bar", button("Hint", "hint", "small"), button("Replay the model answer", "model", "small"), onwards),
    )
    record = card("record", "Your progress", element("p", "", part="score"), note(part="record"), note(part="teaches"))
    bench = element("main", "workbench", toolbar, stage(), transport(), div("side", side.reason(), turn, record))
    keys = {"A, S, R": "Take (accept), replace (swap), reject", "H": "Hint", **PLAYING}
    return frame("practice", navigation("homework"), [], keys, bench, table_dialog())


def boot() -> dict[str, Any]:
    return {"blank": question_scene(run(Instance(), manual_algorithm([]))), "gallery": gallery_documents()}
