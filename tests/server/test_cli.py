import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from tests.server.commands import aois

ROOT = Path(__file__).parent.parent.parent


def report(*arguments, stdin=None):
    result = aois("run", *arguments, "--json", stdin=stdin)
    assert result.exit_code == 0, result.stderr
    (line,) = result.stdout.splitlines()
    return json.loads(line)


def test_the_json_report():
    assert report("-", stdin="0 1.5\n1 2\n0.5 1") == {
        "version": 1,
        "algorithm": "algorithm1",
        "closed": False,
        "n": 3,
        "intervals": [
            {"id": 1, "start": "0", "end": "3/2", "weight": "1"},
            {"id": 2, "start": "1", "end": "2", "weight": "1"},
            {"id": 3, "start": "1/2", "end": "1", "weight": "1"},
        ],
        "steps": [
            {"id": 1, "action": "take", "revoked": [], "alg": "1", "opt": "1", "k": 1, "depth": 0},
            {"id": 2, "action": "reject", "revoked": [], "alg": "1", "opt": "1", "k": 2, "depth": 0},
            {"id": 3, "action": "replace", "revoked": [1], "alg": "1", "opt": "2", "k": 3, "depth": 1},
        ],
        "solution": [3],
        "optimum": [2, 3],
        "alg": "1",
        "opt": "2",
        "ratio": "2",
        "guarantee": {"bound": "4", "failed": {}},
        "k": 3,
        "depth": 1,
        "charges": [{"opt": 2, "to": 3, "kind": "transfer"}, {"opt": 3, "to": 3, "kind": "direct"}],
    }


def test_a_summary_leaves_out_the_lists():
    summary = report("lemma1", "--set", "K=9", "--algorithm", "greedy", "--summary")
    assert summary["ratio"] == "9"
    assert not summary.keys() & {"intervals", "steps", "charges"}


@pytest.mark.parametrize(
    ("options", "opt"),
    [
        ([], "7"),
        (["--closed"], "5"),
        (["--weights", "unit"], "2"),
        (["--weights", "length"], "3"),
        (["--columns", "start,length,skip"], "2"),
    ],
)
def test_options_for_a_file(options, opt):
    assert report("-", *options, stdin="0 1 2\n1 3 5")["opt"] == opt


def test_options_apply_to_scripts_too():
    assert report("lemma1", "--closed")["opt"] == "3"
    assert report("lemma1", "--weights", "length", "--algorithm", "greedy")["alg"] == "5"
    orders = [report("chain", "--set", "order=random", "--seed", seed)["intervals"] for seed in (1, 2)]
    assert orders[0] != orders[1]


def test_an_infinite_ratio():
    assert report("-", stdin="0 2 0\n1 3 4")["ratio"] == "inf"


def test_a_saved_document_keeps_its_algorithm_unless_told_otherwise():
    saved = ROOT / "tests/fixtures/v1-instance.aois.json"
    assert report(saved)["solution"] == [1]
    assert report(saved, "--algorithm", "algorithm1")["solution"] == [2, 3]


def test_notes_and_prints_go_to_standard_error(tmp_path):
    (tmp_path / "loud.py").write_text("print('hello')\noffer(0, 1)")
    assert aois("run", tmp_path / "loud.py", "--json").stderr == "hello\n"
    assert "Line 2" in aois("run", "-", "--skip-invalid", stdin="0 1\nx y").stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.txt"], "no such file, and no such built-in"),
        (["-"], "standard input: Line 2: the end (1) is before the start (2)"),
        (["."], "directory"),
        (["theorem2", "--set", "k"], "NAME=VALUE"),
        (["theorem2", "--set", "k=0"], "from 1 to 100"),
        (["theorem2", "--seed", 2**40], "not in the range"),
        (["theorem2", "--algorithm", "best"], "choose from"),
        (["case1", "--set", "k=2"], "needs a script"),
        (["-", "--columns", "start,colour"], "no column 'colour'"),
    ],
)
def test_unusable_input_exits_with_2(arguments, message):
    result = aois("run", *arguments, stdin="0 1\n2 1")
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_busy_port_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [sys.executable, "-m", "dashapp", "serve", "--no-browser", "--port", str(taken.getsockname()[1])]
        result = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert result.returncode == 2
    assert "try another --host or --port" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "absent"), [(["--help"], {"dash", "flask", "numpy"}), (["run", "theorem2"], {"dash", "flask"})]
)
def test_only_serve_imports_dash(arguments, absent):
    command = [sys.executable, "-X", "importtime", "-m", "dashapp", *arguments]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "click" in imported
    assert not imported & absent


def test_labels_are_listed_and_cannot_steer_the_terminal():
    table = aois("run", "-", stdin="name,start,end\nTea\x1b[2J,0,4\nLunch,5,9").stdout.splitlines()
    assert table[0].split()[:3] == ["id", "label", "interval"]
    assert "Tea [2J" in table[1]


def test_a_label_that_the_console_lacks_stops_nothing():
    done = subprocess.run(
        [sys.executable, "-m", "dashapp", "run", "-"],
        input="会议 0 4".encode(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    assert (done.returncode, done.stdout.splitlines()[1].split()[:2]) == (0, [b"1", b"??"])


def test_an_adversary_given_as_the_algorithm_is_named():
    result = aois("lab", "chain", "--algorithm", ROOT / "examples/halving.py")
    assert result.exit_code == 2
    assert "halving.py: this is an adversary" in result.stderr
