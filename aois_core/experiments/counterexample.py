"""The search for a small input on which an algorithm does badly. Finding none proves nothing.

The search is split into rounds. A round needs only its number and the best instance so far, so any server process
can do the next one.
"""

import random
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product
from math import ceil, inf
from typing import Literal, NamedTuple

from aois_core.algorithms.interface import Algorithm
from aois_core.analysis.expectation import confirmed_net, trial_net
from aois_core.analysis.optimum import optimum
from aois_core.analysis.statistics import Mean
from aois_core.errors import AoisError, BusyError, RuleError
from aois_core.experiments.mutation import Rows, mutated, simplifications, with_copies
from aois_core.experiments.shuffled import confirmed_mean, crowds, trial_mean
from aois_core.model.fee import Fee
from aois_core.model.instance import Instance
from aois_core.model.interval import Weights
from aois_core.model.order import Order, in_order
from aois_core.numbers.exact import Exact
from aois_core.scripting.adversary import Budget, Script, adversary_script, play
from aois_core.scripting.time_limit import OutOfTime

Weighting = Literal["unit", "length", "any"]
WEIGHTINGS: tuple[Weighting, ...] = ("unit", "length", "any")

STAGES = ("the paper's adversaries", "small cases", *["local search"] * 6, "shrinking")
LARGEST_RATIO = 60
SIZE = 12
# Inputs that are bad in most of their orders tend to need many copies.
SHUFFLED_SIZE = 24
_SHRINKING = len(STAGES) - 1
_ADVERSARY_BUDGET = Budget(400, 8)
_STEPS_BETWEEN_RESTARTS = 400
_CONFIRMING_SECONDS = 3
_SAMPLING_OVERTIME = 2


@dataclass(frozen=True)
class Goal:
    """Reach `ratio` with as few intervals as possible; or without one, the worst ratio within `size`."""

    ratio: Exact | None = None
    size: int = SIZE
    weights: Weighting = "unit"
    seed: int = 0
    # Every input that is tried arrives in this order. In "random", it is judged by the mean over all its orders.
    order: Order = "given"
    fee: Fee = None
    # If given, no input with more lengths than this counts.
    lengths: int | None = None

    def __post_init__(self) -> None:
        if self.ratio is not None and not 1 < self.ratio <= LARGEST_RATIO:
            raise AoisError(f"the ratio to reach must be above 1 and at most {LARGEST_RATIO}")
        if self.lengths is not None and self.lengths < 1:
            raise AoisError("the number of lengths must be at least 1")

    @property
    def is_shuffled(self) -> bool:
        return self.order == "random"


class Progress(NamedTuple):
    """The search is over when `stage` is past the last."""

    stage: int = 0
    rows: Rows = ((0, 1, 1),)
    tried: int = 0
    ratio: Fraction | float = 1
    # If E[ALG] had to be estimated, from how many runs. Then `ratio` is the least that they support.
    samples: int = 0

    def meets(self, goal: Goal) -> bool:
        return self.ratio > 1 if goal.ratio is None else self.ratio >= goal.ratio


def search_round(algorithm: Algorithm, goal: Goal, progress: Progress, seconds: float) -> Progress:
    search = _Search(algorithm, goal, progress, time.monotonic() + seconds)
    if progress.stage == 0:
        # The paper's adversaries are all tried, even past the deadline, unless each of them needs sampling.
        for rows in _from_adversaries(algorithm, goal):
            search.consider(rows)
            if search.is_over() or (search.samples and search.is_late(_SAMPLING_OVERTIME)):
                break
    elif progress.stage == 1:
        for rows in _small_cases(any_order=goal.is_shuffled):
            if search.is_over() or search.is_late():
                break
            search.consider(rows)
    elif progress.stage < _SHRINKING:
        search.climb(random.Random(goal.seed * len(STAGES) + progress.stage))
    else:
        search.shrink()
        search.confirm()
    stage = _SHRINKING if search.is_over() and progress.stage < _SHRINKING else progress.stage + 1
    return Progress(stage, search.best, search.tried, search.ratio, search.samples)


def instance_of(rows: Rows, goal: Goal) -> Instance:
    weighed = [(s, e, {"unit": 1, "length": e - s, "any": w}[goal.weights]) for s, e, w in rows]
    if goal.is_shuffled:
        # Sorted, so that the luck of a sample cannot make one listing of the same intervals look worse than another.
        return Instance(sorted(weighed), fee=goal.fee)
    return in_order(Instance(weighed, fee=goal.fee), goal.order, goal.seed)


