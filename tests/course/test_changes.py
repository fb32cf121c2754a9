"""What an instructor changes, or mistypes, after the sheets are out."""

import io

import pytest

from aois_core import AoisError, Instance, check
from aois_core.teaching.course.files import File, read_entry
from aois_core.teaching.course.identity import Ruling
from aois_core.teaching.course.marking import mark_task, plan
from aois_core.teaching.course.reports import feedback
from aois_core.teaching.course.results import Override, rows_of
from aois_core.teaching.course.rosters.history import known_in, with_history
from aois_core.teaching.course.rosters.reading import read_roster
from aois_core.teaching.homework.assignment import read_assignment
from aois_core.teaching.homework.stamp import stamp_line
from tests.core.documents_handed_in import zipped
from tests.course.classes import ASSIGNMENT, HEAD, with_wrong_depth, without_student_line

CLASS = "id,name,email\ns101,Ada Lovelace,ada@x.edu\ns102,Kurt Gödel,kurt@x.edu\ns103,Alan Turing,alan@x.edu"
IDS = ("s101", "s102", "s103")
ESSAY = f'{HEAD}[[questions]]\nkind = "text"\nprompt = "Why?"\npoints = 5\n'


def first_row(assignment, text, ruling=None, override=None, column=""):
    assignment, roster = read_assignment(assignment), read_roster(CLASS.encode(), column)
    files = read_entry("work.txt", lambda: io.BytesIO(text.encode()))
    key = plan(assignment, roster, files, {}, [])[0].submission.key
    task = plan(assignment, roster, files, {key: ruling or Ruling()}, [])[0]
    return rows_of(assignment, roster, [mark_task(assignment, roster, task)], {key: {1: override or Override()}})[0]


def test_work_from_the_page_is_not_marked_against_another_seeds_intervals(course):
    course.enrol(CLASS)
    stamp = stamp_line(read_assignment(ASSIGNMENT).sheet_for("s101"))
    handed = zipped({"s101.txt": f"{stamp}\n{with_wrong_depth(course.key('s101'))}"})
    course.assignment.write_text(ASSIGNMENT.replace("points = 7", "points = 14") + '[[questions]]\nkind = "implement"')
    assert course.grade(handed)["s101"]["q1"] == "12"
    course.assignment.write_text(ASSIGNMENT.replace("secret", "secrets"))
    row = course.grade(handed)["s101"]
    assert row["q1"] == "" and "has the seed or a question changed" in row["problems"]


def test_a_class_in_which_nobody_fits_their_variant_is_pointed_out(course):
    course.enrol(CLASS)
    handed = zipped({f"{id}.txt": with_wrong_depth(course.key(id)) for id in IDS})
    course.grade(handed)
    assert "wrong variants" not in course.result.stderr
    course.assignment.write_text(ASSIGNMENT.replace("secret", "secrets"))
    course.grade(handed)
    assert "Nobody has the decisions or the solution of question 1 right" in course.result.stderr


def test_a_mistyped_sheet_is_left_to_a_person(course):
    answers = with_wrong_depth(course.key("s102"))
    assert first_row(ASSIGNMENT, answers, Ruling("s101", "s102")).scores[0].points == 6
    row = first_row(ASSIGNMENT, answers, Ruling("s101", "s120"))
    assert row.points is None and "'s120', which is nobody's id" in row.problems[0]


def test_a_student_who_was_chosen_by_hand_outlasts_a_change_of_the_id_column(course):
    row = first_row(ASSIGNMENT, course.key("s102"), Ruling("s101", "s102"), column="email")
    assert (row.student.id, row.scores[0].points) == ("ada@x.edu", 7)


def test_a_mark_by_hand():
    text = "student: s101\nQuestion 1\nBecause."
    digest = first_row(ESSAY, text).scores[0].mark.digest
    assert "write the mark alone" in first_row(ESSAY, text, override=Override("4/5", "", digest)).problems[0]
    reworded = first_row(ESSAY.replace("Why?", "Why so?"), text, override=Override("4.5", "", digest))
    assert feedback("", reworded).endswith("Question 1: 4.5 of 5, marked by a person\nWhy so?\n")
    assert first_row(ESSAY, f"{text} Or not.", override=Override("4.5", "", digest)).points is None


@pytest.mark.parametrize("text", [None, "student: s101"])
def test_a_mark_for_work_on_paper_does_not_pass_to_another_question(text):
    def row(assignment, overrides):
        assignment, roster = read_assignment(assignment), read_roster(b"s101")
        tasks = plan(assignment, roster, [File("s101.txt", text)] if text else [], {}, [])
        return rows_of(assignment, roster, [mark_task(assignment, roster, each) for each in tasks], overrides)[0]

    second = ESSAY.replace("Why?", "How?")
    first = row(ESSAY + second.removeprefix(HEAD), {})
    overrides = {first.result.key: {1: Override("5", "", first.scores[0].mark.digest)}}
    assert row(ESSAY + second.removeprefix(HEAD), overrides).points == 5
    assert row(second + ESSAY.removeprefix(HEAD), overrides).points in (None, 0)
    assert row(second, overrides).waiting == [1]


