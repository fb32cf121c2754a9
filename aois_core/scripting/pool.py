"""The sandbox's worker processes. They start on first use, so that each child of a forking server gets its own."""

import atexit
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import resources
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from pydantic_monty import Monty, MontySession, OSPolicy

from aois_core import limits
from aois_core.scripting.scheduler import SLOTS, Scheduler, Slot, Worker
from aois_core.scripting.translation.nodes import RUNTIME

# One slot may need four processes: an adversary, the rule that it plays against, and two more copies of the rule that
# answer hypothetical questions and check its answers.
_PROCESSES = 4 * SLOTS

_UNSEEDED: OSPolicy = {"random_start": "call_host", "datetime": "call_host", "sleep": "zero"}

_lock = threading.Lock()
_pools: dict[int, tuple[Monty, Scheduler]] = {}
# For each prelude, a snapshot of an interpreter that has run it. Restoring that is far faster than compiling again.
_prepared: dict[str, bytes] = {}


class Interpreter(NamedTuple):
    session: MontySession
    slot: Slot
    worker: Worker


@contextmanager
def interpreter(prelude: str | None, seed: int | None, turn_seconds: float | None = None) -> Iterator[Interpreter]:
    """A fresh interpreter with no files, network or environment, and with `random` seeded.

    It has already run `prelude`. Only the prelude can import from the package `runtime`; the script cannot.
    With no prelude it is blank, and ready to load a snapshot. With no seed, a random draw or a look at the clock is a
    call to the host.
    """
    pool, scheduler = _pool()
    checkout = pool.checkout(
        limits={
            "max_feed_duration_secs": limits.SCRIPT_COMPUTE_SECONDS,
            "max_turn_duration_secs": turn_seconds,
            "max_memory": limits.SCRIPT_MEMORY_BYTES,
            "max_suspensions": 2**31 - 1,  # the caller's time limit bounds these
        },
        os_policy=_UNSEEDED if seed is None else {"random_start": {"seed": seed}, "sleep": "zero"},
        assert_message_annotations=False,
    )
    with scheduler.take() as slot, checkout as session:
        process = session.worker_pid
        assert process is not None, "the pool's workers are local processes"
        if prelude in _prepared:
            session.load_session(_prepared[prelude])
        elif prelude is not None:
            session.feed_run(prelude, os=_read_runtime)
            _prepared[prelude] = session.dump()
        with scheduler.using(slot, process) as worker:
            yield Interpreter(session, slot, worker)


def _read_runtime(*, args: tuple[Any, ...], **_: Any) -> str:
    """Answer Monty's requests for files while a prelude runs. Only the runtime's own modules can be read."""
    path, folder = PurePosixPath(args[0]), PurePosixPath("/", *RUNTIME.split("."))
    if path.parent == folder:
        return (resources.files("aois_core.scripting") / "runtime" / path.name).read_text(encoding="utf-8")
    if path.parent in folder.parents and path.name == "__init__.py":
        return ""
    raise FileNotFoundError(path)


def _pool() -> tuple[Monty, Scheduler]:
    with _lock:
        if os.getpid() not in _pools:
            pool = Monty(
                max_processes=_PROCESSES,
                request_timeout=limits.SCRIPT_WALL_CLOCK_FACTOR * limits.SCRIPT_COMPUTE_SECONDS,
                execution_clock="cpu" if sys.platform == "linux" else "wall",  # Monty has no other choice there
            )
            _pools[os.getpid()] = pool.__enter__(), Scheduler()
            atexit.register(_close)
        return _pools[os.getpid()]


def _close() -> None:
    if started := _pools.pop(os.getpid(), None):
        started[0].__exit__(None, None, None)
