import csv
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from aois_core.documents.link import pack
from aois_core.teaching.homework.assignment import SHEET_LINK, read_assignment, sheet_to_json
from aois_core.teaching.homework.grading import grade
from aois_core.teaching.homework.model_answer import model_answers
from tests.core.test_assignments import COURSE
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
    student.click("Download my submission")
    with student.page.expect_download() as download:
        student.click("Download anyway")
    download.value.save_as(tmp_path / "in.txt")
    aois("grade", ASSIGNMENT, tmp_path / "in.txt", "-o", tmp_path)
    assert [gradebook(tmp_path)["s7"][column] for column in ("q1", "q2", "q3")] == ["7", "0", "0"]


def test_a_changed_answer_takes_its_verdicts_with_it(visit):
    student = visit(path="homework")
    student.click("Change the intervals")
    student.part("instance-text").fill("[2, 9) [0, 3) [8, 11) [4, 6)")
    student.click("Use these")
    for part, answer in {"decisions": "take reject reject replace", "solution": "4", "k": "3"}.items():
        student.part(part).fill(answer)
    student.click("Check")
    expect(student.part("score")).to_contain_text("All correct")
    student.part("solution").focus()
    student.bar(1).click()
    assert student.part("score").text_content() == student.part("solution-verdict").text_content() == ""

    student.click("Check")
    expect(student.part("caption")).to_contain_text("never returns")
    with student.page.expect_request_finished(lambda request: "k: 4" in request.post_data):
        student.part("k").fill("4")
        assert "never returns" not in student.part("caption").text_content()
    expect(student.part("decisions-verdict")).to_contain_text("Correct")
    student.click("Show me")
    expect(student.part("caption")).to_contain_text("never returns")
    student.part("decisions").fill("take what")
    assert student.part("solution-verdict").text_content() == ""
    assert "never returns" not in student.part("caption").text_content()


def test_a_check_that_is_overtaken_by_an_edit_says_nothing(visit):
    student = visit(path="homework")
    student.choose("kind", "implement")
    student.choose("algorithm", "greedy")
    code = student.page.get_by_label("Your decide function")
    code.fill("def decide(new, conflicts, held): return not conflicts")
    student.click("Check")
    expect(student.part("score")).to_have_text("All correct. Attempt 1.", timeout=30_000)
    # With the clock stopped, typing sends no request that would replace a check.
    student.page.clock.install(time=0)
    student.page.clock.pause_at(60)
    code.press_sequentially(" ")
    assert student.part("score").text_content() == student.part("implement-verdict").text_content() == ""

    held = []
    student.page.route("**/_aois/answer", lambda route: held.append(route))
    code.press("Control+Enter")
    code.press_sequentially("or True")
    with student.page.expect_request_finished(lambda request: request.post_data_json["check"]):
        held[-1].continue_()
    expect(student.page.locator("body")).not_to_have_class(re.compile("busy"))
    assert student.part("score").text_content() == student.part("implement-verdict").text_content() == ""


def test_own_names_are_shown_read_and_clicked(visit):
    student = visit(path="homework")
    student.click("Change the intervals")
    student.part("instance-text").fill("id,start,end\nI3,2,9\nI1,0,3\nI4,8,11\nI2,4,6")
    student.click("Use these")
    expect(student.part("listing")).to_contain_text("1st: I3 [2, 9)")
    expect(student.bar(1).locator("text")).to_have_text("I3")
    expect(student.bar(1)).to_have_attribute("aria-label", re.compile(r"^I3 = \[2, 9\)"))
    student.part("decisions").fill("1. take 2. reject 3. reject 4. replace I3")
    student.part("optimum").fill("I1 I3")
    expect(student.page.locator("[data-flags~=marked]").first).to_be_visible()
    assert student.ids("arrivals", "[data-flags~=marked]") == [1, 2]
    for id in (1, 3, 4):
        student.bar(id).click()
    expect(student.part("optimum")).to_have_value("I1 3rd 4th")
    student.click("Check")
    expect(student.part("score")).to_contain_text("All correct")
    expect(student.part("optimum-verdict")).to_contain_text("Read as: {I1, I4, I2}")
    # Typed as I1, this might be the first arrival, which would be right. Clicked, it cannot be.
    student.part("decisions").fill("take, reject, reject")
    student.bar(2).click()
    student.click("Check")
    expect(student.part("decisions-verdict")).to_contain_text("Wrong. At step 4, I2 should be taken in place of I3.")
    expect(student.part("decisions-verdict")).to_contain_text("Read as: take, reject, reject, replace I1")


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


@pytest.mark.parametrize("server", ["answers", "is down", "hangs"])
def test_with_check_a_download_warns_of_blanks_and_skeletons(visit, url, tmp_path, server):
    student = visit(assignment_link(tmp_path, url))
    if server == "is down":
        student.page.route("**/_aois/readings", lambda route: route.fulfill(body="{", content_type="application/json"))
    elif server == "hangs":
        student.page.route("**/_aois/readings", lambda route: None)
    download = student.page.get_by_role("button", name="Download my submission")
    student.part("solution").fill("1")
    student.choose("question", "1")
    code = student.page.get_by_label("Your decide function")
    code.fill(code.input_value() + " ")
    download.click()
    expect(student.part("unread").locator("li")).to_have_text(
        ["Question 1 has no answer for k, ratio.", "Question 2 has no answer."], timeout=10_000
    )
    with student.page.expect_download() as saved:
        student.page.get_by_role("button", name="Download anyway").click()
    assert Path(saved.value.path()).read_text().endswith("Question 2\n\n")

    code.fill(code.input_value().replace("return False", "return True"))
    student.part("question").select_option("0")
    student.part("k").fill("2")
    student.part("ratio").fill("2")
    with student.page.expect_download() as saved:
        download.click()
    assert "    return True" in Path(saved.value.path()).read_text()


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


