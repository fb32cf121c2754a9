"""Step 3: the class's marks on the page, and as files."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from dash import ALL, Dash, Input, Output, State, dcc, html, no_update
from dash.development.base_component import Component

from aois_core.teaching.course.reports import feedback_files, gradebook, rounded
from aois_core.teaching.course.results import Row, class_warnings
from dashapp.charts.marks import misconceptions_figure, scores_figure
from dashapp.components.attributes import aria
from dashapp.components.forms import action_button, dropdown, listed, text_field
from dashapp.components.widgets import card, note, problem
from dashapp.exports.archive import zipped
from dashapp.pages.inputs import callback_inputs
from dashapp.pages.instructor.importing import import_card, import_for
from dashapp.pages.instructor.stored import Class, parsed
from dashapp.pages.instructor.table import PAGE_ROWS, STANDINGS, arranged, table
from dashapp.pages.instructor.wiring import download, drop_zone, file_stem, in_browser, on_change

_DOWNLOADS = {"gradebook": "Gradebook", "feedback": "Feedback"}
_CHART: Any = {"displayModeBar": False}
_EVERYONE = {"": "Everyone"}


@dataclass(frozen=True)
class _FileRequest:
    download: str
    marks: Any
    overrides: Any


def reviewing(view: dict[str, str]) -> list[Component]:
    removal = dcc.ConfirmDialogProvider(
        html.Button("Remove all", className="button", type="button"),
        id="remove-submissions",
        message="Remove the submissions from this browser? Your own marks and comments come back with the same files.",
    )
    intake = [
        drop_zone(
            "submissions",
            "Drop the LMS's zip here, or choose it",
            "Later zips and single files are added to it",
            multiple=True,
        ),
        html.Div(
            [
                html.P(id="marking-status", role="status"),
                html.Progress(id="marking-bar", max="1", value="0", hidden=True, **aria(label="Progress")),
                html.Div(
                    [
                        text_field("Due", "due", view["due"], "date", placeholder="2027-01-31 17:00", debounce=True),
                        removal,
                    ],
                    className="options",
                ),
            ],
            className="stack",
        ),
        problem("marking-problem", id="marking-problem"),
        html.Div(id="plan-notes", className="warnings"),
    ]
    filters = [
        dropdown("Show", "only", _EVERYONE | {each.name: each.title for each in STANDINGS}, view["only"], "filter"),
        text_field("Find", "search", view["search"], "id", debounce=0.25),
    ]
    pager = [
        action_button("Previous", {"turn": -1}, "small"),
        note(id="shown-rows"),
        action_button("Next", {"turn": 1}, "small"),
    ]
    buttons = [action_button(label, {"download": name}, icon="save") for name, label in _DOWNLOADS.items()]
    marks = [
        html.P(id="class-summary", role="status"),
        html.Div(buttons, className="panel-bar"),
        problem("marks-problem", id="marks-problem"),
        html.Div(filters, className="options dash-form"),
        html.Div(id="marks-table", className="sideways", disable_n_clicks=True),
        html.Div(pager, id="pager", className="pager"),
    ]
    invitation = note("Choose a student in the table to see their answers, and to change a mark.")
    student = html.Section(invitation, id="student", className="card stack student", **aria(label="One student"))
    charts = html.Div(id="class-charts", className="card charts")
    importing = import_card(view["import-column"], view["out-of"])
    left = html.Div([card("stack", "Marks", marks), importing, charts], className="stack")
    return [
        html.Section(intake, className="card intake dash-form", **aria(label="Submissions")),
        html.Div([left, student], id="review", className="review", hidden=True, disable_n_clicks=True),
        dcc.Download(id="marks-download"),
    ]


def register_callbacks(app: Dash) -> None:
    in_browser(app, "sortBy", Input({"sort": ALL}, "n_clicks"))
    in_browser(app, "turnPage", Input({"turn": ALL}, "n_clicks"), State("listed", "data"))
    in_browser(app, "toFirstPage", Input("only", "value"), Input("search", "value"))
    in_browser(app, "askForFile", Input({"download": ALL}, "n_clicks"))

    @app.callback(
        Output("marks-table", "children"),
        Output("class-summary", "children"),
        Output("only", "options"),
        Output("shown-rows", "children"),
        Output("pager", "hidden"),
        Output("listed", "data"),
        Output("marks-problem", "children"),
        Input("marks", "data"),
        Input("overrides", "data"),
        Input("due", "value"),
        Input("only", "value"),
        Input("search", "value"),
        Input("table-view", "data"),
        **on_change("marks-problem"),
    )
    def show_table(marks: object, overrides: object, due: object, only: object, search: object, view: object) -> Any:
        if not marks:
            return no_update
        asked = callback_inputs(only=only, search=search, view=view)
        sort, selected = asked.object("view").text("sort"), asked.object("view").text("selected")
        marked = Class.of(marks, overrides, due)
        everyone = [*marked.rows, *marked.ignored]
        rows = arranged(everyone, asked.text("only"), asked.text("search"), sort)
        page = min(asked.object("view").whole("page"), max(0, len(rows) - 1) // PAGE_ROWS)
        shown = rows[page * PAGE_ROWS :][:PAGE_ROWS]
        counts = {
            each.name: f"{each.title} ({sum(bool(each.holds_for(row)) for row in everyone):,})" for each in STANDINGS
        }
        waiting = [row.result.key for row in arranged(marked.rows, "person", "", "student")]
        return (
            table(shown, len(marked.assignment.template.questions), sort, selected),
            _summary(marked.rows, len(waiting)),
            listed(_EVERYONE | counts),
            f"{page * PAGE_ROWS + 1:,} to {page * PAGE_ROWS + len(shown):,} of {len(rows):,}",
            len(rows) <= PAGE_ROWS,
            {"page": page, "waiting": waiting, "tally": _tally(marked.rows, len(waiting))},
            " ".join(class_warnings(marked.rows)) or None,
        )

    @app.callback(
        Output("class-charts", "children"),
        Input("marks", "data"),
        Input("overrides", "data"),
        **on_change("marks-problem"),
    )
    def show_charts(marks: object, overrides: object) -> Any:
        if not marks:
            return no_update
        rows = [row for row in Class.of(marks, overrides, "").rows if not row.is_missing]
        made = Counter(each for row in rows for each in {m for score in row.scores for m in score.mark.misconceptions})
        figures = {
            "scores": scores_figure(_totals(rows), rows[0].possible if rows else 0),
            "misconceptions": misconceptions_figure(made),
        }
        return [
            dcc.Graph(id=f"{name}-chart", figure=figure, config=_CHART, responsive=True)
            for name, figure in figures.items()
        ]

    @app.callback(
        Output("marks-download", "data"),
        Input("file-request", "data"),
        State("due", "value"),
        State("import-column", "value"),
        State("out-of", "value"),
        **on_change("marks-problem"),
    )
    def make_file(sent: object, due: object, column: object, out_of: object) -> Any:
        request = parsed(_FileRequest, sent)
        marked = Class.of(request.marks, request.overrides, due)
        title = marked.assignment.template.title
        if request.download == "feedback":
            return download(f"{file_stem(title)}-feedback.zip", zipped(feedback_files(title, marked.rows)))
        if request.download == "gradebook":
            return download("gradebook.csv", gradebook(marked.rows))
        return download("import.csv", import_for(marked, column, out_of).text)


def _totals(rows: list[Row]) -> list[Any]:
    """Of the submissions that are fully marked."""
    return [row.points for row in rows if not (row.waiting or row.is_absent)]


def _summary(rows: list[Row], waiting: int) -> str:
    totals, missing = _totals(rows), sum(row.is_absent for row in rows)
    mean = (
        f", with a mean of {rounded(Fraction(sum(totals), len(totals)))} out of {rounded(rows[0].possible)}"
        if totals
        else ""
    )
    rest = f" {waiting:,} need{'s' * (waiting == 1)} a person." * bool(waiting) + f" {missing:,} not handed in." * bool(
        missing
    )
    return f"{len(totals):,} marked{mean}.{rest}"


def _tally(rows: list[Row], waiting: int) -> str:
    marked = f"{len(_totals(rows)):,} marked"
    return f"{marked}, {waiting:,} to do" if waiting else marked
