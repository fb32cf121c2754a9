"""What is doubtful about a result is said beside it, wherever the result goes."""

import json

import pytest

from tests.server.commands import aois

HEAD = "def decide(new, conflicts, held):\n    "
# In floats, the square of the root of 2 is a little over 2.
ROUNDING = HEAD + "return not conflicts or (0.5 if (new.length**0.5) ** 2 > new.length else False)"
TOSSING = "import random\n" + HEAD + "return not conflicts or random.random() < 0.5"
TWO = "0 3\n2 4"


@pytest.fixture
def rule(tmp_path):
    def written(text):
        (tmp_path / "mine.py").write_text(text)
        return tmp_path / "mine.py"

    return written


def test_a_rounded_decision_names_its_step_and_nothing_is_called_exact(rule):
    result = aois("run", "-", "--algorithm", rule(ROUNDING), "--json", stdin=TWO)
    run = json.loads(result.stdout)
    assert "expected_alg" not in run
    assert run["estimated_alg"] == {"mean": 1, "low": 0, "high": 1, "runs": 0}
    assert run["warnings"][0].startswith("The decision at step 2 may not be exact")
    assert f"Warning: {run['warnings'][0]}" in result.stderr
    assert "E[ALG] ~ 1.000" in aois("run", "-", "--algorithm", rule(ROUNDING), stdin=TWO).stdout


@pytest.mark.parametrize("prefix", ["", "memoryless = False\n"])
def test_the_lab_is_not_exact_if_rounding_decided_in_any_order(rule, prefix):
    # In the order given, the interval of length 2 meets no conflict.
    result = aois("lab", "-", "--algorithm", rule(prefix + ROUNDING), "--json", stdin="2 4\n0 4")
    row = json.loads(result.stdout)
    assert (row["exact"], row["mean_low"], row["orders"], "expected_alg" in row) == (False, None, 2, False)
    assert "on [2, 4)" in row["warnings"][0]
    assert row["warnings"][0] in result.stderr


def test_a_clean_result_has_no_warnings_but_gives_the_verdict_on_memory(rule):
    for command in ("run", "lab"):
        arguments = command, "-", "--algorithm", rule(HEAD + "return new.length < 2.5")
        result = json.loads(aois(*arguments, "--json", stdin=TWO).stdout)
        assert "warnings" not in result
        assert result["memory"]["memoryless"] is True
        assert result["memory"]["reason"] in aois(*arguments, stdin=TWO).stdout


@pytest.mark.parametrize("command", ["run", "lab", "export"])
def test_an_adversary_that_cannot_ask_warns_in_each_command(command, rule, tmp_path):
    more = {"run": [], "lab": ["--trials", 5], "export": ["-o", tmp_path / "run.html"]}[command]
    result = aois(command, "theorem3", "--algorithm", rule(TOSSING), *more)
    assert result.exit_code == 0
    assert result.stderr.count("The script could not ask") == 1
