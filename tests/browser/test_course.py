"""A course over a term: several assignments, late work, and a browser that is closed in between."""

import json
from functools import partial

import chromium
import pytest
from playwright.sync_api import expect

from tests.browser.instructor import Instructor
from tests.browser.servers import ROOT
from tests.browser.test_instructor import ESSAY, essay, set_up
from tests.core.documents_handed_in import zipped
from tests.course.classes import ADA, KURT, PAUL, PICTURE, TITLE, table
from tests.course.importers import Canvas, MoodleWorksheet

CLASS = (ADA, KURT, PAUL)


@pytest.fixture
def instructor(visit):
    return Instructor(visit(path="instructor"))


def titled(title):
    return ESSAY.replace(TITLE, title)


def from_canvas(answers, upload=1, late=""):
    return zipped({f"x_{late}{e.user}_{upload}_a.txt": essay(e.login, **how) for e, how in answers.items()})


def mark_essay(instructor, student, points, comment=""):
    instructor.open(student)
    instructor.question(2).get_by_label("Your mark").fill(points)
    instructor.question(2).get_by_label("Comment").fill(comment)


def imported(instructor):
    return {row[2]: row[-1] for row in table(instructor.download("import.csv").decode())[2:]}


def test_three_assignments_with_late_work_and_overrides_outlast_a_restart(browser, visit, tmp_path):
    def start():
        kind = browser.browser_type
        context = chromium.started(kind, partial(kind.launch_persistent_context, tmp_path))
        return Instructor(visit(path="instructor", context=context))

    ada, kurt, paul = (str(each.user) for each in CLASS)
    user = start()
    set_up(user, titled("Homework 2"), Canvas(CLASS, 100, {}).export(), from_canvas({ADA: {}, KURT: {"words": ""}}))
    mark_essay(user, ADA.login, "3", "First.")
    user.summary_says("2 marked")

    user.add_assignment(titled("Homework 3"))
    user.step("Mark")
    expect(user.page.locator("#review")).to_be_hidden()
    # Ada's file has the same name and the same words as last time, and gets another mark.
    user.drop("submissions", "all.zip", from_canvas({ADA: {}}))
    user.summary_says("1 needs a person. 2 not handed in")
    mark_essay(user, ADA.login, "1", "Second.")
    user.summary_says("1 marked")

    user.add_assignment()
    user.page.get_by_label("Title").fill("Quiz")
    user.step("Mark")
    user.drop("submissions", "all.zip", zipped({f"x_{paul}_9_a.png": PICTURE}))
    user.open(PAUL.login)
    user.question(1).get_by_label("Your mark").fill("6.5")
    user.summary_says("1 marked")

    user.go_to("Homework 2")
    user.drop("submissions", "late.zip", from_canvas({PAUL: {}}, 5, "LATE_"))
    user.summary_says("1 needs a person")
    mark_essay(user, PAUL.login, "0.5")
    user.summary_says("3 marked")
    user.page.context.close()

    user = start()
    expect(user.page.get_by_role("navigation", name="Assignments").get_by_role("link")).to_have_text(
        ["Homework 23 marked", "Homework 31 marked", "Quiz1 marked"]
    )
    expect(user.page.locator("#safety")).to_contain_text("only in this browser")
    # The LMS's columns are out of 7 and of 100, and it has none for the quiz.
    expected = {"Quiz": {paul: "6.5"}, "Homework 3": {ada: "60"}, "Homework 2": {ada: "7", kurt: "2.8", paul: "3.5"}}
    for title, marks in expected.items():
        user.go_to(title)
        expect(user.page.locator("#import-preview")).to_contain_text(f"writes {len(marks)} mark")
        assert imported(user) == marks
    expect(user.row(PAUL.login)).to_contain_text("Late")
    assert "Comment: First." in user.download_zip("Feedback")[f"{ADA.login}.txt"]


