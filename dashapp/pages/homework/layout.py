"""The page for checking work."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from aois_core.algorithms.manual import manual_algorithm
from aois_core.engine.referee import run
from aois_core.model.instance import Instance
from aois_core.scene.build import question_scene
from aois_core.teaching.homework.decisions import is_predictable
from aois_core.teaching.homework.wording import TEXTBOOK_RULES
from dashapp.components.answer_labels import ASKED
from dashapp.components.attributes import aria, data
from dashapp.components.frame import PLAYING, frame, homework_modes, navigation
from dashapp.components.stage import stage, table_dialog, transport
from dashapp.components.widgets import (
    algorithm_groups,
    button,
    card,
    dialog,
    field,
    note,
    problem,
    select,
    text_area,
    toolbar,
)
from dashapp.pages.examples import gallery_documents, gallery_titles
from dashapp.pages.homework.shared import move_buttons

_KINDS = {
    "trace": "Trace a run",
    "construct": "Construct an instance",
    "implement": "Implement a rule",
    "adversary": "Write an adversary",
}


def check_layout() -> html.Div:
    column = html.Div(_answers(), className="side")
    bench = html.Main([_check_toolbar(), stage(), transport(), _rule(), column], className="workbench")
    keys = {
        "Click an interval, or Enter on it": "Add it to the answer that you are in",
        "Ctrl+Enter": "Check",
        **PLAYING,
    }
    dialogs = [table_dialog(), _instance_dialog(), _unread_dialog()]
    return frame("homework", navigation("homework"), [], keys, [bench, *dialogs])


def _check_toolbar() -> Component:
    goal = [
        field("lengths", "budget", type="number", min="1", placeholder="any"),
        field("ratio", "target", placeholder="> 1"),
    ]
    # questions.js splits such a value into the algorithm and the order.
    textbook = [html.Option(rule.capitalize(), value=f"greedy {order}") for order, rule in TEXTBOOK_RULES.items()]
    offline = html.Optgroup(textbook, label="Textbook offline rules", **data(part="textbook"))
    free = html.Div(
        [
            select("Task", "kind", _KINDS),
            select("Algorithm", "algorithm", {}, [*algorithm_groups(is_predictable), offline]),
            html.Div(button("Change the intervals", "instance"), className="tool", **data(part="for-trace")),
            html.Div(goal, className="tool", **data(part="for-construct")),
        ],
        className="setup",
        **data(part="free"),
    )
    title = html.Strong(**data(part="sheet-title"))
    sheet = html.Div([title, select("Question", "question", {})], className="setup", **data(part="sheet"))
    hand_in = button("Download my submission", "hand-in", "", "save")
    return toolbar([homework_modes("homework"), free, sheet], [hand_in], **data(part="hand-in"))


def _rule() -> Component:
    code = html.Pre(tabIndex=0, role="group", **data(part="given-rule-code"), **aria(label="The rule"))
    return card("given-rule", "", [code, note(**data(part="given-rule-note"))], hidden=True, **data(part="given-rule"))


def _answers() -> Component:
    parts = [
        html.P(className="listing", **data(part="listing")),
        *(_short_answer(name, asked, form) for name, (asked, form) in ASKED.items()),
        _answer(
            "construct",
            text_area("Your intervals", "construct", 5, "[start, end) [start, end) …"),
            note("Type them in arrival order, or drag in the Arrivals lane."),
        ),
        _answer("implement", html.Div(className="editor", **data(part="implement"))),
        _answer("adversary", html.Div(className="editor", **data(part="adversary"))),
        _answer("text", text_area("Your answer", "text", 14, ""), note("A person will read this and mark it.")),
    ]
    words = [html.P(className="prompt", **data(part="prompt")), html.P(className="terms", **data(part="task"))]
    prompt = html.Div(words, className="asked", tabIndex=0, role="group", **aria(label="The question"))
    check = button("Check", "check", "primary", title="Check (Ctrl+Enter)")
    bar = html.Div([check, html.Span(role="status", **data(part="score"))], className="panel-bar")
    return card("answers", "Your answers", [prompt, html.Div(parts, className="scrolling"), problem("problem"), bar])


def _short_answer(name: str, asked: str, form: str) -> Component:
    label = field(name, name, "answer", **({"placeholder": form} if form else {}), hint=asked)
    if name != "decisions":
        return _answer(name, label)
    take_back = button("Take back", "take-back", "small icon-only", "undo")
    return _answer(name, label, html.Div([*move_buttons("small"), take_back], className="moves"))


def _answer(name: str, *content: Component) -> Component:
    return html.Div(
        [*content, html.Div(className="verdict", **data(part=f"{name}-verdict"))],
        className=f"part {name}",
        **data(answer=name),
    )


def _instance_dialog() -> Component:
    examples = gallery_titles()
    return dialog(
        "instance",
        "Which intervals?",
        [
            text_area("Intervals, in arrival order", "instance-text", 6, "[0, 10) [8, 12) [2, 4)"),
            html.Div(
                [
                    select("Ends", "instance-closed", {"": "half-open", "yes": "closed"}),
                    select("Or take", "example", {"": "…", "own": "The walkthrough’s"} | examples),
                ],
                className="options",
            ),
            problem("instance-problem"),
            html.Div(
                [button("Open a file", "instance-file", "", "open"), button("Use these", "use-instance", "primary")],
                className="actions",
            ),
        ],
    )


def _unread_dialog() -> Component:
    return dialog(
        "unread",
        "Some answers cannot be marked",
        [
            html.Ul(className="unread-answers", **data(part="unread")),
            html.Div(
                [button("Download anyway", "hand-in-anyway"), button("Back to my answers", "close", "primary")],
                className="actions",
            ),
        ],
    )


def boot() -> dict[str, Any]:
    return {"blank": question_scene(run(Instance(), manual_algorithm([]))), "gallery": gallery_documents()}
