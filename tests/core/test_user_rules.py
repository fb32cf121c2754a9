import threading
from fractions import Fraction

import pytest
from hypothesis import given, settings

from aois_core import (
    AoisError,
    Instance,
    adversary_script,
    expectation,
    figures,
    limits,
    run,
    run_script,
    scripted_algorithm,
)
from aois_core.algorithms import ALGORITHMS
from aois_core.documents.counterexample_search import verdict
from aois_core.experiments.counterexample import STAGES, Goal, Progress, instance_of, search_round
from aois_core.scripting.scheduler import SLOTS
from tests import oracle, rules
from tests.rules import algorithm_from
from tests.strategies import cases

HEAD = "def decide(new, conflicts, held):\n    "
SHORTER = HEAD + "return all(new.length < old.length for old in conflicts)"
ENDS_FIRST = HEAD + "return all(new.end < old.end for old in conflicts)"
DEFINITIONS = {
    SHORTER: lambda new, c: all(rules.length(new) < rules.length(old) for old in c),
    ENDS_FIRST: rules.MEMORYLESS["faigle-nawijn"],
}


def rows_of(instance):
    return [interval[1:4] for interval in instance]


@given(cases(most=12))
@settings(max_examples=60)
def test_a_rule_sees_what_is_held(case):
    rows, closed = [(int(30 * start), int(30 * end), 1) for start, end, _ in case[0]], case[1]
    touches = "<=" if closed else "<"
    script = HEAD + f"met = [h for h in held if h.start {touches} new.end and new.start {touches} h.end]\n"
    script += "    assert met == conflicts and held == sorted(held)\n    return all(new.end < h.end for h in met)"
    with scripted_algorithm(script) as mine:
        solution = run(Instance(rows, closed=closed), mine).solution
    assert list(solution) == rules.final_set(rows, closed, DEFINITIONS[ENDS_FIRST])


def test_a_rule_sees_true_values_and_equal_lengths():
    with scripted_algorithm(HEAD + "return new.length == 0.2 and new.weight == 1.5") as mine:
        assert run(Instance([("0.1", "0.3", "1.5"), ("0.7", "0.9", "1.5"), (2, 4, "1.5")]), mine).solution == (1, 2)


def test_a_probability_is_a_coin_with_an_exact_expectation():
    rows = [(0, 9, 1), (1, 2, 1), (3, 4, 1), (0, 5, 1)]
    with scripted_algorithm(HEAD + "return 1 / 3 if conflicts else True") as mine:
        value = expectation(Instance(rows), mine).value
    assert value == sum(w * share for w, share in rules.coin_flip_distribution(rows, False, Fraction(1, 3)).items())


@pytest.mark.parametrize(
    "script",
    [
        "seen = 0\n" + HEAD + "global seen\n    seen += 1\n    return seen % 2 == 1",
        "seen = []\n" + HEAD + "seen.append(1)\n    return len(seen) % 2 == 1",
        "def decide(new, conflicts, held, seen={}):\n    seen[len(seen)] = 1\n    return len(seen) % 2 == 1",
    ],
)
def test_a_rule_with_memory_starts_afresh_in_each_run(script):
    with scripted_algorithm(script) as mine:
        assert not mine.memoryless
        assert [run(Instance([(0, 1)] * 3), mine).solution for _ in range(2)] == [(3,), (3,)]


def test_a_rule_that_draws_its_own_numbers_follows_the_seed():
    instance = Instance([(i, i + 1) for i in range(20)])
    with scripted_algorithm("import random\n" + HEAD + "return random.random() < 0.5") as mine:
        first, again, other = (run(instance, mine, seed=seed).solution for seed in (1, 1, 2))
        estimate = expectation(instance, mine)
    assert first == again != other
    assert abs(estimate.value - 10) < 2 * estimate.margin


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("x = 1", "Your algorithm: it must define a function"),
        ("def decide(new): pass", "line 1: decide takes three arguments"),
        ("decide = 3", "TypeError: 'int' object is not callable"),
        (HEAD + "pass", "decide returned None"),
        (HEAD + "return 2", "decide returned 2; it must return True, False or a probability"),
        (HEAD + "return conflicts", "decide returned a list"),
        (HEAD + "return new.end < conflicts[0].end", r"line 2: IndexError.*on \[0, 5\), with no conflicts"),
        (HEAD + "while True:\n        pass", "line 2: .*time limit"),
    ],
)
def test_a_faulty_rule_is_blamed_even_inside_an_adversary_that_catches_errors(script, message, monkeypatch):
    monkeypatch.setattr(limits, "SCRIPT_COMPUTE_SECONDS", 1)
    with pytest.raises(AoisError, match=message), scripted_algorithm(script) as mine:
        run_script("try:\n    offer(0, 5)\nexcept Exception:\n    pass", mine)


def test_a_script_can_ask_the_take_probability_without_offering():
    script = """
offer(0, 10)
assert take_probability(2, 3) == 0.25 and take_probability(10, 12) == 1
assert take_probability(2, 3, holding=[]) == 1 and take_probability(20, 30, holding=[(25, 26)]) == 0.25
assert take_probability(2, 3, holding=held()) == 0.25
"""
    assert len(run_script(script, "coin-flip:1/4").steps) == 1
    assert len(run_script("assert take_probability(0, 1) is None", "arb").steps) == 0
    with pytest.raises(AoisError, match="conflict with each other"):
        run_script("take_probability(0, 1, holding=[(0, 5), (4, 6)])")


