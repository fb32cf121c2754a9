"""The lab page, and its table of findings."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from aois_core import limits
from aois_core.algorithms import ALGORITHMS
from aois_core.analysis.estimate_text import mean_ratio_text, mean_with_interval
from aois_core.documents.lab_jobs import caveats, memory_verdicts
from aois_core.documents.lab_report import lab_report
from aois_core.experiments.finding import Finding
from aois_core.numbers.exact import show
from dashapp.components.attributes import aria, data
from dashapp.components.frame import frame, navigation
from dashapp.components.widgets import button, card, field, note, problem, select
from dashapp.pages.examples import gallery_documents, gallery_titles
from dashapp.pages.lab.operations import Results

_COLUMNS = ("Algorithm", "n", "OPT", "Orders", "Mean ALG", "OPT / mean", "Worst order")


def layout() -> html.Div:
    sources = gallery_titles()
    controls = card(
        "controls",
        "Random-order lab",
        [
            select("Instance", "source", sources | {"own": "The one in the walkthrough"}),
            note(**data(part="about")),
            html.Div(className="options", **data(part="parameters")),
            html.Fieldset([html.Legend("Algorithms"), html.Div(className="checks", **data(part="algorithms"))]),
            html.Div(
                [
                    field("Orders", "trials", type="number", min="1", max=str(limits.LAB_TRIALS)),
                    field("Seed", "seed", type="number", min="0", max=str(limits.LARGEST_SEED)),
                    select("Sweep", "sweep", {}),
                    field("over", "values", placeholder="2, 4, 8, 16"),
                ],
                className="options",
            ),
            html.Div(
                [
                    button("Run", "run", "primary", "play"),
                    button("Cancel", "cancel"),
                    button("Download CSV", "csv", "", "save"),
                ],
                className="panel-bar",
            ),
            html.Progress(max="1", value="0", **data(part="progress"), **aria(label="Progress")),
            note(role="status", **data(part="status")),
            problem("problem"),
        ],
    )
    waiting = html.Div(
        [
            html.Strong("The adversary picks the intervals, but not their order."),
            html.Span(
                "Choose algorithms and press Run. Up to 8 intervals, the result is exact, unless a rule of your own "
                "has too much chance in it."
            ),
        ],
        className="card invitation",
    )
    return frame(
        "lab",
        navigation("lab"),
        [],
        {},
        [
            html.Main(
                [controls, html.Div(waiting, className="findings", id="findings", disable_n_clicks=True)],
                className="laboratory",
            )
        ],
    )


def boot() -> dict[str, Any]:
    return {
        "gallery": gallery_documents(),
        "algorithms": {name: algorithm.title for name, algorithm in ALGORITHMS.items()},
    }


def findings_table(results: Results) -> Component:
    names = [results.parameter] * bool(results.parameter) + list(_COLUMNS)
    head = html.Tr([html.Th(name, scope="col") for name in names])
    rows = (_row(finding, batch) for finding, batch in zip(results.findings, results.worst_batches, strict=True))
    table = html.Table([html.Thead(head), html.Tbody([*rows])], className="data")
    footnote = note("A row that says “all” is exact. A sample’s mean comes with its 95 % confidence interval.")
    warnings = (html.P(warning) for warning in caveats(results.findings))
    return html.Div(
        [
            html.Div(table, className="sideways", tabIndex=0, role="group", **aria(label="Findings")),
            html.Div([*warnings], className="warnings", role="status", **data(part="warnings")),
            *map(note, memory_verdicts(results.findings)),
            footnote,
        ],
        className="card results",
    )


def _row(finding: Finding, batch: int) -> Component:
    report, mean = lab_report(finding), finding.mean
    average, ratio = mean_with_interval(mean), mean_ratio_text(finding.opt, mean)
    orders = f"{report['orders']:,}"
    if finding.exact:
        orders = f"all {orders}"
        average, ratio = _with_decimal(average, report["mean_alg"]), _with_decimal(ratio, report["ratio"])
    elif finding.tally.is_unrepresentative:
        orders, average, ratio = "unfinished", "–", "–"
    cells = [
        *[finding.value] * bool(finding.value),
        finding.title,
        f"{finding.n:,}",
        show(finding.opt),
        orders,
        average,
        ratio,
    ]
    replay = button(f"Replay (ALG {report['worst_alg']})", "replay", "small", **data(batch=str(batch)))
    return html.Tr([*(html.Td(cell) for cell in cells), html.Td(replay)])


def _with_decimal(exact: str, number: float) -> str:
    return f"{exact} ({number:.3f})" if "/" in exact else exact
