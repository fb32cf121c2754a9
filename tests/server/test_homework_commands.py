import csv
import json
import shutil
import zipfile

import pytest

from aois_core import limits
from aois_core.teaching.homework import grading
from aois_core.teaching.homework.verdict import for_a_person
from tests.browser.servers import ROOT
from tests.server.commands import aois

EXAMPLE = ROOT / "examples/homework"
ASSIGNMENT = EXAMPLE / "assignment.toml"
TRACE_ONLY = 'format = "aois-assignment"\nversion = 1\ntitle = "<b>T</b>"\nseed = 5\n[[questions]]\npoints = 7\n'


def gradebook(folder):
    with (folder / "gradebook.csv").open(encoding="utf-8-sig") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


@pytest.mark.parametrize(
    ("answers", "status", "score"), [("ratio: 6\nk: 3", 0, 1), ("ratio: 5\nk: 3", 1, 0.5), ("ratio: six\nk: 4", 2, 0)]
)
def test_checks_exit_status_and_json(answers, status, score):
    result = aois("check", "theorem2", "-", "--json", stdin=answers)
    marks = json.loads(result.stdout)
    assert (result.exit_code, marks["correct"], marks["score"]) == (status, status == 0, score)
    assert marks["parts"]["ratio"]["status"] == ["correct", "wrong", "invalid"][status]


@pytest.mark.parametrize("answers", ["", "I think it is six"])
def test_no_answers_are_unusable(answers):
    assert aois("check", "theorem2", "-", stdin=answers).exit_code == 2


def test_the_worked_assignment(tmp_path):
    aois("grade", ASSIGNMENT, EXAMPLE / "submissions", "--roster", EXAMPLE / "roster.csv", "-o", tmp_path)
    rows = gradebook(tmp_path)
    # For s102: 6/7 for the decisions, 1 each for solution, optimum and k, and 3/4 for the charges.
    assert {student: row["points"] for student, row in rows.items()} == {"s101": "10", "s102": "4.61", "s103": "0"}
    assert rows["s103"]["problems"] == "nothing was handed in"
    feedback = (tmp_path / "feedback/s102.txt").read_text(encoding="utf-8")
    for words in (
        "Touching counted as a conflict",
        "Depth off by one",
        "Ratio upside down",
        "Forgetting a transfer",
        "short of 4",
    ):
        assert words in feedback
    assert not (tmp_path / "results.json").exists()


def test_each_student_gets_a_variant_whose_key_earns_full_marks(tmp_path):
    (tmp_path / "a.toml").write_text(TRACE_ONLY + '[[questions]]\nkind = "construct"\nk = 2\nratio = 4\n')
    students = ["=cmd()", "../up", "a/b", "a_b", *(f"s{number}" for number in range(20))]
    aois("exercise", tmp_path / "a.toml", *students, "-o", tmp_path / "out", "--url", "https://example.edu/aois")
    sheets = [path.read_text(encoding="utf-8") for path in (tmp_path / "out").glob("*.html")]
    assert len({sheet[sheet.index("<svg") : sheet.index("</svg>")] for sheet in sheets}) == len(students)
    assert not any("<b>T" in sheet or "replace 1" in sheet for sheet in sheets)
    assert "'=cmd(),cmd.html,https://example.edu/aois/homework#h1." in (tmp_path / "out/links.csv").read_text()
    aois("grade", tmp_path / "a.toml", tmp_path / "out-key", "-o", tmp_path / "grades")
    rows = gradebook(tmp_path / "grades")
    assert {row["points"] for row in rows.values()} == {"8"}
    assert set(rows) == {"'=cmd()", *students[1:]}
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.toml", "grades", "out", "out-key"]


