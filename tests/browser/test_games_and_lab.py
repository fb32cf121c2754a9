import csv

from playwright.sync_api import expect


def test_the_adversary_reacts_and_wins(visit):
    game = visit(path="play")
    game.choose("lengths", "1")
    game.click("Accept")
    game.click("Reject")
    leftwards = game.bar(3).bounding_box()["x"] < game.bar(1).bounding_box()["x"]
    game.click("Take back")
    game.press("a")
    assert leftwards and game.bar(3).bounding_box()["x"] > game.bar(2).bounding_box()["x"]
    game.press("r")
    expect(game.part("result")).to_contain_text("You hold 1, and OPT has 2")
    game.click("Why did no choice help?")
    expect(game.page.locator(".ways .exhibit")).to_have_count(12)
    expect(game.page.locator(".ways .yours")).to_contain_text("accept, accept, reject")


def test_drawing_wins_as_the_adversary_only_within_the_budget(visit):
    game = visit(path="adversary")
    for start, end in ((6, 11), (10, 15), (1, 7)):
        game.draw(start, end)
    expect(game.part("verdict")).to_contain_text("over the budget of 1")
    game.click("Undo")
    game.draw(2, 7)
    expect(game.part("verdict")).to_contain_text("You win")
    expect(game.reload().part("verdict")).to_contain_text("You win")
    game.choose("level", "nest")
    game.click("Hint")
    expect(game.part("hints").locator("li")).to_have_count(1)
    game.click("Show the paper’s solution")
    game.press("End")
    assert game.stats("ratio", "k") == ["4", "2"]


def test_the_lab_reproduces_theorem_5_and_replays_its_worst_order(visit):
    lab = visit(path="lab", charts=True)
    lab.part("values").fill("2, 6")
    lab.click("Run")
    expect(lab.page.locator("tbody tr")).to_have_count(6)
    expect(lab.page.locator("tbody tr").nth(3)).to_contain_text("Greedy82all 40,3205/4")
    expect(lab.page.locator(".sweep .scatterlayer .trace")).to_have_count(3)
    with lab.page.expect_download() as download:
        lab.click("Download CSV")
    with download.value.path().open() as file:
        assert [row["mean_alg"] for row in csv.DictReader(file) if row["algorithm"] == "greedy"] == ["1.5", "1.25"]
    worst = lab.page.locator(".distribution .scatterlayer .trace").nth(1).locator(".point").bounding_box()
    lab.page.mouse.move(worst["x"] + 6, worst["y"] + 6, steps=3)
    expect(lab.page.locator(".hovertext")).to_contain_text("worst order")
    lab.page.mouse.click(worst["x"] + 6, worst["y"] + 6)
    expect(lab.part("title")).to_have_text("The worst order found")
    lab.ready().press("End")
    assert (lab.stats("alg", "opt"), lab.part("algorithm").input_value()) == (["1", "2"], "greedy")


def test_a_long_experiment_shows_progress_and_can_be_cancelled(visit):
    lab = visit(path="lab")
    lab.part("values").fill("2000")
    lab.part("trials").fill("1000000")
    with lab.page.expect_response("**/_aois/lab"):
        lab.page.click("[data-command=run]")
    expect(lab.part("progress")).not_to_have_attribute("value", "0")
    lab.click("Cancel")
    expect(lab.part("status")).to_have_text("Stopped. This is what it had found.")
    asked = len([request for request in lab.requests if "_aois" in request])
    expect(lab.page.locator("tbody tr")).to_have_count(1)
    assert len([request for request in lab.requests if "_aois" in request]) == asked
