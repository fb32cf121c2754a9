"""The sandbox's worker processes, started on first use so that a forking server gives each child its own."""

import atexit
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from pydantic_monty import Monty, MontySession

from aois_core import limits
from aois_core.scripting.turns import TURNS, Turn, Turns

# A turn may run an adversary and two rules.
_PROCESSES = 3 * TURNS

_lock = threading.Lock()
_pools: dict[int, tuple[Monty, Turns]] = {}


@contextmanager
def sandbox_session(seed: int) -> Iterator[tuple[MontySession, Turn]]:
    """A fresh interpreter with no files, network or environment, and with `random` seeded."""
    pool, turns = _pool()
    checkout = pool.checkout(
        limits={
            "max_feed_duration_secs": limits.SCRIPT_COMPUTE_SECONDS,
            "max_memory": limits.SCRIPT_MEMORY_BYTES,
            "max_suspensions": 2**31 - 1,  # the caller's deadline bounds these
        },
        os_policy={"random_start": {"seed": seed}, "sleep": "zero"},
    )
    with turns.take() as turn, checkout as session:
        process = session.worker_pid
        assert process is not None, "the pool's workers are local processes"
        with turns.using(turn, process):
            yield session, turn


def _pool() -> tuple[Monty, Turns]:
    with _lock:
        if os.getpid() not in _pools:
            pool = Monty(max_processes=_PROCESSES, request_timeout=limits.SCRIPT_COMPUTE_SECONDS + 2)
            _pools[os.getpid()] = pool.__enter__(), Turns()
            atexit.register(_close)
        return _pools[os.getpid()]


def _close() -> None:
    if started := _pools.pop(os.getpid(), None):
        started[0].__exit__(None, None, None)
