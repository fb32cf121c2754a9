"""The caller's own `decide` function in the library. Means are checked against values worked out by hand."""

import decimal
import itertools
import logging
import math
import random
from collections import Counter
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings

from aois_core import AoisError, Instance, adversary_script, check, expectation, lab, run, run_script
from tests import rules
from tests.strategies import cases


def inside(new, conflicts, held):
    return all(old.start <= new.start and new.end <= old.end and new.length < old.length for old in conflicts)


@given(cases(most=14))
@settings(max_examples=100)
def test_a_function_decides_as_its_definition(case):
    rows, closed = case
    solution = run(Instance(rows, closed=closed), inside).solution
    assert list(solution) == rules.final_set(rows, closed, rules.MEMORYLESS["algorithm1"])


def test_it_gets_the_true_exact_numbers_and_lists_from_left_to_right():
    asked = []

    def decide(new, conflicts, held):
        asked.append((new, conflicts, held))
        return True

    run(Instance([("1.5", "2.5", "0.1"), (0, "1/3"), (5, 10**30), ("0.2", 2)]), decide)
    first, second = (Fraction(3, 2), Fraction(5, 2), 1, Fraction(1, 10)), (0, Fraction(1, 3), Fraction(1, 3), 1)
    assert asked[3][1:] == ([second, first], [second, first, (5, 10**30, 10**30 - 5, 1)])
    assert list(map(type, asked[0][0])) == [Fraction, Fraction, int, Fraction]


def test_an_adversary_plays_against_it_and_can_ask_its_probabilities():
    assert run_script(adversary_script("theorem2"), inside, parameters={"k": 3}).solution == (7,)
    mine, built_in = (
        run_script(adversary_script("theorem3"), rule, parameters={"k": 1})
        for rule in (lambda new, conflicts, held: not conflicts or 1 / 3, "coin-flip:1/3")
    )
    assert (mine.instance, mine.solution, mine.warnings) == (built_in.instance, built_in.solution, ())


def test_answers_can_be_checked_against_it():
    assert check(Instance([(0, 4), (1, 2)]), "decisions: take, replace 1", inside).correct


# The referee would toss too many coins to list here, so only a rule known to be memoryless gets an exact mean.
COPIES = Instance([(0, 1, 1)] * 9 + [(0, 1, 5)])
QUARTER, TABLE = Fraction(1, 4), (0, Fraction(1, 4))


class Pair(NamedTuple):
    low: int
    high: int


class Side(Enum):
    LEFT = Fraction(1, 4)


def with_chance(chance, new, conflicts, held):
    return chance if conflicts else True


def importing(new, conflicts, held):
    from fractions import Fraction

    return not conflicts or Fraction(*Pair(1, 4))


@pytest.mark.parametrize(
    "decide",
    [
        lambda new, conflicts, held: not conflicts or QUARTER,
        lambda new, conflicts, held: not conflicts or TABLE[len(held)],
        lambda new, conflicts, held: not conflicts or 1 / math.isqrt(16),
        lambda new, conflicts, held: np.float64(0.25) if conflicts else np.all([True]),
        lambda *question: with_chance(QUARTER, *question),
        partial(with_chance, "1/4"),
        importing,
        lambda new, conflicts, held: not conflicts or Side.LEFT.value,
        lambda new, conflicts, held: np.array([0.25 if conflicts else np.sum(np.sqrt([1]))]),
    ],
)
def test_a_function_that_reaches_only_constants_has_an_exact_mean(decide):
    found = expectation(COPIES, decide)
    assert (found.value, found.samples, found.warnings) == (Fraction(1, 4) * 5 + Fraction(3, 4), 0, ())


# Each of these tosses a fair coin for its first two arrivals, and rejects the rest.
HALF = Fraction(1, 2)
calls, log, tally, array = 0, [], {"seen": Counter()}, np.zeros(1)


def by_global(new, conflicts, held):
    global calls
    calls += 1
    return calls <= 2 and HALF


def by_list(new, conflicts, held):
    log.append(new)
    return len(log) <= 2 and HALF


def by_nested_counter(new, conflicts, held):
    tally["seen"]["all"] += 1
    return tally["seen"]["all"] <= 2 and HALF


def by_array(new, conflicts, held):
    array[0] += 1
    return HALF if array[0] <= 2 else False


def by_default(new, conflicts, held, seen=set()):  # noqa: B006
    seen.add(new)
    return len(seen) <= 2 and HALF


def by_attribute(new, conflicts, held):
    by_attribute.calls = (by_attribute.calls if hasattr(by_attribute, "calls") else 0) + 1
    return by_attribute.calls <= 2 and HALF


def by_closure():
    count = 0

    def decide(new, conflicts, held):
        nonlocal count
        count += 1
        return count <= 2 and HALF

    return decide


class ByClass:
    calls = 0

    @classmethod
    def decide(cls, new, conflicts, held):
        cls.calls += 1
        return cls.calls <= 2 and HALF


@dataclass
class ByObject:
    calls: int = 0

    def __call__(self, new, conflicts, held):
        self.calls += 1
        return self.calls <= 2 and HALF


@dataclass(slots=True)
class BySlots:
    calls: int = 0

    def __call__(self, new, conflicts, held):
        self.calls += 1
        return self.calls <= 2 and HALF


class Policy(Enum):
    BY_GLOBAL = 1
    BY_MEMBER = 2

    def by_global(self):
        return by_global(None, [], [])

    def by_member(self):
        self.calls = (self.calls if hasattr(self, "calls") else 0) + 1
        return self.calls <= 2 and HALF


