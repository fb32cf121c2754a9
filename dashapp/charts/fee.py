"""The lab's chart for a sweep over the fee. It has net and not the ratio, since a built-in's net is a straight line."""

from collections.abc import Sequence
from html import escape
from typing import Any

from aois_core.analysis.estimate_text import mean_with_interval
from aois_core.documents.break_even import break_evens
from aois_core.documents.lab_jobs import FEE
from aois_core.experiments.finding import Finding
from aois_core.numbers.exact import to_float
from dashapp.charts.lab import LEGEND, REFERENCE_COLOUR, series_style
from dashapp.charts.style import AXIS, chart_layout


def fee_figure(findings: Sequence[Finding]) -> dict[str, Any]:
    by_algorithm: dict[str, list[Finding]] = {}
    for finding in sorted(findings, key=lambda each: each.fee or 0):
        if not finding.tally.is_unrepresentative:
            by_algorithm.setdefault(finding.title, []).append(finding)
    data = []
    for number, (title, own) in enumerate(by_algorithm.items()):
        means, style = [each.mean for each in own], series_style(number)
        arms = {
            "array": [to_float(mean.high - mean.value) for mean in means],
            "arrayminus": [to_float(mean.value - mean.low) for mean in means],
        }
        line = {
            "name": escape(title, quote=False),
            "x": [to_float(each.fee or 0) for each in own],
            "y": [to_float(mean.value) for mean in means],
            "hovertext": list(map(mean_with_interval, means)),
            "error_y": arms | {"color": style["line"]["color"]},
        }
        data.append(style | line)
    layout: dict[str, Any] = chart_layout("Mean net, by fee") | LEGEND
    layout |= {"xaxis": AXIS | {"title": {"text": "fee"}}, "yaxis": AXIS}
    fees = [each.fee or 0 for each in findings]
    crossings = [each.fee for each in break_evens(findings, FEE) if each.fee and min(fees) <= each.fee <= max(fees)]
    upright = {"type": "line", "yref": "paper", "y0": 0, "y1": 1, "line": {"color": REFERENCE_COLOUR, "dash": "dot"}}
    layout["shapes"] = [upright | {"x0": to_float(fee), "x1": to_float(fee)} for fee in crossings]
    if len(crossings) == 1:
        words = {"text": "never revoking wins →", "showarrow": False, "xanchor": "left", "yanchor": "top"}
        layout["annotations"].append(words | {"x": to_float(crossings[0]), "yref": "paper", "y": 1})
    return {"data": data, "layout": layout}
