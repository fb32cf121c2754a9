import csv
import io
import json
from fractions import Fraction

import pytest

from tests import oracle, rules
from tests.browser.servers import ROOT
from tests.server.commands import aois

SHORTER = ROOT / "examples/shorter.py"


def lines(*arguments, stdin=None):
    result = aois(*arguments, "--json", stdin=stdin)
    assert result.exit_code == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_a_randomized_run_reports_its_expectation():
    (run,) = lines("run", "-", "--algorithm", "coin-flip", "--set", "p=1/4", stdin="0 4 1\n1 2 5")
    assert (run["algorithm"], run["expected_alg"]) == ("coin-flip:1/4", "2")
    assert [(each["probability"], each["alg"]) for each in run["outcomes"]] == [("1/4", "5"), ("3/4", "1")]


def test_weights_reach_a_script_while_it_plays():
    # With weight = length, Woeginger keeps the long interval; with its own weights it would swap.
    assert lines("run", "lemma1", "--algorithm", "woeginger", "--weights", "length")[0]["solution"] == [1]


def test_each_instance_of_a_file_gets_a_line():
    text = "2\n1\n1 4\n3\n1 2\n3 4\n2 6\n"
    assert [run["opt"] for run in lines("run", "-", stdin=text)] == ["1", "2"]
    assert [run["opt"] for run in lines("run", "-", "--instance", 2, stdin=text)] == ["2"]
    assert "choose one with --instance" in aois("lab", "-", stdin=text).stderr


def test_the_lab_prints_a_line_for_each_algorithm():
    rows = lines("lab", "theorem5", "--set", "m=2", "--algorithm", "greedy", "--algorithm", SHORTER)
    assert [(row["algorithm"], row["mean_alg"], row["ratio"]) for row in rows] == [
        (name, 1.5, pytest.approx(4 / 3)) for name in ("greedy", str(SHORTER))
    ]


def test_a_sweep_as_csv():
    table = list(csv.DictReader(io.StringIO(aois("lab", "theorem5", "--sweep", "m=2,6", "--csv").stdout)))
    assert [(row["m"], row["mean_alg"], row["orders"]) for row in table] == [("2", "1.5", "24"), ("6", "1.25", "40320")]


def test_break_prints_and_saves_the_run_that_it_found(tmp_path):
    (found,) = lines("break", "--algorithm", SHORTER, "--ratio", "3", "-o", tmp_path / "found.json")
    rows = [(Fraction(each["start"]), Fraction(each["end"]), 1) for each in found["intervals"]]
    held = rules.final_set(rows, False, lambda new, c: all(rules.length(new) < rules.length(old) for old in c))
    assert (found["found"], found["solution"]) == (True, held)
    assert oracle.best_count(rows, False) >= 3 * len(held)
    assert lines("run", tmp_path / "found.json")[0]["ratio"] == found["ratio"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "theorem2", "--algorithm", "missing.py"], "missing.py: No such file"),
        (["run", SHORTER], "pass it with --algorithm"),
        (["lab", "figure2", "--sweep", "n=1"], "a sweep needs a script"),
        (["lab", "chain", "--trials", "0"], "from 1 to 1,000,000"),
        (["break", "--algorithm", "greedy", "--ratio", "1"], "must be above 1"),
        (["break", "--algorithm", ROOT / "examples/halving.py"], "must define a function"),
    ],
)
def test_unusable_input(arguments, message):
    result = aois(*arguments)
    assert result.exit_code == 2
    assert message in result.stderr


def test_samples_that_agree_are_not_printed_as_certain(tmp_path):
    apart = "\n".join(f"{2 * i} {2 * i + 1}" for i in range(9))
    (row,) = lines("lab", "-", stdin=apart)
    assert not row["exact"] and row["mean_low"] < row["mean_alg"] == row["mean_high"] == 9
    assert "~ 9.0000 (95 %: 8.9966 to 9.0000)" in aois("lab", "-", stdin=apart).stdout
    (tmp_path / "shy.py").write_text("def decide(new, conflicts, held):\n    return 1e-9")
    table = aois("lab", "-", "--algorithm", tmp_path / "shy.py", "--trials", 100, stdin=apart).stdout
    assert ">= 27." in table and " inf " not in table
