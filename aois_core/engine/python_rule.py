"""A `decide` function of the calling program as an algorithm. It runs in this process, with all of Python.

Text from the page, the command line or the API never comes here; that goes to the sandbox, in scripting/rule.py.
"""

import inspect
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from aois_core.algorithms import find_algorithm
from aois_core.algorithms.interface import Algorithm, Decision, Rule
from aois_core.engine.function_state import FunctionState, instructions
from aois_core.engine.user_algorithm import CUSTOM, SIGNATURE, UserAlgorithm, decision_from, fee_for
from aois_core.errors import AoisError, RuleError, quote
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.interval import Interval, notation
from aois_core.numbers.exact import Exact, divide

Decide = Callable[..., object]
# A built-in's name, an algorithm, or a function `decide(new, conflicts, held)`.
AnyAlgorithm = str | Algorithm | Decide

_MOST_RECORDED = 20_000
_LONGEST_COMPARED = 32
# A float that is no fraction with a denominator this small is taken to have been rounded.
_LARGEST_PLAIN_DENOMINATOR = 10**6
_HOW_TO_DECLARE = "If it has no memory, write decide.memoryless = True."


class SeenInterval(NamedTuple):
    """An interval as `decide` sees it, here and in a script. It has no id, which would count the arrivals."""

    start: Exact
    end: Exact
    length: Exact
    weight: Exact


def as_algorithm(given: AnyAlgorithm) -> Algorithm:
    return find_algorithm(given) if isinstance(given, str | Algorithm) else PythonRule(given).algorithm


@contextmanager
def for_many_runs(given: AnyAlgorithm) -> Iterator[Algorithm]:
    """As `as_algorithm`, but a function's state is put back at the end, so that asking twice gives one answer."""
    if isinstance(given, str | Algorithm):
        yield find_algorithm(given)
        return
    rule = PythonRule(given)
    try:
        yield rule.algorithm
    finally:
        rule.state.restore()


class PythonRule:
    """Each run starts from the state that the function has when this is made."""

    def __init__(self, decide: Decide) -> None:
        self._fee_parameter = _checked_fee_parameter(decide)
        self._decide, self._runs = decide, 0
        self.state = state = FunctionState(decide)
        self._reads_held = bool(state.unknown) or _may_read_held(decide)
        declared = getattr(decide, "memoryless", None)
        reached = state.randomness or state.unknown or state.data or state.attributes
        # Its own random draws cannot be followed, so a rule that makes them is sampled whatever it declares.
        self._is_trusted = declared is True and bool(reached) and not state.randomness
        self._answers: dict[object, object] = {}
        if self._is_trusted:
            verdict = "The rule is memoryless, as it declares; repeated questions are compared (no proof)."
        elif declared is False:
            verdict = "The rule has memory, as it declares."
        elif state.randomness:
            verdict = f"The rule is sampled, since it uses {state.randomness}. To be exact, return the probability."
        elif reached:
            verdict = f"The rule is treated as having memory, since it uses {reached}. {_HOW_TO_DECLARE}"
        else:
            verdict = "The rule is memoryless: nothing that it can change outlives a call."
        self.algorithm = UserAlgorithm(
            name=CUSTOM,
            title="Your algorithm",
            lines=(),
            randomized=bool(state.randomness or state.unknown) and not self._is_trusted,
            is_memoryless=self._is_trusted or (not reached and declared is not False),
            verdict=verdict,
            start_run=self._start,
            ask_aside=self._ask_aside,
            noticed=self._warnings,
        )

    def _warnings(self) -> tuple[str, ...]:
        if not self.state.unknown or self._is_trusted or self._runs < 2:
            return ()
        return (
            f"Your algorithm uses {self.state.unknown}, which aois cannot reset between runs. "
            f"If that remembers anything, the result is wrong. {_HOW_TO_DECLARE}",
        )

    def _start(self, held: Held, coins: Coins) -> Rule:
        if self._runs:
            self.state.restore()
        self._runs += 1
        seen: dict[Interval, SeenInterval] = {}
        return lambda new, conflicts: self._ask(new, conflicts, held, seen)

    def _ask_aside(self, new: Interval, held: Held) -> Decision:
        if self._is_trusted:
            self._ask(new, held.conflicts(new), held, {})  # so that there are two answers to compare
        return self._ask(new, held.conflicts(new), held, {})

    def _ask(self, new: Interval, conflicts: Conflicts, held: Held, seen: dict[Interval, SeenInterval]) -> Decision:
        """`seen` has the objects handed out so far, so that an interval is the same object wherever it appears."""

        def known(intervals: Iterable[Interval]) -> list[SeenInterval]:
            return [seen.get(each) or seen.setdefault(each, _seen(each)) for each in intervals]

        question = _seen(new), known(conflicts), known(held) if self._reads_held else []
        seen.setdefault(new, question[0])
        is_compared = self._is_trusted and len(question[1]) + len(question[2]) <= _LONGEST_COMPARED
        key = (question[0], tuple(question[1]), tuple(question[2]), held.fee) if is_compared else None
        fee = self._fee_parameter and fee_for(held.fee, self._fee_parameter.default is inspect.Parameter.empty)
        try:
            answer = self._decide(*question) if fee is None else self._decide(*question, fee=fee)
            decision = decision_from(_plain(answer), _described(answer))
            if key is not None:
                self._compare_with_earlier(key, decision)
        except AoisError as error:
            raise RuleError(error, f" (on {notation(new, held.closed)})") from error
        if isinstance(answer, float) and Fraction(decision.take).denominator > _LARGEST_PLAIN_DENOMINATOR:
            return decision._replace(doubt=f"it gave the probability {answer}, which is rounded")
        return decision

    def _compare_with_earlier(self, question: object, decision: Decision) -> None:
        if self._answers.get(question, decision.take) != decision.take:
            raise AoisError("it declares memoryless = True, but gave two different answers to one question")
        if len(self._answers) < _MOST_RECORDED:
            self._answers[question] = decision.take


def _seen(interval: Interval) -> SeenInterval:
    # `divide` turns a whole Fraction into an int.
    return SeenInterval(interval.start, interval.end, divide(interval.length, 1), interval.weight)


def _plain(answer: object) -> object:
    if isinstance(answer, np.generic | np.ndarray):
        return answer.item() if answer.size == 1 else answer.tolist()
    return answer


def _described(answer: object) -> str:
    if isinstance(answer, str):
        return quote(answer)
    return repr(answer) if answer is None or isinstance(answer, float) else f"a {type(answer).__name__}"


def _checked_fee_parameter(decide: Decide) -> inspect.Parameter | None:
    """Check that it can be called. After its three arguments, it may have one that is named `fee`."""
    if not callable(decide) or isinstance(decide, type):
        what = "a class; give an instance of it, or its method" if isinstance(decide, type) else quote(decide)
        raise AoisError(f"an algorithm is a built-in's name or a decide function, not {what}")
    try:
        signature = inspect.signature(decide)
        fee = None if "fee" in signature.bind_partial(None, None, None).arguments else signature.parameters.get("fee")
        signature.bind(None, None, None, **({"fee": None} if fee else {}))
    except (TypeError, ValueError):
        raise AoisError(f"decide takes three arguments, as: {SIGNATURE}") from None
    return fee


def _may_read_held(decide: Decide) -> bool:
    """Listing all that is held for each arrival takes quadratic time, so it is skipped where the list goes unread."""
    if not inspect.isfunction(decide) or decide.__code__.co_argcount < 3:
        return True
    held = decide.__code__.co_varnames[2]
    return any(held == used or (isinstance(used, tuple) and held in used) for _, used in instructions(decide.__code__))
