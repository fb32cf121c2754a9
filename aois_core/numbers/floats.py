"""Reading a float as the simple fraction that it stands for."""

import math
from decimal import Decimal
from fractions import Fraction

# A float with no more digits than this was typed, not computed.
_TYPED_DIGITS = 13
# Rounding fills all 53 bits, so a float that needs this few is a true binary fraction.
_SHORT_BITS = 32
# So is one that needs this few, unless a subtraction has taken the rest, as in 1000.1 - 1000.
_FAIRLY_SHORT_BITS = 41
_RELATIVE_NOISE = Fraction(1, 10**12)
_LARGEST_NOISE = Fraction(1, 10**9)


def simple_fraction(value: float) -> Fraction:
    """A short binary fraction as it is; otherwise the short decimal or small fraction within rounding noise.

    >>> [str(simple_fraction(x)) for x in (0.1 + 0.2, 1 / 3, 0.123456789, 1000 + 1 / 8192)]
    ['3/10', '1/3', '123456789/1000000000', '8192001/8192']
    """
    exact, written = Fraction(value), Decimal(repr(value))
    bits = exact.numerator.bit_length()
    if bits <= _SHORT_BITS:
        return exact
    if len(written.normalize().as_tuple().digits) <= _TYPED_DIGITS:
        return Fraction(written)
    if exact.denominator == 1:
        return exact
    near = _simplest_within_noise(exact, Fraction(math.ulp(value)))
    is_binary = near.denominator.bit_count() == 1
    return exact if bits <= _FAIRLY_SHORT_BITS and (is_binary or near.denominator > 10**4) else near


def rounding_error_bound(value: float) -> float:
    """How far the fraction that a float is read as may be from the number that was meant."""
    if abs(Fraction(value).numerator).bit_length() <= _SHORT_BITS:
        return 0
    return min(abs(value) * float(_RELATIVE_NOISE), float(_LARGEST_NOISE)) + math.ulp(value)


def is_cancellation_noise(value: object, beside: int | Fraction) -> bool:
    """Whether a float is the few bits left when equal numbers are subtracted, going by a number `beside` it.

    >>> is_cancellation_noise(0.1 + 0.2 - 0.3, 1), is_cancellation_noise(2.0**-54, Fraction(1, 2**53))
    (True, False)
    """
    if not isinstance(value, float) or not 0 < abs(value) < 1e-14:
        return False
    return Fraction(value).denominator <= 2**60 and abs(value) < abs(Fraction(beside)) * _RELATIVE_NOISE


def _simplest_within_noise(exact: Fraction, spacing: Fraction) -> Fraction:
    noise = max(min(abs(exact) * _RELATIVE_NOISE, _LARGEST_NOISE), spacing / 2)
    places = 0
    while abs(round(exact, places) - exact) > noise:
        places += 1
    fraction = _simplest_between(exact - noise, exact + noise)
    # Some fraction is always near; it is meant only if it is much shorter than the decimal.
    shorter = 100 * fraction.denominator * min(fraction.denominator, abs(fraction.numerator)) < 10**places
    return fraction if shorter else round(exact, places)


def _simplest_between(low: Fraction, high: Fraction) -> Fraction:
    if math.ceil(low) <= high:
        return Fraction(math.ceil(low))
    whole = math.floor(low)
    return whole + 1 / _simplest_between(1 / (high - whole), 1 / (low - whole))
