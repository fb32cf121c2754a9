"""The lab page, and its table of findings."""

from typing import Any

from aois_core import limits
from aois_core.algorithms import ALGORITHMS
from aois_core.analysis.estimate_text import mean_ratio_text, mean_with_interval
from aois_core.documents.lab_jobs import Finding, caveats, memory_verdicts
from aois_core.documents.lab_report import lab_report
from aois_core.numbers.exact import show
from dashapp.layout.examples import gallery_documents, gallery_titles
from dashapp.layout.frame import frame, navigation
from dashapp.layout.markup import Node, div, element, span
from dashapp.layout.widgets import button, card, field, note, problem, select
from dashapp.operations.lab import Results

_COLUMNS = ("Algorithm", "n", "OPT", "Orders", "Mean ALG", "OPT / mean", "Worst order")


def layout() -> Node:
    sources = gallery_titles()
    controls = card(
        "controls",
        "Random-order lab",
        select("Instance", "source", sources | {"own": "The one in the walkthrough"}),
        note(part="about"),
        div("options", part="parameters"),
        element("fieldset", "", element("legend", "", "Algorithms"), div("checks", part="algorithms")),
        div(
            "options",
            field("Orders", "trials", type="number", min="1", max=str(limits.LAB_TRIALS)),
            field("Seed", "seed", type="number", min="0", max=str(limits.LARGEST_SEED)),
            select("Sweep", "sweep", {}),
            field("over", "values", placeholder="2, 4, 8, 16"),
        ),
        div(
            "panel-bar",
            button("Run", "run", "primary", "play"),
            button("Cancel", "cancel"),
            button("Download CSV", "csv", "", "save"),
        ),
        element("progress", part="progress", max=1, value=0, aria_label="Progress"),
        note(part="status", role="status"),
        problem("problem"),
    )
    waiting = div(
        "card invitation",
        element("strong", "", "The adversary picks the intervals, but not their order."),
        span(
            "",
            "Choose algorithms and press Run. Up to 8 intervals, the result is exact, unless a rule of your own has "
            "too much chance in it.",
        ),
    )
    return frame(
        "lab",
        navigation("lab"),
        [],
        {},
        element("main", "laboratory", controls, div("findings", waiting, id="findings")),
    )


def boot() -> dict[str, Any]:
    return {
        "gallery": gallery_documents(),
        "algorithms": {name: algorithm.title for name, algorithm in ALGORITHMS.items()},
    }


def findings_table(results: Results) -> Node:
    names = [results.parameter] * bool(results.parameter) + list(_COLUMNS)
    head = element("tr", "", *(element("th", "", name, scope="col") for name in names))
    rows = (_row(finding, batch) for finding, batch in zip(results.findings, results.worst_batches, strict=True))
    table = element("table", "data", element("thead", "", head), element("tbody", "", *rows))
    footnote = note("A row that says “all” is exact. A sample’s mean comes with its 95 % confidence interval.")
    warnings = (element("p", "", warning) for warning in caveats(results.findings))
    return div(
        "card results",
        div("sideways", table, tabIndex=0, role="group", aria_label="Findings"),
        div("warnings", *warnings, part="warnings", role="status"),
        *map(note, memory_verdicts(results.findings)),
        footnote,
    )


def _row(finding: Finding, batch: int) -> Node:
    report, mean = lab_report(finding), finding.mean
    average, ratio = mean_with_interval(mean), mean_ratio_text(finding.opt, mean)
    orders = f"{report['orders']:,}"
    if finding.exact:
        orders = f"all {orders}"
        average, ratio = _with_decimal(average, report["mean_alg"]), _with_decimal(ratio, report["ratio"])
    elif finding.tally.is_lopsided:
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
    replay = button(f"Replay (ALG {report['worst_alg']})", "replay", "small", data_batch=batch)
    return element("tr", "", *(element("td", "", cell) for cell in cells), element("td", "", replay))


def _with_decimal(exact: str, number: float) -> str:
    return f"{exact} ({number:.3f})" if "/" in exact else exact
