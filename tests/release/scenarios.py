"""Uses of the public interface, whose results a release recorded. They must run on that release too.

To record, copy this folder into a checkout of the release, and run there:

    python -m tests.release.scenarios > RECORDING.jsonl
"""

import json
import random
import shlex
import tempfile
from contextlib import chdir
from fractions import Fraction
from functools import partial
from pathlib import Path

from click.testing import CliRunner

import aois_core
from aois_core import Instance
from dashapp.cli import main

RELEASED_ALGORITHMS = """
    algorithm1 greedy always-replace replace-left replace-right faigle-nawijn woeginger garay-half garay-lr coin-flip
    coin-flip:1/3 fung-poon-zheng arb classify-greedy emek-halldorsson-rosen
"""
BUILT_INS = """
    theorem2 lemma1 theorem3 theorem5 chain random figure1a figure1b figure2 case1 case2 case3 case4 transfer theorem4
    virtual golden
"""


def rows(seed, count, *, weighted=False, unit=1):
    """Crowded intervals of a few lengths. Only `random()` is used, since Python keeps its sequence for a seed."""
    draw = random.Random(seed).random
    found = []
    for _ in range(count):
        start, length = int(draw() * 2 * count) - count // 2, (2, 2, 3, 5, 5, 11, 24)[int(draw() * 7)]
        weight = Fraction(1 + int(draw() * 12), 2) if weighted else 1
        found.append((start * unit, (start + length) * unit, weight))
    return found


def table(*arguments, **options):
    return "start,end,weight\n" + "".join(",".join(map(str, row)) + "\n" for row in rows(*arguments, **options))


FILES = {
    "few.csv": table(1, 6, weighted=True),
    "many.csv": table(2, 24),
    "tenths.csv": table(3, 16, weighted=True, unit=Fraction(1, 10)),
    "backwards.csv": "start,end\n0,4\n9,3\n",
    "brackets.txt": "[0, 10) [8, 12) [2, 4) [3, 7/2)",
    "day.csv": "title,start,end\nKeynote,09:00,10:30\nCoffee,10:00,10:20\nPanel,10:15,11:00\n",
    "shorter.py": "def decide(new, conflicts, held):\n    return all(new.length < c.length for c in conflicts)\n",
    "third.py": "def decide(new, conflicts, held):\n    return 1 / 4 if conflicts else True\n",
    "counting.py": "seen = []\ndef decide(new, conflicts, held):\n    seen.append(1)\n    return len(seen) % 3 != 0\n",
    "halving.py": "n = 4\nfor i in range(n):\n    if offer(0, 2 ** (n - i)):\n        offer(1, 2 ** (n - i) + 1, 2)\n",
    "right.txt": "decisions: take, reject, replace 1, replace 3\nsolution: 4\noptimum: 2 4\nk: 4\ndepth: 2\nratio: 2\n",
    "wrong.txt": "decisions: take, replace 1, take, reject\nk: 3\nratio: 1/2\n",
}

COMMANDS = [
    *(f"run {name} --json" for name in BUILT_INS.split()),
    *(
        command
        for name in RELEASED_ALGORITHMS.split()
        for command in (
            f"run tenths.csv --algorithm {name} --seed 7 --json --summary",
            f"run theorem2 --set k=2 --algorithm {name} --seed 3",
            f"export tenths.csv --algorithm {name} --seed 11 -o out.csv",
            f"lab few.csv --algorithm {name} --json",
            f"lab many.csv --algorithm {name} --trials 200 --seed 5 --json",
            f"lab tenths.csv --algorithm {name} --trials 100 --closed --json",
        )
    ),
    *(f"run many.csv --algorithm {rule} --seed 2 --json --summary" for rule in ("shorter.py", "counting.py")),
    "run few.csv --algorithm third.py --seed 2 --json",
    "run theorem3 --algorithm coin-flip --set k=1 --seed 9 --json --summary",
    "run random --seed 4 --weights length --algorithm garay-lr --json",
    "run halving.py --set n=3 --json",
    "run brackets.txt --closed",
    "run day.csv",
    "run backwards.csv",
    "run backwards.csv --skip-invalid --summary",
    "run many.csv --columns end,start,weight",
    "lab theorem5 --algorithm greedy --algorithm replace-left --sweep m=2,5",
    "lab few.csv --algorithm third.py --algorithm shorter.py --json",
    "lab many.csv --algorithm shorter.py --trials 20 --seed 1 --json",
    "lab chain --algorithm always-replace --set n=60 --trials 3000 --json",
    "break --algorithm greedy --ratio 3 --seconds 400 --json",
    "check brackets.txt right.txt --json",
    "check brackets.txt wrong.txt --json",
    "export theorem2 -o out.md",
]

