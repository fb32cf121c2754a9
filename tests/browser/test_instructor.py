import io
import os
import re
import tomllib
import zipfile

import pytest
from playwright.sync_api import expect

from tests.browser.instructor import Instructor
from tests.browser.servers import ROOT
from tests.browser.test_presenting import serious_violations
from tests.core.documents_handed_in import zipped
from tests.course.classes import (
    ADA,
    ALAN,
    ASSIGNMENT,
    EMILIE,
    HEAD,
    JACOB,
    KURT,
    OTHER_JACOB,
    PAUL,
    PEOPLE,
    PICTURE,
    ROZSA,
    SYSTEMS,
    TITLE,
    download,
    imported,
    roster,
    table,
    without_student_line,
    work,
)

ESSAY = f"""{HEAD}[[questions]]
intervals = "[0, 9) [1, 2) [8, 12)"
ask = ["decisions", "k"]
points = 2
[[questions]]
kind = "text"
prompt = "Why <b>revoke</b>?"
points = 3
"""


def essay(student, decisions="take, replace, take", words="To make <i>room</i>."):
    return f"student: {student}\nQuestion 1\ndecisions: {decisions}\nk: 3\nQuestion 2\n{words}"


@pytest.fixture
def instructor(visit):
    return Instructor(visit(path="instructor"))


def set_up(instructor, assignment, listing, files):
    instructor.drop("assignment-file", "a.toml", assignment)
    expect(instructor.page.get_by_label("Seed")).to_have_value("secret")
    instructor.step("Hand out")
    instructor.drop("roster-file", "class.csv", listing)
    expect(instructor.page.locator("#roster-summary")).to_contain_text("class.csv")
    instructor.step("Mark")
    instructor.drop("submissions", "all.zip", files)


@pytest.mark.parametrize("system", SYSTEMS)
def test_from_an_empty_page_to_the_import_file(instructor, system):
    page = instructor.page
    page.get_by_label("Title").fill(TITLE)
    instructor.add_question(2, "Implement", "3")
    expect(instructor.preview).to_contain_text("Question 2 (3 points)")

    instructor.step("Hand out")
    instructor.drop("roster-file", "class.csv", roster(system))
    expect(page.locator("#roster-summary")).to_contain_text(f"9 students, from {system}")
    assert [row[0] for row in table(instructor.download("Links").decode())[1:]] == [e.id_on(system) for e in PEOPLE]
    keys = instructor.download_zip("Keys")

    instructor.step("Mark")
    instructor.drop("submissions", "all.zip", download(system, work(lambda e: keys[f"{e.id_on(system)}.txt"])))
    instructor.summary_says("2 need a person. 1 not handed in")
    paul, alan, rozsa = (each.id_on(system) for each in (PAUL, ALAN, ROZSA))
    assert set(instructor.students()[:2]) == {paul, alan}
    expect(instructor.row(rozsa)).to_contain_text("Fits another variant")

    # Paul was sent Ada's link by mistake, and Alan's scan is marked by eye.
    instructor.open(paul)
    page.get_by_label("Sheet made for").fill(ADA.id_on(system))
    instructor.app.click("Mark it so")
    instructor.summary_says("1 needs a person")
    instructor.app.click("Next that needs a person")
    expect(page.locator("#student")).to_contain_text("it is an image", ignore_case=True)
    instructor.question(1).get_by_label("Your mark").fill("5.5")
    instructor.question(2).get_by_label("Your mark").fill("0")
    instructor.question(2).get_by_label("Comment").fill("No program.")
    instructor.summary_says("8 marked")

    instructor.app.reload()
    instructor.summary_says("8 marked")
    expect(instructor.question(2).get_by_label("Comment")).to_have_value("No program.")
    marks = imported(system, instructor.download("import.csv").decode())
    assert 3 <= float(marks.pop(ROZSA)) < 9
    assert marks == {ADA: "10", KURT: "10", JACOB: "10", OTHER_JACOB: "9", PAUL: "10", ALAN: "5.5", EMILIE: "10"}
    assert (
        "Question 2: 0 of 3, marked by a person\nComment: No program."
        in instructor.download_zip("Feedback")[f"{alan}.txt"]
    )


