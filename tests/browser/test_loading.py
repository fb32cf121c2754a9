import pytest
from playwright.sync_api import expect

from aois_core.documents.gallery import gallery


def editor(app):
    return app.page.get_by_label("Script", exact=True)


def test_every_exhibit_opens_and_plays_to_its_end(app):
    for name, exhibit in gallery().items():
        app.exhibit(name)
        expect(app.part("title")).to_have_text(exhibit.document.title)
        app.expect_step(0)
        app.press("End")
        expect(app.part("caption")).to_contain_text(
            "These coins end" if app.part("chance-card").is_visible() else "The run ends"
        )


def test_parameters_and_the_seed_are_controls(app):
    app.exhibit("chain")
    app.set_parameter(6)
    app.page.locator(".parameter select").select_option("right-to-left")
    app.settle()
    assert [start for start, _ in app.rows()] == ["15", "12", "9", "6", "3", "0"]
    app.page.locator(".parameter select").select_option("random")
    app.settle()
    first = app.rows()
    app.page.get_by_label("seed").fill("5")
    app.press("Enter")
    assert app.rows() != first
    assert sorted(app.rows()) == sorted(first)
    app.set_parameter(0)
    expect(app.page.get_by_role("alert").filter(has_text="from 1 to 5000")).to_be_visible()
    expect(app.page.locator(".parameter input").first).to_have_value("6")


def test_the_same_file_can_be_opened_twice(app):
    for _ in range(2):
        app.upload("day.csv", "name,start,end\nTalk,9,10\nTea,10,10.5")
        assert app.rows() == [("9", "10"), ("10", "10.5")]
        app.click("New")
        assert app.rows() == []


def test_a_bad_file_or_paste_leaves_the_work_as_it_was(app):
    before = app.rows()
    app.upload("bad.txt", "0 1\n5 2")
    expect(app.page.locator(".notice.error")).to_contain_text("Line 2: the end (2) is before the start (5)")
    app.upload("large.txt", "0 1\n" * 250_001)
    expect(app.page.locator(".notice.error")).to_contain_text("limit of 250,000 intervals")
    app.click("Paste")
    app.part("paste-text").fill("0 1\n1 two")
    app.click("Load")
    expect(app.part("paste-problem")).to_contain_text("Line 2: 'two' is not a number")
    assert app.rows() == before
    app.part("paste-text").fill("0 1\n1 2")
    app.click("Load")
    expect(app.part("paste-dialog")).to_be_hidden()
    assert app.rows() == [("0", "1"), ("1", "2")]


def test_a_built_in_script_can_be_read_and_forked(app):
    app.exhibit("lemma1")
    app.set_parameter(3)
    app.click("Script")
    text = editor(app).input_value()
    assert "K = 3" in text
    editor(app).fill(text + 'say("<img src=x onerror=alert(1)>")\nprint("done")\noffer(20, 21)')
    app.press("Control+Enter")
    assert app.stats("alg") == ["4"]
    expect(app.part("caption")).to_contain_text("<img src=x onerror=alert(1)>")
    expect(app.part("script-output")).to_have_text("done")
    app.exhibit("lemma1")
    assert "offer(20, 21)" not in editor(app).input_value()


def test_the_starter_script_runs(blank):
    blank.click("Script")
    blank.click("Run script")
    assert blank.stats("alg", "k") == ["1", "3"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("offer(1, size)", "NameError"),
        ("while True: print('more')", "printed too much"),
        ("while True: pass", "time limit"),
    ],
)
def test_a_failing_script_is_marked_at_its_line_and_nothing_is_lost(app, line, cause):
    before = app.rows()
    app.click("Script")
    editor(app).fill(f"offer(0, 1)\n{line}")
    app.click("Run script")
    expect(app.part("script-problem")).to_contain_text("Line 2: ")
    expect(app.part("script-problem")).to_contain_text(cause)
    expect(app.page.locator(".sheet .marked")).to_have_text(line)
    expect(app.page.get_by_role("button", name="Undo")).to_be_disabled()
    app.reload()
    assert app.rows() == before
    expect(editor(app)).to_have_value(f"offer(0, 1)\n{line}")


def test_a_script_file_that_fails_can_be_mended_in_the_editor(app):
    app.upload("mine.py", "offer(0, 4)\noffer(3, 1)")
    app.click("Edit it")
    expect(app.page.locator(".sheet .marked")).to_have_text("offer(3, 1)")


def test_the_largest_instance_plays(app):
    app.upload("chain.txt", "\n".join(f"{3 * n} {3 * n + 4}" for n in range(5000)))
    app.expect_step(5000)
    app.press("ArrowLeft", "ArrowLeft")
    assert app.stats("alg", "opt") == ["2499", "2499"]
    expect(app.page.locator("[data-charge]")).to_have_count(2499)
