"""Revoking at a fee."""

from collections import Counter
from fractions import Fraction
from itertools import permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import (
    AoisError,
    Instance,
    adversary_script,
    check,
    expectation,
    figures,
    find_counterexample,
    lab,
    prefix_figures,
    run,
    run_script,
    scripted_algorithm,
)
from aois_core.algorithms import ALGORITHMS
from aois_core.analysis.guarantees import guarantee_of
from aois_core.experiments.random_order import shuffles
from tests import oracle
from tests.strategies import cases

fees = st.sampled_from([0, Fraction(1, 10), Fraction(1, 4), Fraction(1, 3), Fraction(9, 10), 2])
NESTED = [(0, 9), (1, 8), (2, 3)]


def net_of(rows, trace, fee):
    taken = [step.id for step in trace.steps if step.action != "reject"]
    return oracle.weight(rows, trace.solution) - fee * oracle.weight(rows, set(taken) - set(trace.solution))


def test_the_bound_is_met_exactly_by_theorem_2():
    trace = run_script(adversary_script("theorem2"), parameters={"k": 3}, fee="1/4")
    final = figures(trace)
    assert (final.alg, final.fees, final.net, final.ratio) == (1, Fraction(1, 2), Fraction(1, 2), 12)
    assert guarantee_of(trace).ratio(3, 2).whole == 12 and tuple(final) == (1, 6, 3, 2)


@given(cases(most=9, weighted=False), fees)
def test_algorithm_1s_bound_is_shown_where_it_applies_and_holds_there(case, fee):
    rows, closed = case
    held = oracle.held_after_each_step(rows, closed, "algorithm1")
    last, d = held[-1] if held else set(), oracle.depth(rows)
    net = len(last) - fee * len(set().union(*held) - last)
    trace = run(Instance(rows, closed=closed, fee=fee))
    guarantee = guarantee_of(trace)
    assert trace.net == net and guarantee.applies(trace.instance) == (fee * d < 1)
    if fee * d < 1:
        bound = guarantee.ratio(0, d).whole
        assert bound * (1 - fee * d) == 2 * (d + 1) and oracle.best_count(rows, closed) <= bound * net


@pytest.mark.parametrize("name", ALGORITHMS)
@given(case=cases(most=8), fee=fees, seed=st.integers(0, 9))
@settings(max_examples=25)
def test_a_fee_changes_no_decision_and_leaves_a_bound_only_to_those_who_never_pay(name, case, fee, seed):
    rows, closed = case
    free, charged = (run(Instance(rows, closed=closed, fee=each), name, seed=seed) for each in (None, fee))
    assert free.steps == charged.steps and charged.net == net_of(rows, free, fee)
    assert [each.net for each in prefix_figures(charged)][-1:] == [charged.net] * bool(rows)
    if charged.fees and name != "algorithm1":
        assert not guarantee_of(charged).applies(charged.instance)


def test_the_ratio_is_infinite_once_the_fees_take_everything():
    assert [figures(run(Instance(NESTED, fee=fee))).ratio for fee in ("1/4", "1/2", 3)] == [2, None, None]


@pytest.mark.parametrize("fee", [-1, "cheap", 1001, float("nan"), [1]])
def test_a_bad_fee_is_named(fee):
    with pytest.raises(AoisError, match="fee"):
        Instance(NESTED, fee=fee)


@given(cases(most=7), fees)
@settings(max_examples=40)
def test_the_expected_net_is_the_mean_over_the_coins(case, fee):
    rows, closed = case
    instance = Instance(rows, closed=closed, fee=fee)
    runs = [run(instance, "coin-flip", outcome=draw) for draw in product((0, 1), repeat=len(rows))]
    expected = expectation(instance, "coin-flip")
    assert expected.net.value == Fraction(sum(net_of(rows, each, fee) for each in runs), len(runs))
    assert expected.value == Fraction(sum(each.alg for each in runs), len(runs))


def test_what_a_switch_of_length_revokes_is_paid_for():
    # Half of the runs keep I1. The others revoke it for I2, and net 0.
    expected = expectation(Instance([(0, 4), (5, 6)], fee=1), "classify-greedy")
    assert expected.value == 1 and expected.net.low < Fraction(1, 2) < expected.net.high < Fraction(3, 5)


@pytest.mark.parametrize("name", ["algorithm1", "always-replace", "coin-flip", "emek-halldorsson-rosen"])
@given(case=cases(most=4).filter(lambda case: case[0]), fee=fees)
@settings(max_examples=20)
def test_the_exact_lab_is_every_order_in_turn(name, case, fee):
    rows, closed = case
    shares, orders = Counter(), list(permutations(rows))
    for order in orders:
        for outcome in expectation(Instance(order, closed=closed), name).outcomes:
            trace = run(Instance(order, closed=closed), name, outcome=outcome.draw)
            shares[net_of(order, trace, fee)] += outcome.probability / len(orders)
    result = lab(Instance(rows, closed=closed, fee=fee), name)
    assert result.exact and result.distribution == shares
    assert run(result.worst, name, seed=result.worst_seed, outcome=result.worst_outcome).net == min(shares)


@pytest.mark.parametrize("name", ["algorithm1", "always-replace", "woeginger", "arb"])
def test_the_sampled_lab_is_the_same_orders_in_turn(name):
    rows = [(n * 7 % 11, n * 7 % 11 + 1 + n % 4, Fraction(1 + n % 3, 2)) for n in range(12)]
    orders, seeds = shuffles(len(rows), 0, range(200))
    listed = [[rows[index] for index in order] for order in orders]
    nets = [net_of(r, run(Instance(r), name, seed=int(s)), 2) for r, s in zip(listed, seeds, strict=True)]
    result = lab(Instance(rows, fee=2), name, trials=200)
    assert result.low < result.mean == Fraction(sum(nets), 200) < result.high
    assert min(result.distribution) == min(nets)


@pytest.mark.parametrize(
    ("parameter", "unset"), [("fee", (3,)), ("*, fee", (3,)), ("fee=5", (1,)), ("seen=(), fee=0", (3,))]
)
def test_a_rule_reads_the_fee_in_the_sandbox_and_outside_it(parameter, unset):
    text = f"def decide(new, conflicts, held, {parameter}):\n    return 3 * fee * len(conflicts) < new.weight"
    exec(text, names := {})  # noqa: S102
    with scripted_algorithm(text) as scripted:
        for rule in (scripted, names["decide"]):
            solutions = [run(Instance(NESTED, fee=fee), rule).solution for fee in (None, 0, "0.333", "1/3", 0)]
            assert solutions == [unset, (3,), (3,), (1,), (3,)]
            assert lab(Instance(NESTED, fee="1/3"), rule).mean == 1


def test_the_search_finds_where_the_fees_take_everything():
    found = find_counterexample("algorithm1", fee="1/2", seconds=1)
    rows = [each[1:4] for each in found.instance]
    assert found.ratio is None and oracle.depth(rows) >= 2 and net_of(rows, run(found.instance), Fraction(1, 2)) <= 0


def test_homework_is_not_checked_at_a_fee():
    with pytest.raises(AoisError, match="without a fee"):
        check(Instance(NESTED, fee=1), "ratio: 1")
