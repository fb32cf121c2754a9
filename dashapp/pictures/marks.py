"""What a tour draws over the lanes, as assets/show/marks.js does."""

from collections.abc import Iterator, Mapping

from aois_core.teaching.tour.marks import Mark
from dashapp.pictures.bars import Bars
from dashapp.pictures.prose import ems
from dashapp.pictures.shapes import Band, Box, Line, Shape, Text
from dashapp.pictures.view import View

_LABEL_HEIGHT = 17


def mark_shapes(mark: Mark, view: View, lanes: Mapping[str, Band], bars: Mapping[str, Bars]) -> Iterator[Shape]:
    """A mark in a lane that is not shown is left out."""
    kind, label, lane = mark["kind"], mark.get("label", ""), lanes.get(mark.get("lane", "arrivals"))
    # Grips are for dragging.
    if lane is None or kind == "grips":
        return
    if kind in ("tag", "pair"):
        if box := bars[mark["lane"]].placed.get(mark["id"]):
            if kind == "pair":
                yield box._replace(fill="", stroke="opt", thickness=3, dash="")
            if kind == "tag" or (box.width > 12 * ems(label) and box.height >= 26):
                yield from _pill(label, box.x + box.width / 2, box.y + box.height + 2, view, kind == "pair")
        return
    if kind == "places":
        height = lane.height / 4 - 4
        for index, place in enumerate(mark["places"]):
            left, right = (view.clip(view.value_x(end)) for end in place)
            y = lane.top + lane.height / 2 + index % 2 * (height + 2)
            yield Box(left, y, right - left, height, "marked", radius=min(4, (right - left) / 2))
            yield Text((left + right) / 2, y + height / 2 + 4, str(index + 1), 12, "on-marked", "middle", bold=True)
        return
    ends = [view.value_x(mark[end]) for end in ("start", "end")]
    left, right = map(view.clip, ends)
    top, bottom = lanes["arrivals"].top, max(each.top + each.height for each in lanes.values())
    if left == right or (ends[0] < left and ends[1] > right):
        return
    if kind == "outline":
        yield Box(left, lane.top + 4, right - left, lane.height - 8, "", "marked", 1.5, "dashed", 7)
        yield from _pill(label, (left + right) / 2, lane.top + lane.height + 4, view)
        return
    for x, words in zip(ends, ("left end", "right end"), strict=True):
        if view.left <= x <= view.right:
            yield Line(((x, top), (x, bottom)), "marked", 1.5, "dashed" if kind == "ends" else "")
            yield from _pill(words * (kind == "ends"), x, bottom + 11, view)
    if kind == "stretch":
        yield Box(left, top, right - left, bottom - top, "marked", opacity=0.2 if label else 0.08)
        yield from _pill(label, (left + right) / 2, bottom + 11, view)


def _pill(text: str, x: float, y: float, view: View, is_optimal: bool = False) -> Iterator[Shape]:
    if text:
        width = 12 * ems(text) + 14
        middle = min(max(x, view.left + width / 2), view.width - width / 2 - 4)
        fill, ink = ("opt", "on-colour") if is_optimal else ("marked", "on-marked")
        yield Box(middle - width / 2, y - _LABEL_HEIGHT / 2, width, _LABEL_HEIGHT, fill, radius=_LABEL_HEIGHT / 2)
        yield Text(middle, y + 4, text, 12, ink, "middle", bold=True)
