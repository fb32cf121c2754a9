"""Charges, as arrows from the OPT lane to the ALG lane, and as a tally under each held interval."""

from collections.abc import Iterator

from dashapp.pictures.bars import STUB_OFFSET
from dashapp.pictures.frame import Frame
from dashapp.pictures.shapes import Band, Box, Line, Polygon, Shape, Text
from dashapp.pictures.view import View

TALLY_HEIGHT = 18

# In pixels: the room for one charge's mark, and for words such as "2 of 6".
_PIP, _WORDS = 13, 52
_HEAD = 8
# How far in from a bar's end an arrow to that end lands.
_END = 5


def arrows(frame: Frame, view: View, band: Band) -> Iterator[Shape]:
    """A direct charge lands on the end that it covers. One from or to an interval out of view goes by its stub."""
    starts = frame.scene["intervals"]["start"]
    for to, charges in frame.charges().items():
        left, right = _ends(view, to)
        inset = min(_END, (right - left) / 8)
        on_ends: list[tuple[float, float, str]] = []
        # Those of one kind that come from one stub share an arrow.
        between: dict[tuple[float, str], None] = {}
        for opt, kind in charges:
            if view.side(opt) and view.side(opt) == view.side(to):
                continue
            source = sum(_ends(view, opt)) / 2
            if kind == "direct" and opt != to:
                on_ends.append((source, left + inset if starts[opt - 1] < starts[to - 1] else right - inset, kind))
            else:
                between[source, kind] = None
        spacing = (right - left - 2 * inset) / (len(between) + 1)
        spread = [(source, left + inset + place * spacing, kind) for place, (source, kind) in enumerate(between, 1)]
        half_head = 4.5 if view.side(to) else max(1.5, min(4.5, spacing / 2))
        for source, target, kind in (*spread, *on_ends):
            yield from _arrow(source, target, band, kind, half_head)


def tallies(frame: Frame, view: View, y: float) -> Iterator[Shape]:
    """As in assets/player/lanes/algorithm.js: marks for the charges and their limit, or where cramped only words."""
    charging, charges = frame.scene["charging"], frame.charges()
    limit = charging["directLimit"] + charging["transferLimit"][frame.step]
    centres = [(id, sum(view.extent(id)) / 2) for id in frame.held if not view.side(id)]
    for place, (id, x) in enumerate(centres):
        before = centres[place - 1][1] if place else 2 * (view.left - _WORDS / 2) - x
        after = centres[place + 1][1] if place + 1 < len(centres) else 2 * (view.right + _WORDS / 2) - x
        kinds = sorted((kind for _, kind in charges.get(id, ())), reverse=True)
        room, words = min(x - before, after - x), f"{len(kinds)} of {limit}"
        if room > limit * _PIP + _WORDS + 10:
            left = x - (limit * _PIP + 6 * len(words)) / 2
            for slot, kind in enumerate(kinds + ["room"] * (limit - len(kinds))):
                yield pip(kind, left + (slot + 0.5) * _PIP, y)
            yield Text(left + limit * _PIP + 4, y + 4, words, 12, "muted")
        elif room >= _WORDS:
            yield Text(x, y + 4, words, 12, "muted", "middle")


def pip(kind: str, x: float, y: float, scale: float = 1) -> Shape:
    """A diamond for a transfer, a disc for a direct charge, and a ring for room."""
    if kind == "transfer":
        reach = 5.5 * scale
        return Polygon(((x, y - reach), (x + reach, y), (x, y + reach), (x - reach, y)), kind)
    radius, (fill, stroke) = 4.5 * scale, ("", "rejected-edge") if kind == "room" else (kind, "")
    return Box(x - radius, y - radius, 2 * radius, 2 * radius, fill, stroke, radius=radius)


def _ends(view: View, id: int) -> tuple[float, float]:
    """Of what is seen of a bar, or else the middle of its stub."""
    if side := view.side(id):
        x = (view.left if side < 0 else view.right) + side * STUB_OFFSET
        return x, x
    return view.extent(id)


def _arrow(source: float, target: float, band: Band, kind: str, half_head: float) -> Iterator[Shape]:
    top, tip = band.top - 5, band.top + band.height + 5
    neck = tip - _HEAD
    bend = 0.7 * (neck - top)
    curve = ((source, top), (source, top + bend), (target, neck - bend), (target, neck))
    yield Line(curve, kind, 1.8, "dashed" if kind == "transfer" else "")
    yield Polygon(((target - half_head, neck), (target + half_head, neck), (target, tip)), kind)