def test_writing_an_assignment_with_its_preview_and_its_file(instructor):
    page, first = instructor.page, instructor.question(1)
    expect(instructor.preview).to_contain_text("For s101")
    before = instructor.preview.locator(".listing").inner_text()
    instructor.app.click("Next student")
    expect(instructor.preview).to_contain_text("For s102")
    assert instructor.preview.locator(".listing").inner_text() != before

    instructor.pick(first, "Algorithm", "Your own")
    first.get_by_label("Your rule").fill("def decide(new, conflicts, held):\n    return new.lenght < 3")
    expect(page.locator("#draft-problem")).to_contain_text("Question 1")
    expect(page.get_by_role("button", name="Save the file")).to_be_disabled()
    first.get_by_label("Your rule").fill("def decide(new, conflicts, held):\n    return new.length < 3")
    instructor.add_question(2, "Construct", "2")
    instructor.pick(instructor.question(2), "Algorithm", "Greedy")
    instructor.pick(instructor.question(2), "Order", "Earliest start")
    instructor.question(2).get_by_label("Ratio to reach").fill("2, 3")
    instructor.add_question(3, "Free text", "1")
    instructor.question(3).get_by_label("Your own prompt").fill("Is <b>this</b> bold?")
    expect(instructor.preview).to_contain_text("Is <b>this</b> bold?")
    instructor.app.click("Move up: question 3")
    expect(instructor.question(2).get_by_label("Your own prompt")).to_have_value("Is <b>this</b> bold?")
    saved = instructor.download("Save the file")
    questions = tomllib.loads(saved.decode())["questions"]
    assert [each["kind"] for each in questions] == ["trace", "text", "construct"]
    assert questions[2] == {"kind": "construct", "points": 2, "algorithm": "greedy", "order": "start", "ratio": [2, 3]}

    instructor.app.click("Remove: question 1")
    expect(instructor.question(3)).to_have_count(0)
    instructor.app.click("Undo")
    instructor.app.reload()
    assert instructor.download("Save the file") == saved

    instructor.add_assignment()
    expect(instructor.question(2)).to_have_count(0)
    instructor.drop("assignment-file", "bad.toml", "[")
    expect(page.locator("#file-problem")).to_contain_text("“bad.toml” cannot be opened")
    instructor.drop("assignment-file", "mine.toml", saved)
    expect(instructor.question(3)).to_be_visible()
    assert instructor.download("Save the file") == saved


def test_the_table_the_timeline_and_the_charts(instructor):
    page = instructor.page
    ids = [f"s{number}" for number in range(1, 21)]
    files = {f"{id}.txt": essay(id, words="") for id in ids[2:]}
    files |= {"s1.txt": essay("s1", "take, replace, reject", ""), "s2.txt": essay("s2", "take, reject, replace")}
    set_up(instructor, ESSAY, "\n".join([*ids, "s21"]), zipped(files))
    instructor.summary_says("19 marked")
    assert instructor.students() == ["s2", "s21", "s1", *ids[2:14]]
    instructor.app.click("Next")
    expect(page.locator("#shown-rows")).to_have_text("16 to 21 of 21")
    instructor.app.click("Q1")
    expect(page.locator("tr[data-student]").first).to_have_attribute("data-student", "s21")
    assert instructor.students()[:3] == ["s21", "s2", "s1"]

    for student, step in (("s1", 3), ("s2", 2)):
        instructor.open(student)
        expect(page.locator("#picture-caption")).to_contain_text(f"At step {step}")
        expect(page.locator("#answers-timeline [data-step]")).to_have_attribute("data-step", str(step))
    held = page.locator("#answers-timeline [data-lane=algorithm] [data-interval]:visible")
    assert held.evaluate_all("bars => bars.map(bar => bar.dataset.interval)") == ["1"]
    expect(instructor.question(2)).to_contain_text("To make <i>room</i>.")

    page.get_by_label("Find").fill("S2")
    expect(page.locator("tr[data-student]")).to_have_count(3)
    instructor.pick(page, "Show", "Not handed in (1)")
    expect(page.locator("tr[data-student]")).to_have_count(1)
    expect(page.locator("#scores-chart .bars .point").first).to_be_attached(timeout=60_000)
    bars = page.locator("#scores-chart .js-plotly-plot").evaluate("chart => chart.data[0].y")
    assert list(bars) == [0, 1, 18, 0, 0, 0]
    expect(page.locator("#misconceptions-chart")).to_contain_text("Bringing a revoked")
    for step in ("Write", "Hand out", "Mark"):
        instructor.step(step)
        assert serious_violations(instructor.app) == []


