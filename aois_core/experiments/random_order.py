"""An algorithm on one instance in random order: exactly over all orders where they are few, else by sampling.

The work comes in batches that any process can take up, since a trial depends on its number and the seed alone.
"""

import time
from collections import defaultdict
from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import partial
from itertools import islice, permutations
from math import factorial

import numpy as np
from numpy.typing import NDArray

from aois_core.algorithms.interface import Algorithm, Outcome, StatefulRule
from aois_core.analysis.coin_sequences import chance_of, every_draw
from aois_core.analysis.listed_coins import ListedCoins
from aois_core.analysis.transitions import State, anonymous, successors
from aois_core.engine.referee import Referee, as_seen_by
from aois_core.engine.trace import Trace
from aois_core.experiments.accelerators import accelerator_for
from aois_core.experiments.parallel_runs import MOST_INTERVALS, Accelerator, ParallelRuns
from aois_core.experiments.tally import Tally, Witness
from aois_core.model.coins import Coins, Draw, noise
from aois_core.model.instance import Instance, scaled
from aois_core.model.ranks import Integers
from aois_core.numbers.exact import divide

EXACT_UP_TO = 8

_CELLS_AT_ONCE = 400_000
# A trial's shuffle uses the noise at places from here on, and its coins use the places before.
_SHUFFLING = 2**31
# In each order, at least this many ways for the coins to fall are followed, however few trials were asked for.
_FEWEST_DRAWS = 4


def run_batch(instance: Instance, algorithm: Algorithm, trials: int, seed: int, first: int, seconds: float) -> Tally:
    """Work for about `seconds`, starting at unit `first`. A unit is a trial, an order or an outcome, by the method."""
    deadline = time.monotonic() + seconds
    if len(instance) <= EXACT_UP_TO and algorithm.memoryless:
        return _exact_by_states(instance, algorithm)
    if len(instance) <= EXACT_UP_TO and (listed := algorithm.listed_outcomes(instance)) is not None:
        outcomes = listed or [Outcome("", ())]
        tally = Tally(len(outcomes), True, first + 1, in_turn=True)
        for witness, count in _every_order_of(instance, algorithm, outcomes[min(first, len(outcomes) - 1)], outcomes):
            tally.add(witness, count)
        return tally
    if len(instance) <= EXACT_UP_TO and not algorithm.randomized:
        return _every_order(instance, algorithm, trials, seed, first, deadline)
    tally = Tally(trials, False, first)
    if (accelerator := accelerator_for(algorithm)) and len(instance) <= MOST_INTERVALS:
        return _sampled_at_once(instance, accelerator, tally, seed, deadline)
    for trial in range(first, trials):
        orders, seeds = shuffles(len(instance), seed, range(trial, trial + 1))
        order, coins = tuple((orders[0] + 1).tolist()), int(seeds[0])
        tally.add(_witness(_played(instance, algorithm, order, coins), order, coins))
        tally.done += 1
        if time.monotonic() > deadline:
            break
    return tally


def shuffles(count: int, seed: int, trials: range) -> tuple[Integers, NDArray[np.uint64]]:
    """For each trial, a uniformly random order of the indices below `count`, and a seed for its coins."""
    seeds = noise(seed, np.array(trials, dtype=np.uint64)) >> 32
    keys = noise(seeds[:, None], np.arange(_SHUFFLING, _SHUFFLING + count, dtype=np.uint64))
    return np.argsort(keys, axis=1), seeds


def _played(instance: Instance, algorithm: Algorithm, order: tuple[int, ...], seed: int, forced: Draw = ()) -> Trace:
    """A run whose steps keep the ids that they have in `instance`."""
    intervals = as_seen_by(algorithm, instance)
    referee = Referee(algorithm, closed=instance.closed, coins=Coins(seed, forced))
    return referee.offer_all([intervals[id - 1] for id in order]).finish(instance)


def _witness(trace: Trace, order: tuple[int, ...], seed: int) -> Witness:
    # The seed alone repeats a rule's own draws. The referee's tosses may have been forced, so they are kept.
    draws_itself = trace.algorithm.randomized and not trace.algorithm.memoryless
    return Witness(trace.alg, order, seed, () if draws_itself else trace.draw)


