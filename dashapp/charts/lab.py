"""The lab's charts. An algorithm is told apart by its colour, and also by its name or its marker and dash."""

from collections.abc import Sequence
from html import escape
from itertools import pairwise
from typing import Any, NamedTuple

from aois_core.analysis.estimate_text import mean_ratio_text, mean_with_interval
from aois_core.analysis.figures import ratio_of
from aois_core.experiments.finding import Finding
from aois_core.numbers.exact import Exact, show, to_exact, to_float
from dashapp.charts.style import AXIS, chart_layout

# These can be read in both the light and the dark theme.
_COLOURS = ("#3b82e6", "#d9822b", "#8f6fe0", "#1f9fb0", "#c9539c", "#8a9a2b", "#8b95a7")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "x", "star")
_DASHES = ("solid", "dash", "dot", "dashdot")
_WORST = "#e0455a"
REFERENCE_COLOUR = "#8b95a7"
LEGEND = {"showlegend": True, "legend": {"orientation": "h", "y": -0.2, "itemclick": False, "itemdoubleclick": False}}
# Algorithm 1's ratio in random order is at most this (Borodin and Karavasilis, arXiv:2407.20941).
_RANDOM_ORDER_BOUND = 2.5
_MOST_BARS = 60
# A bar narrower than this share of its value would be lost to rounding.
_FLOAT_RESOLUTION = 1e-14


def distribution_figure(findings: Sequence[Finding], parameter: str, ids: Sequence[object]) -> dict[str, Any]:
    """A row for each algorithm, at the last value of a sweep. A click on a worst order gives its finding's id."""
    last, measure = findings[-1].value, findings[-1].measure
    verb = "keeps" if findings[-1].fee is None else "nets"
    rows = [pair for pair in zip(findings, ids, strict=True) if pair[0].value == last]
    values = sorted({to_float(alg) for finding, _ in rows for alg in finding.tally.counts})
    means = [finding.mean for finding, _ in rows]
    shown = [values[0], values[-1]]
    for (finding, _), mean in zip(rows, means, strict=True):
        if not finding.tally.is_unrepresentative:
            shown += [to_float(mean.low), to_float(mean.high)]
    reach = max(shown) - min(shown)
    closest = min((b - a for a, b in pairwise(values)), default=1)
    width = max(closest, reach / _MOST_BARS, max(-values[0], values[-1]) * _FLOAT_RESOLUTION)
    spots = _spots(values, width)
    bars_by_row = [_bars(finding, spots) for finding, _ in rows]
    # The rows share one vertical scale, so that their bars can be compared.
    top = max(bar.share for bars in bars_by_row for bar in bars)
    data: list[dict[str, Any]] = []
    layout = chart_layout(f"{measure} over the orders{f', at {parameter} = {last}' if last else ''}")
    for row, (finding, id) in enumerate(rows):
        axis, colour = f"y{row + 1 if row else ''}", _COLOURS[row % len(_COLOURS)]
        bars, mean = bars_by_row[row], means[row]
        middle = to_float(mean.value)
        arms = {"array": [to_float(mean.high - mean.value)], "arrayminus": [to_float(mean.value - mean.low)]}
        worst = to_float(min(finding.tally.counts))
        point = {"type": "scatter", "mode": "markers", "yaxis": axis, "cliponaxis": False}
        data += [
            {
                "type": "bar",
                "x": [bar.spot for bar in bars],
                "y": [bar.share for bar in bars],
                "hovertext": [bar.values for bar in bars],
                "yaxis": axis,
                "width": 0.8 * width,
            }
            | {
                "marker": {"color": colour},
                "hovertemplate": verb + " %{hovertext} in %{y:.2%} of the orders<extra></extra>",
            },
            point
            | {"x": [middle], "y": [1.14 * top], "visible": not finding.tally.is_unrepresentative}
            | {"marker": {"symbol": "diamond", "size": 10, "color": colour}}
            | {"error_x": arms | {"color": colour, "visible": bool(mean.samples)}}
            | {"hovertext": [f"mean {mean_with_interval(mean)}"], "hoverinfo": "text"},
            point
            | {"x": [worst], "y": [0.25 * top], "customdata": [id], "name": "worst"}
            | {"marker": {"symbol": "x", "size": 13, "color": _WORST, "line": {"color": "#fff", "width": 1}}}
            | {"hovertemplate": "the worst order " + verb + " %{x}: click to replay<extra></extra>"},
        ]
        domain = [1 - (row + 1) / len(rows), 1 - (row + 0.24) / len(rows)]
        layout[f"yaxis{axis[1:]}"] = AXIS | {
            "domain": domain,
            "range": [0, 1.25 * top],
            "tickformat": ".0%",
            "nticks": 3,
        }
        label = {
            "text": f"<b>{escape(finding.title, quote=False)}</b>",
            "showarrow": False,
            "xanchor": "left",
            "yanchor": "bottom",
        }
        layout["annotations"].append(label | {"xref": "paper", "yref": "paper", "x": 0, "y": domain[1]})
    ticks = {"dtick": 1} if reach < 8 and width == 1 else {}
    layout["xaxis"] = (
        AXIS | ticks | {"title": {"text": f"{measure}  (◆ mean, ✖ worst order: click it to replay)"}, "anchor": axis}
    )
    layout["xaxis"]["range"] = [min(shown) - max(width, reach / 30), max(shown) + max(width, reach / 30)]
    return {"data": data, "layout": layout}


