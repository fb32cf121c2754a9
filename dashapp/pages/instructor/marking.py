"""The callbacks of step 3 that turn a download into marks, in batches."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from dash import Dash, Input, Output, State, html
from dash.exceptions import PreventUpdate

from aois_core.errors import AoisError
from aois_core.teaching.course.files import File
from aois_core.teaching.course.identity import Ruling
from aois_core.teaching.course.marking import Task, plan
from aois_core.teaching.course.together import mark_together
from dashapp.pages.inputs import sentence
from dashapp.pages.instructor.handing_out import signature
from dashapp.pages.instructor.receiving import Piece, read_piece
from dashapp.pages.instructor.stored import Course, RosterFile, as_data, parsed
from dashapp.pages.instructor.wiring import BATCH_SECONDS, as_batch, in_browser
from dashapp.static import fingerprint

MARKING_STEP = "3"

_CHANGED = (
    "The questions have changed since the sheets were downloaded. Unless you have handed out new ones, "
    "these marks are against the wrong variants: open the file that you saved then."
)


@dataclass(frozen=True)
class Batch:
    course: Course
    # By a name that changes with anything that the task's result depends on.
    tasks: dict[str, Task]
    # The files' texts, by their digests.
    texts: dict[str, str]


def with_texts(task: Task, texts: Mapping[str, str]) -> Task:
    def filled(file: File) -> File:
        if file.digest and file.digest not in texts:
            return replace(file, problem="this submission has too much text for the page; use the command aois grade")
        return replace(file, text=texts.get(file.digest, ""))

    files = tuple(replace(handed, file=filled(handed.file)) for handed in task.submission.files)
    return replace(task, submission=replace(task.submission, files=files))


def register_callbacks(app: Dash) -> None:
    in_browser(app, "receive", Input("submissions", "contents"), State("submissions", "filename"))
    in_browser(app, "absorb", Input("read", "data"))
    in_browser(app, "follow", Input("plan", "data"))
    in_browser(app, "keepMarked", Input("marked", "data"))
    in_browser(app, "removeSubmissions", Input("remove-submissions", "submit_n_clicks"))

    @app.callback(Output("read", "data"), Input("piece", "data"), prevent_initial_call=True)
    def read(sent: object) -> dict[str, Any]:
        reply: dict[str, Any] = {}
        with as_batch(reply):
            reply |= as_data(read_piece(parsed(Piece, sent)))
        return reply

    @app.callback(
        Output("plan", "data"),
        Output("plan-notes", "children"),
        Input("step", "value"),
        Input("assignment", "data"),
        Input("roster", "data"),
        Input("files", "data"),
        Input("rulings", "data"),
        State("handed-out", "data"),
        State("known", "data"),
    )
    def make_plan(
        step: object, text: object, roster_file: object, files: object, rulings: object, handed: object, known: object
    ) -> Any:
        if step != MARKING_STEP:
            raise PreventUpdate
        # Once the sheets are out, work may come on paper alone.
        if not (files or handed):
            return None, None
        notes: list[str] = []
        try:
            course = Course.of(text, RosterFile.of(roster_file, known))
            assignment, roster = course.read()
            notes += [_CHANGED] * bool(handed and handed != signature(assignment))
            tasks = plan(assignment, roster, parsed(list[File], files), parsed(dict[str, Ruling], rulings), notes)
        except AoisError as error:
            return None, html.P(sentence(error))
        # With this release in each name, a browser's stored results are marked afresh after an upgrade.
        ids = [each.id for each in (*roster.students, *roster.former)]
        context = _digest([fingerprint(), course.assignment, course.roster.base_64, course.roster.id_column, ids])
        named = {_digest([context, task]): task for task in map(as_data, tasks)}
        return {"course": as_data(course), "tasks": list(named.items())}, list(map(html.P, notes[:20]))

    @app.callback(Output("marked", "data"), Input("batch", "data"), prevent_initial_call=True)
    def mark_batch(sent: object) -> dict[str, Any]:
        batch = parsed(Batch, sent)
        reply: dict[str, Any] = {"results": {}}
        with as_batch(reply):
            names, tasks = list(batch.tasks), [with_texts(task, batch.texts) for task in batch.tasks.values()]
            for place, result in mark_together(*batch.course.read(), tasks, BATCH_SECONDS):
                reply["results"][names[place]] = as_data(result)
        return reply


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:20]
