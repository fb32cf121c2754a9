"""The walkthrough's side column opens on the essentials, with the chart a click away."""

import io

from PIL import Image
from playwright.sync_api import expect


def test_the_essentials_fit_a_short_window_and_the_chart_is_remembered(visit):
    app = visit(size=(1366, 650))
    app.press("End")
    for essential in (app.part("sentences"), app.part("pseudocode"), app.page.get_by_text("Choose a row")):
        expect(essential).to_be_in_viewport(ratio=1)
    expect(app.page.locator(".chart")).to_be_hidden()
    switch = app.page.get_by_role("button", name="By step")
    place = switch.bounding_box()
    switch.click()
    assert switch.bounding_box() == place
    expect(app.reload().page.locator(".chart")).to_be_visible()
    app.click("Charges")
    expect(app.reload().part("ledger")).to_be_visible()


def test_the_chart_shows_nothing_of_later_steps(visit):
    app = visit(charts=True)
    expect(app.page.locator(".chart .trace")).to_have_count(3)

    def rows_with_green():
        image = Image.open(io.BytesIO(app.part("chart-cursor").screenshot())).convert("RGB")
        pixels = ((y, image.getpixel((x, y))) for x in range(image.width) for y in range(image.height))
        return len({y for y, (red, green, blue) in pixels if green > red + 15 and green > blue + 3})

    # OPT is 1 at steps 1 and 2, and rises at step 3. Only a rise makes its line taller.
    first = rows_with_green()
    app.press("ArrowRight")
    assert rows_with_green() == first > 0
    app.press("End")
    assert rows_with_green() > 4 * first
    app.press("Home", "ArrowRight")
    app.part("app").evaluate("app => app.toggleAttribute('data-future', true)")
    assert rows_with_green() > 4 * first