@pytest.mark.parametrize("script", [SHORTER, ENDS_FIRST])
@pytest.mark.parametrize("adversary", ["theorem2", "theorem3"])
def test_the_lower_bounds_beat_a_users_rule(adversary, script):
    with scripted_algorithm(script) as mine:
        trace = run_script(adversary_script(adversary), mine, parameters={"k": 3})
    assert (trace.alg, trace.instance.k) == (1, 3)
    assert oracle.best_count(rows_of(trace.instance), False) >= 6


@pytest.mark.parametrize("p", ["1/2", "1/5", "9/10"])
def test_theorem3_is_blind_to_the_coins_and_fails_rarely(p):
    traces = [run_script(adversary_script("theorem3"), f"coin-flip:{p}", seed=seed) for seed in range(3)]
    assert len({trace.instance for trace in traces}) == 1
    assert figures(traces[0])[1:3] == (4, 2)
    # The default δ is 1/10, and the plan leaves one interval held.
    assert sum(run(traces[0].instance, f"coin-flip:{p}", seed=seed).alg > 1 for seed in range(300)) <= 30


def test_theorem2s_copies_stand_side_by_side():
    assert figures(run_script(adversary_script("theorem2"), "always-replace", parameters={"copies": 4}))[:3] == (
        4,
        24,
        3,
    )


@pytest.mark.parametrize("weights", ["unit", "length", "random"])
def test_the_random_generator_has_n_intervals_and_k_lengths(weights):
    made = [
        run_script(adversary_script("random"), parameters={"n": 30, "k": 7, "weights": weights}, seed=s)
        for s in (1, 1, 2)
    ]
    instance = made[0].instance
    assert instance == made[1].instance != made[2].instance
    assert (len(instance), instance.k, instance.weighted) == (30, 7, weights != "unit")
    assert all(interval.weight == interval.length for interval in instance) == (weights == "length")


def search(algorithm, goal):
    progress = Progress()
    while progress.stage < len(STAGES):
        progress = search_round(algorithm, goal, progress, 0.1)
    return progress


@pytest.mark.parametrize("script", DEFINITIONS)
@pytest.mark.parametrize("ratio", [None, 3])
def test_the_search_finds_a_small_bad_input(script, ratio):
    with scripted_algorithm(script) as mine:
        found = search(mine, Goal(ratio))
    rows = list(found.rows)
    assert len(rows) <= (12 if ratio is None else 6)
    assert oracle.best_count(rows, False) >= 3 * len(rules.final_set(rows, False, DEFINITIONS[script]))


def test_the_search_judges_a_randomized_rule_by_its_expectation():
    found = search(ALGORITHMS["coin-flip"], Goal(2))
    rows = rows_of(instance_of(found.rows, Goal()))
    mean = sum(w * share for w, share in rules.coin_flip_distribution(rows, False, Fraction(1, 2)).items())
    assert found.ratio == oracle.best_count(rows, False) / mean >= 2


def test_the_search_claims_no_more_than_its_samples_support(monkeypatch):
    monkeypatch.setattr("aois_core.experiments.counterexample._CONFIRMING_SECONDS", 600)
    seeds = []

    def start(coins):
        seeds.append(coins.seed)
        takes = coins.seed % 10**5 == 10**5 - 1
        return lambda new, conflicts: takes

    shy = algorithm_from(start, randomized=True)
    goal, last = Goal(40), Progress(len(STAGES) - 1)
    searched = search_round(shy, goal, Progress(), 0)
    used = set(seeds)
    found = search_round(shy, goal, last, 0)
    assert found.samples == len(set(seeds) - used) == 4 * searched.samples
    # With no success in n runs, Clopper and Pearson bound the chance by 1 - 0.025^(1/n).
    assert float(found.ratio) == pytest.approx(1 / (1 - 0.025 ** (1 / found.samples)), rel=0.01)
    assert verdict(goal, found).startswith("Found a ratio of at least 10")


def test_a_round_does_not_sample_the_last_rounds_best_again():
    seeds = []

    def start(coins):
        seeds.append(coins.seed)
        return lambda new, conflicts: coins.seed % 2 == 0

    tossing = algorithm_from(start, randomized=True)
    first = search_round(tossing, Goal(), Progress(1), -1)
    assert len(seeds) == first.samples > 0
    assert search_round(tossing, Goal(), first, -1) == first._replace(stage=3)
    assert len(seeds) == first.samples


def test_a_ratio_that_is_exactly_infinite_is_called_so():
    with scripted_algorithm(HEAD + "return False") as mine:
        assert "an infinite ratio" in verdict(Goal(), search(mine, Goal()))


def test_a_search_that_finds_nothing_claims_no_proof():
    goal = Goal(7)
    found = search(ALGORITHMS["emek-halldorsson-rosen"], goal)
    assert not found.meets(goal)
    assert "no proof" in verdict(goal, found)


def test_endless_loops_give_way_to_a_script_that_ends():
    causes, started = [], threading.Barrier(SLOTS + 1, timeout=60)

    def loop():
        with scripted_algorithm(HEAD + "while new.start:\n        pass\n    return True") as mine:
            run(Instance([(0, 1)]), mine)
            started.wait()
            with pytest.raises(AoisError) as caught:
                run(Instance([(1, 2)]), mine)
        causes.append(caught.value.cause)

    threads = [threading.Thread(target=loop) for _ in range(SLOTS)]
    for thread in threads:
        thread.start()
    started.wait()
    assert run_script("offer(0, 1)").solution == (1,)
    for thread in threads:
        thread.join()
    assert sorted("others were waiting" in cause for cause in causes) == [False] * (SLOTS - 1) + [True]
