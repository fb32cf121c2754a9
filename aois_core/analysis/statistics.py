"""The mean of a sample of ALG, and how far to trust it."""

from collections.abc import Mapping
from fractions import Fraction
from math import fsum, sqrt
from typing import NamedTuple

from aois_core.numbers.exact import Exact, to_float

# The normal distribution's quantile at 97.5 %.
_Z = 1.959964


class Mean(NamedTuple):
    """The mean of so many `samples`, within its 95 % confidence interval. With no samples, every case counted."""

    value: Fraction
    low: Fraction
    high: Fraction
    samples: int
    # Whether rounding may have changed a decision.
    rounded: bool = False

    @property
    def is_exact(self) -> bool:
        return not self.samples and not self.rounded


def exactly(value: Exact) -> Mean:
    return Mean(Fraction(value), Fraction(value), Fraction(value), 0)


def average(counts: Mapping[Exact, Exact]) -> Fraction:
    """`counts` says how often each value came up, or how likely it is."""
    return Fraction(sum(value * count for value, count in counts.items())) / sum(counts.values())


def estimate(counts: Mapping[Exact, Exact], opt: Exact) -> Mean:
    """The mean of independent runs, each from 0 to `opt`. The interval allows for outcomes too rare to have come up.

    >>> mean = estimate({1: 1000}, 100)
    >>> mean.value, round(float(mean.low), 3), round(float(mean.high), 3)
    (Fraction(1, 1), 0.996, 1.362)
    """
    if not opt:
        return exactly(0)
    mean, size = average(counts), sum(counts.values())
    low, high = _end(counts, mean, 0, -_Z), _end(counts, mean, opt, _Z)
    return Mean(mean, max(Fraction(0), low), min(Fraction(opt), high), int(size))


def _end(counts: Mapping[Exact, Exact], mean: Fraction, extreme: Exact, z: float) -> Fraction:
    """One end of the interval: the one towards `extreme`, beyond which no run can lie.

    Add one run at the extreme, and weigh all the runs uniformly at random (a flat Dirichlet distribution). The end
    is the quantile of that weighted mean that `z` stands for, from three moments by Wilson and Hilferty's formula.
    """
    least = min(extreme, min(counts))
    span = max(extreme, max(counts)) - least
    if not span:
        return mean
    runs = [(_share(value - least, span), to_float(count)) for value, count in [*counts.items(), (extreme, 1)]]
    size = fsum(count for _, count in runs)
    centre = fsum(count * run for run, count in runs) / size
    second, third = (fsum(count * (run - centre) ** power for run, count in runs) / size for power in (2, 3))
    spread = sqrt(second / (size + 1))
    skew = 2 * third / second / (size + 2) / spread if spread else 0
    # This is 2 / skew * ((1 + skew * t) ** 3 - 1), in a form that holds at no skew too.
    t = z / 6 - skew / 36
    quantile = 2 * t * (3 + 3 * skew * t + (skew * t) ** 2)
    return least + span * Fraction(centre + spread * quantile)


def _share(part: Exact, whole: Exact) -> float:
    """A weight may be far beyond any float, but its share is not."""
    return part.numerator * whole.denominator / (part.denominator * whole.numerator)
