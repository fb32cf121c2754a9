"""Keeping a rule's arithmetic exact even when neither operand is a fraction yet, as in `1.1 * 50` and `1 / 3`."""

from math import isfinite
from typing import Any, Callable

from aois_core.scripting.runtime.fraction import fraction, parts
from aois_core.scripting.runtime.host import note_rounding

# Whether the script's top level has finished, and `decide` is being called. Until then floats behave as in CPython.
deciding = [False]

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "Add": lambda a, b: a + b,
    "Sub": lambda a, b: a - b,
    "Mult": lambda a, b: a * b,
    "Div": lambda a, b: a / b,
    "FloorDiv": lambda a, b: a // b,
    "Mod": lambda a, b: a % b,
    "Pow": lambda a, b: a**b,
}
_PLAIN = (int, float, bool)
_ROUNDING = 1e-13


def calculate(left: Any, operator: str, right: Any) -> Any:
    if type(left) in _PLAIN and type(right) in _PLAIN:
        if operator == "Pow" and type(right) is float:
            return left**right  # a root, which is irrational in general
        left, right = to_fraction(left, operator == "Pow" and right < 0), to_fraction(right, operator == "Div")
    return _OPERATORS[operator](left, right)


def to_fraction(number: Any, even_if_whole: bool = False) -> Any:
    """A float as the simple fraction that it stands for, if there is one. With `even_if_whole`, an int too."""
    if not deciding[0] or not (type(number) is float or (even_if_whole and type(number) in _PLAIN)):
        return number
    found = parts(number)
    if not found or not number:
        return number
    exact = fraction(found[0], found[1])
    return exact if exact.denominator == 1 or exact.numerator.bit_length() <= 32 else number


def before_truncating(number: Any) -> Any:
    """Wraps the argument of `int`, `floor` and the like, to note when a rounding error could change the result by 1."""
    if type(number) is float and isfinite(number) and 0 < abs(number - round(number)) <= _ROUNDING * abs(number):
        note_rounding(f"it made a whole number of {number}, which is only a rounding error away from one")
    return number
