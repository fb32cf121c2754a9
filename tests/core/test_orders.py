import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations

import pytest
from hypothesis import given

from aois_core import AoisError, Instance, figures, limits, run
from aois_core.documents import lab_jobs
from aois_core.documents.document import Document
from aois_core.documents.document_json import document_from_json, document_to_json
from aois_core.documents.gallery import builtin
from aois_core.documents.headings import description_of
from aois_core.documents.link import read_fragment, write_fragment
from aois_core.documents.running import play_alone, run_document
from aois_core.model import conflict_counts
from aois_core.model.conflict_counts import fewest_conflicts_by_recounting
from aois_core.model.instance import ranks
from aois_core.model.order import ORDER_TITLES, ORDERS, SORTED_ORDERS, fewest_conflicts, given_ids, in_order
from tests.strategies import cases

DEFEATS = {
    "start": ([(0, 10), (1, 2), (3, 4)], 1, 2),
    "length": ([(0, 5), (5, 10), (4, 6)], 1, 2),
    "fewest-conflicts": ([(0, 3), (3, 6), (6, 9), (9, 12), (5, 7), *[(2, 4), (8, 10)] * 3], 3, 4),
}
KEYS = {"start": lambda row: row[0], "end": lambda row: row[1], "length": lambda row: row[1] - row[0]}


def meet(a, b, closed):
    left, right = max(a[0], b[0]), min(a[1], b[1])
    return left <= right if closed else left < right


def by_brute_force(rows, closed, order):
    """The rows must all differ, as labels make them."""
    left, sent = list(rows), []
    while left:
        rivals = {a: [b for b in left if b != a and meet(a, b, closed)] for a in left}
        cost = {a: KEYS[order](a) if order in KEYS else len(rivals[a]) for a in left}
        first = next(a for a in left if all(cost[a] <= cost[b] for b in left))
        sent += [first] if order in KEYS else [first, *rivals[first]]
        left = [a for a in left if a not in sent]
    return sent


def labelled(rows):
    return [(*row, f"row {place}") for place, row in enumerate(rows)]


@given(cases())
def test_each_order_is_its_definition_and_labels_and_weights_travel(case):
    rows, closed = labelled(case[0]), case[1]
    instance = Instance(rows, closed=closed)
    expected = {order: by_brute_force(rows, closed, order) for order in SORTED_ORDERS}
    for order, sent in (expected | {"given": rows, "reverse": rows[::-1]}).items():
        assert in_order(instance, order, seed=5) == Instance(sent, closed=closed)
    assert sorted(each[1:] for each in in_order(instance, "random")) == sorted(rows)
    assert fewest_conflicts_by_recounting(ranks(instance)) == fewest_conflicts(instance)


@given(cases())
def test_sorting_twice_changes_nothing(case):
    for order in SORTED_ORDERS:
        once = in_order(Instance(labelled(case[0]), closed=case[1]), order)
        assert in_order(once, order) == once


@pytest.mark.parametrize("longest", [3, 12, 150])
@pytest.mark.parametrize("closed", [False, True])
def test_recounting_agrees_with_brute_force_over_many_blocks(longest, closed, monkeypatch):
    monkeypatch.setattr(conflict_counts, "_BLOCK", 4)
    chance = random.Random(longest)
    starts = [chance.randrange(120) for _ in range(90)]
    rows = labelled((start, start + chance.randint(not closed, longest), 1) for start in starts)
    expected = Instance(by_brute_force(rows, closed, "fewest-conflicts"), closed=closed)
    assert in_order(Instance(rows, closed=closed), "fewest-conflicts") == expected


def test_a_long_chain_is_sent_from_its_first_end():
    chain = Instance((2 * link, 2 * link + 3) for link in range(10_000))
    assert given_ids(chain, "fewest-conflicts") == list(range(1, 10_001))


def test_too_many_recounts_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "CONFLICT_RECOUNTS", 1000)
    stairs = Instance(row for i in range(100) for row in [(0, 2 * i + 1), (2 * i, 2 * i + 1)])
    with pytest.raises(AoisError, match="over 1,000 recounts"):
        in_order(stairs, "fewest-conflicts")


