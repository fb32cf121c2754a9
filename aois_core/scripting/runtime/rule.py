"""Putting the host's questions to a `decide` function."""

from collections import namedtuple
from typing import Any, Callable

from aois_core.scripting.runtime import chance
from aois_core.scripting.runtime.fraction import ExactFraction, received, sendable
from aois_core.scripting.runtime.link import call, take_doubt
from aois_core.scripting.runtime.ordering import beyond_floats

Interval = namedtuple("Interval", "start end length weight")


def serve(decide: Callable[..., Any], follows_draws: bool, by_truth: bool) -> None:
    """Answer questions for ever. Each brings only the part of the held list that has changed."""
    decide = _by_truth(decide) if by_truth else decide
    held: list[Any] = []
    answer: Any = chance.drew_at_start()
    while True:
        new, conflicts, first, stop, fresh, beyond_floats[0] = call("answer", _sendable(answer), take_doubt())
        if fresh or first < stop:
            held = held[:first] + _intervals(fresh) + held[stop:]
        question = _intervals([new])[0], _intervals(conflicts), held
        answer = chance.of_taking(decide, question) if follows_draws else decide(*question[:2], list(held))


def _by_truth(decide: Callable[..., Any]) -> Callable[..., Any]:
    def answer(*question: Any) -> Any:
        given = decide(*question)
        return bool(given) if given is None or isinstance(given, (list, tuple)) else given

    return answer


def _intervals(rows: list[Any]) -> list[Any]:
    return [Interval(received(a), received(b), received(c), received(d)) for a, b, c, d in rows]


def _sendable(answer: Any) -> Any:
    """What cannot be a probability goes as its type's name, in a list."""
    if answer is None or isinstance(answer, (bool, int, float, str, ExactFraction)):
        return sendable(answer)
    return str(answer) if type(answer).__name__ == "Decimal" else [type(answer).__name__]
