from fractions import Fraction

import pytest

from aois_core import adversary_script, figures, ledger, run_script
from aois_core.documents.gallery import gallery
from aois_core.documents.running import run_document
from tests import oracle
from tests.rules import algorithm_from


def play(name, algorithm="algorithm1", seed=0, **parameters):
    return run_script(adversary_script(name), algorithm, parameters=parameters, seed=seed)


def rows_of(trace):
    return [(interval.start, interval.end) for interval in trace.instance]


def test_the_worked_example():
    trace = play("theorem2", k=3)
    starts, ends = ([244, 366, 122, 285, 305, 265, 292, 295, 289], [367, 489, 245, 306, 326, 286, 296, 299, 293])
    assert rows_of(trace) == list(zip(starts, ends, strict=True))
    assert [(step.id, step.revoked) for step in trace.steps if step.action != "reject"] == [
        (1, ()),
        (4, (1,)),
        (7, (4,)),
    ]
    assert figures(trace) == (1, 6, 3, 2)
    assert ledger(trace).charges() == (
        *((opt, 7, "transfer") for opt in (2, 3, 5, 6)),
        *((opt, 7, "direct") for opt in (8, 9)),
    )


@pytest.mark.parametrize("k", range(1, 31))
def test_theorem2_forces_exactly_2k_on_algorithm1(k):
    assert figures(play("theorem2", k=k)) == (1, 2 * k, k, k - 1)


@pytest.mark.parametrize(("k", "behaviours"), [(1, 12), (2, 12**2), (3, 12**3)])
def test_theorem2_beats_every_behaviour(k, behaviours):
    answers, unexplored, runs = [], [[]], 0

    def decide(new, conflicts):
        if new.id > len(answers):
            unexplored.append([*answers, True])
            answers.append(False)
        return answers[new.id - 1]

    anything = algorithm_from(lambda coins: decide)
    while unexplored:
        answers[:] = unexplored.pop()
        trace = play("theorem2", anything, k=k)
        runs += 1
        held = 0
        for step in trace.steps:
            held += (step.action != "reject") - len(step.revoked)
            assert held <= 1
        assert trace.instance.k == k
        assert oracle.best_count(rows_of(trace), False) >= 2 * k
    # A level has two free answers, then a rejection or two more answers.
    assert runs == behaviours


@pytest.mark.parametrize("size", [1, 2, 7, 100])
def test_lemma1(size):
    assert figures(play("lemma1", "greedy", K=size)).ratio == size
    assert figures(play("lemma1", "algorithm1", K=size)).ratio == 1


@pytest.mark.parametrize(
    ("order", "ratio"), [("left-to-right", 1), ("right-to-left", 1), ("worst", Fraction(3, 2)), ("random", None)]
)
def test_a_chain_conflicts_with_neighbours_only(order, ratio):
    trace = play("chain", "greedy", n=12, order=order)
    links = sorted(rows_of(trace))
    for a, first in enumerate(links):
        assert [b for b, other in enumerate(links) if oracle.conflict(first, other, False)] == [
            b for b in (a - 1, a, a + 1) if 0 <= b < 12
        ]
    assert figures(trace)[1:] == (6, 1, 0)
    assert ratio is None or figures(trace).ratio == ratio


def test_a_random_order_follows_the_seed():
    first, again, other = (rows_of(play("chain", seed=seed, n=20, order="random")) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("name", "cases"), [("case1", [1, 1]), ("case2", [2, 2]), ("case3", [3, 2, 2]), ("transfer", [2, 2, 1])]
)
def test_each_charging_example_shows_its_case(name, cases):
    book = ledger(run_document(gallery()[name].document).trace)
    assert [charge.case for charge in book.direct] == cases
    assert bool(book.transfers) == (name == "transfer")


def test_the_case4_example_has_an_optimum_that_the_proof_sets_aside():
    trace = run_document(gallery()["case4"].document).trace
    rows = rows_of(trace)
    assert oracle.inside(rows[0], rows[1])
    assert oracle.feasible(rows, (2, 3), False)
    assert ledger(trace).optimum == (1, 3)
