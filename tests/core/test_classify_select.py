from fractions import Fraction
from math import ceil, log2

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aois_core import AoisError, Instance, adversary_script, expectation, run, run_script
from aois_core.engine.trace import memory_of
from tests import oracle

CALLS = [(0, 7), (0, 2), (3, 4), (2, 3), (4, 6), (6, 7)]


def level(row, low, high):
    middle = (low + high) // 2
    if row[0] <= middle < row[1]:
        return 0
    return 1 + (level(row, low, middle) if row[1] <= middle else level(row, middle + 1, high))


@pytest.mark.parametrize(("unit", "origin"), [(1, 0), (1, -3), (Fraction(1, 3), Fraction(1, 2))])
def test_the_reference_value(unit, origin):
    instance = Instance((origin + start * unit, origin + end * unit) for start, end in CALLS)
    memory = memory_of(run(instance, "classify-select"))
    assert [memory.sentences[id][-2] for id in range(1, 7)] == list("010212")
    assert [mark.start for mark in memory.marks if mark.style == "point"] == [origin + n * unit for n in range(8)]
    assert expectation(instance, "classify-select").value == Fraction(5, 3)


@given(st.integers(2, 20), st.data(), st.booleans())
def test_each_level_is_served_optimally_so_the_bound_holds(points, data, closed):
    calls = st.lists(st.integers(0, points - 1), min_size=2, max_size=2, unique=True)
    rows = [(*sorted(ends), 1) for ends in data.draw(st.lists(calls, max_size=9))]
    expected = expectation(Instance(rows, closed=closed), f"classify-select:0,{points - 1}")
    by_level = [[row for row in rows if level(row, 0, points - 1) == n] for n in range(ceil(log2(points)))]
    assert [each.alg for each in expected.outcomes] == [oracle.best_count(each, closed) for each in by_level]
    assert oracle.best_count(rows, closed) <= len(by_level) * expected.value


def test_a_call_off_the_line_is_rejected_and_voids_the_bound():
    trace = run(Instance([(0, 9), (0, "1/2")]), "classify-select:0,1")
    assert trace.solution == () and not trace.algorithm.guarantee.applies(trace.instance)


@pytest.mark.parametrize("told", ["", "8", "3,3", "0,7,2", "0,8,0", "0,x", "0,1,1,1"])
def test_what_is_no_line_is_refused(told):
    with pytest.raises(AoisError):
        run(Instance(CALLS), f"classify-select:{told}")


def test_against_a_script_it_is_told_the_line_of_the_instance_that_comes():
    trace = run_script(adversary_script("chain"), "classify-select", parameters={"n": 4})
    assert trace.algorithm.told.facts == (0, 13)
