"""The sandbox's worker processes, started on first use so that a forking server gives each child its own."""

import atexit
import os
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from pydantic_monty import Monty, MontySession

from aois_core import limits
from aois_core.errors import AoisError

_WORKERS = 4
_WAIT_SECONDS = 10

_lock = threading.Lock()
_pools: dict[int, Monty] = {}


@contextmanager
def sandbox_session(seed: int) -> Iterator[MontySession]:
    """A fresh interpreter with no files, network or environment, and with `random` seeded."""
    checkout = _pool().checkout(
        limits={
            "max_feed_duration_secs": limits.SCRIPT_COMPUTE_SECONDS,
            "max_memory": limits.SCRIPT_MEMORY_BYTES,
            "max_suspensions": 2**31 - 1,  # the caller's deadline bounds these
        },
        os_policy={"random_start": {"seed": seed}, "sleep": "zero"},
    )
    with ExitStack() as stack:
        try:
            session = stack.enter_context(checkout)
        except TimeoutError:
            raise AoisError("the server is busy with other scripts; try again in a moment") from None
        yield session


def _pool() -> Monty:
    with _lock:
        if os.getpid() not in _pools:
            pool = Monty(
                max_processes=_WORKERS,
                checkout_timeout=_WAIT_SECONDS,
                request_timeout=limits.SCRIPT_COMPUTE_SECONDS + 2,
            )
            _pools[os.getpid()] = pool.__enter__()
            atexit.register(_close)
        return _pools[os.getpid()]


def _close() -> None:
    if pool := _pools.pop(os.getpid(), None):
        pool.__exit__(None, None, None)
