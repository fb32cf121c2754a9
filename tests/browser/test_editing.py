from fractions import Fraction

import pytest
from playwright.sync_api import expect

from tests.browser.walkthrough import CALLBACK


def test_a_drawn_interval_is_decided_at_once_and_the_axis_stays_put(blank):
    origin = blank.x_of(0)
    blank.draw(2.1, 11.8)
    blank.draw(15, 10)
    blank.draw(4, 6)
    assert blank.rows() == [("2", "12"), ("10", "15"), ("4", "6")]
    blank.expect_step(3)
    expect(blank.part("sentences")).to_contain_text("Replace I1 with I3")
    assert blank.x_of(0) == pytest.approx(origin, abs=0.5)


def test_a_stray_click_a_twitch_or_escape_makes_no_interval(blank):
    x, y = blank.x_of(4.5), blank.free_y()
    blank.page.mouse.click(x, y)
    blank.drag(x - 2, x + 2, y)
    blank.page.mouse.down()
    blank.page.mouse.move(x + 200, y)
    expect(blank.page.locator(".preview")).to_be_attached()
    blank.press("Escape")
    blank.page.mouse.up()
    blank.settle()
    assert blank.rows() == []
    expect(blank.page.locator(".preview")).to_have_count(0)


def test_move_resize_reorder_delete_undo_and_redo(blank):
    blank.draw(2, 8)
    blank.draw(12, 14)
    blank.drag(blank.x_of(4), blank.x_of(7), blank.y_of(1))
    assert blank.rows()[0] == ("5", "11")
    blank.drag(blank.x_of(11) - 4, blank.x_of(16), blank.y_of(1))
    blank.drag(blank.x_of(5) + 4, blank.x_of(1), blank.y_of(1))
    assert blank.rows()[0] == ("1", "16")
    blank.bar(2).click()
    blank.click("Arrive earlier")
    assert blank.rows() == [("12", "14"), ("1", "16")]
    blank.press("Delete")
    assert blank.rows() == [("1", "16")]
    blank.press("Control+z", "Control+z")
    assert blank.rows() == [("1", "16"), ("12", "14")]
    blank.click("Redo")
    assert blank.rows() == [("12", "14"), ("1", "16")]


def test_snapping_to_ends_is_exact_and_can_be_switched_off(app):
    app.upload("thirds.txt", "0 10/3\n18 20")
    app.draw(3.4, 7.1)
    assert app.rows()[2] == ("10/3", "7")
    app.drag(app.x_of(5), app.x_of(16.05), app.y_of(3))
    assert app.rows()[2] == ("43/3", "18")
    app.click("Ends")
    app.click("Grid")
    app.draw(3.4, 7.3)
    assert [float(end) for end in app.rows()[3]] == pytest.approx([3.4, 7.3], abs=0.04)


def test_on_the_even_axis_the_grid_never_carries_an_end_past_another(app):
    app.upload("lopsided.txt", "1000 1002\n1001 2000")
    app.click("Evenly spaced")
    app.click("Ends")
    first = app.bar(1).locator("rect").bounding_box()
    right = first["x"] + first["width"]
    app.drag(right + 3, right + 150, app.free_y())
    assert app.rows()[2][0] == "1002"


def test_drawing_on_an_adversary_makes_it_editable_and_can_be_undone(app):
    app.set_parameter(30)
    app.press("End")
    app.bar(88).click()
    app.click("Edit")
    start, end = (int(app.page.input_value(f'[data-row="88"] [name={name}]')) for name in ("start", "end"))
    app.click("Deselect")
    for _ in range(7):
        app.click("Zoom in")
    held = app.bar(88).locator("rect").bounding_box()
    app.drag(held["x"] + held["width"] * 0.2, held["x"] + held["width"] * 0.6, app.free_y())
    expect(app.part("sentences")).to_contain_text("Replace I88 with I91")
    assert 2**53 < start < Fraction(app.rows()[-1][0]) < Fraction(app.rows()[-1][1]) < end
    expect(app.page.locator(".parameter")).to_have_count(0)
    app.click("Undo")
    expect(app.page.locator(".parameter input").first).to_have_value("30")
    app.expect_step(90)


def test_everything_by_keyboard_in_the_list(blank):
    blank.click("Intervals")
    for fields in (["10", "20"], ["1/3", "12.5", "4", "<b>Lunch</b>"]):
        blank.page.focus("[data-command=add]")
        blank.press("Enter")
        for text in fields:
            blank.page.keyboard.type(text)
            blank.page.keyboard.press("Enter" if text == fields[-1] else "Tab")
        blank.settle()
    assert blank.rows() == [("10", "20"), ("1/3", "12.5")]
    assert blank.stats("alg", "opt") == ["1", "4"]
    expect(blank.bar(2)).to_contain_text("<b>Lunch</b>")
    blank.press("Alt+ArrowUp")
    assert blank.stats("alg") == ["4"]
    expect(blank.page.get_by_label("label of interval 1")).to_be_focused()
    blank.press("Tab", "Tab", "Tab", "Enter")
    assert blank.rows() == [("10", "20")]
    blank.press("Control+z")
    assert blank.rows() == [("1/3", "12.5"), ("10", "20")]


