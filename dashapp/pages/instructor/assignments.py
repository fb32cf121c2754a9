"""The course's list of assignments: adding one, opening a file as one, and removing one."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from dash import Dash, Input, Output, State, dcc, html, no_update, set_props
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.options import check_size
from aois_core.readers.text import decode
from aois_core.teaching.homework.assignment import read_assignment
from dashapp.components.attributes import aria
from dashapp.components.forms import action_button
from dashapp.components.widgets import note, problem
from dashapp.pages.inputs import sentence
from dashapp.pages.instructor.assignment_form import controls
from dashapp.pages.instructor.draft import Draft, from_toml, to_toml
from dashapp.pages.instructor.handing_out import signature
from dashapp.pages.instructor.stored import as_data, from_base_64, parsed
from dashapp.pages.instructor.wiring import in_browser, on_change

_REPLACED = "“{}” has replaced this assignment's wording and points. Undo, below its questions, brings yours back."


@dataclass(frozen=True)
class Listed:
    id: str
    # It is read only when it is needed, so that a damaged one stops no other.
    draft: Any
    # How far its marking had got when it was last open.
    tally: str

    @property
    def title(self) -> str:
        return str(self.draft.get("title") or "") if isinstance(self.draft, dict) else ""


@dataclass(frozen=True)
class _Opening:
    """A file that was chosen, and the course as it then was."""

    name: str
    contents: str
    draft: Draft
    has_submissions: bool
    handed_out: str
    others: list[Listed]


def new_draft(assignments: Sequence[Listed]) -> Draft:
    """Its title is no other's, since the title finds the LMS's column."""
    titles = (f"Homework {number}" for number in count(max(1, len(assignments))))
    return Draft(next(title for title in titles if all(each.title != title for each in assignments)))


def assignments_bar(assignments: Sequence[Listed], open_id: str) -> Component:
    def link(each: Listed) -> Component:
        if each.id == open_id:
            words = [html.Span(each.title, id="open-title"), html.Small(each.tally, id="open-tally")]
            return html.A(words, href=f"?assignment={each.id}", **aria(current="true"))
        return html.A([html.Span(each.title or "Untitled"), html.Small(each.tally)], href=f"?assignment={each.id}")

    removal = dcc.ConfirmDialogProvider(
        html.Button("Remove this one", className="button small quiet", type="button"),
        id="remove-assignment",
        message="Remove this assignment, with its submissions and your marks for it? That cannot be undone.",
    )
    actions = [
        action_button("New", "new-assignment", "small"),
        dcc.Upload(html.Span("Open a file", className="button small"), id="assignment-file"),
        removal,
    ]
    listing = html.Nav([link(each) for each in assignments], **aria(label="Assignments"))
    row = html.Div([listing, html.Div(actions, className="panel-bar")], className="assignments")
    return html.Div([row, note(id="safety"), problem("file-problem", id="file-problem")], className="assignments-bar")


def register_callbacks(app: Dash) -> None:
    in_browser(app, "addAssignment", Input("new-assignment", "n_clicks"))
    in_browser(app, "removeAssignment", Input("remove-assignment", "submit_n_clicks"))
    in_browser(app, "offerFile", Input("assignment-file", "contents"), State("assignment-file", "filename"))
    in_browser(app, "goToOpened", Input("opened-file", "data"))

    @app.callback(
        Output("draft-form", "children", allow_duplicate=True),
        Output("earlier-draft", "data", allow_duplicate=True),
        Output("undo-draft", "hidden", allow_duplicate=True),
        Input("opening", "data"),
        **on_change("file-problem"),
    )
    def open_file(sent: object) -> Any:
        if not sent:
            raise PreventUpdate
        opening = parsed(_Opening, sent)
        draft = _draft_in(opening)
        set_props("file-problem", {"children": None})
        if _is_the_open_one(draft, opening) or (not (twin := _twin_of(draft, opening.others)) and _is_unused(opening)):
            if not _is_unused(opening) and not _twin_of(draft, [Listed("open", as_data(opening.draft), "")]):
                set_props("file-problem", {"children": _REPLACED.format(opening.name)})
            return controls(draft), as_data(opening.draft), False
        set_props("opened-file", {"data": {"id": twin, "draft": as_data(draft)}})
        return no_update


def _draft_in(opening: _Opening) -> Draft:
    try:
        data = from_base_64(opening.contents.partition(",")[2])
        check_size(len(data), limits.PAGE_BYTES)
        return from_toml(decode(data, []))
    except AoisError as error:
        raise AoisError(f"“{opening.name}” cannot be opened. {sentence(error)}") from None


def _is_the_open_one(draft: Draft, opening: _Opening) -> bool:
    """Whether the file deals the sheets that the open assignment does, or did when they were handed out."""
    if draft.title != opening.draft.title:
        return False
    sheets = signature(read_assignment(to_toml(draft)))
    with suppress(AoisError):
        if draft.seed == opening.draft.seed and sheets == signature(read_assignment(to_toml(opening.draft))):
            return True
    return sheets == opening.handed_out


def _twin_of(draft: Draft, others: Sequence[Listed]) -> str:
    for each in others:
        with suppress(AoisError):
            if to_toml(parsed(Draft, each.draft)) == to_toml(draft):
                return each.id
    return ""


def _is_unused(opening: _Opening) -> bool:
    """Whether the open assignment is still as it began, so that the file may take its place."""
    draft = opening.draft
    is_as_begun = draft == replace(Draft(), title=draft.title, seed=draft.seed)
    has_first_title = re.fullmatch(r"Homework \d+", draft.title) is not None
    return is_as_begun and has_first_title and not (opening.has_submissions or opening.handed_out)