@pytest.mark.parametrize("order", DEFEATS)
def test_the_textbook_counterexamples(order):
    rows, alg, opt = DEFEATS[order]
    assert figures(run(in_order(Instance(rows), order), "greedy"))[:2] == (alg, opt)
    assert run(in_order(Instance(rows), "end"), "greedy").alg == opt


@given(cases(most=7, weighted=False))
def test_greedy_by_end_and_faigle_nawijn_by_start_are_optimal(case):
    rows, closed = case
    subsets = (chosen for size in range(len(rows) + 1) for chosen in combinations(rows, size))
    best = max(len(chosen) for chosen in subsets if not any(meet(a, b, closed) for a, b in combinations(chosen, 2)))
    instance = Instance(rows, closed=closed)
    assert run(in_order(instance, "end"), "greedy").alg == best
    trace = run(in_order(instance, "start"), "faigle-nawijn")
    assert (trace.alg, trace.algorithm.guarantee.applies(trace.instance)) == (best, True)


def test_a_seed_gives_the_same_shuffle_in_every_release():
    instance = Instance([(0, 1)] * 8)
    assert given_ids(instance, "random", 0) == [5, 1, 8, 4, 6, 7, 2, 3]
    assert given_ids(instance, "random", 2**32 - 1) == [8, 3, 6, 4, 2, 1, 7, 5]


def test_shuffles_are_even_and_independent_of_the_coins():
    instance = Instance([(0, 1)] * 3)
    seen = [(tuple(given_ids(instance, "random", s)), run(instance, "coin-flip", seed=s).draw) for s in range(2400)]
    for order in permutations((1, 2, 3)):
        for draw in [(0, 0), (0, 1), (1, 0), (1, 1)]:
            assert 65 < seen.count((order, draw)) < 135


def test_bad_arguments_are_explained():
    assert tuple(ORDER_TITLES) == ORDERS
    with pytest.raises(AoisError, match="no order 'sorted'"):
        in_order(Instance(), "sorted")
    with pytest.raises(AoisError, match="seed"):
        in_order(Instance(), "random", -1)


def test_a_document_stores_its_order_only_if_there_is_one():
    plain = Document(Instance([(3, 4), (0, Fraction(1, 3))]))
    assert "order" not in document_to_json(plain)
    assert read_fragment(write_fragment(plain.with_order("end"))) == replace(plain, order="end")
    with pytest.raises(AoisError, match="order"):
        document_from_json(document_to_json(plain) | {"order": "sorted"})


def test_a_script_plays_first_and_is_then_run_again_without_its_words():
    script = builtin("theorem2")
    before, after = play_alone(script), play_alone(script.with_order("reverse"))
    assert after.trace.steps == run(in_order(before.trace.instance, "reverse")).steps
    assert before.captions
    assert (after.captions, after.offer_lines) == ({}, before.offer_lines[::-1])
    assert "run again, reversed, without its captions" in after.trace.warnings[0]
    assert description_of(script.with_order("reverse")) == "Reordered: reversed."


def test_only_a_description_of_the_users_own_survives_an_order():
    example = builtin("case4").with_order("length")
    assert description_of(example) == "Reordered: shortest first."
    assert description_of(replace(example, description="Mine.")) == "Reordered: shortest first. Mine."


def test_the_compared_run_and_the_chosen_outcome_are_in_the_same_order():
    document = replace(builtin("theorem4"), order="end", compare="greedy")
    played = run_document(document)
    assert played.compared.instance == in_order(document.source, "end")
    for outcome in played.expectation.outcomes:
        assert play_alone(replace(document, outcome=outcome.draw)).trace.alg == outcome.alg


def test_the_lab_sets_an_order_aside_and_replays_its_own():
    document = Document(Instance(DEFEATS["start"][0]), order="end")
    (job,) = lab_jobs.plan(document, [("greedy", "")], 10)
    instance, warnings = lab_jobs.make_instance(job)
    assert instance == document.source
    assert "(end) is not used" in warnings[0]
    worst = lab_jobs.advance(job, instance, 0, 1).tally.worst
    assert play_alone(lab_jobs.replay(job, instance, worst)).trace.alg == 1
