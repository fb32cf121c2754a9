import csv

from playwright.sync_api import expect

from aois_core.homework.generator import generate
from tests.core.test_checking import right_decisions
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


def right_moves(seed):
    return [move.split()[0].capitalize() for move in right_decisions([i[1:4] for i in generate(seed, "easy")], False)]


def test_practice_scores_first_attempts_and_keeps_them(visit):
    student = visit(path="practice")
    student.click("Reject")
    expect(student.part("feedback")).to_contain_text("should be taken")
    student.expect_step(1)
    for words in ("Compare", "conflicts with nothing", "Take."):
        student.click("Hint")
        expect(student.part("feedback")).to_contain_text(words)
    for move in right_moves(1):
        student.click(move)
    expect(student.part("feedback")).to_contain_text("Finished: 4 of 5")
    expect(student.reload().part("record")).to_contain_text("1 exercise finished: 4 of 5")
    student.click("Replay the model answer")
    student.press("End")
    assert student.charges()


def test_feedback_can_wait_for_the_end(visit):
    student = visit(path="practice")
    student.choose("timing", "end")
    for _ in range(4):
        student.click("Reject")
        expect(student.part("feedback")).to_be_empty()
    student.click("Take")
    expect(student.page.locator("[data-status=wrong]")).to_have_count(4)
    student.expect_step(1)
