"""A memoryless algorithm as a Markov chain on the held set."""

from collections.abc import Iterator
from fractions import Fraction

from aois_core.algorithms.base import Algorithm
from aois_core.engine.referee import supposed_decision
from aois_core.model.held import Held
from aois_core.model.interval import Interval

# Held intervals, left to right, with their ids erased so that copies count as one.
State = tuple[Interval, ...]


def anonymous(interval: Interval) -> Interval:
    return Interval(0, interval.start, interval.end, interval.weight)


def successors(
    algorithm: Algorithm, state: State, new: Interval, closed: bool
) -> Iterator[tuple[State, Fraction, bool]]:
    """Each state that an arrival can lead to, with its probability and whether the arrival was taken."""
    held = Held(closed, state)
    chance = Fraction(supposed_decision(algorithm, new, held).take)
    if chance < 1:
        yield state, 1 - chance, False
    if chance > 0:
        for old in held.conflicts(new):
            held.remove(old)
        held.add(new)
        yield tuple(held), chance, True
