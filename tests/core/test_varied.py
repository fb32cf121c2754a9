"""The second generator, against the definitions in tests/oracle.py and tests/rules.py."""

import json
from collections import Counter
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

from aois_core.algorithms import find_algorithm
from aois_core.engine.referee import run
from aois_core.scripting.rule import scripted_algorithm
from aois_core.teaching.homework.generator import DIFFICULTIES
from aois_core.teaching.homework.model_answer import model_answer
from aois_core.teaching.homework.varied import generate_varied, teaches
from aois_core.teaching.homework.varied.patterns import PATTERNS, spans_of
from tests import oracle, rules
from tests.core.variant_figures import FIGURES, commonest_share, copying_earns

PINNED = json.loads((Path(__file__).parent.parent / "fixtures/v2-variants.json").read_text())
SIZES = {"easy": 8, "medium": 10, "hard": 12}
REPLACEMENTS = {"easy": (1, 2), "medium": (2, 3), "hard": (3, 4)}
each_difficulty = pytest.mark.parametrize("difficulty", DIFFICULTIES)


@cache
def variants(difficulty, count, name="algorithm1", weighted=False):
    return [generate_varied(7919 * seed, difficulty, find_algorithm(name), weighted=weighted) for seed in range(count)]


def rows_of(instance):
    return [interval[1:4] for interval in instance]


def written(instance):
    return " ".join(f"{start}-{end}" + f":{weight}" * instance.weighted for start, end, weight in rows_of(instance))


def answers(rows):
    solution = oracle.held_after_each_step(rows, False, "algorithm1")[-1]
    ratio = Fraction(oracle.best_count(rows, False), len(solution))
    return len(set(map(rules.length, rows))), oracle.depth(rows), ratio


def cases_met(rows):
    """How often Algorithm 1 meets each case."""
    history, met = [set(), *oracle.held_after_each_step(rows, False, "algorithm1")], Counter()
    optimum, heirs, revoked = [], set(), set()
    for id in sorted(range(1, len(rows) + 1), key=lambda id: (rows[id - 1][1], -rows[id - 1][0])):
        optimum += [id] * oracle.feasible(rows, [*optimum, id], False)
    for id, new in enumerate(rows, 1):
        held, gone = [rows[old - 1] for old in history[id - 1]], history[id - 1] - history[id]
        conflicts = [old for old in held if oracle.conflict(new, old, False)]
        partial = [old for old in conflicts if (new[0] - old[0]) * (new[1] - old[1]) > 0]
        lone = len(conflicts) == len(partial) == 1
        found = {
            "touching": not conflicts and any(oracle.conflict(new, old, True) for old in held),
            "room freed by revoking": not conflicts and any(oracle.conflict(new, rows[o - 1], False) for o in revoked),
            "a partial overlap": lone and rules.length(new) >= rules.length(partial[0]),
            "a shorter partial overlap": lone and rules.length(new) < rules.length(partial[0]),
            "two partial overlaps": len(conflicts) == len(partial) == 2,
            "case 3": len(conflicts) == 2 and id in optimum,
            "an exact copy": new[:2] in [old[:2] for old in held],
            "swallowing a held interval": any(oracle.inside(old, new) for old in held),
            "a replacement": gone,
            "a second replacement": gone & heirs,
        }
        met.update(case for case, occurs in found.items() if occurs)
        heirs |= {id} if gone else set()
        revoked |= gone
    charges = oracle.charges_after_each_step(rows, False, optimum)[-1]
    return met + Counter("a transfer" for _, kind in charges.values() if kind == "transfer")


def assert_fits_the_recipe(rows, difficulty):
    met, (fewest, most) = cases_met(rows), REPLACEMENTS[difficulty]
    assert set(teaches(difficulty)) <= set(met), rows
    assert len(rows) == SIZES[difficulty]
    assert fewest <= met["a replacement"] <= most
    assert all(0 <= start <= end - 2 <= 28 for start, end, _ in rows)
    assert len(rows) - len({row[:2] for row in rows}) == (difficulty != "easy")


