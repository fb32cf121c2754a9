"""Calling a script's `decide` function for many questions from the host at once. They come in *runs*."""

from json import loads
from typing import Any, Callable

from aois_core.scripting.runtime import chance
from aois_core.scripting.runtime.arithmetic import deciding
from aois_core.scripting.runtime.fraction import ExactFraction, exact_mode
from aois_core.scripting.runtime.host import call
from aois_core.scripting.runtime.ordering import beyond_floats
from aois_core.scripting.runtime.rule import Interval, as_sent, truth_of

_intervals: list[Any] = []
# The runs still to be answered, last first.
_runs: list[Any] = []
_answers: list[Any] = []


def next_run() -> bool:
    """Wait until there is a run to answer. When a batch is done, its answers go to the host."""
    global _intervals, _runs, _answers
    deciding[0] = False
    while not _runs:
        rows, _runs = loads(call("answers", _answers))
        _runs.reverse()
        _answers = []
        _intervals = [
            Interval(a, b, c, d) if is_whole else Interval(_number(a), _number(b), _number(c), _number(d))
            for a, b, c, d, is_whole in rows
        ]
    return True


def answer_run(decide: Callable[..., Any], follows_draws: bool, by_truth: bool, is_exact: bool) -> None:
    """A question names its intervals by their places in the batch's list. `is_exact` keeps exact mode on throughout."""
    deciding[0] = True
    known, answers = _intervals, _answers
    has_fractions, questions = _runs.pop()
    exact_mode.clear()
    if has_fractions or is_exact:
        exact_mode.append(True)
    asked = (lambda *question: truth_of(decide(*question))) if by_truth else decide
    for new, conflicts, held, beyond_floats[0] in questions:
        near = [known[place] for place in conflicts] if conflicts else []
        every = [known[place] for place in held] if held else []
        answer = (
            chance.of_taking(asked, (known[new], near, every)) if follows_draws else decide(known[new], near, every)
        )
        answers.append(answer if type(answer) is bool else as_sent(truth_of(answer) if by_truth else answer))


def _number(sent: Any) -> Any:
    """JSON has made a list of each fraction's pair."""
    return ExactFraction(sent[0], sent[1]) if type(sent) is list else sent
