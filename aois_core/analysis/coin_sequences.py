"""Every way that the coins can fall, for an algorithm that leaves the tossing to the referee."""

from collections.abc import Callable
from fractions import Fraction
from math import prod

from aois_core.engine.trace import Trace
from aois_core.model.coins import Draw


def every_draw(first: Trace, rerun: Callable[[Draw], Trace], most: int) -> list[Trace] | None:
    """A run for each way the coins can fall, beginning with `first`; None if there are more than `most`.

    `rerun` makes a run whose first coins are those given.
    """
    runs: list[Trace] = []
    waiting: list[Draw] = [()]
    while waiting:
        forced = waiting.pop()
        runs.append(rerun(forced) if forced else first)
        draw = runs[-1].draw
        if len(runs) + len(waiting) + len(draw) - len(forced) > most:
            return None
        waiting += [(*draw[:place], 1 - draw[place]) for place in range(len(forced), len(draw))]
    return runs


def chance_of(trace: Trace) -> Fraction:
    chances = [step.decision.take for step in trace.steps if isinstance(step.decision.take, Fraction)]
    return prod((c if heads else 1 - c for c, heads in zip(chances, trace.draw, strict=True)), start=Fraction(1))
