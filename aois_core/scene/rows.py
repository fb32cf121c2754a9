"""Which row of the arrivals lane each interval is drawn in. Only exact copies are drawn on top of each other."""

import heapq
from collections import Counter
from collections.abc import Sequence

from aois_core.analysis.nesting import levels
from aois_core.model.instance import Instance, ranks

_MOST_BANDED_ROWS = 8
_MOST_DRAWN_BY_HAND = 300


def first_copies(instance: Instance) -> list[int]:
    """For an interval that has copies, alike in weight and label too, the id of the first of them; otherwise 0."""
    cells = ranks(instance)
    keys = list(zip(cells.low.tolist(), cells.high.tolist(), (i[3:] for i in instance), strict=True))
    counts = Counter(keys)
    first: dict[object, int] = {}
    return [first.setdefault(key, id) if counts[key] > 1 else 0 for id, key in enumerate(keys, 1)]


def assign_rows(instance: Instance, copies: Sequence[int], *, by_level: bool) -> list[int]:
    """With `by_level`, each nesting level gets its own band of rows, if that leaves them legible.

    Without it, earlier arrivals choose first, so drawing a new interval moves none of the others. An interval
    whose entry in `copies` is an earlier id shares that one's row.
    """
    cells = ranks(instance)
    own = [index for index, first in enumerate(copies) if first in (0, index + 1)]
    spans = list(zip(cells.low[own].tolist(), cells.high[own].tolist(), strict=True))
    if len(spans) > _MOST_DRAWN_BY_HAND:
        rows = _fewest_rows(spans)
    elif not by_level:
        rows = _first_fit(spans)
    else:
        level = levels(instance)
        rows = _banded(spans, tuple(level[index] for index in own))
        rows = rows if _count(rows) <= _MOST_BANDED_ROWS else _tidiest(spans)
    row_of = dict(zip(own, rows, strict=True))
    return [row_of[(first or id) - 1] for id, first in enumerate(copies, 1)]


def _count(rows: list[int]) -> int:
    return max(rows, default=-1) + 1


def _tidiest(spans: list[tuple[int, int]]) -> list[int]:
    """Rows with the early arrivals on top, unless another arrangement needs fewer rows."""
    return min(_first_fit(spans), _fewest_rows(spans), key=_count)


def _first_fit(spans: list[tuple[int, int]]) -> list[int]:
    occupied: list[int] = []
    rows = []
    for low, high in spans:
        cells = (1 << high) - (1 << low)
        row = next((row for row, taken in enumerate(occupied) if not taken & cells), len(occupied))
        if row == len(occupied):
            occupied.append(0)
        occupied[row] |= cells
        rows.append(row)
    return rows


def _banded(spans: list[tuple[int, int]], level: tuple[int, ...]) -> list[int]:
    rows, top = [0] * len(spans), 0
    for band in sorted(set(level)):
        members = [index for index, own in enumerate(level) if own == band]
        within = _tidiest([spans[index] for index in members])
        for index, row in zip(members, within, strict=True):
            rows[index] = top + row
        top += _count(within)
    return rows


def _fewest_rows(spans: list[tuple[int, int]]) -> list[int]:
    rows = [0] * len(spans)
    free: list[int] = []
    busy: list[tuple[int, int]] = []
    for index in sorted(range(len(spans)), key=lambda i: spans[i][0]):
        low, high = spans[index]
        while busy and busy[0][0] <= low:
            heapq.heappush(free, heapq.heappop(busy)[1])
        rows[index] = heapq.heappop(free) if free else len(busy)
        heapq.heappush(busy, (high, rows[index]))
    return rows
