"""The `fewest-conflicts` order of a large instance. The tests compare it with the definition in order.py.

Sending an interval and its conflicts changes the counts only of the intervals that meet one of them, so only those are
recounted. They are found through blocks of intervals with neighbouring starts.
"""

import numpy as np

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.model.ranks import Integers, Ranks

_BLOCK = 128
_NEVER = np.iinfo(np.int64).max


def fewest_conflicts_by_recounting(cells: Ranks) -> list[int]:
    remaining = _Remaining(cells)
    sent: list[int] = []
    while len(sent) < len(cells.low):
        sent += remaining.send_best()
        if remaining.recounts > limits.CONFLICT_RECOUNTS:
            raise AoisError(
                f"the order fewest-conflicts would need over {limits.CONFLICT_RECOUNTS:,} recounts of these intervals' "
                "conflicts; use fewer intervals, or another order"
            )
    return sent


class _Remaining:
    """The intervals that have not been sent. A *place* is an index into the arrays, which are sorted by start."""

    def __init__(self, cells: Ranks) -> None:
        self.recounts = 0
        self._count = len(cells.low)
        index = np.argsort(cells.low)
        low, high = cells.low[index], cells.high[index]
        padding = (0, -self._count % _BLOCK)
        self._ids = index + 1
        self._low = np.pad(low, padding, constant_values=_NEVER)
        # An interval that has been sent ends at 0, so it meets nothing.
        self._high = np.pad(high, padding)
        # The least key has the fewest conflicts, and then the earliest id.
        self._key = np.pad(_overlaps(low, high, low, high) * self._count + index, padding, constant_values=_NEVER)
        self._lows, self._highs, self._keys = (a.reshape(-1, _BLOCK) for a in (self._low, self._high, self._key))
        self._first_low = self._lows[:, 0].copy()
        self._last_high = self._highs.max(axis=1)
        self._least_key = self._keys.min(axis=1)

    def send_best(self) -> list[int]:
        """Remove the interval with the fewest conflicts, and those conflicts. Returns their ids."""
        block = self._least_key.argmin()
        best = block * _BLOCK + self._keys[block].argmin()
        blocks, batch = self._meeting(self._low[best], self._high[best])
        if len(batch) > 1:
            low, high = self._low[batch], self._high[batch]
            blocks, near = self._meeting(low[0], high.max())
            self._key[near] -= _overlaps(self._low[near], self._high[near], low, high) * self._count
            self.recounts += len(near)
        self._key[batch], self._high[batch] = _NEVER, 0
        self._least_key[blocks] = self._keys[blocks].min(axis=1)
        self._last_high[blocks] = self._highs[blocks].max(axis=1)
        first = int(self._ids[best])
        return [first, *sorted(id for id in self._ids[batch].tolist() if id != first)]

    def _meeting(self, low: int, high: int) -> tuple[Integers, Integers]:
        """The blocks that were searched, and the places of the intervals that meet these cells, ascending."""
        (blocks,) = (self._last_high[: self._first_low.searchsorted(high)] > low).nonzero()
        rows, columns = ((self._lows[blocks] < high) & (self._highs[blocks] > low)).nonzero()
        return blocks, blocks[rows] * _BLOCK + columns


def _overlaps(low: Integers, high: Integers, other_low: Integers, other_high: Integers) -> Integers:
    """How many of the others each interval meets: those that start before its end, less those that end by its start.

    `other_low` must be ascending.
    """
    return other_low.searchsorted(high) - np.sort(other_high).searchsorted(low, side="right")
