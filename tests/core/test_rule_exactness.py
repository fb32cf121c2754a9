"""A user's rule decides on fractions as CPython would on `Fraction`s, or the run says that it may not."""

import bisect
import math
import statistics
from fractions import Fraction
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import Instance, run, run_script, scripted_algorithm

HEAD = "import bisect, math, statistics\ndef decide(new, conflicts, held):\n    "
# An expression for the sandbox; the reference reads each decimal in it as a Fraction.
ANSWERS = {
    "new.weight > sum(c.weight for c in conflicts)": lambda n, cs, h: n.weight > sum(c.weight for c in cs),
    "all(new.end - new.start < c.end - c.start for c in conflicts)": lambda n, cs, h: all(
        n.length < c.length for c in cs
    ),
    "all(3 * new.length <= c.length for c in conflicts)": lambda n, cs, h: all(3 * n.length <= c.length for c in cs),
    "all(new.length <= 0.7 * c.length for c in conflicts)": lambda n, cs, h: all(
        10 * n.length <= 7 * c.length for c in cs
    ),
    "all(new.weight / new.length > c.weight / c.length for c in conflicts)": lambda n, cs, h: all(
        Fraction(n.weight) / n.length > Fraction(c.weight) / c.length for c in cs
    ),
    "max([new, *conflicts], key=lambda i: (i.weight, -i.end)) is new": lambda n, cs, h: all(
        (n.weight, -n.end) >= (c.weight, -c.end) for c in cs
    ),
    "sorted([*conflicts, new], key=lambda i: i.start + i.length)[0] is new": lambda n, cs, h: all(
        n.end < c.end for c in cs
    ),
    "not any(c.start <= (new.start + new.end) / 2 < c.end for c in held)": lambda n, cs, h: (
        not any(2 * c.start <= n.start + n.end < 2 * c.end for c in h)
    ),
    "new.length not in {c.length for c in held}": lambda n, cs, h: all(n.length != c.length for c in h),
    "math.floor(new.length * 10) % 2 == round(new.weight) % 2": lambda n, cs, h: (
        math.floor(n.length * 10) % 2 == round(n.weight) % 2
    ),
    "new.weight >= statistics.mean([c.weight for c in held] or [0])": lambda n, cs, h: (
        n.weight >= statistics.mean([Fraction(c.weight) for c in h] or [0])
    ),
    "bisect.bisect([c.end for c in held], new.start + new.length) % 2 == 0": lambda n, cs, h: (
        bisect.bisect([c.end for c in h], n.end) % 2 == 0
    ),
    "all(new.length >= math.ceil(1.1 * c.length) for c in conflicts)": lambda n, cs, h: all(
        n.length >= math.ceil(Fraction(11, 10) * c.length) for c in cs
    ),
    "new.start // 0.1 % 2 == 0 or new.length % 0.3 == 0": lambda n, cs, h: (
        n.start // Fraction(1, 10) % 2 == 0 or n.length % Fraction(3, 10) == 0
    ),
    "new.end / 10 - new.start / 10 not in [c.length / 10 for c in held]": lambda n, cs, h: all(
        n.length != c.length for c in h
    ),
    "all(new.end + 1e-9 > c.end for c in conflicts)": lambda n, cs, h: all(
        n.end + Fraction(1, 10**9) > c.end for c in cs
    ),
    "new.start / 49 < new.end / 49 and new.length / 49 * 49 == new.length": lambda n, cs, h: True,
}
TENTHS = st.integers(1, 12).map(lambda n: Fraction(n, 10))
STEPS = st.sampled_from([Fraction(1), Fraction(10, 3), Fraction(10), Fraction(1, 10**8)])
ORIGINS = [0, -1, 1_700_000_000, 17 * 10**17]


class Seen(NamedTuple):
    start: Fraction
    end: Fraction
    length: Fraction
    weight: Fraction


@pytest.mark.parametrize("answer", ANSWERS)
@given(st.lists(st.tuples(TENTHS, TENTHS, TENTHS), max_size=10), STEPS, st.sampled_from(ORIGINS))
@settings(max_examples=25)
def test_decisions_on_fractions_are_exact(answer, pieces, step, origin):
    rows = [(origin + start * step, origin + (start + length) * step, weight) for start, length, weight in pieces]
    with scripted_algorithm(HEAD + "return " + answer) as mine:
        trace = run(Instance(rows), mine)
    held, takes = [], []
    for start, end, weight in rows:
        new = Seen(start, end, end - start, weight)
        conflicts = [old for old in held if old.start < end and start < old.end]
        takes.append(ANSWERS[answer](new, conflicts, held))
        held = sorted([new, *(old for old in held if old not in conflicts)]) if takes[-1] else held
    assert [step.decision.take for step in trace.steps] == takes
    assert not trace.warnings


@pytest.mark.parametrize(
    ("answer", "last"),
    [
        ("math.sqrt(new.length) ** 2 < new.length", ("0.1", "0.3")),
        ("float(new.start) + float(new.length) <= float(new.end)", ("0.1", "0.3")),
        ("int(math.log(new.length, 10)) == 3", (0, 1000)),
        ("float(new.start) < float(new.end)", (10**17, 10**17 + 1)),
        ("math.exp(-new.length)", (0, 1)),
    ],
)
def test_a_decision_that_rounding_may_have_made_names_its_step(answer, last):
    with scripted_algorithm(HEAD + f"return new.start < 0 or {answer}") as mine:
        (warning,) = run(Instance([(-9, -8), last]), mine).warnings
    assert warning.startswith("The decision at step 2 may not be exact")


def test_an_adversary_computes_exactly_with_what_is_held():
    script = "offer('1700000000.0000001', '1700000000.0000004')\nold = held()[0]\n"
    script += "offer(old.start + old.length / 3, max(old.end - old.length / 3, old.start))"
    second = run_script(script).instance.interval(2)
    assert (second.start, second.end) == (Fraction("1700000000.0000002"), Fraction("1700000000.0000003"))


def test_running_sums_and_patterns_are_exact_too():
    script = HEAD + "total = 0.1\n    total *= new.length\n    total /= 3\n    match total:\n"
    with scripted_algorithm(script + "        case float(x):\n            return x == 0.1") as mine:
        trace = run(Instance([(0, 3), (3, 7)]), mine)
    assert (trace.solution, trace.warnings) == ((1,), ())


@pytest.mark.parametrize(
    ("script", "is_doubtful"),
    [
        ("import random\nfor _ in range(200):\n    s = random.uniform(0, 100)\n    offer(s, s + 1)", True),
        ("t = 1700000000.0\nfor _ in range(20):\n    offer(t, t + 0.001)\n    t += 0.001", True),
        ("for i in range(200):\n    offer(i / 10, i / 10 + 0.1)", False),
        ("for i in range(20):\n    offer(1700000000.5 + i, 1700000001 + i)", False),
    ],
)
def test_equal_lengths_made_of_floats_are_equal_or_get_a_warning(script, is_doubtful):
    trace = run_script(script)
    assert (trace.instance.k > 1) == is_doubtful
    assert ["by no more than rounding" in warning for warning in trace.warnings] == [True] * is_doubtful
