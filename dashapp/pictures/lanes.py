"""The lanes below the arrivals, each drawn into a band of the picture, and their ruler."""

from collections.abc import Iterator
from itertools import groupby

from aois_core.numbers.exact import show, to_exact
from aois_core.numbers.times import show_time
from dashapp.pictures.bars import Bars, labelled
from dashapp.pictures.frame import Frame
from dashapp.pictures.shapes import CHARACTER_WIDTH, Band, Box, Line, Shape, Text
from dashapp.pictures.view import View
from dashapp.pictures.words import briefly

_LONGEST_TICK = 16
# A mark in memory may reach this far past the ends of the line.
_OVERHANG = 14


class Lanes:
    def __init__(self, frame: Frame, view: View) -> None:
        self._frame = frame
        self._scene = frame.scene
        self._view = view
        self.bars = {lane: Bars(view) for lane in ("optimum", "algorithm", "compared")}

    def optimum(self, band: Band) -> Iterator[Shape]:
        return self._optimum(band, [id for id in self._scene["optimum"] if id <= self._frame.known])

    def best_so_far(self, band: Band) -> Iterator[Shape]:
        return self._optimum(band, self._frame.linked(self._scene["bestSoFar"]), is_prefix=True)

    def _optimum(self, band: Band, members: list[int], is_prefix: bool = False) -> Iterator[Shape]:
        """If the charges come from another optimum than this one, that one is drawn as a strip below."""
        charged = [opt for opt, _, _ in self._scene["charging"]["direct"]] if self._scene["charging"] else []
        has_strip = charged and (is_prefix or charged != list(self._scene["optimum"]))
        row, bars = Band(band.top + 6, band.height - (24 if has_strip else 12)), self.bars["optimum"]
        for id in charged if has_strip else []:
            if id <= self._frame.step:
                yield from bars.bar(id, Band(band.top + band.height - 16, 12), "charged")
        for id in members:
            yield from bars.bar(id, row, "optimal" if id <= self._frame.step else "upcoming")
        yield from bars.stubs(members, row)

    def held(self, band: Band, *, compared: bool = False) -> Iterator[Shape]:
        frame, row = self._frame, Band(band.top + 6, band.height - 12)
        conflicts, bars = (set(), self.bars["compared"]) if compared else (frame.conflicts(), self.bars["algorithm"])
        held = [id for id in frame.ids if frame.fate(id, compared=compared) == "held"]
        for id in held:
            differs = frame.fate(id) != "held"
            yield from bars.bar(
                id, row, "slot" if differs else "held", "alg" if differs else "conflict" * (id in conflicts)
            )
        yield from bars.stubs(held, row)

    def memory(self, band: Band) -> Iterator[Shape]:
        memory, view = self._scene["memory"], self._view
        reach = 0 if view.follows else _OVERHANG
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
                left, right = view.place_x(start), view.place_x(end)
                if view.follows and (right < view.left or left > view.right):
                    continue
                left, right = (min(view.right + reach, max(view.left - reach, x)) for x in (left, right))
                if look == "point":
                    yield Box(left - 3, band.top + (row + 0.5) * pitch + 0.5, 6, 6, "nesting", radius=3)
                else:
                    yield from labelled(left, right, Band(band.top + 5 + row * pitch, pitch - 3), look, label)

    def nesting(self, band: Band) -> Iterator[Shape]:
        view, floors = self._view, self._scene["steps"]["depth"][-1] + 1
        storey, ground, cell = min(20, (band.height - 8) / floors), band.top + band.height - 4, 0
        for height, run in groupby(self._frame.nesting()):
            until = cell + len(list(run))
            if height and view.xs[cell // 2] <= view.right and view.xs[until // 2] >= view.left:
                left, right, rise = view.clip(view.xs[cell // 2]), view.clip(view.xs[until // 2]), height * storey
                yield Box(
                    left, ground - rise, max(1, right - left), rise, "nesting", opacity=0.12 + 0.3 * height / floors
                )
                if right - left > 16 and rise >= 12:
                    yield Text((left + right) / 2, ground - rise + 11, str(height - 1), 11, anchor="middle")
            cell = until

    def ruler(self, top: float, baseline: float) -> Iterator[Shape]:
        """Labels as many endpoints as there is room for."""
        taken = 0.0
        for x, text in self._ticks():
            half = len(text) * 11 * CHARACTER_WIDTH / 2
            if x - half > taken:
                taken = x + half + 6
                yield Line(((x, top), (x, baseline - 11)), "line", 0.7)
                yield Text(min(x, self._view.width - 6 - half), baseline, text, 11, "muted", "middle")

    def _ticks(self) -> list[tuple[float, str]]:
        view, axis, intervals = self._view, self._scene["axis"], self._scene["intervals"]
        known = {rank for end in ("start", "end") for rank in intervals[end][: self._frame.known]}
        ranks = [rank for rank in sorted(known) if view.left <= view.xs[rank] <= view.right]
        values = [to_exact(axis["endpoints"][rank]) for rank in ranks]
        texts = [show_time(value, axis["times"]) for value in values]
        if view.follows and not axis["times"] and any(len(text) > _LONGEST_TICK for text in texts):
            # Far along the line, the digits that differ would be cut, so the labels count on from the first tick.
            offsets = (briefly(show(value - values[0])) for value in values)
            texts = [text.replace("≈ ", "≈ +") if "≈" in text else f"+{text}" for text in offsets]
        else:
            texts = [text if len(text) <= _LONGEST_TICK else f"{text[:2]}…{text[-6:]}" for text in texts]
        return [(view.xs[rank], text) for rank, text in zip(ranks, texts, strict=True)]
