"""True lengths, the view that follows, and the future that is not drawn."""

import json
import re
from fractions import Fraction

import pytest
from playwright.sync_api import expect

from tests import oracle

BOXES = """bars => Object.fromEntries(bars.map(bar => {
    const {x, y, width, height} = bar.getBBox();
    return [bar.parentElement.dataset.interval, {left: x, right: x + width, top: y, bottom: y + height, width, height}];
}))"""


def drawn(app, lane="arrivals"):
    """The bars that can be seen, by id."""
    found = app.page.locator(f"[data-lane={lane}] [data-interval] > rect").evaluate_all(BOXES)
    return {int(id): box for id, box in found.items()}


def stubs(app, lane):
    found = app.page.locator(f"[data-lane={lane}] [data-stub] text").all_text_contents()
    return [sum(int(text.strip("‹› ")) for text in found if arrow in text) for arrow in "‹›"]


def unshown(app):
    return sum(map(int, re.findall(r"\d+", app.page.locator(".unshown").text_content())))


def go_to(app, step):
    app.page.get_by_role("slider").fill(str(step))
    app.expect_step(step)


def theorem2(k):
    """Against Algorithm 1, worked out from the construction: slots 0, 1 and −1 of each length."""
    lengths = [4]
    while len(lengths) < k:
        lengths.append(6 * lengths[-1] - 3)
    rows, room = [], 0
    for length in reversed(lengths):
        rows += [(room + (slot + 2) * (length - 1), room + (slot + 2) * (length - 1) + length) for slot in (0, 1, -1)]
        room = rows[-3][0] + 1
    return rows


