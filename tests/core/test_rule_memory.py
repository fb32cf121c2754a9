"""Whether a user's rule counts as memoryless, and that no short cut changes what it does."""

import runpy
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

import pytest

from aois_core import AoisError, Instance, adversary_script, expectation, run, run_script, scripted_algorithm
from aois_core.experiments.random_order import run_batch
from tests import rules

HEAD = "def decide(new, conflicts, held):\n    "
# Each takes the first two arrivals of a run, and no others.
REMEMBERING = [
    "from bisect import insort\nseen = []\n" + HEAD + "insort(seen, new.end)\n    return len(seen) < 3",
    "seen = []\n" + HEAD + "mine = seen\n    mine += [1]\n    return len(seen) < 3",
    "seen = [0]\ndef bump(box):\n    box[0] += 1\n" + HEAD + "bump(seen)\n    return seen[0] < 3",
    "seen = ([],)\n" + HEAD + "seen[0].append(1)\n    return len(seen[0]) < 3",
    "seen = {'n': []}\n" + HEAD + "seen.get('n').append(1)\n    return len(seen['n']) < 3",
    "turns = iter([True, True])\n" + HEAD + "return next(turns, False)",
    "turns = (n < 2 for n in range(99))\n" + HEAD + "return next(turns)",
    "from itertools import count\nclock = count()\n" + HEAD + "return next(clock) < 2",
    "from collections import deque\nleft = deque([1, 1])\n" + HEAD + "return bool(left and left.pop())",
    "def once(*_):\n    global decide\n    decide = lambda *_: False\n    return True\n"
    + HEAD
    + "global decide\n    decide = once\n    return True",
    "class Box:\n    n = 0\n" + HEAD + "Box.n += 1\n    return Box.n < 3",
    "class Box:\n    seen = []\n" + HEAD + "Box().seen.append(1)\n    return len(Box.seen) < 3",
    "class Box:\n    n = 0\n" + HEAD + "setattr(Box, 'n', Box.n + 1)\n    return Box.n < 3",
    "def helper(seen=[]):\n    seen.append(1)\n    return len(seen)\n" + HEAD + "return helper() < 3",
    "def make():\n    seen = []\n    return lambda: seen.append(1) or len(seen)\ntick = make()\n"
    + HEAD
    + "return tick() < 3",
    "def twice(f):\n    n = 0\n    def g(*a):\n        nonlocal n\n        n += 1\n        return n < 3\n    return g\n"
    "@twice\n" + HEAD + "return True",
    "from functools import lru_cache\n@lru_cache\ndef box():\n    return []\n"
    + HEAD
    + "box().append(1)\n    return len(box()) < 3",
]
PURE = [
    "import math\nLIMIT = math.floor(2.5)\n" + HEAD + "return new.length < LIMIT",
    HEAD + "total = 0\n    for old in conflicts:\n        total += old.weight\n    return total < new.weight",
    HEAD + "ends = []\n    for old in held:\n        ends.append(old.end)\n    ends.sort()\n    return not ends",
    "SIZES = {1: True, 2: False}\n" + HEAD + "return SIZES.get(new.length, True)",
    "def inside(a, b):\n    return b.start <= a.start\n" + HEAD + "return all(inside(new, c) for c in conflicts)",
    "import random\nimport time\n" + HEAD + "return not conflicts",
    HEAD + "return not conflicts\nif __name__ == '__main__':\n    import random\n    seen = [input()]",
]


class Seen(NamedTuple):
    start: int
    end: int
    length: int
    weight: int


def lab_mean(rows, algorithm):
    tally = run_batch(Instance(rows), algorithm, 1000, 0, 0, 600)
    assert tally.exact
    return sum(weight * count for weight, count in tally.counts.items()) / Fraction(sum(tally.counts.values()))


@pytest.mark.parametrize("script", REMEMBERING)
def test_memory_is_never_overlooked(script):
    with scripted_algorithm(script) as mine:
        assert not mine.memoryless
        assert "treated as having memory, since" in mine.memory_verdict
        assert lab_mean([(0, 1, 1), (1, 2, 10), (2, 3, 100)], mine) == 74


@pytest.mark.parametrize("script", PURE)
def test_a_pure_rule_is_recognised_and_gives_cpythons_mean(script, tmp_path):
    rows = [(0, 2, 1), (1, 2, 3), (1, 5, 2), (4, 6, 1)]
    (tmp_path / "rule.py").write_text(script)
    decide = runpy.run_path(str(tmp_path / "rule.py"))["decide"]
    totals = []
    for order in permutations(Seen(start, end, end - start, weight) for start, end, weight in rows):
        held = []
        for new in order:
            conflicts = [old for old in held if old.start < new.end and new.start < old.end]
            if decide(new, conflicts, list(held)):
                held = sorted([new, *(old for old in held if old not in conflicts)])
        totals.append(sum(interval.weight for interval in held))
    with scripted_algorithm(script) as mine:
        assert mine.memoryless
        assert lab_mean(rows, mine) == Fraction(sum(totals), len(totals))


@pytest.mark.parametrize("script", REMEMBERING)
def test_a_false_declaration_is_caught_and_changes_no_result(script):
    with scripted_algorithm("memoryless = True\n" + script) as mine:
        trace = run(Instance([(0, 1), (1, 2), (2, 3)]), mine)
    assert not mine.memoryless
    assert trace.solution == (1, 2)
    assert "declares memoryless = True, but it gave two different answers" in trace.warnings[0]


