from playwright.sync_api import expect

from tests.core.test_reading import calendar
from tests.core.test_reading_programmes import as_json


def test_the_page_says_how_it_read_a_file_and_lets_that_be_changed(app):
    app.upload("jobs.txt", "1 4 6\n2 6 9\n3 9 9")
    expect(app.part("file-notes")).to_contain_text("If it is an id")
    app.click("Change how it is read")
    for column, role in enumerate(("id", "start", "end"), 1):
        app.page.get_by_label(f"Column {column}").select_option(role)
        app.settle()
    expect(app.part("read-problem")).to_contain_text("Line 3: the end equals the start")
    app.choose("read-skip", "yes")
    assert app.stats("opt") == ["2"]
    app.choose("read-closed", "yes")
    app.click("Done")
    expect(app.part("file-notes")).to_contain_text("3 closed intervals as id, start, end")


def test_a_picker_chooses_among_a_files_instances(app):
    app.upload("tests.in", "2\n1\n1 4\n3\n1 2\n3 4\n2 6\n")
    assert app.stats("opt") == ["1"]
    app.choose("file-instance", "1")
    assert app.stats("opt") == ["2"]


def test_times_are_shown_and_edited_as_times(app):
    app.upload("day.csv", "a,09:00,10:30\nb,10:00,12:00")
    assert {"09:00", "10:00", "12:00"} <= set(app.page.locator(".ticks text").all_text_contents())
    app.click("Intervals")
    app.page.get_by_label("start of interval 2").fill("10:30")
    app.press("Enter")
    assert (app.rows()[1], app.stats("opt")) == (("10:30", "12:00"), ["2"])


def test_a_large_file_gives_its_whole_result_and_a_window(app):
    app.upload("chain.txt", "".join(f"{3 * n} {3 * n + 4}\n" for n in range(6000)))
    expect(app.part("file-result")).to_contain_text("All 6,000 intervals, with Algorithm 1: ALG 3000, OPT 3000")
    assert app.stats("opt") == ["500"]
    # So many are painted as a crowd, but keep their hooks, and the one under the pointer can be used.
    expect(app.page.locator("[data-lane=arrivals] [data-interval]")).to_have_count(1000)
    row = app.bar(1000).bounding_box()
    app.page.mouse.move(row["x"] - 300, row["y"] + 5, steps=4)
    app.page.mouse.move(row["x"] - 300, row["y"] + 6)
    expect(app.page.locator(".tip")).to_contain_text("Rejected at step")
    app.part("window-first").fill("5991")
    app.press("Enter")
    assert app.stats("opt") == ["5"]


STAYS = """guest,booked,came,went,room
Ada,2030-01-05,2030-03-01,2030-03-04,310
Bo,2030-01-09,2030-03-04,2030-03-06,12"""


def test_the_page_asks_which_columns_are_the_ends(app):
    app.upload("stays.csv", STAYS)
    expect(app.part("reading-dialog")).to_be_visible()
    expect(app.part("read-problem")).to_contain_text("does not say which columns are the start and the end")
    expect(app.part("read-sample").locator("thead tr").last.locator("th")).to_have_text(STAYS.split()[0].split(","))
    expect(app.part("read-first-day")).to_be_hidden()
    for column, role in ((3, "start"), (4, "end")):
        app.page.get_by_label(f"Column {column}").select_option(role)
        app.settle()
    expect(app.part("read-problem")).to_be_empty()
    assert app.stats("opt") == ["2"]
    app.page.get_by_label("Column 5").select_option("weight")
    app.settle()
    assert app.stats("opt") == ["322"]


def test_lists_are_read_as_columns_or_rows(app):
    app.upload("lists.txt", "[0,2,4]\n[3,6,5]\n[5,7,9]")
    assert app.stats("opt") == ["14"]
    app.click("Change how it is read")
    expect(app.part("read-layout")).to_have_value("columns")
    app.choose("read-layout", "rows")
    assert app.stats("opt") == ["13"]


def test_a_calendars_window_is_shown_and_can_be_set(app):
    app.upload("club.ics", calendar("DTSTART:20300107T180000Z\nDURATION:PT1H\nRRULE:FREQ=MONTHLY"))
    assert app.stats("opt") == ["13"]
    app.click("Change how it is read")
    expect(app.part("read-first-day")).to_have_value("2030-01-07")
    expect(app.part("read-layout")).to_be_hidden()
    app.part("read-last-day").fill("2030-03-31")
    expect(app.part("read-notes")).to_contain_text("from 2030-01-07 to 2030-03-31")
    app.settle()
    assert app.stats("opt") == ["3"]


def test_a_programmes_rooms_can_be_an_instance_each(app):
    app.upload("schedule.json", as_json())
    expect(app.part("instances")).to_be_hidden()
    app.click("Change how it is read")
    app.choose("read-rooms", "apart")
    expect(app.page.get_by_label("Column 4")).to_have_value("group")
    app.click("Done")
    expect(app.part("file-instance").locator("option")).to_have_text(["Hall", "Loft"])
