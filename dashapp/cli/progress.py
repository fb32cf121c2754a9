"""Progress messages on standard error during a long command. A background thread prints them."""

import os
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast

import click

TERMINAL_SECONDS = 1.0
LOG_SECONDS = 5.0
_LONGEST_LOG_GAP = 60.0
_TICK_SECONDS = 0.2


class Status:
    """What a command is doing: one rewritten line on a terminal, and otherwise a plain line now and then."""

    def __init__(self, stream: TextIO) -> None:
        self.doing = "Working"
        self._stream, self._is_terminal = stream, stream.isatty()
        self._began = time.monotonic()
        self._gap = TERMINAL_SECONDS if self._is_terminal else LOG_SECONDS
        self._due = self._began + self._gap
        self._lock = threading.RLock()
        self._shown = ""
        self.is_mid_line = False

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Hide the status line while something else uses the terminal."""
        with self._lock:
            self.clear()
            try:
                yield
            finally:
                if self._is_terminal:
                    self._due = time.monotonic() + self._gap

    def clear(self) -> None:
        self._draw("")

    def tick(self) -> None:
        with self._lock, suppress(OSError):
            now = time.monotonic()
            if now < self._due or self.is_mid_line:
                return
            text = f"{self.doing} ({now - self._began:.0f} s)"
            if self._is_terminal:
                # A line that wraps cannot be rewritten.
                self._draw(text[: shutil.get_terminal_size().columns - 1])
            else:
                self._gap = min(2 * self._gap, _LONGEST_LOG_GAP)
                self._due = now + self._gap
                print(text, file=self._stream, flush=True)

    def _draw(self, text: str) -> None:
        if text != self._shown:
            with suppress(OSError):
                print(f"\r{text:{len(self._shown)}}", end="" if text else "\r", file=self._stream, flush=True)
            self._shown = text


class _StatusClearingStream:
    """A stream that erases the status line before it writes."""

    def __init__(self, stream: TextIO, status: Status) -> None:
        self._stream, self._status = stream, status

    def write(self, text: str) -> int:
        with self._status.hidden():
            count = self._stream.write(text)
            self._stream.flush()
            if text:
                self._status.is_mid_line = not text.endswith("\n")
            return count

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show progress messages until the block ends. It should enclose the whole command."""
    if os.environ.get("AOIS_NO_PROGRESS") or sys.stdout is None or sys.stderr is None:
        yield
        return
    status, finished = Status(sys.stderr), threading.Event()
    click.get_current_context().meta[__name__] = status

    def watch() -> None:
        while not finished.wait(_TICK_SECONDS):
            status.tick()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        with (
            redirect_stdout(cast("TextIO", _StatusClearingStream(sys.stdout, status))),
            redirect_stderr(cast("TextIO", _StatusClearingStream(sys.stderr, status))),
        ):
            yield
    finally:
        finished.set()
        watcher.join()
        status.clear()


@contextmanager
def doing(label: str) -> Iterator[None]:
    """Use `label` in the progress messages until the block ends."""
    status = _current()
    before = status.doing if status else ""
    relabel(label)
    try:
        yield
    finally:
        relabel(before)


def relabel(label: str) -> None:
    if status := _current():
        status.doing = label


def waiting_for_input() -> AbstractContextManager[None]:
    """Show no progress while reading standard input, since the user may be typing."""
    status = _current()
    return status.hidden() if status else nullcontext()


def _current() -> Status | None:
    context = click.get_current_context(silent=True)
    return context.meta.get(__name__) if context else None
