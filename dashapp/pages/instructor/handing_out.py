"""Step 2: what the class is handed. The sheets are dealt in batches, since an instructor's own rule is slow."""

import hashlib
import json
import time
from dataclasses import dataclass, replace
from typing import Any

from dash import ALL, Dash, Input, Output, State, dcc, html, set_props
from dash.development.base_component import Component

from aois_core.errors import AoisError
from aois_core.teaching.course.gradescope.package import EXECUTABLES, autograder_files
from aois_core.teaching.course.rosters.roster import Roster
from aois_core.teaching.homework.assignment import Assignment, Sheet, sheet_from_json, sheet_to_json
from aois_core.teaching.homework.question_format import question_to_json
from dashapp.components.forms import action_button, text_field
from dashapp.components.widgets import card, note, problem
from dashapp.exports.archive import zipped
from dashapp.exports.class_handouts import handouts, key_files, links_csv, shared_answers, sheet_files
from dashapp.exports.handout import printable_together
from dashapp.pages.instructor.stored import Course, from_base_64, parsed
from dashapp.pages.instructor.wiring import BATCH_SECONDS, as_batch, download, file_stem, in_browser, on_change
from dashapp.workload import heavy_work

_DOWNLOADS = {
    "links": ("Links", "A table of each student's link, for a mail merge."),
    "sheets": ("Printable sheets", "A file for each student, and one with them all."),
    "keys": ("Keys", "Every variant's answers. Keep these to yourself."),
    "autograder": ("Gradescope autograder", "Makes Gradescope mark each submission as it comes."),
}
_TRIAL_STUDENTS = "abcd"


@dataclass(frozen=True)
class _Dealing:
    course: Course
    # The ids of the students whose sheets the browser has.
    known: set[str]


@dataclass(frozen=True)
class _Request:
    course: Course
    handout: str
    sheets: dict[str, Any]


def handing_out_card(server: str) -> Component:
    buttons = [
        html.Div([action_button(label, {"handout": name}, icon="save"), note(about)], className="offer")
        for name, (label, about) in _DOWNLOADS.items()
    ]
    handing = [
        text_field("Links lead to", "server", server, "full"),
        note("The address of an aois server that your students can reach."),
        *buttons,
        note(id="handout-status", role="status"),
        problem("handout-problem", id="handout-problem"),
        html.Div(id="handout-warnings", className="warnings"),
        dcc.Download(id="handout-download"),
    ]
    return card("stack", "Hand out", handing)


def signature(assignment: Assignment) -> str:
    """It changes with anything that changes the right answers on a sheet, and not with its points or wording."""
    questions = (question for id in _TRIAL_STUDENTS for question in assignment.sheet_for(id).questions)
    asked = [question_to_json(question) | {"points": "", "prompt": ""} for question in questions]
    return hashlib.sha256(json.dumps(asked, sort_keys=True).encode()).hexdigest()[:16]


def register_callbacks(app: Dash) -> None:
    in_browser(app, "askForHandout", Input({"handout": ALL}, "n_clicks"), State("assignment", "data"))
    in_browser(app, "keepDealt", Input("dealt", "data"))

    @app.callback(Output("dealt", "data"), Input("dealing", "data"), prevent_initial_call=True)
    def deal(sent: object) -> dict[str, Any]:
        dealing = parsed(_Dealing, sent)
        reply: dict[str, Any] = {"sheets": {}}
        with as_batch(reply):
            assignment, roster = dealing.course.read()
            if not roster:
                raise AoisError("there is no roster yet")
            waiting = [student.id for student in roster.students if student.id not in dealing.known]
            deadline = time.monotonic() + BATCH_SECONDS
            while waiting and time.monotonic() < deadline:
                id = waiting.pop()
                reply["sheets"][id] = sheet_to_json(assignment.sheet_for(id))
            reply["left"] = len(waiting)
        return reply

    @app.callback(
        Output("handout-download", "data"),
        Output("handout-warnings", "children"),
        Input("handout-request", "data"),
        State("server", "value"),
        running=[(Output("handout-status", "children"), "Writing the files…", "")],
        **on_change("handout-problem"),
    )
    def hand_out(sent: object, server: object) -> tuple[Any, ...]:
        request = parsed(_Request, sent)
        assignment, roster = request.course.read()
        warnings: list[str] = []
        with heavy_work():
            name, content = _handout_file(request, assignment, roster, parsed(str, server).strip(), warnings)
        if request.handout in ("links", "sheets") and roster:
            # From now on the sheets are known to be from this column, whatever a later roster looks like.
            if roster.header[roster.id_column] in request.course.roster.known or not request.course.roster.known:
                set_props("id-column", {"value": roster.header[roster.id_column]})
            set_props("handed-out", {"data": signature(assignment)})
        return download(f"{file_stem(assignment.template.title)}-{name}", content), list(map(html.P, warnings))


def _handout_file(
    request: _Request, assignment: Assignment, roster: Roster, server: str, warnings: list[str]
) -> tuple[str, str | bytes]:
    def sheet_for(id: str) -> Sheet:
        """A sheet's JSON lacks the model answers of its text questions, which are the same for everyone."""
        sheet = sheet_from_json(request.sheets.get(id))
        pairs = zip(sheet.questions, assignment.template.questions, strict=False)
        return replace(sheet, questions=tuple(whole if whole.kind == "text" else own for own, whole in pairs))

    if request.handout == "autograder":
        file = request.course.roster
        files = autograder_files(request.course.assignment, from_base_64(file.base_64), file.id_column)
        return "autograder.zip", zipped(files, EXECUTABLES)
    everyone = list(handouts(sheet_for, roster.students, server))
    warnings += shared_answers(assignment, everyone)
    if request.handout == "keys":
        return "keys.zip", zipped(key_files(everyone, warnings))
    if not server.startswith(("http://", "https://")):
        raise AoisError("the address for the links must begin with https:// or http://")
    if server.partition("//")[2].startswith(("127.", "localhost", "[::1]")):
        warnings.append(f"The links lead to {server}, which only this computer can reach.")
    if request.handout == "links":
        return "links.csv", links_csv(everyone)
    together = printable_together([(each.sheet, each.link) for each in everyone])
    return "sheets.zip", zipped([("all sheets.html", together), *sheet_files(everyone)])
