import json

import pytest
from playwright.sync_api import expect

from tests.browser.servers import ROOT, aois_serve, free_port, serving


def share(app):
    app.click("Share")
    link = app.part("share-link").input_value()
    app.press("Escape")
    return link


def stored(url, text):
    return {
        "cookies": [],
        "origins": [{"origin": url.rstrip("/"), "localStorage": [{"name": "aois.workspace", "value": text}]}],
    }


def test_a_reload_loses_nothing(blank):
    blank.draw(2, 12)
    blank.draw(4, 6)
    blank.click("So far")
    blank.click("Zoom in")
    blank.press("ArrowLeft")
    place = blank.x_of(5)
    blank.reload()
    assert blank.rows() == [("2", "12"), ("4", "6")]
    blank.expect_step(1)
    assert blank.ids("optimum") == [1]
    assert blank.x_of(5) == pytest.approx(place, abs=1)
    blank.click("Undo")
    assert blank.rows() == [("2", "12")]


def test_two_tabs_keep_their_own_work(visit):
    first = visit()
    first.exhibit("case1")
    second = visit(context=first.page.context)
    second.exhibit("case2")
    second.reload()
    expect(first.reload().part("title")).to_have_text("Case 1: taken")
    expect(second.part("title")).to_contain_text("Case 2")


def test_a_saved_document_opens_again(visit):
    app = visit()
    app.set_parameter(4)
    app.part("algorithm").select_option("greedy")
    app.settle()
    app.press("End", "ArrowLeft")
    with app.page.expect_download() as download:
        app.click("Save")
    text = download.value.path().read_text()
    assert json.loads(text)["version"] == 1
    other = visit()
    other.upload(download.value.suggested_filename, text)
    assert other.rows() == app.rows()
    expect(other.part("algorithm")).to_have_value("greedy")
    other.expect_step(len(app.rows()) - 1)


def test_a_link_holds_the_script_algorithm_seed_and_step(visit):
    app = visit()
    app.exhibit("chain")
    app.page.locator(".parameter select").select_option("random")
    app.page.get_by_label("seed").fill("41")
    app.press("Enter")
    app.part("algorithm").select_option("greedy")
    app.settle()
    app.page.get_by_role("slider").fill("5")
    other = visit(share(app))
    for _ in range(2):
        assert other.rows() == app.rows()
        other.expect_step(5)
        expect(other.part("algorithm")).to_have_value("greedy")
        expect(other.page.get_by_label("seed")).to_have_value("41")
        other.reload()


def test_a_link_displaces_no_work_and_a_reload_keeps_edits_made_to_it(visit):
    author = visit()
    author.exhibit("figure1a")
    link = share(author)
    reader = visit()
    reader.upload("mine.txt", "0 1")
    reader.page.goto("about:blank")
    reader.open(link)
    reader.draw(3, 5)
    assert "#" not in reader.address()
    assert reader.reload().rows() == [("3", "5"), ("2", "11"), ("8", "17")]
    reader.press("Control+z", "Control+z")
    assert reader.rows() == [("0", "1")]


def test_work_is_saved_before_the_page_is_left(visit, browser, url):
    context = browser.new_context(reduced_motion="reduce")
    # As on a busy machine: no delayed save comes due, and the page gets no time once the next one has begun.
    context.add_init_script("""
        const later = setTimeout;
        window.setTimeout = (task, delay, ...rest) => later(task, delay > 100 ? 1e9 : delay, ...rest);
        for (const name of ["pagehide", "visibilitychange"])
            addEventListener(name, (event) => event.stopImmediatePropagation(), true);
    """)
    app = visit(context=context)
    app.upload("mine.txt", "0 1")
    app.page.goto("about:blank")
    assert app.open(url).rows() == [("0", "1")]


def test_back_and_forward_move_between_what_was_loaded(app):
    app.exhibit("case1")
    link = share(app)
    app.exhibit("case2")
    app.page.goto(link)
    for move, title in [
        (None, "Case 1"),
        ("go_back", "Case 2"),
        ("go_back", "Case 1"),
        ("go_back", "Theorem 2"),
        ("go_forward", "Case 1"),
    ]:
        if move:
            getattr(app.page, move)()
        expect(app.part("title")).to_contain_text(title)


def test_a_damaged_link_says_so(visit, url):
    app = visit(url + "#v1.eNqrVkrLL8pN")
    expect(app.page.locator(".notice.error")).to_contain_text("damaged or cut short")
    assert len(app.rows()) == 9


def test_a_version_1_workspace_opens_whole(visit, url):
    app = visit(storage_state=stored(url, (ROOT / "tests/fixtures/v1-workspace.json").read_text()))
    assert app.rows() == [("0", "10"), ("1/3", "0.5"), ("10", "10")]
    app.expect_step(2)
    expect(app.page.locator("html")).to_have_attribute("data-theme", "dark")
    expect(app.part("axis-name")).to_have_text("not to scale")
    expect(app.page.get_by_label("Script", exact=True)).to_have_value("offer(0, 1)  # unfinished")
    app.click("Undo")
    expect(app.part("title")).to_have_text("Bait")


@pytest.mark.parametrize("damage", [('"version": 1', '"version": 99'), ('"1/3"', '"third"'), ("}", "")])
def test_stored_work_that_cannot_be_opened_is_set_aside(visit, url, damage):
    text = (ROOT / "tests/fixtures/v1-workspace.json").read_text().replace(*damage)
    app = visit(storage_state=stored(url, text))
    expect(app.page.locator(".notice")).to_contain_text("set aside")
    app.click("New")
    assert text in app.reload().page.evaluate("Object.values(localStorage)")


def test_an_edit_made_while_the_server_is_away_appears_when_it_returns(visit):
    port = free_port()
    with serving(aois_serve(port), port) as address:
        app = visit(address, charts=True)
        app.click("New")
        expect(app.page.locator(".chart .trace")).to_have_count(3)
    app.draw(1, 5, settle=False)
    expect(app.page.locator(".notice")).to_contain_text("cannot be reached")
    with serving(aois_serve(port), port):
        app.expect_step(1)
        expect(app.page.locator(".notice")).to_have_count(0)
    assert app.rows() == [("1", "5")]
    assert all("ERR_CONNECTION" in error or "did not respond" in error for error in app.errors)
    app.errors.clear()
