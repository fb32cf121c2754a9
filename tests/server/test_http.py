import base64
import copy
import gzip
import io
import json
import re
import threading

import jsonschema
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import limits
from aois_core.documents.document_json import document_to_json
from aois_core.documents.fields import Fields
from aois_core.documents.gallery import gallery
from dashapp import workload
from dashapp.app import create_app
from dashapp.pages.registry import OPERATIONS
from dashapp.pages.walkthrough.files import open_file
from tests.core.test_reading import xlsx

client = create_app().server.test_client()
SPEC = client.get("/api/v1/openapi.json").json


def call(path, body=None, status=200):
    """A request whose reply must fit the API's own description."""
    response = client.post(f"/api/v1{path}", json=body) if body else client.get(f"/api/v1{path}")
    assert response.status_code == status, response.text
    described = SPEC["paths"][path]["post" if body else "get"]["responses"][str(status)]
    jsonschema.validate(response.json, {**SPEC, **described["content"]["application/json"]["schema"]})
    return response.json


def test_a_bound_is_proved_or_escaped():
    proof = call("/prove", {"builtin": "weights", "parameters": {"R": 3}, "ratio": 3})
    assert [proof[key] for key in ("proved", "complete", "behaviours", "ratio", "k")] == [True, True, 11, "3", 2]
    escape = call("/prove", {"script": "offer(0, 10)\noffer(9, 19)\noffer(-9, 1)", "ratio": "2"})
    assert (escape["proved"], escape["behaviours"], escape["best"]["solution"]) == (False, 8, [2, 3])
    assert proof["verdict"].startswith("With weights, no") and not call("/prove", {"script": "offer(0, 1)"})["proved"]
    assert call("/prove", {"script": "import random\noffer(0, random.randint(1, 5))"}, 400)["error"]["line"] == 2


def test_a_run_takes_a_fee():
    (charged,) = call("/run", {"intervals": [[0, 9], [1, 2]], "fee": "1/4"})["runs"]
    assert [charged[key] for key in ("fees", "net", "ratio")] == ["1/4", "3/4", "4/3"]


def test_the_algorithms_are_listed():
    listed = {each["name"]: each for each in call("/algorithms")["algorithms"]}
    assert len(listed) == 16
    assert (listed["arb"]["randomized"], listed["greedy"]["conditions"]) == (True, ["no weights", "one length"])


@pytest.mark.parametrize(
    "source",
    [
        {"intervals": [[0, 10], [8, 12], [2, "9/2"]]},
        {"intervals": [{"start": 0, "end": 10}, {"start": 8, "end": 12}, {"start": 2, "end": 4.5}]},
        {"text": "7;0;10\n8;8;12\n9;2;4,5", "columns": "id,start,end"},
        {"base64": base64.b64encode(xlsx(A={"A1": 0, "B1": 10, "A2": 8, "B2": 12, "A3": 2, "B3": 4.5})).decode()},
        {"script": "n = 1\noffer(0, n)\noffer(8, 12)\noffer(2, 4.5)", "parameters": {"n": 10}},
        {"text": "0 10\n8 12\n2 4.5", "rule": "def decide(new, conflicts, held): return new.start != 8"},
    ],
)
def test_each_kind_of_source_runs(source):
    (run,) = call("/run", source)["runs"]
    assert (run["solution"], run["ratio"], run["intervals"][2]["end"]) == ([3], "2", "9/2")


def test_the_descriptions_examples_work():
    examples = {
        path: each["post"]["requestBody"]["content"]["application/json"]["example"]
        for path, each in SPEC["paths"].items()
        if "post" in each
    }
    assert call("/run", examples["/run"])["runs"][0]["opt"] == "2"
    assert call("/check", examples["/check"])["parts"]["ratio"]["misconception"] == "ratio-upside-down"
    assert call("/run", {"builtin": "theorem4", "summary": True})["runs"][0]["expected_alg"] == "37/6"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ({"algorithm": "greedy"}, "exactly one of"),
        ({"builtin": "case1", "algoritm": "greedy"}, "unknown key 'algoritm'"),
        ({"text": "0 1\n3 2"}, "Line 2: the end"),
        ({"builtin": "/etc/hosts"}, "no built-in"),
        ({"builtin": "case1", "algorithm": "mine.py"}, "no algorithm 'mine.py'"),
        ({"script": "\nopen('x')"}, "Line 2"),
        ({"text": "0 1\n" * (limits.PAGE_INTERVALS + 1)}, 'ask for "summary"'),
        ({"text": "0 1\n" * (limits.PAGE_FILE_INTERVALS + 1), "summary": True}, "limit of 250,000 intervals"),
        ({"text": "1\n0 1\n" * 101}, "from 1 to 100 instances"),
    ],
)
def test_bad_requests_get_their_cause(body, message):
    assert message in call("/run", body, 400)["error"]["message"]


def test_a_large_file_gets_its_summary():
    text = "".join(f"{2 * n} {2 * n + 3}\n" for n in range(6000))
    assert call("/run", {"text": text, "summary": True})["runs"][0]["opt"] == "3000"


def test_too_large_a_request_is_refused():
    assert "10 MB" in call("/run", {"text": " " * (2 * limits.PAGE_BYTES)}, 413)["error"]["message"]


def test_heavy_work_waits_its_turn_and_light_work_does_not(monkeypatch):
    monkeypatch.setattr(workload, "_LONGEST_WAIT_SECONDS", 0.01)
    started, finish = threading.Event(), threading.Event()

    def occupy():
        with workload.heavy_work():
            started.set()
            finish.wait()

    thread = threading.Thread(target=occupy)
    thread.start()
    started.wait()
    try:
        assert "busy" in call("/run", {"text": "100 200\n" * 4000}, 503)["error"]["message"]
        assert call("/run", {"text": "0 1"})["runs"][0]["alg"] == "1"
    finally:
        finish.set()
        thread.join()


