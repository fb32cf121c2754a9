"""The lab's callbacks, without a browser."""

import copy
import csv
import io
import json
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core.documents.document import Document
from aois_core.documents.document_json import document_to_json
from aois_core.documents.link import read_fragment
from aois_core.errors import BusyError
from aois_core.model.instance import Instance
from aois_core.scripting.adversary import Script
from dashapp.pages.lab import callbacks, experiment
from tests.server.callbacks import Page
from tests.server.commands import aois
from tests.server.test_http import DAMAGE, client, places


class Lab(Page):
    def __init__(self, document=None, parameter=(), **values):
        form = {"source": "own" if document else "theorem5", "trials": "50", "seed": "0", "sweep": "", "values": ""}
        form["fee"] = ""
        props = {f"{name}.value": value for name, value in (form | {"algorithms": ["greedy"]} | values).items()}
        props |= dict.fromkeys(
            ("run.n_clicks", "cancel.n_clicks", "next-batch.n_intervals", "replay-again.n_intervals"), 0
        )
        props["walkthrough.data"] = json.dumps({"document": document_to_json(document)} if document else {})
        super().__init__(client, props | {"parameter": dict(parameter)})

    def press_run(self):
        self.props["run.n_clicks"] += 1
        return self.call("order", "run.n_clicks")

    def batch(self):
        return self.call("progress", "next-batch.n_intervals")

    def finish(self):
        while self.batch().props["next-batch.max_intervals"]:
            self.props["next-batch.n_intervals"] += 1
        return self

    def cancel(self):
        self.props["cancel.n_clicks"] += 1
        return self.call("progress", "cancel.n_clicks")

    def csv(self):
        return self.call("download", "csv.n_clicks").props["download.data"]["content"]

    def rows(self):
        return list(csv.DictReader(io.StringIO(self.csv())))

    def replay(self, row, run=1):
        self.props |= {"chosen-row.data": {"run": run, "row": row}, "replay-link.data": None}
        link = self.call("replay-link", "chosen-row.data").props["replay-link.data"]
        return link and read_fragment(link.removeprefix("./#"))


@pytest.fixture
def smallest_batches(monkeypatch):
    monkeypatch.setattr(experiment, "_BATCH_SECONDS", 0)
    monkeypatch.setattr(callbacks, "_REDRAW_MS", 0)


def test_many_batches_add_up_to_what_the_command_finds(smallest_batches):
    lab = Lab(algorithms=["arb", "greedy"], sweep="m", values="2; 9", seed="7", trials="20").press_run().finish()
    arguments = "lab theorem5 --algorithm greedy --algorithm arb --sweep m=2,9 --seed 7 --trials 20 --csv"
    assert lab.props["next-batch.n_intervals"] > 20
    assert lab.csv().splitlines() == aois(*arguments.split()).stdout.splitlines()
    assert (lab.props["status.children"], lab.props["bar.value"]) == ("Done.", "1.0")


def test_a_batchs_request_does_not_grow_with_the_run(smallest_batches):
    lab, sizes = Lab(sweep="m", values=" ".join(["3"] * 24)).press_run(), []
    while lab.batch().props["next-batch.max_intervals"]:
        sizes.append(len(json.dumps(lab.request("progress", "order.data"))))
    assert len(sizes) == 23
    assert max(sizes) - min(sizes) < 10


def test_cancelling_keeps_what_was_found_and_a_new_run_starts_afresh(smallest_batches):
    lab = Lab(algorithms=["arb"], parameter={"m": "9"}).press_run().batch().batch().batch().cancel().batch()
    assert lab.props["status.children"] == "Stopped. This is what it had found."
    assert [(row["n"], row["orders"]) for row in lab.rows()] == [("11", "3")]
    lab.props["parameter"] = {"m": "10"}
    assert [(row["n"], row["orders"]) for row in lab.press_run().batch().rows()] == [("12", "1")]
    assert lab.replay(0, run=1) is None
    assert len(lab.replay(0, run=2).source) == 12


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"trials": "0"}, "Orders must be a whole number from 1 to 1,000,000, not '0'."),
        ({"trials": "2.5"}, "Orders must be a whole number from 1 to 1,000,000, not '2.5'."),
        ({"trials": "2,5"}, "Orders must be a whole number from 1 to 1,000,000, not '2,5'."),
        ({"seed": " "}, "Seed must be a whole number from 0 to 4,294,967,295, not nothing."),
        ({"algorithms": []}, "Choose at least one algorithm."),
        ({"algorithms": ["custom"]}, "The lab has no algorithm 'custom'."),
        ({"source": "nowhere"}, "The lab has no instance 'nowhere'."),
        ({"parameter": {"m": "many"}}, "'many' is not a number (the parameter m)."),
        ({"sweep": "m", "values": "2, many"}, "'many' is not a number (the parameter m)."),
        ({"sweep": "m", "values": ","}, "A sweep takes from 1 to 24 values."),
    ],
)
def test_a_bad_field_is_named_and_nothing_starts(form, message):
    lab = Lab(**form).press_run()
    assert lab.props["problem.children"] == message
    assert lab.props["order.data"] == {}


