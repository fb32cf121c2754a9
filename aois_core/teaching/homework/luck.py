"""The coins that a sheet gives, which leave a randomized algorithm with one right trace."""

from fractions import Fraction
from typing import NamedTuple

from aois_core.algorithms.interface import Algorithm
from aois_core.engine.referee import Referee, as_seen_by, run
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError
from aois_core.model.coins import Coins, Draw, is_heads, noise
from aois_core.model.instance import Instance
from aois_core.model.interval import name

# The algorithms with memory whose outcome a sheet can state. wording.py has the words for each.
WITH_OUTCOMES = ("fung-poon-zheng", "arb", "classify-greedy", "emek-halldorsson-rosen")

_DEALS = 20


class Luck(NamedTuple):
    # H or T for each arrival. A coin belongs to its arrival, so a student's slip does not shift the later ones.
    coins: str = ""
    # For an algorithm with memory, the `draw` of one of its listed outcomes.
    outcome: Draw = ()


class GivenCoins(Coins):
    def __init__(self, luck: Luck) -> None:
        super().__init__(forced=luck.outcome)
        self._luck = luck

    def switch_to(self, number: int) -> bool:
        """Only to the first length and the outcome's, so that the outcome fixes every step and not only the end."""
        if switches := number in (1, self._luck.outcome[1]):
            self.drawn[1:] = [number]
        return switches

    def toss(self, step: int, chance: Fraction) -> bool:
        if step > len(self._luck.coins):
            raise AoisError(f"the rule tosses a coin for {name(step)}, and the question gives none")
        heads = self._luck.coins[step - 1] == "H"
        self.drawn.append(int(heads))
        return heads


def run_with(luck: Luck, instance: Instance, algorithm: Algorithm) -> Trace:
    referee = Referee(algorithm, closed=instance.closed, coins=GivenCoins(luck))
    return referee.offer_all(as_seen_by(algorithm, instance)).finish(instance)


def deal_luck(seed: int, instance: Instance, algorithm: Algorithm) -> Luck:
    """Coins or an outcome, if the run needs any. Where it can, it avoids those that make the run trivial."""
    if not algorithm.memoryless:
        draws = [outcome.draw for outcome in algorithm.listed_outcomes(instance) or ()]
        draws = [draw for draw in draws if run(instance, algorithm, outcome=draw).solution] or draws
        return Luck(outcome=draws[seed % len(draws)])
    for attempt in range(_DEALS):
        tried = noise(seed, attempt) >> 32
        trace = run(instance, algorithm, seed=tried)
        if not trace.draw or len(set(trace.draw)) == 2:
            break
    if not (trace.draw or algorithm.randomized):
        return Luck()
    # An arrival that needs no coin gets one too, or the sheet would show where the conflicts are.
    chances = {step.id: step.decision.take for step in trace.steps if isinstance(step.decision.take, Fraction)}
    usual = next(iter(chances.values()), Fraction(1, 2))
    return Luck("".join("TH"[is_heads(tried, each.id, chances.get(each.id, usual))] for each in instance))
