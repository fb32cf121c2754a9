from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import AoisError, Instance, adversary_script, figures, limits, run, run_script
from aois_core.algorithms import ALGORITHMS, find_algorithm
from aois_core.algorithms.interface import TAKE
from aois_core.analysis.statistics import estimate, exactly
from aois_core.documents import lab_jobs
from aois_core.documents.document import Document
from aois_core.documents.lab_report import lab_report
from aois_core.documents.running import run_document
from aois_core.experiments.accelerators import accelerator_for
from aois_core.experiments.parallel_runs import ParallelRuns
from aois_core.experiments.random_order import run_batch, shuffles
from aois_core.model.instance import scaled
from aois_core.scripting.adversary import Script
from tests import rules
from tests.strategies import cases

ACCELERATED = [*(name for name, each in ALGORITHMS.items() if accelerator_for(each)), "coin-flip:1/7", "coin-flip:0"]
DEFINED_IN_RULES = [
    *rules.MEMORYLESS,
    "coin-flip",
    "arb",
    "fung-poon-zheng",
    "classify-greedy",
    "emek-halldorsson-rosen",
]


def finish(source, algorithm, trials=10_000, rule="", seconds=5, **parameters):
    if isinstance(source, str):
        source = Script(adversary_script(source), {name: str(value) for name, value in parameters.items()})
    (job,) = lab_jobs.plan(Document(source), [(algorithm, rule)], trials)
    instance = lab_jobs.instance_of(job)
    finding = lab_jobs.advance(job, instance, 0, seconds)
    while finding.tally.done < finding.tally.total:
        finding.tally.absorb(lab_jobs.advance(job, instance, finding.tally.done, seconds).tally)
    worst = finding.tally.worst
    assert run_document(lab_jobs.replay(job, instance, worst)).trace.alg == worst.alg == min(finding.tally.counts)
    return finding


def agree(instance, name, trials):
    orders, seeds = shuffles(len(instance), 5, range(trials))
    results = ParallelRuns(instance, accelerator_for(find_algorithm(name))).final_weights(orders, seeds)
    weights = [held for held, _ in results]
    for order, seed, weight in zip(orders.tolist(), seeds.tolist(), weights, strict=True):
        shuffled = Instance((instance.intervals[index] for index in order), closed=instance.closed)
        assert run(shuffled, name, seed=seed).alg == Fraction(weight, scaled(instance).weight_denominator)


@given(cases(most=14).filter(lambda case: case[0]), st.sampled_from(ACCELERATED))
@settings(max_examples=150)
def test_many_runs_at_once_agree_with_the_referee_order_by_order(case, name):
    agree(Instance(case[0], closed=case[1]), name, 8)


@pytest.mark.parametrize("name", ACCELERATED)
def test_they_agree_beyond_one_word_of_bits(name):
    agree(
        run_script(adversary_script("random"), parameters={"n": 200, "k": 40, "weights": "random"}).instance, name, 10
    )


@pytest.mark.parametrize("name", ACCELERATED)
def test_the_lab_finds_the_same_with_no_accelerator(name, monkeypatch):
    instance = run_script(adversary_script("random"), parameters={"n": 30, "weights": "random"}).instance
    quick = run_batch(instance, find_algorithm(name), 200, 3, 0, 600)
    monkeypatch.setattr("aois_core.experiments.random_order.accelerator_for", lambda algorithm: None)
    plain = run_batch(instance, find_algorithm(name), 200, 3, 0, 600)
    assert (plain.counts, plain.worst[:3]) == (quick.counts, quick.worst[:3])


def test_a_rule_that_borrows_a_name_does_not_get_its_accelerator():
    assert accelerator_for(replace(ALGORITHMS["greedy"], rule=lambda new, conflicts: TAKE)) is None


def test_orders_are_uniform():
    counts = Counter(map(tuple, shuffles(4, 1, range(24_000))[0].tolist()))
    assert len(counts) == 24
    assert sum((count - 1000) ** 2 / 1000 for count in counts.values()) < 49.7  # as in 999 fair samples of 1,000


@given(cases(most=5).filter(lambda case: case[0]), st.sampled_from(DEFINED_IN_RULES))
@settings(max_examples=120)
def test_the_exact_distribution_is_that_of_all_orders(case, name):
    rows, closed = case
    wanted = Counter()
    for order in permutations(rows):
        lengths = list(dict.fromkeys(map(rules.length, order)))
        if name == "coin-flip":
            wanted.update(rules.coin_flip_distribution(order, closed, Fraction(1, 2)))
        elif name in ("arb", "fung-poon-zheng"):
            chosen = lengths if name == "arb" else lengths[:1]
            wanted.update(rules.slots_weight(order, size, parity) for size in chosen for parity in (0, 1))
        elif name == "emek-halldorsson-rosen":
            colours = rules.actual_colours(order, closed)
            wanted.update(sum(order[id - 1][2] for id in colours if colours[id] == drawn) for drawn in range(3))
        else:
            for size in lengths if name == "classify-greedy" else [None]:
                own = [row for row in order if size in (None, rules.length(row))]
                replaces = rules.MEMORYLESS.get(name, rules.MEMORYLESS["greedy"])
                wanted[sum(own[id - 1][2] for id in rules.final_set(own, closed, replaces))] += 1
    tally = finish(Instance(rows, closed=closed), name).tally

    def shares(counts):
        return {alg: Fraction(count) / sum(counts.values()) for alg, count in counts.items()}

    assert tally.exact
    assert shares(tally.counts) == shares(wanted)