@pytest.mark.parametrize(("typed", "number"), [("10,000", 10**4), (" 1,000,000 ", 10**6), ("12 345", 12345)])
def test_a_number_may_have_thousands_separators(typed, number):
    asked = json.loads(Lab(trials=typed, seed=typed).press_run().props["order.data"]["experiment"])
    assert (asked["trials"], asked["document"]["seed"]) == (number, number)


def test_a_parameter_stays_exact():
    script = Document(Script("end = 1\noffer(0, end)"))
    lab = Lab(script, {"end": str(2**53 + 1)}).press_run().finish()
    assert lab.replay(0).source.intervals[0].end == 2**53 + 1


def test_a_failure_keeps_the_findings_before_it_and_those_of_the_run_before():
    script = Document(Script("n = 1\noffer(0, n)"))
    lab = Lab(script, sweep="n", values="2, -1").press_run().finish()
    assert lab.props["problem.children"].startswith("With n = -1, the instance's script fails on its line 2: ")
    lab.props["values.value"] = "-1"
    assert lab.press_run().finish().props["status.children"] == "Stopped before it had found anything."
    assert [row["opt"] for row in lab.rows()] == ["1"]
    assert lab.replay(0).source.intervals[0].end == 2


def test_a_damaged_walkthrough_spoils_only_its_own_instance():
    lab = Lab()
    lab.props["walkthrough.data"] = json.dumps({"document": {"source": {}, "rule": 3}})
    assert lab.press_run().finish().props["status.children"] == "Done."
    lab.props["source.value"] = "own"
    assert "not an aois document" in lab.call("about", "source.value").props["problem.children"]


def test_a_server_that_stays_busy_is_asked_fifteen_times(monkeypatch):
    def refuse(_):
        raise BusyError("no room")

    monkeypatch.setattr(experiment, "heavy_work", refuse)
    lab = Lab().press_run().batch()
    assert (lab.props["status.children"], lab.props["problem.children"]) == ("The server is busy. Trying again…", None)
    assert lab.props["next-batch.interval"] >= 400
    lab.finish()
    assert (lab.props["next-batch.n_intervals"], lab.props["problem.children"]) == (13, "No room.")


def test_a_sampled_run_is_replayed_once_any_batch_is_sampled(smallest_batches):
    # A heavy first arrival leads to 8 draws, which is too many. Otherwise there is one coin, which hardly ever fails.
    rule = "seen = []\ndef decide(new, conflicts, held):\n    seen.append(new)\n"
    rule += "    return 0.999 if len(seen) == 1 or seen[0].weight == 9 else True"
    document = Document(Instance([(0, 1, 2), (2, 3, 9), (4, 5, 1)]), rule=rule)
    lab = Lab(document, algorithms=["custom"], trials="5").press_run().batch().batch()
    assert lab.replay(0).outcome == (0,)
    assert lab.finish().csv().splitlines()[1].lower().startswith("custom,3,12,6,false,12")
    assert lab.replay(0).outcome == (1,)


def test_a_refused_form_ends_the_run_before_and_its_status(smallest_batches):
    lab = Lab(algorithms=["arb"], parameter={"m": "9"}).press_run().batch()
    lab.props["trials.value"] = "0"
    lab.press_run().batch()
    assert (lab.props["status.children"], lab.props["next-batch.max_intervals"]) == (None, 0)
    assert lab.props["problem.children"].startswith("Orders must")
    assert "m = 9 · Orders 50 · Seed 0 · not finished" in str(lab.call("findings", "results.data").props)


