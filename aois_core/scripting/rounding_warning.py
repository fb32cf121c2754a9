"""Warning of ends or lengths that an adversary probably meant to be equal, but that its floats made different."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact, to_float
from aois_core.numbers.floats import rounding_error_bound


def rounding_error_of(ends: Sequence[object]) -> float:
    """How far rounding may have moved an interval's ends or its length."""
    return 2 * sum(rounding_error_bound(end) for end in ends if isinstance(end, float) and math.isfinite(end))


def rounding_warning(offered: Sequence[Interval], error_bounds: Mapping[int, float]) -> str | None:
    """A warning about the first two lengths, or else ends, that differ by no more than their rounding errors.

    `error_bounds` has that error for each step whose ends were given as floats.
    """
    for what, fields in (("a length", ("length",)), ("an end", ("start", "end"))) if error_bounds else ():
        if steps := _closest(((getattr(i, field), i.id) for i in offered for field in fields), error_bounds):
            return (
                f"Step {steps[0]} has {what} that differs from one at step {steps[1]} by no more than rounding. They "
                "count as different; if they are meant to be equal, compute with integers or Decimal, not floats."
            )
    return None


def _closest(values: Iterable[tuple[Exact, int]], error_bounds: Mapping[int, float]) -> tuple[int, int] | None:
    """The earliest pair of steps with values within rounding error of each other, as (later, earlier)."""
    first_steps: dict[Exact, int] = {}
    widest: dict[Exact, float] = {}
    for value, step in values:
        first_steps.setdefault(value, step)
        widest[value] = max(widest.get(value, 0), error_bounds.get(step, 0))
    pairs = (
        sorted((first_steps[a], first_steps[b]), reverse=True)
        for a, b in pairwise(sorted(first_steps, key=lambda value: (to_float(value), value)))
        if b - a <= widest[a] + widest[b]
    )
    return min(((later, earlier) for later, earlier in pairs), default=None)
