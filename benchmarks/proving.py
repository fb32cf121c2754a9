"""Checking Theorem 2 against every behaviour, beside running its script afresh for each."""

from collections.abc import Iterator
from statistics import median

from aois_core import adversary_script, figures, prove, run_script
from benchmarks.command_line import aois
from benchmarks.common import Row, duration, faster, timed
from tests.behaviours import endings

_TARGET_SECONDS = 10


def speeds() -> Iterator[Row]:
    script = adversary_script("theorem2")
    every = list(endings(script))

    def afresh() -> object:
        return min(filter(None, (figures(run_script(script, f"answers:{answers}")).ratio for answers in every)))

    assert prove(script).ratio == afresh()
    pairs = [(timed(lambda: prove(script), 1), timed(afresh, 1)) for _ in range(3)]
    ours, theirs = (median(times) for times in zip(*pairs, strict=True))
    yield faster(f"`prove`, `theorem2` with {len(every):,} behaviours, against a fresh run for each", ours, theirs, 3)
    whole = aois("prove", "theorem2").seconds
    yield Row("The whole command", duration(whole), "", "", f"≤ {_TARGET_SECONDS} s", whole <= _TARGET_SECONDS)
