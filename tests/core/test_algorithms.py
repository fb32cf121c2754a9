from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import AoisError, Instance, expectation, figures, run
from aois_core.algorithms import ALGORITHMS
from aois_core.documents.gallery import gallery
from aois_core.model import held as held_module
from tests import oracle, rules
from tests.strategies import cases


@given(cases(most=14))
def test_each_memoryless_rule_is_its_definition(case):
    rows, closed = case
    for name, replaces in rules.MEMORYLESS.items():
        assert list(run(Instance(rows, closed=closed), name).solution) == rules.final_set(rows, closed, replaces), name


@given(cases(most=40), st.sampled_from(sorted(rules.MEMORYLESS)))
@settings(max_examples=150)
def test_the_held_set_works_across_its_blocks(case, name):
    rows, closed = case
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(held_module, "_BLOCK", 1)
        solution = run(Instance(rows, closed=closed), name).solution
    assert list(solution) == rules.final_set(rows, closed, rules.MEMORYLESS[name])


@given(cases(most=16))
def test_emek_halldorsson_rosen_holds_one_colour_of_its_actual_intervals(case):
    rows, closed = case
    colours = rules.actual_colours(rows, closed)
    assert set(colours.values()) <= {0, 1, 2}
    for drawn in range(3):
        trace = run(Instance(rows, closed=closed), "emek-halldorsson-rosen", outcome=(drawn,))
        assert set(trace.solution) == {id for id, colour in colours.items() if colour == drawn}


def test_the_emek_halldorsson_rosen_example():
    instance = Instance([(0, 10), (6, 16), (8, 20), (5, 11)])
    held = [run(instance, "emek-halldorsson-rosen", outcome=(colour,)).solution for colour in range(3)]
    assert held == [(1,), (3,), ()]


def test_the_golden_ratio_example():
    assert round(float(figures(run(gallery()["golden"].document.source, "garay-lr")).ratio), 2) == 4.22


@given(cases(most=10), st.integers(0, 99))
@settings(max_examples=150)
def test_arbs_outcomes_are_each_length_with_each_parity(case, seed):
    rows, closed = case
    instance, lengths = Instance(rows, closed=closed), list(dict.fromkeys(map(rules.length, rows)))
    wanted = [rules.slots_weight(rows, size, parity) for size in lengths for parity in (0, 1)]
    expected = expectation(instance, "arb")
    assert [outcome.alg for outcome in expected.outcomes] == wanted
    assert expected.value == Fraction(sum(wanted), len(wanted) or 1)
    assert [run(instance, "arb", seed=seed, outcome=each.draw).alg for each in expected.outcomes] == wanted


@pytest.mark.parametrize("name", ["arb", "classify-greedy"])
def test_each_length_is_equally_likely_to_be_chosen(name):
    # Each length fills two neighbouring slots of its own, so what is held tells the length and the parity.
    instance = Instance((1200 * size + i * size, 1200 * size + (i + 1) * size) for size in range(1, 6) for i in (0, 1))
    counts = Counter(run(instance, name, seed=seed).solution for seed in range(4000))
    outcomes = 10 if name == "arb" else 5
    chi_squared = sum((count - 4000 / outcomes) ** 2 / (4000 / outcomes) for count in counts.values())
    assert len(counts) == outcomes
    assert chi_squared < {10: 27.9, 5: 18.5}[outcomes]  # exceeded by one fair sample in a thousand


@given(cases(most=8), st.sampled_from(["arb", "classify-greedy", "coin-flip"]), st.integers(0, 99))
@settings(max_examples=100)
def test_a_randomized_rule_never_looks_ahead(case, name, seed):
    rows, closed = case
    whole = run(Instance(rows, closed=closed), name, seed=seed).steps
    prefix = run(Instance(rows[:4], closed=closed), name, seed=seed).steps
    assert [step[:3] for step in whole[:4]] == [step[:3] for step in prefix]


