"""The game tree, and the other ways into the paper's open problems."""

from playwright.sync_api import expect

from tests.browser.test_presenting import serious_violations
from tests.browser.tour import go_to


def node(app, path):
    return app.page.locator(f'.tree-node[data-path="{path}"]')


def set_field(app, name, text):
    app.part(name).fill(text)
    app.part(name).blur()
    app.settle()


def test_a_bound_is_proved_and_a_branch_is_replayed(app):
    app.set_parameter(2)
    app.click("Against every algorithm")
    expect(app.part("tree-result")).to_contain_text("does better than 4. All 144 behaviours were played")
    assert serious_violations(app) == []
    fold = node(app, "R").locator(".tree-fold")
    expect(fold).to_have_text("+ 72 ways, all ≥ 4")
    before = fold.bounding_box()
    fold.click()
    assert abs(fold.bounding_box()["x"] - before["x"]) < 2
    node(app, "RT").locator(".tree-box").click()
    app.expect_step(3)
    assert 1 not in app.ids("algorithm")
    app.press("End")
    assert app.reload().stats("ratio") == ["4"]


def test_an_escape_opens_in_the_walkthrough(app):
    app.exhibit("lemma1")
    app.click("Against every algorithm")
    set_field(app, "prove-ratio", "5")
    expect(app.part("tree-verdict")).to_contain_text("escapes, with a ratio of 1 and not 5")
    app.choose("prove-revoking", "")
    expect(app.part("tree-verdict")).to_contain_text("that never revokes does better than 5")
    app.choose("prove-revoking", "yes")
    app.click("Open the best defence")
    assert app.stats("alg", "opt") == ["5", "5"]


def test_a_cancelled_search_proves_nothing_and_a_random_script_is_refused(app):
    app.set_parameter(5)
    app.page.get_by_role("button", name="Against every algorithm").click()
    expect(app.part("tree-status")).to_contain_text("Played")
    app.click("Cancel")
    expect(app.part("tree-verdict")).to_contain_text("nothing is proved")
    app.press("Escape")
    app.exhibit("random")
    app.click("Against every algorithm")
    expect(app.part("tree-problem")).to_contain_text("random numbers")


def test_a_fee_shows_net_and_its_bound(app):
    set_field(app, "fee", "1/4")
    app.click("Last step")
    assert app.reload().stats("fees", "net", "ratio", "bound") == ["0.5", "0.5", "12", "12"]
    set_field(app, "fee", "")
    assert app.stats("ratio") == ["6"]
    expect(app.page.locator("[data-stat=net]")).to_be_hidden()


def test_an_algorithm_says_what_it_is_told_and_can_be_told_otherwise(app):
    app.upload("calls.txt", "[0,7) [0,2) [3,4) [2,3) [4,6) [6,7)")
    app.choose("algorithm", "classify-select")
    expect(app.page.get_by_text("the line has N = 8 points")).to_be_visible()
    assert app.stats("bound") == ["3"]
    line = app.page.get_by_role("textbox", name="line")
    line.fill("0, 15")
    line.blur()
    expect(app.page.locator("[data-stat=bound]")).to_have_text("4")


def test_the_tour_leads_to_the_proof_and_to_the_labs_presets(visit):
    reader = visit(path="tour")
    go_to(reader, "weights/3")
    reader.open(reader.part("chapter-link").evaluate("link => link.href"))
    expect(reader.part("tree-verdict")).to_have_text("With weights, no deterministic algorithm does better than 3.")
    for place, words in (("fee/4", "once the fee is above"), ("shuffled/2", "48/43")):
        reader = visit(path=f"tour#{place}")
        reader.open(reader.part("chapter-link").evaluate("link => link.href"))
        expect(reader.page.get_by_text(words)).to_be_visible()


def test_a_student_sees_the_behaviour_that_escapes_their_adversary(visit):
    student = visit(path="homework")
    student.choose("kind", "adversary")
    set_field(student, "target", "2")
    script = student.page.get_by_role("textbox", name="Your adversary script")
    script.fill("offer(0, 10)\noffer(9, 19)\noffer(-9, 1)")
    student.click("Check")
    expect(student.part("adversary-verdict")).to_contain_text("escapes by answering take, take, take")
    assert student.ids("algorithm") == [2, 3]
    script.fill("if offer(0, 9):\n    if not offer(1, 2):\n        offer(3, 4)")
    student.click("Check")
    expect(student.part("adversary-verdict")).to_contain_text("escapes")
