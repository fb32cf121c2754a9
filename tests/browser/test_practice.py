import json

import pytest
from playwright.sync_api import expect

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.teaching.homework.generator import generate
from aois_core.teaching.homework.varied import generate_varied
from tests.core.test_checking import right_decisions

# As the first release stored it: one exercise finished, and another at its third arrival.
RELEASED = {
    "exercise": {"difficulty": "medium", "seed": 2, "timing": "now", "moves": ["take", "reject"]},
    "scores": {
        "easy 1": {"firsts": [False, True, True, True, True], "finished": True},
        "medium 2": {"firsts": [True, False], "finished": False},
    },
}


def right_moves(instance):
    return [move.split()[0].capitalize() for move in right_decisions([i[1:4] for i in instance], False)]


def test_practice_scores_first_attempts_and_keeps_them(visit):
    student = visit(path="practice")
    student.click("Reject")
    expect(student.part("feedback")).to_contain_text("should be taken")
    student.expect_step(1)
    for words in ("Compare", "conflicts with nothing", "Take."):
        student.click("Hint")
        expect(student.part("feedback")).to_contain_text(words)
    for move in right_moves(generate_varied(1, "easy")):
        student.click(move)
    expect(student.part("feedback")).to_contain_text("Finished: 7 of 8")
    expect(student.reload().part("record")).to_contain_text("1 exercise finished: 7 of 8")
    student.click("Replay the model answer")
    student.press("End")
    assert student.charges()


def test_a_verdict_does_not_stand_for_the_next_move_or_exercise(visit):
    student = visit(path="practice")
    student.click("Take")
    expect(student.part("feedback")).to_contain_text("Right")
    student.page.route("**/_aois/practice", lambda route: None)
    student.page.get_by_role("button", name="Take", exact=True).click()
    expect(student.part("feedback")).to_be_empty()
    student.page.get_by_role("button", name="Next exercise").click()
    expect(student.part("score")).to_contain_text("0 of 0")


def test_feedback_can_wait_for_the_end(visit):
    student = visit(path="practice")
    student.choose("timing", "end")
    *moves, last = right_moves(generate_varied(1, "easy"))
    for move in moves:
        student.click("Take" if move == "Replace" else move)
        expect(student.part("feedback")).to_be_empty()
    student.click("Take" if last == "Reject" else "Reject")
    expect(student.page.locator("[data-status=wrong]")).to_have_count(moves.count("Replace") + 1)
    student.expect_step([*moves, "Replace"].index("Replace") + 1)


def test_the_rule_is_shown_and_no_line_gives_the_answer_away(visit):
    student = visit(path="practice", size=(1024, 768))
    for button in ("Take", "Hint"):
        student.click(button)
        assert student.part("rule").locator("li").all_text_contents() == list(ALGORITHM1.pseudocode)
        expect(student.part("rule").locator("[aria-current]")).to_have_count(0)
    for part in ("moves", "rule"):
        expect(student.part(part)).to_be_in_viewport(ratio=0.99)


def test_what_the_first_release_stored_opens_on_the_same_intervals(visit, url):
    stored = [{"name": "aois.practice", "value": json.dumps({"version": 1, "value": RELEASED})}]
    state = {"cookies": [], "origins": [{"origin": url.rstrip("/"), "localStorage": stored}]}
    student = visit(path="practice", storage_state=state)
    student.expect_step(3)
    expect(student.part("score")).to_contain_text("1 of 2")
    expect(student.part("record")).to_contain_text("1 exercise finished: 4 of 5")
    for move in right_moves(generate(2, "medium"))[2:]:
        student.click(move)
    expect(student.reload().part("feedback")).to_contain_text("Finished: 6 of 7")
    student.click("Start again")
    student.choose("timing", "end")
    assert len(student.ids("arrivals")) == 7

    # The same number in the new generator is another exercise, with a score of its own.
    student.choose("difficulty", "easy")
    student.part("seed").fill("1")
    student.press("Enter")
    expect(student.reload().part("score")).to_contain_text("0 of 0")
    assert len(student.ids("arrivals")) == 8
    expect(student.part("record")).to_contain_text("2 exercises finished: 10 of 12")


@pytest.mark.parametrize("size", [(390, 844), (1024, 768)])
def test_the_moves_and_the_feedback_are_in_view_with_the_picture(visit, size):
    student = visit(path="practice", size=size)
    student.choose("difficulty", "hard")
    student.press("r")
    expect(student.part("feedback")).to_contain_text("should be taken")
    for shown in (student.page.locator(".timeline"), student.part("moves"), student.part("feedback")):
        expect(shown).to_be_in_viewport(ratio=0.99)
