"""An answer to a Construct question for the key, or the reason why there is none."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from math import ceil

from aois_core import limits
from aois_core.algorithms.interface import Algorithm
from aois_core.analysis.expectation import trial_net
from aois_core.analysis.optimum import optimum
from aois_core.errors import AoisError, BusyError, RuleError
from aois_core.model.coins import noise
from aois_core.model.instance import Instance
from aois_core.model.order import in_order
from aois_core.scripting.adversary import PAGE_BUDGET, play
from aois_core.teaching.games import adversaries_for
from aois_core.teaching.homework.construct import Challenge, judge_with
from aois_core.teaching.homework.forcing import Forcing
from aois_core.teaching.homework.given_rule import opened

# Start, length and weight.
_Row = tuple[int, int, int]

# The search is bounded by a count and not by the clock, so that every machine writes the same key.
_CLIMBS, _STEPS = 10, 200
_MOST_INTERVALS = 10
_LINE = 24


def why_impossible(challenge: Challenge) -> str:
    """A proven reason why no instance meets the challenge, or "". Having none does not make it possible."""
    name, order, k = challenge.algorithm, challenge.order, challenge.k
    if isinstance(challenge, Forcing):
        # No adversary can force more than it could on this one algorithm.
        name = "algorithm1" if challenge.revoking else "greedy"
    bounds = [
        (name == "greedy" and order == "end", 1, "earliest end first is optimal"),
        (name == "greedy" and order == "start" and k == 1, 1, "earliest start first is optimal on one length"),
        (name == "faigle-nawijn" and order == "start", 1, "Faigle–Nawijn is optimal in the order of the starts"),
        (name == "greedy" and order == "length", 2, "shortest first has a ratio of at most 2"),
        (name == "greedy" and k == 1, 2, "Greedy has a ratio of at most 2 on one length"),
        (name == "algorithm1" and k is not None, 2 * (k or 0), "Algorithm 1 has a ratio of at most 2k"),
    ]
    for applies, ratio, reason in bounds:
        if applies and not challenge.weighted and not challenge.is_reached(ratio, 1):
            return f"without weights, {reason}"
    return ""


def known_answer(challenge: Challenge) -> Instance | None:
    """An instance that the marking accepts, if one is cheap to find."""
    if why_impossible(challenge):
        return None
    with opened(challenge.algorithm, challenge.rule, limits.SCRIPT_TOTAL_SECONDS) as algorithm:
        for instance in _candidates(challenge, algorithm):
            if len(instance) <= limits.CONSTRUCT_INTERVALS and judge_with(algorithm, challenge, instance).met:
                return instance
    return None


def _candidates(challenge: Challenge, algorithm: Algorithm) -> Iterator[Instance]:
    if challenge.order != "given":
        yield from _textbook(challenge)
    for script in adversaries_for(challenge):
        try:
            instance = play(script, algorithm, budget=PAGE_BUDGET).trace.instance
        except (BusyError, RuleError):
            raise
        except AoisError:
            continue  # this adversary cannot play this kind of rule
        yield in_order(instance, "reverse") if challenge.order == "reverse" else instance
    yield from _textbook(challenge)
    # Each run of a user's rule with memory takes a new sandbox.
    for seed in range(1 if challenge.rule and not algorithm.memoryless else _CLIMBS):
        yield _climbed(challenge, algorithm, seed)


def _textbook(challenge: Challenge) -> Iterator[Instance]:
    size = max(2, ceil(challenge.ratio or 2))
    if size < limits.CONSTRUCT_INTERVALS:
        yield Instance([(0, 2 * size + 1), *((2 * place + 1, 2 * place + 2) for place in range(size))])
    yield Instance([(0, 5), (5, 10), (4, 6)])
    yield Instance([(1, 3), (0, 2), (2, 4)])
    yield Instance([(0, 2), (2, 4), (4, 6), (6, 8), (3, 5), *[(1, 3)] * 3, *[(5, 7)] * 3])
    if challenge.weighted:
        yield Instance([(0, 2), (1, 3, size)])
        yield Instance([(0, 2, size), (1, 3)])


def _climbed(challenge: Challenge, algorithm: Algorithm, seed: int) -> Instance:
    """Change one interval at a time, and keep each change that does not lower the ratio."""
    places = count()

    def below(limit: int) -> int:
        return int(noise(seed, next(places)) % limit)

    def drawn() -> _Row:
        return below(_LINE), lengths[below(len(lengths))], 1 + below(9) * challenge.weighted

    def outcome(rows: list[_Row]) -> tuple[bool, Fraction]:
        instance = _instance(rows)
        opt, alg = instance.weight(optimum(instance)), trial_net(in_order(instance, challenge.order), algorithm).high
        return challenge.is_reached(opt, alg), Fraction(opt) / (alg or 1)

    lengths = [2 + below(most) for most in (3, 16, 8, 5)][: challenge.k]
    rows = [drawn() for _ in range(3)]
    best = outcome(rows)
    for _ in range(_STEPS):
        if best[0]:
            break
        tried = list(rows)
        if len(tried) == _MOST_INTERVALS or below(2):
            del tried[below(len(tried))]
        tried.insert(below(len(tried) + 1), drawn())
        if (found := outcome(tried)) >= best:
            rows, best = tried, found
    for place in reversed(range(len(rows) * best[0])):
        if outcome(fewer := rows[:place] + rows[place + 1 :])[0]:
            rows = fewer
    return _instance(rows)


def _instance(rows: list[_Row]) -> Instance:
    return Instance((start, start + length, weight) for start, length, weight in rows)
