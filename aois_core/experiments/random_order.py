"""An algorithm on one instance in random order: exactly over all orders where they are few, else by sampling.

The work comes in batches that any process can take up, since a trial depends on its number and the seed alone.
"""

import time
from collections import Counter
from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import partial
from itertools import islice, permutations
from math import factorial

import numpy as np
from numpy.typing import NDArray

from aois_core.algorithms.interface import Algorithm, Outcome, StatefulRule
from aois_core.analysis.coin_sequences import chance_of, every_draw
from aois_core.analysis.listed_coins import ListedCoins, deciding_outcomes
from aois_core.analysis.transitions import Move, State, anonymous, successors
from aois_core.engine.referee import Referee, as_seen_by
from aois_core.engine.trace import Trace, revoked_weight
from aois_core.experiments.accelerators import accelerator_for
from aois_core.experiments.parallel_runs import MOST_INTERVALS, Accelerator, ParallelRuns
from aois_core.experiments.tally import Tally, Witness
from aois_core.model.coins import Coins, Draw, noise
from aois_core.model.fee import cost
from aois_core.model.instance import Instance, scaled
from aois_core.model.ranks import Integers
from aois_core.numbers.exact import Exact, divide

EXACT_UP_TO = 8

_CELLS_AT_ONCE = 400_000
# A trial's shuffle uses the noise at places from here on, and its coins use the places before.
_SHUFFLING = 2**31
# In each order, at least this many ways for the coins to fall are followed, however few trials were asked for.
_FEWEST_DRAWS = 4


def run_batch(instance: Instance, algorithm: Algorithm, trials: int, seed: int, first: int, seconds: float) -> Tally:
    """Work for about `seconds`, starting at unit `first`. A unit is a trial, an order or an outcome, by the method."""
    algorithm = algorithm.for_instance(instance)
    if len(instance) > EXACT_UP_TO:
        return sample_batch(instance, algorithm, trials, seed, first, seconds)
    if algorithm.memoryless:
        return _exact_by_states(instance, algorithm)
    if (listed := deciding_outcomes(instance, algorithm, instance.fee is not None)) is not None:
        outcomes = listed or [Outcome("", ())]
        tally = Tally(len(outcomes), True, first + 1, in_turn=True)
        for witness, count in _every_order_of(instance, algorithm, outcomes[min(first, len(outcomes) - 1)], outcomes):
            tally.add(witness, count)
        return tally
    if not algorithm.draws_itself:
        return _every_order(instance, algorithm, trials, seed, first, time.monotonic() + seconds)
    return sample_batch(instance, algorithm, trials, seed, first, seconds)


def sample_batch(instance: Instance, algorithm: Algorithm, trials: int, seed: int, first: int, seconds: float) -> Tally:
    """As `run_batch`, but always by sampling."""
    algorithm, deadline = algorithm.for_instance(instance), time.monotonic() + seconds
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
    referee = Referee.on(instance, algorithm, Coins(seed, forced))
    return referee.offer_all([intervals[id - 1] for id in order]).finish(instance)


def _witness(trace: Trace, order: tuple[int, ...], seed: int) -> Witness:
    # The seed alone repeats a rule's own draws. The referee's tosses may have been forced, so they are kept.
    draw = () if trace.algorithm.draws_itself else trace.draw
    return Witness(trace.net, order, seed, draw, _revoked(trace))


def _revoked(trace: Trace) -> Exact:
    return 0 if trace.instance.fee is None else revoked_weight(trace)


def _net(instance: Instance, alg: Exact, revoked: Exact) -> Exact:
    return divide(alg - cost(instance.fee, revoked), 1)


def _sampled_at_once(instance: Instance, accelerator: Accelerator, tally: Tally, seed: int, deadline: float) -> Tally:
    engine, denominator = ParallelRuns(instance, accelerator), scaled(instance).weight_denominator
    first = tally.done
    while tally.done < tally.total and (tally.done == first or time.monotonic() < deadline):
        trials = range(tally.done, min(tally.total, tally.done + _CELLS_AT_ONCE // len(instance)))
        orders, seeds = shuffles(len(instance), seed, trials)
        results = engine.final_weights(orders, seeds)
        nets = {}
        for result, count in Counter(results).items():
            alg, revoked = (divide(weight, denominator) for weight in result)
            nets[result] = net = _net(instance, alg, revoked)
            tally.counts[net] = tally.counts.get(net, 0) + count
            tally.revoked += count * revoked
        worst = min(nets, key=nets.__getitem__)
        place = results.index(worst)
        order = tuple((orders[place] + 1).tolist())
        tally.note(Witness(nets[worst], order, int(seeds[place]), (), divide(worst[1], denominator)))
        tally.done = trials.stop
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
    layer: dict[Hashable, tuple[int, Witness]] = {None: (1, Witness(0, ()))}
    for _ in members:
        previous, layer = layer, {}
        for count, so_far in previous.values():
            for order in ((*so_far.order, id) for id in members if id not in so_far.order):
                referee = Referee.on(instance, algorithm, ListedCoins(outcome, listed))
                trace = referee.offer_all(intervals[id - 1] for id in order).finish(instance)
                state = referee.rule.state() if isinstance(referee.rule, StatefulRule) else None
                key = (frozenset(order), trace.solution, _revoked(trace), order if state is None else state)
                earlier, witness = layer.get(key) or (0, _witness(trace, order, 0))
                layer[key] = (earlier + count, witness)
    # The witness sends the members first, which makes their length number 1.
    draw = (*outcome.draw[:1], 1) if outcome.members else outcome.draw
    rest = tuple(id for id in everyone if id not in members)
    for count, witness in layer.values():
        share = count * factorial(len(instance)) // factorial(len(members))
        yield witness._replace(order=witness.order + rest, draw=draw), share


def _exact_by_states(instance: Instance, algorithm: Algorithm) -> Tally:
    """A memoryless rule over all orders, one arrival at a time.

    Two orders in which the same intervals have arrived and the same are held go on alike, so they are merged; with a
    fee, they must also have taken the same weight. Each state keeps its weight and one order that leads to it.
    """
    intervals = list(map(anonymous, as_seen_by(algorithm, instance)))
    ids = {interval: id for id, interval in enumerate(intervals, 1)}
    counted = [0 if instance.fee is None else weight for weight in scaled(instance).weights]
    layer: dict[tuple[int, State, int], tuple[Fraction, tuple[int, ...], Draw]] = {(0, (), 0): (Fraction(1), (), ())}
    moves: dict[tuple[State, int], list[Move]] = {}
    for _ in intervals:
        previous, layer = layer, {}
        for (arrived, state, taken), (weight, order, draw) in previous.items():
            for index in (index for index in range(len(intervals)) if not arrived >> index & 1):
                if (state, index) not in moves:
                    moves[state, index] = list(successors(algorithm, state, intervals[index], instance))
                for successor, chance, is_taken in moves[state, index]:
                    key = (arrived | 1 << index, successor, taken + is_taken * counted[index])
                    path = (Fraction(0), (*order, index + 1), (*draw, int(is_taken)) if chance < 1 else draw)
                    so_far, some_order, its_draw = layer.get(key, path)
                    layer[key] = (so_far + weight * chance, some_order, its_draw)
    tally = Tally(1, True, 1)
    for (_, state, taken), (weight, order, draw) in layer.items():
        alg = instance.weight(ids[interval] for interval in state)
        revoked = 0 if instance.fee is None else divide(taken, scaled(instance).weight_denominator) - alg
        tally.add(Witness(_net(instance, alg, revoked), order, 0, draw, revoked), weight)
    return tally
