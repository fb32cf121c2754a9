"""Passing exact numbers to and from the sandbox. A fraction is sent as a pair of integers."""

from fractions import Fraction

from aois_core.numbers.exact import Exact

Sent = int | tuple[int, int]


def for_sandbox(number: Exact) -> Sent:
    return number.numerator if number.denominator == 1 else (number.numerator, number.denominator)


def from_sandbox(value: object) -> object:
    """A pair of integers as a Fraction. Any other value is returned unchanged, for `to_exact` to read or refuse."""
    match value:
        case tuple((int(numerator), int(denominator))) if denominator:
            return Fraction(numerator, denominator)
    return value
