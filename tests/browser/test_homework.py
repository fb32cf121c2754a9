import csv
import re

from playwright.sync_api import expect

from tests.server.commands import aois
from tests.server.test_homework_commands import ASSIGNMENT, gradebook


def test_a_student_gets_it_wrong_reads_why_and_gets_it_right(visit):
    student = visit(path="homework")
    student.click("Change the intervals")
    student.part("instance-text").fill("[2, 9) [0, 3) [8, 11) [4, 6)")
    student.click("Use these")
    student.part("decisions").fill("take, replace 1, take")
    student.click("Check")
    expect(student.part("score")).to_contain_text("no attempt")
    student.part("decisions").fill("take, replace 1, take, take")
    student.click("Check")
    expect(student.part("decisions-verdict")).to_contain_text("because the arrival is shorter. At step 2")
    student.expect_step(2)
    assert (student.ids("algorithm"), student.ids("arrivals", "[data-flags~=marked]")) == ([1], [1, 2])

    student.part("decisions").fill("")
    for verb in ("Take", "Reject", "Reject"):
        student.click(verb)
    student.bar(1).click()
    for part, ids in (("optimum", (2, 1, 3, 4, 1)), ("charges", (2, 4, 3, 4, 4, 4))):
        student.part(part).focus()
        for id in ids:
            student.bar(id).click()
    student.click("Check")
    expect(student.part("score")).to_have_text("All correct, 4 unanswered. Attempt 2.")
    assert student.reload().part("decisions").input_value() == "take, reject, reject, replace 1"


def test_an_assignments_link_leads_to_a_submission_that_can_be_graded(visit, url, tmp_path):
    aois("exercise", ASSIGNMENT, "s7", "-o", tmp_path / "out", "--url", url)
    with (tmp_path / "out/links.csv").open() as file:
        student = visit(next(csv.DictReader(file))["link"])
    for line in (tmp_path / "out-key/s7.txt").read_text().splitlines()[3:10]:
        student.part(line.partition(":")[0]).fill(line.partition(": ")[2])
    student.choose("question", "1")
    student.draw(4, 9)
    expect(student.part("construct")).to_have_value("[4, 9)")
    student.choose("question", "2")
    student.click("Check")
    expect(student.part("implement-verdict")).to_contain_text("On [0, 1), yours rejects I1")
    with student.page.expect_download() as download:
        student.click("Download my submission")
    download.value.save_as(tmp_path / "in.txt")
    aois("grade", ASSIGNMENT, tmp_path / "in.txt", "-o", tmp_path)
    assert [gradebook(tmp_path)["s7"][column] for column in ("q1", "q2", "q3")] == ["7", "0", "0"]


def assignment_link(tmp_path, url, settings=""):
    (tmp_path / "a.toml").write_text(
        f'format = "aois-assignment"\nversion = 1\ntitle = "T"\nseed = 1\n{settings}\n'
        '[[questions]]\nintervals = "[2, 9) [0, 3) [8, 11)"\nask = ["solution", "k", "ratio"]\n'
        '[[questions]]\nkind = "implement"\n'
    )
    aois("exercise", tmp_path / "a.toml", "s7", "-o", tmp_path / "out", "--url", url)
    with (tmp_path / "out/links.csv").open() as file:
        return next(csv.DictReader(file))["link"]


def test_without_self_check_the_page_says_only_how_answers_are_read(visit, url, tmp_path):
    student = visit(assignment_link(tmp_path, url, "self_check = false"))
    student.part("ratio").fill("1/2 because ALG = 1 and OPT = 2")
    student.part("solution").fill("the first")
    expect(student.part("ratio-verdict")).to_have_text("Read as: 1/2")
    expect(student.part("solution-verdict")).to_contain_text("Cannot be read")
    expect(student.part("k-verdict")).to_have_text("No answer yet.")
    student.click("Download my submission")
    expect(student.part("unread").locator("li")).to_have_text(
        [
            "Question 1 has no answer for k.",
            "Question 1, solution: 'first' is not an interval's number or label.",
            "Question 2 has no answer.",
        ]
    )
    with student.page.expect_download():
        student.click("Download anyway")

    student.part("solution").fill("1")
    student.part("k").fill("9")
    student.choose("question", "1")
    student.page.get_by_label("Your decide function").fill("def decide(new, conflicts, held): return True")
    expect(student.part("implement-verdict")).to_have_text("Read as: a decide function")
    with student.page.expect_download():
        student.click("Download my submission")


def test_the_selected_tabs_keep_the_assignment(visit, url, tmp_path):
    student = visit(assignment_link(tmp_path, url))
    for tab in ("Check my work", "Homework"):
        student.page.get_by_role("link", name=tab, exact=True).click()
        expect(student.ready().part("sheet-title")).to_have_text("T · s7")
    expect(student.reload().part("sheet-title")).to_have_text("T · s7")


def test_a_verdict_shows_its_reading_and_two_readings_are_not_wrong(visit, url, tmp_path):
    student = visit(assignment_link(tmp_path, url))
    student.part("ratio").fill("2, since OPT = 2 and ALG = 1")
    student.part("k").fill("2 or 3")
    student.click("Check")
    expect(student.part("ratio-verdict")).to_have_text("✓ Correct.Read as: 2")
    expect(student.part("k-verdict")).to_have_text("? Only a person can mark this. It can be read as 2, or as 3.")
    expect(student.part("score")).to_contain_text("no attempt")


def test_no_fields_example_is_an_answer(visit):
    student = visit(path="homework")
    for part in ("decisions", "solution", "optimum", "ratio", "charges", "construct"):
        assert not re.search(r"\d|take|reject|replace", student.part(part).get_attribute("placeholder"))


def test_a_pasted_list_keeps_its_lines(visit):
    student = visit(path="homework")
    student.click("Change the intervals")
    student.part("instance-text").fill("[2, 9) [0, 3) [4, 6) [10, 12)")
    student.click("Use these")
    student.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    pasted = {
        "decisions": "• take\n• reject\n• replace 1\n• take\n",
        "charges": "OPT\tCharged to\r\n2\t3\r\n3\t3\r\n4\t4",
        "solution": "1. I3\n2. I4",
    }
    for part, text in pasted.items():
        student.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        student.part(part).press("ControlOrMeta+v")
    expect(student.part("solution")).to_have_value("1. I3↵2. I4")
    student.click("Take back")
    student.click("Take")
    student.click("Check")
    expect(student.part("score")).to_contain_text("All correct, 4 unanswered")
