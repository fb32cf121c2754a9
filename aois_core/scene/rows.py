"""Which row of the arrivals lane each interval is drawn in. Conflicting intervals never share one."""

import heapq

from aois_core.analysis.nesting import levels
from aois_core.instance import Instance, ranks

_MOST_BANDED_ROWS = 8
_MOST_DRAWN_BY_HAND = 300


def assign_rows(instance: Instance, *, by_level: bool) -> list[int]:
    """With `by_level`, each nesting level gets its own band of rows, if that leaves them legible.

    Without it, earlier arrivals choose first, so drawing a new interval moves none of the others.
    """
    cells = ranks(instance)
    spans = list(zip(cells.low.tolist(), cells.high.tolist(), strict=True))
    if len(spans) > _MOST_DRAWN_BY_HAND:
        return _fewest_rows(spans)
    if not by_level:
        return _first_fit(spans)
    banded = _banded(spans, levels(instance))
    return banded if _count(banded) <= _MOST_BANDED_ROWS else _tidiest(spans)


def _count(rows: list[int]) -> int:
    return max(rows, default=-1) + 1


def _tidiest(spans: list[tuple[int, int]]) -> list[int]:
    """Early arrivals on top, unless that wastes a row."""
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
