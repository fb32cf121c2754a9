"""A class at work on the Procfile's server, started here on the loopback address. Each phase lasts 20 seconds."""

import asyncio
import gzip
import json
import os
import random
import signal
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil

from aois_core import Instance, adversary_script, run
from benchmarks.common import Row, duration, p95, scattered
from tests.browser.servers import ROOT, free_port, serving

_STUDENTS, _SECONDS = 100, 20
_SCRIPT_USERS, _LOOPS_AT_ONCE = 5, 4
# The page retries like this when it cannot reach the server.
_RETRY_SECONDS = 2


@dataclass
class Record:
    latencies: list[float] = field(default_factory=list)
    errors: int = 0
    retries: int = 0
    # Students whose last picture is not that of their last edit.
    lost: int = 0


def load() -> Iterator[Row]:
    port = free_port()
    command = (ROOT / "Procfile").read_text().removeprefix("web: ").replace("0.0.0.0", "127.0.0.1").strip()
    with TemporaryDirectory() as folder:
        # The server's own log names its workers, so that no other process can be the one that is killed.
        log = Path(folder, "log")
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        with serving(["sh", "-c", f"exec {command} --error-logfile {log}"], port, PORT=str(port), PATH=path):
            asyncio.run(_lesson(port, 3))
            for what, loops, kill in (
                ("", 0, False),
                (", one sending endless loops", _LOOPS_AT_ONCE, False),
                (", a worker killed midway", 0, True),
            ):
                worker = int(log.read_text().rpartition("Booting worker with pid: ")[2].split()[0]) if kill else None
                before = psutil.cpu_times()
                record = asyncio.run(_lesson(port, _SECONDS, loops, worker))
                # A virtual machine's host may have kept the cores for others.
                after = psutil.cpu_times()
                stolen = (getattr(after, "steal", 0) - getattr(before, "steal", 0)) / (sum(after) - sum(before))
                slow = p95(record.latencies)
                ours = f"p95 {duration(slow)}; {record.errors} errors, {record.retries} retries, {record.lost} lost"
                ours += f"; {stolen:.0%} of CPU time stolen" * (stolen >= 0.01)
                met = not (record.errors or record.lost) and (kill or (slow < 0.3 and not record.retries))
                target = "nothing lost" if kill else "p95 < 300 ms, no errors"
                yield Row(f"{_STUDENTS} students, an edit a second{what}", ours, "", "", target, met)


async def _lesson(port: int, seconds: int, loops: int = 0, worker: int | None = None) -> Record:
    record, until = Record(), time.monotonic() + seconds
    if worker:
        asyncio.get_running_loop().call_later(seconds / 2, os.kill, worker, signal.SIGKILL)
    pests = [asyncio.create_task(_pest(port)) for _ in range(loops)]
    last = await asyncio.gather(*(_student(port, number, until, record) for number in range(_STUDENTS)))
    for pest in pests:
        pest.cancel()
    record.lost = sum("scene" not in reply or reply["scene"]["steps"]["alg"][-1] != alg for reply, alg in last)
    return record


async def _student(port: int, number: int, until: float, record: Record) -> tuple[dict[str, Any], str]:
    """Redraws one of 10 to 30 intervals each second; a few change an adversary's k instead."""
    chance, rows = random.Random(number), scattered(10 + number % 21, number)
    browser = _Connection(port)
    due, reply = time.monotonic() + chance.random(), b"{}"
    while due < until:
        await asyncio.sleep(due - time.monotonic())
        rows[chance.randrange(len(rows))] = (start := chance.randrange(300), start + chance.randint(1, 40))
        source: dict[str, object] = {
            "kind": "instance",
            "intervals": [{"start": str(s), "end": str(e)} for s, e in rows],
        }
        if number < _SCRIPT_USERS:
            source = {
                "kind": "script",
                "text": adversary_script("theorem2"),
                "parameters": {"k": str(chance.randint(1, 6))},
            }
        while (answer := await browser.post(source)) is None:
            record.retries += 1
            await asyncio.sleep(_RETRY_SECONDS)
        reply = answer
        # Timed from when the edit was due. Otherwise a slow server would get fewer edits, and look better.
        record.latencies.append(time.monotonic() - due)
        record.errors += reply.startswith(b'{"error"')
        due += 1
    return json.loads(reply), "1" if number < _SCRIPT_USERS else str(run(Instance(rows)).alg)


async def _pest(port: int) -> None:
    browser = _Connection(port)
    while True:
        await browser.post({"kind": "script", "text": "while True:\n    pass"})
        await asyncio.sleep(0.1)


class _Connection:
    """A connection that stays open, like a browser's. It is minimal, since it shares the cores with the server."""

    def __init__(self, port: int) -> None:
        self._port = port
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def post(self, source: dict[str, object]) -> bytes | None:
        """None if there is no whole answer."""
        body = json.dumps({"document": {"format": "aois", "version": 1, "source": source}}).encode()
        head = f"POST /_aois/run HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Encoding: gzip\r\nContent-Length: {len(body)}"
        try:
            if self._streams is None or self._streams[0].at_eof():
                self._streams = await asyncio.open_connection("127.0.0.1", self._port)
            reader, writer = self._streams
            writer.write(f"{head}\r\n\r\n".encode() + body)
            headers = await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), 30)
            content = await reader.readexactly(int(headers.partition(b"Content-Length: ")[2].split()[0]))
        except (OSError, EOFError):
            self._streams = None
            return None
        return gzip.decompress(content) if b"Content-Encoding: gzip" in headers else content