def test_an_override_is_checked_and_does_not_outlive_its_answer(instructor):
    page, mark = instructor.page, instructor.question(2).get_by_label("Your mark")
    set_up(instructor, ESSAY, "s1\ns2", zipped({"s1.txt": essay("s1"), "s2.txt": essay("s2")}))
    instructor.summary_says("2 need a person")
    instructor.open("s1")
    mark.fill("30")
    expect(instructor.question(2)).to_contain_text("must be a number from 0 to 3, not '30'")
    assert table(instructor.download("import.csv").decode())[1:] == []
    mark.fill("3")
    assert table(instructor.download("import.csv").decode())[1] == ["s1", "5"]
    instructor.app.click("Next that needs a person")
    expect(mark).to_have_value("")
    mark.fill("1")
    instructor.app.reload()
    instructor.summary_says("2 marked, with a mean of 4 ")

    instructor.drop("submissions", "s2.txt", essay("s2", words="On second thoughts."))
    instructor.summary_says("1 needs a person")
    expect(instructor.question(2)).to_contain_text("On second thoughts.")
    instructor.app.click("Keep my mark")
    instructor.summary_says("2 marked")
    expect(page.get_by_role("button", name="Keep my mark")).to_be_hidden()


def test_a_person_says_whose_work_is_whose_and_which_file_counts(instructor):
    page, right, wrong = instructor.page, essay("s1", words=""), essay("s1", "reject, reject, reject", "")
    files = {"s1/a.txt": wrong, "s1/b.txt": right, "hw.txt": without_student_line(right), "junk.txt": "k: 1"}
    set_up(instructor, ESSAY, "s1\ns2", zipped(files))
    instructor.summary_says("3 need a person")
    instructor.open("s1")
    page.get_by_role("checkbox", name="a.txt").uncheck()
    instructor.app.click("Mark it so")
    instructor.summary_says("2 need a person")
    instructor.open("hw")
    instructor.pick(page, "Handed in by", "s2")
    instructor.app.click("Mark it so")
    instructor.summary_says("1 needs a person")
    instructor.open("junk")
    instructor.app.click("Set it aside")
    instructor.summary_says("2 marked, with a mean of 2 out of 5.")
    expect(instructor.row("junk")).to_contain_text("Set aside")
    assert [row[:2] for row in table(instructor.download("Gradebook").decode())[1:]] == [["s2", "2"], ["s1", "2"]]
    instructor.app.click("Undo my choices")
    instructor.summary_says("1 needs a person")


def test_a_zip_larger_than_a_request_and_files_that_are_refused(instructor):
    page, data = instructor.page, io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for number, size in enumerate((4_900_000, 6_000_000, 10, 900_001), 1):
            archive.writestr(f"s{number}/photo.png", PICTURE + os.urandom(size))
            archive.writestr(f"s{number}/a.txt", essay(f"s{number}"))
    set_up(instructor, ESSAY, "s1\ns2\ns3\ns4", data.getvalue())
    instructor.summary_says("4 need a person")
    instructor.drop("submissions", "cut.zip", data.getvalue()[:5000])
    expect(page.locator("#marking-problem")).to_contain_text("“cut.zip” cannot be read. The zip file is damaged")
    instructor.step("Hand out")
    instructor.drop("roster-file", "photo.png", PICTURE)
    expect(page.locator("#roster-problem")).to_contain_text("“photo.png” cannot be used")
    expect(page.locator("#roster-summary")).to_contain_text("4 students")
    instructor.step("Mark")
    expect(page.locator("#marking-status")).to_have_text("4 submissions.")
    rows = table(instructor.download("Gradebook").decode())[1:]
    assert [(row[3], "5 MB" in row[6]) for row in rows] == [("2", False), ("2", True), ("2", False), ("2", False)]