REQUESTS = [
    ("run", {"intervals": [[0, 10], [2, "9/2"], [4, 12, 3]], "algorithm": "woeginger"}),
    ("run", {"builtin": "theorem2", "parameters": {"k": 22}, "summary": True}),
    ("run", {"builtin": "theorem4", "algorithm": "arb", "seed": 12}),
    ("run", {"text": FILES["day.csv"], "name": "day.csv", "closed": True}),
    ("run", {"script": FILES["halving.py"], "rule": FILES["shorter.py"]}),
    ("run", {"intervals": [[3, 1]]}),
    ("check", {"text": FILES["brackets.txt"], "answers": FILES["wrong.txt"]}),
    ("check", {"builtin": "theorem2", "answers": {"ratio": "6", "k": "3"}}),
]


def command(line):
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for name, text in FILES.items():
            Path(name).write_text(text, encoding="utf-8")
        result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)
        written = {path.name: path.read_text(encoding="utf-8") for path in Path().glob("out.*")}
    printed = result.stdout.splitlines()
    return {"status": result.exit_code, "printed": list(map(json.loads, printed)) if "--json" in line else printed} | {
        name: text.splitlines() for name, text in written.items()
    }


def client():
    from dashapp.wsgi import server

    return server.test_client()


def request(route, body):
    response = client().post(f"/api/v1/{route}", json=body)
    return {"status": response.status_code, "body": response.json}


def listed_algorithms():
    return {each["name"]: each for each in client().get("/api/v1/algorithms").json["algorithms"]}


def described(trace):
    return {"steps": " / ".join(step.summary for step in trace.steps), "solution": trace.solution, "draw": trace.draw}


def seeded_runs(name):
    instances = [Instance(rows(seed, 20, weighted=seed % 2, unit=Fraction(1, 3)), closed=seed > 2) for seed in range(5)]
    return [described(aois_core.run(each, name, seed=seed)) for each in instances for seed in (0, 2**32 - 1)]


def outcomes(name):
    instance = Instance(rows(8, 7, weighted=True))
    found = aois_core.expectation(instance, name)
    runs = [described(aois_core.run(instance, name, outcome=each.draw)) for each in found.outcomes]
    return {"value": found.value, "samples": found.samples, "outcomes": found.outcomes, "runs": runs}


def sampled_expectation():
    instance = Instance([(9 * i + shift, 9 * i + 4, 1 + 2 * shift) for i in range(40) for shift in (0, 1)])
    found = aois_core.expectation(instance, "coin-flip")
    return {"value": found.value, "samples": found.samples}


def analyses(seed):
    instance = Instance(rows(seed, 30, weighted=seed % 2), closed=seed > 1)
    trace = aois_core.run(instance)
    book = aois_core.ledger(trace)
    return {
        "optima": [aois_core.optimum(instance), aois_core.canonical_optimum(instance)],
        "nesting": [aois_core.levels(instance), aois_core.depth(instance)],
        "figures": [aois_core.figures(trace), *aois_core.prefix_figures(trace)],
        "ledger": [book.direct, book.transfers, book.charges(15), book.charges()],
    }


def scripts():
    script = aois_core.adversary_script("theorem2")
    with aois_core.scripted_algorithm(FILES["shorter.py"]) as mine:
        trace = aois_core.run_script(script, mine, parameters={"k": 2}, seed=1)
    return {"intervals": trace.instance.intervals, **described(trace)}


def marks():
    found = aois_core.check(Instance([(0, 10), (8, 12), (2, 4), (3, "7/2")]), FILES["wrong.txt"], "algorithm1")
    return {"correct": found.correct, "score": found.score}


SCENARIOS = {
    **{f"aois {line}": partial(command, line) for line in COMMANDS},
    **{f"request {number} to {each[0]}": partial(request, *each) for number, each in enumerate(REQUESTS, 1)},
    "the API's algorithms": listed_algorithms,
    **{f"seeded runs of {name}": partial(seeded_runs, name) for name in RELEASED_ALGORITHMS.split()},
    **{f"outcomes of {name}": partial(outcomes, name) for name in RELEASED_ALGORITHMS.split()},
    **{f"analyses {seed}": partial(analyses, seed) for seed in range(4)},
    "a sampled expectation": sampled_expectation,
    "scripts": scripts,
    "marks": marks,
    "public names": lambda: {name: callable(getattr(aois_core, name)) for name in aois_core.__all__},
}


def result_of(name):
    """As JSON has it, with fractions as text."""
    return json.loads(json.dumps(SCENARIOS[name](), default=str))


if __name__ == "__main__":
    for name in SCENARIOS:
        print(json.dumps([name, result_of(name)], separators=(",", ":"), ensure_ascii=False))
