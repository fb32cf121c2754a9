"""A sequence of intervals in arrival order."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count
from typing import NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.model.fee import Fee, checked_fee, cost
from aois_core.model.interval import Interval, make_interval, notation
from aois_core.model.ranks import Ranks, compress
from aois_core.numbers.exact import Exact, divide, over_common_denominator

__all__ = ["Instance"]


class Scaled(NamedTuple):
    """An instance's numbers as integers, which are faster than fractions.

    The ends are multiplied by their common `denominator`, and the weights by their `weight_denominator`.
    """

    starts: list[int]
    ends: list[int]
    denominator: int
    weights: list[int]
    weight_denominator: int


class Instance:
    """Intervals in arrival order, each given as `(start, end)`, optionally followed by a weight and a label.

    Intervals are half-open, so two that only touch do not conflict, unless the instance is `closed`.
    With a `fee`, revoking an interval costs that many times its weight.

    >>> instance = Instance([("0.1", "0.3"), (0.2, 0.4), (1, 2, 5)])
    >>> instance.k, instance.weighted, instance.interval(3).weight
    (2, True, 5)
    """

    def __init__(self, rows: Iterable[Sequence[object]] = (), *, closed: bool = False, fee: object = None) -> None:
        self._closed, self._fee = closed, checked_fee(fee)
        self._intervals = tuple(_read_row(position, row, closed) for position, row in enumerate(rows, 1))

    @classmethod
    def _of_checked(cls, intervals: Iterable[Interval], *, closed: bool, fee: Fee = None) -> "Instance":
        """Build an instance without validation, from intervals that have passed `make_interval` already.

        The file readers validate each row themselves, so that an error can name its line.
        """
        instance = cls(closed=closed, fee=fee)
        instance._intervals = tuple(intervals)
        return instance

    @property
    def intervals(self) -> tuple[Interval, ...]:
        return self._intervals

    @property
    def closed(self) -> bool:
        return self._closed

    @property
    def fee(self) -> Fee:
        return self._fee

    @cached_property
    def weighted(self) -> bool:
        return any(interval.weight != 1 for interval in self)

    @cached_property
    def k(self) -> int:
        """The number of distinct lengths."""
        return len(set(lengths(self)))

    def interval(self, id: int) -> Interval:
        if not 1 <= id <= len(self):
            raise AoisError(f"there is no interval {id}; ids run from 1 to {len(self)}")
        return self._intervals[id - 1]

    def weight(self, ids: Iterable[int]) -> Exact:
        """The total weight of the given intervals."""
        return divide(sum(self._scaled.weights[id - 1] for id in ids), self._scaled.weight_denominator)

    @cached_property
    def _scaled(self) -> Scaled:
        points, denominator = over_common_denominator([i.start for i in self] + [i.end for i in self])
        weights = over_common_denominator([interval.weight for interval in self])
        return Scaled(points[: len(self)], points[len(self) :], denominator, *weights)

    @cached_property
    def _integer_intervals(self) -> tuple[Interval, ...]:
        starts, ends, denominator, weights, weight_denominator = self._scaled
        if denominator == weight_denominator == 1:
            return self._intervals
        return tuple(map(Interval, count(1), starts, ends, weights))

    @cached_property
    def _ranks(self) -> Ranks:
        return compress(self._scaled.starts, self._scaled.ends, self.closed)

    def __len__(self) -> int:
        return len(self._intervals)

    def __iter__(self) -> Iterator[Interval]:
        return iter(self._intervals)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def _identity(self) -> tuple[object, ...]:
        return self.closed, self.fee, self.intervals

    def __repr__(self) -> str:
        shown = " ".join(notation(interval, self.closed) for interval in self._intervals[:8])
        return f"<Instance of {len(self)}: {shown}{' …' if len(self) > 8 else ''}>"


# The functions from here on are for use inside the package. They are not methods, so that `Instance`'s public interface
# stays small.
of_checked = Instance._of_checked


def at_fee(instance: Instance, fee: Fee) -> Instance:
    return instance if fee == instance.fee else of_checked(instance, closed=instance.closed, fee=fee)


def least_net(instance: Instance) -> Exact:
    """No run ends below this, which is what revoking everything would cost."""
    return -cost(instance.fee, instance.weight(range(1, len(instance) + 1))) if instance.fee else 0


def require_instance(given: object) -> None:
    if not isinstance(given, Instance):
        raise AoisError(f"expected an Instance, as in Instance([(0, 3), (1, 2)]), but got {quote(given)}")


def scaled(instance: Instance) -> Scaled:
    return instance._scaled


def integer_intervals(instance: Instance) -> tuple[Interval, ...]:
    """The intervals in the units of `scaled`."""
    return instance._integer_intervals


def ranks(instance: Instance) -> Ranks:
    return instance._ranks


def lengths(instance: Instance) -> Iterator[int]:
    """Each interval's length, scaled to an integer."""
    columns = scaled(instance)
    return (end - start for start, end in zip(columns.starts, columns.ends, strict=True))


def _read_row(position: int, row: Sequence[object], closed: bool) -> Interval:
    fields = row[1:] if isinstance(row, Interval) else row
    try:
        if isinstance(fields, str) or not hasattr(fields, "__len__") or not 2 <= len(fields) <= 4:
            raise AoisError("expected (start, end), optionally followed by a weight and a label")
        return make_interval(position, *fields, closed=closed)
    except AoisError as error:
        raise AoisError(error.cause, interval=position) from None