def test_a_broken_huge_or_looping_submission_stops_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "SCRIPT_COMPUTE_SECONDS", 1)
    good = (EXAMPLE / "submissions/s101.txt").read_text()
    with zipfile.ZipFile(tmp_path / "class.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("hw/binary.txt", b"\x89PNG\0\0\0\1")
        archive.writestr("hw/huge.txt", "k: 1\n" * 10**6)
        archive.writestr("hw/loop/answers.txt", "student: loop\nQuestion 2\n[0, 1e999999999)")
        archive.writestr("hw/loop/decide.py", "def decide(new, conflicts, held):\n    while True:\n        pass")
        archive.writestr("hw/one.txt", good.replace("\n", "\r\n").encode("utf-16"))
        archive.writestr("__MACOSX/hw/._one.txt", b"\0")
    result = aois("grade", ASSIGNMENT, tmp_path / "class.zip", "-o", tmp_path)
    rows = gradebook(tmp_path)
    assert result.exit_code == 0
    points = {student: row["points"] for student, row in rows.items()}
    assert points == {"binary": "", "huge": "", "loop": "0", "s101": "10"}
    for student, words in {"binary": "an image", "huge": "limit of 200 KB"}.items():
        assert words in rows[student]["problems"]
        assert f"{student}: " in result.stderr
    assert "time limit" in (tmp_path / "feedback/loop.txt").read_text(encoding="utf-8")


def test_two_submissions_with_one_id_are_both_kept_and_reported(tmp_path):
    (tmp_path / "in").mkdir()
    for name in ("first.txt", "second.txt"):
        shutil.copy(EXAMPLE / "submissions/s102.txt", tmp_path / "in" / name)
    assert aois("grade", ASSIGNMENT, tmp_path / "in", "-o", tmp_path).stderr.count("this student id too") == 2
    assert len(list((tmp_path / "feedback").iterdir())) == 2


def test_one_submission_gives_gradescopes_results(tmp_path):
    aois("grade", ASSIGNMENT, EXAMPLE / "submissions/s102.txt", "-o", tmp_path)
    results = json.loads((tmp_path / "results.json").read_text())
    # The keys and types of "Output format" in Gradescope's autograder specifications.
    number = int | float
    top = {"score": number, "execution_time": number, "output": str, "visibility": str, "tests": list}
    each = {"score": number, "max_score": number, "name": str, "number": str, "output": str, "visibility": str}
    for data, types in [(results, top), *((test, each) for test in results["tests"])]:
        assert all(isinstance(value, types[key]) for key, value in data.items())
    assert sum(test["max_score"] for test in results["tests"]) == 10
    assert sum(test["score"] for test in results["tests"]) == pytest.approx(results["score"], abs=0.01)


def test_the_given_student_overrides_the_one_that_a_submission_claims(tmp_path):
    aois("grade", ASSIGNMENT, EXAMPLE / "submissions/s101.txt", "--student", "s102", "-o", tmp_path)
    assert float(gradebook(tmp_path)["s102"]["q1"]) < 7


def test_what_only_a_person_can_judge_is_left_blank_and_said_so(tmp_path, monkeypatch):
    monkeypatch.setattr(grading, "_compare", lambda *_: (for_a_person("the sandbox lacks yield"), None))
    text = (EXAMPLE / "submissions/s101.txt").read_text()
    (tmp_path / "in.txt").write_text(text.replace("ratio: 4/3", "ratio: 4/3 (1.5)"))
    result = aois("grade", ASSIGNMENT, tmp_path / "in.txt", "-o", tmp_path)
    row = gradebook(tmp_path)["s101"]
    assert [row[column] for column in ("q1", "q2", "q3", "points", "status")] == ["", "2", "", "2", "incomplete"]
    assert "ratio: needs a person. It can be read as 4/3, or as 1.5" in row["problems"]
    assert "question 3: needs a person. The sandbox lacks yield" in row["problems"]
    assert "s101, question 1\n  s101, question 3" in result.stdout
    results = json.loads((tmp_path / "results.json").read_text())
    feedback = (tmp_path / "feedback/s101.txt").read_text(encoding="utf-8")
    for output in (feedback, "\n".join(each["output"] for each in (results, *results["tests"]))):
        assert "A person will mark questions 1, 3." in output
        assert "implement: a person will mark it. The sandbox lacks yield." in output
        assert "solution: correct.\n  Read as: {I3, I5, I6}" in output
        assert "wrong" not in output


def test_check_says_how_it_read_each_answer():
    answers = "ratio: 1/6 because ALG = 1 and OPT = 6"
    assert "Read as: 1/6" in aois("check", "theorem2", "-", stdin=answers).stdout
    ratio = json.loads(aois("check", "theorem2", "-", "--json", stdin=answers).stdout)["parts"]["ratio"]
    assert (ratio["status"], ratio["read_as"], ratio["needs_person"]) == ("wrong", "1/6", False)


@pytest.mark.parametrize(
    ("ratio", "points", "status"), [("4/3", "7", "complete"), ("", "6", "complete"), ("four thirds", "", "incomplete")]
)
def test_the_status_shows_an_answer_that_cannot_be_read(tmp_path, ratio, points, status):
    aois("exercise", ASSIGNMENT, "s101", "-o", tmp_path / "out")
    key = (tmp_path / "out-key/s101.txt").read_text()
    (tmp_path / "in.txt").write_text(key.replace("ratio: 4/3", f"ratio: {ratio}"))
    result = aois("grade", ASSIGNMENT, tmp_path / "in.txt", "-o", tmp_path)
    assert [gradebook(tmp_path)["s101"][column] for column in ("q1", "status")] == [points, status]
    assert ("A person has to mark" in result.stdout) == (status == "incomplete")


@pytest.mark.parametrize(("ratio", "is_possible"), [(2, True), (3, False)])
def test_a_construction_with_no_known_answer_is_pointed_out(tmp_path, ratio, is_possible):
    # With one length, Algorithm 1's ratio is at most 2.
    head = 'format = "aois-assignment"\nversion = 1\ntitle = "T"\nseed = "s"\n'
    (tmp_path / "a.toml").write_text(f'{head}[[questions]]\nkind = "construct"\nk = 1\nratio = {ratio}\n')
    result = aois("exercise", tmp_path / "a.toml", "s1", "-o", tmp_path / "out")
    assert ("This question is impossible" in result.stderr) != is_possible
    assert ("This is impossible" in (tmp_path / "out-key/s1.txt").read_text()) != is_possible
