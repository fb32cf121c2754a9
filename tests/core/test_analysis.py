import random
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import find, given
from hypothesis import strategies as st

from aois_core import (
    AoisError,
    Figures,
    Instance,
    canonical_optimum,
    figures,
    ledger,
    levels,
    limits,
    optimum,
    prefix_figures,
    run,
)
from aois_core.analysis import prefix_nesting, prefix_optimum
from aois_core.analysis.greedy_paths import prefix_counts
from aois_core.model.instance import ranks
from tests import oracle
from tests.strategies import cases


def test_the_generated_inputs_include_copies_and_touching_ends():
    rows, _ = find(cases(), lambda case: len({row[:2] for row in case[0]}) < len(case[0]))
    assert rows[0][:2] == rows[1][:2]
    assert find(cases(), lambda case: any(a[1] == b[0] for a in case[0] for b in case[0] if a != b))


@given(cases())
def test_the_optimum_equals_brute_force(case):
    rows, closed = case
    chosen = optimum(Instance(rows, closed=closed))
    assert oracle.feasible(rows, chosen, closed)
    assert oracle.weight(rows, chosen) == oracle.best_weight(rows, closed)


@given(cases())
def test_the_canonical_optimum_is_largest_contains_nothing_and_takes_first_copies(case):
    rows, closed = case
    chosen = canonical_optimum(Instance(rows, closed=closed))
    assert oracle.feasible(rows, chosen, closed)
    assert len(chosen) == oracle.best_count(rows, closed)
    assert not any(oracle.inside(row, rows[id - 1]) for id in chosen for row in rows)
    assert all([row[:2] for row in rows].index(rows[id - 1][:2]) == id - 1 for id in chosen)


@given(cases(most=20))
def test_levels_follow_the_definition(case):
    rows, closed = case
    assert list(levels(Instance(rows, closed=closed))) == oracle.levels(rows)


@given(cases())
def test_every_prefix_has_the_right_figures(case):
    rows, closed = case
    trace = run(Instance(rows, closed=closed))
    expected = [
        (
            oracle.weight(rows, held),
            oracle.best_weight(rows[:n], closed),
            len({end - start for start, end, _ in rows[:n]}),
            oracle.depth(rows[:n]),
        )
        for n, held in enumerate(oracle.held_after_each_step(rows, closed, "algorithm1"), 1)
    ]
    assert prefix_figures(trace) == expected
    assert figures(trace) == (expected[-1] if rows else (0, 0, 0, 0))


def test_weighted_prefixes_are_right_when_the_table_is_filled_in_pieces(monkeypatch):
    monkeypatch.setattr(prefix_optimum, "_TABLE_CELLS", 12)
    draw = random.Random(3).randrange
    rows = [(start := draw(30), start + 1 + draw(9), draw(20)) for _ in range(16)]
    expected = [oracle.best_weight(rows[:n], False) for n in range(1, 17)]
    assert prefix_optimum.prefix_optima(Instance(rows)) == expected


def test_a_large_nest_has_its_depth_at_every_step():
    rows = [(i, 50_000 - i) for i in range(20_000)]
    assert prefix_nesting.prefix_depths(Instance([(-5, -1), *rows])) == [0, *range(20_000)]


@pytest.mark.parametrize(("alg", "opt", "ratio"), [(0, 0, 1), (0, 2, None), (2, 3, Fraction(3, 2))])
def test_the_ratio(alg, opt, ratio):
    assert Figures(alg, opt, 1, 0).ratio == ratio


@given(cases(most=20))
def test_the_charging_invariants_hold_at_every_step(case):
    rows, closed = case
    book = ledger(run(Instance(rows, closed=closed)))
    held_sets = oracle.held_after_each_step(rows, closed, "algorithm1")
    expected = oracle.charges_after_each_step(rows, closed, book.optimum)
    for step, held in enumerate(held_sets, 1):
        charges = book.charges(step)
        assert [charge.opt for charge in charges] == [id for id in book.optimum if id <= step]
        assert {charge.to for charge in charges} <= held
        assert {opt: (to, kind) for opt, to, kind in charges} == expected[step - 1]
        limit = {"direct": 2, "transfer": 2 * oracle.depth(rows[:step])}
        assert all(n <= limit[kind] for (_, kind), n in Counter(charge[1:] for charge in charges).items())
    for opt, _, number in book.direct:
        blockers = [id for id in held_sets[opt - 1] - {opt} if oracle.conflict(rows[id - 1], rows[opt - 1], closed)]
        assert number == 1 + len(blockers)


