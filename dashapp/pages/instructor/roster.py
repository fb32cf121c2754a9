"""Step 2: the roster."""

from dataclasses import replace
from typing import Any

from dash import Dash, Input, Output, State, html, set_props
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.options import check_size
from aois_core.teaching.course.rosters.roster import Roster
from aois_core.teaching.course.rosters.systems import heading
from dashapp.components.forms import dropdown, listed
from dashapp.components.widgets import card, problem
from dashapp.pages.inputs import sentence
from dashapp.pages.instructor.stored import RosterFile, as_data, from_base_64, parsed
from dashapp.pages.instructor.wiring import drop_zone, in_browser, on_change

_AUTOMATIC = {"": "the best that is filled and unique"}
_STUDENTS_SHOWN = 8
# Leaves room in a request for a batch of submissions.
_ROSTER_BYTES = limits.PAGE_BYTES // 2


def roster_card(roster: RosterFile) -> Component:
    columns = _AUTOMATIC | ({roster.id_column: roster.id_column} if roster.id_column else {})
    listing = [
        drop_zone(
            "roster-file",
            "Drop the roster here, or choose it",
            "From Canvas, Moodle, Blackboard, Brightspace or Gradescope, or a list of ids",
        ),
        problem("roster-problem", id="roster-problem"),
        html.P(id="roster-summary", role="status"),
        html.Div(
            dropdown("Id column", "id-column", columns, roster.id_column, "full"),
            id="column-choice",
            hidden=not roster.id_column,
        ),
        html.Div(id="roster-notes", className="warnings"),
        html.Div(id="roster-table", className="sideways"),
    ]
    return card("stack", "Roster", listing)


def register_callbacks(app: Dash) -> None:
    in_browser(app, "keepKnown", Input("known", "data"))
    in_browser(app, "chooseColumn", Input("id-column", "value"))

    @app.callback(
        Output("id-column", "value"),
        Input("roster-file", "contents"),
        State("roster-file", "filename"),
        State("roster", "data"),
        **on_change("roster-problem"),
    )
    def take_roster(contents: object, name: object, before: object) -> str:
        """A file that cannot be read leaves the roster as it was. A newer export keeps the id column."""
        if not contents:
            raise PreventUpdate
        set_props("roster-file", {"contents": None})  # so that a file of the same name can be dropped again
        file, column = (
            RosterFile(parsed(str, name), parsed(str, contents).partition(",")[2]),
            parsed(RosterFile, before).id_column,
        )
        try:
            check_size(len(from_base_64(file.base_64)), _ROSTER_BYTES)
            roster = file.read()
        except AoisError as error:
            raise AoisError(f"“{file.name}” cannot be used. {sentence(error)}") from None
        if roster.column(heading(column)) is None:
            column = ""
        set_props("roster", {"data": as_data(replace(file, id_column=column, is_worksheet=bool(roster.worksheet)))})
        return column

    @app.callback(
        Output("known", "data"),
        Input("roster", "data"),
        Input("handed-out", "data"),
        Input("files", "data"),
        State("known", "data"),
        on_error=on_change("roster-problem")["on_error"],
    )
    def remember_students(stored: object, handed_out: object, files: object, known: object) -> Any:
        if not (handed_out or files):
            raise PreventUpdate
        return as_data(RosterFile.of(stored, known).with_present_students())["known"]

    @app.callback(
        Output("roster-summary", "children"),
        Output("roster-notes", "children"),
        Output("roster-table", "children"),
        Output("id-column", "options"),
        Output("column-choice", "hidden"),
        Output("roster-problem", "children"),
        Input("roster", "data"),
        State("known", "data"),
        on_error=on_change("roster-problem")["on_error"],
    )
    def show_roster(stored: object, known: object) -> tuple[Any, ...]:
        file = RosterFile.of(stored, known)
        if not (roster := file.read()):
            raise PreventUpdate
        options = listed(_AUTOMATIC | {name: name for name in roster.header})
        notes = [html.P(each) for each in roster.notes]
        return f"{file.name}: {roster.summary}", notes, _table(roster), options, len(roster.header) < 2, None


def _table(roster: Roster) -> Component:
    shown = roster.students[:_STUDENTS_SHOWN]
    rows = [html.Tr([html.Td(each.id), html.Td(each.name * (each.name != each.id))]) for each in shown]
    if more := len(roster.students) - len(shown):
        rows.append(html.Tr(html.Td(f"and {more:,} more", colSpan=2, className="note")))
    return html.Table([html.Thead(html.Tr([html.Th("Id"), html.Th("Name")])), html.Tbody(rows)], className="data")
