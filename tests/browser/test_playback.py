import random

import pytest
from playwright.sync_api import expect

from aois_core import Instance, canonical_optimum
from tests import oracle


def test_it_opens_paused_on_a_worked_example(app):
    expect(app.part("welcome")).to_contain_text("no two overlapping")
    expect(app.page.get_by_role("button", name="Play", exact=True)).to_be_in_viewport()
    app.expect_step(1)
    assert app.ids("arrivals") == list(range(1, 10))
    assert app.ids("algorithm") == [1]


def test_step_8_of_the_worked_example(app):
    app.press("End", "ArrowLeft")
    app.expect_step(8)
    assert app.stats("alg", "opt", "ratio", "k", "depth", "bound") == ["1", "5", "5", "3", "2", "6"]
    assert app.charges() == {8: (7, "direct")} | dict.fromkeys((2, 3, 5, 6), (7, "transfer"))
    assert app.ids("optimum", "[data-state=optimal]") == [2, 3, 5, 6, 8]
    assert app.ids("arrivals", "[data-state=revoked]") == [1, 4]
    expect(app.part("sentences")).to_contain_text("Reject I8. It overlaps I7 on the right")
    expect(app.part("sentences")).to_contain_text("charged directly to I7 (case 2)")
    expect(app.page.locator(".code [aria-current]")).to_have_text("else: reject I")
    expect(app.page.locator(".ledger td")).to_have_text(["1 of 2 I8", "4 of 4 I2 I3 I5 I6"])


