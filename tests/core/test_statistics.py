from fractions import Fraction
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aois_core import Instance, expectation
from aois_core.analysis.estimate_text import interval_text, mean_ratio_text, mean_text
from aois_core.analysis.statistics import estimate
from aois_core.teaching.homework.construct import Challenge, judge

OPT = 1000
# Each value of ALG with its chance.
SHAPES = {
    "a fair coin": {0: 0.5, OPT: 0.5},
    "a bell": {400 + 10 * heads: comb(20, heads) / 2**20 for heads in range(21)},
    "flat": dict.fromkeys(range(0, OPT, 20), 0.02),
    "a long tail": {2**power: 2.0 ** -min(power + 1, 9) for power in range(10)},
    "a rare prize": {1: 0.996, OPT: 0.004},
    "a very rare prize": {1: 0.99999, OPT: 0.00001},
    "a rare loss": {0: 0.02, 990: 0.49, OPT: 0.49},
    "rare at both ends": {0: 0.001, 500: 0.989, OPT: 0.01},
}


def misses(shape, runs, repeats=2000):
    """The shares of intervals that lie below the truth, and above it."""
    truth = sum(value * chance for value, chance in shape.items())
    samples = np.random.default_rng(runs).multinomial(runs, list(shape.values()), repeats).tolist()
    means = [estimate({v: count for v, count in zip(shape, counts, strict=True) if count}, OPT) for counts in samples]
    return sum(mean.high < truth for mean in means) / repeats, sum(mean.low > truth for mean in means) / repeats


@pytest.mark.parametrize("runs", [1, 8, 100, 1000])
@pytest.mark.parametrize("shape", SHAPES)
def test_each_end_misses_at_most_once_in_forty(shape, runs):
    assert max(misses(SHAPES[shape], runs)) <= 0.025 + 0.0105  # 3σ


def worst_coverage(runs):
    """For ALG of 0 or 1, by the binomial distribution. It is worst just beyond the end of some interval."""
    means = [estimate({v: c for v, c in ((0, runs - wins), (1, wins)) if c}, 1) for wins in range(runs + 1)]
    ends = [(float(mean.low), float(mean.high)) for mean in means]
    chances = [p for low, high in ends for p in (low - 1e-9, high + 1e-9) if 0 < p < 1]
    return min(
        sum(comb(runs, w) * p**w * (1 - p) ** (runs - w) for w, (low, high) in enumerate(ends) if low <= p <= high)
        for p in chances or [0.5]
    )


@pytest.mark.parametrize("runs", [1, 2, 3, 8, 30, 200])
def test_no_chance_of_all_or_nothing_is_covered_less(runs):
    assert worst_coverage(runs) >= 0.949


def test_it_is_close_to_clopper_pearson_and_to_the_usual_interval():
    assert float(estimate({0: 500}, 1).high) == pytest.approx(1 - 0.025 ** (1 / 500), rel=0.01)
    mean = estimate({1: 5000, 3: 5000}, 4)
    assert float(mean.high - mean.low) == pytest.approx(2 * 1.96 / 100, rel=0.02)


@given(
    st.dictionaries(st.integers(0, 10**6), st.integers(1, 10**6), min_size=1, max_size=4),
    st.sampled_from([0, 1, 10**6, 10**30, 10**390]),
    st.sampled_from([1, Fraction(1, 7), 10**390, Fraction(1, 10**390)]),
)
def test_an_interval_has_width_and_its_text_holds_it(counts, room, unit):
    opt = max(1, max(counts) + room) * unit
    mean = estimate({value * unit: count for value, count in counts.items()}, opt)
    assert 0 <= mean.low <= mean.value <= mean.high <= opt
    assert (mean.low < mean.value or not mean.value) and (mean.value < mean.high or mean.value == opt)
    low, high = map(Fraction, interval_text(mean).split(" to "))
    assert low <= mean.low < mean.high <= high
    assert high - low < Fraction(5, 4) * (mean.high - mean.low)
    assert low <= Fraction(mean_text(mean).removeprefix("≈ ")) <= high
    assert mean_ratio_text(opt, mean)[0] == ("≈" if mean.value else "≥")


def test_with_nothing_to_win_the_mean_is_certain():
    assert mean_text(estimate({0: 20}, 0)) == "0"


def test_an_outcome_that_no_run_met_is_allowed_for():
    # In each of 80 pairs, a weight of 2 gives way to one of 502 once in five million times.
    instance = Instance([(5 * i + late, 5 * i + 3, 2 + 500 * late) for i in range(80) for late in (0, 1)])
    expected = expectation(instance, "coin-flip:1/5000000")
    assert expected.samples and expected.value == 160
    assert expected.low < 160 + Fraction(80 * 500, 5_000_000) < expected.high
    assert expected.margin == pytest.approx(float(expected.high - 160))


@pytest.mark.parametrize(("ratio", "met"), [("1.4", True), ("1.499", None), ("1.501", None), ("1.6", False)])
def test_a_construction_is_judged_only_as_far_as_the_samples_go(ratio, met):
    # Each of 60 pairs ends with weight 1 or 3, equally likely, so the ratio is 3/2.
    instance = Instance([(7 * i + late, 7 * i + 3, 1 + 2 * late) for i in range(60) for late in (0, 1)])
    assert judge(Challenge("coin-flip", 2, Fraction(ratio), weighted=True), instance).met is met