def test_a_file_opens_as_its_own_assignment_and_one_can_be_removed_alone(instructor, visit):
    page, links = instructor.page, instructor.page.locator(".assignments a span")
    set_up(instructor, ESSAY, "s1", zipped({"s1.txt": essay("s1", words="")}))
    instructor.summary_says("mean of 2 out of 5")
    instructor.drop("assignment-file", "mended.toml", ESSAY.replace("points = 2", "points = 4"))
    instructor.summary_says("mean of 4 out of 7")
    expect(page.locator("#file-problem")).to_contain_text("has replaced")
    instructor.app.reload()
    instructor.step("Write")
    for points in ("2", "4"):
        instructor.app.click("Undo")
        expect(instructor.question(1).get_by_label("Points")).to_have_value(points)
    instructor.step("Mark")
    other_tab = Instructor(visit(path="instructor", context=page.context))

    instructor.add_assignment(ESSAY.replace("[8, 12)", "[8, 13)"))
    expect(links).to_have_count(2)
    page.get_by_label("Title").fill("Other")
    expect(links).to_have_text([TITLE, "Other"])
    page.once("dialog", lambda dialog: dialog.accept())
    with page.expect_navigation():
        page.get_by_role("button", name="Remove this one").click()
    expect(links).to_have_text([TITLE])
    instructor.summary_says("mean of 4 out of 7")
    expect(other_tab.page.locator(".notice")).to_have_count(0)


def test_each_assignment_keeps_its_own_worksheet_and_id_column(instructor):
    def worksheet(maximum):
        instructor.step("Hand out")
        instructor.drop("roster-file", f"{maximum}.csv", MoodleWorksheet(CLASS, maximum, {}).export())
        expect(instructor.page.locator("#roster-summary")).to_contain_text(f"{maximum}.csv")

    set_up(instructor, ESSAY, "s1", zipped({"a.txt": essay(ADA.email, words="")}))
    worksheet(10)
    instructor.add_assignment(titled("Next"))
    worksheet(50)
    instructor.pick(instructor.page, "Id column", "Identifier")
    instructor.go_to(TITLE)
    expect(instructor.page.locator("#roster-summary")).to_contain_text("10.csv")
    expect(instructor.page.locator("#roster-summary")).to_contain_text("Email address")
    instructor.step("Mark")
    expect(instructor.page.locator("#import-preview")).to_contain_text("scaled from 5 to 10")


def test_a_later_roster_changes_no_mark_and_another_assignments_files_can_be_taken_out(instructor):
    def marks():
        return sorted(row[:2] for row in table(instructor.download("Gradebook").decode())[1:])

    page, handed = instructor.page, from_canvas({ADA: {"words": ""}, KURT: {"words": ""}})
    set_up(instructor, ESSAY, Canvas(CLASS, 5, {}).export(), handed)
    mark_essay(instructor, PAUL.login, "3", "On paper.")
    instructor.summary_says("1 needs a person")
    instructor.question(1).get_by_label("Your mark").fill("0")
    expected = [[ADA.login, "2"], [KURT.login, "2"], [PAUL.login, "3"]]
    assert marks() == expected
    instructor.add_assignment(titled("Next"))
    instructor.step("Hand out")
    later = Canvas([each._replace(login=f"new{each.user}") for each in (ADA, PAUL)], 5, {})
    instructor.drop("roster-file", "later.csv", later.export())
    expect(page.locator("#roster-table")).to_contain_text("new501")
    instructor.step("Mark")
    instructor.drop("submissions", "all.zip", handed)
    page.locator(".notice", has_text=TITLE).get_by_role("button", name="Undo").click()
    expect(page.locator("#review")).to_be_hidden()
    instructor.go_to(TITLE)
    expect(page.locator("#import-preview")).to_contain_text("writes 2 marks")
    assert (marks(), imported(instructor)) == (expected, {"501": "2", "505": "3"})


