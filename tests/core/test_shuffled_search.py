"""The search for an input that is bad on average over its orders."""

from fractions import Fraction
from functools import cache
from itertools import permutations

from aois_core import Instance, adversary_script, find_counterexample, lab, run_script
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


def test_the_manuals_instance_costs_a_one_directional_rule_more_than_four_thirds():
    copies = {(0, 4): 1, (6, 10): 1, (10, 14): 1, (3, 7): 11, (9, 13): 8, (7, 11): 2}

    @cache
    def mean(waiting, held):
        total = Fraction(0)
        for place, (new, count) in enumerate(zip(copies, waiting, strict=True)):
            met = {old for old in held if old[0] < new[1] and new[0] < old[1]}
            takes = not met or (len(met) == 1 and new[0] < min(met)[0])
            rest = (*waiting[:place], count - 1, *waiting[place + 1 :])
            total += count and count * mean(rest, held - met | {new} if takes else held)
        return total / sum(waiting) if any(waiting) else len(held)

    ratio = 3 / mean(tuple(copies.values()), frozenset())
    shuffled = lab(Instance([row for row, count in copies.items() for _ in range(count)]), "replace-left")
    assert round(ratio, 2) == Fraction("1.38") and shuffled.low <= shuffled.opt / ratio <= shuffled.high