@pytest.mark.parametrize("request_", PINNED)
def test_variants_never_change(request_):
    name, weights, difficulty = request_.split()
    for seed, expected in PINNED[request_].items():
        made = generate_varied(int(seed), difficulty, find_algorithm(name), weighted=weights == "weighted")
        assert written(made) == expected


@each_difficulty
def test_the_patterns_make_each_answer_equally_likely(difficulty):
    patterns = list(map(spans_of, PATTERNS[difficulty]))
    for rows in patterns:
        assert_fits_the_recipe(rows, difficulty)
    ks, depths, ratios = map(Counter, zip(*map(answers, patterns), strict=True))
    assert [list(each.values()) for each in (ks, depths, ratios)] == [[10] * 6, [12] * 5, [10] * 6]
    assert min(ratios) > 1 or difficulty == "easy"


@each_difficulty
def test_each_variant_is_new_and_has_every_case_and_a_patterns_answers(difficulty):
    patterns, made = list(map(spans_of, PATTERNS[difficulty])), list(map(rows_of, variants(difficulty, 100)))
    for rows in made:
        assert_fits_the_recipe(rows, difficulty)
    assert set(map(answers, made)) <= set(map(answers, patterns))
    assert len(set(map(tuple, made + patterns))) == len(made + patterns)


@each_difficulty
def test_copying_earns_little(difficulty):
    traces = list(map(run, variants(difficulty, 100)))
    assert copying_earns(traces) < 0.22
    assert max(commonest_share(list(map(model_answer, traces)), part) for part in FIGURES) < 1 / 3


@each_difficulty
def test_weights_matter_to_the_optimum(difficulty):
    for rows in map(rows_of, variants(difficulty, 30, weighted=True)):
        assert_fits_the_recipe(rows, difficulty)
        assert {row[2] for row in rows} <= set(range(1, 10))
        best, most = oracle.best_weight(rows, False), oracle.best_count(rows, False)
        assert all(oracle.weight(rows, ids) < best for ids in oracle.feasible_sets(rows, False) if len(ids) == most)
        assert oracle.weight(rows, oracle.held_after_each_step(rows, False, "algorithm1")[-1]) < best


def test_weights_matter_to_a_rule_that_reads_them():
    for instance in variants("medium", 10, "woeginger", weighted=True):
        rows, rule = rows_of(instance), rules.MEMORYLESS["woeginger"]
        plain = [(*row[:2], 1) for row in rows]
        assert any(rules.final_set(rows[:n], False, rule) != rules.final_set(plain[:n], False, rule) for n in range(11))


@pytest.mark.parametrize("name", rules.MEMORYLESS)
def test_each_built_in_does_all_that_it_can_and_its_answers_vary(name):
    traces = [run(instance, name) for instance in variants("medium", 20, name)]
    unable = {"greedy": {"replace"}, "always-replace": {"reject"}}.get(name, set())
    assert all({step.action for step in trace.steps} == {"take", "replace", "reject"} - unable for trace in traces)
    assert max(commonest_share(list(map(model_answer, traces)), part) for part in FIGURES) <= 1 / 2


def test_a_randomized_rule_has_coins_to_toss_however_they_fall():
    for seed, instance in enumerate(variants("easy", 20, "coin-flip")):
        assert sum(step.conflicts > 0 for step in run(instance, "coin-flip", seed=seed).steps) >= 2


@pytest.mark.parametrize(
    ("answer", "actions"),
    [
        ("False", {"reject"}),
        ("True", {"take", "replace"}),
        ("all(new.length > old.length for old in conflicts)", {"take", "replace", "reject"}),
    ],
)
def test_a_scripted_rule_gets_a_variant_however_little_it_does(answer, actions):
    with scripted_algorithm(f"def decide(new, conflicts, held): return {answer}") as algorithm:
        made = [generate_varied(seed, "medium", algorithm) for seed in (1, 2, 3, 1)]
        assert all({step.action for step in run(instance, algorithm).steps} == actions for instance in made)
    assert made[0] == made[3]
    assert [answers(rows_of(each))[:2] for each in made[:3]] == [
        answers(rows_of(generate_varied(seed, "medium")))[:2] for seed in (1, 2, 3)
    ]