@pytest.mark.parametrize("seed", [1, 2])
def test_every_step_in_any_order_shows_what_the_definitions_give(app, seed):
    draw = random.Random(seed)
    rows = [(start := draw.randrange(24), start + draw.randrange(1, 12 - n // 2), 1) for n in range(15)]
    app.upload("random.txt", "\n".join(f"{start} {end}" for start, end, _ in rows))
    app.click("So far")
    app.click("Deepest chain")
    held = [set(), *oracle.held_after_each_step(rows, False, "algorithm1")]
    charges = [{}, *oracle.charges_after_each_step(rows, False, canonical_optimum(Instance(rows)))]
    for step in draw.sample(range(1, 16), 15):
        app.page.get_by_role("slider").fill(str(step))
        best, prefix = app.ids("optimum"), rows[:step]
        assert app.ids("algorithm") == sorted(held[step])
        assert app.charges() == charges[step]
        assert oracle.feasible(prefix, best, False)
        assert [str(len(best))] == app.stats("opt") == [str(oracle.best_count(prefix, False))]
        assert len(app.ids("nesting")) == oracle.depth(prefix) + 1
        met = [id for id in sorted(held[step - 1]) if oracle.conflict(rows[id - 1], rows[step - 1], False)]
        assert app.ids("arrivals", "[data-flags~=conflict]") == met


def test_playing_makes_no_request_keeps_the_zoom_and_stops_at_the_end(visit):
    app = visit(charts=True)
    expect(app.page.locator(".chart .trace")).to_have_count(3)
    app.click("Zoom in")
    zoomed = app.bar(1).bounding_box()["width"]
    app.requests.clear()
    app.part("speed").select_option("16")
    app.press("Space")
    app.expect_step(9)
    expect(app.page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    assert app.bar(1).bounding_box()["width"] == pytest.approx(zoomed, abs=3)
    assert app.requests == []


def test_space_pauses_even_after_a_button_was_clicked(app):
    app.click("Next step")
    app.press("Space")
    expect(app.page.get_by_role("button", name="Pause")).to_be_visible()
    app.press("Space")
    expect(app.page.get_by_role("button", name="Play", exact=True)).to_be_visible()


def test_a_click_on_the_track_lands_on_that_step(app):
    for step in (7, 0, 4, 9):
        cell = app.page.locator(".cells span").nth(step).bounding_box()
        app.page.mouse.click(cell["x"] + cell["width"] * 0.85, cell["y"] + 5)
        app.expect_step(step)


def test_charges_travel_on_a_replacement_and_end_where_they_belong(visit):
    app = visit(reduced_motion="no-preference")
    app.exhibit("transfer")
    app.press("End", "ArrowLeft")
    shaft = app.page.locator('[data-charge][data-from="2"] .shaft')
    final = shaft.get_attribute("d")
    app.press("ArrowLeft")
    before = shaft.get_attribute("d")
    app.part("speed").select_option("0.5")
    shaft.evaluate("""path => {
        window.shapes = [];
        new MutationObserver(() => shapes.push(path.getAttribute("d"))).observe(path, {attributes: true});
    }""")
    app.press("ArrowRight")
    expect(app.page.locator("[data-leaving]")).to_have_count(0)
    expect(shaft).to_have_attribute("d", final)
    assert set(app.page.evaluate("shapes")) - {before, final}


def test_reduced_motion_means_no_animation(app):
    app.page.keyboard.press("ArrowRight")
    assert app.page.evaluate("document.getAnimations().length") == 0


def test_hovering_lights_an_interval_in_every_lane(app):
    app.exhibit("case1")
    app.press("End")
    app.click("Deepest chain")
    app.bar(3, "optimum").hover()
    assert [app.ids(lane, ".lit") for lane in ("arrivals", "optimum", "algorithm", "nesting")] == [[3]] * 4
    app.bar(2).hover()
    expect(app.page.get_by_role("tooltip")).to_contain_text("I2 = [7, 18)")
    expect(app.page.get_by_role("tooltip")).to_contain_text("revoked at step 3")


def test_the_keyboard_can_inspect_an_interval(app):
    app.press("ArrowRight", "Tab")
    app.bar(2).focus()
    app.press("ArrowUp")
    expect(app.bar(1)).to_be_focused()
    app.press("ArrowDown")
    expect(app.page.get_by_role("tooltip")).to_contain_text("[366, 489)")
    expect(app.bar(2)).to_be_focused()
    assert app.ids("optimum", ".lit") == [2]


def test_the_axis_is_to_scale_and_the_lanes_share_it(app):
    app.press("End", "0")
    widths = [app.bar(id).bounding_box()["width"] for id in (1, 2, 3)]
    assert widths == pytest.approx([app.x_of(123) - app.x_of(0)] * 3, abs=4)
    assert app.bar(2).bounding_box()["x"] == pytest.approx(app.bar(2, "optimum").bounding_box()["x"], abs=2)


def test_wheel_zoom_keeps_the_point_under_the_pointer_and_a_drag_pans(app):
    app.exhibit("case2")
    x, y = round(app.x_of(6)), app.free_y()
    unit = app.x_of(7) - app.x_of(6)
    app.page.mouse.move(x, y)
    app.page.keyboard.down("Control")
    app.page.mouse.wheel(0, -100)
    app.page.keyboard.up("Control")
    app.settle()
    assert app.x_of(7) - app.x_of(6) > 1.3 * unit
    assert app.x_of(6) == pytest.approx(x, abs=1)
    app.drag(x, x + 80, app.page.locator("[data-lane=nesting]").bounding_box()["y"] + 10)
    assert app.x_of(6) == pytest.approx(x + 80, abs=1)
    app.press("0")
    assert app.x_of(7) - app.x_of(6) == pytest.approx(unit)


def test_theorem2_is_labelled_throughout_at_8_and_exact_at_30(visit):
    app = visit(size=(1024, 768))
    app.set_parameter(8)
    app.press("End")
    app.click("Evenly spaced")
    expect(app.page.locator("[data-lane=arrivals] [data-interval] text")).to_have_count(24)
    expect(app.page.locator("[data-lane=optimum] [data-interval] text")).to_have_count(16)
    app.set_parameter(30)
    app.expect_step(90)
    assert app.stats("alg", "opt", "ratio", "k", "depth") == ["1", "60", "60", "30", "29"]
    assert len(app.charges()) == 60
    length = 4
    for _ in range(29):
        length = 6 * length - 3
    app.bar(1).hover()
    expect(app.page.get_by_role("tooltip")).to_contain_text(f"[{2 * length - 2}, {3 * length - 2})")


def test_greedy_has_no_charges_and_says_why(app):
    app.exhibit("lemma1")
    app.part("algorithm").select_option("greedy")
    app.settle()
    app.press("End")
    assert app.stats("alg", "opt", "bound") == ["1", "5", "none"]
    assert app.charges() == {}
    expect(app.part("ledger")).to_contain_text("Algorithm 1 alone")


def test_weights_count_in_opt_but_not_in_the_charges(app):
    app.upload("weighted.txt", "0 9 10\n1 2 1\n3 4 1")
    assert app.stats("alg", "opt") == ["2", "10"]
    assert app.ids("optimum") == [1]
    assert app.charges() == {2: (2, "direct"), 3: (3, "direct")}
    expect(app.part("ledger")).to_contain_text("ignores the weights")


@pytest.mark.parametrize("width", [360, 375, 600])
def test_a_missing_bound_and_the_other_figures_are_whole_on_a_phone(visit, width):
    app = visit(size=(width, 740))
    app.choose("algorithm", "greedy")
    app.press("End")
    assert app.stats("bound") == ["none"]
    figures = app.page.locator(".stat dt, .stat .value")
    assert figures.evaluate_all("all => all.filter(e => e.scrollWidth > e.clientWidth).map(e => e.innerText)") == []


@pytest.mark.parametrize("size", [(1440, 900), (1024, 768), (390, 844)])
def test_nothing_overflows_or_moves_between_steps(visit, size):
    app = visit(size=size)
    app.exhibit("transfer")
    layout = """() => [...document.querySelectorAll(".card, .lane, .stat, .track")].map(element => {
        const {x, y, width, height} = element.getBoundingClientRect();
        return [x, y, width, height];
    })"""
    first = app.page.evaluate(layout)
    for _ in range(5):
        app.press("ArrowRight")
        assert app.page.evaluate(layout) == first
        assert app.part("sentences").evaluate("text => text.scrollHeight <= text.clientHeight + 1")
    assert app.page.evaluate("document.documentElement.scrollWidth") == size[0]
    expect(app.page.locator("[data-command=play]")).to_be_in_viewport()
    expect(app.part("sentences")).to_be_in_viewport()
