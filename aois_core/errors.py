"""The errors that bad input raises, and helpers for showing a user's text in their messages."""

__all__ = ["AoisError"]


class AoisError(ValueError):
    """Input that cannot be used, with its cause and, where there is one, its place.

    >>> print(AoisError("'ten' is not a number", line=3))
    Line 3: 'ten' is not a number
    """

    def __init__(self, cause: str, *, line: int | None = None, interval: int | None = None) -> None:
        self.cause = cause
        self.line = line
        self.interval = interval
        place = f"Line {line}: " if line else f"Interval {interval}: " if interval else ""
        super().__init__(place + cause)


class RuleError(AoisError):
    """An error in a user's `decide` script. It names the algorithm, since an adversary script may be running too."""

    def __init__(self, original: AoisError, occasion: str = "", *, seconds: float = 0) -> None:
        super().__init__(original.cause + occasion, line=original.line)
        self.original = original
        # The processor time that `decide` had certainly spent on the arrival when it failed.
        self.seconds = seconds

    def __str__(self) -> str:
        return f"Your algorithm{f', line {self.line}' if self.line else ''}: {self.cause}"


class BusyError(AoisError):
    """The server had no time for the request. The input may be fine, and the same request may work in a moment."""


def cut_short(text: str, most: int) -> str:
    """At most `most` characters, of which the last is "…" if some are left out."""
    return text if len(text) <= most else text[: most - 1] + "…"


def quote(value: object) -> str:
    """A bad value as a message shows it, cut short so that it cannot flood the message."""
    if not isinstance(value, str):
        return "nothing" if value is None else f"a value of type {type(value).__name__}"
    return repr(cut_short(value, 40))


def with_full_stop(text: str) -> str:
    """The text as the end of a sentence."""
    return text if text.endswith((".", "?")) else f"{text}."


def printable(text: str) -> str:
    """A user's text without control characters, which could send commands to a terminal or corrupt a picture."""
    return "".join(character if character.isprintable() else " " for character in text)