@pytest.mark.parametrize("m", range(1, 7))
def test_the_theorem5_formulas(m):
    assert finish("theorem5", "greedy", m=m).mean == exactly(1 + Fraction(2, m + 2))
    assert finish("theorem5", "always-replace", m=m).mean == exactly(1 + Fraction(2, (m + 1) * (m + 2)))


def test_the_confidence_interval_covers_the_theorem5_formula_19_times_in_20():
    instance = run_script(adversary_script("theorem5"), "greedy", parameters={"m": 8}).instance
    tallies = (run_batch(instance, ALGORITHMS["greedy"], 1000, seed, 0, 60) for seed in range(400))
    means = [estimate(tally.counts, 2) for tally in tallies]
    assert 367 <= sum(mean.low < Fraction(12, 10) < mean.high for mean in means) <= 393  # 380 ± 3σ


@pytest.mark.parametrize("name", ["replace-left", "replace-right"])
def test_a_one_directional_rule_tends_to_four_thirds(name):
    assert finish("theorem5", name, m=100).ratio == pytest.approx(4 / 3, abs=0.02)


def test_theorem5_finds_where_a_users_rule_is_not_one_directional():
    rule = "def decide(new, conflicts, held):\n"
    rule += "    return all(new.start < old.start and new.end - old.start < 0.8 * new.length for old in conflicts)"
    assert finish("theorem5", "custom", 1000, rule, m=60).ratio > 1.85


@pytest.mark.parametrize(
    ("name", "ratio"), [("greedy", 1.157), ("replace-left", 1.271), ("replace-right", 1.271), ("always-replace", 1.497)]
)
def test_the_chain_figures(name, ratio):
    assert float(finish("chain", name, 300, n=2000).ratio) == pytest.approx(ratio, abs=0.004)


def test_a_chain_fed_in_a_rules_own_direction_leaves_it_one_interval():
    trace = run_script(adversary_script("chain"), "replace-right", parameters={"n": 40, "order": "left-to-right"})
    assert figures(trace)[:2] == (1, 20)


def test_a_users_rule_meets_the_same_orders_however_the_work_is_cut_up():
    rule = "def decide(new, conflicts, held):\n    return not conflicts"
    assert (
        finish("chain", "custom", 60, rule, seconds=0.01, n=12).tally.counts
        == finish("chain", "greedy", 60, n=12).tally.counts
    )


def test_a_users_rule_with_memory_is_exact_too():
    rule = "seen = []\ndef decide(new, conflicts, held):\n    seen.append(new)\n    return not conflicts"
    assert finish("theorem5", "custom", rule=rule, m=2).mean == exactly(Fraction(3, 2))


GAMBLER = """seen = []
def decide(new, conflicts, held):
    seen.append(new)
    return 0.25 if seen[0].weight == 50 and len(seen) <= {tosses} else True"""
ONE_HEAVY = Instance([(0, 1, 50), (2, 3, 1), (4, 5, 1), (6, 7, 1)])


@pytest.mark.parametrize("seconds", [0, 5])
def test_the_coins_of_a_rule_with_memory_are_followed_in_every_order(seconds):
    finding = finish(ONE_HEAVY, "custom", rule=GAMBLER.format(tosses=3), seconds=seconds)
    # One order in four begins with the heavy one, and then keeps a quarter of 50 + 1 + 1.
    assert finding.mean == exactly(53 - Fraction(1, 4) * Fraction(3, 4) * 52)


@pytest.mark.parametrize("heavy", range(4))
def test_one_order_with_too_many_coins_makes_a_sample_however_the_work_is_cut_up(heavy):
    instance = Instance((2 * i, 2 * i + 1, 50 if i == heavy else 1) for i in range(4))
    cut, whole = (finish(instance, "custom", 1, GAMBLER.format(tosses=3), seconds) for seconds in (0, 60))
    assert cut == whole
    assert not cut.exact and cut.mean.samples == 24
    assert cut.mean.low < Fraction(173, 4) < cut.mean.high


@pytest.mark.parametrize(("name", "rule"), [("arb", ""), *(("custom", GAMBLER.format(tosses=n)) for n in (0, 4))])
def test_a_part_of_all_orders_is_neither_exact_nor_a_sample(name, rule):
    (job,) = lab_jobs.plan(Document(ONE_HEAVY), [(name, rule)], 1)
    report = lab_report(lab_jobs.advance(job, ONE_HEAVY, 0, 0))
    assert (report["exact"], report["mean_low"], report["mean_high"]) == (False, None, None)
    assert report["orders"] == (24 if name == "arb" else 1)


def test_several_algorithms_meet_one_instance():
    jobs = lab_jobs.plan(Document(Script(adversary_script("theorem2"))), [("greedy", ""), ("always-replace", "")], 1)
    assert lab_jobs.instance_of(jobs[0]) == lab_jobs.instance_of(jobs[1])


@pytest.mark.parametrize(
    ("trials", "sweep", "message"),
    [(limits.LAB_TRIALS + 1, None, "from 1 to 1,000,000"), (1, ("m", ["1"] * 25), "from 1 to 24 values")],
)
def test_the_work_is_bounded(trials, sweep, message):
    with pytest.raises(AoisError, match=message):
        lab_jobs.plan(Document(Script("m = 1")), [("greedy", "")], trials, sweep)
