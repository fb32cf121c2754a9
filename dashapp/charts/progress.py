"""The Plotly figure of ALG, OPT and the bound by step. The stylesheet colours it, so it follows the theme.

With a fee, net takes the place of ALG.
"""

from typing import Any

from aois_core.scene.build import Scene

_TALLEST = 1e300


def progress_figure(scene: Scene) -> dict[str, Any]:
    steps, count = scene["steps"], scene["count"]
    measure = "net" if "net" in steps else "alg"
    alg, opt = list(map(_height, steps[measure])), list(map(_height, steps["opt"]))
    # A randomized algorithm's bound holds for the average, not for one run, so it is not drawn.
    bound = [None if r is None or scene["chance"] else r * held for r, held in zip(steps["bound"], alg, strict=True)]
    other = [_line("compared", list(map(_height, scene["compared"][measure])), "dash", 2)] if scene["compared"] else []
    top = max(1, *opt, *(value or 0 for value in bound))
    bottom = min(0, *alg, *(other[0]["y"] if other else ()))
    axis = {"fixedrange": True, "zeroline": False, "tickfont": {"size": 11}, "ticklabelstandoff": 3}
    return {
        # The stylesheet colours the lines by their position in this list.
        "data": [_line("bound", bound, "dot", 2), _line("OPT", opt, "solid", 5), _line("ALG", alg, "solid", 2), *other],
        "layout": {
            "margin": {"l": 34, "r": 10, "t": 6, "b": 22},
            "showlegend": False,
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "xaxis": {**axis, "range": [-0.5, count + 0.5], "showgrid": False, **_whole_ticks(count, 8)},
            "yaxis": {**axis, "range": [bottom - 0.04 * top, 1.06 * top], **_whole_ticks(top, 4)},
        },
    }


def _line(name: str, values: list[float | None] | list[float], dash: str, width: int) -> dict[str, Any]:
    corners = [step for step, value in enumerate(values) if step == 0 or value != values[step - 1]]
    # Each step's value is drawn as a flat segment, centred on the step's tick.
    points: list[tuple[float, float | None]] = []
    for step, until in zip(corners, [*corners[1:], len(values)], strict=True):
        points += [(step - 0.5, values[step]), (until - 0.5, values[step])]
    x, y = zip(*points, strict=True)
    return {"type": "scatter", "mode": "lines", "name": name, "x": x, "y": y, "line": {"dash": dash, "width": width}}


def _whole_ticks(top: float, most: int) -> dict[str, int]:
    return {"dtick": 1} if top < most else {"nticks": most}


def _height(text: str) -> float:
    numerator, _, denominator = text.partition("/")
    try:
        return max(-_TALLEST, min(int(numerator) / int(denominator) if denominator else float(text), _TALLEST))
    except OverflowError:
        return -_TALLEST if text.startswith("-") else _TALLEST
