"""The instances, and the rows of the report."""

import random
import time
from collections.abc import Callable, Sequence
from statistics import median
from typing import NamedTuple

Rows = list[tuple[int, int]]


class Row(NamedTuple):
    what: str
    ours: str
    baseline: str
    ratio: str
    target: str
    met: bool

    def __str__(self) -> str:
        return f"| {' | '.join(self[:5])} | {'yes' if self.met else '**no**'} |"


def faster(what: str, ours: float, baseline: float, target: float) -> Row:
    return Row(
        what,
        duration(ours),
        duration(baseline),
        f"{baseline / ours:.1f}× faster",
        f"≥ {target:g}×",
        baseline >= target * ours,
    )


def within(what: str, ours: float, baseline: float, target: float) -> Row:
    return Row(
        what,
        duration(ours),
        duration(baseline),
        f"{ours / baseline:.1f}× its time",
        f"≤ {target:g}×",
        ours <= target * baseline,
    )


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.0f} ms"


def timed(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return median(times)


def p95(values: Sequence[float]) -> float:
    return sorted(values)[int(0.95 * (len(values) - 1))]


def scattered(count: int, seed: int = 1) -> Rows:
    """Lengths from 1 to 40 at random places, about two deep."""
    chance = random.Random(seed)
    return [(start := chance.randrange(10 * count), start + chance.randint(1, 40)) for _ in range(count)]


SHAPES: dict[str, Callable[[int], Sequence[tuple[object, object]]]] = {
    "scattered": scattered,
    "nested inwards": lambda count: [(i, 2 * count - i) for i in range(count)],
    "nested outwards": lambda count: [(count - i, count + i + 1) for i in range(count)],
    "identical": lambda count: [(0, 1)] * count,
    "chain rightwards": lambda count: [(3 * i, 3 * i + 4) for i in range(count)],
    "chain leftwards": lambda count: [(3 * i, 3 * i + 4) for i in reversed(range(count))],
    "decimals": lambda count: [(f"{start / 100:.2f}", f"{end / 100:.2f}") for start, end in scattered(count)],
}


def as_text(rows: Sequence[tuple[object, object]]) -> str:
    return "".join(f"{start} {end}\n" for start, end in rows)
