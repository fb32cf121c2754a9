"""`dashapp.timeline.Timeline`, in apps that know nothing else of aois."""

import json
import shutil
import subprocess
import sys
import zipfile

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dashapp.pictures.shapes import colour
from dashapp.timeline import scene
from tests.browser.servers import ROOT, free_port, serving

NESTED = [["0", "20", "2", "outer"], ["2", "8", "1/3", "<b>inner</b>"], ["12", "16", "1", ""]]
SIX = [(2 * index, 2 * index + 2, 1, label) for index, label in enumerate("abcdef")]
EXAMPLE = ROOT / "examples/timeline_app.py"
# What a CSS framework does to plain elements and to class names that the stage also has, and then worse.
HOST_STYLES = """
:root { --text: red; --fill: red; --stroke: red; --ink: red; --surface: red; --light: red; --dark: red; }
body { font: italic 30px/3 serif; letter-spacing: 3px; text-transform: uppercase; text-align: right; color: red; }
h2, p, dl, dd, select, .card, .button, .lane, .stage { margin: 40px !important; padding: 9px; border: 5px solid; }
svg, rect, text { fill: red !important; vertical-align: middle; }
"""
LOOKS = """(elements) => elements.map((element) => {
    const style = getComputedStyle(element);
    return [...style].filter((name) => !name.startsWith("--")).map((name) => style.getPropertyValue(name)).join();
})"""


