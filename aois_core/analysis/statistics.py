"""The mean of a sample, and how far to trust it."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from aois_core.exact import Exact, to_float

# Student's t at 97.5 %, for 1 to 9 degrees of freedom. The series below is within 0.1 % from there on.
_FEW = (12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262)
_Z = 1.959964


class Mean(NamedTuple):
    value: Fraction
    # Half the width of the 95 % confidence interval: 0 for an exact mean, None for a sample of one.
    margin: float | None


def mean_of(counts: Mapping[Exact, Exact], *, exact: bool) -> Mean:
    """`counts` says how often each value came up, or for an exact mean how likely it is.

    >>> mean = mean_of({1: 50, 3: 50}, exact=False)
    >>> mean.value, round(mean.margin, 3)
    (Fraction(2, 1), 0.199)
    """
    size = sum(counts.values())
    mean = Fraction(sum(value * count for value, count in counts.items())) / size
    if exact or size < 2:
        return Mean(mean, 0.0 if exact else None)
    variance = Fraction(sum(count * (value - mean) ** 2 for value, count in counts.items())) / (size - 1)
    return Mean(mean, _student(int(size) - 1) * to_float(variance / size) ** 0.5)


def _student(degrees: int) -> float:
    if degrees <= len(_FEW):
        return _FEW[degrees - 1]
    return _Z + (_Z**3 + _Z) / (4 * degrees) + (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / (96 * degrees**2)
