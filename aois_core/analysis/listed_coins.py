"""The coins for one of an algorithm's listed outcomes. They check that the list is all of its randomness."""

from collections import Counter
from fractions import Fraction

from aois_core.algorithms.interface import Algorithm, Outcome
from aois_core.model.coins import Coins
from aois_core.model.instance import Instance

_UNLISTED = "an algorithm with outcomes= may make one pick and no other draw; without outcomes=, its mean is sampled"


def deciding_outcomes(instance: Instance, algorithm: Algorithm, counts_revoked: bool) -> list[Outcome] | None:
    """The listed outcomes, if they decide the result. An outcome's members do not decide what else gets revoked."""
    listed = algorithm.listed_outcomes(instance)
    if counts_revoked and any(each.members is not None and len(each.members) < len(instance) for each in listed or ()):
        return None
    return listed


class ListedCoins(Coins):
    """For a run on the outcome's members. A wrong list would give a wrong exact mean, so it raises TypeError."""

    def __init__(self, outcome: Outcome, listed: list[Outcome]) -> None:
        if not isinstance(outcome.draw, tuple):
            raise TypeError(f"an Outcome's draw is a tuple, such as (0,), not {outcome.draw!r}")
        # The members have one length, so the choice of a length is left out of the draw.
        super().__init__(0, outcome.draw[:1])
        self._outcome, self._listed = outcome, listed

    def pick(self, options: int) -> int:
        if self.drawn:
            raise TypeError(_UNLISTED)
        # The list is the same for every outcome, so it is checked only with the first.
        results = Counter(each.draw[:1] for each in self._listed) if self._outcome is self._listed[0] else None
        if results and (results.keys() != {(result,) for result in range(options)} or len(set(results.values())) > 1):
            raise TypeError(f"the rule calls pick({options}), so outcomes= must list each of 0 to {options - 1} once")
        return super().pick(options)

    def switch_to(self, number: int) -> bool:
        if self._outcome.members is None:
            raise TypeError(_UNLISTED)
        return super().switch_to(number)

    def flip(self, chance: object) -> bool:
        raise TypeError(_UNLISTED)

    def toss(self, step: int, chance: Fraction) -> bool:
        raise TypeError(_UNLISTED)
