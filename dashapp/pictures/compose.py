"""A whole still picture: the figures, the lanes and the step's sentence. All steps have the same size."""

from collections.abc import Callable, Iterator
from functools import partial
from textwrap import shorten, wrap

from aois_core.scene.build import Scene
from dashapp.pictures.frame import Frame
from dashapp.pictures.lanes import Band, Lanes
from dashapp.pictures.shapes import Box, Line, Picture, Shape, Text

WIDTH = 960

_MARGIN = 12
_FIGURES = {"alg": "ALG", "opt": "OPT so far", "ratio": "OPT / ALG", "k": "lengths k", "depth": "depth d"}
_SENTENCE_LINES, _SENTENCE_CHARACTERS = 3, 108
_Lane = tuple[str, str, str, int, Callable[[Band], Iterator[Shape]]]


def step_picture(scene: Scene, step: int, title: str) -> Picture:
    frame = Frame(scene, step)
    lanes = Lanes(frame)
    shapes, bottom = _stacked(lanes, _lanes(scene, lanes), 88)
    sentences = " ".join(frame.sentences())
    lines = wrap(sentences, _SENTENCE_CHARACTERS, max_lines=_SENTENCE_LINES, placeholder=" …")
    shapes += [Text(_MARGIN + 10, bottom + 22 + 20 * row, line, 15) for row, line in enumerate(lines)]
    height = int(bottom) + 20 * _SENTENCE_LINES + 16
    description = f"{title}, step {step} of {scene['count']}. {sentences}"
    return Picture(
        WIDTH, height, [Box(0, 0, WIDTH, height, "surface"), *_heading(scene, step, title), *shapes], description
    )


def question_picture(scene: Scene) -> Picture:
    """The intervals alone, to work on with a pencil."""
    lanes = Lanes(Frame(scene, 0))
    shapes, bottom = _stacked(
        lanes, [("Arrivals", "", "ink", _arrivals_height(scene), partial(lanes.arrivals, plain=True))], 4
    )
    return Picture(WIDTH, int(bottom), shapes, f"{scene['count']} intervals on a line")


def _arrivals_height(scene: Scene) -> int:
    return int(min(300, 14 + 30 * max(2, max(scene["intervals"]["row"], default=0) + 1)))


def _lanes(scene: Scene, lanes: Lanes) -> list[_Lane]:
    result: list[_Lane] = [
        ("Arrivals", "", "ink", _arrivals_height(scene), lanes.arrivals),
        ("OPT", "in hindsight", "opt", 48 if scene["weighted"] else 40, lanes.optimum),
    ]
    if scene["charging"]:
        result.append(("", "", "", 44, lanes.charges))
    if scene["memory"]:
        result.append(("", "", "", 20 + 16 * len(scene["memory"]["rows"]), lanes.memory))
    result.append(("ALG", scene["algorithm"]["title"], "alg", 40, lanes.held))
    if scene["compared"]:
        result.append(("Compared", scene["compared"]["title"], "alg", 40, partial(lanes.held, compared=True)))
    return [*result, ("Nesting", "", "ink", 56, lanes.nesting)]


def _stacked(lanes: Lanes, listed: list[_Lane], top: float) -> tuple[list[Shape], float]:
    behind: list[Shape] = []
    before: list[Shape] = []
    y = top
    for title, note, colour, height, draw in listed:
        if title:
            behind.append(Box(_MARGIN, y, WIDTH - 2 * _MARGIN, height, "sunken", radius=8))
            before.append(Text(_MARGIN + 10, y + 18, title, 14, colour, bold=True))
        if note:
            before.append(Text(_MARGIN + 10, y + 33, note if len(note) <= 17 else note[:16] + "…", 11, "muted"))
        elif draw == lanes.charges:
            for row, kind in enumerate(("direct", "transfer")):
                line = y + 14 + 15 * row
                before += [
                    Line(((22, line), (42, line)), kind, 1.8, "dashed" if row else ""),
                    Text(48, line + 4, kind, 11, "muted"),
                ]
        before += draw(Band(y, height))
        y += height + 4
    scale = Text(_MARGIN + 10, y + 12, "evenly spaced" if lanes.is_even else "to scale", 11, "muted")
    return [*behind, *lanes.ruler(top, y + 12), scale, *before], y + 20


def _heading(scene: Scene, step: int, title: str) -> Iterator[Shape]:
    yield Text(_MARGIN + 10, 26, shorten(title, 84, placeholder=" …") or title[:84], 17, bold=True)
    yield Text(WIDTH - _MARGIN - 10, 26, f"step {step} of {scene['count']}", 14, "muted", "end")
    figures = [(label, str(scene["steps"][key][step]), key) for key, label in _FIGURES.items()]
    if scene["chance"]:
        figures.append(("final E[ALG]", scene["chance"]["expected"], ""))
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
