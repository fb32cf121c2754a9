"""What an algorithm is made of."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from aois_core.held import Conflicts
from aois_core.interval import Interval


class Decision(NamedTuple):
    """One branch of a rule: what it proposes, its pseudocode line (from 0) and its reason.

    In the reason, `{relation}` becomes a phrase such as "overlaps I₃ on the right".
    """

    take: bool
    line: int
    reason: str


@dataclass(frozen=True)
class Guarantee:
    """A proven bound on OPT / ALG for unweighted instances."""

    formula: str
    # The bound for k lengths and nesting depth d, or None where nothing is proven.
    ratio: Callable[[int, int], int | None]


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    summary: str
    pseudocode: tuple[str, ...]
    decide: Callable[[Interval, Conflicts], Decision]
    guarantee: Guarantee


TAKE_FREE = Decision(True, 1, "It conflicts with nothing that is held.")
