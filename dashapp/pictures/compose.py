"""A whole still picture: the figures, the lanes and the step's sentence. All steps have the same size."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from textwrap import shorten, wrap

from aois_core.scene.build import Scene
from dashapp.pictures.arrivals import FOOT, TALLEST_ROW, Arrivals, needed_rows
from dashapp.pictures.charges import arrows
from dashapp.pictures.frame import Frame
from dashapp.pictures.lanes import Lanes
from dashapp.pictures.overview import OVERVIEW_HEIGHT, overview
from dashapp.pictures.shapes import Band, Box, Line, Picture, Shape, Text
from dashapp.pictures.view import ShotView, View, question_view, result_view, step_view

WIDTH = 960

_MARGIN = 12
_HEADING_HEIGHT, _TALLEST_ARRIVALS = 88, 300
_FIGURES = {"alg": "ALG", "opt": "OPT so far", "ratio": "OPT / ALG", "k": "lengths k", "depth": "depth d"}
_FIGURES_AT_A_FEE = {
    "alg": "ALG",
    "net": "net, at the fee {fee:.7}",
    "opt": "OPT so far",
    "ratio": "OPT / net",
    "depth": "depth d",
}
_SENTENCE_LINES, _SENTENCE_CHARACTERS = 3, 108
_Lane = tuple[str, str, str, int, Callable[[Band], Iterator[Shape]]]


def step_picture(scene: Scene, step: int, title: str) -> Picture:
    """A step that will be seen alone. The last one then stands for the result, so it shows the whole run."""
    view = step_view(scene, step) if step < scene["count"] else result_view(scene)
    return _picture(Frame(scene, step), view, title, _arrivals_height(scene))


def animation(scene: Scene, title: str) -> list[Picture]:
    """Every step from 0, as the page shows it while it follows the run."""
    views = [step_view(scene, step) for step in range(scene["count"] + 1)]
    height = _arrivals_height(scene)
    if rows := [len(needed_rows(view)) for view in views if isinstance(view, ShotView)]:
        height = min(height, 14 + TALLEST_ROW * max(rows) + OVERVIEW_HEIGHT + FOOT)
    return [_picture(Frame(scene, step), view, title, height) for step, view in enumerate(views)]


def question_picture(scene: Scene) -> Picture:
    """The intervals alone, to work on with a pencil."""
    frame, view = Frame(scene, 0), question_view(scene)
    lane = ("Arrivals", "", "ink", _arrivals_height(scene), Arrivals(frame, view, plain=True).draw)
    shapes, bottom = _stacked(frame, view, [lane], 4)
    return Picture(WIDTH, int(bottom), shapes, f"{scene['count']} intervals on a line")


def _picture(frame: Frame, view: View, title: str, arrivals_height: int) -> Picture:
    scene, step = frame.scene, frame.step
    strip = OVERVIEW_HEIGHT * view.follows
    shapes, bottom = _stacked(frame, view, _lanes(frame, view, arrivals_height - strip), _HEADING_HEIGHT + strip)
    if isinstance(view, ShotView):
        shapes += [
            Text(_MARGIN + 10, _HEADING_HEIGHT + 15, "whole line", 11, "muted"),
            *overview(frame, view, _HEADING_HEIGHT),
        ]
    sentences = " ".join(frame.sentences())
    lines = wrap(sentences, _SENTENCE_CHARACTERS, max_lines=_SENTENCE_LINES, placeholder=" …")
    shapes += [Text(_MARGIN + 10, bottom + 22 + 20 * row, line, 15) for row, line in enumerate(lines)]
    height = int(bottom) + 20 * _SENTENCE_LINES + 16
    description = f"{title}, step {step} of {scene['count']}. {sentences}"
    return Picture(
        WIDTH, height, [Box(0, 0, WIDTH, height, "surface"), *_heading(scene, step, title), *shapes], description
    )


def _arrivals_height(scene: Scene) -> int:
    """With the overview, if the run has one."""
    rows: int = max(2, max(scene["intervals"]["row"], default=0) + 1)
    extra = 0 if scene["concealed"] else FOOT + OVERVIEW_HEIGHT * bool(scene["axis"]["shots"])
    return min(_TALLEST_ARRIVALS, 14 + 30 * rows + extra)


def _lanes(frame: Frame, view: View, arrivals_height: int) -> list[_Lane]:
    scene, lanes = frame.scene, Lanes(frame, view)
    result: list[_Lane] = [
        ("Arrivals", "", "ink", arrivals_height, Arrivals(frame, view).draw),
        ("OPT", "in hindsight", "opt", 48 if scene["weighted"] else 40, lanes.optimum),
    ]
    if scene["charging"]:
        result.append(("", "", "", 44, lambda band: chain(_legend(band), arrows(frame, view, band))))
    if scene["memory"]:
        result.append(("", "", "", 20 + 16 * len(scene["memory"]["rows"]), lanes.memory))
    result.append(("ALG", scene["algorithm"]["title"], "alg", 40, lanes.held))
    if scene["compared"]:
        result.append(("Compared", scene["compared"]["title"], "alg", 40, partial(lanes.held, compared=True)))
    return [*result, ("Nesting", "", "ink", 56, lanes.nesting)]


def _stacked(frame: Frame, view: View, listed: list[_Lane], top: float) -> tuple[list[Shape], float]:
    behind: list[Shape] = []
    before: list[Shape] = []
    y = top
    for title, note, colour, height, draw in listed:
        if title:
            behind.append(Box(_MARGIN, y, WIDTH - 2 * _MARGIN, height, "sunken", radius=8))
            before.append(Text(_MARGIN + 10, y + 18, title, 14, colour, bold=True))
        if note:
            before.append(Text(_MARGIN + 10, y + 33, note if len(note) <= 17 else note[:16] + "…", 11, "muted"))
        before += draw(Band(y, height))
        y += height + 4
    scale = Text(_MARGIN + 10, y + 12, "evenly spaced" if view.even else "to scale", 11, "muted")
    return [*behind, *Lanes(frame, view).ruler(top, y + 12), scale, *before], y + 20


def _legend(band: Band) -> Iterator[Shape]:
    for row, kind in enumerate(("direct", "transfer")):
        y = band.top + 14 + 15 * row
        yield Line(((22, y), (42, y)), kind, 1.8, "dashed" if row else "")
        yield Text(48, y + 4, kind, 11, "muted")


def _heading(scene: Scene, step: int, title: str) -> Iterator[Shape]:
    yield Text(_MARGIN + 10, 26, shorten(title, 84, placeholder=" …") or title[:84], 17, bold=True)
    yield Text(WIDTH - _MARGIN - 10, 26, f"step {step} of {scene['count']}", 14, "muted", "end")
    labels = _FIGURES if scene["fee"] is None else _FIGURES_AT_A_FEE
    figures = [(label.format(**scene), str(scene["steps"][key][step]), key) for key, label in labels.items()]
    if scene["chance"]:
        figures.append((f"final E[{scene['chance']['measure']}]", scene["chance"]["expected"], ""))
    elif (bound := scene["steps"]["bound"][step]) is not None:
        figures.append((f"bound {scene['guarantee']['formula']}", f"{bound:g}", ""))
    for place, (label, value, key) in enumerate(figures):
        x = _MARGIN + 10 + place * 156
        yield Text(x, 50, label, 12, "muted")
        colour = key if key in ("alg", "opt") else "ink"
        if not key and scene["chance"] and (interval := scene["chance"]["interval"]):
            yield Text(x, 67, value, 14, colour, bold=True)
            yield Text(x, 82, f"95 %: {interval}", 11, "muted")
            continue
        yield Text(
            x, 76, value if len(value) <= 18 else value[:17] + "…", 24 if len(value) < 10 else 14, colour, bold=True
        )