def link_to(url, text):
    return f"{url}homework#{pack(SHEET_LINK, sheet_to_json(read_assignment(text).sheet_for('s7')))}"


def version_2(*questions, title="T", settings=""):
    head = f'format = "aois-assignment"\nversion = 2\ntitle = "{title}"\nseed = 1\n{settings}\n'
    return head + "".join(f"[[questions]]\n{each}\n" for each in questions)


def test_each_kind_of_version_2_question_is_answered_and_marked(visit, url):
    sheet = read_assignment(COURSE).sheet_for("s7")
    student = visit(link_to(url, COURSE))
    expect(student.part("prompt")).to_contain_text("A friend books a room")
    expect(student.part("task")).to_contain_text("On a tie")
    student.part("construct").fill("[0, 5) [5, 10) [4, 6)")
    student.click("Check")
    expect(student.part("score")).to_contain_text("All correct")
    for number, shown in ((2, "return new.weight >"), (3, "with probability 1/2")):
        student.choose("question", str(number))
        expect(student.part("given-rule")).to_contain_text(shown)
        for part, answer in model_answers(sheet.questions[number]).items():
            student.part(part).fill(answer)
        student.click("Check")
        expect(student.part("score")).to_have_text("All correct. Attempt 1.")
    expect(student.part("listing")).to_contain_text(f"coin {sheet.questions[3].luck.coins[0]}")
    expect(student.part("caption")).to_contain_text(f"is {sheet.questions[3].luck.coins[-1]}.")

    student.choose("question", "4")
    expect(student.page.get_by_role("button", name="Check", exact=True)).to_be_hidden()
    prose = "# Proof\nQuestion 2\n\n  student: <b>x</b> – “so”"
    student.part("text").fill(prose)
    student.click("Download my submission")
    expect(student.part("unread").locator("li")).to_have_text(["Question 2 has no answer."])
    with student.page.expect_download() as download:
        student.click("Download anyway")
    graded = grade(sheet, Path(download.value.path()).read_text(encoding="utf-8"))
    assert (graded.settled_points, graded.waiting, graded.questions[4].answer) == (7, [5], prose)


def test_different_questions_do_not_share_an_answer(visit, url):
    text, target = 'kind = "text"\nprompt = "<i>Why?</i>"', 'kind = "construct"\nk = 2\nratio = 4\n'
    student = visit(link_to(url, version_2(text, text, target, target + "weighted = true")))
    expect(student.part("prompt")).to_have_text("<i>Why?</i>")
    parts = ["text", "text", "construct", "construct"]
    for number, part in enumerate(parts):
        student.choose("question", str(number))
        expect(student.part(part)).to_have_value("")
        student.part(part).fill(f"[{number}, 9)")
    student.reload()
    for number, part in enumerate(parts):
        student.choose("question", str(number))
        expect(student.part(part)).to_have_value(f"[{number}, 9)")
    student.open(link_to(url, version_2(text, title="Next week")))
    expect(student.part("sheet-title")).to_have_text("Next week · s7")
    expect(student.part("text")).to_have_value("")


def test_a_version_1_answer_is_stored_under_its_old_key(visit, url, tmp_path):
    student = visit(assignment_link(tmp_path, url))
    expect(student.part("given-rule")).to_contain_text("properly inside a held J")
    student.choose("question", "1")
    expect(student.part("given-rule")).to_be_hidden()
    student.page.get_by_label("Your decide function").fill("pass")
    hashed = 0xCBF29CE484222325
    for byte in b'["implement","algorithm1",[],false,0,""]':
        hashed = (hashed ^ byte) * 0x100000001B3 % 2**64
    stored = student.page.evaluate("Object.values(localStorage).join()")
    assert hashed in [int(key, 36) for key in re.findall(r'"(\w+)":\{"answers"', stored)]


def test_a_textbook_rule_can_be_defeated_without_an_assignment(visit):
    student = visit(path="homework")
    student.choose("kind", "construct")
    student.choose("algorithm", "greedy length")
    student.part("construct").fill("[0, 5) [5, 10) [4, 6)")
    student.click("Check")
    expect(student.part("score")).to_contain_text("All correct")
    # The shortest arrives first, and moving it must leave it last in the list.
    student.drag(student.x_of(5), student.x_of(7), student.y_of(1))
    expect(student.part("construct")).to_have_value("[0, 5) [5, 10) [6, 8)")
    student.choose("algorithm", "greedy end")
    expect(student.part("construct")).to_have_value("")
    student.part("construct").fill("[0, 5)")
    student.click("Check")
    expect(student.part("construct-verdict")).to_contain_text("No instance can do it")
    student.choose("kind", "trace")
    expect(student.part("algorithm")).to_have_value("greedy")


def test_on_a_phone_the_moves_are_on_the_first_screen(visit, url):
    student = visit(link_to(url, version_2('difficulty = "hard"')), size=(390, 844))
    for verb in ("Take", "Replace", "Reject"):
        expect(student.page.get_by_role("button", name=verb, exact=True)).to_be_in_viewport(ratio=1)
    student.click("Take")
    expect(student.part("decisions")).to_have_value("take")
    assert student.page.evaluate("scrollY") == 0
    student.click("Check")
