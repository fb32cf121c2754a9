"""Implement: right rules pass, wrong ones are caught, and the sandbox's own gaps cost no marks."""

import ast
import copy
import random
import runpy
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import NamedTuple

import pytest

from aois_core import limits
from aois_core.algorithms import ALGORITHMS
from aois_core.teaching.homework.implement import compare
from aois_core.teaching.homework.reading.programs import script_in

HEAD = "def decide(new, conflicts, held):\n    "
INSIDE = "o.start <= new.start and new.end <= o.end and new.length < o.length"
LONE = "len(conflicts) == 1 and "
# What each built-in answers to an arrival that has conflicts.
REPLACES = {
    "algorithm1": f"any({INSIDE} for o in conflicts)",
    "greedy": "False",
    "always-replace": "True",
    "replace-left": LONE + "new.start < conflicts[0].start and new.end < conflicts[0].end",
    "replace-right": LONE + "new.start > conflicts[0].start and new.end > conflicts[0].end",
    "faigle-nawijn": "new.end < min(o.end for o in conflicts)",
    "woeginger": "new.weight > 2 * sum(o.weight for o in conflicts) or "
    f"({LONE}new.end < conflicts[0].end and new.weight >= conflicts[0].weight)",
    "garay-half": f"any({INSIDE} for o in conflicts) or 2 * new.length < min(o.length for o in conflicts)",
    "garay-lr": "all(2 * new.length > (1 + 5**0.5) * o.length for o in conflicts)",
    "coin-flip": "0.5",
}
FAMILIES = [
    ["start", "end", "length", "weight"],
    ["min", "max", "sum"],
    ["any", "all"],
    ["conflicts", "held"],
    [ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq],
    [ast.And, ast.Or],
    [ast.Mult, ast.Add],
]


class Seen(NamedTuple):
    start: Fraction
    end: Fraction
    length: Fraction
    weight: Fraction


def rule_for(replaces):
    return f"{HEAD}return not conflicts or ({replaces})"


def others(value):
    return [other for family in FAMILIES if value in family for other in family if other != value]


def changes(node):
    """The slips that a student might make at one place in an expression."""
    match node:
        case ast.Attribute(value, attr):
            yield from (ast.Attribute(value, other) for other in others(attr))
            yield from (ast.parse(f"{cast}({ast.unparse(node)})").body[0].value for cast in ("abs", "int"))
        case ast.Name(name):
            yield from map(ast.Name, others(name))
        case ast.Compare(left, [operator], [right]):
            yield from (ast.Compare(left, [other()], [right]) for other in others(type(operator)))
            if isinstance(operator, ast.Lt):
                yield ast.Compare(left, [ast.LtE()], [ast.BinOp(right, ast.Sub(), ast.Constant(1))])
        case ast.BoolOp(operator, values):
            yield from (ast.BoolOp(other(), values) for other in others(type(operator)))
            yield from (ast.BoolOp(operator, list(kept)) for kept in combinations(values, len(values) - 1))
        case ast.BinOp(left, operator, right):
            yield from (ast.BinOp(left, other(), right) for other in others(type(operator)))
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value):
            yield from (ast.Constant(value + step) for step in (-1, 1))
        case ast.comprehension(target, source):
            parts = (ast.parse(f"{ast.unparse(source)}[{part}]").body[0].value for part in (":1", "-1:", ":2"))
            yield from (ast.comprehension(target, part, [], 0) for part in parts)


def mutants(expression):
    tree = ast.parse(expression)
    for place, node in enumerate(ast.walk(tree)):
        for change in changes(node):
            mutant = copy.deepcopy(tree)
            target = list(ast.walk(mutant))[place]
            target.__class__ = type(change)
            vars(target).update(vars(change))
            yield ast.unparse(mutant)


@cache
def questions():
    """Made without the grader's help: random held sets in quarters, on both sides of 0."""
    chance, found = random.Random(1), []
    while len(found) < 4000:
        reach = chance.choice([4, 8, 30])
        points = sorted(chance.choices(range(-reach, reach), k=2 * chance.randint(1, 4)))
        spans = [sorted(chance.sample(range(-reach, reach), 2)), *zip(points[::2], points[1::2], strict=True)]
        new, *held = [Seen(a / 4, b / 4, (b - a) / 4, chance.randint(1, 20) / 4) for a, b in spans if a < b]
        if conflicts := [old for old in held if old.start < new.end and new.start < old.end]:
            found.append((new, conflicts, held))
    return found


def in_cpython(script, path):
    path.write_text(script)
    return runpy.run_path(str(path))["decide"]


def differ(first, second):
    try:
        return any(first(*question) != second(*question) for question in questions())
    except IndexError:
        return True


