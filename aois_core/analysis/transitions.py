"""A memoryless algorithm as a Markov chain on the held set."""

from collections.abc import Iterator
from fractions import Fraction

from aois_core.algorithms.interface import Algorithm
from aois_core.engine.referee import carry_out, supposed_decision
from aois_core.model.held import Held
from aois_core.model.interval import Interval

# The held intervals, left to right. Their ids are erased, so that exact copies give the same state.
State = tuple[Interval, ...]


def anonymous(interval: Interval) -> Interval:
    return Interval(0, interval.start, interval.end, interval.weight)


def successors(
    algorithm: Algorithm, state: State, new: Interval, closed: bool
) -> Iterator[tuple[State, Fraction, bool]]:
    """Each state that an arrival can lead to, with its probability and whether the arrival was taken."""
    held = Held(closed, state)
    decision = supposed_decision(algorithm, new, held)
    chance = Fraction(decision.take)
    # One held set serves both answers, since taking revokes all that rejecting does.
    for take, share in ((False, 1 - chance), (True, chance)):
        if share:
            carry_out(held, new, held.conflicts(new), take, decision.revoke)
            yield tuple(held), share, take
