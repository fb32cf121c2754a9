"""What must be seen together fits on one screen."""

import pytest
from playwright.sync_api import expect

PHONE, SHORT = (390, 844), (1366, 650)


def box(app, selector):
    found = app.page.locator(selector).first.bounding_box()
    return found["y"], found["y"] + found["height"]


def assert_stacked(app, *selectors):
    """Each lies wholly below the last, and all are on the first screen."""
    edges = [0, *(edge for selector in selectors for edge in box(app, selector)), app.page.viewport_size["height"]]
    assert app.page.evaluate("scrollY") == 0
    assert [round(edge) for edge in edges] == sorted(round(edge) for edge in edges)


def test_on_a_phone_the_stage_the_sentence_and_the_controls_share_the_screen(visit):
    app = visit(size=PHONE)
    assert_stacked(app, ".toolbar", ".stage", ".reason", ".transport")
    for name in ("theorem3", "theorem4", "transfer"):
        app.exhibit(name)
        app.press("End")
        assert_stacked(app, ".toolbar", ".stage", ".reason", ".transport")
        assert_stacked(app, ".lane.algorithm", ".ruler", ".view-tools .legend", ".reason")
    app.exhibit("theorem2")
    for menu, algorithm in (("compare", "greedy"), ("compare", ""), ("algorithm", "emek-halldorsson-rosen")):
        app.choose(menu, algorithm)
        assert_stacked(app, ".lane.algorithm", ".ruler", ".reason", ".transport")
    assert_stacked(visit(size=PHONE, path="adversary"), ".goal", ".stage", ".reason", ".transport")


def test_on_a_phone_accept_and_reject_stay_in_one_place_on_the_first_screen(visit):
    app = visit(size=PHONE, path="play")
    app.choose("lengths", "4")
    place = box(app, "[data-command=take]")
    for _ in range(11):
        assert_stacked(app, ".stage", ".reason", "[data-command=reject]", ".transport")
        assert_stacked(app, ".lane.algorithm", ".view-tools", ".reason")
        assert box(app, "[data-command=take]") == place
        app.press("a")
    while app.part("ending").is_hidden():
        app.press("a")
    assert_stacked(app, ".stage", "[data-command=why]", ".transport")


@pytest.mark.parametrize(("name", "k"), [("theorem2", 3), ("theorem2", 30), ("theorem4", 0)])
def test_in_a_short_window_the_arrivals_are_nearly_as_tall_as_what_is_held(visit, name, k):
    app = visit(size=SHORT)
    app.exhibit(name)
    if k:
        app.set_parameter(k)
    app.press("End")
    assert app.page.evaluate("document.documentElement.scrollHeight") == SHORT[1]
    arrival, held = (
        app.page.locator(f"[data-lane={lane}] [data-state=held] > rect").first.evaluate("bar => bar.getBBox().height")
        for lane in ("arrivals", "algorithm")
    )
    assert arrival >= max(16, 0.6 * held)


@pytest.mark.parametrize("size", [PHONE, SHORT])
def test_sentences_with_long_labels_fit_their_card(visit, size):
    app = visit(size=size)
    app.upload("day.csv", "name,start,end\nAnnual planning offsite for all,1,99\nLunch,0,2\nDesign review,20,30")
    expect(app.part("sentences")).to_contain_text("with Design review")
    assert app.part("sentences").evaluate("text => text.scrollHeight - text.clientHeight") <= 1
