"""Exact fractions that behave like floats. Scripts are promised floats for the numbers that are not whole."""

from math import gcd, isfinite
from typing import Any, Callable

from aois_core.scripting.runtime.host import note_rounding

Parts = tuple[int, int]

# Non-empty once Monty's own comparisons are not enough: a fraction has arrived, or the script may make floats or define
# comparisons. It is a list so that the translated script, which imports it, sees the change.
exact_mode: list[bool] = []

# Longer fractions are rounded. A running average would otherwise grow at every step, until each operation took seconds.
_MOST_BITS = 4000
_NOISE = 5e-16


def enable_exact_mode() -> None:
    if not exact_mode:
        exact_mode.append(True)


def fraction(numerator: int, denominator: int) -> Any:
    if not denominator:
        raise ZeroDivisionError("division by zero")
    if not numerator:
        return 0  # an ExactFraction of 0 would be true, since Monty ignores __bool__
    if denominator.bit_length() > _MOST_BITS:
        note_rounding("it rounded a fraction of over 1,000 digits")
        return numerator / denominator
    common = gcd(numerator, denominator) * (1 if denominator > 0 else -1)
    return ExactFraction(numerator // common, denominator // common)


def received(number: Any) -> Any:
    """A number from the host, which sends a fraction as a pair."""
    if type(number) is not tuple:
        return number
    enable_exact_mode()
    return ExactFraction(number[0], number[1])


def sendable(value: Any) -> Any:
    if type(value) is ExactFraction:
        return (value.numerator, value.denominator)
    return list(value) if isinstance(value, tuple) else value


def parts(number: Any) -> Parts | None:
    """A number's numerator and denominator; None for a float that stands for no simple fraction."""
    kind = type(number)
    if kind is ExactFraction:
        return number.numerator, number.denominator
    if kind is int or kind is bool:
        return int(number), 1
    if kind is float:
        return _meant(number) if isfinite(number) else None
    return number.as_integer_ratio() if kind.__name__ == "Decimal" and number.is_finite() else None


def _meant(number: float) -> Parts | None:
    """The simple fraction that a float stands for, as 0.1 does for a tenth and 1 / 3 for a third; or None."""
    top, bottom = number.as_integer_ratio()
    if top.bit_length() <= 32:
        return top, bottom
    text = f"{number:.12e}"
    if abs(float(text) - number) <= _NOISE * abs(number):
        digits, exponent = text.replace(".", "").split("e")
        places = 12 - int(exponent)
        return (int(digits), 10**places) if places > 0 else (int(digits) * 10**-places, 1)
    # Every simple fraction that is this close is a convergent of the float's continued fraction.
    earlier, near = (0, 1), (1, 0)
    while bottom:
        whole, top, bottom = top // bottom, bottom, top % bottom
        earlier, near = near, (whole * near[0] + earlier[0], whole * near[1] + earlier[1])
        if near[1] > 10**4:
            break
        if abs(near[0] / near[1] - number) <= _NOISE * abs(number):
            return near
    return None


def rounded(value: Any) -> Any:
    """A fraction as a float, for further computation. If that loses precision, the rounding is noted."""
    if type(value) is not ExactFraction:
        return value
    near = value.numerator / value.denominator
    if near.as_integer_ratio() != (value.numerator, value.denominator):
        note_rounding(f"it rounded {value} to a float")
    return near


def display_float(value: Any) -> Any:
    """A fraction as a float, for uses such as printing where the rounding need not be noted."""
    return value.numerator / value.denominator if type(value) is ExactFraction else value


def _operator(exactly: Callable[[int, int, int, int], Any], roughly: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    """An operator's method and its reflected method, such as `__add__` and `__radd__`.

    `exactly` gets a, b, c and d for the operands a/b and c/d. `roughly` gets floats, if an operand is no simple
    fraction.
    """

    def apply(left: Any, right: Any) -> Any:
        first, second = parts(left), parts(right)
        if first and second:
            return exactly(first[0], first[1], second[0], second[1])
        return (
            roughly(display_float(left), display_float(right)) if float in (type(left), type(right)) else NotImplemented
        )

    return apply, lambda right, left: apply(left, right)


def _power(a: int, b: int, c: int, d: int) -> Any:
    whole, rest = divmod(c, d)
    if rest or abs(whole) > _MOST_BITS:
        return rounded(fraction(a, b)) ** rounded(fraction(c, d))
    return fraction(a**whole, b**whole) if whole >= 0 else fraction(b**-whole, a**-whole)


_ADD = _operator(lambda a, b, c, d: fraction(a * d + c * b, b * d), lambda x, y: x + y)
_SUBTRACT = _operator(lambda a, b, c, d: fraction(a * d - c * b, b * d), lambda x, y: x - y)
_MULTIPLY = _operator(lambda a, b, c, d: fraction(a * c, b * d), lambda x, y: x * y)
_DIVIDE = _operator(lambda a, b, c, d: fraction(a * d, b * c), lambda x, y: x / y)
_FLOOR_DIVIDE = _operator(lambda a, b, c, d: a * d // (b * c), lambda x, y: x // y)
_MODULO = _operator(lambda a, b, c, d: fraction(a * d % (b * c), b * d), lambda x, y: x % y)
_POWER = _operator(_power, lambda x, y: x**y)


class ExactFraction:
    """A fraction that is never zero. Monty does not call a class's `__lt__`, so ordering.py compares these."""

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator = numerator
        self.denominator = denominator

    __add__ = _ADD[0]
    __radd__ = _ADD[1]
    __sub__ = _SUBTRACT[0]
    __rsub__ = _SUBTRACT[1]
    __mul__ = _MULTIPLY[0]
    __rmul__ = _MULTIPLY[1]
    __truediv__ = _DIVIDE[0]
    __rtruediv__ = _DIVIDE[1]
    __floordiv__ = _FLOOR_DIVIDE[0]
    __rfloordiv__ = _FLOOR_DIVIDE[1]
    __mod__ = _MODULO[0]
    __rmod__ = _MODULO[1]
    __pow__ = _POWER[0]
    __rpow__ = _POWER[1]

    def __divmod__(self, other: Any) -> Any:
        return self // other, self % other

    def __rdivmod__(self, other: Any) -> Any:
        return other // self, other % self

    def __pos__(self) -> "ExactFraction":
        return self

    def __neg__(self) -> "ExactFraction":
        return ExactFraction(-self.numerator, self.denominator)

    def __abs__(self) -> "ExactFraction":
        return ExactFraction(abs(self.numerator), self.denominator)

    def __floor__(self) -> int:
        return self.numerator // self.denominator

    def __ceil__(self) -> int:
        return -(-self.numerator // self.denominator)

    def __trunc__(self) -> int:
        return self.__floor__() if self.numerator > 0 else self.__ceil__()

    __int__ = __trunc__

    def __round__(self, places: int | None = None) -> Any:
        if places is not None:
            scale = fraction(10, 1) ** places
            return round(self * scale) / scale
        whole, rest = divmod(2 * self.numerator + self.denominator, 2 * self.denominator)
        return whole if rest else whole - whole % 2

    def __float__(self) -> float:
        return float(rounded(self))

    def __eq__(self, other: object) -> bool:
        theirs = parts(other)
        if theirs is None:
            return type(other) is float and isfinite(other) and other.as_integer_ratio() == self.as_integer_ratio()
        return self.numerator * theirs[1] == theirs[0] * self.denominator

    def __hash__(self) -> int:
        is_beyond_floats = self.numerator.bit_length() - self.denominator.bit_length() > 1000
        return hash(self.__floor__() if self.denominator == 1 or is_beyond_floats else display_float(self))

    def __repr__(self) -> str:
        """The same text as the float's, except that a terminating decimal keeps all its digits."""
        whole, rest = divmod(abs(self.numerator) * 10**30, self.denominator)
        if rest or whole < 10**26:
            return repr(display_float(self))
        decimals = str(whole % 10**30).zfill(30).rstrip("0") or "0"
        return f"{'-' if self.numerator < 0 else ''}{whole // 10**30}.{decimals}"

    def is_integer(self) -> bool:
        return self.denominator == 1

    def as_integer_ratio(self) -> Parts:
        return self.numerator, self.denominator
