"""Exact numbers on their way into the sandbox, which has no fractions, and back."""

from aois_core.exact import Exact, to_float


class Lender:
    """Whole numbers cross as they are, and others as floats. A float that comes back means what it did then."""

    def __init__(self) -> None:
        self._lent: dict[float, Exact] = {}

    def lend(self, number: Exact) -> int | float:
        if number.denominator == 1:
            return number.numerator
        nearest = to_float(number)
        self._lent[nearest] = number
        return nearest

    def take_back(self, value: object) -> object:
        return self._lent.get(value, value) if isinstance(value, float) else value
