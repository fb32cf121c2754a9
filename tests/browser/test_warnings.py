from playwright.sync_api import expect

HEAD = "def decide(new, conflicts, held):\n    "
TOSSING = "import random\n" + HEAD + "return not conflicts or random.random() < 0.5"


def write_rule(app, text):
    app.click("Your algorithm")
    app.page.get_by_label("Your decide function").fill(text)
    app.click("Run algorithm")


def test_the_verdict_on_memory_and_its_warning_follow_the_declaration(app):
    app.exhibit("theorem3")
    write_rule(app, TOSSING)
    expect(app.part("rule-memory")).to_contain_text("treated as having memory, since line 1 imports random")
    expect(app.part("warnings")).to_contain_text("could not ask")
    write_rule(app, "memoryless = True\n" + TOSSING)
    expect(app.part("warnings")).to_be_hidden()
    app.click("Explain")
    expect(app.part("memory-verdict")).to_contain_text("memoryless, as it declares")


def test_a_rounded_decision_is_marked_at_its_step_and_in_the_lab(app, url):
    app.upload("two.txt", "0 3\n2 4")
    write_rule(app, HEAD + "return not conflicts or (new.length**0.5) ** 2 > new.length")
    expect(app.part("warnings")).to_contain_text("step 2 may not be exact")
    expect(app.part("sentences")).to_contain_text("This may not be exact")
    lab = app.open(url + "lab")
    lab.pick("Instance", "The one in the walkthrough")
    lab.page.get_by_label("Your algorithm").check()
    lab.click("Run")
    expect(lab.part("warnings")).to_contain_text("The mean may not be exact")
    expect(lab.page.locator("tbody tr", has_text="Your algorithm")).not_to_contain_text("all")


def test_breaking_a_sampled_rule_hands_its_estimate_from_round_to_round(app):
    write_rule(app, "import random\n" + HEAD + "return random.random() < 0.001")
    app.page.locator(".rule [data-command=break]").click()
    app.part("break-ratio").fill("6")
    with app.page.expect_request(lambda request: '"samples":' in (request.post_data or ""), timeout=60_000):
        app.part("break-ratio").press("Enter")
    expect(app.part("break-status")).to_contain_text("Found a ratio of at least", timeout=60_000)
