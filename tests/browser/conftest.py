import chromium
import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.servers import aois_serve, free_port, serving
from tests.browser.walkthrough import Walkthrough

WITHOUT_CHART = """const sheet = new CSSStyleSheet();
sheet.replaceSync(".chart-cursor { display: none }");
document.adoptedStyleSheets = [sheet];"""

expect.set_options(timeout=15_000)


@pytest.fixture(scope="session")
def browser():
    # Without Chromium this raises, so that the browser tests fail and are never skipped.
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture(scope="session")
def url():
    port = free_port()
    with serving(aois_serve(port), port) as address:
        yield address


@pytest.fixture
def visit(browser, url):
    """Open the page as a new visitor. A console error or a request to another host fails the test."""
    visits = []

    def open_page(address=url, size=(1440, 900), context=None, path="", charts=False, **options):
        options = {"viewport": {"width": size[0], "height": size[1]}, "reduced_motion": "reduce", **options}
        visits.append(Walkthrough((context or browser.new_context(**options)).new_page()))
        if not charts:
            # Plotly takes seconds to start, and loads once its chart is in view.
            visits[-1].page.add_init_script(WITHOUT_CHART)
        app = visits[-1].open(address + path)
        if charts and not path:
            app.click("By step")
        return app

    yield open_page
    for each in visits:
        each.page.context.close()
    assert [error for each in visits for error in each.errors] == []
    assert [
        r
        for each in visits
        for r in each.requests
        if not r.startswith(("http://127.0.0.1:", "data:", "blob:", "file:"))
    ] == []


@pytest.fixture
def app(visit):
    return visit()


@pytest.fixture
def blank(app):
    app.click("New")
    return app
