"""What must hold for every registered algorithm. A new one gets these tests without being named here."""

import inspect
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import permutations
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import Instance, expectation, lab, run
from aois_core.algorithms import _REGISTERED, ALGORITHMS
from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import (
    REJECT,
    TAKE,
    Decision,
    MemorylessAlgorithm,
    Outcome,
    StatefulAlgorithm,
    StatefulRule,
)
from aois_core.algorithms.memory import Style
from aois_core.documents.running import DocumentRun
from aois_core.engine.function_state import FunctionState
from aois_core.engine.trace import memory_of
from aois_core.experiments.random_order import run_batch
from aois_core.scene.build import build_scene
from aois_core.scripting.adversary import Play
from tests import oracle
from tests.strategies import cases

each_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS.values(), ids=list(ALGORITHMS))
few = settings(max_examples=40)
seeds = st.integers(0, 99)


def test_no_two_share_a_name():
    assert len(ALGORITHMS) == len(_REGISTERED)


@each_algorithm
def test_the_docstring_has_the_guarantee_the_source_and_an_example(algorithm):
    rule = algorithm.for_instance(Instance()).rule
    text = inspect.getdoc(rule.func if isinstance(rule, partial) else rule)
    assert [part for part in ("Guarantee:", "Source:", ">>>") if part not in text] == []


@each_algorithm
@given(case=cases(most=12), seed=seeds)
@few
def test_each_decision_names_a_line_and_each_mark_fits_the_lane(algorithm, case, seed):
    trace = run(Instance(case[0], closed=case[1]), algorithm, seed=seed)
    assert [step.decision.line for step in trace.steps if algorithm.line_number(step.decision) < 0] == []
    memory = memory_of(trace)
    for mark in memory.marks:
        assert 0 <= mark.row < len(memory.rows) and mark.start <= mark.end
        assert mark.style in get_args(Style)
        assert mark.until is None or mark.since <= mark.until


@each_algorithm
@given(case=cases(most=12), seed=seeds)
@few
def test_a_rule_that_is_called_scale_free_decides_alike_on_the_true_numbers(algorithm, case, seed):
    rows = [(Fraction(start, 7), Fraction(end, 7), Fraction(weight, 11)) for start, end, weight in case[0]]
    instance = Instance(rows, closed=case[1])
    plain, quick = (run(instance, each, seed=seed) for each in (replace(algorithm, scale_free=False), algorithm))
    assert [step[:3] for step in plain.steps] == [step[:3] for step in quick.steps]


def misplaced(algorithm):
    """What the rule reaches that all its runs would share, or that the seed does not control."""
    state = FunctionState(algorithm.for_instance(Instance()).rule)
    return state.data or state.randomness or (state.attributes if algorithm.memoryless else "")


@each_algorithm
def test_the_rule_shares_no_state_between_runs_and_draws_only_from_its_coins(algorithm):
    assert misplaced(algorithm) == ""


@each_algorithm
@given(case=cases(most=12), seed=seeds)
@few
def test_a_second_run_repeats_the_first(algorithm, case, seed):
    instance = Instance(case[0], closed=case[1])
    algorithm = algorithm.for_instance(instance)
    assert run(instance, algorithm, seed=seed) == run(instance, algorithm, seed=seed)


SHAPES = [
    lambda rows: rows,
    lambda rows: [(*row[:2], 1) for row in rows],
    lambda rows: [(*row[:2], row[1] - row[0]) for row in rows],
    lambda rows: [(row[0], row[0] + 3, row[2]) for row in rows],
    lambda rows: [(row[0], row[0] + 3, 1) for row in rows],
]


@pytest.mark.parametrize("name", [name for name, each in ALGORITHMS.items() if each.guarantee.ratio])
@given(case=cases(most=8))
@few
def test_the_stated_bound_holds_wherever_it_is_said_to_apply(name, case):
    closed = case[1]
    for rows in (order(shape(case[0])) for shape in SHAPES for order in (list, sorted)):
        instance = Instance(rows, closed=closed)
        guarantee = ALGORITHMS[name].for_instance(instance).guarantee
        if rows and guarantee.applies(instance):
            whole, root = guarantee.ratio(len({row[1] - row[0] for row in rows}), oracle.depth(rows))
            alg = expectation(instance, name).high
            excess = oracle.best_weight(rows, closed) - whole * alg
            assert excess <= 0 or excess**2 <= root * alg**2


