"""Running a user's Python in the Monty sandbox, and turning its failures into a line and a cause."""

import ast
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack

from pydantic_monty import (
    CollectString,
    FunctionSnapshot,
    MontyComplete,
    MontyCrashedError,
    MontyError,
    MontyRuntimeError,
    MontySession,
    MontySyntaxError,
    SyncSnapshot,
)

from aois_core import limits
from aois_core.errors import AoisError, BusyError, RuleError
from aois_core.scripting.pool import sandbox_session
from aois_core.scripting.source import Rewrite, Source

# Monty's own print cannot be stopped in mid-flood, and its time and memory errors carry no line. So print
# calls the host, and each loop's header notes its line.
_PRELUDE = """
def print(*values, sep=" ", end="\\n", file=None, flush=False):
    _aois_print(sep.join([str(value) for value in values]) + end)

_aois_current_loop = [0]
_aois_seen_loops = set()

def _aois_loop(line):
    _aois_current_loop[0] = line
    if line not in _aois_seen_loops:
        _aois_seen_loops.add(line)
        _aois_first_entry(line)
    return True
"""
# The prelude is feed 0.
_SCRIPT_FILENAME = "<python-input-1>"
_LONGEST_CAUSE = 400
_CROWDED_OUT = "the script was stopped early, because others were waiting for the server; does it ever end?"


class LimitExceeded(AoisError):
    """Raised by a host function to end the script, even one that catches every exception."""


