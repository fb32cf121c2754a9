"""One piece of heavy work at a time in each worker, so that light requests always find a thread and the GIL."""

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
    return len(data) > _LIGHT_BYTES or data.startswith((GZIP, ZIP)) or b"RRULE" in data


@contextmanager
def heavy_work(is_heavy: bool = True) -> Iterator[None]:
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