@given(cases(most=9), st.sampled_from([Fraction(1, 2), Fraction(1, 3), 0, 1]))
@settings(max_examples=100)
def test_coin_flips_expectation_is_exact(case, p):
    rows, closed = case
    expected = expectation(Instance(rows, closed=closed), f"coin-flip:{p}")
    assert not expected.samples
    assert expected.value == sum(w * share for w, share in rules.coin_flip_distribution(rows, closed, p).items())
    assert not expected.outcomes or sum(outcome.probability for outcome in expected.outcomes) == 1


def test_too_many_coins_give_an_estimate_that_covers_the_truth():
    # Each of 60 separate pairs ends with weight 1 or 3, equally likely.
    instance = Instance([(9 * i + shift, 9 * i + 4, 1 + 2 * shift) for i in range(60) for shift in (0, 1)])
    estimate = expectation(instance, "coin-flip")
    assert estimate.samples > 100
    assert abs(estimate.value - 120) < estimate.margin < 2


def test_seeds_keep_their_meaning():
    """Stored documents hold seeds."""
    copies = Instance([(0, 1)] * 13)
    assert [run(copies, "coin-flip", seed=seed).draw for seed in (0, 2**32 - 1)] == [
        (1, 0, 1, 1, 1, 0, 1, 0, 1, 0, 0, 0),
        (1, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 1),
    ]


def unweighted(rows):
    return [(*row[:2], 1) for row in rows]


def one_length(rows):
    return [(row[0], row[0] + rules.length(rows[0]), row[2]) for row in rows]


def proportional(rows):
    return [(*row[:2], rules.length(row)) for row in rows]


def by_start(rows):
    return sorted(rows, key=lambda row: row[0])


def k(rows):
    return len(set(map(rules.length, rows)))


GUARANTEES = [
    ("algorithm1", unweighted, lambda rows, opt, alg: opt <= 2 * (oracle.depth(rows) + 1) * alg),
    ("greedy", lambda rows: one_length(unweighted(rows)), lambda rows, opt, alg: opt <= 2 * alg),
    ("faigle-nawijn", lambda rows: by_start(unweighted(rows)), lambda rows, opt, alg: opt == alg),
    ("woeginger", lambda rows: by_start(one_length(rows)), lambda rows, opt, alg: opt <= 4 * alg),
    ("woeginger", lambda rows: by_start(proportional(rows)), lambda rows, opt, alg: opt <= 4 * alg),
    ("garay-lr", proportional, lambda rows, opt, alg: opt <= 2 * alg or (opt - 2 * alg) ** 2 <= 5 * alg**2),
    ("fung-poon-zheng", one_length, lambda rows, opt, alg: opt <= 2 * alg),
    ("arb", list, lambda rows, opt, alg: opt <= 2 * k(rows) * alg),
    ("classify-greedy", unweighted, lambda rows, opt, alg: opt <= 2 * k(rows) * alg),
    ("emek-halldorsson-rosen", unweighted, lambda rows, opt, alg: opt <= 6 * alg),
]


@given(cases(most=9))
def test_each_guarantee_holds_under_its_conditions(case):
    for name, shape, holds in GUARANTEES:
        rows, closed = shape(case[0]), case[1]
        instance = Instance(rows, closed=closed)
        assert ALGORITHMS[name].guarantee.applies(instance), name
        assert holds(rows, oracle.best_weight(rows, closed), expectation(instance, name).value), name


@pytest.mark.parametrize(
    ("name", "breaches"),
    [
        ("algorithm1", ["I₂ weighs 3"]),
        ("greedy", ["I₂ weighs 3", "there are 2 lengths"]),
        ("woeginger", ["I₂ starts before I₁", "there are 2 lengths, and I₂ has length 2 but weight 3"]),
        ("arb", []),
    ],
)
def test_a_failed_condition_is_named(name, breaches):
    instance = Instance([(5, 6), (0, 2, 3)])
    assert [condition.breach(instance) for condition in ALGORITHMS[name].guarantee.conditions] == breaches


def test_a_probability_out_of_range_is_refused():
    with pytest.raises(AoisError, match="from 0 to 1, not 2"):
        run(Instance(), "coin-flip:2")
