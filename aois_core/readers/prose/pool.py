"""The processes that read documents. They start on first use and are kept, since starting one costs many documents."""

import atexit
import json
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from aois_core import limits
from aois_core.errors import AoisError

_PROCESSES = 3

_turns = threading.Semaphore(_PROCESSES)
# By the id of the process that started them, so that each child of a forking server gets its own.
_idle: dict[int, list[subprocess.Popen[bytes]]] = {}


def read_apart(kind: str, data: bytes) -> tuple[str, list[str]]:
    """A document's text and the doubts about it."""
    with _turns:
        process, began, reply = _take(), time.monotonic(), b""
        assert process.stdin and process.stdout
        try:
            with suppress(OSError):
                process.stdin.write(f"{kind} {len(data)} {limits.DOCUMENT_SECONDS}\n".encode() + data)
                process.stdin.flush()
                reply = process.stdout.readline()
        finally:
            if reply.endswith(b"\n"):
                _idle[os.getpid()].append(process)
            else:
                _end(process)
    if not reply.endswith(b"\n"):
        if time.monotonic() - began >= limits.DOCUMENT_SECONDS:
            raise AoisError(f"it took longer to read than the limit of {limits.DOCUMENT_SECONDS} seconds")
        raise AoisError("it is damaged, or needs more memory than the limit allows")
    answer = json.loads(reply)
    if "cause" in answer:
        raise AoisError(answer["cause"])
    return answer["text"], answer["doubts"]


def _take() -> subprocess.Popen[bytes]:
    idle = _idle.setdefault(os.getpid(), [])
    with suppress(IndexError):
        while (process := idle.pop()).poll() is not None:
            _end(process)
        return process
    # The package may be on this program's path without being installed.
    start = f"import sys; sys.path.append(sys.argv[1]); from {__package__}.process import main; main()"
    command = [sys.executable, "-P", "-c", start, str(Path(__file__).parents[3])]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)


def _end(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), process:
        process.kill()


@atexit.register
def _close() -> None:
    for process in _idle.pop(os.getpid(), []):
        _end(process)
