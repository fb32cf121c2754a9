"""Marking several submissions at once. While one waits for the sandbox's process, Python marks the others."""

import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed

from aois_core.errors import BusyError
from aois_core.teaching.course.marking import Result, Task, mark_task
from aois_core.teaching.course.rosters.roster import Roster
from aois_core.teaching.homework.assignment import Assignment

_THREADS = 3


def mark_together(
    assignment: Assignment, roster: Roster, tasks: Sequence[Task], seconds: float = float("inf")
) -> Iterator[tuple[int, Result]]:
    """Each task's place and result, in any order. After `seconds`, no further task is begun."""
    deadline = time.monotonic() + seconds

    def in_time(place: int) -> Result | None:
        return mark_task(assignment, roster, tasks[place]) if not place or time.monotonic() < deadline else None

    crowded_out = []
    pool = ThreadPoolExecutor(_THREADS)
    try:
        places = {pool.submit(in_time, place): place for place in range(len(tasks))}
        for future in as_completed(places):
            if isinstance(future.exception(), BusyError):
                crowded_out.append(places[future])
            elif result := future.result():
                yield places[future], result
    finally:
        pool.shutdown(cancel_futures=True)
    # A program is called endless only if it had a processor to itself, so those that did not are run again alone.
    for place in crowded_out:
        yield place, mark_task(assignment, roster, tasks[place])
