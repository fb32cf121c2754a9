"""An answer that can be read in more than one way."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from aois_core.errors import AoisError, cut_short

_Value = TypeVar("_Value")
_LONGEST_SHOWN = 400


class TwoReadingsError(AoisError):
    """The student may have meant either reading, so the answer is left to a person."""

    def __init__(self, first: str, second: str, subject: str = "it") -> None:
        super().__init__(f"{subject} can be read as {shortened(first)}, or as {shortened(second)}")


def agreed(readings: Sequence[_Value], show: Callable[[_Value], str], subject: str = "it") -> _Value:
    """The value that all the readings have. If two differ, this raises TwoReadingsError."""
    for other in readings:
        if other != readings[0]:
            raise TwoReadingsError(show(readings[0]), show(other), subject)
    return readings[0]


def shortened(text: str) -> str:
    return cut_short(text, _LONGEST_SHOWN)
