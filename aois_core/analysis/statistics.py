"""The mean of ALG over a sample of runs, with a confidence interval."""

from collections.abc import Mapping
from fractions import Fraction
from math import fsum, sqrt
from typing import NamedTuple

from aois_core.numbers.exact import Exact, to_float

# The normal distribution's quantile at 97.5 %.
_Z = 1.959964


class Mean(NamedTuple):
    """A mean `value` with its 95 % confidence interval, from `low` to `high`.

    `samples` is the number of runs. It is 0 if the mean was computed over every possible case, without sampling.
    """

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


def estimate(counts: Mapping[Exact, Exact], opt: Exact, least: Exact = 0) -> Mean:
    """The mean of independent runs, each from `least` to `opt`.

    The confidence interval allows for outcomes that are too rare to have been sampled, so it has some width even if all
    the runs agree.

    >>> mean = estimate({1: 1000}, 100)
    >>> mean.value, round(float(mean.low), 3), round(float(mean.high), 3)
    (Fraction(1, 1), 0.996, 1.362)
    """
    if not opt:
        return exactly(0)
    mean, size = average(counts), sum(counts.values())
    low, high = _end(counts, mean, least, -_Z), _end(counts, mean, opt, _Z)
    return Mean(mean, max(Fraction(least), low), min(Fraction(opt), high), int(size))


def _end(counts: Mapping[Exact, Exact], mean: Fraction, extreme: Exact, z: float) -> Fraction:
    """The end of the confidence interval on the side of `extreme`, which is the least or greatest possible ALG.

    Add one imaginary run at the extreme, and give all the runs random weights from a flat Dirichlet distribution. The
    end is a quantile of the weighted mean: the one that corresponds to the normal quantile `z`. It is approximated from
    the first three moments, by Wilson and Hilferty's formula.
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
    # The quantile is 2 / skew * ((1 + skew * t) ** 3 - 1), expanded so that it also holds when the skew is 0.
    t = z / 6 - skew / 36
    quantile = 2 * t * (3 + 3 * skew * t + (skew * t) ** 2)
    return least + span * Fraction(centre + spread * quantile)


def _share(part: Exact, whole: Exact) -> float:
    """`part / whole` as a float. The two may be too large for floats themselves."""
    return part.numerator * whole.denominator / (part.denominator * whole.numerator)
