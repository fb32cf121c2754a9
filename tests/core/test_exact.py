from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aois_core import AoisError, Instance, run
from aois_core.numbers.exact import show, to_exact


@pytest.mark.parametrize(
    ("given_value", "expected"),
    [
        ("0.1", Fraction(1, 10)),
        (" 1 / 3 ", Fraction(1, 3)),
        ("−2.5e-1", Fraction(-1, 4)),
        (".5", Fraction(1, 2)),
        ("9007199254740993", 2**53 + 1),
        (Decimal("1.10"), Fraction(11, 10)),
        (np.int64(7), 7),
        (np.float64(0.1), Fraction(1, 10)),
        (0.1 + 0.2, Fraction(3, 10)),
        (sum([0.1] * 100), 10),
        (1000.1 - 1000, Fraction(1, 10)),
        (1 + 1e-12, 1 + Fraction(1, 10**12)),
        (1700000000.123456, Fraction(1700000000123456, 10**6)),
        (1e-20, Fraction(1, 10**20)),
        (2.0**-30, Fraction(1, 2**30)),
        (1e30, 10**30),
    ],
)
def test_numbers_are_read_exactly(given_value, expected):
    assert to_exact(given_value) == expected


@pytest.mark.parametrize(
    "value", ["ten", "", "1/0", "nan", "1e999999999", "1" * 401, "1_0", "1.5/2", None, True, float("inf"), [1]]
)
def test_what_is_no_usable_number_is_refused(value):
    with pytest.raises(AoisError):
        to_exact(value)


@given(st.integers(-(10**4), 10**4), st.integers(1, 1000))
def test_a_quotient_of_small_integers_is_recovered_from_its_float(top, bottom):
    assert to_exact(top / bottom) == Fraction(top, bottom)


@given(st.integers(-(2**32) + 1, 2**32 - 1), st.integers(0, 200))
def test_a_short_binary_fraction_is_itself(top, halvings):
    assert to_exact(top / 2**halvings) == Fraction(top, 2**halvings)


@pytest.mark.parametrize(("whole", "halvings"), [(1, 40), (1000, 13), (1000, 30), (10**6, 20)])
def test_halving_far_from_zero_keeps_one_length(whole, halvings):
    assert Instance([(start, start + 2.0**-halvings) for start in (0, 1, whole)]).k == 1


def test_a_tiny_float_is_noise_only_beside_a_far_larger_end():
    rows = [(0.1 + 0.2 - 0.3, 1), (-1, 0.1 + 0.2 - 0.3), (0, 2.0**-54)]
    assert [interval[1:3] for interval in Instance(rows)] == [(0, 1), (-1, 0), (0, Fraction(1, 2**54))]


@given(st.fractions(max_denominator=10**30) | st.decimals(-(10**25), 10**25, places=6).map(Fraction))
def test_shown_numbers_mean_the_same_to_python(number):
    assert Fraction(show(number)) == number


def test_equal_decimal_lengths_are_one_length():
    assert Instance([(0.1, 0.3), (0.2, 0.4), ("0.7", "0.9")]).k == 1


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ((3, 1), "the end (1) is before the start (3)"),
        ((2, 2), "empty"),
        ((0, "x"), "'x' is not a number (the end)"),
        ((0, 1, -1), "negative"),
        ((0,), "expected (start, end)"),
        (5, "expected (start, end)"),
        ((0, 1, 1, 7), "a label is text"),
    ],
)
def test_a_bad_interval_is_named_with_its_cause(row, cause):
    with pytest.raises(AoisError, match=r"^Interval 2: ") as caught:
        Instance([(0, 1), row])
    assert cause in str(caught.value)


def test_an_enormous_common_denominator_is_refused():
    with pytest.raises(AoisError, match="common denominator"):
        run(Instance([(0, Fraction(1, n)) for n in range(1, 3000)]))
