"""Asking a student's rule in batches gives the verdicts that asking it one question at a time does."""

import ast
from pathlib import Path

import pytest

from aois_core.algorithms import ALGORITHMS
from aois_core.scripting.respondent import Respondent
from aois_core.scripting.restarting import forgets_on_restart
from aois_core.teaching.homework import implement, screening
from aois_core.teaching.homework.probes import probes
from tests.core.test_implement import HEAD, INSIDE, REPLACES, mutants, rule_for

RIGHT = f"return all({INSIDE} for o in conflicts)"
COUNTING = "calls = 0\n" + HEAD + "global calls\n    calls += 1\n    "
PROGRAMS = (Path(__file__).parents[1] / "fixtures" / "student-programs.txt").read_text(encoding="utf-8")
ANSWERS = [
    HEAD + RIGHT,
    HEAD + "print(new, held)\n    " + RIGHT,
    HEAD + f"return all({INSIDE} for o in held if any(o is c for c in conflicts))",
    HEAD + "if any(o is new for o in held):\n        return True\n    " + RIGHT,
    HEAD + "held.clear()\n    conflicts.append(new)\n    conflicts.pop()\n    " + RIGHT,
    HEAD + f"return not conflicts or [o for o in conflicts if {INSIDE}]",
    HEAD + "return not conflicts or 'yes'",
    HEAD + "return 0.5",
    HEAD + "assert new.start >= 0\n    " + RIGHT,
    HEAD + "if (new.length**0.5) ** 2 > new.length:\n        return False\n    " + RIGHT,
    HEAD + "if new.start > 10**8:\n        return False\n    " + RIGHT,
    # A warning that comes after the first difference, and one that comes before it.
    HEAD + "if len(conflicts) > 1:\n        list({1, 2})\n    return not conflicts",
    HEAD + "list({1, 2})\n    return new.start >= 0 and " + RIGHT.removeprefix("return "),
    COUNTING + RIGHT,
    COUNTING + "return calls < 4 and " + RIGHT.removeprefix("return "),
    # Right only if it remembers an earlier run.
    COUNTING + "return calls > 12 and " + RIGHT.removeprefix("return "),
    "seen = []\n" + HEAD + "seen.append(new)\n    return not any(o.start < new.end > 0 < o.end for o in seen[:-1])",
    "def decide(new, conflicts, held, seen=[]):\n    seen.append(new)\n    assert len(seen) < 11\n    " + RIGHT,
    "memoryless = True\n" + COUNTING + "return calls < 5 and " + RIGHT.removeprefix("return "),
    "1 / 0\n" + HEAD + RIGHT,
    *(program.partition("\n")[2] + "\n" + HEAD + RIGHT for program in PROGRAMS.split("## ")[1::25]),
]
CASES = [
    *(("algorithm1", script) for script in ANSWERS),
    *((name, rule_for(mutant)) for name in REPLACES for mutant in list(mutants(REPLACES[name]))[::12]),
    ("coin-flip", "import random\n" + HEAD + "return not conflicts or random.random() < 0.5"),
    ("coin-flip", "import random\n" + HEAD + "return not conflicts or random.randint(0, len(conflicts)) == 0"),
]


@pytest.fixture
def fewer_probes(monkeypatch):
    """The plain way takes seconds over all of them."""
    some = probes()[:40] + probes()[40::11]
    monkeypatch.setattr(screening, "probes", lambda: some)
    monkeypatch.setattr(screening, "_stages", screening._stages.__wrapped__)
    return some


@pytest.mark.parametrize(("name", "script"), CASES, ids=map(str, range(len(CASES))))
def test_batches_change_no_verdict(name, script, fewer_probes, monkeypatch):
    screened = implement.compare(ALGORITHMS[name], script)
    monkeypatch.setattr(implement, "suspects", lambda reference, rule: fewer_probes)
    assert screened == implement.compare(ALGORITHMS[name], script)


@pytest.mark.parametrize("start", [HEAD, HEAD + "print(new)\n    ", "import random\n" + HEAD, COUNTING])
def test_a_right_rule_is_asked_nothing_one_at_a_time(start, monkeypatch):
    monkeypatch.delattr(Respondent, "ask")
    assert implement.compare(ALGORITHMS["algorithm1"], start + RIGHT).verdict.status == "correct"


@pytest.mark.parametrize(
    "script",
    [
        "def decide(*question):\n    global late\n    late = 1",
        "try:\n    calls += 1\nexcept NameError:\n    calls = 0",
        "first = sum\ndef sum(values): return first(values) + 1",
        "import math\ndef decide(*question):\n    math.calls = 1",
        "import random\nseen = [random.random()]",
        "def decide(new, *others):\n    new.start.numerator = 1",
        "seen = eval('[]')",
    ],
)
def test_a_script_that_might_remember_an_earlier_pass_gets_a_new_sandbox_for_each_run(script):
    assert not forgets_on_restart(ast.parse(script))
