"""Taking turns at the sandbox, so that slow scripts cannot keep quick ones waiting.

Nobody has to be identified. When every turn is taken, a newcomer waits until the oldest script has had its
grace, and that one is then stopped. An endless loop always loses to a script that ends.
"""

import os
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from aois_core.errors import BusyError

TURNS = 4
_GRACE_SECONDS = 1.0
_LONGEST_WAIT_SECONDS = 5.0
# While scripts are being stopped, a longer queue would tie up the threads that other requests need.
_MOST_WAITING = 4
_CROWDED_SECONDS = 10.0
_BUSY = "the server is busy with other scripts; try again in a moment"


class Turn:
    """One thread's time at the sandbox. An adversary and the rule that it plays against share one."""

    def __init__(self) -> None:
        self.began = time.monotonic()
        self.stopped = False
        self.processes: list[int] = []
        self.uses = 0


class Turns:
    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._turns: dict[int, Turn] = {}
        self._waiting = 0
        self._crowded_until = 0.0

    @contextmanager
    def take(self) -> Iterator[Turn]:
        thread = threading.get_ident()
        with self._changed:
            if thread not in self._turns:
                self._wait()
                self._turns[thread] = Turn()
            turn = self._turns[thread]
            turn.uses += 1
        try:
            yield turn
        finally:
            with self._changed:
                turn.uses -= 1
                if not turn.uses:
                    del self._turns[thread]
                    self._changed.notify()

    @contextmanager
    def using(self, turn: Turn, process: int) -> Iterator[None]:
        """Let `process` be killed for as long as it works for this turn, and no longer."""
        with self._changed:
            turn.processes.append(process)
        try:
            yield
        finally:
            with self._changed:
                turn.processes.remove(process)

    def _wait(self) -> None:
        arrived = time.monotonic()
        if len(self._turns) >= TURNS and self._waiting >= _MOST_WAITING and arrived < self._crowded_until:
            raise BusyError(_BUSY)
        self._waiting += 1
        try:
            while len(self._turns) >= TURNS:
                now = time.monotonic()
                if now > arrived + _LONGEST_WAIT_SECONDS:
                    raise BusyError(_BUSY)
                running = [turn for turn in self._turns.values() if not turn.stopped]
                oldest = min(running, key=lambda turn: turn.began, default=None)
                if oldest and now - oldest.began >= _GRACE_SECONDS and TURNS - len(running) < self._waiting:
                    self._stop(oldest)
                self._changed.wait(0.05)
        finally:
            self._waiting -= 1

    def _stop(self, turn: Turn) -> None:
        turn.stopped = True
        self._crowded_until = time.monotonic() + _CROWDED_SECONDS
        for process in turn.processes:
            with suppress(OSError):
                os.kill(process, signal.SIGTERM)