def lab_shares(instance, algorithm):
    tally = run_batch(instance, algorithm, 10_000, 0, 0, 60)
    while tally.done < tally.total:
        tally.absorb(run_batch(instance, algorithm, 10_000, 0, tally.done, 60))
    return tally.exact, {alg: Fraction(count) / sum(tally.counts.values()) for alg, count in tally.counts.items()}


def shares_order_by_order(rows, closed, algorithm):
    orders, shares = list(permutations(rows)), Counter()
    for order in orders:
        for outcome in expectation(Instance(order, closed=closed), algorithm).outcomes:
            shares[outcome.alg] += outcome.probability / len(orders)
    return dict(shares)


@each_algorithm
@given(case=cases(most=4).filter(lambda case: case[0]))
@settings(max_examples=15)
def test_the_labs_short_cuts_give_what_running_each_order_gives(algorithm, case):
    exact, shares = lab_shares(Instance(case[0], closed=case[1]), algorithm)
    assert shares == shares_order_by_order(*case, algorithm) if exact else algorithm.randomized


@each_algorithm
@given(case=cases(most=6).filter(lambda case: case[0]), seed=seeds)
@few
def test_a_seeded_run_is_one_of_the_listed_outcomes(algorithm, case, seed):
    instance = Instance(case[0], closed=case[1])
    trace, expected = run(instance, algorithm, seed=seed), expectation(instance, algorithm)
    assert not expected.outcomes or (trace.draw, trace.alg) in [(each.draw, each.alg) for each in expected.outcomes]


WORDS = {"name": "mine", "title": "Mine", "summary": "", "lines": (), "guarantee": Guarantee("")}


class TakesTheSecond(StatefulRule):
    arrivals = 0

    def decide(self, new, conflicts):
        self.arrivals += 1
        return TAKE if self.arrivals == 2 else REJECT


def test_a_rule_with_memory_gets_its_true_exact_mean_with_nothing_declared():
    instance = Instance([(0, 1, 1), (2, 3, 10), (4, 5, 100)])
    third = Fraction(1, 3)
    assert lab_shares(instance, StatefulAlgorithm(rule=TakesTheSecond, **WORDS)) == (
        True,
        {1: third, 10: third, 100: third},
    )


def counting():
    seen = []
    return lambda new, conflicts: seen.append(new) or TAKE


@pytest.mark.parametrize(
    "rule", [TakesTheSecond, TakesTheSecond(None, None), TakesTheSecond(None, None).decide, counting()]
)
def test_what_could_remember_is_refused_as_a_memoryless_rule(rule):
    with pytest.raises(TypeError, match="use StatefulAlgorithm"):
        MemorylessAlgorithm(rule=rule, **WORDS)


class Tosses(StatefulRule):
    def decide(self, new, conflicts):
        return TAKE if self.coins.flip(0.5) and self.coins.flip(Fraction(1, 2)) else REJECT


def test_a_rule_cannot_draw_coins_unless_it_is_declared_randomized():
    instance = Instance([(0, 1, 4)])
    with pytest.raises(TypeError, match="randomized=True"):
        expectation(instance, StatefulAlgorithm(rule=Tosses, **WORDS))
    sampled = expectation(instance, StatefulAlgorithm(rule=Tosses, randomized=True, **WORDS))
    assert sampled.samples and sampled.low < 1 < sampled.high


def drop_both(new, conflicts):
    return Decision(False, revoke=tuple(conflicts)) if conflicts else TAKE


