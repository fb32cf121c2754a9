"""The lab's findings, as a table and as charts."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from aois_core.analysis.estimate_text import mean_ratio_text, mean_with_interval
from aois_core.documents.lab_jobs import caveats, memory_verdicts
from aois_core.documents.lab_report import lab_report
from aois_core.experiments.finding import Finding
from aois_core.numbers.exact import show
from aois_core.scripting.adversary import Script
from aois_core.scripting.parameters import find_parameters
from aois_core.scripting.source import Source
from dashapp.charts.lab import distribution_figure, sweep_figure
from dashapp.components.attributes import aria, data
from dashapp.components.forms import action_button
from dashapp.components.widgets import note
from dashapp.pages.lab.experiment import Results

_COLUMNS = ("Algorithm", "n", "OPT", "Orders", "Mean ALG", "OPT / mean", "Worst order")
_INTRODUCTION = (
    "The adversary picks the intervals, but not their order. Each algorithm meets them in many shuffled orders, "
    "and ALG is what it keeps. The nearer OPT / mean ALG is to 1, the better it does."
)
_CHART: Any = {"displayModeBar": False, "scrollZoom": False, "doubleClick": False}


def findings_view(results: Results, *, is_example: bool = False) -> list[Component]:
    # A row's Replay button has this as its id, and its cross in the chart as its data.
    row_ids = [{"run": results.run, "row": row} for row in range(len(results.findings))]
    figures = {"distribution": distribution_figure(results.findings, results.parameter, row_ids)}
    if results.parameter:
        figures["sweep"] = sweep_figure(results.findings, results.parameter)
    # Each algorithm has a row in one chart, and a line of the legend in the other.
    count = len({finding.title for finding in results.findings})
    styles = {"distribution": {"minHeight": 90 + 90 * count}, "sweep": {"minHeight": 340 + 22 * count}}
    graphs = [
        dcc.Graph(id=f"{name}-chart", figure=figure, config=_CHART, responsive=True, className=name, style=styles[name])
        for name, figure in figures.items()
    ]
    return [_heading(results, is_example), _table(results, row_ids), html.Div(graphs, className="charts card")]


def _heading(results: Results, is_example: bool) -> Component:
    """What the results are of. The form may have changed since."""
    experiment = results.experiment
    document = experiment.document
    values: dict[str, str] = {}
    if isinstance(script := document.source, Script):
        parameters = find_parameters(Source(script.text)).values()
        values = {each.name: each.default for each in parameters if each.is_setting} | dict(script.parameters)
    if experiment.parameter:
        values[experiment.parameter] = ", ".join(experiment.values)
    settings = [f"{name} = {value}" for name, value in values.items()]
    settings += [f"Orders {experiment.trials:,}", f"Seed {document.seed}"]
    if not results.is_complete:
        settings.append("not finished")
    origin = "An example. Press Run for your own." if is_example else "From an earlier run"
    lines = [html.H2(document.heading[0]), note(" · ".join(settings)), html.P(origin, className="if-earlier")]
    if is_example:
        lines.append(html.P(_INTRODUCTION, className="introduction"))
    return html.Div(lines, className="card findings-heading", **data(part="subject"))


def _table(results: Results, row_ids: list[dict[str, int]]) -> Component:
    swept = [html.Th(results.parameter, scope="col")] if results.parameter else []
    head = html.Thead(html.Tr([*swept, *(html.Th(name, scope="col", className=_class_of(name)) for name in _COLUMNS)]))
    body = html.Tbody([_row(finding, id) for finding, id in zip(results.findings, row_ids, strict=True)])
    table = html.Table([head, body], className="data")
    exactness = html.Span("A row that says “all” is exact. ", className="lesser")
    warnings = [html.P(warning) for warning in caveats(results.findings)]
    return html.Div(
        [
            html.Div(table, className="sideways", tabIndex=0, role="group", **aria(label="Findings")),
            html.Div(warnings, className="warnings", role="status", **data(part="warnings")),
            *map(note, memory_verdicts(results.findings)),
            html.P([exactness, "A sample’s mean comes with its 95 % confidence interval."], className="note"),
        ],
        className="card results",
    )


def _row(finding: Finding, id: dict[str, int]) -> Component:
    report, mean = lab_report(finding), finding.mean
    average, ratio = mean_with_interval(mean), mean_ratio_text(finding.opt, mean)
    orders = f"{finding.orders:,}"
    if finding.exact:
        orders = f"all {orders}"
        average, ratio = _with_decimal(average, report["mean_alg"]), _with_decimal(ratio, report["ratio"])
    elif finding.tally.is_unrepresentative:
        orders, average, ratio = "unfinished", "–", "–"
    swept = [html.Td(finding.value)] if finding.value else []
    kept = f"keeps {report['worst_alg']}"
    name = f"Replay the worst order of {finding.title}, which {kept}"
    replay = html.Div([html.Span(kept), action_button("Replay", id, "small", **aria(label=name))], className="worst")
    contents: list[Any] = [finding.title, f"{finding.n:,}", show(finding.opt), orders, average, ratio, replay]
    cells = [html.Td(content, className=_class_of(name)) for name, content in zip(_COLUMNS, contents, strict=True)]
    return html.Tr([*swept, *cells])


def _class_of(column: str) -> str | None:
    """A narrow screen leaves out the lesser columns."""
    return "lesser" if column in ("n", "OPT", "Orders") else None


def _with_decimal(exact: str, number: float) -> str:
    return f"{exact} ({number:.3f})" if "/" in exact else exact
