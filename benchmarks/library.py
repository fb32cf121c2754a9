"""The referee beside an interval tree, and the lab beside the referee."""

from collections.abc import Iterator
from statistics import median

from intervaltree import IntervalTree

from aois_core import Instance, run
from aois_core.algorithms import ALGORITHMS
from aois_core.engine.referee import Referee
from aois_core.experiments.random_order import run_batch, shuffles
from benchmarks.common import Row, Rows, faster, scattered, timed


def on_interval_tree(rows: Rows) -> tuple[int, ...]:
    """Algorithm 1, keeping the solution alone: no steps and no reasons."""
    tree = IntervalTree()
    for id, (start, end) in enumerate(rows, 1):
        conflicts = tree.overlap(start, end)
        around = [old for old in conflicts if old.begin <= start and end <= old.end and old.length() > end - start]
        if around:
            tree.remove(around[0])
        if around or not conflicts:
            tree.addi(start, end, id)
    return tuple(sorted(held.data for held in tree))


def speeds() -> Iterator[Row]:
    rows = scattered(100_000)
    instance = Instance(rows)
    assert run(instance).solution == on_interval_tree(rows)
    # By turns, so that a slow spell of the machine falls on both.
    pairs = [(timed(lambda: run(instance)), timed(lambda: on_interval_tree(rows), 1)) for _ in range(5)]
    ours, theirs = (median(times) for times in zip(*pairs, strict=True))
    yield faster("Algorithm 1's decisions, 100,000 intervals, against `intervaltree`", ours, theirs, 5)

    small = Instance(scattered(100))
    for name in ("algorithm1", "woeginger"):
        yield _lab(small, name)


def _lab(instance: Instance, name: str) -> Row:
    algorithm, trials = ALGORITHMS[name], 10_000

    def one_by_one() -> int:
        orders = shuffles(len(instance), 0, range(trials))[0].tolist()
        runs = (Referee(algorithm, closed=False).offer_all([instance.intervals[i] for i in order]) for order in orders)
        return sum(len(referee.solution) for referee in runs)

    def at_once() -> object:
        return sum(alg * count for alg, count in run_batch(instance, algorithm, trials, 0, 0, 600).counts.items())

    assert one_by_one() == at_once()
    return faster(f"Lab, 10,000 orders of 100, `{name}`, against the referee", timed(at_once), timed(one_by_one, 1), 10)
