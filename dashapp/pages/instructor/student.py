"""One student's panel: their answers, whose work it is, and the controls that override a mark."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from dash import ALL, Dash, Input, Output, State, ctx, dcc, html
from dash.development.base_component import Component

from aois_core.errors import AoisError
from aois_core.numbers.exact import Exact, to_exact
from aois_core.teaching.course.identity import Ruling
from aois_core.teaching.course.marking import Examined, Task, examine
from aois_core.teaching.course.reports import rounded
from aois_core.teaching.course.results import Row, Score, points_fault
from aois_core.teaching.course.rosters.roster import Roster
from aois_core.teaching.homework.grading import Marked
from aois_core.teaching.homework.verdict import Verdict, is_simply_correct
from dashapp.components.attributes import aria, data
from dashapp.components.forms import action_button, checklist, dropdown, listed, text_box, text_field
from dashapp.components.widgets import note, problem
from dashapp.pages.inputs import sentence
from dashapp.pages.instructor.marking import with_texts
from dashapp.pages.instructor.pictures import Picture, pictures
from dashapp.pages.instructor.stored import Class, parsed
from dashapp.pages.instructor.wiring import in_browser, on_change
from dashapp.timeline import Timeline

_OVERRIDE = {"override": ALL, "of": ALL, "number": ALL, "digest": ALL}
_RULING = {"ruling": ALL, "unchanged": ALL}
_SIGNS = {"correct": "✓", "wrong": "✗", "invalid": "?"}
_MOST_SHOWN = 20_000


@dataclass(frozen=True)
class Opened:
    key: str
    marks: Any
    overrides: Any
    # None for someone who handed in nothing.
    task: Task | None
    texts: dict[str, str]


def register_callbacks(app: Dash) -> None:
    in_browser(app, "openRow", Input({"row": ALL}, "n_clicks"))
    in_browser(app, "openNext", Input({"next-waiting": ALL}, "n_clicks"), State("listed", "data"))
    in_browser(app, "override", Input(_OVERRIDE, "value"), Input({"confirm": ALL}, "n_clicks"), State(_OVERRIDE, "id"))
    in_browser(
        app,
        "rule",
        Input({"rule": ALL, "of": ALL, "seen": ALL}, "n_clicks"),
        State(_RULING, "value"),
        State(_RULING, "id"),
    )
    in_browser(
        app,
        "showPicture",
        *(Output("answers-timeline", name) for name in ("scene", "step", "selected")),
        Output("picture-caption", "children"),
        Input("picture", "value"),
        State("pictures", "data"),
    )

    @app.callback(
        Output("student", "children"), Input("opened", "data"), State("due", "value"), **on_change("marks-problem")
    )
    def show_student(sent: object, due: object) -> list[Component]:
        opened = parsed(Opened, sent)
        marked = Class.of(opened.marks, opened.overrides, due)
        row = next((row for row in (*marked.rows, *marked.ignored) if row.result.key == opened.key), None)
        if row is None:
            return [note("Choose a student in the table.")]
        if row.is_missing or not opened.task:
            return [*_heading(row), *(_question(row, number, None) for number in range(1, len(row.scores) + 1))]
        task = with_texts(opened.task, opened.texts)
        return _panel(row, task, examine(marked.assignment, marked.roster, task), marked.roster)

    @app.callback(
        Output({"fault": ALL, "possible": ALL}, "children"),
        Input({**_OVERRIDE, "override": "points"}, "value"),
        prevent_initial_call=True,
    )
    def check_points(typed: object) -> list[str]:
        limits = (to_exact(output["id"]["possible"]) for output in ctx.outputs_list)
        return list(map(_fault, parsed(list[str], typed), limits))


def _fault(typed: str, possible: Exact) -> str:
    fault = points_fault(typed.strip(), possible)
    return fault and sentence(AoisError(fault))


def _panel(row: Row, task: Task, examined: Examined, roster: Roster) -> list[Component]:
    questions = {
        number: _question(row, number, None if examined.doubt else marked)
        for number, marked in enumerate(examined.graded.questions, 1)
        if not (row.conflict or row.result.is_ignored)
    }
    # What needs a person comes first, and then what did.
    pressing = [questions.pop(number) for number in (*row.waiting, *examined.graded.waiting) if number in questions]
    drawn = _timeline(found) if (found := pictures(examined.graded)) else []
    content = [*_heading(row), _identity(row, task, examined, roster), *pressing, *drawn, *questions.values()]
    files = [
        html.Details(
            [html.Summary(each.file.path), html.Pre(each.file.problem or each.file.text[:_MOST_SHOWN], tabIndex=0)],
            open=bool(examined.doubt or any(each.doubt and each.needs_person for each in examined.graded.questions)),
        )
        for each in task.submission.files
    ]
    return [*content, html.H3("Files"), *files]


def _heading(row: Row) -> list[Component]:
    title = html.H2(str(row.student) if row.student.id else row.label)
    onwards = action_button("Next that needs a person", {"next-waiting": row.result.key}, "small")
    # What is said about one question is shown at that question.
    problems = [each for each in row.problems if not each.startswith("question ")]
    return [
        html.Div([title, onwards], className="panel-bar"),
        html.Div([html.P(sentence(AoisError(each))) for each in problems], className="warnings"),
    ]


def _identity(row: Row, task: Task, examined: Examined, roster: Roster) -> Component:
    key, ruling = row.result.key, task.ruling
    seen = max(each.file.received for each in task.submission.files)

    def id(name: str, unchanged: str = "") -> dict[str, str]:
        """A control that still has the value `unchanged` rules nothing, so that a later download can change it."""
        return {"ruling": name, "unchanged": unchanged}

    def button(label: str, action: str, classes: str = "") -> Component:
        return action_button(label, {"rule": action, "of": key, "seen": seen}, f"small {classes}")

    chosen = ruling.student if task.unseen and roster.with_id(ruling.student) else row.student.id
    student: Component = text_field("Student id", id("student"), chosen, "full")
    if roster:
        options = {each.id: str(each) for each in (*roster.students, row.student) if each.id}
        menu = dcc.Dropdown(listed(options), chosen or None, id=id("student"), clearable=False, placeholder="Choose")
        student = html.Div([html.Span("Handed in by"), menu], className="field full")
    controls = [student, text_field("Sheet made for", id("sheet"), ruling.sheet, "full", placeholder="their own id")]
    if len(files := task.submission.files) > 1:
        names = {each.file.path: f"{each.name} {each.when}".strip() for each in files}
        used = [each.file.path for each in examined.chosen.used]
        controls.append(
            checklist("Files to mark", id("files", "" if ruling.files or task.unseen else ",".join(used)), names, used)
        )
    buttons = [button("Mark it so", "apply", "primary"), button("Set it aside", "ignore")]
    buttons += [button("Undo my choices", "forget")] * (ruling != Ruling())
    sheet = (
        f"Marked against the sheet of {examined.graded.student}" if examined.graded.student else "Whose work is this?"
    )
    summary = html.Summary("Set aside" if row.result.is_ignored else sheet)
    is_open = bool(row.conflict or examined.doubt or row.result.is_ignored)
    body = html.Div([*controls, html.Div(buttons, className="panel-bar")], className="stack dash-form")
    return html.Details([summary, body], open=is_open, className="whose")


def _timeline(drawn: list[Picture]) -> list[Component]:
    first = drawn[0]
    titles = {str(place): f"{'✗' if each.is_mistake else '✓'} {each.title}" for place, each in enumerate(drawn)}
    return [
        dropdown("On the timeline", "picture", titles, "0", "full"),
        html.P(first.caption, id="picture-caption", className="verdict"),
        Timeline("answers-timeline", first.scene, first.step, selected=first.selected),
        dcc.Store(id="pictures", data=[[each.scene, each.step, each.selected, each.caption] for each in drawn]),
    ]


def _question(row: Row, number: int, marked: Marked | None) -> Component:
    score = row.scores[number - 1]
    earned = (
        "for you to mark"
        if score.mark.needs_person
        else f"{rounded(to_exact(score.mark.earned))} of {rounded(score.possible)}"
    )
    content: list[Component] = [html.H3([f"Question {number}", html.Span(earned, className="note")])]
    if marked:
        content += [note(marked.question.prompt)]
        if marked.question.kind != "trace" or marked.needs_person:
            content += [html.Pre(marked.answer.strip("\n")[:_MOST_SHOWN], tabIndex=0)] * bool(marked.answer.strip())
        if marked.doubt and marked.needs_person:
            content.append(html.Div(html.P(sentence(AoisError(marked.doubt))), className="warnings"))
        if marked.question.model_answer:
            content.append(note(f"Model answer: {marked.question.model_answer}"))
        content += _verdicts(marked.marks.parts) if marked.question.kind != "text" else []
    return html.Div(
        [*content, *_override(row, number, score)],
        className="stack marked-question",
        role="group",
        **aria(label=f"Question {number}"),
    )


def _verdicts(parts: Mapping[str, Verdict]) -> list[Component]:
    """The parts that are simply right share a line."""
    right = [part for part, verdict in parts.items() if is_simply_correct(verdict)]
    lines = [html.P(f"✓ {', '.join(right)}", className="verdict", **data(status="correct"))] * bool(right)
    for part, verdict in parts.items():
        if part not in right:
            read_as = [html.Span(f"Read as: {verdict.read_as}", className="read-as")] * bool(verdict.read_as)
            said: list[Component | str] = [html.Strong(f"{_SIGNS[verdict.status]} {part}. "), verdict.message, *read_as]
            lines.append(html.P(said, className="verdict", **data(status=verdict.status)))
    return list(lines)


def _override(row: Row, number: int, score: Score) -> list[Component]:
    def id(name: str) -> dict[str, Any]:
        return {"override": name, "of": row.result.key, "number": number, "digest": score.mark.digest}

    controls = [
        text_field(
            f"Your mark, out of {rounded(score.possible)}", id("points"), score.override.points, inputMode="decimal"
        ),
        text_box("Comment", id("comment"), score.override.comment, 1),
    ]
    stale: list[Component] = [
        html.Span("The answer or the question has changed since you marked it. "),
        action_button("Keep my mark", {"confirm": number}, "small"),
    ]
    fault = _fault(score.override.points, score.possible)
    return [
        html.Div(controls, className="override dash-form"),
        problem("override-problem", id={"fault": number, "possible": str(score.possible)}, children=fault),
        *[html.P(stale, id={"stale": number}, className="problem")] * score.is_stale,
    ]
