"""Sharing the sandbox between requests, so that slow scripts cannot hold up quick ones, or the server.

A script needs one of a fixed number of *slots* to run. It counts as *slow* once it has computed for a short while. If
the server gets another request meanwhile, a slow script's process drops to the lowest priority. If every slot is taken
and another script is waiting, the oldest slow script is stopped. So endless loops cannot shut out a script that ends
quickly, and this works without identifying users.

Processes are never paused, since one would stay paused for ever if the server were killed.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psutil

from aois_core.errors import BusyError

SLOTS = 6
_SLOW_CPU_SECONDS = 0.05
# No script is stopped before this age. A new script starts at full priority, so replacing endless loops with new ones
# too quickly would keep the processor busy.
_GRACE_SECONDS = 1.0
# A script also counts as slow after this long on the wall clock, since it may spend its time in calls to the host.
_SLOW_WALL_SECONDS = 3.0
_WATCH_SECONDS = 0.05
_LONGEST_WAIT_SECONDS = 5.0
# For _CROWDED_SECONDS after a script was stopped, at most this many may wait. A longer queue would tie up the threads
# that other requests need.
_MOST_WAITING = 4
_CROWDED_SECONDS = 10.0
_LOWEST_PRIORITY = getattr(psutil, "IDLE_PRIORITY_CLASS", 19)
_BUSY = "the server is busy with other scripts; try again in a moment"


class Worker:
    """A sandbox process, for as long as it runs one script."""

    def __init__(self, pid: int) -> None:
        self._process = psutil.Process(pid)
        self._before = self._latest = self._total_seconds()
        self.is_lowered = False

    def seconds(self) -> float:
        """The processor time that the script has used; if the process has died, as last seen."""
        with suppress(psutil.Error):
            self._latest = max(self._latest, self._total_seconds())
        return self._latest - self._before

    def lower_priority(self) -> None:
        self.is_lowered = True
        with suppress(psutil.Error):
            self._process.nice(_LOWEST_PRIORITY)
            for thread in self._process.threads() if psutil.LINUX else []:  # Linux has a priority per thread
                psutil.Process(thread.id).nice(_LOWEST_PRIORITY)

    def kill(self) -> None:
        with suppress(psutil.Error):
            self._process.kill()

    def _total_seconds(self) -> float:
        times = self._process.cpu_times()
        return times.user + times.system


class Slot:
    """One thread's permission to use the sandbox. An adversary and the rule that it plays against share one."""

    def __init__(self) -> None:
        self.began = time.monotonic()
        self.uses = 0
        self.slow = self.stopped = False
        self.workers: list[Worker] = []


class Scheduler:
    # When the server last got a request; `note_request` sets it.
    last_request = float("-inf")

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._slots: dict[int, Slot] = {}
        self._waiting = 0
        self._crowded_until = 0.0
        threading.Thread(target=self._watch, daemon=True).start()

    @contextmanager
    def take(self) -> Iterator[Slot]:
        """Wait for a slot, or raise BusyError. A thread that has one already gets the same one again."""
        thread = threading.get_ident()
        with self._changed:
            if thread not in self._slots:
                self._wait()
                self._slots[thread] = Slot()
                self._changed.notify_all()
            slot = self._slots[thread]
            slot.uses += 1
        try:
            yield slot
        finally:
            with self._changed:
                slot.uses -= 1
                if not slot.uses:
                    del self._slots[thread]
                    self._changed.notify_all()

    @contextmanager
    def using(self, slot: Slot, pid: int) -> Iterator[Worker]:
        """Monitor a worker process for as long as it runs a script of this slot."""
        worker = Worker(pid)
        with self._changed:
            slot.workers.append(worker)
        try:
            yield worker
        finally:
            with self._changed:
                slot.workers.remove(worker)
                # A lowered priority cannot be raised again, so the process is killed and the pool starts a new one.
                if worker.is_lowered:
                    worker.kill()

    def _wait(self) -> None:
        if len(self._slots) >= SLOTS and self._waiting >= _MOST_WAITING and time.monotonic() < self._crowded_until:
            raise BusyError(_BUSY)
        self._waiting += 1
        is_free = self._changed.wait_for(lambda: len(self._slots) < SLOTS, _LONGEST_WAIT_SECONDS)
        self._waiting -= 1
        if not is_free:
            raise BusyError(_BUSY)

    def _watch(self) -> None:
        while True:
            time.sleep(_WATCH_SECONDS)
            with self._changed:
                self._changed.wait_for(lambda: self._slots)
                running = [slot for slot in self._slots.values() if not slot.stopped]
                for slot in running:
                    _measure(slot)
                slow = [slot for slot in running if slot.slow and time.monotonic() - slot.began > _GRACE_SECONDS]
                if slow and SLOTS - len(running) < self._waiting:
                    self._stop(min(slow, key=lambda slot: slot.began))

    def _stop(self, slot: Slot) -> None:
        slot.stopped = True
        self._crowded_until = time.monotonic() + _CROWDED_SECONDS
        for worker in slot.workers:
            worker.kill()


def note_request() -> None:
    """The server calls this as each request arrives, so that slow scripts give way to it."""
    Scheduler.last_request = time.monotonic()


def _measure(slot: Slot) -> None:
    slot.slow |= time.monotonic() - slot.began > _SLOW_WALL_SECONDS
    for worker in slot.workers:
        if worker.seconds() > _SLOW_CPU_SECONDS:
            slot.slow = True
            if Scheduler.last_request > slot.began and not worker.is_lowered:
                worker.lower_priority()
