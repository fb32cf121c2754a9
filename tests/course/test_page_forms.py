"""The Instructor page's form against the assignment's file, and what its callbacks make of damaged data."""

import tomllib

import pytest

from aois_core import AoisError
from aois_core.teaching.homework.assignment import read_assignment, sheet_to_json
from dashapp.pages.instructor.draft import Draft, QuestionDraft, from_toml, to_toml
from dashapp.pages.instructor.stored import Class
from tests.browser.servers import ROOT
from tests.course.classes import ASSIGNMENT, HEAD

FILES = [*sorted(ROOT.glob("examples/homework/*.toml")), *sorted(ROOT.glob("tests/fixtures/v*-assignment.toml"))]
QUESTIONS = [
    'intervals = [[0, 4.5, "1/3", "a \\"b\\""], ["1/7", 2]]\nclosed = true\npoints = 2.5\nask = ["k"]',
    'algorithm = "coin-flip:1/3"\ncoins = "HT"\ndifficulty = "easy"',
    'intervals = "[0, 4) w=2 [3, 7)"\norder = "random"',
    'kind = "construct"\nk = [2, 3]\nratio = ["7/2", 4.5]\nweighted = true',
    'kind = "text"\nprompt = """Quote \\"\\"\\" and \\\\ this,\n  on two lines: é"""\nmodel_answer = "So."',
]


@pytest.mark.parametrize(
    "text",
    [*(file.read_text(encoding="utf-8") for file in FILES), *(f"{HEAD}[[questions]]\n{each}" for each in QUESTIONS)],
    ids=[*(file.name for file in FILES), *(each[:20] for each in QUESTIONS)],
)
def test_a_file_that_is_opened_and_saved_deals_the_same_sheets(text):
    before, after = read_assignment(text), read_assignment(to_toml(from_toml(text)))
    assert (after.version, after.seed, after.template) == (before.version, before.seed, before.template)
    assert sheet_to_json(after.sheet_for("s7")) == sheet_to_json(before.sheet_for("s7"))
    assert [q.model_answer for q in after.template.questions] == [q.model_answer for q in before.template.questions]


def test_a_hidden_control_does_not_reach_the_file():
    question = QuestionDraft(kind="implement", k="2", weighted=["on"], order="end", model_answer="x")
    (saved,) = tomllib.loads(to_toml(Draft(questions=[question])))["questions"]
    assert saved == {"kind": "implement", "points": 1, "algorithm": "algorithm1"}


@pytest.mark.parametrize(
    ("values", "key"),
    [
        ({"points": ""}, "points"),
        ({"ask": []}, "ask"),
        ({"kind": "construct", "ratio": "1,5"}, "ratio"),
        ({"kind": "text"}, "prompt"),
        ({"algorithm": "custom", "rule": ""}, "rule"),
    ],
)
def test_a_blank_or_doubtful_control_is_refused_by_name(values, key):
    with pytest.raises(AoisError, match=f"question 1.*'{key}'"):
        read_assignment(to_toml(Draft(questions=[QuestionDraft(**values)])))


@pytest.mark.parametrize("results", [None, [7], [{"key": "k", "student": "s", "marks": []}]])
def test_damaged_marks_are_refused(results):
    with pytest.raises(AoisError, match="damaged"):
        Class.of({"course": {"assignment": ASSIGNMENT, "roster": {}}, "results": results}, {}, "")
