"""The charts of a class's marks."""

from collections import Counter
from collections.abc import Sequence
from itertools import count
from textwrap import wrap
from typing import Any

from aois_core.numbers.exact import Exact
from aois_core.teaching.homework.verdict import MISCONCEPTIONS
from dashapp.charts.style import AXIS, chart_layout

_SCORES, _MISTAKES = "#3b82e6", "#e0455a"
_MOST_BARS = 20
_LABEL_CHARACTERS = 28


def scores_figure(totals: Sequence[Exact], possible: Exact) -> dict[str, Any]:
    """A bar counts the totals from its own number up to the next bar's."""
    widths = (digit * 10**power for power in count() for digit in (1, 2, 5))
    width = next(width for width in widths if possible <= width * _MOST_BARS)
    counts = Counter(total // width * width for total in totals)
    starts = list(range(0, int(possible) + 1, width))
    bars = {
        "type": "bar",
        "x": starts,
        "y": [counts[start] for start in starts],
        "hovertext": [f"{start} to under {start + width}" if start < possible else str(start) for start in starts],
        "hovertemplate": "%{hovertext} points: %{y}<extra></extra>",
        "marker": {"color": _SCORES},
    }
    axes = {
        "xaxis": AXIS | {"title": {"text": "points, rounded down"}, "dtick": width * (1 + (len(starts) > 12))},
        "yaxis": _whole_axis(max(counts.values(), default=0)),
    }
    return {"data": [bars], "layout": chart_layout("Scores of the fully marked") | axes}


def misconceptions_figure(students: Counter[str]) -> dict[str, Any]:
    """`students` counts, for each misconception, those who showed it."""
    ranked = [(MISCONCEPTIONS[name], number) for name, number in students.most_common() if name in MISCONCEPTIONS][:6]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": [number for _, number in ranked],
        "y": ["<br>".join(wrap(title, _LABEL_CHARACTERS)) for title, _ in ranked],
        "hovertemplate": "%{y}: %{x}<extra></extra>",
        "marker": {"color": _MISTAKES},
    }
    axes = {
        "xaxis": _whole_axis(ranked[0][1] if ranked else 0) | {"visible": bool(ranked)},
        "yaxis": AXIS | {"range": [max(len(ranked), 3) - 0.5, -0.5], "ticklabelstandoff": 6, "visible": bool(ranked)},
    }
    title = "Commonest misconceptions" if ranked else "No known misconception was seen"
    return {"data": [bars], "layout": chart_layout(title) | axes}


def _whole_axis(most: int) -> dict[str, Any]:
    return AXIS | {"title": {"text": "students"}, "rangemode": "tozero"} | ({"dtick": 1} if most <= 6 else {})
