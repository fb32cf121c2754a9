"""A script's time limit. It counts processor time, so that a script is not blamed for a busy machine."""

import time
from collections.abc import Callable

from aois_core import limits
from aois_core.errors import AoisError, BusyError

# Monty's own limit may count wall-clock time. A script that it stops is at fault only if it used the processor for more
# than this share of the limit.
_FAIR_SHARE = 0.7


class OutOfTime(AoisError):
    def __init__(self, seconds: float, line: int | None) -> None:
        super().__init__(f"the script was stopped at its time limit of {seconds} seconds; does it ever end?", line=line)


class TimeLimit:
    """The total time that one script may use, over all its sandboxes, including the host's time on its calls."""

    def __init__(self, seconds: int) -> None:
        self._seconds = seconds
        self._elapsed = 0.0
        # The processor time so far, without that of a sandbox which is still open.
        self.computed = 0.0
        self._entered = (0.0, 0.0)

    def __enter__(self) -> None:
        """The host's time is counted only inside a `with` block."""
        self._entered = time.monotonic(), time.thread_time()

    def __exit__(self, *error: object) -> None:
        self._elapsed += time.monotonic() - self._entered[0]
        self.computed += time.thread_time() - self._entered[1]

    def charge(self, seconds: float) -> None:
        """Count the processor time of a sandbox that has closed."""
        self.computed += seconds

    def check(self, sandbox_seconds: Callable[[], float], line: int | None) -> None:
        """Raise OutOfTime if the script has used up its time, or BusyError if the machine is giving it too little."""
        elapsed = self._elapsed + time.monotonic() - self._entered[0]
        if elapsed <= self._seconds:
            return
        computed = self.computed + time.thread_time() - self._entered[1] + sandbox_seconds()
        if computed > self._seconds:
            raise OutOfTime(self._seconds, line)
        if elapsed > limits.SCRIPT_WALL_CLOCK_FACTOR * self._seconds:
            raise _starved(computed)


def timed_out(computed: float, line: int | None) -> AoisError:
    """The error for a script that Monty stopped: OutOfTime, or BusyError if it got little processor time."""
    is_fair = computed > _FAIR_SHARE * limits.SCRIPT_COMPUTE_SECONDS
    return OutOfTime(limits.SCRIPT_COMPUTE_SECONDS, line) if is_fair else _starved(computed)


def _starved(computed: float) -> BusyError:
    return BusyError(f"the machine is busy, and gave the script only {computed:.1f} s of its time; try again later")
