"""One interval, and what makes it valid."""

from functools import lru_cache
from typing import Literal, NamedTuple

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, show, to_exact
from aois_core.numbers.floats import is_cancellation_noise
from aois_core.numbers.times import Times, show_time

__all__ = ["Interval"]

Weights = Literal["given", "unit", "length"]
WEIGHTS: tuple[Weights, ...] = ("given", "unit", "length")

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class EmptyIntervalError(AoisError):
    """A half-open interval whose end equals its start."""

    def __init__(self, start: str) -> None:
        super().__init__(
            f"the end equals the start ({start}), so the interval is empty; only closed intervals may be single points"
        )


class ReversedIntervalError(AoisError):
    """An interval whose end is before its start."""


class Interval(NamedTuple):
    """An interval with exact ends. Its id is its arrival position, from 1."""

    id: int
    start: Exact
    end: Exact
    weight: Exact = 1
    label: str = ""

    @property
    def length(self) -> Exact:
        return self.end - self.start

    def properly_contains(self, other: "Interval") -> bool:
        """Whether `other` lies inside this interval. It may share one end, but not both."""
        return (
            self.start <= other.start and other.end <= self.end and (self.start != other.start or self.end != other.end)
        )


def make_interval(
    position: int, start: object, end: object, weight: object = 1, label: object = "", *, closed: bool
) -> Interval:
    """Build an interval from outside input, or say what is wrong with it."""
    low, high, value = _field("start", start), _field("end", end), _field("weight", weight)
    low, high = 0 if is_cancellation_noise(start, high) else low, 0 if is_cancellation_noise(end, low) else high
    if high < low:
        raise ReversedIntervalError(f"the end ({show(high)}) is before the start ({show(low)})")
    if high == low and not closed:
        raise EmptyIntervalError(show(low))
    if value < 0:
        raise AoisError(f"the weight ({show(value)}) is negative")
    if not isinstance(label, str):
        raise AoisError(f"a label is text, not {quote(label)}")
    if len(label) > limits.LABEL_CHARACTERS:
        raise AoisError(f"a label may have at most {limits.LABEL_CHARACTERS} characters")
    return Interval(position, low, high, value, label)


def reweighed(interval: Interval, weights: Weights) -> Interval:
    """The interval with its weight kept ("given"), set to 1 ("unit") or set to its length ("length")."""
    if weights == "given":
        return interval
    return interval._replace(weight=interval.length if weights == "length" else 1)


@lru_cache(maxsize=8192)
def name(id: int) -> str:
    return "I" + str(id).translate(_SUBSCRIPTS)


def plain_names(text: str) -> str:
    """The text with I₁₂ written as I12, for consoles and tables whose fonts may lack subscripts."""
    return text.translate({subscript: digit for digit, subscript in _SUBSCRIPTS.items()})


def notation(interval: Interval, closed: bool, times: Times = "") -> str:
    return f"[{show_time(interval.start, times)}, {show_time(interval.end, times)}{']' if closed else ')'}"


def _field(name: str, value: object) -> Exact:
    try:
        return to_exact(value)
    except AoisError as error:
        raise AoisError(f"{error.cause} (the {name})") from None
