"""Sending the same intervals in another order.

`greedy` in the orders `start`, `end`, `length` and `fewest-conflicts` is the textbook's four offline rules, of which
only `end` is always optimal.
"""

from collections.abc import Iterable
from typing import Literal, get_args

from aois_core.errors import AoisError, quote
from aois_core.model.coins import checked_seed, noise
from aois_core.model.conflict_counts import fewest_conflicts_by_recounting
from aois_core.model.garbage_collection import paused_collector
from aois_core.model.instance import Instance, lengths, of_checked, ranks, require_instance, scaled
from aois_core.model.interval import Interval

Order = Literal["given", "reverse", "start", "end", "length", "fewest-conflicts", "random"]
ORDERS: tuple[Order, ...] = get_args(Order)
ORDER_TITLES: dict[Order, str] = {
    "given": "As given",
    "reverse": "Reversed",
    "start": "Earliest start",
    "end": "Earliest end",
    "length": "Shortest first",
    "fewest-conflicts": "Fewest conflicts",
    "random": "Random",
}
# Only some sequences are in one of these orders, whereas any sequence is the reverse or a shuffle of another.
SORTED_ORDERS: tuple[Order, ...] = ("start", "end", "length", "fewest-conflicts")
_PHRASES: dict[Order, str] = {
    "given": "as given",
    "reverse": "reversed",
    "start": "earliest start first",
    "end": "earliest end first",
    "length": "shortest first",
    "fewest-conflicts": "fewest conflicts first",
    "random": "shuffled",
}

# The shuffle uses the noise at places from here on. An algorithm's coins use lower places, so the two are independent.
_SHUFFLING = 3 * 2**30
# The definition of `fewest-conflicts` takes cubic time, so larger instances use the accelerator.
_PLAIN_UP_TO = 20


def in_order(instance: Instance, order: Order, seed: int = 0) -> Instance:
    """The same intervals, arriving in this order. Ids are the new positions, and only `random` uses the seed.

    >>> in_order(Instance([(0, 10), (3, 4), (1, 2)]), "end")
    <Instance of 3: [1, 2) [3, 4) [0, 10)>
    """
    require_instance(instance)
    return instance if order == "given" else rearranged(instance, given_ids(instance, order, seed))


def rearranged(instance: Instance, ids: Iterable[int]) -> Instance:
    """The intervals with these ids, arriving in this sequence."""
    with paused_collector():
        sent = (instance.intervals[id - 1] for id in ids)
        renumbered = (Interval(id, *each[1:]) for id, each in enumerate(sent, 1))
        return of_checked(renumbered, closed=instance.closed, fee=instance.fee)


def given_ids(instance: Instance, order: Order, seed: int = 0) -> list[int]:
    """For each arrival in this order, the id that it has in `instance`. Ties keep the given order.

    >>> given_ids(Instance([(0, 10), (3, 4), (1, 2)]), "length")
    [2, 3, 1]
    """
    ids = range(1, len(instance) + 1)
    match order:
        case "given":
            return list(ids)
        case "reverse":
            return list(reversed(ids))
        case "start":
            return _ascending(scaled(instance).starts)
        case "end":
            return _ascending(scaled(instance).ends)
        case "length":
            return _ascending(list(lengths(instance)))
        case "fewest-conflicts" if len(instance) > _PLAIN_UP_TO:
            return fewest_conflicts_by_recounting(ranks(instance))
        case "fewest-conflicts":
            return fewest_conflicts(instance)
        case "random":
            seed = checked_seed(seed)
            return _ascending([noise(seed, _SHUFFLING + id) for id in ids])
    raise AoisError(f"there is no order {quote(order)}; the orders are {', '.join(ORDERS)}")


def fewest_conflicts(instance: Instance) -> list[int]:
    """Repeatedly send the remaining interval with the fewest remaining conflicts, and then those conflicts."""
    low, high = ranks(instance).low.tolist(), ranks(instance).high.tolist()
    remaining = list(range(len(instance)))
    sent: list[int] = []

    def conflicts(i: int) -> list[int]:
        return [j for j in remaining if j != i and low[j] < high[i] and low[i] < high[j]]

    while remaining:
        # On a tie, `min` gives the earliest.
        best = min(remaining, key=lambda i: len(conflicts(i)))
        batch = [best, *conflicts(best)]
        sent += batch
        remaining = [i for i in remaining if i not in batch]
    return [i + 1 for i in sent]


def order_phrase(order: Order) -> str:
    """The order as a sentence names it, as in "5 intervals, shortest first"."""
    return _PHRASES[order]


def _ascending(keys: list[int]) -> list[int]:
    return sorted(range(1, len(keys) + 1), key=lambda id: keys[id - 1])
