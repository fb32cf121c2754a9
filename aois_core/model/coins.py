"""An algorithm's randomness.

Each draw is a fixed function of the seed and the step. So a seed means the same in every release,
an edit to one interval leaves the other steps' coins alone, and NumPy can toss for many runs at once.
"""

from fractions import Fraction
from itertools import count
from numbers import Real
from typing import Any

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import to_exact

# How a run's coins fell: the result of `pick`, then the last number that `switch_to` chose. For a rule whose coins
# the referee tosses, it is each toss in turn, with 1 for heads.
Draw = tuple[int, ...]

_RANGE = 2**64
_MASK = _RANGE - 1
# The places of a rule's own draws, after its first pick. Lower places belong to the steps.
_FURTHER_DRAWS = 2**30
_UNDECLARED = "an algorithm that draws from its coins must be declared with randomized=True, and without referee_tosses"


def noise(seed: Any, place: Any) -> Any:
    """64 well-mixed bits (SplitMix64's output function), for ints or arrays of `uint64` below 2³²."""
    bits = (((seed << 32) + place + 1) * 0x9E3779B97F4A7C15) & _MASK
    bits = ((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9) & _MASK
    bits = ((bits ^ (bits >> 27)) * 0x94D049BB133111EB) & _MASK
    return bits ^ (bits >> 31)


def is_heads(seed: Any, step: int, chance: Fraction) -> Any:
    return noise(seed, step) <= (chance.numerator * _RANGE - 1) // chance.denominator


def checked_seed(seed: object) -> int:
    if not isinstance(seed, Real):
        raise AoisError(f"the seed must be a whole number, not {quote(seed)}")
    if seed < 0 or not seed <= limits.LARGEST_SEED:
        raise AoisError(f"the seed must be from 0 to {limits.LARGEST_SEED}")
    return int(float(seed))


class Coins:
    """One run's randomness. The first draws are those in `forced`, and the rest follow from the seed."""

    def __init__(self, seed: int = 0, forced: Draw = ()) -> None:
        self.seed = checked_seed(seed)
        self.drawn: list[int] = []
        self._forced = forced
        self._further_places = count(_FURTHER_DRAWS)

    def pick(self, options: int) -> int:
        """A uniform choice from 0 to `options` − 1. The first is part of the run's outcome."""
        if self.drawn:
            return int(noise(self.seed, next(self._further_places)) * options // _RANGE)
        forced = self._forced and self._forced[0] < options
        self.drawn = [self._forced[0] if forced else noise(self.seed, 0) * options // _RANGE]
        return self.drawn[0]

    def switch_to(self, number: int) -> bool:
        """True with probability 1/number, which leaves each of the numbers so far equally likely."""
        if len(self._forced) > 1 and number >= self._forced[1] > 0:
            switch = number == self._forced[1]
        else:
            switch = is_heads(self.seed, number, Fraction(1, number))
        if switch:
            self.drawn[1:] = [number]
        return switch

    def flip(self, chance: object) -> bool:
        """True with this probability, independently of every other draw."""
        return bool(is_heads(self.seed, next(self._further_places), Fraction(to_exact(chance))))

    def toss(self, step: int, chance: Fraction) -> bool:
        """The referee's coin, for a rule that answered with a probability."""
        tossed = len(self.drawn)
        heads = self._forced[tossed] == 1 if tossed < len(self._forced) else is_heads(self.seed, step, chance)
        self.drawn.append(int(heads))
        return heads


class NoCoins(Coins):
    """For a rule that is not declared randomized. If it could draw, one lucky run would pass for its exact mean."""

    def pick(self, options: int) -> int:
        raise TypeError(_UNDECLARED)

    def switch_to(self, number: int) -> bool:
        raise TypeError(_UNDECLARED)

    def flip(self, chance: object) -> bool:
        raise TypeError(_UNDECLARED)

    def toss(self, step: int, chance: Fraction) -> bool:
        raise TypeError(_UNDECLARED)
