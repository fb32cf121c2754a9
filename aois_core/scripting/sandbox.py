"""Running a user's Python in the Monty sandbox, and turning its failures into a line and a cause."""

import re
from collections.abc import Callable
from contextlib import ExitStack
from typing import NamedTuple, Protocol

from pydantic_monty import (
    ExternalResult,
    FunctionSnapshot,
    MontyComplete,
    MontyCrashedError,
    MontyError,
    MontyRuntimeError,
    MontySyntaxError,
    SyncSnapshot,
)

from aois_core import limits
from aois_core.errors import AoisError, BusyError
from aois_core.scripting.monty_errors import Failure, RefusedCallError, as_unsupported, explain
from aois_core.scripting.pool import interpreter
from aois_core.scripting.time_limit import TimeLimit, timed_out
from aois_core.scripting.translation import Translation
from aois_core.scripting.translation.nodes import RUNTIME

# The names that every script gets: replacements for built-ins, and what its translation calls.
_PRELUDE = f"""
from {RUNTIME}.fraction import (
    ExactFraction as _aois_ExactFraction, enable_exact_mode as _aois_enable_exact_mode, exact_mode as _aois_exact_mode,
    display_float as _aois_display_float,
)
from {RUNTIME}.iteration import (
    Flattened as _aois_Flattened, delete as _aois_delete, list_if_lazy as _aois_list_if_lazy, extend as _aois_extend,
    generate as _aois_generate, watch_set_order as _aois_watch_set_order, lazy_all as all, lazy_any as any,
    lazy_enumerate as enumerate, lazy_reversed as reversed, lazy_zip as zip,
)
from {RUNTIME}.library import (
    bound as _aois_bound, formatted as _aois_formatted, has_attribute as _aois_has_attribute,
    printable as _aois_printable, with_fractions as _aois_with_fractions,
)
from {RUNTIME}.host import (
    caught as _aois_caught, connect as _aois_connect, enter as _aois_enter, keep_printed as print, loop as _aois_loop,
    own_error as _aois_own_error, raising as _aois_raising,
)
from {RUNTIME}.ordering import (
    chained as _aois_chained, compare as _aois_compare, greatest as _aois_greatest, in_order as _aois_in_order,
    least as _aois_least, middle as _aois_middle, sort as _aois_sort,
)
_aois_map, _aois_slice = map, slice

def _aois_call_host(*message):
    return _aois_host(*message)
"""
# Monty calls each piece of code that it is given a "feed", and numbers them. The prelude is 0, and the script is 1.
_SCRIPT_FILENAME = "<python-input-1>"
_LONGEST_CAUSE = 400
_MOST_WARNINGS = 5
_CROWDED_OUT = "the server is busy: the script was stopped early, as others were waiting; try again in a moment"
# Monty's calls to the operating system that could make two runs differ.
_CHANCE = {"os.urandom": "draws random numbers"} | dict.fromkeys(
    ("date.today", "datetime.now", "time.time"), "reads the clock"
)
_CUT = "\n(The rest of the output is left out.)\n"


class Request(NamedTuple):
    """A call from the runtime to the host. A script can forge one, so nothing in it is trusted."""

    name: object
    arguments: tuple[object, ...]


class Suspended(Protocol):
    """A script that waits for the host. `Sandbox` describes the members."""

    @property
    def loop(self) -> int | None: ...
    def answer(self, value: object) -> Request | None: ...
    def refuse(self, error: AoisError) -> Request | None: ...
    def end_with(self, error: AoisError) -> AoisError: ...


class Snapshot(NamedTuple):
    """A copy of a script that waits at a request. Monty trusts these bytes, so they must never leave the process."""

    state: bytes
    script: Translation


class NotDeterministic(AoisError):
    def __init__(self, what: str, line: int | None) -> None:
        super().__init__(f"the script {what}, so it is no fixed strategy, and proves no bound", line=line)


class CPythonDifferences:
    """Collects warnings about the lines where a script may have behaved differently than it would in CPython."""

    def __init__(self) -> None:
        self.warnings: dict[str, None] = {}

    def add(self, line: int, kind: str, detail: str) -> None:
        if kind == "set order":
            text = "it goes through a set, whose order is not the same in CPython; write sorted(…) if that matters"
        elif unsupported := as_unsupported(kind, detail, line):
            text = f"it caught an error that CPython would not raise: {unsupported.cause}"
        else:
            return
        if len(self.warnings) < _MOST_WARNINGS:
            self.warnings[f"line {line}: {text}."] = None


