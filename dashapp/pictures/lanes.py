"""The lanes of a still picture, each drawn into a band of it."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from aois_core.model.interval import name
from aois_core.numbers.exact import to_exact
from aois_core.numbers.times import show_time
from dashapp.pictures.frame import Frame
from dashapp.pictures.shapes import Box, Dash, Line, Polygon, Shape, Text

LEFT, RIGHT = 128, 924
CHARACTER_WIDTH = 0.56  # on average, as a share of the font size

# Each look's fill, outline, dash and text colour. Any two differ in more than colour.
_LOOKS: dict[str, tuple[str, str, Dash, str]] = {
    "held": ("alg", "alg", "", "on-colour"),
    "optimal": ("opt", "", "", "on-colour"),
    "rejected": ("rejected", "rejected-edge", "", "ink"),
    "revoked": ("surface", "alg", "dashed", "alg"),
    "upcoming": ("", "rejected-edge", "dotted", "muted"),
    "open": ("surface", "rejected-edge", "", "ink"),
    "awaited": ("", "opt", "dotted", "opt"),
    "charged": ("surface", "opt", "", "opt"),
    "plain": ("surface", "ink", "", "ink"),
    "slot": ("surface", "alg", "", "alg"),
    "idle": ("", "rejected-edge", "dotted", "muted"),
    "drawn": ("alg", "alg", "", "on-colour"),
    "actual": ("surface", "nesting", "", "ink"),
    "virtual": ("rejected", "nesting", "dashed", "ink"),
}


class Band(NamedTuple):
    top: float
    height: float


class Lanes:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._scene = frame.scene
        axis = frame.scene["axis"]
        gaps = max(1, len(axis["endpoints"]) - 1)
        self.is_even = axis["still"] == "even"
        positions = [rank / gaps for rank in range(gaps + 1)] if self.is_even else axis["positions"]
        self._xs: list[float] = [LEFT + position * (RIGHT - LEFT) for position in positions]

    def arrivals(self, band: Band, *, plain: bool = False) -> Iterator[Shape]:
        """Identical intervals are drawn as one bar with a count. It shows the held copy, or else the latest."""
        frame, intervals = self._frame, self._scene["intervals"]
        pitch = min(34, (band.height - 12) / (max(intervals["row"], default=0) + 1))
        conflicts = frame.conflicts()
        stacks: dict[int, list[int]] = {}
        for id in range(1, self._scene["count"] + 1):
            stacks.setdefault(intervals["stack"][id - 1] or id, []).append(id)
        for copies in stacks.values():
            arrived = [id for id in copies if id <= frame.step]
            id = next((id for id in arrived if frame.fate(id) == "held"), arrived[-1] if arrived else copies[0])
            top, height = band.top + 8 + intervals["row"][id - 1] * pitch, 0.78 * pitch
            outline = "conflict" if id in conflicts else "ink" if frame.step in copies else ""
            count = ""
            if len(copies) > 1:
                count = f" ×{len(copies)}" if len(arrived) in (0, len(copies)) else f" ×{len(arrived)} of {len(copies)}"
                left, right = self._extent(id)
                for layer in (0, 1)[len(copies) == 2 :]:
                    inset = min(6 - 3 * layer, (right - left) / 4)
                    yield Line(
                        ((left + inset, top + 1 + 2.5 * layer), (right - inset, top + 1 + 2.5 * layer)), "rejected-edge"
                    )
                top, height = top + min(6, height / 3), height - min(6, height / 3)
            yield from self._bar(id, top, height, "plain" if plain else frame.fate(id), outline, count)

    def optimum(self, band: Band) -> Iterator[Shape]:
        """If the charges come from another optimum than the weighted one, that one is drawn as a strip below."""
        charged = [opt for opt, _, _ in self._scene["charging"]["direct"]] if self._scene["charging"] else []
        has_strip = charged and charged != list(self._scene["optimum"])
        for id in self._scene["optimum"]:
            look = "optimal" if id <= self._frame.step else "awaited"
            yield from self._bar(id, band.top + 6, band.height - (24 if has_strip else 12), look)
        for id in charged if has_strip else []:
            yield from self._bar(
                id, band.top + band.height - 16, 12, "charged" if id <= self._frame.step else "awaited"
            )

    def held(self, band: Band, *, compared: bool = False) -> Iterator[Shape]:
        frame = self._frame
        conflicts = set() if compared else frame.conflicts()
        for id in frame.ids:
            if frame.fate(id, compared=compared) == "held":
                yield from self._bar(id, band.top + 6, band.height - 12, "held", "conflict" * (id in conflicts))

    def charges(self, band: Band) -> Iterator[Shape]:
        top, bottom = band.top - 5, band.top + band.height + 5
        for to, charges in self._frame.charges().items():
            left, right = self._extent(to)
            spacing = (right - left) / len(charges)
            half = max(1.5, min(4.5, spacing / 2))
            for place, (opt, kind) in enumerate(charges):
                start, end = sum(self._extent(opt)) / 2, left + (place + 0.5) * spacing
                bend = 0.7 * (bottom - 8 - top)
                curve = ((start, top), (start, top + bend), (end, bottom - 8 - bend), (end, bottom - 8))
                yield Line(curve, kind, 1.8, "dashed" if kind == "transfer" else "")
                yield Polygon(((end - half, bottom - 8), (end + half, bottom - 8), (end, bottom)), kind)

    def memory(self, band: Band) -> Iterator[Shape]:
        memory = self._scene["memory"]
        pitch = (band.height - 8) / len(memory["rows"])
        titles = [title for since, title in memory["titles"] if since <= self._frame.step]
        for row, label in enumerate(memory["rows"]):
            words = (label or "".join(titles[-1:])).split(", ")
            for line, text in enumerate(words):
                yield Text(
                    22, band.top + 6 + (row + 0.6) * pitch + 13 * line - 6 * (len(words) - 1), text[:18], 11, "muted"
                )
        for since, until, row, look, label, start, end in memory["marks"]:
            if since <= self._frame.step < until:
                left, right = (min(RIGHT + 14, max(LEFT - 14, self._place(at))) for at in (start, end))
                yield from _labelled(left, right, band.top + 5 + row * pitch, pitch - 3, look, label)

    def nesting(self, band: Band) -> Iterator[Shape]:
        floors = self._scene["steps"]["depth"][-1] + 1
        storey, ground, cell = min(20, (band.height - 8) / floors), band.top + band.height - 4, 0
        for height, run in groupby(self._frame.nesting()):
            until = cell + len(list(run))
            if height:
                left, right, rise = self._xs[cell // 2], self._xs[until // 2], height * storey
                yield Box(
                    left, ground - rise, max(1, right - left), rise, "nesting", opacity=0.12 + 0.3 * height / floors
                )
                if right - left > 16 and rise >= 12:
                    yield Text((left + right) / 2, ground - rise + 11, str(height - 1), 11, anchor="middle")
            cell = until

    def ruler(self, top: float, baseline: float) -> Iterator[Shape]:
        """Labels as many endpoints as there is room for."""
        axis, taken = self._scene["axis"], 0.0
        for x, exact in zip(self._xs, axis["endpoints"], strict=False):
            text = show_time(to_exact(exact), axis["times"])
            text = text if len(text) <= 16 else f"{text[:2]}…{text[-6:]}"
            half = len(text) * 11 * CHARACTER_WIDTH / 2
            if x - half > taken:
                taken = x + half + 6
                yield Line(((x, top), (x, baseline - 11)), "line", 0.7)
                yield Text(min(x, RIGHT + 30 - half), baseline, text, 11, "muted", "middle")

    def _place(self, place: float) -> float:
        rank = min(max(int(place), 0), len(self._xs) - 2)
        return self._xs[rank] + (place - rank) * (self._xs[rank + 1] - self._xs[rank])

    def _extent(self, id: int) -> tuple[float, float]:
        left, right = (self._xs[self._scene["intervals"][end][id - 1]] for end in ("start", "end"))
        widening = max(0, 3 - (right - left)) / 2
        return left - widening, right + widening

    def _bar(
        self, id: int, top: float, height: float, look: str, outline: str = "", count: str = ""
    ) -> Iterator[Shape]:
        intervals = self._scene["intervals"]
        extras = [
            count.strip(),
            f"w={intervals['weight'][id - 1]}" * self._scene["weighted"],
            intervals["label"][id - 1],
        ]
        left, right = self._extent(id)
        inset = 1 if right - left > 8 and not self._scene["closed"] else 0
        yield from _labelled(left + inset, right - inset, top, height, look, name(id), outline, *filter(None, extras))


def _labelled(
    left: float, right: float, top: float, height: float, look: str, label: str, outline: str = "", *extras: str
) -> Iterator[Shape]:
    fill, stroke, dash, ink = _LOOKS[look]
    thickness = 2.4 if outline else 1.4 if dash else 1
    radius = min(5, height / 3, (right - left) / 4)
    yield Box(left, top, right - left, height, fill, outline or stroke, min(thickness, height / 3), dash, radius)
    size = min(14, 0.8 * height, (right - left - 2) / (CHARACTER_WIDTH * max(1, len(label))))
    for extra in extras:
        if (len(label) + len(extra) + 2) * size * CHARACTER_WIDTH < right - left - 6:
            label += f"  {extra}"
        elif extra.startswith("×"):
            label = extra.split()[0]  # a stack's count matters more than its name
    if label and size >= 8:
        yield Text((left + right) / 2, top + height / 2 + 0.3 * size, label, size, ink, "middle", bold=True)
