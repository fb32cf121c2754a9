"""Reading a float as the simple fraction that it stands for."""

import math
from decimal import Decimal
from fractions import Fraction

# A float with no more digits than this was typed, not computed.
_TYPED_DIGITS = 13
_RELATIVE_NOISE = Fraction(1, 10**12)
_LARGEST_NOISE = Fraction(1, 10**9)


def simple_fraction(value: float) -> Fraction:
    """The short decimal or small fraction within rounding noise of a finite `value`.

    >>> [str(simple_fraction(x)) for x in (0.1 + 0.2, 1 / 3, 0.123456789, 0.1 + 0.2 - 0.3)]
    ['3/10', '1/3', '123456789/1000000000', '0']
    """
    written = Decimal(repr(value))
    if len(written.normalize().as_tuple().digits) <= _TYPED_DIGITS:
        return Fraction(written)
    exact = Fraction(value)
    if exact.denominator == 1:
        return exact
    if abs(value) < 1e-14 and exact.denominator <= 2**60:
        return Fraction(0)  # the few bits left when equal numbers are subtracted
    noise = max(min(abs(exact) * _RELATIVE_NOISE, _LARGEST_NOISE), Fraction(math.ulp(value)) / 2)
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