def test_a_scene_asks_a_rule_for_its_memory_once():
    asked = []

    class Shows(TakesTheSecond):
        def memory(self, instance):
            asked.append(instance)
            return super().memory(instance)

    instance, algorithm = Instance([(0, 1)]), StatefulAlgorithm(rule=Shows, **WORDS)
    build_scene(DocumentRun(Play(run(instance, algorithm))))
    assert asked == [instance]


def test_the_exact_mean_of_a_memoryless_rule_counts_what_it_revokes_while_rejecting():
    assert lab_shares(Instance([(0, 2), (1, 3)]), MemorylessAlgorithm(rule=drop_both, **WORDS)) == (True, {0: 1})


def answering(answer, new, conflicts):
    return answer


@pytest.mark.parametrize("answer", [True, None, *map(Decision, [0.5, 1, None, Fraction(3, 2)])])
@pytest.mark.parametrize("work", [run, lab])
def test_an_answer_of_the_wrong_kind_is_named(work, answer):
    with pytest.raises(TypeError, match=r"mine (returned|gave take=)"):
        work(Instance([(0, 1)]), MemorylessAlgorithm(rule=partial(answering, answer), **WORDS))


@pytest.mark.parametrize("chance", [0, 1])
def test_a_probability_of_0_or_1_needs_no_coin(chance):
    algorithm = MemorylessAlgorithm(rule=partial(answering, Decision(Fraction(chance))), **WORDS)
    assert [(each.label, each.alg) for each in expectation(Instance([(0, 1)]), algorithm).outcomes] == [
        ("no toss", chance)
    ]


class SharesAList(StatefulRule):
    seen = []  # noqa: RUF012

    def decide(self, new, conflicts):
        return self.seen.append(new) or TAKE


def with_a_default(new, conflicts, seen=[]):  # noqa: B006
    return seen.append(new) or TAKE


def with_random(new, conflicts):
    import random

    return random.choice([TAKE, REJECT])


def test_misplaced_state_and_randomness_are_noticed():
    assert misplaced(StatefulAlgorithm(rule=SharesAList, **WORDS))
    assert misplaced(MemorylessAlgorithm(rule=with_a_default, **WORDS))
    assert misplaced(MemorylessAlgorithm(rule=with_random, randomized=True, **WORDS))


def picking(then, results):
    class Picks(StatefulRule):
        def decide(self, new, conflicts):
            return then(self.coins.pick(3), self.coins)

    outcomes = results and (lambda instance: [Outcome("", draw) for draw in results])
    return StatefulAlgorithm(rule=Picks, randomized=True, outcomes=outcomes, **WORDS)


def on_zero(result, coins):
    return Decision(result == 0)


ALL_THREE = [(0,), (1,), (2,)]


@pytest.mark.parametrize("work", [expectation, lab])
@pytest.mark.parametrize(
    ("then", "results", "message"),
    [
        (on_zero, [(0,), (1,)], "each of 0 to 2 once"),
        (on_zero, [(1,), (2,), (3,)], "each of 0 to 2 once"),
        (on_zero, [*ALL_THREE, (3,)], "each of 0 to 2 once"),
        (on_zero, [*ALL_THREE, (0,)], "each of 0 to 2 once"),
        (on_zero, [0, 1, 2], "is a tuple"),
        (lambda result, coins: Decision(coins.pick(2) == result), ALL_THREE, "no other draw"),
        (lambda result, coins: Decision(coins.flip(0.5)), ALL_THREE, "no other draw"),
        (lambda result, coins: Decision(Fraction(1, 2)), ALL_THREE, "no other draw"),
    ],
)
def test_outcomes_that_are_not_all_of_the_randomness_are_refused(work, then, results, message):
    with pytest.raises(TypeError, match=message):
        work(Instance([(0, 1)]), picking(then, results))


def test_listed_outcomes_give_an_exact_mean_and_further_picks_are_independent():
    assert expectation(Instance([(0, 1, 9)]), picking(on_zero, ALL_THREE)).value == 3
    twice = expectation(
        Instance([(0, 1, 9)]), picking(lambda first, coins: Decision(first == coins.pick(3) == 0), None)
    )
    assert twice.low < 1 < twice.high < 2
