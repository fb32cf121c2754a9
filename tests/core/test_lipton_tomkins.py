from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from aois_core import Instance, expectation, run
from aois_core.engine.trace import memory_of
from tests import oracle


def by_definition(rows, long, closed, busy=None, pretended=None):
    """E[ALG] in start order, where only the last interval that was taken or pretended can be in the way."""
    if not rows:
        return Fraction(0)
    row, rest = rows[0], rows[1:]
    blocked, pretending = (each and oracle.conflict(row, each, closed) for each in (busy, pretended))
    if blocked or (pretending and row[2] < long):
        return by_definition(rest, long, closed, busy, pretended)
    taking = row[2] + by_definition(rest, long, closed, row, pretended)
    return taking if row[2] == long else (taking + by_definition(rest, long, closed, busy, row)) / 2


def test_the_reference_value():
    instance = Instance([(0, 2, 2), (1, 9, 8)])
    assert [(each.probability, each.alg) for each in expectation(instance, "lipton-tomkins").outcomes] == [
        (Fraction(1, 2), 2),
        (Fraction(1, 2), 8),
    ]
    pretended = memory_of(run(instance, "lipton-tomkins", outcome=(0,))).marks
    assert [(mark.start, mark.end) for mark in pretended] == [(0, 2)]


@given(
    st.integers(1, 4),
    st.integers(1, 9),
    st.lists(st.tuples(st.integers(0, 14), st.booleans()), max_size=6),
    st.booleans(),
)
def test_it_follows_its_definition_and_meets_its_bound(short, extra, arrivals, closed):
    long = short + extra
    rows = [(start, start + (n := long if is_long else short), n) for start, is_long in arrivals]
    rows.sort(key=lambda row: row[0])
    instance, name = Instance(rows, closed=closed), f"lipton-tomkins:{short},{long}"
    expected = expectation(instance, name)
    assert not expected.samples and expected.value == by_definition(rows, long, closed)
    assert run(instance, name).algorithm.guarantee.applies(instance)
    assert oracle.best_weight(rows, closed) <= 2 * expected.value


def test_a_third_length_voids_the_bound():
    instance = Instance([(0, 1, 1), (2, 4, 2), (5, 8, 3)])
    algorithm = run(instance, "lipton-tomkins").algorithm
    assert algorithm.told.facts == (1, 3) and not algorithm.guarantee.applies(instance)
