from playwright.sync_api import expect

from aois_core.teaching.homework.generator import generate
from tests.core.test_checking import right_decisions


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
