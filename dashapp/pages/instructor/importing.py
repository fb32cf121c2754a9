"""Step 3: what import.csv will do, shown before it is downloaded."""

from typing import Any

from dash import Dash, Input, Output, html, no_update
from dash.development.base_component import Component

from aois_core.errors import AoisError
from aois_core.teaching.course.lms_formats import columns_of
from aois_core.teaching.course.lms_import import Import, Target, import_of
from dashapp.components.forms import action_button, dropdown, listed, text_field
from dashapp.components.widgets import card
from dashapp.pages.inputs import sentence
from dashapp.pages.instructor.stored import Class, parsed
from dashapp.pages.instructor.wiring import on_change

_BY_TITLE = {"": "the one with this title"}


def import_card(column: str, out_of: str) -> Component:
    choices = [
        dropdown("Column", "import-column", _options(column), column, "full"),
        text_field("Out of", "out-of", out_of, debounce=0.25, inputMode="decimal"),
        action_button("import.csv", {"download": "import"}, "primary", "save"),
    ]
    preview = html.Div(id="import-preview", className="stack", disable_n_clicks=True)
    return card("stack import", "Into the LMS", [preview, html.Div(choices, className="options dash-form")])


def import_for(marked: Class, column: object, out_of: object) -> Import:
    if not marked.roster:
        raise AoisError("import.csv takes its form from the roster; give one in step 2")
    target = Target(parsed(str, column), parsed(str, out_of))
    return import_of(marked.assignment.template.title, marked.roster, marked.rows, target)


def register_callbacks(app: Dash) -> None:
    @app.callback(
        Output("import-preview", "children"),
        Output("import-column", "options"),
        Output("import-column", "disabled"),
        Input("marks", "data"),
        Input("overrides", "data"),
        Input("import-column", "value"),
        Input("out-of", "value"),
        **on_change("marks-problem"),
    )
    def show_import(marks: object, overrides: object, column: object, out_of: object) -> Any:
        if not marks:
            return no_update
        marked = Class.of(marks, overrides, "")
        options = listed(_options(*(each.heading for each in columns_of(marked.roster)), parsed(str, column)))
        try:
            preview = _preview(import_for(marked, column, out_of))
        except AoisError as error:
            preview = [html.P(sentence(error), className="problem")]
        return preview, options, marked.roster.worksheet is not None


def _options(*headings: str) -> dict[str, str]:
    return _BY_TITLE | {heading: heading for heading in headings if heading}


def _preview(planned: Import) -> list[Component]:
    written = [
        f"{student}: {mark}, in place of {replaced}" if replaced else f"{student}: {mark}"
        for student, mark, replaced in sorted(planned.written, key=lambda each: not each.replaced)
    ]
    lists = {"Written": written, "Left out": [f"{student}: {cause}" for student, cause in planned.left_out]}
    # One block of text each, since Dash is slow to draw a thousand rows.
    details = [
        html.Details([html.Summary(f"{title} ({len(lines):,})"), html.Pre("\n".join(lines), tabIndex=0)])
        for title, lines in lists.items()
        if lines
    ]
    warnings = html.Div([html.P(each) for each in planned.warnings], className="warnings")
    return [html.P(planned.summary), warnings, html.Div(details, className="lists")]
