"""Calling the host from the sandbox. Printed text and warnings are collected here, and sent with the next call."""

from typing import Any, Callable

# Errors that the sandbox may raise where CPython would not.
_SUSPECT = (AttributeError, ImportError, NameError, NotImplementedError, TypeError)
_MOST_DIFFERENCES = 20

# The line of the loop that the script entered last. It is blamed for a time or memory error that has no line.
loop = [0]
_loops_seen: set[int] = set()

_host: Callable[..., Any]
_printed: list[str] = []
_calls_left = _characters_left = 0
_flood_is_fatal = False
_differences: list[tuple[int, str, str]] = []
_differences_sent = 0
_rounding_note = ""
# The last exception that the script created itself, and the last one from Monty or the host that it caught.
_own_error: Any = None
_foreign_error: Any = None


def connect(host: Callable[..., Any], most_calls: int, most_characters: int, flood_is_fatal: bool) -> None:
    global _host, _calls_left, _characters_left, _flood_is_fatal
    _host, _calls_left, _characters_left, _flood_is_fatal = host, most_calls, most_characters, flood_is_fatal


def call(request: str, *arguments: Any) -> Any:
    global _printed, _differences_sent
    news = None
    if _printed or len(_differences) > _differences_sent:
        news = ("".join(_printed), is_flooded(), _differences[_differences_sent:])
        _printed, _differences_sent = [], len(_differences)
    return _host(request, loop[0], news, *arguments)


def enter(line: int) -> None:
    """Record that a loop is running. The real `print` reports each new loop to the host, in case the sandbox dies."""
    loop[0] = line
    if line not in _loops_seen:
        _loops_seen.add(line)
        print(line)


def keep_printed(
    *values: Any, sep: str | None = " ", end: str | None = "\n", file: Any = None, flush: bool = False
) -> None:
    """The script's `print`. It enforces the limits on output, which Monty's own `print` cannot do as it goes."""
    global _calls_left, _characters_left
    text = (" " if sep is None else sep).join([str(value) for value in values]) + ("\n" if end is None else end)
    if not is_flooded():
        _printed.append(text[:_characters_left] if _calls_left else "")
        _calls_left, _characters_left = _calls_left - 1, _characters_left - len(text)
    if _flood_is_fatal and is_flooded():
        call("flood")


def is_flooded() -> bool:
    """Whether the script has printed more than the limits allow."""
    return _calls_left < 0 or _characters_left < 0


def note_difference(line: int, kind: str, detail: str = "") -> None:
    """Note a place where the script may have run differently from CPython."""
    if len(_differences) < _MOST_DIFFERENCES and (line, kind, detail) not in _differences:
        _differences.append((line, kind, detail))


def raising(error: Any) -> Any:
    """Wraps the value of each `raise`, so that the script's own exceptions are never taken for Monty's."""
    global _own_error
    if error is not _foreign_error:
        _own_error = error() if isinstance(error, type) and issubclass(error, BaseException) else error
        return _own_error
    return error


def is_own(error: BaseException) -> bool:
    return error is _own_error


def own_error(longest: int) -> tuple[str, str] | None:
    """For the host: the type and message of the last exception that the script created itself."""
    return (type(_own_error).__name__, str(_own_error)[:longest]) if isinstance(_own_error, BaseException) else None


def caught(error: BaseException, line: int) -> None:
    """Called at the top of each `except` block, since the script may be hiding an error that only Monty raises."""
    global _foreign_error
    if is_own(error):
        return
    _foreign_error = error
    if isinstance(error, _SUSPECT):
        note_difference(line, type(error).__name__, str(error)[:200])


def note_rounding(reason: str) -> None:
    """Note that rounding may have changed the current answer. Only the first reason is kept."""
    global _rounding_note
    _rounding_note = _rounding_note or reason


def pop_rounding_note() -> str:
    global _rounding_note
    reason, _rounding_note = _rounding_note, ""
    return reason
