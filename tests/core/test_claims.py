"""What the tour, the help and the guarantees say, against what the mathematics gives."""

from fractions import Fraction
from itertools import permutations

import pytest

from aois_core import Instance, adversary_script, depth, expectation, figures, run, run_script, scripted_algorithm
from aois_core.algorithms import ALGORITHMS
from aois_core.documents.gallery import gallery
from aois_core.teaching.games import LEVELS
from aois_core.teaching.tour import paper_tour, read_tour
from aois_core.teaching.tour.markup import plain
from dashapp.components import frame, stage
from tests import behaviours


@pytest.fixture(scope="module")
def tour():
    chapters = read_tour(paper_tour(), None)["chapters"]
    return {chapter["id"]: " ".join(plain(beat["text"]) for beat in chapter["beats"]) for chapter in chapters}


def play(name, algorithm, **parameters):
    return run_script(adversary_script(name), algorithm, parameters=parameters)


def shuffled_ratio(instance, algorithm):
    rows = [(interval.start, interval.end) for interval in instance]
    orders = set(permutations(rows))
    total = sum(run(Instance(order), algorithm).alg for order in orders)
    return Fraction(figures(run(instance, algorithm)).opt * len(orders), total)


def test_the_depth_is_defined_by_a_chain_of_proper_containments(tour):
    assert depth(Instance([(0, 10), (1, 11), (5, 6)])) == 1
    assert depth(Instance([(0, 10)] * 3)) == 0
    for definition in (frame._TERMS["Depth d"], stage._STATS["depth"][1]):
        assert "longest chain" in definition
        assert "properly inside" in definition
    # The tour keeps the word "chain" for the lower bound's overlapping intervals.
    assert "each properly inside the last. If the largest nest has d + 1 intervals" in tour["depth"]


def test_theorem5_is_stated_with_its_conditions(tour):
    guarantees = [ALGORITHMS[f"replace-{side}"].guarantee.statement for side in ("left", "right")]
    for statement in (tour["random-order"].partition("Theorem 5")[2], *guarantees):
        assert "deterministic memoryless" in statement
        assert "one length" in statement


def test_the_theorem5_script_probes_one_position_and_says_so():
    # One-directional at [0, 100), and like Greedy where the same instance is moved to.
    rule = "def decide(new, conflicts, held):\n    return all(new.start < old.start < 500 for old in conflicts)"
    with scripted_algorithm(rule) as algorithm:
        probed = play("theorem5", algorithm, m=4).instance
        moved = Instance((interval.start + 1000, interval.end + 1000) for interval in probed)
        assert shuffled_ratio(probed, algorithm) < shuffled_ratio(moved, algorithm) == Fraction(3, 2)
    assert "one position" in gallery()["theorem5"].document.description


def test_each_round_of_the_game_leaves_one_interval_against_two():
    rounds = behaviours.endings(adversary_script("theorem2"), k=1).values()
    assert len(rounds) == 12
    assert all(len(each.held) <= 1 and behaviours.best_weight(each.rows, False) == 2 for each in rounds)


def test_more_copies_push_the_coin_flipper_towards_one_interval():
    instances = [play("theorem3", "coin-flip", k=2, delta=delta).instance for delta in ("0.9", "0.1", "0.001")]
    few, more, most = (expectation(instance, "coin-flip").value for instance in instances)
    assert few > more > most
    assert 1 < most < Fraction(1001, 1000)


@pytest.mark.parametrize("n", range(1, 7))
def test_the_chains_worst_order_is_the_worst_for_greedy(n):
    trace = play("chain", "greedy", n=n)
    rows = [(interval.start, interval.end) for interval in trace.instance]
    assert trace.alg == min(run(Instance(order), "greedy").alg for order in permutations(rows))


@pytest.mark.parametrize("order", ["left-to-right", "right-to-left"])
def test_a_chain_fed_from_one_end_is_worse_for_always_replace(order):
    assert play("chain", "always-replace", order=order).alg == 1 < play("chain", "always-replace").alg


def test_seven_links_are_enough_for_the_one_direction_level():
    challenge = LEVELS["slide"].challenge
    assert figures(play("chain", challenge.algorithm, n=7, order="left-to-right")).ratio == challenge.ratio
