"""A strip with the whole line in it, and a frame around the part that the lanes show."""

from collections.abc import Iterator

from dashapp.pictures.frame import Frame
from dashapp.pictures.shapes import Box, Line, Shape
from dashapp.pictures.view import PartView

OVERVIEW_HEIGHT = 34

_STRIP, _ROWS, _PADDING, _NARROWEST_WINDOW = 22, 4, 8, 5


def overview(frame: Frame, view: PartView, top: float) -> Iterator[Shape]:
    def x_at(position: float) -> float:
        return view.clip(view.left + _PADDING + position * (view.right - view.left - 2 * _PADDING))

    intervals, positions = frame.scene["intervals"], frame.scene["axis"]["positions"]
    yield Box(view.left, top, view.right - view.left, _STRIP, "sunken", radius=4)
    strokes = set()
    for id in range(1, frame.step + 1):
        left, right = (round(x_at(positions[intervals[end][id - 1]])) for end in ("start", "end"))
        strokes.add((frame.fate(id) == "held", min(intervals["row"][id - 1], _ROWS - 1), left, right))
    for is_held, row, left, right in sorted(strokes):
        y = top + 3 + (row + 0.5) * (_STRIP - 6) / _ROWS
        yield Line(((left, y), (max(left + 2, right - 1), y)), "alg" if is_held else "rejected-edge", 2.4)

    start, end = x_at(view.position(view.left)), x_at(view.position(view.right))
    width = max(_NARROWEST_WINDOW, end - start)
    x = min(max((start + end - width) / 2, view.left), view.right - width)
    yield Box(x, top, width, _STRIP, stroke="ink", thickness=1.4, radius=min(3, width / 4))
    for corner, side in ((x, view.left), (x + width, view.right)):
        yield Line(((corner, top + _STRIP), (side, top + OVERVIEW_HEIGHT)), "rejected-edge", 0.8)
