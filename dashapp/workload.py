"""Each server process does one heavy job at a time, so that quick requests still get a thread and processor time."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from aois_core.errors import BusyError
from aois_core.readers.archives import GZIP, ZIP

LIGHT_INTERVALS = 400

_LIGHT_BYTES = 20_000
_LONGEST_WAIT_SECONDS = 3
_BUSY = "the server is busy with other large jobs; try again in a moment"

_working = threading.RLock()
_queue = threading.BoundedSemaphore(4)


def is_large(data: bytes) -> bool:
    """Whether reading a file may be heavy. An archive, or a calendar with repeating events, can expand a lot."""
    return len(data) > _LIGHT_BYTES or data.startswith((GZIP, ZIP)) or b"RRULE" in data.upper()


@contextmanager
def heavy_work(is_heavy: bool = True) -> Iterator[None]:
    """Wait briefly for the current heavy job to end. Raises BusyError if it does not, or if many are waiting."""
    if not is_heavy:
        yield
        return
    if not _working.acquire(blocking=False):
        if not _queue.acquire(blocking=False):
            raise BusyError(_BUSY)
        acquired = _working.acquire(timeout=_LONGEST_WAIT_SECONDS)
        _queue.release()
        if not acquired:
            raise BusyError(_BUSY)
    try:
        yield
    finally:
        _working.release()
