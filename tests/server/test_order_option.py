import json
from importlib import resources

import pytest

from aois_core.documents.fields import Fields
from aois_core.model import order
from dashapp.cli import options
from dashapp.pages.homework.operations import question_about
from dashapp.pages.walkthrough import operations
from dashapp.pages.walkthrough.files import open_file
from tests.server.commands import aois
from tests.server.test_http import call

TEXT = "3 4\n0 10\n1 2\n"
ROWS = [{"start": start, "end": end} for start, end in map(str.split, TEXT.splitlines())]
SAVED = {"format": "aois", "version": 1, "source": {"kind": "instance", "intervals": ROWS}, "order": "start"}


def run_json(*arguments, stdin=TEXT):
    return json.loads(aois("run", "-", "--json", *arguments, stdin=stdin).stdout)


def test_every_list_of_the_orders_is_the_same():
    assert options.SORTED_ORDERS == order.SORTED_ORDERS
    assert f"[{'|'.join(order.ORDERS)}]" in aois("run", "--help").stdout
    assert json.dumps(order.ORDERS) in (resources.files("dashapp.web") / "openapi.json").read_text(encoding="utf-8")


def test_the_json_names_the_order_and_each_given_id():
    result = run_json("--order", "start", "--algorithm", "greedy")
    assert (result["order"], result["solution"], result["ratio"]) == ("start", [1], "2")
    assert [(each["id"], each["given_id"], each["start"]) for each in result["intervals"]] == [
        (1, 2, "0"),
        (2, 3, "1"),
        (3, 1, "3"),
    ]
    assert run_json("--order", "given") == run_json()


@pytest.mark.parametrize(
    ("algorithm", "weights", "bound"), [("faigle-nawijn", "unit", "1"), ("woeginger", "length", "4")]
)
def test_start_order_meets_the_condition_of_a_guarantee(algorithm, weights, bound):
    chosen = ("--algorithm", algorithm, "--weights", weights)
    assert list(run_json(*chosen)["guarantee"]["failed"]) == ["arrivals in start order"]
    assert run_json(*chosen, "--order", "start")["guarantee"] == {"bound": bound, "failed": {}}


def test_the_option_overrides_a_saved_order():
    saved = json.dumps(SAVED)
    assert run_json(stdin=saved)["order"] == "start"
    assert run_json("--order", "given", stdin=saved) == run_json()


def test_check_and_export_follow_the_order(tmp_path):
    answers, picture = tmp_path / "answers.txt", tmp_path / "a.svg"
    answers.write_text("decisions: take, replace 1, take")
    assert aois("check", "-", answers, "--order", "start", stdin=TEXT).exit_code == 0
    assert aois("check", "-", answers, stdin=TEXT).exit_code == 1
    aois("export", "-", "-o", tmp_path / "a.csv", "--order", "start", stdin=TEXT)
    assert [line.split(",")[2] for line in (tmp_path / "a.csv").read_text().splitlines()[1:]] == ["0", "1", "3"]
    assert "run again" in aois("export", "lemma1", "-o", picture, "--order", "end").stderr
    assert "(earliest end first)" in picture.read_text(encoding="utf-8")


def test_an_order_is_never_dropped_in_silence(tmp_path):
    assert aois("lab", "case1", "--order", "end").exit_code == 2
    assert "is not used" in aois("lab", "-", stdin=json.dumps(SAVED)).stderr
    assert "takes no --order" in aois("export", "tour", "-o", tmp_path / "a.html", "--order", "end").stderr


def test_the_search_keeps_to_a_sorted_order():
    def search(name):
        return aois("break", "--algorithm", "greedy", "--order", name, "--ratio", "2", "--seconds", "1", "--json")

    assert json.loads(search("start").stdout)["found"]
    assert not json.loads(search("end").stdout)["found"]
    reply = operations.search(Fields({"document": SAVED | {"algorithm": "faigle-nawijn"}}, "the request"))
    assert reply["status"].endswith("Worst ratio so far: 1.")


def test_the_api_takes_an_order():
    (result,) = call("/run", {"text": TEXT, "order": "start"})["runs"]
    assert result == run_json("--order", "start") | {"name": result["name"]}
    assert call("/check", {"document": SAVED, "answers": "solution: 2 3"})["correct"]
    assert "order" in call("/run", {"text": TEXT, "order": "sorted"}, 400)["error"]["message"]
    large = "".join(f"{i} {i + 1}\n" for i in range(5001))
    assert call("/run", {"text": large, "order": "end", "summary": True})["runs"][0]["order"] == "end"


def test_check_my_work_asks_about_the_order_on_screen():
    question = question_about(Fields({"document": SAVED}, "the request"))["question"]
    assert [row[0] for row in question["intervals"]] == ["0", "1", "3"]


def test_a_large_file_is_ordered_before_its_window_is_cut():
    data = "".join(f"{i} {i + 1}\n" for i in range(6000)).encode()
    opened = open_file(data, Fields({"order": "reverse", "first": 2, "count": 3}, "the request"))
    assert opened["whole"]["text"].startswith("All 6,000 intervals, reversed, with Algorithm 1")
    shown = operations.run(Fields({"document": opened["document"]}, "the request"))
    rows = opened["document"]["source"]["intervals"]
    assert [rows[id - 1]["start"] for id in shown["givenIds"]] == ["5998", "5997", "5996"]