@pytest.mark.parametrize("path", ["/", "/lab", "/health", "/api/v1/algorithms", "/nowhere"])
def test_every_response_has_the_security_headers(path):
    response = client.get(path)
    policy = dict(part.split(" ", 1) for part in response.headers["Content-Security-Policy"].split("; "))
    assert response.status_code == (404 if path == "/nowhere" else 200)
    assert (policy["default-src"], response.headers["X-Content-Type-Options"]) == ("'self'", "nosniff")
    assert "unsafe" not in policy["script-src"]


def test_a_fault_in_the_server_tells_the_client_nothing(monkeypatch):
    monkeypatch.setitem(OPERATIONS, "run", lambda request: {}["private"])
    for response in (client.post("/_aois/run", json={}), client.post("/_dash-update-component", json={"output": "x"})):
        assert response.json == {"error": {"message": "the server failed while working on this"}}


def test_static_files_are_compressed_and_cached_for_good():
    for address in re.findall(r'(?:href|src)="([^"]+\.(?:js|css))"', client.get("/").text):
        response = client.get(address, headers={"Accept-Encoding": "gzip"})
        assert gzip.decompress(response.data) == client.get(address).data
        assert response.cache_control.max_age == 365 * 24 * 3600


def test_a_question_does_not_carry_its_answer():
    reply = client.post(
        "/_aois/practice", json={"seed": 3, "difficulty": "hard", "moves": ["take"], "retry": False}
    ).json
    scene = reply["scene"]
    assert set(scene["steps"]["action"][2:]) == {"open"}
    assert not any([*scene["steps"]["leftmost"], *scene["optimum"], *scene["nesting"]["rises"], *reply["verdicts"]])
    assert {value for name in ("alg", "opt", "ratio", "k", "depth") for value in scene["steps"][name]} == {"?"}


@pytest.mark.parametrize("operation", ["answer", "readings"])
def test_a_trace_question_without_intervals_is_refused(operation):
    reply = client.post(f"/_aois/{operation}", json={"question": {}, "answer": "k: 3", "check": True}).json
    assert reply["error"]["message"] == "the request's 'intervals' must be given for a trace question"


DOCUMENT = document_to_json(gallery()["transfer"].document)
TRACE = {"kind": "trace", "algorithm": "greedy", "intervals": [["0", "2"], ["1", "3"]], "ask": ["k"]}
LOOK = {"lanes": ["arrivals", "optimum"], "figures": ["k"], "window": ["0", "9"], "names": {"optimum": "Best"}}
SLIDE = {"title": "T", "document": DOCUMENT, "text": "{alg}", "step": 1, "until": 2, "captions": {"2": "C"}, **LOOK}
REQUESTS = [
    ("run", {"document": DOCUMENT | {"compare": "arb", "outcome": [1, 2], "algorithm": "arb", "times": "date"}}),
    ("share", {"document": DOCUMENT}),
    ("break", {"document": DOCUMENT, "ratio": "2", "progress": {"stage": 8, "tried": 1, "rows": ["0 1 1"]}}),
    ("defend", {"k": 1, "takes": [True, False, False]}),
    ("attack", {"document": DOCUMENT, "k": 1, "ratio": "2"}),
    ("solution", {"algorithm": "greedy", "k": 1, "ratio": "2"}),
    ("question", {"document": DOCUMENT}),
    ("answer", {"question": TRACE, "answer": "k: 3", "check": True}),
    ("answer", {"question": {"kind": "construct", "k": 1, "ratio": "2"}, "answer": "[0, 1)", "check": True}),
    ("practice", {"seed": 1, "difficulty": "easy", "moves": ["take"], "retry": True, "hint": 3}),
    ("export", {"document": DOCUMENT, "format": "svg", "step": 2, "size": "4:3", "title": "T", "look": LOOK}),
    ("preview", {"talk": {"title": "T", "slides": [SLIDE]}, "page": 1, "width": 200}),
    ("slides", {"slides": [SLIDE]}),
    ("save-talk", {"talk": {"title": "T", "slides": [SLIDE]}}),
    ("prove", {"document": document_to_json(gallery()["weights"].document), "ratio": "2", "revoking": False}),
]
DAMAGE = [None, -1, 0, 7, 10**30, 0.5, "", "x", "0", "-3", "1/3", "\ud800", True, [], [[]], {}]


def places(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from places(value)


@given(st.sampled_from(REQUESTS), st.data())
@settings(max_examples=700)
def test_a_damaged_request_from_a_page_gets_an_answer_or_a_cause(request, data):
    name, body = request[0], copy.deepcopy(request[1])
    owner, key = data.draw(st.sampled_from(list(places(body))))
    owner[key] = data.draw(st.sampled_from(DAMAGE))
    assert client.post(f"/_aois/{name}", data=json.dumps(body)).status_code == 200


def test_a_sheet_keeps_its_whole_name_in_the_menu_of_instances():
    workbook, saved = openpyxl.Workbook(), io.BytesIO()
    workbook.active.title = "Monday, early"
    for sheet in (workbook.active, workbook.create_sheet("Tuesday")):
        sheet.append(["start", "end"])
        sheet.append([0, 4])
    workbook.save(saved)
    opened = open_file(saved.getvalue(), Fields({"name": "week.xlsx"}, "the request"))
    assert opened["instances"] == ["Monday, early", "Tuesday"]
