"""An instructor's `decide`, run in the sandbox as seldom as possible.

A memoryless rule's answers are kept for the whole process, and its sandbox opens only for a question that is new.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import cache, lru_cache
from itertools import islice
from typing import NamedTuple

from aois_core import limits
from aois_core.algorithms import find_algorithm
from aois_core.algorithms.interface import Algorithm, Decision, Rule
from aois_core.engine.user_algorithm import CUSTOM, UserAlgorithm
from aois_core.errors import AoisError, RuleError
from aois_core.model.coins import Coins
from aois_core.model.held import Held
from aois_core.model.interval import Interval
from aois_core.scripting.rule import ScriptedRule

_MOST_REMEMBERED = 100_000
_MOST_HELD = 32


class _Known(NamedTuple):
    # It describes the rule, and cannot be run.
    described: UserAlgorithm
    answers: dict[object, Decision]


@lru_cache(maxsize=limits.QUESTIONS)
def _known(source: str) -> _Known:
    with ExitStack() as stack:
        found = ScriptedRule(source, CUSTOM, limits.PAGE_SCRIPT_TOTAL_SECONDS, stack).algorithm
    return _Known(replace(found, title="The given rule", noticed=tuple), {})


def described(name: str, source: str) -> Algorithm:
    """A question's algorithm, to look at and not to run."""
    return _known(source).described if source else find_algorithm(name)


@contextmanager
def opened(name: str, source: str, seconds: int = limits.PAGE_SCRIPT_TOTAL_SECONDS) -> Iterator[Algorithm]:
    """A question's algorithm: the rule in `source`, or without one a built-in. It can be run until the block ends."""
    if not source:
        yield find_algorithm(name)
        return
    algorithm, answers = _known(source)
    is_open = True

    @cache
    def live() -> Algorithm:
        return ScriptedRule(source, CUSTOM, seconds, stack).algorithm

    def ask(new: Interval, held: Held) -> Decision:
        if not is_open:
            raise RuntimeError("the rule's sandbox has closed")
        # A rule sees the ends and the weights, and no id or label.
        key = tuple(each[1:4] for each in (new, *islice(held, _MOST_HELD + 1)))
        if len(key) - 1 > _MOST_HELD:
            return _exact(live().suppose(new, held))
        if (answer := answers.get((held.closed, key))) is None:
            if len(answers) >= _MOST_REMEMBERED:
                answers.clear()
            answer = answers[held.closed, key] = _exact(live().suppose(new, held))
        return answer

    def start(held: Held, coins: Coins) -> Rule:
        if algorithm.memoryless:
            return lambda new, _conflicts: ask(new, held)
        rule = live().start(held, coins)
        return lambda new, conflicts: _exact(rule(new, conflicts))

    with ExitStack() as stack:
        try:
            yield replace(algorithm, start_run=start, ask_aside=ask)
        finally:
            is_open = False


def _exact(decision: Decision) -> Decision:
    """No mark may rest on rounding."""
    if decision.doubt:
        raise RuleError(AoisError(f"a decision may not be exact, since {decision.doubt}; use fractions"))
    return decision


def cause_of(error: AoisError) -> str:
    """An error's message. That of a rule says whose rule it is, since the reader may be a student."""
    if not isinstance(error, RuleError):
        return str(error)
    return f"the question's rule failed{f' at line {error.line}' if error.line else ''}: {error.cause}"