class Sandbox:
    """One run of one script, in an interpreter that is kept until `stack` closes.

    The script runs until it makes a `Request`, and is then suspended until the host answers or refuses that.
    """

    def __init__(
        self,
        prelude: str | None,
        seed: int | None,
        time_limit: TimeLimit,
        differences: CPythonDifferences,
        stack: ExitStack,
        turn_seconds: float | None = None,
    ) -> None:
        """With no prelude, it can only `restore`. With no seed, the script must be deterministic.

        `turn_seconds` limits the time from one request to the next.
        """
        self._session, self._slot, self._worker = stack.enter_context(
            interpreter(None if prelude is None else _PRELUDE + prelude, seed, turn_seconds)
        )
        stack.callback(lambda: time_limit.charge(self._worker.seconds()))
        self._time_limit, self._differences = time_limit, differences
        self._waiting: FunctionSnapshot | None = None
        self._refusal: str | None = None
        self._refused_calls = _CHANCE if seed is None else {}
        self.output = ""
        self.is_flooded = False
        # The line of the loop that the script entered last.
        self.loop: int | None = None

    @property
    def was_crowded_out(self) -> bool:
        return self._slot.stopped

    @property
    def processor_seconds(self) -> float:
        return self._worker.seconds()

    def start(self, script: Translation, before: str, after: str, *, flood_is_fatal: bool) -> Request | None:
        """Run the script, with the host's code `before` and `after` it. Return its first request, or None if it ends.

        With `flood_is_fatal`, printing too much stops the script. Otherwise the extra output is dropped.
        """
        self._script = script
        room = f"{limits.SCRIPT_OUTPUT_CALLS}, {limits.SCRIPT_OUTPUT_CHARACTERS}"
        # Monty copies the value of the last expression to the host. Ending with None keeps a script's value from being
        # that.
        code = f"_aois_connect(_aois_call_host, {room}, {flood_is_fatal}); {before}\n{script.code}\n{after}\nNone"
        return self._advance(lambda: self._session.feed_start(code, print_callback=self._note_loop))

    def snapshot(self) -> Snapshot:
        assert self._waiting is not None
        try:
            return Snapshot(self._waiting.dump(), self._script)
        except MontyError as error:
            raise self._explained(error) from None

    def restore(self, snapshot: Snapshot) -> None:
        """Become the script that was copied, waiting at the same request."""
        self._script = snapshot.script
        self._advance(lambda: self._session.load_snapshot(snapshot.state, print_callback=self._note_loop))

    def answer(self, value: object) -> Request | None:
        """Return `value` from the script's call. The result is its next request, or None if it ends."""
        return self._resume({"return_value": value})

    def refuse(self, error: AoisError) -> Request | None:
        """Make the script's call raise a ValueError, which it may catch."""
        self._refusal = error.cause[:_LONGEST_CAUSE]
        return self._resume({"exception": ValueError(error.cause)})

    def end_with(self, error: AoisError) -> AoisError:
        """The error that ends the script, placed at the line of its current call. The script cannot catch it.

        To find that line, the call is refused, and the line is read from the traceback.
        """
        try:
            self.refuse(error)
        except RefusedCallError as placed:
            return placed
        except AoisError:
            pass  # the script caught the refusal, and then failed in another way
        return AoisError(error.cause, line=self.loop)

    def _resume(self, result: ExternalResult) -> Request | None:
        waiting = self._waiting
        if waiting is None:
            raise AoisError("the script ended before it had answered")
        return self._advance(lambda: waiting.resume(result))

    def _advance(self, begin: Callable[[], SyncSnapshot]) -> Request | None:
        self._waiting = None
        try:
            state = begin()
            while not isinstance(state, MontyComplete):
                if self._slot.stopped:
                    raise BusyError(_CROWDED_OUT)
                if isinstance(state, FunctionSnapshot) and state.function_name == "_aois_host":
                    self._waiting = state
                    return self._received(*state.args)
                if isinstance(state, FunctionSnapshot) and state.function_name in self._refused_calls:
                    self._waiting, refusal = state, NotDeterministic(_CHANCE[state.function_name], None)
                    raise NotDeterministic(_CHANCE[state.function_name], self.end_with(refusal).line)
                self._time_limit.check(self._worker.seconds, self.loop)
                state = state.resume_auto()  # an unknown name, or a call to the operating system: both fail
        except MontyError as error:
            raise self._explained(error) from None
        return None

    def _received(self, name: object = None, loop: object = None, news: object = None, *arguments: object) -> Request:
        """Unpack a call from `runtime.host.call`. `news` has the output and warnings since the last one."""
        self.loop = as_line(loop)
        self._time_limit.check(self._worker.seconds, self.loop)
        match news:
            case (str(printed), bool(is_flooded), list(differences)):
                if not self.is_flooded:
                    self.output = (self.output + printed)[: limits.SCRIPT_OUTPUT_CHARACTERS] + _CUT * is_flooded
                    self.is_flooded = is_flooded
                for difference in differences[:100]:
                    match difference:
                        case (int(line), str(kind), str(detail)) if as_line(line):
                            self._differences.add(line, kind, detail[:_LONGEST_CAUSE])
        return Request(name, arguments)

    def _explained(self, error: MontyError) -> AoisError:
        if self._slot.stopped:
            return BusyError(_CROWDED_OUT)
        if not isinstance(error, MontyRuntimeError | MontySyntaxError):
            if isinstance(error, MontyCrashedError) and error.timed_out:
                return timed_out(self._worker.seconds(), self.loop)
            return AoisError("the script crashed the sandbox", line=self.loop)
        frames = error.traceback()
        # The script starts on the feed's second line.
        lines = [self._script.line_of(f.line - 1, f.column) for f in frames if f.filename == _SCRIPT_FILENAME]
        line = next(filter(None, reversed(lines)), None) or as_line(self._evaluate("_aois_loop[0]", self.loop))
        message, text = error.display("msg")[:_LONGEST_CAUSE], error.display("type-msg")[:_LONGEST_CAUSE]
        failure = Failure(text.partition(":")[0], message, text, len(frames), line)
        own_error = self._evaluate(f"_aois_own_error({_LONGEST_CAUSE})", None)
        return explain(failure, refusal=self._refusal, own_error=own_error, cpu_seconds=self._worker.seconds())

    def _note_loop(self, stream: str, printed: str) -> None:
        """Receive the line number that `runtime.host.enter` prints when the script enters a new loop."""
        if found := re.search(r"(\d{1,9})\n?$", printed[-10:]):
            self.loop = as_line(int(found[1]))

    def _evaluate(self, expression: str, default: object) -> object:
        """Ask the runtime for a value after the script has failed."""
        try:
            return self._session.feed_run(expression)
        except (MontyError, RuntimeError):  # the sandbox is out of memory, or has died
            return default


def as_line(value: object) -> int | None:
    """A line number from the sandbox, or None if the value cannot be one."""
    return value if type(value) is int and 0 < value <= limits.SCRIPT_CHARACTERS else None
