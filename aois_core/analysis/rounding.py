"""Noticing, over many runs, that rounding may have changed a decision of a user's rule."""

from dataclasses import replace

from aois_core.algorithms.interface import Algorithm, Decision, Rule
from aois_core.engine.user_algorithm import UserAlgorithm
from aois_core.model.coins import Coins
from aois_core.model.held import Held
from aois_core.model.interval import Interval, notation


class RoundingWatch:
    """Wraps an algorithm. Run the wrapper, `self.algorithm`; `warning` then describes the first doubtful decision."""

    def __init__(self, algorithm: Algorithm) -> None:
        self.algorithm, self.warning = algorithm, ""
        if not isinstance(algorithm, UserAlgorithm):
            return  # a built-in never rounds

        def start(held: Held, coins: Coins) -> Rule:
            rule = algorithm.start(held, coins)
            return lambda new, conflicts: self._noted(rule(new, conflicts), new, held)

        def suppose(new: Interval, held: Held) -> Decision:
            return self._noted(algorithm.suppose(new, held), new, held)

        self.algorithm = replace(algorithm, start_run=start, ask_aside=suppose)

    def _noted(self, decision: Decision, new: Interval, held: Held) -> Decision:
        if decision.doubt and not self.warning:
            self.warning = f"The mean may not be exact: on {notation(new, held.closed)}, {decision.doubt}."
        return decision
