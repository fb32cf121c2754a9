"""Running a user's Python in the Monty sandbox, and turning its failures into a line and a cause."""

import ast
import time
from collections.abc import Callable, Iterator, Mapping

from pydantic_monty import (
    CollectString,
    MontyComplete,
    MontyCrashedError,
    MontyError,
    MontyRuntimeError,
    MontySession,
    MontySyntaxError,
)

from aois_core import limits
from aois_core.errors import AoisError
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


class LimitExceeded(AoisError):
    """Raised by a host function to end the script, even one that catches every exception."""


class Sandbox:
    """One run of one script. `prelude` defines what the script may call, on top of the `host` functions."""

    def __init__(self, prelude: str, host: Mapping[str, Callable[..., object]], seconds: int) -> None:
        self._prelude = _PRELUDE + prelude
        self._host = {**host, "_aois_print": self._print, "_aois_first_entry": self._first_entry}
        self._seconds = seconds
        self._printed: list[str] = []
        self._printed_characters = 0
        self._newest_loop: int | None = None
        self._exceeded: str | None = None
        self._refusal: str | None = None

    def run(self, source: Source, rewrites: list[Rewrite], seed: int) -> str:
        """Run the script to its end, and return what it printed."""
        # The last expression of a feed is copied to the host, so it must not be the script's.
        code = source.rewritten([*rewrites, *_mark_loops(source.tree)]) + "\nNone"
        host = {name: self._noting_errors(function) for name, function in self._host.items()}
        with sandbox_session(seed) as session:
            deadline = time.monotonic() + self._seconds
            try:
                session.feed_run(self._prelude)
                paused = session.feed_start(code, external_lookup=host, print_callback=CollectString(2**16))
                while not isinstance(paused, MontyComplete) and not self._exceeded:
                    if time.monotonic() > deadline:
                        raise AoisError(_too_slow(self._seconds), line=self._newest_loop)
                    paused = paused.resume_auto()
            except MontyError as error:
                raise self._explain(error, session) from None
        if self._exceeded:
            raise AoisError(self._exceeded, line=self._newest_loop)
        return "".join(self._printed)

    def _noting_errors(self, function: Callable[..., object]) -> Callable[..., object]:
        def call(*arguments: object) -> object:
            try:
                return function(*arguments)
            except AoisError as error:
                if isinstance(error, LimitExceeded):
                    self._exceeded = error.cause
                self._refusal = error.cause
                raise ValueError(error.cause) from None

        return call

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
        if not isinstance(error, MontyRuntimeError | MontySyntaxError):
            slow = isinstance(error, MontyCrashedError) and error.timed_out
            cause = _too_slow(limits.SCRIPT_COMPUTE_SECONDS) if slow else "the script crashed the sandbox"
            return AoisError(cause, line=self._newest_loop)
        lines = [frame.line for frame in error.traceback() if frame.filename == _SCRIPT_FILENAME]
        message, cause = error.display("msg"), error.display("type-msg")
        if message == self._refusal:
            cause = message
        elif "time limit exceeded" in message:
            cause = _too_slow(limits.SCRIPT_COMPUTE_SECONDS)
        elif "memory limit exceeded" in message:
            cause = f"the script was stopped at its memory limit of {limits.SCRIPT_MEMORY_BYTES // 2**20} MB"
        line = lines[-1] if lines else self._current_loop(session)
        return AoisError(self._exceeded or cause[:_LONGEST_CAUSE], line=line)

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
        waiting.extend(
            (child, in_while or isinstance(node, ast.While)) for child in ast.iter_child_nodes(node)
        )


def _as_line(value: object) -> int | None:
    return value if type(value) is int and 0 < value <= limits.SCRIPT_CHARACTERS else None


def _too_slow(seconds: int) -> str:
    return f"the script was stopped at its time limit of {seconds} seconds; does it ever end?"
