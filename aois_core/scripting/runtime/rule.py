"""Calling a script's `decide` function for each question from the host: an arrival, its conflicts and the held set."""

from collections import namedtuple
from typing import Any, Callable

from aois_core.scripting.runtime import chance
from aois_core.scripting.runtime.arithmetic import deciding
from aois_core.scripting.runtime.fraction import ExactFraction, parts, received, sendable
from aois_core.scripting.runtime.host import call, note_rounding, pop_rounding_note
from aois_core.scripting.runtime.ordering import beyond_floats

Interval = namedtuple("Interval", "start end length weight")


# The interval objects made so far. They are reused, so that `is` works between `conflicts` and `held`.
_known: dict[Any, Any] = {}
_MOST_KNOWN = 20_000
# The arguments that `decide` is given by name, for the current question.
by_name: dict[str, Any] = {}


def serve(decide: Callable[..., Any], follows_draws: bool, by_truth: bool) -> None:
    """Answer questions in an endless loop. Each has only the part of the held list that changed since the last.

    With `follows_draws`, the answer is the probability of taking, from chance.py.
    """
    global _known
    decide = _by_truth(decide) if by_truth else decide
    rows: list[Any] = []
    held: list[Any] = []
    answer: Any = chance.drew_at_start()
    deciding[0] = True
    while True:
        message = call("answer", as_sent(answer), pop_rounding_note())
        arrival, conflicts, first, stop, fresh, beyond_floats[0], fee = message
        by_name.clear()
        if fee is not None:
            by_name["fee"] = received(fee)
        if len(_known) > _MOST_KNOWN + len(rows):
            _known = dict(zip(rows, held, strict=True))
        if fresh or first < stop:
            rows, held = rows[:first] + fresh + rows[stop:], held[:first] + _intervals(fresh) + held[stop:]
        question = _interval(arrival), _intervals(conflicts), held
        answer = chance.of_taking(decide, question) if follows_draws else decide(*question[:2], list(held))
        _known.setdefault(arrival, question[0])


def _by_truth(decide: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap `decide` so that None, a list or a tuple counts as its truth value."""
    return lambda *question: truth_of(decide(*question))


def truth_of(given: Any) -> Any:
    return bool(given) if given is None or isinstance(given, (list, tuple)) else given


def _interval(row: Any) -> Any:
    return Interval(received(row[1]), received(row[2]), received(row[3]), received(row[4]))


def _intervals(rows: list[Any]) -> list[Any]:
    return [_known.get(row) or _known.setdefault(row, _interval(row)) for row in rows]


def as_sent(answer: Any) -> Any:
    """The answer in a form for the host. A value that cannot be a probability is sent as [the name of its type]."""
    if type(answer) is float and 0 < answer < 1 and not parts(answer):
        note_rounding(f"it gave the probability {answer}, which is rounded")
    if answer is None or isinstance(answer, (bool, int, float, str, ExactFraction)):
        return sendable(answer)
    return str(answer) if type(answer).__name__ == "Decimal" else [type(answer).__name__]
