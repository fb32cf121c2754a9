import pytest
from playwright.sync_api import expect

TEXT = "start,end,label\n12,16,a\n2,6,b\n7,10,c\n"
A, B, C = ("12", "16"), ("2", "6"), ("7", "10")


@pytest.fixture
def by_start(app):
    app.upload("three.csv", TEXT)
    app.choose("order", "start")
    assert app.rows() == [B, C, A]
    return app


def given_rows(app):
    app.choose("order", "given")
    return app.rows()


def cell(app, id, name):
    return app.page.locator(f'[data-row="{id}"] [name={name}]')


def test_gestures_and_the_selection_keep_to_their_interval(by_start):
    app = by_start
    app.bar(1).click()
    app.drag(app.x_of(4), app.x_of(11), app.y_of(1))
    assert app.rows() == [C, ("9", "13"), A]
    assert app.ids("arrivals", ".selected") == [2]
    app.press("Delete")
    assert app.rows() == [C, A]
    app.press("Control+z", "Control+z")
    assert app.rows() == [B, C, A]
    app.draw(4, 8)
    assert app.rows() == [B, ("4", "8"), C, A]
    app.expect_step(4)
    assert given_rows(app) == [A, B, C, ("4", "8")]


def test_the_run_goes_on_to_a_drawn_interval(by_start):
    by_start.press("Home")
    by_start.draw(9, 14)
    by_start.expect_step(3)


def test_edits_made_before_any_reply_build_on_each_other(by_start):
    app, held = by_start, []
    app.page.route("**/_aois/run", lambda route: held.append(route))
    app.drag(app.x_of(4), app.x_of(11), app.y_of(1), settle=False)
    app.drag(app.x_of(8.5), app.x_of(4.5), app.y_of(2), settle=False)
    # The reply comes in the middle of a third drag, and gives its interval another id.
    app.page.mouse.move(app.x_of(4), app.y_of(1))
    app.page.mouse.down()
    app.page.mouse.move(app.x_of(6), app.y_of(1), steps=3)
    held[-1].continue_()
    app.page.unroute("**/_aois/run")
    expect(cell(app, 1, "start")).to_have_value("3")
    app.page.mouse.up()
    app.settle()
    assert given_rows(app) == [A, ("4", "8"), ("3", "6")]


def test_the_focus_in_the_list_goes_with_its_interval(by_start):
    app = by_start
    app.click("Intervals")
    cell(app, 3, "start").fill("1")
    app.press("Tab")
    expect(cell(app, 1, "end")).to_be_focused()
    app.page.keyboard.type("0")
    app.press("Enter")
    expect(app.part("list-problem")).to_contain_text("Interval 1: the end (0) is before the start (1)")
    cell(app, 1, "end").fill("3")
    app.press("Enter")
    cell(app, 2, "end").fill("1")
    app.press("Enter")
    cell(app, 3, "end").fill("1")
    app.press("Enter", "Escape")
    cell(app, 2, "trash").click()
    app.settle()
    assert given_rows(app) == [("1", "3"), C]
    expect(cell(app, 1, "label")).to_have_value("a")


def test_the_focus_follows_to_another_page_of_the_list(app):
    app.upload("many.txt", "".join(f"{i} {i + 1}\n" for i in range(52)))
    app.choose("order", "reverse")
    app.click("Intervals")
    app.click("Add interval")
    expect(cell(app, 1, "start")).to_be_focused()
    assert app.rows()[:2] == [("52", "56"), ("51", "52")]
    app.choose("order", "start")
    cell(app, 40, "end").fill("90")
    app.press("Enter")
    cell(app, 40, "start").fill("80")
    app.press("Enter")
    expect(cell(app, 53, "start")).to_be_focused()
    assert app.rows() == [("51", "52"), ("52", "56"), ("80", "90")]


def test_moving_by_hand_makes_the_order_on_screen_the_given_one(by_start):
    app = by_start
    app.bar(3).click()
    app.click("Arrive earlier")
    assert (app.rows(), app.ids("arrivals", ".selected")) == ([B, A, C], [2])
    expect(app.part("order")).to_have_value("given")
    app.part("notices").get_by_role("button", name="Undo").click()
    app.settle()
    expect(app.part("order")).to_have_value("start")
    assert given_rows(app) == [A, B, C]


def test_a_reload_and_a_link_keep_both_orders(by_start, visit):
    by_start.click("Share")
    link = by_start.part("share-link").input_value()
    for app in (by_start.reload(), visit(link)):
        expect(app.part("order")).to_have_value("start")
        app.bar(1).click()
        app.press("Delete")
        assert given_rows(app) == [A, C]


def test_a_script_is_run_again_and_freezes_in_its_own_order(app):
    offered = app.rows()
    app.choose("order", "reverse")
    expect(app.part("warnings")).to_contain_text("run again, reversed")
    assert app.rows() == offered[::-1]
    app.click("Intervals")
    cell(app, 1, "trash").click()
    app.settle()
    assert given_rows(app) == offered[:-1]


def test_random_has_a_seed_and_a_new_subject_has_no_order(by_start):
    app = by_start
    app.choose("order", "random")
    first = app.rows()
    app.set_parameter(1)
    assert app.rows() != first
    app.exhibit("case1")
    expect(app.part("order")).to_have_value("given")


def test_a_large_file_is_read_again_in_the_order(app):
    app.upload("large.txt", "".join(f"{i} {i + 1}\n" for i in range(5001)))
    app.choose("order", "reverse")
    expect(app.part("file-result")).to_contain_text("All 5,001 intervals, reversed")
    expect(cell(app, 1, "start")).to_have_value("5000")
    app.choose("order", "given")
    expect(cell(app, 1, "start")).to_have_value("0")
