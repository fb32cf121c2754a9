"""Converting a float to the simple fraction that its author probably meant.

A script that computes `0.1 + 0.2` means 3/10, although the float is slightly larger. Taken literally, such floats would
turn intervals that touch into intervals that overlap, and equal lengths into different ones.
"""

import math
from decimal import Decimal
from fractions import Fraction

# A float with at most this many decimal digits is assumed to have been typed, not computed.
_TYPED_DIGITS = 13
# A rounded result uses nearly all of a float's 53 bits. So a float that needs at most this many is exact, as 1/8 is.
_SHORT_BITS = 32
# A float that needs at most this many is exact too, unless a subtraction cancelled the other bits, as in 1000.1 - 1000.
_FAIRLY_SHORT_BITS = 41
# "Noise" is rounding error. A float is moved by at most this share of its size, and by at most _LARGEST_NOISE, unless
# neighbouring floats are further apart than that.
_RELATIVE_NOISE = Fraction(1, 10**12)
_LARGEST_NOISE = Fraction(1, 10**9)


def simple_fraction(value: float) -> Fraction:
    """A short binary fraction unchanged; otherwise the short decimal or small fraction within rounding error.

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
    """How far `simple_fraction(value)` may be from the number that was meant."""
    if abs(Fraction(value).numerator).bit_length() <= _SHORT_BITS:
        return 0
    return min(abs(value) * float(_RELATIVE_NOISE), float(_LARGEST_NOISE)) + math.ulp(value)


def is_cancellation_noise(value: object, beside: int | Fraction) -> bool:
    """Whether a tiny float is only the rounding error left by subtracting equal numbers, and so means 0.

    `beside` gives the scale: it is the other end of the same interval.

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
    # There is always some fraction within the noise, so it is chosen only if it is much shorter than the decimal.
    shorter = 100 * fraction.denominator * min(fraction.denominator, abs(fraction.numerator)) < 10**places
    return fraction if shorter else round(exact, places)


def _simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the smallest denominator in a range, found by continued fractions."""
    if math.ceil(low) <= high:
        return Fraction(math.ceil(low))
    whole = math.floor(low)
    return whole + 1 / _simplest_between(1 / (high - whole), 1 / (low - whole))
