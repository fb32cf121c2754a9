"""Writing a mean and its confidence interval as text. The interval is rounded outwards, so it never gets narrower."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

from aois_core.analysis.figures import brief_ratio
from aois_core.analysis.statistics import Mean
from aois_core.numbers.exact import Exact, brief

_FEWEST_DIGITS = 4
# Numbers of these magnitudes are written without an exponent.
_PLAIN = range(-7, 15)


def mean_text(mean: Mean) -> str:
    return brief(mean.value) if mean.is_exact else f"≈ {_rounded(mean.value, ROUND_HALF_EVEN, _detail(mean))}"


def interval_text(mean: Mean) -> str:
    """The confidence interval, with enough digits to tell its ends from the mean.

    >>> interval_text(Mean(Fraction(2), Fraction("1.999987"), Fraction("2.000031"), 500))
    '1.999987 to 2.000031'
    """
    return f"{_rounded(mean.low, ROUND_FLOOR, _detail(mean))} to {_rounded(mean.high, ROUND_CEILING, _detail(mean))}"


def mean_with_interval(mean: Mean) -> str:
    return f"{mean_text(mean)} (95 %: {interval_text(mean)})" if mean.samples else mean_text(mean)


def mean_ratio_text(opt: Exact, mean: Mean, infinity: str = "∞") -> str:
    """OPT divided by the mean. If the sample's mean is not above 0, only a lower bound is known.

    >>> mean_ratio_text(1, Mean(Fraction(0), Fraction(0), Fraction(3, 500), 600))
    '≥ 166.6'
    """
    if mean.is_exact:
        return brief_ratio(opt, mean.value, infinity)
    if mean.high <= 0 and mean.samples:
        return f"≈ {infinity}"
    if mean.value <= 0:
        return f"≥ {rounded_down(opt / mean.high)}" if mean.samples else "unknown"
    return f"≈ {_rounded(opt / mean.value, ROUND_HALF_EVEN, opt * _detail(mean) / mean.value**2)}"


def rounded_down(number: Fraction) -> str:
    return _rounded(number, ROUND_FLOOR, number)


def _detail(mean: Mean) -> Fraction:
    """The smallest difference worth showing: the distance from the mean to the nearer end of its interval.

    It is at least a thousandth of the distance to the farther end.
    """
    shorter, longer = sorted((mean.value - mean.low, mean.high - mean.value))
    return max(shorter or longer, longer / 1000)


def _rounded(number: Fraction, rounding: str, detail: Fraction) -> str:
    """The number as text, to the decimal place of the second significant digit of `detail`, or finer."""
    if not number:
        return "0"
    magnitude = _magnitude(number)
    whole_digits = magnitude + 1 if magnitude in _PLAIN else 0
    digits = max(_FEWEST_DIGITS, whole_digits, magnitude - _magnitude(detail or number) + 2)
    rounded = Context(digits, rounding).divide(Decimal(number.numerator), Decimal(number.denominator))
    return f"{rounded:.{digits - 1 - magnitude}f}" if magnitude in _PLAIN else f"{rounded:.{digits - 1}e}"


def _magnitude(number: Fraction) -> int:
    """The exponent of the number in scientific notation."""
    return Context(1, ROUND_FLOOR).divide(Decimal(number.numerator), Decimal(number.denominator)).adjusted()