class Sandbox:
    """One run of one script. `prelude` defines what the script may call, on top of the `host` functions.

    The prelude may also call `_aois_pause(answer)`, which hands control to the host until it calls `send`.
    """

    def __init__(
        self, prelude: str, host: Mapping[str, Callable[..., object]], seconds: int, deadline: float | None = None
    ) -> None:
        self._prelude = _PRELUDE + prelude
        self._host = {**host, "_aois_print": self._print, "_aois_first_entry": self._first_entry}
        self._seconds = seconds
        self._deadline = deadline
        self._printed: list[str] = []
        self._printed_characters = 0
        self._newest_loop: int | None = None
        self._fatal: AoisError | None = None
        self._refusal: str | None = None
        self._paused: FunctionSnapshot | None = None

    def opened(self, seed: int, stack: ExitStack) -> "Sandbox":
        """Take an interpreter until `stack` closes."""
        self._session, self._turn = stack.enter_context(sandbox_session(seed))
        self._deadline = self._deadline or time.monotonic() + self._seconds
        return self

    @property
    def output(self) -> str:
        return "".join(self._printed)

    def run(self, source: Source, rewrites: list[Rewrite], then: str = "") -> None:
        """Run the script and the statement `then`, to the end or the first pause."""
        # The last expression of a feed is copied to the host, so it must not be the script's.
        code = source.rewritten([*rewrites, *_mark_loops(source.tree)])
        self._last_line = code.count("\n") + 1
        host = {name: self._noting_errors(function) for name, function in self._host.items()}

        def start() -> SyncSnapshot:
            self._session.feed_run(self._prelude)
            feed = f"{code}\n{then}\nNone"
            return self._session.feed_start(feed, external_lookup=host, print_callback=CollectString(2**16))

        self._advance(start, may_pause=bool(then))

    def send(self, question: object) -> object:
        """Resume a paused script, and return the answer of its next pause."""
        paused = self._paused
        if paused is None:
            raise AoisError("the script ended before it had answered")
        self._advance(lambda: paused.resume({"return_value": question}), may_pause=True)
        return self._paused.args[0] if self._paused and self._paused.args else None

    def _advance(self, begin: Callable[[], SyncSnapshot], *, may_pause: bool) -> None:
        self._paused = None
        try:
            state = begin()
            while not isinstance(state, MontyComplete) and not self._fatal:
                if self._turn.stopped:
                    raise AoisError(_CROWDED_OUT, line=self._newest_loop)
                if self._deadline and time.monotonic() > self._deadline:
                    raise AoisError(_too_slow(self._seconds), line=self._newest_loop)
                if may_pause and isinstance(state, FunctionSnapshot) and state.function_name == "_aois_pause":
                    self._paused = state
                    return
                state = state.resume_auto()
        except MontyError as error:
            raise self._explain(error, self._session) from None
        if self._fatal:
            raise self._placed(self._fatal, self._newest_loop)

    def _noting_errors(self, function: Callable[..., object]) -> Callable[..., object]:
        def call(*arguments: object) -> object:
            try:
                return function(*arguments)
            except AoisError as error:
                if isinstance(error, LimitExceeded | RuleError | BusyError):
                    self._fatal = error
                self._refusal = error.cause
                raise ValueError(error.cause) from None

        return call

    @staticmethod
    def _placed(fatal: AoisError, line: int | None) -> AoisError:
        """A limit is this script's fault, at `line`; anything else has its own place."""
        return AoisError(fatal.cause, line=line) if isinstance(fatal, LimitExceeded) else fatal

    def _print(self, text: object) -> None:
        if isinstance(text, str):
            self._printed.append(text)
            self._printed_characters += len(text)
        if (
            self._printed_characters > limits.SCRIPT_OUTPUT_CHARACTERS
            or len(self._printed) > limits.SCRIPT_OUTPUT_CALLS
        ):
            raise LimitExceeded(
                f"the script printed too much and was stopped; the limit is {limits.SCRIPT_OUTPUT_CALLS:,} "
                f"calls to print and {limits.SCRIPT_OUTPUT_CHARACTERS:,} characters"
            )

    def _first_entry(self, line: object) -> None:
        self._newest_loop = _as_line(line)

    def _explain(self, error: MontyError, session: MontySession) -> AoisError:
        if self._turn.stopped:
            return AoisError(_CROWDED_OUT, line=self._newest_loop)
        if not isinstance(error, MontyRuntimeError | MontySyntaxError):
            slow = isinstance(error, MontyCrashedError) and error.timed_out
            cause = _too_slow(limits.SCRIPT_COMPUTE_SECONDS) if slow else "the script crashed the sandbox"
            return AoisError(cause, line=self._newest_loop)
        lines = [f.line for f in error.traceback() if f.filename == _SCRIPT_FILENAME and f.line <= self._last_line]
        message, cause = error.display("msg"), error.display("type-msg")
        if message == self._refusal:
            cause = message
        elif "time limit exceeded" in message:
            cause = _too_slow(limits.SCRIPT_COMPUTE_SECONDS)
        elif "memory limit exceeded" in message:
            cause = f"the script was stopped at its memory limit of {limits.SCRIPT_MEMORY_BYTES // 2**20} MB"
        line = lines[-1] if lines else self._current_loop(session)
        return self._placed(self._fatal, line) if self._fatal else AoisError(cause[:_LONGEST_CAUSE], line=line)

    def _current_loop(self, session: MontySession) -> int | None:
        try:
            return _as_line(session.feed_run("_aois_current_loop[0]"))
        except MontyError:
            return self._newest_loop


def _mark_loops(tree: ast.Module) -> Iterator[Rewrite]:
    """Mark every `while`, and each `for` outside one: within a `while`, that is the likelier culprit."""
    waiting: list[tuple[ast.AST, bool]] = [(tree, False)]
    while waiting:
        node, in_while = waiting.pop()
        if isinstance(node, ast.While) or (isinstance(node, ast.For) and not in_while):
            header = node.test if isinstance(node, ast.While) else node.iter
            yield Rewrite(header, f" _aois_loop({node.lineno}) and (", ")")
        waiting.extend((child, in_while or isinstance(node, ast.While)) for child in ast.iter_child_nodes(node))


def _as_line(value: object) -> int | None:
    return value if type(value) is int and 0 < value <= limits.SCRIPT_CHARACTERS else None


def _too_slow(seconds: int) -> str:
    return f"the script was stopped at its time limit of {seconds} seconds; does it ever end?"