def _sampled_at_once(instance: Instance, accelerator: Accelerator, tally: Tally, seed: int, deadline: float) -> Tally:
    engine, denominator = ParallelRuns(instance, accelerator), scaled(instance).weight_denominator
    totals: dict[int, int] = defaultdict(int)
    while tally.done < tally.total and (not totals or time.monotonic() < deadline):
        trials = range(tally.done, min(tally.total, tally.done + _CELLS_AT_ONCE // len(instance)))
        orders, seeds = shuffles(len(instance), seed, trials)
        weights = engine.final_weights(orders, seeds)
        for weight in weights:
            totals[weight] += 1
        worst = weights.index(min(weights))
        tally.note(Witness(divide(weights[worst], denominator), tuple((orders[worst] + 1).tolist()), int(seeds[worst])))
        tally.done = trials.stop
    tally.counts = {divide(weight, denominator): count for weight, count in totals.items()}
    return tally


def _every_order(
    instance: Instance, algorithm: Algorithm, trials: int, seed: int, first: int, deadline: float
) -> Tally:
    """Run a rule with memory on each order. Its coins are followed exactly if they are few, or else sampled."""
    total = factorial(len(instance))
    tally = Tally(total, True, first, in_turn=True, sample=Tally(total, False))
    for order in islice(permutations(range(1, len(instance) + 1)), first, None):
        coins = noise(seed, tally.done) >> 32
        play = partial(_played, instance, algorithm, order, coins)
        seeded = play()
        (tally.sample or tally).add(_witness(seeded, order, coins))
        if tally.exact and (traces := every_draw(seeded, play, max(_FEWEST_DRAWS, trials // total))):
            for trace in traces:
                tally.add(_witness(trace, order, coins), chance_of(trace))
        else:
            tally.fall_back()
        tally.done += 1
        if time.monotonic() > deadline:
            break
    return tally


def _every_order_of(
    instance: Instance, algorithm: Algorithm, outcome: Outcome, listed: list[Outcome]
) -> Iterator[tuple[Witness, int]]:
    """One outcome over all orders. Orders that leave the rule in the same state are followed together."""
    everyone, intervals = range(1, len(instance) + 1), as_seen_by(algorithm, instance)
    members = outcome.members or everyone
    layer: dict[Hashable, tuple[int, tuple[int, ...], tuple[int, ...]]] = {None: (1, (), ())}
    for _ in members:
        previous, layer = layer, {}
        for count, so_far, _ in previous.values():
            for order in ((*so_far, id) for id in members if id not in so_far):
                referee = Referee(algorithm, closed=instance.closed, coins=ListedCoins(outcome, listed))
                solution = referee.offer_all(intervals[id - 1] for id in order).solution
                state = referee.rule.state() if isinstance(referee.rule, StatefulRule) else None
                key = (frozenset(order), solution, order if state is None else state)
                earlier, some_order, _ = layer.get(key, (0, order, solution))
                layer[key] = (earlier + count, some_order, solution)
    # The witness sends the members first, which makes their length number 1.
    draw = (*outcome.draw[:1], 1) if outcome.members else outcome.draw
    rest = tuple(id for id in everyone if id not in members)
    for count, order, solution in layer.values():
        share = count * factorial(len(instance)) // factorial(len(members))
        yield Witness(instance.weight(solution), order + rest, 0, draw), share


def _exact_by_states(instance: Instance, algorithm: Algorithm) -> Tally:
    """A memoryless rule over all orders, one arrival at a time.

    Two orders in which the same intervals have arrived and the same are held go on alike, so they are merged. Each
    state keeps its weight and one order that leads to it.
    """
    intervals = list(map(anonymous, as_seen_by(algorithm, instance)))
    ids = {interval: id for id, interval in enumerate(intervals, 1)}
    layer: dict[tuple[int, State], tuple[Fraction, tuple[int, ...], Draw]] = {(0, ()): (Fraction(1), (), ())}
    moves: dict[tuple[State, int], list[tuple[State, Fraction, bool]]] = {}
    for _ in intervals:
        previous, layer = layer, {}
        for (arrived, state), (weight, order, draw) in previous.items():
            for index in (index for index in range(len(intervals)) if not arrived >> index & 1):
                if (state, index) not in moves:
                    moves[state, index] = list(successors(algorithm, state, intervals[index], instance.closed))
                for successor, chance, taken in moves[state, index]:
                    key = (arrived | 1 << index, successor)
                    path = (Fraction(0), (*order, index + 1), (*draw, int(taken)) if chance < 1 else draw)
                    so_far, some_order, its_draw = layer.get(key, path)
                    layer[key] = (so_far + weight * chance, some_order, its_draw)
    tally = Tally(1, True, 1)
    for (_, state), (weight, order, draw) in layer.items():
        tally.add(Witness(instance.weight(ids[interval] for interval in state), order, 0, draw), weight)
    return tally