def test_values_too_close_to_draw_apart_share_a_bar():
    rows = [(0, Fraction(1, 3), Fraction(1, 7)), (Fraction(1, 4), 2, 5), (1, 3, 10**12), (Fraction(5, 2), 4, 2)]
    totals = []
    for order in permutations(rows):
        held = []
        for new in order:
            held = [old for old in held if old[1] <= new[0] or new[1] <= old[0]] + [new]
        totals.append(sum(weight for _, _, weight in held))
    light = [total for total in totals if total < 10**12]
    lab = Lab(Document(Instance(rows)), algorithms=["always-replace"]).press_run().finish()
    charts = lab.call("findings", "results.data").props["findings.children"][-1]["props"]["children"]
    bars = charts[0]["props"]["figure"]["data"][0]
    assert bars["y"] == pytest.approx([len(light) / 24, 1 - len(light) / 24])
    assert bars["x"][1] - bars["x"][0] > bars["width"]
    assert bars["hovertext"][0] == f"{min(light)} to {max(light)}"


def test_the_rows_of_the_distribution_share_one_vertical_scale():
    lab = Lab(algorithms=["always-replace", "replace-left"]).press_run().finish()
    charts = lab.call("findings", "results.data").props["findings.children"][-1]["props"]["children"]
    layout = charts[0]["props"]["figure"]["layout"]
    # Always replace keeps 1 in all but 2 / (7 · 8) of the orders, and the other rule in about half.
    assert layout["yaxis"]["range"] == layout["yaxis2"]["range"] == pytest.approx([0, 1.25 * 27 / 28])


def test_a_run_stops_with_its_results_before_they_outgrow_a_request(smallest_batches, monkeypatch):
    monkeypatch.setattr(callbacks, "_MOST_BYTES", 6000)
    chain = Document(Instance([(i, i + 2, 10**12 + 2**i) for i in range(30)]))
    lab = Lab(chain, algorithms=["greedy", "always-replace"], trials="100").press_run().finish()
    assert lab.props["status.children"] == "Stopped. This is what it had found."
    assert lab.props["problem.children"].startswith("ALG takes too many different values")
    assert [(row["algorithm"], row["orders"]) for row in lab.rows()] == [("greedy", "100")]
    assert len(json.dumps(lab.props["results.data"])) <= 6000
    assert len(lab.replay(0).source) == 30
    # Each of the two fits by itself.
    lab.props["algorithms.value"] = ["always-replace"]
    assert lab.press_run().finish().props["status.children"] == "Done."


@pytest.fixture(scope="module")
def requests():
    """A request for each callback, in the middle of a run."""
    script = Document(Script("n = 9\nfor i in range(n): offer(i, i + 2)"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(experiment, "_BATCH_SECONDS", 0)
        lab = Lab(script, {"n": "9"}, algorithms=["arb"], trials="3", sweep="n", values="9").press_run().batch()
    stored = {"fields": {"source": "own", "sweep": "n"}, "algorithms": ["arb"], "parameters": {"n": "4"}}
    lab.props |= {"chosen-row.data": {"run": 1, "row": 0}, "stored-settings.data": json.dumps(stored)}
    replay = {"link": lab.call("replay-link", "chosen-row.data").props["replay-link.data"], "walkthrough": "{}"}
    lab.props["stored-replay.data"] = json.dumps(replay)
    lab.props["stored-results.data"] = json.dumps(lab.props["results.data"])
    lab.props["stored-walkthrough.data"] = lab.props["walkthrough.data"]
    lab.props["stored-preset.data"] = None
    outputs = ("lab", "about", "values", "order", "progress", "findings", "download", "replay-link")
    return [lab.request(output, "run.n_clicks") for output in outputs]


def damage(owner, key, data):
    """Spoil a value, or something inside it, even where that is JSON inside a text."""
    value = owner[key]
    is_json = isinstance(value, str) and value.startswith("{")
    inside = json.loads(value) if is_json else value
    if not isinstance(inside, dict | list) or not inside or data.draw(st.integers(0, 9)) == 0:
        owner[key] = data.draw(st.sampled_from(DAMAGE))
    else:
        damage(*data.draw(st.sampled_from(list(places(inside)))), data)
        owner[key] = json.dumps(inside) if is_json else inside


@given(data=st.data())
@settings(max_examples=600)
def test_a_callback_with_a_damaged_input_gives_an_answer_or_a_cause(requests, data):
    body = copy.deepcopy(data.draw(st.sampled_from(requests)))
    given = [one for each in body["inputs"] + body["state"] for one in (each if isinstance(each, list) else [each])]
    damage(data.draw(st.sampled_from(given)), "value", data)
    assert client.post("/_dash-update-component", json=body).status_code in (200, 204)