class Embedded:
    """One timeline in a page, as a test uses it."""

    def __init__(self, page, id):
        self.page, self.id, self.root = page, id, page.locator(f"[id='{id}']")

    def prop(self, name):
        return self.page.evaluate("([id, name]) => dash_component_api.getLayout(id).props[name]", [self.id, name])

    def set(self, **props):
        self.page.evaluate("([id, props]) => dash_clientside.set_props(id, props)", [self.id, props])

    def part(self, name):
        return self.root.locator(f"[data-part={name}]")

    def click(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def bar(self, id, lane="arrivals"):
        return self.root.locator(f"[data-lane={lane}] [data-interval='{id}']")

    def expect_at(self, step, count):
        expect(self.part("counter")).to_have_text(f"{step} / {count}")

    def expect_answered(self):
        expect(self.root.locator("[data-draft]")).to_have_count(0)

    def drag(self, start, end, on=None):
        """From one value to another, on an interval or else in the free row."""
        self.root.locator(".lane.arrivals").scroll_into_view_if_needed()
        (low, left), *_, (high, right) = self.root.locator(".ticks text").evaluate_all(
            "all => all.map(t => [Number(t.textContent), t.getScreenCTM().a * t.x.baseVal[0].value"
            " + t.getScreenCTM().e])"
        )
        box = (self.bar(on).locator("rect") if on else self.root.locator("[data-lane=arrivals] .ground")).bounding_box()
        y = box["y"] + (box["height"] / 2 if on else box["height"] - 10)
        from_x, to_x = (left + (value - low) / (high - low) * (right - left) for value in (start, end))
        self.page.mouse.move(from_x, y)
        self.page.mouse.down()
        self.page.mouse.move(to_x, y, steps=3)
        self.page.mouse.up()


@pytest.fixture(scope="module")
def host_url():
    port = free_port()
    with serving([sys.executable, "-m", "tests.browser.timeline_host", str(port)], port) as address:
        yield address


@pytest.fixture
def url(host_url):
    """In place of the product's own server, which these tests do not need."""
    return host_url


@pytest.fixture
def page(visit):
    return visit(size=(1800, 1000)).page


@pytest.fixture
def left(page):
    return Embedded(page, "left")


@pytest.fixture
def right(page):
    return Embedded(page, "right")


def use_the_example(page):
    timeline, status = Embedded(page, "timeline"), page.locator("#status")
    timeline.expect_at(0, 3)
    timeline.click("Next step")
    page.keyboard.press("ArrowRight")
    expect(status).to_have_text("Step 2. Selected: nothing.")
    expect(timeline.bar(1)).to_have_attribute("data-state", "revoked")

    timeline.drag(3, 4)
    timeline.expect_at(3, 4)
    timeline.click("Next step")
    expect(timeline.root.locator("[data-stat=alg]")).to_have_text("3")
    timeline.drag(6.5, 7.5, on=4)
    timeline.expect_answered()
    timeline.bar(2).click()
    expect(status).to_have_text("Step 4. Selected: 2.")
    timeline.click("Delete")
    timeline.expect_at(3, 3)
    expect(status).to_have_text("Step 3. Selected: nothing.")
    assert timeline.prop("intervals") == [["0", "9", "1", "workshop"], ["3", "4", "1", ""], ["6", "9", "1", "review"]]

    page.keyboard.press("ArrowLeft")
    timeline.expect_at(2, 3)
    page.get_by_text("greedy", exact=True).click()
    expect(timeline.bar(2)).to_have_attribute("data-state", "rejected")
    timeline.expect_at(2, 3)


def test_the_example_steps_draws_moves_selects_and_deletes(visit):
    port = free_port()
    with serving([sys.executable, EXAMPLE], port, PORT=str(port), HOST="127.0.0.1", PYTHONPATH=str(ROOT)) as address:
        use_the_example(visit(address).page)


def test_the_example_works_from_a_wheel_and_under_a_prefix(visit, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    site, elsewhere = tmp_path / "site", tmp_path / "elsewhere"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    elsewhere.mkdir()
    shutil.copy(EXAMPLE, elsewhere / "app.py")
    # It must not find the checkout's copy instead.
    start = f"import app, dashapp.static as s; assert s.ASSETS.is_relative_to({str(site)!r}); app.app.run()"
    port = free_port()
    settings = {"PORT": str(port), "HOST": "127.0.0.1", "PYTHONPATH": str(site), "DASH_URL_BASE_PATHNAME": "/a/b/"}
    with serving([sys.executable, "-c", start], port, "/a/b/", cwd=elsewhere, **settings) as address:
        visitor = visit(address)
        use_the_example(visitor.page)
    assert [request for request in visitor.requests if not request.startswith((address, "data:"))] == []


def test_two_timelines_are_independent(page, left, right):
    page.keyboard.press("ArrowRight")
    left.part("caption").click()
    page.keyboard.press("End")
    right.bar(1).click()
    page.keyboard.press("ArrowRight")
    page.locator("#typing").press_sequentially("0 -")
    page.keyboard.press("Home")
    expect(page.locator("#typing")).to_have_value("0 -")
    left.expect_at(3, 3)
    right.expect_at(2, 60)
    assert [(each.prop("step"), each.prop("selected")) for each in (left, right)] == [(3, None), (2, 1)]

    left.root.locator("summary").click()
    left.click("Evenly spaced")
    expect(left.part("axis-name")).to_have_text("not to scale")
    right.root.locator("summary").click()
    right.click("To scale")
    expect(left.root.locator("[data-value=even]")).to_have_attribute("aria-pressed", "true")
    right.click("Show the run as a table")
    expect(right.part("table").locator("tbody tr")).to_have_count(60)
    assert (left.root.locator("[data-charge]").count(), right.root.locator("[data-charge]").count()) == (2, 0)
    # Nothing is found by id, so two drawings cannot clash.
    assert left.root.locator("[id]").count() == 0


def test_fast_playback_is_not_stopped_by_its_own_reports(right):
    right.part("speed").select_option("64")
    right.click("Play")
    right.expect_at(60, 60)
    assert right.prop("step") == 60


def test_edits_keep_weights_labels_and_exact_numbers(left):
    big = 10**30
    rows = [[f"{3 * big + 1}/3", str(big + 20), "1/7", "<b>x</b>"], [str(big + 2), str(big + 6), "2.5", "é"]]
    left.set(scene=scene(rows), step=2)
    expect(left.bar(1)).to_contain_text("<b>x</b>")
    left.bar(2).click()
    left.click("Arrive earlier")
    expect(left.bar(2)).to_contain_text("<b>x</b>")
    assert (left.prop("intervals"), left.prop("selected")) == (rows[::-1], 1)
    assert left.prop("scene") == scene(rows[::-1])


def test_resizing_and_the_keyboard_edit_too(page, left):
    left.set(step=3)
    left.drag(7.9, 10, on=2)
    left.expect_answered()
    assert left.prop("intervals") == [NESTED[0], ["2", "10", "1/3", "<b>inner</b>"], NESTED[2]]
    for count in (2, 1, 0):
        left.root.locator("[data-interval][tabindex]").focus()
        page.keyboard.press("Delete")
        left.expect_at(count, count)
    assert left.prop("intervals") == []
    expect(left.part("app")).to_be_focused()
    left.drag(4, 9)
    left.expect_at(1, 1)
    assert left.prop("intervals") == [["4", "9", "1", ""]]


def test_edits_build_on_each_other_until_a_scene_answers_them(page):
    timeline = Embedded(page, "unanswered")
    Embedded(page, "drawer").set(hidden=False)
    timeline.bar(1).click()
    page.keyboard.press("Delete")
    first = timeline.prop("intervals")
    timeline.drag(14, 15, on=3)
    timeline.drag(9, 11)
    edited = [NESTED[1], ["13", "17", "1", ""], ["9", "11", "1", ""]]
    assert (first, timeline.prop("intervals"), timeline.prop("step")) == (NESTED[1:], edited, 3)
    expect(timeline.root.locator("[data-draft=old]")).to_have_count(2)

    timeline.set(scene=scene(first))
    timeline.expect_at(2, 2)
    expect(timeline.root.locator("[data-draft=new]")).to_have_count(2)
    timeline.set(scene=scene(edited))
    timeline.expect_at(3, 3)
    timeline.expect_answered()


def test_a_refused_edit_is_undone_and_can_be_made_again(page, left):
    page.get_by_text("refuse").click()
    for attempts in (1, 2):
        left.drag(9, 11)
        page.wait_for_function(f"dash_component_api.getLayout('heard').props.data.length === {attempts}")
        left.expect_answered()
    assert Embedded(page, "heard").prop("data") == [[["9", "11", "1", ""], *NESTED]] * 2
    left.expect_at(0, 3)


@pytest.fixture
def six(page):
    """Rows a to f, all arrived, in a timeline whose edits no callback answers."""
    timeline = Embedded(page, "unanswered")
    Embedded(page, "drawer").set(hidden=False)
    timeline.set(scene=scene(SIX), step=6)
    timeline.expect_at(6, 6)
    return timeline


def test_a_refused_edit_leaves_the_step_as_it_was(page, six):
    def delete(id):
        six.bar(id).click()
        page.keyboard.press("Delete")

    def refuse(rows, step, /, **props):
        six.set(scene=scene(rows), **props)
        six.expect_answered()
        six.expect_at(step, len(rows))
        assert six.prop("step") == step

    delete(3)
    delete(4)
    assert six.prop("step") == 4
    refuse(SIX, 6)

    # The first of two edits is accepted.
    delete(1)
    delete(2)
    six.set(scene=scene(SIX[1:]))
    six.expect_at(4, 5)
    refuse(SIX[1:], 5)

    # A step from the user or a callback has the last word.
    delete(1)
    page.keyboard.press("Home")
    refuse(SIX[1:], 0)
    six.drag(5.5, 6.5)
    refuse(SIX[1:], 2, step=2)


def test_selected_counts_in_intervals_while_edits_are_unanswered(page, six):
    def selected():
        return six.prop("selected"), six.prop("intervals")[six.prop("selected") - 1][3]

    six.bar(3).click()
    page.keyboard.press("Delete")
    six.bar(3).click()
    assert six.prop("selected") is None
    expect(six.part("selection")).to_be_hidden()
    six.bar(4).click()
    assert selected() == (3, "d")
    six.click("Arrive earlier")
    six.click("Arrive earlier")
    assert selected() == (1, "d")
    expect(six.root.locator("[data-command=earlier]")).to_be_disabled()

    six.set(selected=4)
    expect(six.root.locator("[data-lane=arrivals] .selected")).to_have_attribute("data-interval", "5")
    assert selected() == (4, "e")
    six.set(scene=scene(six.prop("intervals")))
    expect(six.part("selected")).to_contain_text("I4 = [8, 10)")
    assert selected() == (4, "e")


def test_editable_can_be_switched(page, left):
    left.set(editable=False, step=3)
    left.drag(9, 11)
    left.click("Fit everything")
    left.bar(2).click()
    page.keyboard.press("Delete")
    expect(left.root.locator("[data-command=delete]")).to_be_hidden()
    assert (left.prop("intervals"), left.prop("selected")) == (None, 2)
    left.set(editable=True)
    left.click("Delete")
    left.expect_at(2, 2)


def test_callbacks_set_the_step_and_the_selection_within_range(left):
    for given, shown in ((2, 2), (99, 3), (-1, 0), ("1", 1), (None, 1), (2.7, 2), ("two", 2)):
        left.set(step=given)
        left.expect_at(shown, 3)
        assert left.prop("step") == shown
    left.set(selected=3)
    expect(left.part("selected")).to_have_text("I3 = [12, 16)")
    left.set(scene=scene(NESTED, "greedy"))
    expect(left.part("algorithm-title")).to_have_text("Greedy")
    assert left.prop("selected") == 3
    left.set(scene=scene([(0, 1)]))
    left.expect_at(1, 1)
    assert (left.prop("step"), left.prop("selected")) == (1, None)
    left.set(selected=7)
    expect(left.part("selection")).to_be_hidden()
    assert left.prop("selected") is None


def test_a_missing_or_unusable_scene_leaves_it_empty_and_keeps_the_step(visit):
    visitor = visit()
    timeline = Embedded(visitor.page, "right")
    timeline.set(step=2)
    for given, problem in (
        (None, ""),
        ([[0, 1]], "needs what dashapp.timeline.scene() returns"),
        ({**scene(NESTED), "version": 2}, "needs a newer aois"),
        ({"version": 1}, "This scene is damaged"),
        ({**scene(NESTED), "steps": {}}, "This scene is damaged"),
    ):
        timeline.set(scene=given)
        timeline.expect_at(0, 0)
        expect(timeline.part("scene-problem")).to_contain_text(problem)
        timeline.set(scene=scene(NESTED))
        timeline.expect_at(2, 3)
        expect(timeline.part("scene-problem")).to_be_hidden()
    assert visitor.errors == []


def test_stored_scenes_of_version_1_play(right):
    stored = json.loads((ROOT / "tests/fixtures/v1-scene.json").read_text(encoding="utf-8"))
    right.set(scene=stored["algorithm1"], step=5)
    expect(right.bar(4, "algorithm")).to_be_visible()
    expect(right.root.locator("[data-charge=direct]")).to_have_count(2)
    right.set(scene=stored["arb"])
    expect(right.root.locator(".lane.memory")).to_be_visible()
    right.expect_at(5, 5)


def test_a_callback_makes_and_removes_one(page):
    made, steps = Embedded(page, '{"index":1,"type":"made"}'), page.locator("#made-steps")
    for _ in range(2):
        page.click("#toggle")
        expect(steps).to_have_text("[60]")
        made.click("Play")
        made.expect_at(1, 60)
        stage = made.part("stage").element_handle()
        page.click("#toggle")
        expect(made.root).to_have_count(0)
        assert stage.evaluate("stage => stage.getRootNode().querySelector('.play').textContent") == "Play"


def test_styles_stay_on_their_own_side(page, left):
    left.set(step=3)
    left.root.evaluate("host => { host.style.cssText = 'flex: none; width: 800px' }")
    page.add_style_tag(content="body { width: 1700px }")
    inside = left.part("app").locator("*")
    page.wait_for_function("document.querySelector('#left').shadowRoot.querySelector('.canvas').clientWidth < 690")
    before = inside.evaluate_all(LOOKS)
    host_elements = page.locator("body, h2.note, button.button:not([data-command])")
    with page.context.new_page() as plain:
        plain.set_content("<!DOCTYPE html><h2>Host</h2><button>Host button</button>")
        fonts = "all => all.map(getComputedStyle).map((s) => [s.font, s.color, s.background, s.margin, s.border])"
        assert host_elements.evaluate_all(fonts) == plain.locator("body, h2, button").evaluate_all(fonts)
    page.add_style_tag(content=HOST_STYLES)
    expect(page.locator("h2.note")).to_have_css("margin", "40px")
    assert inside.evaluate_all(LOOKS) == before


def test_it_is_dark_only_where_the_host_is(page, left):
    def expect_theme(theme):
        expect(left.part("stage")).to_have_css(
            "background-color", f"rgb{tuple(bytes.fromhex(colour('surface', theme)))}"
        )

    page.emulate_media(color_scheme="dark")
    expect_theme("light")
    page.evaluate("document.documentElement.style.colorScheme = 'light dark'")
    expect_theme("dark")
    page.emulate_media(color_scheme="light")
    expect_theme("light")
    page.evaluate("document.body.style.colorScheme = 'dark'")
    expect_theme("dark")


def test_it_follows_a_stylesheet_that_comes_changes_and_goes(page, left):
    sheet = page.add_style_tag(content="html { color-scheme: dark }")
    expect(left.part("app")).to_have_attribute("data-theme", "dark")
    Embedded(page, "drawer").set(hidden=False)
    expect(Embedded(page, "unanswered").part("app")).to_have_attribute("data-theme", "dark")
    for change, theme in (
        ("sheet.cssRules[0].style.colorScheme = 'light'", "light"),
        ("sheet.insertRule('#left { color-scheme: dark }')", "dark"),
        ("remove()", "light"),
    ):
        sheet.evaluate(f"(style) => style.{change}")
        expect(left.part("app")).to_have_attribute("data-theme", theme)


def test_it_fits_a_phone_and_is_accessible(page, left):
    left.set(step=3, selected=2)
    left.root.evaluate("host => { host.style.cssText = 'flex: none; width: 340px' }")
    expect(left.root.locator("[data-command=first]")).to_be_hidden()
    page.wait_for_function("document.querySelector('#left').scrollWidth === 340")
    assert Axe().run(page, "#left").response["violations"] == []


@pytest.mark.parametrize(("at_first", "then"), [("1", "0.6"), ("0.5", "1.2"), ("0", "1"), ("0.9, 0.4", "0.6, 0.9")])
def test_it_follows_the_pointer_in_a_scaled_container(page, at_first, then):
    timeline, drawer = Embedded(page, "unanswered"), page.locator("#drawer")
    scale = "(it, by) => { it.style.cssText = `width: 1000px; transform-origin: 0 0; transform: scale(${by})` }"
    page.add_style_tag(content="#drawer { position: fixed; top: 0; z-index: 9 }")
    drawer.evaluate(scale, at_first)
    Embedded(page, "drawer").set(hidden=False)
    expect(timeline.root.locator(".canvas").last).not_to_have_attribute("width", "1")
    drawer.evaluate(scale, then)

    def middle(locator):
        box = locator.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    timeline.drag(9, 11)
    assert timeline.prop("intervals") == [*NESTED, ["9", "11", "1", ""]]

    bar = timeline.bar(3, "algorithm").locator("rect").first
    x, y = middle(bar)
    page.mouse.move(x, y)
    expect(timeline.root.get_by_role("tooltip")).to_contain_text("[12, 16)")
    assert middle(timeline.root.get_by_role("tooltip"))[0] == pytest.approx(x, abs=8)

    width = bar.bounding_box()["width"]
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    page.wait_for_function(
        "([bar, was]) => bar.getBoundingClientRect().width > 1.2 * was", arg=[bar.element_handle(), width]
    )
    assert middle(bar)[0] == pytest.approx(x, abs=1.5)

    page.mouse.down()
    page.mouse.move(x + 40, y)
    page.mouse.up()
    page.evaluate("new Promise(requestAnimationFrame)")
    assert middle(bar)[0] == pytest.approx(x + 40, abs=1.5)


@pytest.mark.parametrize("meanwhile", ["nothing", "the spinner", "a field", "the page"])
def test_the_focus_returns_after_loading_unless_it_was_put_elsewhere(page, meanwhile):
    timeline, held = Embedded(page, "slow"), []
    Embedded(page, "loading").set(hidden=False)
    timeline.bar(3).click()
    page.route("**/_dash-update-component*", lambda route: held.append(route))
    with page.expect_request("**/_dash-update-component*"):
        page.keyboard.press("Delete")
    expect(timeline.part("app")).to_be_hidden()
    page.wait_for_function("document.activeElement === document.body")
    if meanwhile == "the spinner":
        page.locator("#loading").click()
    elif meanwhile == "a field":
        page.locator("#typing").focus()
    elif meanwhile == "the page":
        page.locator("h2.note").click()
    held[0].continue_()
    expect(timeline.part("app")).to_be_visible()
    timeline.expect_at(2, 2)
    page.evaluate("new Promise(requestAnimationFrame)")
    focused = {"a field": "typing", "the page": ""}.get(meanwhile, "slow")
    assert page.evaluate("document.activeElement.id") == focused
    page.keyboard.press("ArrowLeft")
    timeline.expect_at(1 if focused == "slow" else 2, 2)


def test_nothing_is_cut_or_spills_down_to_the_least_width(page, left):
    left.set(scene=scene([(0, 9, "100/101"), (1, 2, "1/7")], "greedy"), step=2, selected=1)
    expect(left.root.locator("[data-stat=alg]")).to_have_text("100/101")
    misfits = """(all) => all.filter((element) => {
        const [own, card] = [element, element.closest(".card")].map((each) => each.getBoundingClientRect());
        const isCut = element.matches(".value") && element.scrollWidth > element.clientWidth;
        return own.width && (isCut || own.left < card.left || own.right > card.right);
    }).map((element) => element.outerHTML)"""
    for width in (220, 260, 317, 320, 381, 400, 540, 561, 627, 700, 827):
        left.root.evaluate("(host, width) => { host.style.cssText = `flex: none; width: ${width}px` }", width)
        assert left.root.locator(".card :is(.value, button, select, .counter)").evaluate_all(misfits) == [], width
        assert left.part("track").bounding_box()["width"] > 50, width