def test_the_id_column_the_sheets_and_a_change_after_they_are_out(instructor):
    page = instructor.page
    set_up(instructor, ASSIGNMENT, roster("Canvas"), zipped({"a.txt": "student: 7001\nk: 1"}))
    instructor.step("Hand out")
    instructor.pick(page, "Id column", "SIS User ID")
    expect(page.locator("#roster-notes")).to_contain_text("it is blank on line 5")
    page.get_by_label("Links lead to").fill("https://aois.example.edu")
    sheets = instructor.download_zip("Printable sheets")
    assert sheets["all sheets.html"].count("<article") == len(sheets) - 1 == len(PEOPLE)
    assert re.search(r'href="https://aois.example.edu/homework#h1\.', sheets["7001.html"])
    assert '"SIS User ID"' in instructor.download_zip("Gradescope autograder")["settings.json"]
    instructor.step("Write")
    instructor.question(1).get_by_label("Points").fill("8")
    instructor.step("Mark")
    instructor.summary_says("out of 11")
    expect(page.locator("#plan-notes")).to_be_empty()
    instructor.step("Write")
    page.get_by_label("Seed").fill("another")
    page.get_by_role("radio", name="File").check()
    expect(instructor.preview).to_contain_text("another")
    instructor.app.reload()
    instructor.step("Mark")
    expect(page.locator("#plan-notes")).to_contain_text("changed since the sheets were downloaded")
    expect(instructor.row("7001")).to_be_visible()


def test_an_overtaken_tab_stops_and_forgetting_leaves_nothing(instructor, visit):
    set_up(instructor, ESSAY, "s1", zipped({"s1.txt": essay("s1")}))
    instructor.summary_says("1 needs a person")
    second = Instructor(visit(path="instructor", context=instructor.page.context))
    second.open("s1")
    expect(instructor.page.locator(".notice")).to_have_count(0)
    second.question(2).get_by_label("Your mark").fill("1")
    expect(instructor.page.locator(".notice")).to_contain_text("changed in another tab")
    second.page.once("dialog", lambda dialog: dialog.accept())
    with second.page.expect_navigation():
        second.page.get_by_role("button", name="Forget it all").click()
    second.app.ready()
    assert "s1.txt" not in second.stored() and "secret" not in second.stored()


def test_a_stored_course_of_version_1_opens_whole_and_a_newer_one_is_set_aside(instructor):
    stored = (ROOT / "tests/fixtures/v1-course.json").read_text(encoding="utf-8")
    instructor.store(stored)
    instructor.summary_says("2 marked")
    assert table(instructor.download("import.csv").decode())[1:] == [["s1", "4.5"], ["s2", "2"]]
    instructor.store(stored.replace('"version": 1', '"version": 2'))
    expect(instructor.page.locator(".notice")).to_contain_text("set aside")
    assert "Well put" in instructor.stored()


def test_an_impossible_question_is_pointed_out_as_it_is_written(instructor):
    instructor.add_question(2, "Construct", "2")
    instructor.question(2).get_by_label("Most lengths").fill("2")
    instructor.question(2).get_by_label("Ratio to reach").fill("5")
    expect(instructor.page.locator("#key-warnings")).to_contain_text("This question is impossible")
    expect(instructor.page.locator("#key-warnings p")).to_be_visible()


def test_a_students_own_download_is_left_to_a_person_once_the_seed_has_changed(instructor, visit):
    page = instructor.page
    instructor.drop("assignment-file", "a.toml", ASSIGNMENT)
    expect(page.get_by_label("Seed")).to_have_value("secret")
    instructor.step("Hand out")
    instructor.drop("roster-file", "class.csv", "s1")
    expect(page.locator("#roster-summary")).to_contain_text("class.csv")
    link = table(instructor.download("Links").decode())[1][2]
    student = Instructor(visit(path=link[link.index("homework#") :]))
    instructor.step("Mark")
    student.page.get_by_role("button", name="Download my submission").click()
    instructor.drop("submissions", "s1.txt", student.download("Download anyway"))
    instructor.summary_says("1 marked")
    instructor.step("Write")
    page.get_by_label("Seed").fill("another")
    page.get_by_role("radio", name="File").check()
    expect(instructor.preview).to_contain_text("another")
    instructor.step("Mark")
    expect(instructor.row("s1")).to_contain_text("it answers other intervals")
