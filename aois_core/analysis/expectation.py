"""E[ALG] over an algorithm's own coins, on a fixed instance.

A function that takes `fee` charges that for revoking, and so gives E[net]. Without it the result is E[ALG], although a
rule is still told the instance's fee.
"""

import time
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from fractions import Fraction
from math import inf
from typing import NamedTuple

from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.algorithms.interface import Algorithm, Outcome
from aois_core.analysis.coin_sequences import chance_of, every_draw
from aois_core.analysis.listed_coins import ListedCoins, deciding_outcomes
from aois_core.analysis.optimum import optimum
from aois_core.analysis.rounding import RoundingWatch
from aois_core.analysis.statistics import Mean, estimate, exactly
from aois_core.analysis.transitions import State, anonymous, successors
from aois_core.engine.python_rule import AnyAlgorithm, for_many_runs
from aois_core.engine.referee import Referee, as_seen_by, run
from aois_core.engine.trace import Trace
from aois_core.engine.user_algorithm import UserAlgorithm
from aois_core.model.coins import Draw
from aois_core.model.fee import Fee, cost
from aois_core.model.instance import Instance, least_net, require_instance
from aois_core.numbers.exact import Exact, to_float

__all__ = ["Expectation", "expectation"]

_MOST_LISTED = 64
# The most work that each method may do, counted in steps of the referee.
_LISTING_STEPS = 20_000
_CHAIN_STEPS = 20_000
_SAMPLING_STEPS = 40_000
_FEWEST_SAMPLES, _MOST_SAMPLES = 8, 1000
# A search picks the instance that its seeds happen to favour, so no figure that is reported may use those seeds.
_SEARCH_SEEDS, _FRESH_SEEDS = 2**30, 2**31
_CONFIRMING_FACTOR = 4


class Result(NamedTuple):
    label: str
    draw: Draw
    probability: Fraction
    alg: Exact


@dataclass(frozen=True)
class Expectation:
    """E[ALG]. `value` is exact, unless it is the mean of so many `samples`, or there is a `doubt` about rounding."""

    value: Fraction
    # Every way that the coins can fall; empty if there are too many.
    outcomes: tuple[Result, ...] = ()
    samples: int = 0
    # For a sampled mean: the 95 % confidence interval, and the distance from `value` to its farther end.
    margin: float = 0.0
    interval: tuple[Fraction, Fraction] | None = None
    # Where rounding may have changed a decision of a user's rule.
    doubt: str = ""
    # Anything else about a user's rule that may make the value wrong.
    warnings: tuple[str, ...] = ()
    # If the instance has a fee, the same for net in place of ALG.
    net: "Expectation | None" = None

    @property
    def low(self) -> Fraction:
        return self.interval[0] if self.interval else self.value

    @property
    def high(self) -> Fraction:
        return self.interval[1] if self.interval else self.value

    @property
    def mean(self) -> Mean:
        return Mean(self.value, self.low, self.high, self.samples, bool(self.doubt))


def is_random(trace: Trace) -> bool:
    return trace.algorithm.randomized or bool(trace.draw)


def expectation(instance: Instance, algorithm: AnyAlgorithm = DEFAULT_ALGORITHM) -> Expectation:
    """The expected weight that the algorithm ends with. The instance is fixed, so it cannot react to a coin.

    >>> expectation(Instance([(0, 4), (1, 2), (2, 3)]), "coin-flip").value
    Fraction(3, 2)
    """
    require_instance(instance)
    with for_many_runs(algorithm) as found:
        found = found.for_instance(instance)
        net = None if instance.fee is None else _expectation(instance, found, instance.fee)
        return replace(_expectation(instance, found, None), warnings=found.warnings(), net=net)


def _expectation(instance: Instance, algorithm: Algorithm, fee: Fee) -> Expectation:
    watch = RoundingWatch(algorithm)
    if known := _exact(instance, watch.algorithm, fee):
        return replace(known, doubt=watch.warning)
    seeds = range(_affordable_samples(instance, watch.algorithm))
    value, low, high, samples, _ = _sampled(instance, watch.algorithm, fee, seeds)
    return Expectation(value, (), samples, to_float(max(value - low, high - value)), (low, high), watch.warning)


def trial_net(instance: Instance, algorithm: Algorithm) -> Mean:
    """Net, which without a fee is ALG, or its expectation for a random run. A search compares instances by it."""
    seeds = range(_SEARCH_SEEDS, _SEARCH_SEEDS + _affordable_samples(instance, algorithm))
    return _exact_net(instance, algorithm) or _sampled(instance, algorithm, instance.fee, seeds)