@pytest.mark.parametrize("name", REPLACES)
def test_a_built_in_passes_and_each_wrong_version_of_it_is_caught(name, tmp_path):
    assert compare(ALGORITHMS[name], rule_for(REPLACES[name])).verdict.status == "correct"
    right = in_cpython(rule_for(REPLACES[name]), tmp_path / "right.py")
    scripts = map(rule_for, mutants(REPLACES[name]))
    faulty = [script for script in scripts if differ(right, in_cpython(script, tmp_path / "mutant.py"))]
    assert faulty
    assert [script for script in faulty if compare(ALGORITHMS[name], script).verdict.status != "wrong"] == []


@pytest.mark.parametrize(
    ("name", "script"),
    [
        ("algorithm1", HEAD + f"print(new, conflicts, held)\n    return all({INSIDE} for o in conflicts)"),
        ("algorithm1", HEAD + f"return next((o for o in conflicts if not ({INSIDE})), None) is None"),
        ("greedy", HEAD + "return not conflicts\nif __name__ == '__main__':\n    decide(input(), [], [])"),
        ("greedy", "calls = 0\n" + HEAD + "global calls\n    calls += 1\n    return not conflicts"),
        ("greedy", "import heapq\nfrom fractions import Fraction\n" + HEAD + "return not conflicts"),
        ("garay-half", HEAD + f"return all({INSIDE} or new.length < o.length / 2 for o in conflicts)"),
        ("greedy", HEAD + "if not conflicts:\n        return True"),
        ("algorithm1", HEAD + f"return not conflicts or [o for o in conflicts if {INSIDE}]"),
        ("coin-flip", "import random\n" + HEAD + "return not conflicts or random.random() < 0.5"),
    ],
)
def test_a_right_rule_passes_however_it_is_written(name, script):
    assert compare(ALGORITHMS[name], script).verdict.status == "correct"


def test_a_rule_for_whole_numbers_alone_is_shown_a_fraction():
    verdict, instance = compare(
        ALGORITHMS["algorithm1"], rule_for(REPLACES["algorithm1"].replace("h < o", "h + 1 <= o"))
    )
    assert [interval[1:3] for interval in instance] == [(0, Fraction(1, 2)), (0, Fraction(1, 4))]
    assert verdict.message.startswith("On [0, 0.5) [0, 0.25), yours rejects I₂")


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("from fractions import Fraction\n" + HEAD + "return Fraction(len(conflicts)) == 0", "lacks the module"),
        (HEAD + "import heapq\n    return not heapq.nsmallest(1, conflicts)", "lacks the module heapq"),
        ("def each(c):\n    yield from c\n" + HEAD + "return not list(each(conflicts))", "lacks"),
        (
            HEAD + "try:\n        decide.n = 1\n    except Exception:\n        return False\n    return not conflicts",
            "caught",
        ),
        (HEAD + "return not conflicts and (new.length**0.5) ** 2 <= new.length", "Rounding"),
        (HEAD + "print(conflicts[0])\n    return not conflicts", "without that print"),
        ("import random\n" + HEAD + "return not conflicts or random.gauss(0, 1) > 0", "should be memoryless"),
    ],
)
def test_a_failure_that_may_be_the_sandboxs_is_left_to_a_person(script, words):
    verdict = compare(ALGORITHMS["greedy"], script).verdict
    assert (verdict.status, verdict.needs_person) == ("invalid", True)
    assert words in verdict.message


def test_an_endless_rule_is_wrong_and_a_slow_one_is_left_to_a_person(monkeypatch):
    monkeypatch.setattr(limits, "SCRIPT_COMPUTE_SECONDS", 2)
    monkeypatch.setattr("aois_core.teaching.homework.implement._SECONDS", 3)
    endless = compare(ALGORITHMS["greedy"], HEAD + "while conflicts:\n        pass\n    return True").verdict
    slow = compare(ALGORITHMS["greedy"], HEAD + "for _ in range(200_000):\n        pass\n    return not conflicts")
    assert (endless.status, slow.verdict.needs_person) == ("wrong", True)


@pytest.mark.parametrize(
    "wrapping",
    [
        "My function (it's short):\n```python\n{}\n```\nIt takes what fits, i.e. f(x) = 1.",
        "\\begin{{lstlisting}}[language=Python]\n{}\n\\end{{lstlisting}}",
        "Here's mine:\n\n{}\n\nThanks,\nA student",
        "{}\n```",
    ],
)
def test_the_function_is_found_among_prose(wrapping):
    script = "LIMIT = 0\n" + HEAD + "return len(conflicts) == LIMIT"
    assert script_in(wrapping.format(script)) == script
