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
    expect(game.part("tree-result")).to_contain_text("does better than 2. All 12 behaviours were played")
    expect(game.page.locator(".tree-node.leaf[data-marked]")).to_have_attribute("data-path", "TTR")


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
