"""The callbacks of step 1: writing the assignment."""

from dataclasses import replace
from typing import Any

from dash import ALL, Dash, Input, Output, State, ctx, html, no_update, set_props
from dash.exceptions import PreventUpdate

from aois_core.errors import AoisError
from aois_core.teaching.course.rosters.roster import Student
from aois_core.teaching.homework.assignment import read_assignment
from dashapp.components.static_html import to_html
from dashapp.exports.class_handouts import Handout, handouts, key_files
from dashapp.exports.handout import printable
from dashapp.pages.inputs import sentence
from dashapp.pages.instructor.assignment_form import controls
from dashapp.pages.instructor.draft import Draft, QuestionDraft, to_toml
from dashapp.pages.instructor.stored import RosterFile, parsed
from dashapp.pages.instructor.wiring import download, file_stem, in_browser, on_change

_CONTROL = {"question": ALL, "key": ALL}
_EXAMPLE_IDS = [f"s{number}" for number in range(101, 131)]
_PREVIEW_STYLE = """<style>
body { margin: 16px auto; padding: 0 16px; } a { pointer-events: none; } pre { white-space: pre-wrap; }
</style>"""


def register_callbacks(app: Dash) -> None:
    in_browser(app, "keepEarlierDraft", Input("earlier-draft", "data"))
    in_browser(app, "draftOf", Output("draft", "data"), Input(_CONTROL, "value"), State(_CONTROL, "id"), on_load=True)

    @app.callback(
        Output("assignment", "data"),
        Output("draft-problem", "children"),
        Output("save-assignment", "disabled"),
        Output("preview", "srcDoc"),
        Output({"question": ALL, "slot": ALL}, "hidden"),
        Input("draft", "data"),
        Input("previewed", "value"),
        Input("preview-kind", "value"),
        State("assignment", "data"),
    )
    def revise(values: object, student: object, kind: object, before: object) -> tuple[Any, ...]:
        draft = parsed(Draft, values)
        used = {(number, key) for number, each in enumerate(draft.questions, 1) for key in each.keys_in_use}
        hidden = [(slot["id"]["question"], slot["id"]["slot"]) not in used for slot in ctx.outputs_list[-1]]
        try:
            text = to_toml(draft)
            (handout,) = handouts(read_assignment(text).sheet_for, [Student(parsed(str, student))], "")
            preview = _preview(handout, text, parsed(str, kind))
        except AoisError as error:
            return None, sentence(error), True, no_update, hidden
        return no_update if text == before else text, None, False, preview, hidden

    @app.callback(
        Output("draft-form", "children"),
        Output("earlier-draft", "data"),
        Output("undo-draft", "hidden"),
        Input("add-question", "n_clicks"),
        Input({"question": ALL, "change": ALL}, "n_clicks"),
        Input("undo-draft", "n_clicks"),
        State("draft", "data"),
        State("earlier-draft", "data"),
        **on_change("file-problem"),
    )
    def restructure(*arguments: object) -> tuple[Any, ...]:
        *_, values, earlier = arguments
        if not (ctx.triggered and ctx.triggered[0]["value"]):
            raise PreventUpdate  # The buttons have only been drawn again.
        draft, control = parsed(Draft, values), ctx.triggered_id
        if control == "undo-draft":
            # What was typed since is not lost: Undo brings it back in its turn.
            return controls(parsed(Draft, earlier)), values, False
        questions = list(draft.questions)
        if control == "add-question":
            return controls(replace(draft, questions=[*questions, QuestionDraft()])), None, True
        place = parsed(int, control["question"]) - 1
        moved = questions[place : place + 1] * (control["change"] == "up")
        questions = [
            *questions[: place - len(moved)],
            *moved,
            *questions[place - len(moved) : place],
            *questions[place + 1 :],
        ]
        return controls(replace(draft, questions=questions)), values, False

    @app.callback(
        Output("previewed", "value"),
        Input("next-previewed", "n_clicks"),
        State("previewed", "value"),
        State("roster", "data"),
        **on_change("draft-problem"),
    )
    def next_student(_clicks: object, current: object, roster: object) -> str:
        ids = [student.id for student in parsed(RosterFile, roster).read().students] or _EXAMPLE_IDS
        return ids[(ids.index(str(current)) + 1) % len(ids) if current in ids else 0]

    @app.callback(
        Output("assignment-download", "data"),
        Input("save-assignment", "n_clicks"),
        State("draft", "data"),
        **on_change("file-problem"),
    )
    def save(_clicks: object, values: object) -> Any:
        text = to_toml(parsed(Draft, values))
        return download(f"{file_stem(read_assignment(text).template.title)}.toml", text)


def _preview(handout: Handout, file: str, kind: str) -> str:
    """A page for the preview's frame. The key is worked out every time, since that tests the instructor's rule."""
    warnings: list[str] = []
    ((_, key),) = key_files([handout], warnings)
    set_props("key-warnings", {"children": [html.P(each) for each in warnings]})
    if kind == "Sheet":
        return printable(handout.sheet, handout.link) + _PREVIEW_STYLE
    text = html.Pre(key if kind == "Key" else file)
    return f'<!DOCTYPE html><html lang="en">{to_html([html.Title(kind), text])}{_PREVIEW_STYLE}'
