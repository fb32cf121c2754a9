"""Exact numbers: reading them, and writing them for people."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.numbers.floats import simple_fraction

# Whole numbers stay `int`, which compares many times faster than `Fraction`.
Exact = int | Fraction

_TOO_LARGE = 10**limits.NUMBER_DIGITS
_LARGEST_FLOAT = 10**300
_NUMBER = re.compile(r"[+-]?(?:\d+\s*/\s*\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE](?P<exponent>[+-]?\d+))?)", re.ASCII)


def looks_like_number(text: str) -> bool:
    return _NUMBER.fullmatch(_plain(text)) is not None


def plain_number(text: str) -> Exact | None:
    """A fast parser for the common case: a short, unsigned integer or decimal. None for any other text."""
    if len(text) > 100 or not text.isascii():
        return None
    if text.isdigit():
        return int(text)
    whole, _, decimals = text.partition(".")
    if whole.isdigit() and decimals.isdigit():
        return Fraction(int(whole + decimals), 10 ** len(decimals)) if decimals.strip("0") else int(whole)
    return None


def to_exact(value: object) -> Exact:
    """Read an integer, a fraction, a decimal, a float or the text of one.

    >>> to_exact("0.1"), to_exact("6/3"), to_exact(1 / 3)
    (Fraction(1, 10), 2, Fraction(1, 3))
    """
    number: Exact
    if type(value) is str and (plain := plain_number(value)) is not None:
        return plain
    if type(value) is int or isinstance(value, Fraction):
        number = value
    elif isinstance(value, str | Decimal):
        number = _parse(str(value))
    elif isinstance(value, float):
        if not math.isfinite(value):
            raise AoisError(f"{value} is not a finite number")
        number = simple_fraction(float(value))
    elif hasattr(value, "__index__") and not isinstance(value, bool):
        number = value.__index__()
    else:
        raise AoisError(f"expected a number, but got {quote(value)}")
    if abs(number.numerator) >= _TOO_LARGE or number.denominator >= _TOO_LARGE:
        raise _too_many_digits()
    return number.numerator if number.denominator == 1 else number


def divide(numerator: Exact, denominator: Exact) -> Exact:
    """The exact quotient, as an `int` if it is whole."""
    whole, rest = divmod(numerator, denominator)
    return Fraction(numerator) / denominator if rest else whole


def to_float(number: Exact) -> float:
    """For drawing and statistics. A number too large for a float is clamped to ±10³⁰⁰."""
    return float(max(-_LARGEST_FLOAT, min(_LARGEST_FLOAT, number)))


def over_common_denominator(numbers: Sequence[Exact]) -> tuple[list[int], int]:
    """The numerators of `numbers` over their least common denominator, and that denominator."""
    common, too_large = 1, 10**limits.COMMON_DENOMINATOR_DIGITS
    for denominator in {number.denominator for number in numbers}:
        common = math.lcm(common, denominator)
        if common >= too_large:
            raise AoisError(
                f"the fractions need a common denominator of more than {limits.COMMON_DENOMINATOR_DIGITS:,} "
                "digits; use fewer different denominators"
            )
    if common == 1:
        return [number.numerator for number in numbers], 1
    return [number.numerator * (common // number.denominator) for number in numbers], common


def show(number: Exact) -> str:
    """Exact text that `to_exact` reads back: a decimal where a short one exists, else a fraction.

    >>> show(Fraction(-3, 20)), show(Fraction(1, 3)), show(7)
    ('-0.15', '1/3', '7')
    """
    if type(number) is int or 10**20 % number.denominator or not -(10**20) < number < 10**20:
        return str(number)
    whole, rest = divmod(abs(number.numerator) * (10**20 // number.denominator), 10**20)
    return f"{'-' if number < 0 else ''}{whole}.{rest:020}".rstrip("0").rstrip(".")


def brief(number: Exact) -> str:
    """Short text for a number: a small fraction exactly, and anything else rounded and marked with ≈.

    >>> brief(Fraction(7, 6)), brief(1 + Fraction(1, 2**40))
    ('7/6', '≈ 1.000')
    """
    if abs(number.numerator) < 10**9 and number.denominator < 10**5:
        return str(number)
    return f"≈ {to_float(number):#.4g}".rstrip(".")


def _plain(text: str) -> str:
    return text.strip().replace("−", "-")


def _parse(text: str) -> Exact:
    plain = _plain(text)
    # Sizes are checked on the text, before any long arithmetic.
    if len(plain) > 2 * limits.NUMBER_DIGITS + 2:
        raise _too_many_digits()
    match = _NUMBER.fullmatch(plain)
    if match is None:
        raise AoisError(f"{quote(text)} is not a number" if plain else "a number is missing")
    if abs(int(match["exponent"] or 0)) > limits.NUMBER_DIGITS:
        raise _too_many_digits()
    try:
        return Fraction("".join(plain.split()))
    except ZeroDivisionError:
        raise AoisError(f"{quote(text)} divides by zero") from None


def _too_many_digits() -> AoisError:
    return AoisError(f"a number may have at most {limits.NUMBER_DIGITS} digits")