REMEMBERING = [
    BySlots(),
    lambda *question: Policy.BY_GLOBAL.by_global(),
    lambda *question, policy=Policy.BY_MEMBER: policy.by_member(),
    by_global,
    by_list,
    by_nested_counter,
    by_array,
    by_default,
    by_attribute,
    by_closure(),
    ByClass.decide,
    ByObject(),
    ByObject().__call__,
    lambda *question: by_global(*question),
]
APART = Instance([(0, 1, 2), (2, 3, 20), (4, 5, 200)])


@pytest.mark.parametrize("decide", REMEMBERING)
def test_a_function_with_memory_starts_each_run_afresh_and_is_left_as_it_was(decide):
    for _ in range(2):
        found = expectation(APART, decide)
        assert (found.value, found.samples, found.warnings) == (11, 0, ())


GENERATOR = random.Random(1)


def importing_random(new, conflicts, held):
    import random

    return random.random() < 0.5


@pytest.mark.parametrize(
    "decide",
    [
        lambda new, conflicts, held: random.random() < 0.5,
        lambda new, conflicts, held, draw=random.random: draw() < 0.5,
        lambda new, conflicts, held, draw=random.choice: draw([True, False]),
        lambda new, conflicts, held: GENERATOR.random() < 0.5,
        lambda new, conflicts, held: np.random.rand() < 0.5,
        lambda new, conflicts, held, draw=np.random.rand: draw() < 0.5,
        partial(lambda generator, *question: generator.random() < 0.5, np.random.default_rng(1)),
        importing_random,
    ],
)
def test_a_function_that_draws_its_own_numbers_is_sampled(decide):
    random.seed(1)
    np.random.seed(1)
    found = expectation(APART, decide)
    assert (found.samples, found.warnings) == (1000, ())
    assert abs(found.value - 111) < 2 * found.margin < 16


@lru_cache
def slow_quarter(length):
    return QUARTER


def test_what_cannot_be_reset_gives_a_warning_and_no_exact_mean():
    numbers = itertools.count()
    found = expectation(APART, lambda new, conflicts, held: next(numbers) < 2)
    assert found.samples
    assert "uses numbers, which aois cannot reset" in found.warnings[0]
    assert run(APART, lambda new, conflicts, held: next(numbers) < 2).warnings == ()


class Count(int):
    pass


COIN, RECORD, COUNT = np.vectorize(lambda p: random.random() < p), np.zeros(1, [("n", int)])[0], Count()
APPEND, LOG = np.frompyfunc(lambda x: log.append(x), 1, 1), logging.getLogger("quiet")


@pytest.mark.parametrize(
    ("name", "decide"),
    [
        ("COIN", lambda *question: COIN(0.5)),
        ("APPEND", lambda *question: APPEND is None),
        ("RECORD", lambda *question: RECORD["n"] == 0),
        ("COUNT", lambda *question: COUNT == 0),
        ("LOG", lambda *question: LOG.debug("asked") or True),
        ("getcontext", lambda *question: decimal.getcontext().prec > 3),
    ],
)
def test_a_value_that_could_hide_state_is_named_and_never_called_exact(name, decide):
    found = expectation(APART, decide)
    assert found.samples
    assert f"uses {name}, which" in found.warnings[0]


def test_an_interval_is_the_same_object_wherever_it_appears():
    arrivals = []

    def decide(new, conflicts, held):
        arrivals.append(new)
        return not conflicts or conflicts[0] is held[0] is arrivals[0] is not new

    assert run(Instance([(0, 2), (0, 2)]), decide).solution == (2,)


def test_a_rounded_probability_is_not_called_exact():
    assert "is rounded" in expectation(APART, lambda *question: 1 / math.pi).doubt


def test_a_wrong_first_argument_says_what_to_give():
    with pytest.raises(AoisError, match=r"give adversary_script\('theorem2'\)"):
        run_script("theorem2")
    for work in (run, expectation, lab):
        with pytest.raises(AoisError, match="expected an Instance"):
            work([(0, 1)], "greedy")


def test_a_declaration_makes_such_a_function_exact():
    def decide(new, conflicts, held):
        return not conflicts or slow_quarter(new.length)

    assert expectation(COPIES, decide).warnings
    decide.memoryless = True
    found = expectation(COPIES, decide)
    assert (found.value, found.samples, found.warnings) == (2, 0, ())


def test_a_false_declaration_is_caught():
    numbers = itertools.cycle([HALF, QUARTER, QUARTER])

    def decide(new, conflicts, held):
        return next(numbers)

    decide.memoryless = True
    with pytest.raises(AoisError, match="two different answers"):
        expectation(COPIES, decide)


@pytest.mark.parametrize(
    ("algorithm", "message"),
    [
        (lambda new, conflicts: True, "takes three arguments"),
        (None, "name or a decide function, not nothing"),
        (ByObject, "not a class; give an instance"),
        (lambda *question: None, r"returned None; it must return True, False or a probability .* \(on \[0, 1\)\)"),
        (lambda *question: 1.5, "returned 1.5;"),
        (lambda *question: math.nan, "returned nan;"),
        (lambda *question: "take", "returned 'take';"),
        (lambda new, conflicts, held: conflicts, "returned a list;"),
    ],
)
def test_a_function_that_cannot_be_used_gets_a_clear_error(algorithm, message):
    with pytest.raises(AoisError, match=message):
        run(APART, algorithm)


@pytest.mark.parametrize("error", [KeyError("mine"), AoisError("mine")])
def test_its_own_exception_reaches_the_caller_even_past_a_script_that_catches_everything(error):
    def decide(new, conflicts, held):
        raise error

    with pytest.raises(type(error), match="mine"):
        run_script("try:\n    taken = offer(0, 1)\nexcept Exception:\n    pass", decide)
