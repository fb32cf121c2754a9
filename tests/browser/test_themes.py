"""The colours, in a browser that lacks light-dark(): Chromium is given the styles with that name spoilt."""

import pytest
from playwright.sync_api import expect

from dashapp.pictures.shapes import colour
from dashapp.static import stylesheet
from tests.server.commands import aois

ON_CANVAS = """(wanted) => {
    const canvas = document.querySelector("canvas.crowd");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.some((_, at) => at % 4 === 0 && wanted.every((value, channel) => data[at + channel] === value));
}"""


def spoilt(text):
    return text.replace("light-dark(", "unknown-function(")


def channels(name, theme):
    return tuple(bytes.fromhex(colour(name, theme)))


def test_no_style_needs_light_dark():
    assert "light-dark(" not in stylesheet()


@pytest.fixture(params=["served", "exported"])
def old_browser(request, visit, browser, tmp_path):
    if request.param == "served":
        context = browser.new_context(reduced_motion="reduce")
        context.route("**/all.css*", lambda route: route.fulfill(body=spoilt(stylesheet()), content_type="text/css"))
        return visit(context=context)
    page = tmp_path / "run.html"
    aois("export", "theorem2", "-o", page)
    page.write_text(spoilt(page.read_text(encoding="utf-8")), encoding="utf-8")
    return visit(page.as_uri())


@pytest.mark.parametrize(("system", "other"), [("light", "dark"), ("dark", "light")])
def test_the_bars_follow_the_system_and_the_switch(old_browser, system, other):
    app = old_browser
    app.page.emulate_media(color_scheme=system)
    app.press("End")
    for theme in (system, other, system):
        expect(app.bar(7, "algorithm").locator("rect").first).to_have_css("fill", f"rgb{channels('alg', theme)}")
        expect(app.bar(8, "optimum").locator("rect").first).to_have_css("fill", f"rgb{channels('opt', theme)}")
        expect(app.part("stage")).to_have_css("background-color", f"rgb{channels('surface', theme)}")
        expect(app.page.locator("html")).to_have_css("color-scheme", theme)
        app.click("Switch between light and dark")


def test_a_crowd_on_the_canvas_follows_the_theme(visit, tmp_path):
    page = tmp_path / "crowd.html"
    aois("export", "chain", "--set", "n=1200", "-o", page)
    page.write_text(spoilt(page.read_text(encoding="utf-8")), encoding="utf-8")
    app = visit(page.as_uri(), color_scheme="light")
    app.press("End")
    app.click("Fit everything")
    for theme in ("light", "dark"):
        assert app.page.evaluate(ON_CANVAS, list(channels("alg", theme)))
        app.click("Switch between light and dark")
