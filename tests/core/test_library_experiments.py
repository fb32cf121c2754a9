"""`lab` and `find_counterexample`, as a notebook calls them."""

import json
from collections import Counter
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given, settings

from aois_core import AoisError, Instance, find_counterexample, lab, run
from tests import oracle, rules
from tests.server.commands import aois
from tests.strategies import cases


def shorter(new, conflicts, held):
    return all(new.length < old.length for old in conflicts)


def is_shorter(new, conflicts):
    return all(rules.length(new) < rules.length(old) for old in conflicts)


@given(cases(most=5).filter(lambda case: case[0]))
@settings(max_examples=60)
def test_the_lab_covers_every_order_of_a_small_instance(case):
    rows, closed = case
    results = [oracle.weight(order, rules.final_set(order, closed, is_shorter)) for order in permutations(rows)]
    found = lab(Instance(rows, closed=closed), shorter)
    assert found.exact and found.orders == len(results)
    assert found.low == found.mean == found.high == Fraction(sum(results), len(results))
    assert found.distribution == {alg: Fraction(count, len(results)) for alg, count in Counter(results).items()}
    assert found.opt == oracle.best_weight(rows, closed)
    assert run(found.worst, shorter).alg == min(results)


def test_a_function_with_memory_starts_each_order_afresh():
    seen = []
    found = lab(Instance([(0, 1, 1), (2, 3, 10), (4, 5, 100)]), lambda *question: seen.append(0) or len(seen) == 2)
    assert (found.exact, found.mean, found.ratio, seen) == (True, 37, 3, [])


CHAIN = [(3 * i, 3 * i + 4) for i in range(20)]


@pytest.mark.parametrize("name", ["coin-flip", "arb"])
def test_a_sample_is_the_command_lines_and_its_worst_run_can_be_repeated(name):
    found = lab(Instance(CHAIN), name, trials=300, seed=4)
    text = "".join(f"{start} {end}\n" for start, end in CHAIN)
    printed = json.loads(
        aois("lab", "-", "--algorithm", name, "--trials", 300, "--seed", 4, "--json", stdin=text).stdout
    )
    assert (found.exact, found.orders, float(found.mean)) == (False, 300, printed["mean_alg"])
    assert found.low < found.mean < found.high
    assert run(found.worst, name, seed=found.worst_seed, outcome=found.worst_outcome).alg == min(found.distribution)


def test_the_search_finds_an_input_that_brute_force_confirms():
    worst = find_counterexample(shorter, ratio=3)
    rows = [interval[1:4] for interval in worst.instance]
    assert (worst.found, worst.samples, worst.warnings) == (True, 0, ())
    assert worst.ratio == Fraction(oracle.best_count(rows, False), len(rules.final_set(rows, False, is_shorter))) >= 3


def test_the_search_says_when_it_falls_short_and_when_the_ratio_is_infinite():
    assert find_counterexample(lambda *question: False).ratio is None
    # With a length that is also its weight, this rule is never worse than 2 + √5.
    short = find_counterexample("garay-lr", ratio=5, weights="length", seconds=0.3)
    assert not short.found and short.ratio < 4.24


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lab(Instance()), "no intervals"),
        (lambda: lab(Instance(CHAIN), trials=0), "from 1 to 1,000,000"),
        (lambda: lab(Instance(CHAIN), seed=-1), "the seed must be"),
        (lambda: run(Instance(CHAIN), seed=None), "whole number, not nothing"),
        (lambda: run(Instance(CHAIN), "arb", seed="3"), "whole number, not '3'"),
        (lambda: find_counterexample("greedy", ratio=1), "above 1"),
        (lambda: find_counterexample("greedy", weights="heavy"), "not 'heavy'"),
        (lambda: find_counterexample("greedy", seconds=float("inf")), "finite"),
        (lambda: find_counterexample("gredy"), "no algorithm 'gredy'"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(AoisError, match=message):
        call()
