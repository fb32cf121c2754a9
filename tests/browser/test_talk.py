"""Building a talk, presenting it and exporting it, as a speaker does."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.servers import ROOT
from tests.browser.test_presenting import CLIPPED, serious_violations
from tests.browser.walkthrough import Walkthrough
from tests.server.test_slide_formats import pdf_texts, powerpoint_slides

FILLED = """() => {
    const lanes = [...document.querySelectorAll(".lane")].filter((lane) => lane.offsetHeight);
    const [first, last] = [lanes[0], lanes.at(-1)].map((lane) => lane.getBoundingClientRect());
    return [first.width / innerWidth, (last.bottom - first.top) / innerHeight];
}"""


def titles(speaker):
    return [text.partition(". ")[2] for text in speaker.page.locator(".slide-strip span").all_inner_texts()]


def choose_slide(speaker, number):
    speaker.page.locator(".slide-strip button").nth(number - 1).click()
    speaker.settle()


def enter(speaker, **fields):
    for name, text in fields.items():
        speaker.part(name.replace("_", "-")).fill(text)
        speaker.page.evaluate("document.activeElement.blur()")
        speaker.settle()


def downloaded(speaker, selector, path):
    with speaker.page.expect_download() as download:
        speaker.page.click(selector)
    download.value.save_as(path)
    return path


def open_notes(speaker):
    with speaker.page.context.expect_page() as opened:
        speaker.press("n")
    notes = Walkthrough(opened.value).ready()
    notes.errors = speaker.errors
    speaker.page.bring_to_front()
    return notes


def stored_talk(visit, **options):
    speaker = visit(path="talk", **options)
    stored = (ROOT / "tests/fixtures/v1-talk.json").read_text(encoding="utf-8")
    speaker.page.evaluate("text => localStorage.setItem('aois.talk', text)", stored)
    speaker.reload().settle()
    return speaker


def test_five_slides_are_built_reloaded_presented_drawn_on_and_exported(visit, url, tmp_path):
    speaker = visit(path="talk")
    speaker.page.context.route(lambda address: not address.startswith((url, "file:")), lambda route: route.abort())
    speaker.click("Start with a title slide")
    enter(speaker, talk_title="Rooms", slide_name="One room", slide_text="<b>2**k</b> {x}", slide_notes="Say hello.")
    speaker.open(url).press(*["ArrowRight"] * 4)
    speaker.click("Add to talk")
    speaker.click("New")
    for start, end in ((2, 12), (10, 16)):
        speaker.draw(start, end)
    speaker.click("Intervals")
    enter(speaker, run_title="My drawing")
    speaker.click("Add to talk")
    speaker.page.get_by_role("button", name="Open the talk").click()
    expect(speaker.part("slide-name")).to_have_value("My drawing")
    speaker.settle()
    enter(speaker, slide_first="1", slide_notes="Ask the room.")
    speaker.page.get_by_label("Caption for step 2").fill("No room for it")
    speaker.choose("add-slide", "gallery:case1")
    speaker.click("Duplicate")
    enter(speaker, slide_name="The end", slide_first="0", slide_last="0")
    speaker.click("Delete the slide")
    speaker.click("Undo")
    speaker.page.locator(".slide-strip li").nth(2).drag_to(speaker.page.locator(".slide-strip li").nth(1))
    speaker.reload().settle()
    built = titles(speaker)
    assert [*built[:3], built[4]] == ["One room", "My drawing", "Theorem 2: the 2k lower bound", "The end"]

    choose_slide(speaker, 1)
    notes = open_notes(speaker)
    speaker.press("p")
    expect(speaker.part("chapter-text")).to_contain_text("<b>2**k</b> {x}")
    expect(notes.part("notes-text")).to_have_text("Say hello.")
    expect(notes.part("next-slide")).to_contain_text("My drawing")
    speaker.press("PageDown")
    expect(notes.part("notes-text")).to_have_text("Ask the room.")
    expect(notes.part("next-step").locator("[data-lane=arrivals] [data-state=rejected]")).to_be_visible()
    notes.press("PageDown")
    expect(speaker.part("caption")).to_have_text("No room for it")
    assert [speaker.part(f"slide-{name}").inner_text() for name in ("title", "counter")] == ["My drawing", "2 / 5"]
    notes.press("b")
    expect(speaker.page.locator("html")).to_have_attribute("data-blank", "")
    speaker.press("b")
    expect(notes.part("notes-elapsed")).not_to_have_text("0:00")
    assert serious_violations(notes) == []

    speaker.draw(4, 7)
    expect(speaker.part("sentences")).to_contain_text("Replace I1 with I3")
    expect(notes.part("notes-place")).to_contain_text("step 2 of 2 · changed live")
    speaker.choose("live-algorithm", "greedy")
    expect(speaker.part("sentences")).to_contain_text("Reject I3")
    speaker.drag(speaker.x_of(13), speaker.x_of(15), speaker.y_of(2))
    assert speaker.ids("algorithm") == [1, 2]
    speaker.press("r")
    assert (speaker.ids("arrivals"), speaker.ids("algorithm")) == ([1, 2], [1])
    speaker.press("PageDown")
    speaker.expect_step(5)
    for _ in range(12):
        assert speaker.page.evaluate(CLIPPED) == []
        speaker.press("PageDown")
    expect(notes.part("next-slide")).to_contain_text("This is the last slide")

    speaker.press("Escape")
    file = downloaded(speaker, "[data-command=save]", tmp_path / "talk.toml")
    speaker.click("Export")
    expect(speaker.part("preview")).to_have_attribute("alt", "One room")
    pdf, slides, page = (
        downloaded(speaker, f"[data-format={end}]", tmp_path / f"a.{end}") for end in ("pdf", "pptx", "html")
    )
    assert "No room for it" in pdf_texts(pdf)[2]
    assert [(title, said) for title, _, said in powerpoint_slides(slides)][:3] == [
        ("One room", "Say hello."),
        *[("My drawing", "Ask the room.")] * 2,
    ]

    other = visit(path="talk")
    other.page.set_input_files("input[type=file]", file)
    expect(other.part("talk-title")).to_have_value("Rooms")
    talks = (json.loads(each.page.evaluate("localStorage['aois.talk']")) for each in (speaker, other))
    assert next(talks) == next(talks)

    exported = visit(page.as_uri())
    notes = open_notes(exported)
    exported.press("p")
    notes.press("PageDown", "PageDown", "b")
    expect(notes.part("notes-text")).to_have_text("Ask the room.")
    expect(notes.part("notes-status")).to_have_text("The screen is blank.")
    expect(exported.part("caption")).to_have_text("No room for it")


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
def test_the_picture_fills_the_screen_and_long_words_still_fit(visit, size):
    speaker = stored_talk(visit, size=size)
    choose_slide(speaker, 2)
    speaker.choose("add-slide", "gallery:theorem2")
    enter(speaker, slide_text="Many words. " * 90)
    choose_slide(speaker, 2)
    speaker.press("p")
    speaker.reload().settle()
    width, height = speaker.page.evaluate(FILLED)
    assert width > 0.95 and height > 0.55
    speaker.press("PageDown", "PageDown")
    expect(speaker.part("chapter-text")).to_contain_text("Many words.")
    assert speaker.page.evaluate(CLIPPED) == []


def test_a_slide_keeps_the_view_and_the_chosen_lanes(app, url):
    app.exhibit("transfer")
    app.press("End", "+", "+")
    app.click("Future")
    seen = [app.ids("arrivals"), app.ids("optimum")]
    app.click("Add to talk")
    app.open(f"{url}talk").settle()
    assert [app.ids("arrivals"), app.ids("optimum")] == seen and len(seen[0]) < 5
    expect(app.page.get_by_role("button", name="Future")).to_have_attribute("aria-pressed", "true")
    app.page.locator("[data-key=lanes][data-name=nesting]").click()
    app.settle()
    expect(app.reload().page.locator(".lane.nesting")).to_be_hidden()


def test_a_talk_starts_from_the_tour_and_a_fault_is_shown_where_it_is_typed(visit):
    speaker = visit(path="talk")
    speaker.click("Start from the tour")
    speaker.page.get_by_role("button", name="Why revoking is needed").click()
    speaker.click("Add these chapters")
    assert set(titles(speaker)) == {"Why revoking is needed"}
    enter(speaker, slide_text="So far {n}.")
    expect(speaker.part("slide-reads")).to_have_text("It reads: So far 1.")
    enter(speaker, slide_text="The ratio is {ration}.")
    expect(speaker.part("slide-problem")).to_contain_text("no figure 'ration'")
    speaker.click("Fill in figures")
    expect(speaker.part("slide-problem")).to_be_hidden()


def test_a_slide_that_another_tab_adds_is_not_lost(visit, url):
    editor = stored_talk(visit)
    visit(context=editor.page.context).click("Add to talk")
    expect(editor.page.locator(".slide-strip li")).to_have_count(3)
    enter(editor, slide_name="Changed")
    assert titles(editor.reload()) == ["Changed", "Bait", "Theorem 2: the 2k lower bound"]


def test_the_walkthrough_adds_no_slide_that_a_tour_file_has_no_room_for(app):
    stored = json.loads((ROOT / "tests/fixtures/v1-talk.json").read_text(encoding="utf-8"))
    stored["value"]["slides"] = stored["value"]["slides"][:1] * 199
    app.page.evaluate("text => localStorage.setItem('aois.talk', text)", json.dumps(stored))
    app.click("Add to talk")
    expect(app.page.get_by_text("Added as slide 200")).to_be_visible()
    app.click("Add to talk")
    expect(app.page.get_by_text("A talk may have at most 200 slides.")).to_be_visible()
    assert len(app.page.evaluate("JSON.parse(localStorage.getItem('aois.talk'))")["value"]["slides"]) == 200


def test_a_drag_draws_while_the_walkthrough_is_presented_and_r_takes_it_back(app):
    app.exhibit("transfer")
    app.press("End", "+", "p")
    zoomed, seen = app.x_of(9), app.ids("arrivals")
    app.draw(9, 11)
    app.choose("live-algorithm", "greedy")
    assert (app.ids("arrivals"), app.ids("algorithm")) == ([1, 2, 3, 4, 5, 6], [1])
    app.press("r")
    assert (app.ids("arrivals"), app.ids("algorithm")) == (seen, [4])
    assert app.x_of(9) == pytest.approx(zoomed, abs=3)


def test_the_export_dialog_previews_what_it_makes(app, tmp_path):
    app.press("End")
    app.click("Export")
    enter(app, export_title="Mine", export_first="3", export_last="5")
    app.page.locator("[data-key=lanes][data-name=nesting]").click()
    expect(app.part("preview-place")).to_have_text("3 of 3")
    app.click("Previous page")
    assert app.part("preview").get_attribute("alt").startswith("Mine, step 4 of 9")
    (one,) = pdf_texts(downloaded(app, "[data-format=pdf][data-extent=step]", tmp_path / "a.pdf"))
    assert "step 4 of 9" in one and "whole line" in one and "Nesting" not in one
    assert len(pdf_texts(downloaded(app, "[data-format=pdf][data-extent=steps]", tmp_path / "b.pdf"))) == 3


def test_a_visit_to_the_walkthrough_keeps_the_chosen_slide_its_steps_and_the_undo_history(visit, url):
    speaker = stored_talk(visit)
    choose_slide(speaker, 2)
    speaker.open(speaker.part("slide-link").evaluate("link => link.href")).choose("algorithm", "algorithm1")
    speaker.open(f"{url}talk").settle()
    speaker.click("Use the walkthrough’s run")
    assert [speaker.part(f"slide-{name}").input_value() for name in ("name", "first", "last")] == ["Bait", "2", "3"]
    assert speaker.ids("algorithm") == [2]
    speaker.page.once("dialog", lambda question: question.accept())
    speaker.click("New talk")
    assert titles(speaker) == []
    speaker.open(url).open(f"{url}talk").click("Undo")
    assert titles(speaker) == ["Opening", "Bait"]


def test_an_exported_page_opens_in_the_view_that_it_was_made_in(app, visit, tmp_path):
    app.exhibit("transfer")
    app.press("Home", "ArrowRight", "+", "+")
    app.click("Future")
    app.click("Export")
    seen, page = app.ids("arrivals"), downloaded(app, "[data-format=html]", tmp_path / "a.html")
    assert visit(page.as_uri()).ids("arrivals", ":has(rect)") == seen and 1 < len(seen) < 5
