"""An interval as a bar with its words, and the stubs that count those out of view."""

from collections import Counter
from collections.abc import Iterable, Iterator

from aois_core.model.interval import name
from dashapp.pictures.shapes import CHARACTER_WIDTH, Band, Box, Dash, Shape, Text
from dashapp.pictures.view import View
from dashapp.pictures.words import briefly, equation, first_copy, length_names, unit

# How far outside the view a stub's middle is.
STUB_OFFSET = 20

_SMALLEST_TYPE = 8
# A bar that the view cuts runs on by this much, under a cover, so that it shows no end there.
_OVERRUN = 6

# Each look's fill, outline, dash and text colour. Any two differ in more than colour.
_LOOKS: dict[str, tuple[str, str, Dash, str]] = {
    "held": ("alg", "alg", "", "on-colour"),
    "optimal": ("opt", "", "", "on-colour"),
    "rejected": ("rejected", "rejected-edge", "", "ink"),
    "revoked": ("surface", "alg", "dashed", "alg"),
    "upcoming": ("", "rejected-edge", "dotted", "muted"),
    "open": ("surface", "rejected-edge", "", "ink"),
    "charged": ("surface", "opt", "", "opt"),
    "plain": ("surface", "ink", "", "ink"),
    "slot": ("surface", "alg", "", "alg"),
    "idle": ("", "rejected-edge", "dotted", "muted"),
    "drawn": ("alg", "alg", "", "on-colour"),
    "actual": ("surface", "nesting", "", "ink"),
    "virtual": ("rejected", "nesting", "dashed", "ink"),
}


class Bars:
    def __init__(self, view: View) -> None:
        self._view = view
        self._scene = scene = view.scene
        # Where each interval's bar was drawn.
        self.placed: dict[int, Box] = {}
        self._length_names = length_names(scene) if view.even and not scene["concealed"] else {}

    def bar(
        self, id: int, band: Band, look: str, outline: str = "", *, copies: int = 1, measured: bool = False
    ) -> Iterator[Shape]:
        """Nothing if it is out of view. With `measured`, a view that follows gives the length where it fits."""
        view = self._view
        if view.side(id):
            return
        left, right = view.extent(id)
        inset = 1 if right - left > 8 and not self._scene["closed"] else 0
        cut_left, cut_right = view.cuts(id)
        left, right = left + inset, right - inset
        self.placed[id] = bar_box(left - _OVERRUN * cut_left, right + _OVERRUN * cut_right, band, look, outline)
        yield self.placed[id]
        for is_cut, x in ((cut_left, left - _OVERRUN - 2), (cut_right, right)):
            if is_cut:
                yield Box(x, band.top - 1.5, _OVERRUN + 2, band.height + 3, "sunken")
        first = first_copy(self._scene, id)
        details = [[f"×{copies}"]] if copies > 1 else []
        details += self._details(id, measured, tells_copy=first != id and (copies == 1 or look == "held"))
        arrows = right - left > 120
        room = right - left - 20 * arrows * (cut_left + cut_right)
        mark = self._length_names.get(self._scene["intervals"]["length"][id - 1], "")
        words, size = _fitted(
            name(first), details, room, band.height, mark, "  " if self._scene["concealed"] else " · "
        )
        words = "← " * (arrows and cut_left) + words + " →" * (arrows and cut_right)
        yield from _words(left, right, band, look, words, size)
        if copies > 1 and size < _SMALLEST_TYPE <= band.height:
            # A stack that is too narrow for words has its count beside it.
            yield Text(right + 2, band.top + band.height / 2 + 3, f"×{copies}", 10, "muted", bold=True)

    def stubs(self, ids: Iterable[int], band: Band) -> Iterator[Shape]:
        """How many of `ids` lie beyond each side of the view."""
        view = self._view
        beyond = Counter(map(view.side, ids))
        height = min(band.height, 22)
        top = band.top + (band.height - height) / 2
        for side, edge in ((-1, view.left), (1, view.right)):
            if count := beyond[side]:
                text = f"‹ {count}" if side < 0 else f"{count} ›"
                width, x = 8 + 6 * len(text), edge + side * STUB_OFFSET
                yield Box(x - width / 2, top, width, height, "surface", "rejected-edge", radius=6)
                yield Text(x, top + height / 2 + 4, text, 12, "muted", "middle", bold=True)

    def _details(self, id: int, measured: bool, tells_copy: bool) -> Iterator[list[str]]:
        """What else a bar might say, the most wanted first, each in wordings from long to short."""
        weight, label, length = (self._scene["intervals"][key][id - 1] for key in ("weight", "label", "length"))
        if self._scene["weighted"]:
            yield [f"w={weight}"]
        if mark := self._length_names.get(length):
            yield [mark] if label or tells_copy else [equation(mark, length) + unit(self._scene), mark]
        if tells_copy:
            yield [f"copy {name(id)}"]
        if label:
            yield [label]
        if measured and self._view.follows:
            yield [f"length {briefly(length)}{unit(self._scene)}"]


def labelled(left: float, right: float, band: Band, look: str, label: str) -> Iterator[Shape]:
    yield bar_box(left, right, band, look)
    yield from _words(left, right, band, look, *_fitted(label, [], right - left, band.height))


def bar_box(left: float, right: float, band: Band, look: str, outline: str = "") -> Box:
    fill, stroke, dash, _ = _LOOKS[look]
    thickness = min(2.4 if outline else 1.4 if dash else 1, band.height / 3)
    radius = min(5, band.height / 3, (right - left) / 4)
    return Box(left, band.top, right - left, band.height, fill, outline or stroke, thickness, dash, radius)


def _fitted(
    words: str, details: list[list[str]], width: float, height: float, vital: str = "", gap: str = "  "
) -> tuple[str, float]:
    """The words with the details that there is room for, and their size. A `vital` detail is worth smaller type."""
    size = min(max(14, 0.38 * height), 0.8 * height, (width - 2) / (CHARACTER_WIDTH * max(1, len(words))))
    if vital and (smaller := (width - 7) / (CHARACTER_WIDTH * (len(words) + len(vital) + 2))) >= _SMALLEST_TYPE:
        size = min(size, smaller)
    for wordings in details:
        fitting = [text for text in wordings if (len(words) + len(text) + 2) * size * CHARACTER_WIDTH < width - 6]
        if fitting:
            words += gap + fitting[0]
        elif wordings[0].startswith("×"):
            words = wordings[0].split()[0]  # a stack's count matters more than its name
    return words, size


def _words(left: float, right: float, band: Band, look: str, words: str, size: float) -> Iterator[Shape]:
    if words and size >= _SMALLEST_TYPE:
        baseline = band.top + band.height / 2 + 0.3 * size
        yield Text((left + right) / 2, baseline, words, size, _LOOKS[look][3], "middle", bold=True)