class _Search:
    def __init__(self, algorithm: Algorithm, goal: Goal, progress: Progress, deadline: float) -> None:
        self._algorithm = algorithm
        self._goal = goal
        self._deadline = deadline
        self.tried = progress.tried
        self.best = progress.rows
        # Sampling the best again would give the same estimate, and could take the whole round.
        self.ratio, self.samples = (progress.ratio, progress.samples) if progress.samples else self._ratio_of(self.best)

    def is_late(self, overtime: float = 0) -> bool:
        return time.monotonic() > self._deadline + overtime

    def is_over(self) -> bool:
        return self.ratio >= (self._goal.ratio or inf)

    def consider(self, rows: Rows) -> Fraction | float:
        if len(rows) > self._goal.size and self._goal.ratio is None:
            return 0
        ratio, samples = self._ratio_of(rows)
        if (ratio, -len(rows)) > (self.ratio, -len(self.best)):
            self.best, self.ratio, self.samples = rows, ratio, samples
        return ratio

    def climb(self, chance: random.Random) -> None:
        """Hill climbing that also accepts equally good moves. It restarts from the best instance or a blank one."""
        rows, ratio, steps = self.best, self.ratio, 0
        while not (self.is_over() or self.is_late()):
            steps += 1
            if steps % _STEPS_BETWEEN_RESTARTS == 0:
                rows, ratio = (self.best, self.ratio) if chance.random() < 0.6 else (((0, 8, 1),), 1)
            most = max(self._goal.size, len(self.best))
            if self._goal.is_shuffled and chance.random() < 0.3:
                other = with_copies(rows, chance, most)
            else:
                other = mutated(rows, chance, most, self._goal.weights == "any")
            other_ratio = self.consider(other)
            if other_ratio >= ratio or (other_ratio > 0.9 * ratio and chance.random() < 0.02):
                rows, ratio = other, other_ratio

    def shrink(self) -> None:
        enough = min(self.ratio, self._goal.ratio or inf)
        # Shrinking gets an extra second, since a small instance is much easier to understand.
        self._deadline += 1
        while not self.is_late():
            for rows in simplifications(self.best):
                if self.is_late():
                    return
                ratio, samples = self._ratio_of(rows)
                if ratio >= enough:
                    self.best, self.ratio, self.samples = rows, ratio, samples
                    break
            else:
                return

    def confirm(self) -> None:
        """Sample the best instance again with fresh seeds, since the best of many estimates is probably too high."""
        if self.samples:
            instance = instance_of(self.best, self._goal)
            confirmed = confirmed_mean if self._goal.is_shuffled else confirmed_net
            alg = confirmed(instance, self._algorithm, _CONFIRMING_SECONDS)
            self.ratio, self.samples = _least_ratio(instance, alg), alg.samples

    def _ratio_of(self, rows: Rows) -> tuple[Fraction | float, int]:
        instance = instance_of(rows, self._goal)
        if instance.k > (self._goal.lengths or inf):
            return 0, 0
        self.tried += 1
        alg = (trial_mean if self._goal.is_shuffled else trial_net)(instance, self._algorithm)
        return _least_ratio(instance, alg), alg.samples


def _least_ratio(instance: Instance, alg: Mean) -> Fraction | float:
    return instance.weight(optimum(instance)) / alg.high if alg.high > 0 else inf


def _from_adversaries(algorithm: Algorithm, goal: Goal) -> Iterator[Rows]:
    if goal.is_shuffled:
        yield from crowds(goal.size)
    size = goal.size if goal.ratio is None else ceil(goal.ratio) + 1
    deepest = goal.size // 3 if goal.ratio is None else ceil(goal.ratio / 2) + algorithm.randomized
    scripts: list[tuple[str, Mapping[str, object]]] = [
        ("lemma1", {"K": size - 1}),
        *(("chain", {"n": 2 * size - 3, "order": order}) for order in ("left-to-right", "right-to-left")),
        *(("chain", {"n": size, "order": order}) for order in ("left-to-right", "right-to-left")),
        *(("theorem3", {"k": k}) for k in sorted({1, 2, 3, min(30, deepest)}) if k <= deepest),
        *(("theorem2", {"k": k}) for k in sorted({1, 2, 3, deepest}) if k <= deepest),
    ]
    if goal.is_shuffled:
        scripts.insert(0, ("theorem5", {"m": max(1, goal.size - 2)}))
    weights: Weights = "length" if goal.weights == "length" else "unit"
    for name, parameters in scripts:
        script = Script(adversary_script(name), {key: str(value) for key, value in parameters.items()})
        try:
            trace = play(script, algorithm, goal.seed, _ADVERSARY_BUDGET, weights, goal.fee).trace
        except (RuleError, BusyError, OutOfTime):
            raise
        except AoisError:
            continue  # the script needed more intervals than the budget allows
        yield tuple((int(interval.start), int(interval.end), 1) for interval in trace.instance)


def _small_cases(any_order: bool) -> Iterator[Rows]:
    """Every sequence of a few intervals with ends on a short line, the smaller ones first."""
    for count, reach in ((2, 4), (3, 4), (3, 5), (3, 6), (4, 5)):
        pieces = [(start, end, 1) for start, end in combinations(range(reach + 1), 2)]
        for rows in combinations_with_replacement(pieces, count) if any_order else product(pieces, repeat=count):
            if min(rows)[0] == 0 and (reach == 4 or count == 4 or max(row[1] for row in rows) == reach):
                yield rows