def confirmed_net(instance: Instance, algorithm: Algorithm, seconds: float = inf) -> Mean:
    """The same, to report. An estimate uses seeds that the search did not, and more of them if there is time."""
    seeds = range(_FRESH_SEEDS, _FRESH_SEEDS + _CONFIRMING_FACTOR * _affordable_samples(instance, algorithm))
    return _exact_net(instance, algorithm) or _sampled(instance, algorithm, instance.fee, seeds, seconds)


def _exact_net(instance: Instance, algorithm: Algorithm) -> Mean | None:
    """The exact E[net], if it is in reach. This is quicker than `_exact`, as it does not list the outcomes."""
    algorithm, fee = algorithm.for_instance(instance), instance.fee
    if algorithm.memoryless and algorithm.randomized and (value := _by_states(instance, algorithm, fee)) is not None:
        return exactly(value)
    if not algorithm.randomized and not is_random(trace := run(instance, algorithm)):
        return exactly(trace.net)
    known = _exact(instance, algorithm, fee)
    return known.mean if known else None


def _exact(instance: Instance, algorithm: Algorithm, fee: Fee) -> Expectation | None:
    outcomes = deciding_outcomes(instance, algorithm, bool(fee))
    if outcomes is None:
        results = _coin_sequences(instance, algorithm, fee)
    else:
        each = Fraction(1, len(outcomes) or 1)
        values = (_net(_outcome_run(instance, algorithm, outcome, outcomes), fee) for outcome in outcomes)
        results = tuple(Result(o.label, o.draw, each, value) for o, value in zip(outcomes, values, strict=True))
    if results is not None:
        return Expectation(sum((r.probability * r.alg for r in results), Fraction(0)), results)
    value = _by_states(instance, algorithm, fee) if algorithm.memoryless else None
    return None if value is None else Expectation(value)


def _net(trace: Trace, fee: Fee) -> Exact:
    return trace.net if fee else trace.alg


def _outcome_run(instance: Instance, algorithm: Algorithm, outcome: Outcome, listed: list[Outcome]) -> Trace:
    intervals = as_seen_by(algorithm, instance)
    members = intervals if outcome.members is None else [intervals[id - 1] for id in outcome.members]
    return Referee.on(instance, algorithm, ListedCoins(outcome, listed)).offer_all(members).finish(instance)


def _coin_sequences(instance: Instance, algorithm: Algorithm, fee: Fee) -> tuple[Result, ...] | None:
    if algorithm.draws_itself:
        return None
    most = min(_MOST_LISTED, max(1, _LISTING_STEPS // _run_cost(instance, algorithm)))
    traces = every_draw(run(instance, algorithm), lambda forced: run(instance, algorithm, outcome=forced), most)
    return None if traces is None else tuple(sorted(_result(trace, fee) for trace in traces))


def _result(trace: Trace, fee: Fee) -> Result:
    label = "".join("TH"[heads] for heads in trace.draw) or "no toss"
    return Result(label, trace.draw, chance_of(trace), _net(trace, fee))


def _by_states(instance: Instance, algorithm: Algorithm, fee: Fee) -> Fraction | None:
    """A memoryless rule's mean, from the probability of each held set after each arrival. None if too many."""
    seen = as_seen_by(algorithm, instance)
    weights = {mine.weight: true.weight for mine, true in zip(seen, instance, strict=True)}
    chances: dict[State, Fraction] = {(): Fraction(1)}
    steps, taken = 0, Fraction(0)
    for interval in map(anonymous, seen):
        following: dict[State, Fraction] = defaultdict(Fraction)
        for state, chance in chances.items():
            steps += 2 + len(state) + chance.denominator.bit_length() // 256
            if steps > _CHAIN_STEPS:
                return None
            for move in successors(algorithm, state, interval, instance):
                following[move.state] += chance * move.chance
                if fee and move.is_taken:
                    taken += chance * move.chance * weights[interval.weight]
        chances = following
    held = sum((chance * sum(weights[i.weight] for i in state) for state, chance in chances.items()), Fraction(0))
    # What was taken and is not held has been revoked.
    return held - cost(fee, taken - held)


def _sampled(instance: Instance, algorithm: Algorithm, fee: Fee, seeds: range, seconds: float = inf) -> Mean:
    counts: Counter[Exact] = Counter()
    deadline = time.monotonic() + seconds
    for seed in seeds:
        counts[_net(run(instance, algorithm, seed=seed), fee)] += 1
        if time.monotonic() > deadline:
            break
    return estimate(counts, instance.weight(optimum(instance)), least_net(instance) if fee else 0)


def _affordable_samples(instance: Instance, algorithm: Algorithm) -> int:
    return max(_FEWEST_SAMPLES, min(_MOST_SAMPLES, _SAMPLING_STEPS // _run_cost(instance, algorithm)))


def _run_cost(instance: Instance, algorithm: Algorithm) -> int:
    return (len(instance) + 5) * (algorithm.slowdown if isinstance(algorithm, UserAlgorithm) else 1)
