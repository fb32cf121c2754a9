"""A memoryless algorithm as a Markov chain on the held set."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from aois_core.algorithms.interface import Algorithm
from aois_core.engine.referee import carry_out, supposed_decision
from aois_core.model.held import Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval

# The held intervals, left to right. Their ids are erased, so that exact copies give the same state.
State = tuple[Interval, ...]


def anonymous(interval: Interval) -> Interval:
    return Interval(0, interval.start, interval.end, interval.weight)


class Move(NamedTuple):
    state: State
    chance: Fraction
    is_taken: bool


def successors(algorithm: Algorithm, state: State, new: Interval, instance: Instance) -> Iterator[Move]:
    """Each state that an arrival can lead to, under the rules of `instance`."""
    held = Held(instance.closed, state, instance.fee)
    decision = supposed_decision(algorithm, new, held)
    chance = Fraction(decision.take)
    # One held set serves both answers, since taking revokes all that rejecting does.
    for take, share in ((False, 1 - chance), (True, chance)):
        if share:
            carry_out(held, new, held.conflicts(new), take, decision.revoke)
            yield Move(tuple(held), share, take)