def sweep_figure(findings: Sequence[Finding], parameter: str) -> dict[str, Any]:
    by_algorithm: dict[str, list[_Point]] = {}
    for finding in findings:
        by_algorithm.setdefault(finding.title, []).append(_point(finding))
    every = [point for points in by_algorithm.values() for point in points]
    # A confidence interval with no upper bound is drawn running off the top of the chart.
    top = 1.25 * max(point.high or point.ratio or 1 for point in every)
    is_open = any(point.ratio and not point.high for point in every)
    data = []
    for number, (title, points) in enumerate(by_algorithm.items()):
        colour = _COLOURS[number % len(_COLOURS)]
        data.append(
            series_style(number)
            | {
                "name": escape(title, quote=False),
                "x": [escape(point.value, quote=False) for point in points],
                "y": [point.ratio for point in points],
                "hovertext": [point.text for point in points],
                "error_y": {
                    "array": [point.ratio and (point.high or 2 * top) - point.ratio for point in points],
                    "arrayminus": [point.ratio and point.ratio - (point.low or 0) for point in points],
                    "color": colour,
                },
            }
        )
    layout = chart_layout(f"OPT / mean {findings[0].measure}, by {parameter}") | {
        **LEGEND,
        "xaxis": AXIS | {"type": "category", "title": {"text": escape(parameter, quote=False)}},
        "yaxis": AXIS | ({"range": [0, top]} if is_open else {}),
    }
    return {"data": data, "layout": layout}


def series_style(number: int) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "hoverinfo": "text+name",
        "line": {"color": _COLOURS[number % len(_COLOURS)], "dash": _DASHES[number % len(_DASHES)]},
        "marker": {"symbol": _SYMBOLS[number % len(_SYMBOLS)], "size": 9},
    }


def with_known_bounds(figure: dict[str, Any]) -> dict[str, Any]:
    """A sweep over k, with the two bounds on Algorithm 1. The scale is logarithmic, or 2k would flatten the rest."""
    ks = figure["data"][0]["x"]
    bounds = {
        "Algorithm 1 in the adversary’s order: 2k": ([2 * to_float(to_exact(k)) for k in ks], "longdash"),
        "Algorithm 1 in random order: at most 2.5": ([_RANDOM_ORDER_BOUND] * len(ks), "dot"),
    }
    lines = [
        {"type": "scatter", "mode": "lines", "name": name, "x": ks, "y": values, "hoverinfo": "y"}
        | {"line": {"color": REFERENCE_COLOUR, "dash": dash}}
        for name, (values, dash) in bounds.items()
    ]
    scale = AXIS | {"type": "log", "tickvals": [1, 1.5, 2.5, 4, 6, 10, 20, 50, 100, 200]}
    return {"data": [*figure["data"], *lines], "layout": figure["layout"] | {"yaxis": scale}}


class _Point(NamedTuple):
    """A ratio within its confidence interval. None stands for an infinite or unknown value."""

    value: str
    ratio: float | None
    low: float | None
    high: float | None
    text: str


def _point(finding: Finding) -> _Point:
    if finding.tally.is_unrepresentative:
        return _Point(finding.value, None, None, None, "")
    mean = finding.mean
    # If ALG was 0 in every run, the ratio is infinite, so the point is drawn at the ratio's lower bound.
    ratios = (ratio_of(finding.opt, alg) for alg in (mean.value if mean.value > 0 else mean.high, mean.high, mean.low))
    ratio, low, high = (None if each is None else to_float(each) for each in ratios)
    text = mean_ratio_text(finding.opt, mean) + ", with no upper bound" * (high is None and ratio is not None)
    return _Point(finding.value, ratio, low, high, text)


class _Bar(NamedTuple):
    spot: float
    share: float
    values: str


def _spots(ascending: Sequence[float], width: float) -> dict[float, float]:
    """Where each value is drawn. Values less than a bar's width above a spot share it, so no bar hides another."""
    spots, spot = {}, ascending[0]
    for value in ascending:
        if value - spot >= width:
            spot = value
        spots[value] = spot
    return spots


def _bars(finding: Finding, spots: dict[float, float]) -> list[_Bar]:
    counts = finding.tally.counts
    by_spot: dict[float, list[Exact]] = {}
    for alg in counts:
        by_spot.setdefault(spots[to_float(alg)], []).append(alg)
    size, bars = sum(counts.values()), []
    for spot, algs in sorted(by_spot.items()):
        values = f"{show(min(algs))} to {show(max(algs))}" if len(algs) > 1 else show(algs[0])
        bars.append(_Bar(spot, float(sum(counts[alg] for alg in algs) / size), values))
    return bars
