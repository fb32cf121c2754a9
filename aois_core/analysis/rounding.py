"""Noticing, over many runs, that rounding may have changed a decision of a user's rule."""

from dataclasses import replace

from aois_core.algorithms.base import Algorithm, Decision, Rule
from aois_core.model.coins import Coins
from aois_core.model.held import Held
from aois_core.model.interval import Interval, notation


class RoundingWatch:
    """Run `algorithm` in place of the one given. `warning` then tells of the first doubtful decision, if any."""

    def __init__(self, algorithm: Algorithm) -> None:
        self.algorithm, self.warning = algorithm, ""
        suppose = algorithm.suppose
        if suppose is None:
            return  # a built-in, which never rounds

        def start(held: Held, coins: Coins) -> Rule:
            rule = algorithm.start(held, coins)
            return lambda new, conflicts: self._noted(rule(new, conflicts), new, held)

        self.algorithm = replace(
            algorithm, start=start, suppose=lambda new, held: self._noted(suppose(new, held), new, held)
        )

    def _noted(self, decision: Decision, new: Interval, held: Held) -> Decision:
        if decision.doubt and not self.warning:
            self.warning = f"The mean may not be exact: on {notation(new, held.closed)}, {decision.doubt}."
        return decision
