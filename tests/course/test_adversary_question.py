"""The question that asks for an adversary script."""

import pytest

from aois_core import AoisError, adversary_script
from aois_core.teaching.homework.assignment import read_assignment, sheet_from_json, sheet_to_json
from aois_core.teaching.homework.grading import grade
from dashapp.exports.handout import key
from dashapp.pages.instructor.draft import from_toml, to_toml
from tests import behaviours
from tests.core.documents_handed_in import zipped
from tests.course.classes import HEAD

FIXED = "offer(0, 10)\noffer(9, 19)\noffer(-9, 1)"
THEOREM2 = adversary_script("theorem2")


def assignment(keys):
    return f'{HEAD}[[questions]]\nkind = "adversary"\npoints = 4\n{keys}\n'


def verdict(keys, script):
    (marked,) = grade(read_assignment(assignment(keys)).sheet_for("s"), f"student: s\nQuestion 1\n{script}").questions
    return marked.marks.parts["adversary"]


@pytest.mark.parametrize(
    "keys",
    [
        "k = 1\nratio = 2",
        "k = [2, 3]\nratio = [3, 4]",
        "k = 2\nratio = 7\nrevoking = false",
        "ratio = 7\nweighted = true",
    ],
)
def test_the_key_earns_full_marks_and_the_question_survives_its_link_and_its_form(keys):
    sheet = read_assignment(assignment(keys)).sheet_for("s")
    assert grade(sheet, key(sheet, {})).points == 4
    assert sheet_to_json(sheet)["version"] == 2 and sheet_from_json(sheet_to_json(sheet)) == sheet
    assert read_assignment(to_toml(from_toml(assignment(keys)))).sheet_for("s") == sheet


def test_two_tries_in_one_answer_go_to_a_person_unless_they_succeed_together():
    def blocks(*scripts):
        return "\nAnd then:\n".join(f"```\n{script}\n```" for script in scripts)

    lemma1 = adversary_script("lemma1")
    assert verdict("ratio = 2\nrevoking = false", blocks(lemma1)).status == "correct"
    assert verdict("ratio = 2\nrevoking = false", blocks("offer(-9, -8)", lemma1)).status == "correct"
    assert not verdict("ratio = 2", blocks(FIXED)).needs_person
    assert verdict("ratio = 2", blocks(FIXED, FIXED)).needs_person


def test_the_feedback_is_a_behaviour_that_does_escape():
    found = verdict("ratio = 2", f"Here it is:\n```python\n{FIXED}\n```")
    said = found.message.partition("answering ")[2].partition(".")[0]
    answers = "".join(word[0].upper() for word in said.split(", "))
    assert found.status == "wrong" and behaviours.ratio(behaviours.endings(FIXED)[answers]) < 2


@pytest.mark.parametrize(
    ("keys", "script", "status", "words"),
    [
        ("k = 2\nratio = 4", THEOREM2, "wrong", "3 lengths, over the budget of 2"),
        ("ratio = 3", adversary_script("weights"), "wrong", "escapes"),
        ("ratio = 2", "import random\noffer(0, random.random() + 1)", "wrong", "draws random numbers"),
        ("ratio = 2", "x = 1", "wrong", "offers no interval"),
        ("ratio = 2", "offer(0, 4)\noffer(held()[0].end - 1, 9", "invalid", "SyntaxError"),
    ],
)
def test_what_earns_nothing(keys, script, status, words):
    found = verdict(keys, script)
    assert (found.status, found.score, words in found.message) == (status, 0, True)


def test_a_script_that_is_too_large_to_check_is_left_to_a_person(monkeypatch):
    monkeypatch.setattr("aois_core.limits.HOMEWORK_PROOF_BEHAVIOURS", 20)
    assert verdict("ratio = 5", THEOREM2).needs_person


def test_an_impossible_or_incomplete_question_is_pointed_out():
    assert "impossible" in key(read_assignment(assignment("k = 2\nratio = 5")).sheet_for("s"), {})
    with pytest.raises(AoisError, match="ratio"):
        read_assignment(assignment("k = 2"))
    with pytest.raises(AoisError, match="write version = 2"):
        read_assignment(assignment("ratio = 2").replace("version = 2", "version = 1"))


def test_two_python_files_go_to_the_questions_that_they_answer(course):
    course.assignment.write_text(assignment("ratio = 2") + '[[questions]]\nkind = "implement"\nalgorithm = "greedy"')
    course.enrol("s1")
    rule = "def decide(new, conflicts, held):\n    return not conflicts"
    rows = course.grade(zipped({"s1/a.py": rule, "s1/b.py": THEOREM2.replace("k = 3", "k = 1")}))
    assert (rows["s1"]["q1"], rows["s1"]["q2"]) == ("4", "1")


@pytest.mark.parametrize("answer", ["from fractions import Fraction\noffer(0, Fraction(7, 2))", "There is none."])
def test_an_answer_that_may_be_right_but_cannot_be_run_is_left_to_a_person(answer):
    assert verdict("ratio = 2", answer).needs_person


def test_weights_that_the_question_does_not_allow_are_mentioned():
    assert "weighs 1" in verdict("ratio = 2", "if offer(0, 7):\n    offer(1, 2, 7)").message
    assert "weighs 1" not in verdict("ratio = 2", FIXED).message
