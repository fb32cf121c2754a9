from playwright.sync_api import expect

SCRIPT = "def unit(x):\n    return offer(x, x + 1)\noffer(0, 9)\n" + "\n" * 80 + "send = offer\nsend(9, 12)\nunit(1)\n"
IS_IN_VIEW = """line => {
    const [box, view] = [line, line.closest(".editor")].map(each => each.getBoundingClientRect());
    return view.top <= box.top && box.bottom <= view.bottom;
}"""


def test_the_line_that_made_the_offer_is_lit_and_kept_in_view(app):
    lit, editor = app.page.locator(".sheet .current"), app.page.get_by_role("textbox", name="Script")
    app.click("Script")
    expect(lit).to_have_text("offer(slot[0], slot[0] + length)")
    assert lit.evaluate(IS_IN_VIEW)
    editor.fill(SCRIPT)
    expect(lit).to_have_count(0)
    app.press("Control+End", "Control+Enter")
    # The caret is at the end, and stays in view.
    expect(lit).to_have_text("return offer(x, x + 1)")
    assert not lit.evaluate(IS_IN_VIEW)
    app.click("First step")
    expect(lit).to_have_count(0)
    for text in ("offer(0, 9)", "send(9, 12)", "return offer(x, x + 1)"):
        app.click("Next step")
        expect(lit).to_have_text(text)
        assert lit.evaluate(IS_IN_VIEW) and app.page.evaluate("scrollY") == 0
    editor.fill("1 / 0\n" + SCRIPT)
    app.click("Run script")
    expect(app.page.locator(".sheet .marked")).to_have_text("1 / 0")
    app.click("Previous step")
    expect(lit).to_have_count(0)
    app.click("Revert")
    expect(lit).to_have_text("send(9, 12)")
    app.click("New")
    expect(lit).to_have_count(0)
