"""What is proven about an algorithm, and under which conditions."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from aois_core.model.instance import Instance
from aois_core.model.interval import name
from aois_core.numbers.exact import Exact, show


class Bound(NamedTuple):
    """The number whole + √root."""

    whole: Exact
    root: int = 0

    def __float__(self) -> float:
        return float(self.whole + self.root**0.5)

    def __str__(self) -> str:
        return f"{self.whole}+√{self.root}" if self.root else str(self.whole)


class Condition(NamedTuple):
    name: str
    # Says where an instance breaks the condition, or gives None.
    breach: Callable[[Instance], str | None]


@dataclass(frozen=True)
class Guarantee:
    """A bound on OPT / ALG, or for a randomized algorithm on OPT / E[ALG]."""

    statement: str
    # The bound for k lengths and nesting depth d; None if no constant is proven.
    ratio: Callable[[int, int], Bound] | None = None
    formula: str = ""
    conditions: tuple[Condition, ...] = ()
    # If so, a fee for revoking leaves the guarantee as it is.
    never_revokes: bool = False

    def applies(self, instance: Instance) -> bool:
        return self.ratio is not None and not any(condition.breach(instance) for condition in self.conditions)


def _weighted(instance: Instance) -> str | None:
    return next((f"{name(i.id)} weighs {show(i.weight)}" for i in instance if i.weight != 1), None)


def _second_length(instance: Instance) -> str | None:
    return f"there are {instance.k:,} lengths" if instance.k > 1 else None


def _out_of_order(instance: Instance) -> str | None:
    late = (f"{name(b.id)} starts before {name(a.id)}" for a, b in pairwise(instance) if b.start < a.start)
    return next(late, None)


def _out_of_proportion(instance: Instance) -> str | None:
    odd = next((i for i in instance if i.weight != i.length), None)
    return odd and f"{name(odd.id)} has length {show(odd.length)} but weight {show(odd.weight)}"


def either(one: Condition, other: Condition) -> Condition:
    def breach(instance: Instance) -> str | None:
        first, second = one.breach(instance), other.breach(instance)
        return f"{first}, and {second}" if first and second else None

    return Condition(f"{one.name} or {other.name}", breach)


UNWEIGHTED = Condition("no weights", _weighted)
ONE_LENGTH = Condition("one length", _second_length)
START_ORDER = Condition("arrivals in start order", _out_of_order)
PROPORTIONAL = Condition("weight = length", _out_of_proportion)
