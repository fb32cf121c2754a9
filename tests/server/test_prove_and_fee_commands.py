import csv
import io
import json
from fractions import Fraction

import pytest

from aois_core import limits
from tests.server.commands import aois


def test_a_proof_as_json_has_the_run_of_the_best_defence():
    result = aois("prove", "theorem2", "--set", "k=2", "--ratio", "4", "--json")
    proof = json.loads(result.stdout)
    best = proof.pop("best")
    assert (result.exit_code, proof) == (0, {"version": 1, "ratio": "4", "complete": True, "behaviours": 144, "k": 2})
    again = aois("run", "theorem2", "--set", "k=2", "--algorithm", best["algorithm"], "--json")
    assert json.loads(again.stdout) == best and best["ratio"] == "4"


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("lemma1 --no-revoking --ratio 5", 0, "No deterministic algorithm that never revokes does better than 5."),
        ("lemma1 --ratio 5", 1, "The best behaviour escapes, with a ratio of 1 and not 5."),
        ("theorem2 --limit 100", 1, "stopped after 100 behaviours"),
        ("theorem3", 2, "calls take_probability"),
        ("figure2", 2, "only a script"),
        ("lemma1 --ratio 1/2", 2, "at least 1"),
    ],
)
def test_the_exit_status(arguments, status, words):
    result = aois("prove", *arguments.split())
    assert (result.exit_code, words in result.output) == (status, True)


def test_the_help_states_the_limit():
    stated = " ".join(aois("prove", "--help").stdout.split())
    assert f"{limits.PROOF_BEHAVIOURS:,}, or {limits.PROOF_SECONDS} s" in stated


def test_an_escape_is_saved_as_a_document(tmp_path):
    aois("prove", "lemma1", "-o", tmp_path / "escape.json")
    assert json.loads(aois("run", tmp_path / "escape.json", "--json").stdout)["ratio"] == "1"


def test_a_fee_adds_fees_and_net():
    free, charged = (json.loads(aois("run", "theorem2", "--json", *fee).stdout) for fee in ([], ["--fee", "0.25"]))
    assert not {"fee", "fees", "net"} & free.keys()
    assert [charged[key] for key in ("alg", "fees", "net", "ratio")] == ["1", "1/2", "1/2", "12"]
    assert charged["guarantee"]["bound"] == "12"
    assert [step["net"] for step in charged["steps"]][2:5] == ["1", "3/4", "3/4"]
    assert json.loads(aois("run", "theorem2", "--json", "--fee", "1/2").stdout)["guarantee"]["bound"] is None


def test_a_sweep_over_the_fee_says_where_never_revoking_starts_to_win():
    # In a third of the orders the long one comes first. Algorithm 1 then gains one interval, and revokes one.
    arguments = ["lab", "-", "--algorithm", "algorithm1", "--algorithm", "greedy", "--sweep", "fee=0,3"]
    listed = "0 9\n1 2\n3 4"
    assert "beats Algorithm 1 once the fee is above 1." in aois(*arguments, stdin=listed).stdout
    reports = [json.loads(line) for line in aois(*arguments, "--json", stdin=listed).stdout.splitlines()]
    assert [(each["expected_alg"], each["expected_net"]) for each in reports] == [
        ("2", "2"),
        ("5/3", "5/3"),
        ("2", "1"),
        ("5/3", "5/3"),
    ]
    rows = list(csv.DictReader(io.StringIO(aois(*arguments, "--csv", stdin=listed).stdout)))
    assert [(row["fee"], row["worst_alg"], row["worst_net"]) for row in rows][2] == ("3", "2", "-1")


def test_a_fee_does_not_widen_the_interval_of_a_rule_that_never_pays_it():
    lines = aois("lab", "random", "--algorithm", "greedy", "--sweep", "fee=0,9", "--json").stdout.splitlines()
    assert len({json.loads(line)["mean_low"] for line in lines}) == 1 < len(lines)


def test_the_search_takes_a_fee_and_a_random_order():
    charged = json.loads(aois("break", "--algorithm", "algorithm1", "--fee", "1", "--seconds", "0.2", "--json").stdout)
    assert charged["ratio"] == "inf" and Fraction(charged["net"]) <= 0
    arguments = ["break", "--algorithm", "greedy", "--random-order", "--ratio", "1.2", "--seconds", "0.5", "--json"]
    result = aois(*arguments)
    assert Fraction(json.loads(result.stdout)["mean_ratio"]) >= Fraction(6, 5) and "on average" in result.stderr