def test_an_interval_can_be_sent_to_any_place_in_the_order(app):
    app.upload("three.txt", "0 1\n1 2\n2 3")
    app.click("Intervals")
    app.page.get_by_label("order of interval 3").fill("1")
    app.press("Enter")
    assert app.rows() == [("2", "3"), ("0", "1"), ("1", "2")]
    app.click("Closed ends")
    assert app.stats("alg") == ["2"]


@pytest.mark.parametrize(("text", "cause"), [("ten", "'ten' is not a number"), ("1", "before the start")])
def test_a_bad_value_is_explained_and_changes_nothing(app, text, cause):
    app.exhibit("case2")
    app.press("End")
    app.click("Intervals")
    app.page.get_by_label("end of interval 1").fill(text)
    app.press("Enter")
    expect(app.part("list-problem")).to_contain_text("Interval 1")
    expect(app.part("list-problem")).to_contain_text(cause)
    expect(app.part("title")).to_have_text("Case 2: one partial conflict")
    assert app.stats("opt") == ["2"]
    app.press("Escape")
    assert app.rows()[0] == ("6", "13")


def delay_next_request(app):
    delayed = []
    app.page.route(CALLBACK, lambda route: route.continue_() if delayed else delayed.append(route))
    return delayed


def test_a_bad_value_that_was_overtaken_does_not_block_undo(app):
    app.exhibit("case2")
    app.click("Intervals")
    delayed = delay_next_request(app)
    app.page.get_by_label("start of interval 1").fill("30")
    with app.page.expect_request(CALLBACK):
        app.page.keyboard.press("Tab")
    app.page.keyboard.type("40")
    app.press("Enter")
    delayed[0].continue_()
    assert app.rows()[0] == ("30", "40")
    app.click("Undo")
    assert app.rows()[0] == ("6", "13")


def test_a_slow_reply_neither_overwrites_nor_loses_an_edit(blank):
    delayed = delay_next_request(blank)
    with blank.page.expect_request(CALLBACK):
        blank.draw(1, 3, settle=False)
    blank.draw(5, 8)
    assert blank.rows() == [("1", "3"), ("5", "8")]
    delayed[0].continue_()
    blank.settle()
    assert blank.ids("arrivals") == [1, 2]
    blank.click("Undo")
    assert blank.rows() == [("1", "3")]


def swipe(app, *fingers):
    """Each finger is ((x, y), (x, y))."""
    session = app.page.context.new_cdp_session(app.page)
    for n in range(9):
        points = [{"x": a[0] + (b[0] - a[0]) * n / 8, "y": a[1] + (b[1] - a[1]) * n / 8} for a, b in fingers]
        session.send("Input.dispatchTouchEvent", {"type": "touchMove" if n else "touchStart", "touchPoints": points})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    app.settle()


def test_a_finger_draws_and_pinches_and_can_still_scroll(visit):
    app = visit(size=(390, 844), has_touch=True, is_mobile=True)
    app.click("New")
    y = app.free_y()
    swipe(app, ((app.x_of(4), y), (app.x_of(14), y)))
    assert app.rows() == [("4", "14")]
    width, y = app.bar(1).bounding_box()["width"], app.free_y()
    swipe(app, ((160, y), (120, y)), ((220, y), (260, y)))
    assert app.bar(1).bounding_box()["width"] > 1.5 * width
    swipe(app, ((200, y), (200, y - 150)))
    app.page.wait_for_function("scrollY > 50")
    assert app.rows() == [("4", "14")]


def test_the_chart_does_not_trap_a_scrolling_finger(visit):
    app = visit(size=(390, 844), has_touch=True, is_mobile=True, charts=True)
    bottom = app.page.evaluate("scrollTo(0, 9999), scrollY")
    expect(app.page.locator(".chart .trace")).to_have_count(3)
    y = app.page.locator(".chart").bounding_box()["y"] + 20
    swipe(app, ((200, y), (200, y + 120)))
    app.page.wait_for_function(f"scrollY < {bottom - 50}")


def test_a_pen_draws(blank):
    session = blank.page.context.new_cdp_session(blank.page)
    pen = {"pointerType": "pen", "button": "left", "y": blank.free_y()}
    for kind, value, buttons in (("mousePressed", 3, 1), ("mouseMoved", 9, 1), ("mouseReleased", 9, 0)):
        session.send("Input.dispatchMouseEvent", {**pen, "type": kind, "x": blank.x_of(value), "buttons": buttons})
    blank.settle()
    assert blank.rows() == [("3", "9")]
