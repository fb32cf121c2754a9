"""Small things on the walkthrough and the games: each would mislead a user, or lose their work."""

import json

from playwright.sync_api import expect

from aois_core.documents.link import unpack
from dashapp.static import ASSETS

DAY = "title,start,end\nKeynote,09:00,10:30\nCoffee,10:00,10:20\nPanel,10:15,11:00\n"
RULE = "def decide(new, conflicts, held):\n    return not conflicts  # private"


def button(app, name):
    return app.page.get_by_role("button", name=name, exact=True)


def double_click(app, control):
    """As a hand does it: slowly enough for the page to answer the first click, and without following the control."""
    control.scroll_into_view_if_needed()
    box, mouse = control.bounding_box(), app.page.mouse
    mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    for count in (1, 2):
        mouse.down(click_count=count)
        mouse.up(click_count=count)
        app.settle()


def test_a_double_click_acts_only_on_what_it_was_aimed_at(app):
    app.upload("day.csv", DAY)
    app.bar(1).click()
    double_click(app, button(app, "Edit"))
    assert len(app.rows()) == 3
    expect(app.page.get_by_label("start of interval 1")).to_be_focused()
    double_click(app, app.page.locator("[data-row='1'] [name=trash]"))
    assert app.rows() == [("10:00", "10:20"), ("10:15", "11:00")]
    # The second click would choose an exhibit, or land on the backdrop.
    for command in ("gallery", "export"):
        double_click(app, app.page.locator(f"[data-command={command}]"))
        expect(app.part(f"{command}-dialog")).to_be_visible()
        app.press("Escape")
    app.click("Explain")
    double_click(app, button(app, "Script"))
    expect(app.part("script-editor")).to_be_visible()
    app.press("Home")
    double_click(app, button(app, "Next step"))
    app.expect_step(2)


def test_a_double_click_on_a_games_last_move_stays_on_its_result(visit):
    game = visit(path="play")
    game.choose("lengths", "1")
    game.click("Accept")
    game.click("Reject")
    # Whatever takes the buttons' place, wherever the layout puts it.
    game.page.evaluate("""() => new MutationObserver(() => {
        document.querySelector("[data-part=replay]").style = "position: fixed; inset: 0; height: auto; z-index: 9";
    }).observe(document.querySelector("[data-part=ending]"), { attributeFilter: ["hidden"] })""")
    double_click(game, button(game, "Reject"))
    expect(game.part("result")).to_contain_text("You hold 1")
    assert game.address().endswith("/play")


def test_the_file_banner_comes_and_goes_with_its_file(app):
    bar, notes = app.part("file-bar"), app.part("file-notes")
    app.upload("day.csv", DAY)
    app.upload("jobs.txt", "1 4 6\n2 6 9")
    for command, words in [("Undo", "3 "), ("Undo", None), ("Redo", "3 "), ("Redo", "2 "), ("New", None)]:
        app.click(command)
        assert bar.is_visible() == bool(words) and (not words or f"Read {words}" in notes.inner_text())
    app.click("Undo")
    app.click("Undo")
    # Neither a later file nor one that failed is what the banner reads again.
    app.upload("bad.txt", "1 4\n9 2")
    app.page.locator(".file-bar [data-command=reading]").click()
    expect(app.part("read-sample")).to_contain_text("Keynote")
    app.choose("read-closed", "yes")
    app.click("Done")
    expect(notes).to_contain_text("3 closed intervals")
    app.bar(1).click()
    app.press("Delete")
    app.choose("algorithm", "greedy")
    expect(bar).to_be_visible()
    for leave in (lambda: app.exhibit("figure2"), app.page.go_back, lambda: app.click("Run script")):
        app.click("Script")
        leave()
        expect(bar).to_be_hidden()
        app.settle()
        app.click("Undo")
        expect(bar).to_be_visible()
    app.click("Hide these notes")
    app.click("Undo")
    expect(bar).to_be_hidden()


def saved_and_shared(app):
    with app.page.expect_download() as download:
        app.click("Save")
    app.click("Share")
    link = app.part("share-link").input_value()
    app.click("Close")
    return json.loads(download.value.path().read_text()), unpack("v", link.partition("#")[2]), link