@pytest.mark.parametrize(("k", "size"), [(3, (1440, 900)), (30, (1366, 650)), (100, (390, 844))])
def test_every_level_of_theorem2_is_seen_to_scale_and_the_rest_is_counted(visit, k, size):
    app = visit(size=size)
    app.set_parameter(k)
    rows = theorem2(k)
    for level in sorted({0, 1, k // 2, k - 2, k - 1}):
        step = 3 * level + 3
        go_to(app, step)
        bars = drawn(app)
        held, right, left = (bars[id] for id in range(step - 2, step + 1))
        assert held["width"] > size[0] / 6 and held["height"] >= 18
        assert [left["width"], right["width"]] == pytest.approx([held["width"]] * 2, abs=0.01)
        (start, end), (next_start, _) = rows[step - 3 : step - 1]
        stride = float(Fraction(next_start - start, end - start)) * (held["width"] + 2)
        assert [held["left"] - left["left"], right["left"] - held["left"]] == pytest.approx([stride] * 2, abs=0.1)
        assert len(bars) + sum(stubs(app, "arrivals")) + unshown(app) == step
        assert len(drawn(app, "optimum")) + sum(stubs(app, "optimum")) == 2 * level + 2
        assert stubs(app, "optimum") == [level, level]
        assert len(app.charges()) == 2 * level + 2


def test_an_overlap_too_thin_to_see_is_measured(app):
    app.set_parameter(30)
    go_to(app, 44)
    expect(app.page.locator(".thin-overlap")).to_have_text("overlap 1")
    go_to(app, 89)
    expect(app.page.locator(".thin-overlap")).to_have_text("")


def test_the_view_glides_to_the_next_level_and_ends_where_a_jump_would(visit):
    app = visit(reduced_motion="no-preference")
    app.set_parameter(30)
    go_to(app, 61)
    wanted = drawn(app)
    go_to(app, 10)
    go_to(app, 60)
    app.part("speed").select_option("0.5")
    app.page.evaluate("""() => {
        window.widths = [];
        const note = () => widths.push(document.querySelector('[data-interval="61"] rect')?.getBBox().width);
        new MutationObserver(note).observe(document.querySelector(".canvas"), {subtree: true, attributes: true});
    }""")
    app.page.keyboard.press("ArrowRight")
    assert app.ids("algorithm") == [61]
    expect(app.page.locator("[data-leaving]")).to_have_count(0)
    app.page.wait_for_function("document.getAnimations().length === 0")
    app.settle()
    widths = [width for width in app.page.evaluate("widths") if width]
    assert widths == sorted(widths) and len(set(widths)) > 3
    assert widths[-1] / widths[0] == pytest.approx(6, rel=0.1)
    assert drawn(app) == wanted


@pytest.mark.parametrize("gesture", ["+", "Shift+ArrowRight", "drag", "overview"])
def test_a_hand_takes_the_view_over_until_it_is_asked_to_follow(app, gesture):
    follow = app.page.get_by_role("button", name="Follow")
    go_to(app, 7)
    followed = drawn(app)
    go_to(app, 4)
    if gesture == "drag":
        app.drag(600, 640, app.page.locator("[data-lane=nesting]").bounding_box()["y"] + 10)
    elif gesture == "overview":
        strip = app.page.locator(".overview-strip .window").bounding_box()
        app.page.mouse.click(strip["x"] + strip["width"] * 0.6, strip["y"] + 5)
    else:
        app.press(gesture)
    expect(follow).to_have_attribute("aria-pressed", "false")
    by_hand = drawn(app)[4]["left"]
    go_to(app, 7)
    assert drawn(app)[4]["left"] == by_hand
    app.click("Follow")
    assert drawn(app) == followed


def test_a_deep_view_set_by_hand_survives_a_reload(app):
    app.set_parameter(30)
    app.press("End", "+", "Shift+ArrowLeft")
    before = drawn(app)
    assert drawn(app.reload()) == before
    expect(app.page.get_by_role("button", name="Follow")).to_have_attribute("aria-pressed", "false")


@pytest.mark.parametrize(("view", "follows"), [([-0.05, 1.05], "true"), ([0.3, 0.7], "false")])
def test_a_workspace_from_before_the_view_could_follow_keeps_its_zoom(app, visit, view, follows):
    app.set_parameter(4)
    app.press("End")
    app.reload()
    stored = json.loads(app.page.evaluate("sessionStorage.getItem('aois.workspace')"))
    del stored["exactView"], stored["following"], stored["settings"]["future"]
    context = app.page.context.browser.new_context(viewport={"width": 1440, "height": 900})
    context.add_init_script(
        f"localStorage.setItem('aois.workspace', {json.dumps(json.dumps(stored | {'view': view}))})"
    )
    older = visit(context=context)
    expect(older.page.get_by_role("button", name="Follow")).to_have_attribute("aria-pressed", follows)
    assert (12 in drawn(older) and drawn(older)[12]["width"] > 100) == (follows == "true")


@pytest.mark.parametrize(("k", "spacing"), [(3, "to scale"), (30, "not to scale")])
def test_the_last_step_can_show_the_whole_run_with_every_charge_apart(app, k, spacing):
    app.set_parameter(k)
    app.press("End")
    app.click("Whole run")
    expect(app.part("axis-name")).to_have_text(spacing)
    assert sorted(drawn(app)) == list(range(1, 3 * k + 1))
    shafts = app.page.locator("[data-charge] .shaft").evaluate_all("all => all.map(s => s.getPointAtLength(0).x)")
    assert len({round(x) for x in shafts}) == 2 * k


def test_even_spacing_says_that_it_distorts_and_marks_each_length(app):
    app.press("End")
    expect(app.page.get_by_text("distorts lengths")).to_be_hidden()
    app.click("Evenly spaced")
    expect(app.page.get_by_text("distorts lengths")).to_be_visible()
    for id in range(1, 10):
        expect(app.bar(id)).to_contain_text(f"ℓ{'₁₂₃'[(id - 1) // 3]}")
    expect(app.bar(1)).to_contain_text("ℓ₁ = 123")
    stripes = app.page.locator("[data-lane=arrivals] line").evaluate_all(
        "all => all.map(line => [line.parentElement.dataset.interval, getComputedStyle(line).stroke])"
    )
    assert len(stripes) == 9 and len({((int(id) - 1) // 3, colour) for id, colour in stripes}) == 3
    assert len({colour for _, colour in stripes}) == 3
    app.click("Back to scale")
    expect(app.page.get_by_text("distorts lengths")).to_be_hidden()


def test_pointing_at_k_lights_the_intervals_of_each_length(app):
    app.upload("lengths.txt", "0 0.2\n0.1 0.3\n0.4 0.9\n0.6 0.8\n0.1 0.8")
    app.press("ArrowLeft")
    app.page.hover(".stat.k")
    expect(app.page.locator("[data-length]")).to_have_text(["ℓ₁ = 0.23 intervals", "ℓ₂ = 0.51 interval"])
    assert app.ids("arrivals", "[data-flags~=tinted]") == [1, 2, 3, 4]
    app.page.hover("[data-length='1']")
    assert app.ids("arrivals", "[data-flags~=tinted]") == [1, 2, 4]
    app.page.mouse.move(0, 0)
    expect(app.page.locator("[data-flags~=tinted]")).to_have_count(0)


@pytest.mark.parametrize("spacing", ["To scale", "Evenly spaced"])
def test_nothing_is_drawn_before_it_arrives_unless_asked_for(app, spacing):
    app.exhibit("transfer")
    app.click(spacing)
    for step in range(6):
        go_to(app, step)
        assert sorted(drawn(app)) == list(range(1, step + 1))
        assert all(id <= step for id in drawn(app, "optimum"))
        assert app.ids("arrivals", "[data-state=upcoming]") == list(range(step + 1, 6))
    go_to(app, 1)
    if spacing == "Evenly spaced":
        assert app.page.locator(".ticks text").all_text_contents() == ["3", "17"]
    expect(app.page.get_by_text("to come", exact=True)).to_be_hidden()
    app.click("Future")
    assert sorted(drawn(app)) == [1, 2, 3, 4, 5]
    assert sorted(drawn(app, "optimum")) == [2, 3, 4]
    expect(app.page.get_by_text("to come", exact=True)).to_be_visible()


def test_a_crowd_hides_its_future_too(app):
    app.upload("chain.txt", "\n".join(f"{place} {place + 60}" for place in range(0, 2400, 3)))
    ink = """([from, until]) => {
        const canvas = document.querySelector("canvas.crowd"), left = Math.round(canvas.width * from);
        const {data} = canvas.getContext("2d").getImageData(left, 0, canvas.width * until - left, canvas.height);
        return data.some(Boolean);
    }"""
    go_to(app, 300)
    assert [app.page.evaluate(ink, part) for part in ([0, 0.3], [0.6, 1])] == [True, False]
    app.click("Future")
    assert app.page.evaluate(ink, [0.6, 1])


def test_an_interval_drawn_in_the_middle_of_a_run_arrives_next(app):
    app.exhibit("transfer")
    go_to(app, 2)
    app.draw(6, 9, settle=False)
    app.draw(12, 14)
    app.expect_step(4)
    rows = [(3, 17), (0, 4), (6, 9), (12, 14), (16, 20), (8, 12), (11, 15)]
    assert app.rows() == [(str(start), str(end)) for start, end in rows]
    assert app.ids("algorithm") == sorted(oracle.held_after_each_step([(*r, 1) for r in rows], False, "algorithm1")[3])
    assert sorted(drawn(app)) == [1, 2, 3, 4]


def test_a_direct_charge_lands_on_the_end_that_it_covers(app):
    app.exhibit("case3")
    app.press("End")
    tips = app.page.locator("[data-charge] .shaft").evaluate_all(
        "all => all.map(s => [Number(s.parentElement.dataset.from), s.getPointAtLength(s.getTotalLength()).x])"
    )
    held = drawn(app, "algorithm")
    # [7, 12) covers the start of [11, 16), [0, 5) the start of [3, 8), and [14, 19) the end of [11, 16).
    assert dict(tips) == pytest.approx({3: held[2]["left"], 4: held[1]["left"], 5: held[2]["right"]}, abs=6)


def test_the_legend_has_the_marks_that_are_on_show(app):
    def legend():
        return app.page.locator(".view-tools .key:visible").all_inner_texts()

    assert legend()[4:] == ["direct charge", "transfer", "room for a charge", "nesting level"]
    app.choose("algorithm", "greedy")
    assert legend() == ["held", "rejected", "revoked", "conflict", "nesting level"]


def test_every_lane_names_a_stack_of_copies_alike(app):
    app.upload("copies.txt", "0 9\n0 9\n0 9\n0 9")
    app.choose("algorithm", "always-replace")
    go_to(app, 3)
    labels = [app.page.locator(f"[data-lane={lane}] .bars text") for lane in ("arrivals", "optimum", "algorithm")]
    assert [label.text_content() for label in labels] == ["I1×3", "I1", "I1= I₃"]
    expect(app.part("sentences")).to_contain_text("Replace I2 (= I1) with I3 (= I1).")
    app.bar(3).hover()
    assert [app.ids(lane, ".lit") for lane in ("arrivals", "optimum", "algorithm")] == [[3], [1], [3]]


def test_a_stack_whose_first_copy_was_revoked_looks_revoked(app):
    app.upload("copies.txt", "0 9\n0 9\n0 9\n0 9\n2 5")
    go_to(app, 5)
    face = app.page.locator("[data-lane=arrivals] .bars > g", has_text="×4")
    expect(face).to_have_attribute("data-state", "revoked")


def test_a_menu_closes_on_escape_and_on_a_click_elsewhere(app):
    choice = app.page.get_by_role("button", name="Evenly spaced")
    for leave in (lambda: app.press("Escape"), lambda: app.page.click(".stat.alg")):
        app.page.locator("summary", has_text="View").click()
        expect(choice).to_be_visible()
        leave()
        expect(choice).to_be_hidden()


def test_a_long_run_that_jumps_about_is_followed_on_request(app):
    starts = [place * 7919 % 60_000 for place in range(600)]
    app.upload("scattered.txt", "\n".join(f"{start} {start + 10}" for start in starts))
    go_to(app, 300)
    expect(app.part("axis-name")).to_have_text("to scale")
    app.click("Follow")
    for step in (301, 17):
        go_to(app, step)
        bars = drawn(app)
        assert bars[step]["width"] > 100
        unseen = [start for id, start in enumerate(starts[:step], 1) if id not in bars]
        to_the_left = sum(start < starts[step - 1] for start in unseen)
        assert stubs(app, "arrivals") == [to_the_left, len(unseen) - to_the_left]


def test_with_many_lengths_the_key_colours_only_those_in_view(app):
    app.set_parameter(30)
    app.press("End")
    app.page.hover(".stat.k")
    coloured = app.page.locator("[data-length]:not([data-tone=''])")
    expect(coloured).to_have_text(["ℓ₂₉ = 213 intervals", "ℓ₃₀ = 43 intervals"])
    expect(coloured.last).to_be_in_viewport()
    app.click("Whole run")
    expect(app.part("lengths-key")).to_be_hidden()
    app.page.hover(".stat.k")
    expect(app.part("lengths-key")).to_contain_text("Colours repeat")


def test_a_nesting_peak_is_seen_however_narrow(app):
    app.upload("peak.txt", "0 1000000\n500000 500001")
    heights = app.page.locator("[data-lane=nesting] .backdrop path[d^=M]").evaluate_all(
        "all => all.map(path => path.getBBox()).filter(box => box.width >= 1.5).map(box => box.height)"
    )
    assert len(heights) == 2 and max(heights) == pytest.approx(2 * min(heights))
