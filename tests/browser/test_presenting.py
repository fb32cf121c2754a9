import json

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from dashapp.notebook import show
from dashapp.pages.registry import PAGES
from tests.browser.servers import ROOT, aois_serve, free_port, serving
from tests.browser.tour import BEATS, CHAPTERS, verdict

CLIPPED = """async () => {
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
    const parts = ".slide-heading, .sentences, .caption, .stage, .prose, .feedback, .proof-line";
    return [...document.querySelectorAll(parts)].filter((each) =>
        each.scrollHeight > each.clientHeight + 2 || each.getBoundingClientRect().bottom > innerHeight + 1
    ).map((each) => each.className);
}"""


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
def test_a_clicker_walks_the_whole_tour_with_all_other_hosts_blocked(visit, url, size):
    speaker = visit(path="tour#problem", size=size)
    speaker.page.route(lambda address: not address.startswith(url), lambda route: route.abort())
    speaker.press("p")
    expect(speaker.page.locator(".masthead")).to_be_hidden()
    clipped = {}
    for place, beat in BEATS.items():
        assert speaker.address().endswith(place.removesuffix("/1"))
        if "task" in beat:
            speaker.page.keyboard.press("PageDown")
            assert verdict(speaker) == "answer"
        if found := speaker.page.evaluate(CLIPPED):
            clipped[place] = found
        speaker.page.keyboard.press("PageDown")
    assert clipped == {}
    assert speaker.page.locator("[data-stat=alg]").bounding_box()["height"] > size[1] / 21
    speaker.press(*["PageUp"] * len(CHAPTERS[-1]["beats"]), "?")
    assert speaker.address().endswith(f"#{CHAPTERS[-2]['id']}/{len(CHAPTERS[-2]['beats'])}")
    expect(speaker.page.get_by_role("dialog")).to_contain_text("Page Up")


def test_a_tour_of_the_first_version_has_every_lane_and_a_clicker_steps_through_it(visit):
    speaker = visit(path="tour", size=(1024, 768))
    speaker.page.set_input_files("input[type=file]", ROOT / "tests/fixtures/v1-tour.toml")
    expect(speaker.part("chapter-text")).to_contain_text("Try it. Step forward")
    expect(speaker.page.locator(".lane:visible")).to_have_count(4)
    expect(speaker.page.locator(".stat:visible")).to_have_count(6)
    speaker.press("p")
    for step in [*range(6), *range(7), 0]:
        speaker.expect_step(step)
        assert speaker.page.evaluate(CLIPPED) == []
        speaker.press("PageDown")
    speaker.press("PageUp", "PageUp")
    speaker.expect_step(6)
    assert speaker.address().endswith("#revoking")


def test_a_chapter_has_a_link_and_opens_in_the_walkthrough(visit):
    reader = visit(path="tour#revoking/2")
    reader.click("Next chapter")
    reader.page.go_back()
    expect(reader.part("chapter-text")).to_contain_text("OPT takes all 5 short ones")
    reader.part("chapter-link").click()
    expect(reader.part("title")).to_contain_text("Lemma 1")
    assert reader.part("algorithm").input_value() == "greedy"


def test_the_loop_goes_round_unattended(visit):
    stand = visit(path=f"tour#{CHAPTERS[-1]['id']}")
    stand.choose("speed", "64")
    stand.click("Loop")
    stand.page.wait_for_selector("[data-verdict=answer]", state="attached")
    expect(stand.part("chapter-title")).to_contain_text("Chapter 2 of")


def test_a_speaker_loads_their_own_tour(visit):
    speaker = visit(path="tour")
    talk, meetings = ROOT / "examples/talk/talk.toml", ROOT / "examples/meetings.csv"
    speaker.page.set_input_files("input[type=file]", talk)
    expect(speaker.page.locator(".notice")).to_contain_text("'meetings.csv' is no built-in")
    speaker.page.set_input_files("input[type=file]", [talk, meetings])
    expect(speaker.part("chapter-text")).to_contain_text("Of 5 requests")
    speaker.click("Next chapter")
    speaker.click("Next")
    expect(speaker.reload().part("chapter-text")).to_contain_text("With 2 lengths, the ratio is 4")