def test_a_rule_is_handed_on_only_when_it_runs_and_stays_with_its_author(app):
    editor = app.page.get_by_label("Your decide function")
    app.click("Your algorithm")
    editor.fill(RULE)
    app.click("Run algorithm")
    assert [each["rule"] for each in saved_and_shared(app)[:2]] == [RULE, RULE]
    app.choose("algorithm", "greedy")
    app.choose("compare", "custom")
    assert [each["rule"] for each in saved_and_shared(app)[:2]] == [RULE, RULE]
    app.choose("compare", "")
    app.click("New")
    saved, shared, link = saved_and_shared(app)
    assert "rule" not in saved and "rule" not in shared
    app.click("Export")
    with app.page.expect_download() as download:
        app.page.click("[data-format=html]")
    assert "# private" not in download.value.path().read_text()
    app.page.goto("about:blank")
    app.open(link).upload("drawing.aois.json", json.dumps(saved))
    app.reload()
    expect(editor).to_have_value(RULE)
    app.upload("old.aois.json", json.dumps(saved | {"rule": RULE + " and old"}))
    expect(editor).to_have_value(RULE + " and old")


def test_share_says_that_its_link_is_local_and_offers_a_page(app):
    app.click("Share")
    expect(app.part("share-local")).to_contain_text("opens only on this computer")
    link = app.part("share-link").input_value()
    with app.page.expect_download() as download:
        app.click("Export a page")
    assert download.value.suggested_filename.endswith(".html")
    app.click("Close")
    app.click("New")
    app.click("Paste")
    app.part("paste-text").fill(link)
    app.click("Load")
    expect(app.part("title")).to_contain_text("Theorem 2")


def test_who_can_reach_a_host_is_told_from_its_name(browser):
    hosts = {
        "computer": "localhost LOCALHOST. a.localhost 127.0.0.1 127.8.9.1 0.0.0.0 [::1] [::] [::ffff:127.0.0.1]",
        "network": "10.1.2.3 192.168.0.9 172.16.0.1 172.31.9.9 100.64.0.1 169.254.1.1 [fd12::1] [fe80::1] pc a.local",
        "unknown": "example.org 172.32.0.1 100.128.0.1 192.0.2.1 10.example.org localhost.example.org [2001:db8::1]",
    }
    # The names are only read as text, on a blank page.
    source = (ASSETS / "shell/reach.js").read_text().replace("export ", "")
    with browser.new_page() as page:
        for reach, names in hosts.items():
            judge = f"names => {{ {source}; return names.map(name => reachOf(new URL(`http://${{name}}`).hostname)) }}"
            assert page.evaluate(judge, names.split()) == [reach] * len(names.split())


def won_levels(game):
    return game.part("level").locator("option", has_text="won").evaluate_all("all => all.map(each => each.value)")


def test_a_won_level_is_marked_and_offers_the_next(visit):
    game = visit(path="adversary")
    place = button(game, "Hint").bounding_box()
    game.click("Hint")
    game.draw(6, 11)
    game.draw(10, 15)
    expect(button(game, "Next level")).to_be_hidden()
    game.draw(2, 7)
    assert (won_levels(game), button(game, "Hint").bounding_box()) == (["flank"], place)
    game.click("Next level")
    expect(game.part("goal")).to_contain_text("Greedy")
    expect(button(game, "Next level")).to_be_hidden()
    game.click("Show the paper’s solution")
    assert won_levels(game.reload()) == ["flank"]
    expect(game.part("verdict")).not_to_contain_text("You win")
    # The first release stored no list of wins.
    stored = json.loads(game.page.evaluate("localStorage['aois.attack']"))
    del stored["value"]["won"]
    game.page.evaluate("text => localStorage['aois.attack'] = text", json.dumps(stored))
    assert (stored["version"], won_levels(game.reload())) == (1, ["flank"])
    stored["value"] |= {"level": "slide", "won": ["flank", "bait", "nest", "deep", "slide"]}
    game.page.evaluate("text => localStorage['aois.attack'] = text", json.dumps(stored))
    game.reload().click("Set a goal")
    expect(game.part("own")).to_be_visible()
