"""The legend under the lanes. It has only what the slide can show."""

from collections.abc import Iterator

from dashapp.pictures.bars import bar_box
from dashapp.pictures.charges import pip
from dashapp.pictures.prose import ems
from dashapp.pictures.shapes import Band, Box, Line, Shape, Text
from dashapp.pictures.slide import Slide

LEGEND_HEIGHT = 22

_SIZE = 12


def entries(slide: Slide) -> dict[str, str]:
    if not slide.look.get("playback", True):
        return {}
    decides, charges = slide.shows("algorithm"), slide.shows("charges") or slide.shows("tallies")
    listed = [
        *((fate, fate, decides) for fate in ("held", "rejected", "revoked")),
        ("upcoming", "to come", slide.look.get("future")),
        ("conflict", "conflict", decides),
        ("direct", "direct charge", charges),
        ("transfer", "transfer", charges and slide.says("transfer")),
        ("room", "room for a charge", slide.shows("tallies") and decides),
        ("nesting", "nesting level", slide.shows("nesting")),
    ]
    return {kind: words for kind, words, is_shown in listed if is_shown}


def legend(slide: Slide, left: float, top: float) -> Iterator[Shape]:
    x, y = left, top + LEGEND_HEIGHT / 2
    for kind, words in entries(slide).items():
        yield from _swatch(kind, x, y)
        yield Text(x + 25, y + 4, words, _SIZE, "muted")
        x += 33 + _SIZE * ems(words)


def _swatch(kind: str, x: float, y: float) -> Iterator[Shape]:
    if kind in ("direct", "transfer"):
        yield Line(((x, y), (x + 14, y)), kind, 1.8, "dashed" if kind == "transfer" else "")
    if kind in ("direct", "transfer", "room"):
        yield pip(kind, x + 15, y)
    elif kind == "nesting":
        yield Box(x, y, 20, 5, "nesting", opacity=0.5)
        yield Box(x + 6, y - 5, 8, 5, "nesting", opacity=0.5)
    else:
        look, outline = ("open", "conflict") if kind == "conflict" else (kind, "")
        yield bar_box(x, x + 20, Band(y - 5, 10), look, outline)