def test_a_false_declaration_that_passes_the_spot_check_is_caught_in_use():
    script = "memoryless = True\nseen = []\n" + HEAD + "if new.start > 9000:\n        seen.append(1)\n"
    with scripted_algorithm(script + "    return len(seen) < 3") as mine:
        assert mine.memoryless
        with pytest.raises(AoisError, match="two different answers"):
            lab_mean([(9001, 9002), (9002, 9003), (9003, 9004), (9004, 9005)], mine)


def test_a_false_declaration_about_one_rare_step_gives_no_false_mean():
    script = "memoryless = True\nused = []\n" + HEAD + "if conflicts and new.start == 9001 and not used:\n"
    script += "        used.append(1)\n        return True\n    return not conflicts"
    with scripted_algorithm(script) as mine, pytest.raises(AoisError, match="two different answers"):
        lab_mean([(9000, 9002), (9001, 9003, 5)], mine)


def test_an_interval_is_one_object_wherever_it_appears():
    script = "seen = []\n" + HEAD + "assert all(any(c is h for h in held) for c in conflicts)\n"
    script += "    assert all(any(h is s for s in seen) and h is not new for h in held)\n"
    with scripted_algorithm(script + "    seen.append(new)\n    return True") as mine:
        assert run(Instance([(0, 2), (0, 2), (3, 4), (1, 9)]), mine).solution == (4,)


def test_a_declaration_settles_what_cannot_be_inferred():
    script = "asked = []\n" + HEAD + "asked.append(new)\n    return not conflicts"
    with scripted_algorithm("memoryless = True\n" + script) as mine:
        assert mine.memoryless
        assert "as it declares" in mine.memory_verdict
    with scripted_algorithm("memoryless = False\n" + HEAD + "return True") as mine:
        assert not mine.memoryless


@pytest.mark.parametrize(
    ("answer", "chance"),
    [
        ("random.random() < 0.3", "3/10"),
        ("0.25 <= random.random()", "3/4"),
        ("random.random() < 0.5 and random.random() < 0.5", "1/4"),
        ("0.2 < random.random() < 0.6", "2/5"),
        ("random.uniform(0, 8) > 7", "1/8"),
        ("random.randint(1, 6) == 6", "1/6"),
        ("random.randint(1, 1000) <= 250", "1/4"),
        ("100 < random.randrange(1000) < 301", "1/5"),
        ("random.randrange(1, 21) != 7", "19/20"),
        ("random.choices([True, False], cum_weights=[1, 5])[0]", "1/5"),
        ("random.choice([True, False, False])", "1/3"),
    ],
)
def test_a_declared_rules_draws_become_a_probability(answer, chance):
    script = f"import random\nmemoryless = True\n{HEAD}return not conflicts or ({answer})"
    rows = [(0, 9, 1), (1, 2, 1), (3, 4, 1), (0, 5, 1)]
    with scripted_algorithm(script) as mine:
        expected = expectation(Instance(rows), mine)
        against_it = run_script(adversary_script("theorem3"), mine)
    shares = rules.coin_flip_distribution(rows, False, Fraction(chance))
    assert (expected.value, expected.samples) == (sum(weight * share for weight, share in shares.items()), 0)
    assert against_it.instance == run_script(adversary_script("theorem3"), f"coin-flip:{chance}").instance
    assert not against_it.warnings


@pytest.mark.parametrize("answer", ["random.gauss(0, 1) > 0", "random.random() < random.random()", "START < 0.5"])
def test_draws_that_cannot_be_followed_are_sampled_with_a_warning(answer):
    start = "START = random.random()\n" * ("START" in answer)
    with scripted_algorithm(f"import random\nmemoryless = True\n{start}{HEAD}return {answer}") as mine:
        assert not mine.memoryless
        assert "declares memoryless = True, but" in run(Instance([(0, 1)]), mine).warnings[0]


@pytest.mark.parametrize("adversary", ["theorem3", "theorem5"])
def test_an_adversary_that_cannot_ask_for_a_probability_warns(adversary):
    with scripted_algorithm("import random\n" + HEAD + "return not conflicts or random.random() < 0.5") as mine:
        (warning,) = run_script(adversary_script(adversary), mine).warnings
    assert "could not ask" in warning
    assert "write memoryless = True" in warning


@pytest.mark.parametrize(
    "script",
    [
        "def capped(f):\n    return lambda n, c, h: len(h) < 2 and f(n, c, h)\n@capped\n" + HEAD + "return True",
        HEAD + "return True\ndecide = lambda n, c, h: len(h) < 2",
        "def at_most(most):\n    return lambda n, c, h: len(h) < most\ndecide = at_most(2)",
        HEAD + "return (lambda: len(held) < 2)()",
        HEAD + "held.append(new)\n    conflicts.append(new)\n    return len(held) < 3",
    ],
)
def test_held_is_there_however_it_is_reached(script):
    with scripted_algorithm(script) as mine:
        assert run(Instance([(0, 1), (1, 2), (2, 3)]), mine).solution == (1, 2)


def test_a_rule_may_be_pasted_with_odd_spaces():
    script = "def\u00a0decide(new, conflicts, held):\n\u00a0\u00a0 \u00a0return\u202ford('\u00a0') == 160"
    with scripted_algorithm(script) as mine:
        assert run(Instance([(0, 1)]), mine).solution == (1,)
