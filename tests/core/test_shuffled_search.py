"""The search for an input that is bad on average over its orders."""

from fractions import Fraction
from itertools import permutations

from aois_core import adversary_script, find_counterexample, lab, run_script
from tests import oracle


def mean_over_orders(rows, algorithm):
    orders = list(permutations(rows))
    return Fraction(sum(len(oracle.held_after_each_step(each, False, algorithm)[-1]) for each in orders), len(orders))


def test_a_small_find_has_its_exact_mean_over_all_orders():
    found = find_counterexample("greedy", ratio="5/4", random_order=True, lengths=1, seconds=1)
    rows = [each[1:4] for each in found.instance]
    assert found.found and not found.samples and found.instance.k == 1
    assert found.ratio == oracle.best_count(rows, False) / mean_over_orders(rows, "greedy") >= Fraction(5, 4)


def test_it_finds_the_crowd_and_claims_no_more_than_fresh_orders_show():
    found = find_counterexample("greedy", random_order=True, lengths=1, seconds=1)
    again = lab(found.instance, "greedy", trials=20_000, seed=5)
    # 22 copies between two flanks give 2 / (1 + 2/24).
    assert Fraction(24, 13) - Fraction(1, 50) < found.ratio <= again.opt / again.low < 2


def test_theorem_2_shuffled_falls_from_6_to_about_1_08():
    result = lab(run_script(adversary_script("theorem2"), parameters={"k": 3}).instance)
    assert round(float(result.ratio), 2) == 1.08
