"""The controls of step 1. Each has the id {"question": its number or 0, "key": its name in the draft}."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from aois_core.model.order import ORDER_TITLES
from aois_core.teaching.homework.assignment import VERSION
from aois_core.teaching.homework.generator import DIFFICULTIES
from aois_core.teaching.homework.reading.keys import PARTS
from dashapp.components.attributes import aria
from dashapp.components.forms import action_button, checklist, dropdown, text_box, text_field, tick
from dashapp.components.widgets import card, note, problem
from dashapp.pages.instructor.draft import OWN_INTERVALS, Draft, QuestionDraft, algorithm_options

_KINDS = {
    "trace": "Trace a run",
    "construct": "Construct an instance",
    "implement": "Implement a rule",
    "adversary": "Write an adversary",
    "text": "Free text",
}
_INTERVALS = {name: f"{name}, different for each student" for name in DIFFICULTIES} | {OWN_INTERVALS: "my own, for all"}
_VERSIONS = {"1": "version 1, as the file has them", str(VERSION): f"version {VERSION}, which differ more"}


def authoring(draft: Draft, previewed: str, *, can_undo: bool) -> list[Component]:
    adding = [
        action_button("Add a question", "add-question"),
        action_button("Undo", "undo-draft", icon="undo", hidden=not can_undo),
    ]
    form = [
        html.Div(action_button("Save the file", "save-assignment", icon="save"), className="panel-bar"),
        html.Div(controls(draft), id="draft-form", className="stack", disable_n_clicks=True),
        html.Div(adding, className="panel-bar"),
    ]
    choice = [
        text_field("Student id", "previewed", previewed, "id"),
        action_button("Next student", "next-previewed"),
        dcc.RadioItems(["Sheet", "Key", "File"], "Sheet", id="preview-kind", className="switch"),
    ]
    preview = [
        html.Div(choice, className="options"),
        problem("draft-problem", id="draft-problem"),
        html.Div(id="key-warnings", className="warnings"),
        html.Iframe(id="preview", title="Preview", sandbox=""),
    ]
    return [card("stack draft", "Assignment", form), card("stack preview", "Preview", preview)]


def controls(draft: Draft) -> list[Component]:
    def id(key: str) -> dict[str, Any]:
        return {"question": 0, "key": key}

    version = dropdown("Variants", id("version"), _VERSIONS, draft.version, "full")
    return [
        text_field("Title", id("title"), draft.title, "full"),
        text_field("Seed", id("seed"), draft.seed, "full"),
        note("The seed decides every student's variant. Keep it from them, and leave it alone once sheets are out."),
        html.Div(version, hidden=draft.version == str(VERSION)),
        tick("Students can check their answers before handing in", id("self_check"), draft.self_check),
        *(_question(number, each, len(draft.questions)) for number, each in enumerate(draft.questions, 1)),
    ]


def _question(number: int, draft: QuestionDraft, count: int) -> Component:
    def id(key: str) -> dict[str, Any]:
        return {"question": number, "key": key}

    def button(label: str, change: str, **props: Any) -> Component:
        name = aria(label=f"{label}: question {number}")
        return action_button(label, {"question": number, "change": change}, "small quiet", **name, **props)

    by_key = {
        "kind": dropdown("Kind", id("kind"), _KINDS, draft.kind, "full"),
        "points": text_field("Points", id("points"), draft.points),
        "algorithm": dropdown(
            "Algorithm", id("algorithm"), algorithm_options(draft.algorithm), draft.algorithm, "full"
        ),
        "order": dropdown("Order", id("order"), dict(ORDER_TITLES.items()), draft.order, "full"),
        "rule": text_box("Your rule", id("rule"), draft.rule, 5, "code"),
        "difficulty": dropdown("Intervals", id("difficulty"), _INTERVALS, draft.difficulty, "full"),
        "intervals": text_box("Your intervals, in arrival order", id("intervals"), draft.intervals, 2, "code"),
        "closed": tick("Closed ends", id("closed"), draft.closed),
        "k": text_field("Most lengths", id("k"), draft.k, "full", placeholder="any; or 2, 3"),
        "ratio": text_field("Ratio to reach", id("ratio"), draft.ratio, "full", placeholder="above 1; or 4, 6"),
        "weighted": tick("With weights", id("weighted"), draft.weighted),
        "revoking": tick("Algorithms may revoke", id("revoking"), draft.revoking),
        "coins": text_field("Coins", id("coins"), draft.coins, "full", placeholder="dealt to each; or HTTH"),
        "ask": checklist("Ask for", id("ask"), {part: part for part in PARTS}, draft.ask),
        "prompt": text_box("Your own prompt", id("prompt"), draft.prompt, 2),
        "model_answer": text_box("Model answer, for the key", id("model_answer"), draft.model_answer, 2),
    }
    slots = [
        html.Div(
            control,
            id={"question": number, "slot": key},
            className=f"slot-{key}",
            hidden=key not in draft.keys_in_use,
            disable_n_clicks=True,
        )
        for key, control in by_key.items()
    ]
    changes = [button("Move up", "up", disabled=number == 1), button("Remove", "remove", disabled=count == 1)]
    heading = html.Div([html.H3(f"Question {number}"), *changes], className="panel-bar")
    return html.Div([heading, *slots], className="question", role="group", **aria(label=f"Question {number}"))
