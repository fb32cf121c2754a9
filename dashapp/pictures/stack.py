"""The lanes that a slide shows, one above the other, with their overview, ruler and marks."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from aois_core.errors import cut_short
from dashapp.pictures.arrivals import FOOT, TALLEST_ROW, Arrivals, needed_rows
from dashapp.pictures.charges import TALLY_HEIGHT, arrows, tallies
from dashapp.pictures.frame import Frame
from dashapp.pictures.lanes import Lanes
from dashapp.pictures.marks import mark_shapes
from dashapp.pictures.overview import OVERVIEW_HEIGHT, overview
from dashapp.pictures.shapes import Band, Box, Shape, Text
from dashapp.pictures.slide import Slide
from dashapp.pictures.view import PartView, View

MARGIN, RULER_HEIGHT = 12, 20

_GAP, _TALLEST_ARRIVALS, _LONGEST_NAME, _LONGEST_NOTE = 4, 300, 14, 17
_NAMES = {"arrivals": "Arrivals", "optimum": "OPT", "algorithm": "ALG", "nesting": "Nesting"}
_COLOURS = {"optimum": "opt", "algorithm": "alg", "compared": "alg"}

Draw = Callable[[Band], Iterator[Shape]]


class Heights(NamedTuple):
    """Of each lane that is shown, from the top. That of the arrivals includes the overview."""

    lanes: dict[str, float]

    @property
    def total(self) -> float:
        return sum(self.lanes.values()) + _GAP * len(self.lanes) + RULER_HEIGHT

    def stretched(self, total: float) -> "Heights":
        factor = 1 + (total - self.total) / sum(self.lanes.values())
        return Heights({name: factor * height for name, height in self.lanes.items()})


def natural_heights(slide: Slide, views: Sequence[View]) -> Heights:
    """They serve all these views, so that no lane moves from one step to the next."""
    scene, future = slide.scene, bool(slide.look.get("future"))
    rows = max(2, max(scene["intervals"]["row"], default=0) + 1)
    extra = 0 if scene["concealed"] else FOOT + OVERVIEW_HEIGHT * any(view.follows for view in views)
    arrivals = min(_TALLEST_ARRIVALS, 14 + 30 * rows + extra)
    if len(needed := [len(needed_rows(view, future)) for view in views if isinstance(view, PartView)]) == len(views):
        arrivals = min(arrivals, 14 + TALLEST_ROW * max(2, *needed) + extra)
    heights = {
        "arrivals": arrivals,
        "optimum": 48 if scene["weighted"] else 40,
        "charges": 44,
        "memory": scene["memory"] and 20 + 16 * len(scene["memory"]["rows"]),
        "algorithm": 40 + TALLY_HEIGHT * slide.shows("tallies"),
        "compared": scene["compared"] and 40,
        "nesting": 48,
    }
    return Heights({name: height for name, height in heights.items() if height and slide.shows(name)})


def stack(slide: Slide, frame: Frame, view: View, heights: Heights, top: float) -> Iterator[Shape]:
    scene, strip = frame.scene, OVERVIEW_HEIGHT * view.follows
    bands, y = {}, top + strip
    for name, height in heights.lanes.items():
        bands[name] = Band(y, height - strip * (name == "arrivals"))
        y += bands[name].height + _GAP
    lanes, arrivals = Lanes(frame, view), Arrivals(frame, view, _plain_look(slide), bool(slide.look.get("chain")))
    drawers: dict[str, Draw] = {
        "arrivals": arrivals.draw,
        "optimum": lanes.optimum if slide.look.get("hindsight", True) else lanes.best_so_far,
        "charges": partial(arrows, frame, view),
        "memory": lanes.memory,
        "algorithm": partial(_held_with_tallies, frame, view, lanes) if slide.shows("tallies") else lanes.held,
        "compared": partial(lanes.held, compared=True),
        "nesting": lanes.nesting,
    }
    names, notes = _NAMES | slide.look.get("names", {}), _notes(slide, frame.step)
    if compared := scene["compared"]:
        names["compared"] = cut_short(compared["title"], _LONGEST_NAME)
    for name, band in bands.items():
        if name in names:
            yield Box(MARGIN, band.top, view.width - 2 * MARGIN, band.height, "sunken", radius=8)
    yield from lanes.ruler(top + strip, y + 12)
    yield Text(MARGIN + 10, y + 12, "evenly spaced" if view.even else "to scale", 11, "muted")
    # Shading goes under the bars, to keep their colours.
    if frame.step and slide.shows("algorithm") and not view.side(frame.step):
        left, right = view.extent(frame.step)
        yield Box(left, top + strip, right - left, y - _GAP - top - strip, "alg", opacity=0.05)
    marks = slide.marks if frame.step == slide.steps[0] and scene["count"] else ()
    yield from (shape for mark in marks if mark["kind"] == "stretch" for shape in mark_shapes(mark, view, bands, {}))
    for name, band in bands.items():
        if name in names:
            yield Text(MARGIN + 10, band.top + 18, names[name], 14, _COLOURS.get(name, "ink"), bold=True)
        if note := notes.get(name):
            baseline = band.top + (33 if name in names else band.height / 2 + 4)
            yield Text(MARGIN + 10, baseline, cut_short(note, _LONGEST_NOTE), 11, "muted")
        yield from drawers[name](band)
    if isinstance(view, PartView):
        yield Text(MARGIN + 10, top + 15, "whole line", 11, "muted")
        yield from overview(frame, view, top)
    for mark in marks:
        if mark["kind"] != "stretch":
            yield from mark_shapes(mark, view, bands, {"arrivals": arrivals.bars, **lanes.bars})


def _plain_look(slide: Slide) -> str:
    """With no algorithm in the picture, its decisions are not either."""
    return "" if slide.shows("algorithm") else "plain" if slide.scene["concealed"] else "open"


def _notes(slide: Slide, step: int) -> dict[str, str]:
    """A lane that has been renamed speaks for itself."""
    scene, other = slide.scene, slide.scene["compared"]
    notes = {
        "optimum": "in hindsight" if slide.look.get("hindsight", True) else "so far",
        "charges": "charges",
        "algorithm": scene["algorithm"]["title"],
        "compared": other and (f"net {other['net'][step]}" if other.get("net") else f"has {other['alg'][step]}"),
    }
    return {name: note for name, note in notes.items() if name not in slide.look.get("names", {})}


def _held_with_tallies(frame: Frame, view: View, lanes: Lanes, band: Band) -> Iterator[Shape]:
    yield from lanes.held(Band(band.top, band.height - TALLY_HEIGHT + 3))
    yield from tallies(frame, view, band.top + band.height - TALLY_HEIGHT / 2 - 1)