def test_exported_pages_replay_with_the_server_stopped(visit, tmp_path):
    port = free_port()
    with serving(aois_serve(port), port) as address:
        app = visit(address)
        app.click("Export")
        for extension in ("html", "png"):
            with app.page.expect_download() as download:
                app.page.click(f"[data-format={extension}]")
            download.value.save_as(tmp_path / f"run.{extension}")
        app.open(address + "tour").click("Export")
        with app.page.expect_download() as download:
            app.page.click("[data-format=html]")
        download.value.save_as(tmp_path / "tour.html")
    assert (tmp_path / "run.png").read_bytes().startswith(b"\x89PNG")
    replay = visit((tmp_path / "run.html").as_uri())
    replay.press("End")
    assert (replay.stats("ratio"), len(replay.charges())) == (["6"], 6)
    tour = visit((tmp_path / "tour.html").as_uri() + "#adversary")
    tour.press("PageDown")
    expect(tour.part("chapter-text")).to_contain_text("always opens with two intervals")

    (tmp_path / "course.html").write_text(
        f'<iframe src="run.html" width="900" height="700"></iframe>{show("lemma1", "greedy")._repr_html_()}',
        encoding="utf-8-sig",
    )
    tour.page.goto((tmp_path / "course.html").as_uri())
    for number, ratio in enumerate(("6", "5")):
        frame = tour.page.frame_locator("iframe").nth(number)
        expect(frame.locator("[data-ready]")).to_be_visible()
        frame.get_by_role("button", name="Last step").click()
        expect(frame.locator("[data-stat=ratio]")).to_have_text(ratio)


def test_the_run_is_a_table_and_each_step_is_announced(app):
    expect(app.page.locator("[aria-live=polite]").first).to_contain_text("Take I1")
    app.click("Show the run as a table")
    expect(app.page.get_by_role("dialog").get_by_role("row")).to_have_count(10)
    expect(app.page.get_by_role("dialog").get_by_role("row").nth(7)).to_contain_text("Replace I4 with I7")


def serious_violations(app):
    found = []
    for scheme in ("light", "dark"):
        app.page.emulate_media(color_scheme=scheme)
        app.page.evaluate(f"() => {{ if (!window.axe) {{ {AXE_SCRIPT} }} }}")
        results = app.page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
        found += [
            (scheme, v["id"], json.dumps(v["nodes"][0]["target"]))
            for v in results
            if v["impact"] in ("serious", "critical")
        ]
    return found


# Something to do on each page, so that it is checked in use.
USE = {
    "": lambda app: (app.exhibit("theorem4"), app.choose("compare", "greedy"), app.press("End")),
    "tour": lambda app: (app.press(*["PageDown"] * 3), app.click("Show an answer")),
    "talk": lambda app: app.choose("add-slide", "gallery:theorem2"),
    "play": lambda app: [app.press(key) for key in "arrarr"],
    "adversary": lambda app: (app.click("Add interval"), app.click("Hint")),
    "lab": lambda app: (
        app.click("Run"),
        expect(app.page.locator("tbody tr")).to_have_count(12),
        expect(app.page.locator(".sweep .trace")).to_have_count(3),
    ),
    "homework": lambda app: (app.part("k").fill("1"), app.part("depth").fill("1"), app.click("Check")),
    "practice": lambda app: app.click("Reject"),
    "instructor": lambda app: app.click("Add a question"),
}


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path or "walkthrough")
def test_axe_finds_nothing_serious_and_the_page_fits_a_phone(visit, path):
    app = visit(path=path, charts=path == "lab")
    USE[path](app)
    assert serious_violations(app) == []
    app.page.set_viewport_size({"width": 375, "height": 740})
    expect(app.page.locator("html")).to_have_js_property("scrollWidth", 375)


def test_axe_finds_nothing_serious_in_the_dialogs_and_editors(app):
    app.upload("a.csv", "0,1")
    for command in ("gallery", "reading", "export", "help"):
        app.page.locator(f"[data-command={command}]:visible").click()
        assert serious_violations(app) == [], command
        app.press("Escape")
    app.click("Show the run as a table")
    expect(app.part("table")).to_be_visible()
    assert serious_violations(app) == []
    app.press("Escape")
    app.click("Your algorithm")
    assert serious_violations(app) == []


def test_a_game_is_won_by_keyboard_alone(visit):
    game = visit(path="adversary")
    add = game.page.get_by_role("button", name="Add interval")
    for start, end in (("2", "5"), ("0", "3"), ("4", "7")):
        for _ in range(70):
            if add.evaluate("button => button === document.activeElement"):
                break
            game.page.keyboard.press("Shift+Tab")
        game.press("Enter")
        game.press(start, "Tab", end, "Enter")
    expect(game.part("verdict")).to_contain_text("You win")
