"""The arrivals lane. In a view that follows, empty rows close up, and its foot counts what is left out."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from aois_core.numbers.exact import show, to_exact
from dashapp.pictures.bars import Bars
from dashapp.pictures.frame import Frame
from dashapp.pictures.shapes import CHARACTER_WIDTH, Band, Box, Line, Shape, Text
from dashapp.pictures.view import PartView, View
from dashapp.pictures.words import briefly, first_copy, unit

FOOT, TALLEST_ROW = 20, 34

_TALLEST_STRETCHED_ROW = 72
_MOST_ROWS_OF_SPECKS = 2
_MOST_TINTS = 100
# In pixels. Between two wide bars, a thinner overlap looks like touching.
_THIN, _WIDE = 5, 40
_DISTORTS = "Evenly spaced, which distorts lengths. Where it fits, a bar names its true length: ℓ₁, ℓ₂ and so on."


class Arrivals:
    def __init__(self, frame: Frame, view: View, plain: str = "", with_chain: bool = False) -> None:
        """If `plain` names a look, every bar has that one, and no decision shows."""
        self._frame = frame
        self._scene = frame.scene
        self._view = view
        self._plain = plain
        self._chain = frame.linked(frame.scene["nesting"]["chain"]) if with_chain else []
        self.bars = Bars(view)

    def draw(self, band: Band) -> Iterator[Shape]:
        frame, view, row_of = self._frame, self._view, self._scene["intervals"]["row"]
        foot = 0 if self._scene["concealed"] else FOOT
        rows: Sequence[int] = range(max(row_of, default=0) + 1)
        if isinstance(view, PartView):
            rows = needed_rows(view, frame.known > frame.step)
        pitch = min(_TALLEST_STRETCHED_ROW, (band.height - 12 - foot) / max(1, len(rows)))
        bands = {row: Band(band.top + 8 + place * pitch, 0.78 * pitch) for place, row in enumerate(rows)}
        stacks: dict[int, list[int]] = {}
        left_out = []
        for id in range(1, frame.known + 1):
            if row_of[id - 1] in bands and not view.side(id):
                stacks.setdefault(first_copy(self._scene, id), []).append(id)
            else:
                left_out.append(id)
        conflicts = set() if self._plain else frame.conflicts()
        yield from self._overlaps(conflicts, band)
        for first, copies in stacks.items():
            yield from self._stack(copies, bands[row_of[first - 1]], conflicts)
        if self._scene["concealed"]:
            return
        if conflicts and not view.even and row_of[frame.step - 1] in bands:
            yield from self._thin_overlap(conflicts, band, bands[row_of[frame.step - 1]])
        yield from self._foot(left_out, Band(band.top + band.height - FOOT, FOOT - 3))

    def _overlaps(self, conflicts: set[int], band: Band) -> Iterator[Shape]:
        """A tint where the arrival meets what was held."""
        for id in sorted(conflicts)[:_MOST_TINTS]:
            lefts, rights = zip(*map(self._view.ends, (id, self._frame.step)), strict=True)
            left, right = self._view.clip(max(lefts)), self._view.clip(min(rights))
            if left < right:
                yield Box(left, band.top, right - left, band.height, "conflict", opacity=0.11)

    def _stack(self, copies: list[int], band: Band, conflicts: set[int]) -> Iterator[Shape]:
        """Identical intervals are drawn as one bar with a count. Its face is chosen as on the page."""
        frame = self._frame
        id = max(copies, key=lambda id: (frame.fate(id) == "held", id == frame.step, frame.fate(id) == "revoked", id))
        outline = "conflict" if id in conflicts else "ink" if frame.step in copies else ""
        outline = "marked" if any(copy in self._chain for copy in copies) else outline
        if len(copies) > 1:
            left, right = self._view.extent(id)
            for layer in (0, 1)[len(copies) == 2 :]:
                inset, y = min(6 - 3 * layer, (right - left) / 4), band.top + 1 + 2.5 * layer
                yield Line(((left + inset, y), (right - inset, y)), "rejected-edge")
            edges = min(6, band.height / 3)
            band = Band(band.top + edges, band.height - edges)
        is_to_come = id > frame.step and not self._scene["concealed"]
        look = self._plain if self._plain and not is_to_come else frame.fate(id)
        yield from self.bars.bar(id, band, look, outline, copies=len(copies), measured=True)

    def _thin_overlap(self, conflicts: set[int], lane: Band, row: Band) -> Iterator[Shape]:
        """Says how long the arrival's overlap with a held interval is, where that is too thin to see."""
        view, step, intervals = self._view, self._frame.step, self._scene["intervals"]
        for id in sorted(conflicts):
            low = max(intervals["start"][id - 1], intervals["start"][step - 1])
            high = min(intervals["end"][id - 1], intervals["end"][step - 1])
            narrower = min(right - left for left, right in map(view.extent, (id, step)))
            if narrower <= _WIDE or view.xs[high] - view.xs[low] >= _THIN:
                continue
            start, end = (to_exact(self._scene["axis"]["endpoints"][rank]) for rank in (low, high))
            text = f"overlap {briefly(show(end - start))}{unit(self._scene)}" if low < high else "they touch"
            x, y = (view.xs[low] + view.xs[high]) / 2, row.top + row.height + 2
            width = 8 + 11 * CHARACTER_WIDTH * len(text)
            middle = min(max(x, view.left + width / 2), view.right - width / 2)
            yield Line(((x, lane.top + 3), (x, y)), "conflict", 1.4)
            yield Box(middle - width / 2, y, width, 14, "surface", "conflict", radius=4)
            yield Text(middle, y + 10.5, text, 11, "conflict", "middle", bold=True)

    def _foot(self, left_out: list[int], band: Band) -> Iterator[Shape]:
        view = self._view
        yield from self.bars.stubs(left_out, band)
        kinds = Counter(all(view.cuts(id)) for id in left_out if not view.side(id))
        counts = ((kinds[True], "more around this view"), (kinds[False], "too small to see"))
        text = _DISTORTS if view.even else " · ".join(f"{count} {words}" for count, words in counts if count)
        if text:
            yield Text(view.left + 4, band.top + 12.5, text, 12, "ink" if view.even else "muted")


def needed_rows(view: PartView, future: bool) -> list[int]:
    """Of the intervals that reach past both sides of the view, one is enough, and so are a few that are mere specks."""
    intervals = view.scene["intervals"]
    needed, specks, around = set(), set(), []
    # The rest of the shot has its rows already, so that nothing moves as it arrives.
    for id in range(1, (view.scene["count"] if future else view.last_step) + 1):
        if view.side(id):
            continue
        if all(view.cuts(id)):
            around.append(id)
        elif view.is_speck(id):
            specks.add(intervals["row"][id - 1])
        else:
            needed.add(intervals["row"][id - 1])
    if around:
        tightest = min(around, key=lambda id: Fraction(intervals["length"][id - 1]))
        needed.add(intervals["row"][tightest - 1])
    return sorted(needed.union(sorted(specks)[:_MOST_ROWS_OF_SPECKS]))
