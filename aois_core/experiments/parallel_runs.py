"""A memoryless rule on many orders at once: each step is a few NumPy operations across all the runs.

A run's held set is a row of bits, one for each interval from left to right. The rule's accelerator decides.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from aois_core.model.coins import is_heads
from aois_core.model.instance import Instance, ranks, scaled
from aois_core.model.ranks import Integers

# The table of conflicts grows with the square of this.
MOST_INTERVALS = 8192

Flags = NDArray[np.bool_]
# For each run, whether to take an arrival that has conflicts; or one answer or probability for all runs.
Accelerator = Callable[["IntervalArrays", "ConflictArrays"], Flags | bool | Fraction]

_Bits = NDArray[np.uint64]
_ONE = np.uint64(1)


class IntervalArrays(NamedTuple):
    """An interval for each run. The entries are 64-bit integers, or Python's own where those could overflow."""

    start: NDArray[Any]
    end: NDArray[Any]
    length: NDArray[Any]
    weight: NDArray[Any]

    def at(self, places: Integers) -> "IntervalArrays":
        return IntervalArrays(*(column[places] for column in self))


class ParallelRuns:
    def __init__(self, instance: Instance, accelerator: Accelerator) -> None:
        self._accelerator, self._has_fee = accelerator, instance.fee is not None
        cells, numbers = ranks(instance), scaled(instance)
        by_start = np.argsort(cells.low, kind="stable")
        self._place = np.argsort(by_start)
        # An accelerator may square a length or double a sum of weights. Where that could overflow, Python's ints do it.
        small = max(map(abs, numbers.starts + numbers.ends)) < 2**29 and sum(numbers.weights) < 2**61
        start, end, weight = (
            np.array(column, dtype=np.int64 if small else object)[by_start]
            for column in (numbers.starts, numbers.ends, numbers.weights)
        )
        self._columns = IntervalArrays(start, end, end - start, weight)
        low, high = cells.low[by_start], cells.high[by_start]
        overlaps = np.zeros((len(low), -(-len(low) // 64) * 64), dtype=np.bool_)
        overlaps[:, : len(low)] = (low[:, None] < high) & (low < high[:, None])
        self._overlaps: _Bits = np.packbits(overlaps, axis=1, bitorder="little").view("<u8")
        self._bits: _Bits = np.packbits(np.eye(*overlaps.shape, dtype=np.bool_), axis=1, bitorder="little").view("<u8")

    def final_weights(self, orders: Integers, seeds: _Bits) -> list[tuple[int, int]]:
        """For each run, the weight held and the weight revoked, in scaled units. The latter is 0 if there is no fee.

        A run is a row of indices in `orders`, with one of the `seeds`.
        """
        revoked = np.zeros(len(orders), dtype=self._columns.weight.dtype)
        held = np.zeros((len(orders), self._overlaps.shape[1]), dtype="<u8")
        # A product sums short rows several times faster than `sum` does.
        each_word = np.ones(held.shape[1], dtype=np.int64)
        for step, new in enumerate(np.ascontiguousarray(self._place[orders].T), 1):
            met = held & self._overlaps.take(new, axis=0)
            count = np.bitwise_count(met) @ each_word
            take = count == 0
            contested = np.flatnonzero(count)
            conflicts = ConflictArrays(met.take(contested, axis=0), count[contested], self._columns)
            answer = self._accelerator(self._columns.at(new[contested]), conflicts)
            take[contested] = is_heads(seeds[contested], step, answer) if isinstance(answer, Fraction) else answer
            if self._has_fee:
                revoked[contested] += np.where(take[contested], conflicts.weight, 0)
            held ^= (met | self._bits.take(new, axis=0)) * take[:, None]
        members = np.unpackbits(held.view(np.uint8), axis=1, count=len(self._place), bitorder="little")
        return list(zip((members @ self._columns.weight).tolist(), revoked.tolist(), strict=True))


class ConflictArrays:
    """`held.Conflicts`, with an entry for each run."""

    def __init__(self, met: _Bits, count: Integers, columns: IntervalArrays) -> None:
        self.count = count
        self._met = met
        self._columns = columns

    @cached_property
    def leftmost(self) -> IntervalArrays:
        return self._columns.at(_lowest_bits(self._met))

    @cached_property
    def rightmost(self) -> IntervalArrays:
        last = np.zeros_like(self.count)
        for runs, places in self._left_to_right():
            last[runs] = places
        return self._columns.at(last)

    @cached_property
    def weight(self) -> NDArray[Any]:
        return self._fold(np.add, self._columns.weight)

    @cached_property
    def longest(self) -> NDArray[Any]:
        return self._fold(np.maximum, self._columns.length)

    def _fold(self, combine: np.ufunc, column: NDArray[Any]) -> NDArray[Any]:
        result = np.zeros(len(self.count), dtype=column.dtype)
        for runs, places in self._left_to_right():
            result[runs] = combine(result[runs], column[places])
        return result

    def _left_to_right(self) -> Iterator[tuple[Integers, Integers]]:
        """Each run's first conflict, then the second of those that have two, and so on."""
        runs, met = np.arange(len(self.count)), self._met.copy()
        for seen in range(1, int(self.count.max(initial=0)) + 1):
            places = _lowest_bits(met)
            yield runs, places
            met[np.arange(len(runs)), places >> 6] ^= _ONE << (places & 63).astype(np.uint64)
            more = self.count[runs] > seen
            runs, met = runs[more], met.compress(more, axis=0)


def _lowest_bits(rows: _Bits) -> Integers:
    word = (rows != 0).argmax(axis=1)
    bits = rows.take(word + np.arange(0, rows.size, rows.shape[1]))
    places: Integers = 64 * word + np.bitwise_count((bits - _ONE) & ~bits)
    return places