def test_marks_for_work_on_paper_outlast_the_id_column_and_the_roster_and_must_be_whole():
    def points(roster, *typed):
        overrides = {"absent s102": {number: Override(each) for number, each in enumerate(typed, 1)}}
        rows = rows_of(read_assignment(ASSIGNMENT), roster, [], overrides)
        return next((row.points, row.waiting) for row in rows if row.student.name == "Kurt Gödel")

    whole = read_roster(CLASS.encode())
    without = with_history(read_roster(CLASS.replace("s102,Kurt Gödel,kurt@x.edu", "").encode()), known_in(whole))
    assert points(read_roster(CLASS.encode(), "email"), "5", "2") == points(without, "5", "2") == (7, [])
    assert (points(whole, "5"), points(whole, "0")) == ((5, [2]), (0, []))


@pytest.mark.parametrize(("on_paper", "waiting"), [("5", [1]), ("0", [])])
def test_a_file_that_comes_later_lowers_no_mark_for_work_on_paper_by_itself(on_paper, waiting):
    assignment, roster = read_assignment(ASSIGNMENT), read_roster(b"s101")
    (task,) = plan(assignment, roster, [File("s101.txt", "Question 1\nQuestion 2")], {}, [])
    (row,) = rows_of(
        assignment, roster, [mark_task(assignment, roster, task)], {"absent s101": {1: Override(on_paper)}}
    )
    assert row.waiting == waiting and f"question 1: {on_paper}" in row.problems[0]


def test_a_part_that_nobody_answered_is_pointed_out(course):
    course.enrol(CLASS)
    course.grade(zipped({f"{id}.txt": course.key(id) for id in IDS}))
    assert "Nobody answered question 2" in course.result.stderr and "question 1 (" not in course.result.stderr


def test_a_comment_on_an_earlier_answer_is_dropped_and_holds_up_nothing(course):
    row = first_row(ASSIGNMENT, course.key("s101"), override=Override("", "Look again.", "earlier"))
    assert row.scores[0].points == 7 and 1 not in row.waiting and "Look again" not in feedback("", row)


def test_an_assignments_intervals_get_no_advice_about_options():
    with pytest.raises(AoisError, match=r"the end \(3\) is before the start \(7\)$"):
        read_assignment(f'{HEAD}[[questions]]\nintervals = "[0, 4) [7, 3) [6, 9)"')


@pytest.mark.parametrize("part", ["solution", "optimum"])
def test_an_answer_that_has_touching_intervals_does_not_take_touching_for_a_conflict(part):
    instance = Instance([(0, 2), (2, 4), (4, 6), (9, 10)])
    kinds = [check(instance, f"{part}: {ids}").parts[part].misconception for ids in ("2 4", "2 3 4")]
    assert kinds == ["touching-as-conflict", None]


@pytest.mark.parametrize("retyped", [str, str.upper, "  {}\r".format])
def test_work_from_the_page_is_not_marked_once_intervals_that_are_the_same_for_all_have_changed(retyped):
    fixed = f'{HEAD}[[questions]]\nintervals = "[0, 9) [1, 2)"\nask = ["k"]\n'
    text = f"student: s101\n{retyped(stamp_line(read_assignment(fixed).sheet_for('s101')))}\nQuestion 1\nk: 2"
    assert [first_row(each, text).points for each in (fixed, fixed.replace("[1, 2)", "[1, 10)"))] == [1, None]


@pytest.mark.parametrize("named", ["Kurt Gödel", "kurt@x.edu", "Kurt"])
def test_a_sheet_that_is_named_by_an_alias_counts_only_if_the_answers_prove_it(course, named):
    right = without_student_line(course.key("s102"))
    assert first_row(ASSIGNMENT, right, Ruling("s101", named)).scores[0].points == 7
    row = first_row(ASSIGNMENT, with_wrong_depth(right), Ruling("s101", named))
    assert row.points is None and "did you mean 's102'?" in row.problems[0]


def test_one_answer_that_fits_does_not_hide_that_the_rest_do_not(course):
    ids = [f"s{number}" for number in range(101, 111)]
    course.enrol("\n".join(ids))
    handed = {f"{id}.txt": course.key(id) for id in ids}
    course.assignment.write_text(ASSIGNMENT.replace("secret", "secrets"))
    course.grade(zipped(handed | {"s101.txt": course.key("s101")}))
    assert "Hardly anyone has the decisions" in course.result.stderr