@given(cases(weighted=False))
def test_theorem1(case):
    rows, closed = case
    alg, _, k, depth = figures(run(Instance(rows, closed=closed)))
    assert oracle.best_count(rows, closed) <= 2 * (depth + 1) * alg <= 2 * k * alg


def test_only_algorithm1_has_a_ledger():
    with pytest.raises(AoisError, match="Algorithm 1 alone"):
        ledger(run(Instance([(0, 1)]), "greedy"))


@given(cases(most=12))
def test_the_ways_for_large_instances_agree_with_brute_force(case):
    rows, closed = case
    instance = Instance(rows, closed=closed)
    prefixes = [rows[:step] for step in range(1, len(rows) + 1)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(prefix_optimum, "_FEW", 0)
        patch.setattr(prefix_optimum, "_PIECE", 2)
        patch.setattr(prefix_optimum, "_QUADRATIC_UP_TO", 0)
        patch.setattr(prefix_nesting, "_DEEP", 0)
        assert prefix_optimum.prefix_optima(instance) == [oracle.best_weight(prefix, closed) for prefix in prefixes]
        assert prefix_nesting.prefix_depths(instance) == list(map(oracle.depth, prefixes))


def test_the_link_cut_tree_on_a_long_run():
    draw = random.Random(3).randrange
    rows = [(start := draw(600), start + 1 + draw(25)) for _ in range(500)]
    cells = ranks(Instance(rows))
    counts = []
    for step in range(1, len(rows) + 1):
        taken = [-1]
        for start, end in sorted(rows[:step], key=lambda row: row[1]):
            taken += [end] * (start >= taken[-1])
        counts.append(len(taken) - 1)
    assert prefix_counts(cells.low, cells.high) == counts


@given(cases(most=12), st.sampled_from([-1, 1000]))
def test_both_ways_to_the_nesting_profile_give_the_longest_chain_over_each_point(case, shallow):
    rows, closed = case
    instance = Instance(rows, closed=closed)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(prefix_nesting, "_SHALLOW", shallow)
        profile = prefix_nesting.prefix_profile(instance)
    for step in range(1, len(rows) + 1):
        levels_now = oracle.levels(rows[:step])
        assert profile.depths[step - 1] == max(levels_now)
        for rank, x in enumerate(sorted({point for row in rows for point in row[:2]})):
            over = [
                1 + level
                for row, level in zip(rows, levels_now, strict=False)
                if row[0] <= x < row[1] + closed * (x == row[1])
            ]
            assert sum(at <= step and low <= 2 * rank < high for at, low, high in profile.rises) == max(over, default=0)


def test_the_steps_of_too_much_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "WEIGHTED_STEPS", 2)
    monkeypatch.setattr(limits, "PREFIX_NESTING_CELLS", 2)
    for rows in ([(0, 2, 5), (1, 3), (2, 4)], [(0, 9), (1, 8), (2, 3)]):
        with pytest.raises(AoisError, match="--summary"):
            prefix_figures(run(Instance(rows)))


@given(cases(most=12, weighted=False))
def test_the_vectors_for_middling_instances_give_each_prefix_an_optimum(case):
    rows, closed = case
    instance, follower = Instance(rows, closed=closed), {0: 0}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(prefix_optimum, "_FEW", 0)
        counts, links = prefix_optimum.prefix_optima(instance), prefix_optimum.prefix_optimum_links(instance)
    for step, count in enumerate(counts, 1):
        follower |= {id: after for at, id, after in links if at == step}
        members = [follower[0]]
        while follower[members[-1]]:
            members.append(follower[members[-1]])
        assert oracle.feasible(rows[:step], members, closed)
        assert count == len(members) == oracle.best_count(rows[:step], closed)
