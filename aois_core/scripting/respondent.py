"""A `decide` function in the sandbox, answering one question at a time."""

import ast
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from aois_core.algorithms.interface import Decision
from aois_core.engine.user_algorithm import decision_from
from aois_core.errors import AoisError, BusyError, RuleError, quote
from aois_core.model.fee import Fee
from aois_core.model.interval import Interval, notation
from aois_core.scripting.numbers import Sent, for_sandbox, from_sandbox
from aois_core.scripting.sandbox import CPythonDifferences, Request, Sandbox
from aois_core.scripting.time_limit import TimeLimit
from aois_core.scripting.translation import Translation
from aois_core.scripting.translation.arithmetic import Arithmetic
from aois_core.scripting.translation.exactness import Exactness, defines_comparisons, may_make_floats
from aois_core.scripting.translation.importing import FollowedDraws
from aois_core.scripting.translation.laziness import Laziness
from aois_core.scripting.translation.nodes import RUNTIME
from aois_core.scripting.translation.statements import Statements
from aois_core.scripting.unsupported import UnsupportedError

PRELUDE = f"""
from {RUNTIME}.arithmetic import calculate as _aois_calculate, to_fraction as _aois_to_fraction
from {RUNTIME}.arithmetic import before_truncating as _aois_before_truncating
from {RUNTIME}.rule import by_name as _aois_by_name, serve as _aois_serve
"""
_LARGEST_FLOAT_INTEGER = 2**52


class Incalculable(UnsupportedError):
    def __init__(self) -> None:
        super().__init__(
            "a way to work out the chance of these random draws",
            "the probability as the answer, or compare random.random() with a number, or drop memoryless = True",
        )


class Question(NamedTuple):
    new: Interval
    conflicts: Sequence[Interval]
    held: list[Interval]
    closed: bool = False
    # If it is not None, `decide` is given it by name.
    fee: Fee = None

    @property
    def key(self) -> tuple[object, ...]:
        """All that a rule can see of this question. The ids are left out."""
        return (self.new[1:4], *(old[1:4] for old in self.conflicts), self.fee, *(old[1:4] for old in self.held))

    @property
    def has_fractions(self) -> bool:
        return any(number.denominator > 1 for each in (self.new, *self.conflicts, *self.held) for number in each[1:4])

    def __str__(self) -> str:
        count = len(self.conflicts)
        return f"{notation(self.new, self.closed)}, with {count or 'no'} conflict{'s' * (count != 1)}"


class Program:
    """A rule as the sandbox runs it.

    With `follows_draws`, it answers with the chance that its draws take. With `by_truth`, None and lists are answers.
    """

    def __init__(
        self,
        tree: ast.Module,
        *,
        follows_draws: bool = False,
        by_truth: bool = False,
        last: ast.NodeTransformer | None = None,
    ) -> None:
        """`tree` is rewritten in place. `last` is a further pass over it, after the usual ones."""
        # Comparisons of floats are watched, to notice those that rounding decides.
        self.before = "_aois_enable_exact_mode()" if may_make_floats(tree) or defines_comparisons(tree) else "pass"
        self.after = f"_aois_serve(lambda *question: decide(*question, **_aois_by_name), {follows_draws}, {by_truth})"
        draws = [FollowedDraws()] if follows_draws else []
        arithmetic = [Arithmetic()] if may_make_floats(tree) else []
        passes = [*draws, Laziness(), *arithmetic, Exactness(), Statements()]
        self.translation = Translation(tree, [*passes, last] if last else passes)


class Respondent:
    """Puts questions to a program in a sandbox, which opens at the first question and closes with `stack`."""

    def __init__(
        self, program: Program, time_limit: TimeLimit, differences: CPythonDifferences, stack: ExitStack
    ) -> None:
        self._program, self._time_limit, self._differences = program, time_limit, differences
        self._stack = stack.enter_context(ExitStack())
        self._sandbox: Sandbox | None = None
        self._sent: list[Interval] = []
        # The first sandbox that was opened. Only its printed output is shown.
        self.first: Sandbox | None = None
        self.drew_at_start = False
        # The time that this sandbox has spent on questions.
        self.seconds = 0.0

    @property
    def is_recording(self) -> bool:
        """Whether what the script prints now would be shown."""
        return self.first is None or (self._sandbox is self.first and not self.first.is_flooded)

    def restart(self, seed: int = 0) -> Sandbox:
        """Run the script's top level afresh."""
        self.close()
        program, sandbox = self._program, Sandbox(PRELUDE, seed, self._time_limit, self._differences, self._stack)
        with blaming_the_rule(), self._time_limit:
            request = sandbox.start(program.translation, program.before, program.after, flood_is_fatal=False)
            self.drew_at_start = _answer_in(request)[0] is True
        self._sandbox, self.first = sandbox, self.first or sandbox
        return sandbox

    def close(self) -> None:
        self._stack.close()
        self._sandbox, self._sent, self.seconds = None, [], 0.0

    def ask(self, question: Question) -> Decision:
        sandbox = self._sandbox or self.restart()
        new, conflicts, held, _, fee = question
        first, kept = _common_ends(self._sent, held)
        fresh = list(map(fields_of, held[first : len(held) - kept]))
        message = (
            fields_of(new),
            list(map(fields_of, conflicts)),
            first,
            len(self._sent) - kept,
            fresh,
            is_huge(question),
            None if fee is None else for_sandbox(fee),
        )
        self._sent, began = held, time.monotonic()
        try:
            with self._time_limit:
                answer, doubt = _answer_in(sandbox.answer(message))
            return decision_in(answer)._replace(doubt=doubt) if doubt else decision_in(answer)
        except AoisError as error:
            # The earlier questions cannot have used more of the processor than of the clock.
            at_least = sandbox.processor_seconds - self.seconds
            self.close()
            if isinstance(error, BusyError):
                raise
            raise RuleError(error, f" (on {question})", seconds=at_least) from None
        finally:
            self.seconds += time.monotonic() - began


@contextmanager
def blaming_the_rule() -> Iterator[None]:
    try:
        yield
    except (BusyError, RuleError):
        raise
    except AoisError as error:
        raise RuleError(error) from None


def _answer_in(request: Request | None) -> tuple[object, str]:
    match request:
        case ("answer", (answer, str(doubt))):
            return answer, doubt[:200]
    raise AoisError("the script ended before it had answered")


def fields_of(interval: Interval) -> tuple[Sent, ...]:
    return tuple(map(for_sandbox, (interval.id, interval.start, interval.end, interval.length, interval.weight)))


def is_huge(question: Question) -> bool:
    seen = (question.new, *question.conflicts, *question.held[:1], *question.held[-1:])
    return any(max(-each.start, each.end, each.weight) > _LARGEST_FLOAT_INTEGER for each in seen)


def _common_ends(old: list[Interval], new: list[Interval]) -> tuple[int, int]:
    """How many intervals the two lists share at the front, and then at the back."""
    most = min(len(old), len(new))
    if old == new:
        return most, 0
    front = next((place for place in range(most) if old[place] is not new[place]), most)
    return front, next((place for place in range(most - front) if old[~place] is not new[~place]), most - front)


def decision_in(answer: object) -> Decision:
    if answer == ["Incalculable"]:
        raise Incalculable
    # The sandbox sends an answer of any other type as the type's name, in a list.
    shown = f"a {answer[0]}" if isinstance(answer, list) and answer else repr(answer)
    return decision_from(from_sandbox(answer), quote(answer) if isinstance(answer, str) else shown)
