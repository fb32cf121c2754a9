from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aois_core import AoisError, Instance, Interval, run
from aois_core.algorithms import ALGORITHMS
from aois_core.engine.referee import Referee
from tests import oracle, rules
from tests.strategies import cases


def held_sets(trace):
    held = set()
    for step in trace.steps:
        if step.action != "reject":
            held = held - set(step.revoked) | {step.id}
        yield held


@given(cases(most=20), st.sampled_from(["algorithm1", "greedy"]))
def test_decisions_follow_the_rule_and_stay_feasible(case, algorithm):
    rows, closed = case
    trace = run(Instance(rows, closed=closed), algorithm)
    expected = oracle.held_after_each_step(rows, closed, algorithm)
    assert list(held_sets(trace)) == expected
    assert all(oracle.feasible(rows, held, closed) for held in held_sets(trace))
    assert set(trace.solution) == (expected[-1] if rows else set())
    assert trace.alg == oracle.weight(rows, trace.solution)


@given(cases(most=20), st.randoms(use_true_random=False))
def test_whatever_a_rule_proposes_it_sees_and_revokes_exactly_its_conflicts(case, random):
    check_a_random_rule(*case, random)


@pytest.mark.parametrize("block", [1, 2, 5])
@pytest.mark.parametrize("closed", [False, True])
def test_conflicts_are_found_across_the_blocks_of_the_held_set(monkeypatch, block, closed):
    monkeypatch.setattr("aois_core.model.held._BLOCK", block)
    random = Random(block)
    lengths = [1, 1, 2, 2, 3, 4, 7, 1 - closed] * 3 + [40]
    rows = [(start := random.randrange(150), start + random.choice(lengths)) for _ in range(1000)]
    check_a_random_rule(rows, closed, random)


def check_a_random_rule(rows, closed, random):
    seen = []

    def decide(new, conflicts):
        seen.append([old.id for old in conflicts])
        assert conflicts.weight == sum(old.weight for old in conflicts)
        assert not conflicts or conflicts.longest == max(old.end - old.start for old in conflicts)
        return random.random() < 0.7

    referee = Referee(rules.algorithm_from(lambda coins: decide), closed=closed)
    instance = Instance([(*row[:2], random.randint(1, 9)) for row in rows], closed=closed)
    for interval in instance:
        referee.offer(interval)
    trace, before = referee.finish(instance), set()
    for step, conflicts, held in zip(trace.steps, seen, held_sets(trace), strict=True):
        expected = [old for old in before if oracle.conflict(rows[old - 1], rows[step.id - 1], closed)]
        assert conflicts == sorted(expected, key=lambda old: rows[old - 1])
        assert step.conflicts == len(expected)
        assert set(step.revoked) == (set() if step.action == "reject" else set(expected))
        assert oracle.feasible(rows, held, closed)
        before = held


@pytest.mark.parametrize(
    ("second", "closed", "action"),
    [
        ((0, 4), False, "reject"),
        ((0, 3), False, "replace"),
        ((1, 4), False, "replace"),
        ((3, 5), False, "reject"),
        ((4, 6), False, "take"),
        ((4, 6), True, "reject"),
        ((4, 4), True, "replace"),
    ],
)
def test_algorithm1_at_the_boundaries(second, closed, action):
    assert run(Instance([(0, 4), second], closed=closed)).steps[1].action == action


def test_a_decision_makes_logarithmically_many_comparisons_even_when_everything_conflicts():
    class Counted(int):
        comparisons = 0
        __hash__ = int.__hash__

        def __lt__(self, other):
            Counted.comparisons += 1
            return int(self) < int(other)

    referee = Referee(ALGORITHMS["algorithm1"], closed=False)
    for n in range(2**13):
        referee.offer(Interval(n + 1, Counted(2 * n), Counted(2 * n + 1)))
    Counted.comparisons = 0
    assert not referee.offer(Interval(2**13 + 1, Counted(-1), Counted(2**14 - 3)))
    assert 0 < Counted.comparisons <= 4 * 13


def test_an_unknown_algorithm_is_answered_with_the_known_ones():
    with pytest.raises(AoisError, match="'best'; choose from algorithm1, greedy"):
        run(Instance(), "best")
