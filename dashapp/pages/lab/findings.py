"""The lab's findings, as a table and as charts."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.analysis.estimate_text import mean_ratio_text, mean_with_interval
from aois_core.documents.break_even import break_even_sentences
from aois_core.documents.lab_jobs import caveats, remarks_on, sweeps_fee
from aois_core.documents.lab_report import lab_report
from aois_core.experiments.finding import Finding
from aois_core.numbers.exact import show, to_float
from aois_core.scripting.adversary import Script, adversary_script
from aois_core.scripting.parameters import find_parameters
from aois_core.scripting.source import Source
from dashapp.charts.fee import fee_figure
from dashapp.charts.lab import distribution_figure, sweep_figure, with_known_bounds
from dashapp.components.attributes import aria, data
from dashapp.components.forms import action_button
from dashapp.components.widgets import note
from dashapp.pages.lab.experiment import Results

_COLUMNS = ("Algorithm", "n", "OPT", "Orders", "Mean {}", "OPT / mean", "Worst order")
_CHART: Any = {"displayModeBar": False, "scrollZoom": False, "doubleClick": False}


def findings_view(results: Results, introduction: str = "") -> list[Component]:
    """Only a preset's results have an introduction."""
    # A row's Replay button has this as its id, and its cross in the chart as its data.
    row_ids = [{"run": results.run, "row": row} for row in range(len(results.findings))]
    figures = {"distribution": distribution_figure(results.findings, results.parameter, row_ids)}
    if sweeps_fee(results.experiment.document, results.parameter):
        figures = {"sweep": fee_figure(results.findings), **figures}
    elif _is_theorem2_by_k(results):
        figures = {"sweep": with_known_bounds(sweep_figure(results.findings, results.parameter)), **figures}
    elif results.parameter:
        figures["sweep"] = sweep_figure(results.findings, results.parameter)
    # Each algorithm has a row in one chart, and a line of the legend in the other.
    count = len({finding.title for finding in results.findings})
    styles = {"distribution": {"minHeight": 90 + 90 * count}, "sweep": {"minHeight": 340 + 22 * count}}
    graphs = [
        dcc.Graph(id=f"{name}-chart", figure=figure, config=_CHART, responsive=True, className=name, style=styles[name])
        for name, figure in figures.items()
    ]
    table, charts = _table(results, row_ids), html.Div(graphs, className="charts card")
    is_about_the_chart = next(iter(figures)) == "sweep"
    return [_heading(results, introduction), *((charts, table) if is_about_the_chart else (table, charts))]


def _is_theorem2_by_k(results: Results) -> bool:
    """Whether the known bounds on Algorithm 1 are about these results."""
    document = results.experiment.document
    is_theorem2 = isinstance(document.source, Script) and document.source.text == adversary_script("theorem2")
    is_plain = not document.fee and document.weights != "length"
    return is_theorem2 and is_plain and results.parameter == "k" and DEFAULT_ALGORITHM in results.experiment.algorithms


def _heading(results: Results, introduction: str) -> Component:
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
    if document.fee is not None and not sweeps_fee(document, experiment.parameter):
        settings.append(f"Fee {document.fee}")
    settings += [f"Orders {experiment.trials:,}", f"Seed {document.seed}"]
    if not results.is_complete:
        settings.append("not finished")
    origin = "An example. Press Run for your own." if introduction else "From an earlier run"
    lines = [html.H2(document.heading[0]), note(" · ".join(settings)), html.P(origin, className="if-earlier")]
    if introduction:
        lines.append(html.P(introduction, className="introduction"))
    lines += [
        html.P(html.Strong(each), className="introduction")
        for each in break_even_sentences(results.findings, experiment.parameter)
    ]
    return html.Div(lines, className="card findings-heading", **data(part="subject"))


def _table(results: Results, row_ids: list[dict[str, int]]) -> Component:
    swept = [html.Th(results.parameter, scope="col")] if results.parameter else []
    names = [name.format(results.findings[0].measure) for name in _COLUMNS]
    head = html.Thead(html.Tr([*swept, *(html.Th(name, scope="col", className=_class_of(name)) for name in names)]))
    body = html.Tbody([_row(finding, id) for finding, id in zip(results.findings, row_ids, strict=True)])
    table = html.Table([head, body], className="data")
    exactness = html.Span("A row that says “all” is exact. ", className="lesser")
    warnings = [html.P(warning) for warning in caveats(results.findings)]
    return html.Div(
        [
            html.Div(table, className="sideways", tabIndex=0, role="group", **aria(label="Findings")),
            html.Div(warnings, className="warnings", role="status", **data(part="warnings")),
            *map(note, remarks_on(results.findings)),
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
        average, ratio = _with_decimal(average, to_float(mean.value)), _with_decimal(ratio, report["ratio"])
    elif finding.tally.is_unrepresentative:
        orders, average, ratio = "unfinished", "–", "–"
    swept = [html.Td(finding.value)] if finding.value else []
    kept = f"keeps {report['worst_alg']}" if finding.fee is None else f"nets {report['worst_net']}"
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
