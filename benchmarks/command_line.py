"""Whole commands, timed from outside: how they scale, how soon they refuse, and grading a class."""

import gzip
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.common import SHAPES, Row, as_text, duration, within

_GIGABYTE = 10**9
_ASSIGNMENT = 'format = "aois-assignment"\nversion = 1\ntitle = "T"\nseed = 1\n[[questions]]\ndifficulty = "hard"\n'
# A child's peak memory includes its parent's, so each command is started from a small process.
_LAUNCHER = """import os, subprocess, sys
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(os.waitstatus_to_exitcode(status), usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))"""


class Cost(NamedTuple):
    seconds: float
    memory: int


def aois(*arguments: object, status: int = 0) -> Cost:
    began = time.perf_counter()
    command = [sys.executable, "-c", _LAUNCHER, sys.executable, "-m", "dashapp", *map(str, arguments)]
    code, memory = map(int, subprocess.check_output(command).split())
    assert code == status, f"aois {arguments} exited with {code}"
    return Cost(time.perf_counter() - began, memory)


def scaling() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        file = Path(folder, "intervals.txt")

        def cost(shape: str, count: int, *options: str) -> Cost:
            file.write_text(as_text(SHAPES[shape](count)))
            return aois("run", file, *options)

        for shape in SHAPES:
            small, large = cost(shape, 100_000, "--summary"), cost(shape, 1_000_000, "--summary")
            row = within(f"`run --summary`, 1,000,000 against 100,000, {shape}", large.seconds, small.seconds, 13)
            yield _with_memory(row, large)
        for shape in SHAPES:
            small, large = cost(shape, 20_000, "--json"), cost(shape, 200_000, "--json")
            yield within(
                f"`run --json` with every step, 200,000 against 20,000, {shape}", large.seconds, small.seconds, 20
            )


def reading() -> Iterator[Row]:
    """The readers that do the most for each interval, against a tenth of the intervals."""
    writers: dict[str, Callable[[int], str]] = {
        "a calendar's occurrences": lambda count: _calendar(count // 100, "FREQ=WEEKLY;COUNT=100"),
        "rows of dates and times": lambda count: (
            "date,start,end\n"
            + "".join(f"{date(2000, 1, 1) + timedelta(n)},22:{n % 60:02},01:30\n" for n in range(count))
        ),
    }
    with TemporaryDirectory() as folder:
        for what, write in writers.items():
            seconds = []
            for count in (50_000, 5_000):
                Path(folder, "input").write_text(write(count))
                seconds.append(aois("run", Path(folder, "input"), "--summary").seconds)
            yield within(f"`run --summary`, 50,000 against 5,000, {what}", seconds[0], seconds[1], 13)


def refusals() -> Iterator[Row]:
    files = {
        "2,000,001 rows": b"10 20\n" * 2_000_001,
        "2,000,100 pairs on a line": b"[1,2]," * 2_000_100,
        "a file over the size limit": b" " * 200_000_001,
        "a gzip bomb": gzip.compress(bytes(300_000_000), 1),
        "1e999999999": b"0 1e999999999",
        "100,000 denominators": "".join(f"0 1/{n}\n" for n in range(1, 100_000)).encode(),
        "1,000,000 nested lists": b"[" * 1_000_000,
    }
    with TemporaryDirectory() as folder:
        for what, content in files.items():
            Path(folder, "input").write_bytes(content)
            cost = aois("run", Path(folder, "input"), status=2)
            yield _with_memory(
                Row(f"Refusing {what}", duration(cost.seconds), "", "", "≤ 2 s", cost.seconds <= 2), cost
            )
        Path(folder, "input").write_text(_calendar(1, "FREQ=SECONDLY"))
        cost = aois("run", Path(folder, "input"), status=2)
        yield Row(
            "Refusing an event that repeats every second", duration(cost.seconds), "", "", "≤ 10 s", cost.seconds <= 10
        )
        Path(folder, "endless.py").write_text("i = 0\nwhile True:\n    offer(i, i + 1)\n    i += 1")
        cost = aois("run", Path(folder, "endless.py"), status=2)
        yield Row("Refusing an endless stream of offers", duration(cost.seconds), "", "", "≤ 10 s", cost.seconds <= 10)


def grading() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        assignment, handout = Path(folder, "assignment.toml"), Path(folder, "handout")
        assignment.write_text(_ASSIGNMENT)
        aois("exercise", assignment, *(f"s{number}" for number in range(300)), "-o", handout)
        keys = Path(folder, "handout-key")
        for key in sorted(keys.iterdir())[::2]:
            key.write_text(key.read_text().replace("reject", "take", 1).replace("depth: ", "depth: 1"))
        cost = aois("grade", assignment, keys, "-o", Path(folder, "grades"))
        answers, seconds = Path(folder, "answers.txt"), []
        for size in (20_000, 199_000):
            answers.write_text("optimum: " + "[1," * (size // 3))
            seconds.append(aois("check", "transfer", answers, status=2).seconds)
    yield within("Reading 200 KB of open brackets as an answer, against 20 KB", seconds[1], seconds[0], 13)
    yield Row(
        "Grading 300 hard submissions, half with mistakes", duration(cost.seconds), "", "", "≤ 10 s", cost.seconds <= 10
    )


def _calendar(events: int, rule: str) -> str:
    event = f"BEGIN:VEVENT\nDTSTART;TZID=Europe/Rome:20300101T090000\nDURATION:PT1H\nRRULE:{rule}\nEND:VEVENT\n"
    return f"BEGIN:VCALENDAR\n{event * events}END:VCALENDAR\n"


def _with_memory(row: Row, cost: Cost) -> Row:
    ours = f"{row.ours}, {cost.memory / 10**6:.0f} MB"
    return row._replace(ours=ours, target=f"{row.target}, 1 GB", met=row.met and cost.memory <= _GIGABYTE)