def test_a_homework_that_is_done_wholly_on_paper(instructor):
    instructor.step("Hand out")
    instructor.drop("roster-file", "class.csv", "s1\ns2")
    expect(instructor.page.locator("#roster-summary")).to_contain_text("class.csv")
    instructor.download("Printable sheets")
    instructor.step("Mark")
    instructor.open("s2")
    instructor.question(1).get_by_label("Your mark").fill("5")
    instructor.summary_says("1 marked, with a mean of 5 out of 7. 1 not handed in")
    instructor.app.reload()
    instructor.summary_says("1 marked")
    assert table(instructor.download("import.csv").decode())[1:] == [["s2", "5"]]


def test_a_decision_is_about_the_files_that_were_seen(instructor):
    page, right, wrong = instructor.page, essay("s1", words=""), essay("s1", "reject, reject, reject", "")
    files = zipped({"s1/a.txt": wrong, "s1/b.txt": right, "s2/a.txt": "junk"})
    set_up(instructor, ESSAY, "s1\ns2", files)
    instructor.open("s1")
    page.get_by_role("checkbox", name="b.txt").uncheck()
    instructor.app.click("Mark it so")
    instructor.summary_says("1 marked")
    instructor.open("s2")
    page.get_by_text("Marked against the sheet").click()
    instructor.app.click("Set it aside")
    instructor.summary_says("1 not handed in")
    instructor.drop("submissions", "same.zip", files)
    instructor.drop("submissions", "more.zip", zipped({"s1/c.txt": right + " ", "s2/a.txt": essay("s2", words="")}))
    instructor.summary_says("2 need a person")
    expect(instructor.row("s1")).to_contain_text("c.txt has come since")
    expect(instructor.row("s2")).to_contain_text("a.txt has come since this submission was set aside")
    expect(page.locator("#student")).to_contain_text("A.txt has come since", ignore_case=True)
    instructor.app.click("Mark it so")
    instructor.summary_says("1 marked, with a mean of 2 ")
    # The earlier download, dropped in again, does not take the newer file's place.
    instructor.drop("submissions", "same.zip", files)
    expect(page.locator("#student")).to_contain_text("s2/a (2).txt")
    expect(instructor.question(1)).to_contain_text("2 of 2")


def test_files_of_one_name_from_two_students_are_both_kept(instructor):
    set_up(instructor, ESSAY, "s1\ns2", zipped({"answers.txt": essay("s1", words="")}))
    instructor.summary_says("1 marked")
    instructor.drop("submissions", "answers.txt", essay("s2", words=""))
    instructor.summary_says("2 marked")


def test_neither_a_comment_nor_an_old_mark_covers_new_work(instructor):
    set_up(instructor, ESSAY, "s1", zipped({"s1/a.txt": essay("s1", words="See the scan."), "s1/a.png": PICTURE}))
    mark_essay(instructor, "s1", "3")
    instructor.summary_says("1 marked")
    instructor.drop("submissions", "new.zip", zipped({"s1/a.png": PICTURE + b"new"}))
    instructor.summary_says("1 needs a person")
    instructor.question(2).get_by_label("Comment").fill("Hm.")
    assert table(instructor.download("import.csv").decode())[1:] == []
    instructor.app.click("Keep my mark")
    instructor.summary_says("1 marked")
    assert "Comment: Hm." in instructor.download_zip("Feedback")["s1.txt"]


def test_a_released_course_becomes_the_first_assignment_with_its_marks_in_force(instructor):
    stored = (ROOT / "tests/fixtures/v1-course.json").read_text(encoding="utf-8")
    # As if the release had divided the submission in another way than this one does.
    stored = json.loads(stored.replace("d41b12e2a066", "000000000000"))
    instructor.store(json.dumps(stored), is_all=True)
    instructor.summary_says("2 marked")
    instructor.add_assignment()
    instructor.step("Hand out")
    expect(instructor.page.locator("#roster-summary")).to_contain_text("class.csv")
    instructor.go_to("Homework 3")
    instructor.summary_says("2 marked")
    assert table(instructor.download("import.csv").decode())[1:] == [["s1", "4.5"], ["s2", "2"]]
    assert "Well put." in instructor.download_zip("Feedback")["s1.txt"]
