"""Coordinate compression: endpoints are replaced by their ranks, so that analyses always run on small integers."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Ranks:
    """Each interval as the range of cells `low <= cell < high`. The arrays are indexed by id − 1.

    The line is cut into cells: cell 2r is the r-th distinct endpoint, and cell 2r + 1 is the gap after it. Two
    intervals conflict exactly if they share a cell. A closed interval covers the cell of its end and a half-open one
    does not, so no analysis needs to know which kind it has.

    >>> cells = compress(starts=[10, 50], ends=[50, 70], closed=False)
    >>> cells.low.tolist(), cells.high.tolist()
    ([0, 2], [2, 4])
    """

    low: Integers
    high: Integers
    _distinct: NDArray[Any]

    @cached_property
    def endpoints(self) -> list[int]:
        """The distinct endpoints, ascending, in the units that `compress` was given."""
        return list(self._distinct.tolist())


def compress(starts: list[int], ends: list[int], closed: bool) -> Ranks:
    try:
        values = np.array(starts + ends, dtype=np.int64)
    except OverflowError:
        values = np.array(starts + ends, dtype=object)
    endpoints, rank = np.unique(values, return_inverse=True)
    cell = 2 * rank.astype(np.int64)
    return Ranks(cell[: len(starts)], cell[len(starts) :] + closed, endpoints)
