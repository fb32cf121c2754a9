"""Random whole numbers that follow from a seed, in every release."""

from collections.abc import Sequence
from typing import TypeVar

from aois_core.model.coins import noise

_Item = TypeVar("_Item")
# With fewer values than this left in a draw, the next result would be visibly uneven.
_NEARLY_SPENT = 2**20


class Dice:
    """One draw of `noise` serves several throws."""

    def __init__(self, seed: int) -> None:
        self._seed, self._place, self._bits = seed, 0, 0

    def below(self, limit: int) -> int:
        if self._bits < _NEARLY_SPENT:
            self._bits = noise(self._seed, self._place)
            self._place += 1
        self._bits, result = divmod(self._bits, limit)
        return result

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[self.below(len(items))]
