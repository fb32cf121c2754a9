"""Make the manual's pictures by using the real pages in Chromium. Run it through scripts/screenshots."""

import io
import re
import sys
from collections.abc import Callable
from pathlib import Path

import chromium
from PIL import Image
from playwright.sync_api import Browser, Page, expect, sync_playwright

from tests.browser.instructor import Instructor
from tests.browser.servers import aois_serve, free_port, serving
from tests.browser.walkthrough import Walkthrough
from tests.course import classes

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "docs/images"
WIDTH, HEIGHT = 1280, 800


def walkthrough(user: Walkthrough, url: str) -> None:
    user.open(url)
    user.click("Hide this introduction")
    user.set_parameter(2)
    user.press("End")


def following(user: Walkthrough, url: str) -> None:
    user.open(url)
    user.click("Hide this introduction")
    user.press(*["ArrowRight"] * 5)


def proof(user: Walkthrough, url: str) -> None:
    user.open(url)
    user.click("Hide this introduction")
    user.press("End")
    user.click("Proof")


def script_editor(user: Walkthrough, url: str) -> None:
    user.open(url)
    user.click("Hide this introduction")
    user.upload("halving.py", (ROOT / "examples/halving.py").read_text(encoding="utf-8"))
    user.set_parameter(3)
    user.click("Script")
    user.click("Last step")


def game_tree(user: Walkthrough, url: str) -> None:
    user.open(url)
    user.set_parameter(1)
    user.click("Against every algorithm")
    user.page.wait_for_selector(".tree-node img")


def tour(user: Walkthrough, url: str) -> None:
    user.open(f"{url}tour#levels/3")


def presenter(user: Walkthrough, url: str) -> None:
    user.open(f"{url}tour?present#transfers/2")


def export(user: Walkthrough, url: str) -> None:
    user.open(url)
    user.press(*["ArrowRight"] * 7)
    user.click("Export")


def talk(user: Walkthrough, url: str) -> None:
    user.open(f"{url}talk")
    user.click("Start with a title slide")
    user.part("slide-name").fill("Any-order interval selection")
    for example in ("lemma1", "transfer", "theorem2"):
        user.choose("add-slide", f"gallery:{example}")
    user.page.locator(".slide-strip button").nth(2).click()
    user.part("slide-text").fill("A replacement inherits every charge.")
    user.part("slide-notes").fill(
        "Two members of OPT are blocked.\n\nAsk: who pays for them once the long one has gone?"
    )
    user.settle()
    user.page.get_by_label("Caption for step 3").fill("Both ends are now charged.")
    user.settle()


def notes(user: Walkthrough, url: str) -> None:
    talk(user, url)
    with user.page.context.expect_page() as opened:
        user.click("Notes")
    user.page = opened.value
    user.page.set_viewport_size({"width": WIDTH, "height": HEIGHT})
    user.ready()


def play(user: Walkthrough, url: str) -> None:
    user.open(f"{url}play")
    user.click("Accept")
    user.click("Reject")


def lab(user: Walkthrough, url: str) -> None:
    user.page.set_viewport_size({"width": WIDTH, "height": 1000})
    user.open(f"{url}lab")
    user.page.get_by_role("textbox", name="over").fill("2, 4, 6")
    user.click("Run")
    expect(user.page.locator("tbody tr")).to_have_count(9)
    _wait_for_charts(user.page)


def homework(user: Walkthrough, url: str) -> None:
    user.open(f"{url}homework")
    user.click("Change the intervals")
    user.part("instance-text").fill("[2, 9) [0, 3) [8, 11) [4, 6)")
    user.click("Use these")
    user.part("decisions").fill("take, replace 1, take, take")
    user.click("Check")


def instructor(user: Walkthrough, url: str) -> None:
    """The untidy class of the tests, in which the first Jacob Bernoulli rejects what he should take."""
    user.page.set_viewport_size({"width": WIDTH, "height": 1000})
    page = Instructor(user.open(f"{url}instructor"))
    page.drop("assignment-file", "homework.toml", classes.ASSIGNMENT)
    page.step("Hand out")
    page.drop("roster-file", "canvas.csv", classes.roster("Canvas"))
    expect(user.page.locator("#roster-summary")).to_contain_text("Canvas")
    keys = page.download_zip("Keys")
    keys["jacob1.txt"] = re.sub(r"replace \d+", "reject", keys["jacob1.txt"], count=1)
    page.step("Mark")
    page.drop("submissions", "all.zip", classes.download("Canvas", classes.work(lambda who: keys[f"{who.login}.txt"])))
    page.open("jacob1")
    user.page.wait_for_selector("#misconceptions-chart .main-svg")


def practice(user: Walkthrough, url: str) -> None:
    user.open(f"{url}practice")
    user.click("Take")
    user.click("Hint")


def timeline_app(user: Walkthrough, _url: str) -> None:
    """The example is an app of its own, so it needs its own server."""
    port = free_port()
    command = [sys.executable, "examples/timeline_app.py"]
    with serving(command, port, HOST="127.0.0.1", PORT=str(port), PYTHONPATH=str(ROOT)) as url:
        user.page.set_viewport_size({"width": WIDTH, "height": 850})
        user.page.goto(url)
        expect(user.part("counter")).to_have_text("0 / 3")
        user.click("Last step")
        expect(user.page.locator("#status")).to_contain_text("Step 3.")


# Each of these leaves the page as the picture of that name shows it.
PICTURES: dict[str, Callable[[Walkthrough, str], None]] = {
    "walkthrough": walkthrough,
    "following": following,
    "proof": proof,
    "script-editor": script_editor,
    "game-tree": game_tree,
    "tour": tour,
    "presenter": presenter,
    "talk": talk,
    "notes": notes,
    "export": export,
    "play": play,
    "lab": lab,
    "homework": homework,
    "practice": practice,
    "instructor": instructor,
    "timeline-app": timeline_app,
}


def photograph(browser: Browser, url: str, name: str) -> bytes:
    """The picture as a PNG file. It is taken as a new visitor, so that no picture depends on an earlier one."""
    with browser.new_context(viewport={"width": WIDTH, "height": HEIGHT}, reduced_motion="reduce") as context:
        user = Walkthrough(context.new_page())
        PICTURES[name](user, url)
        # Otherwise the last button that was clicked would be highlighted.
        user.page.mouse.move(0, 0)
        user.page.evaluate("document.activeElement.blur()")
        user.settle()
        if user.errors:
            raise RuntimeError(f"the page for {name}.png reported errors: {user.errors}")
        return _with_palette(user.page.screenshot(animations="disabled"))


def _wait_for_charts(page: Page) -> None:
    page.wait_for_selector(".js-plotly-plot .scatterlayer .trace")


def _with_palette(png: bytes) -> bytes:
    """256 colours are enough for these pages, and make a much smaller file."""
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture = picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE)
    smaller = io.BytesIO()
    picture.save(smaller, "PNG", optimize=True)
    return smaller.getvalue()


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in PICTURES]:
        sys.exit(f"There is no picture called {unknown[0]}. Choose from: {', '.join(PICTURES)}.")
    FOLDER.mkdir(exist_ok=True)
    expect.set_options(timeout=30_000)
    port = free_port()
    with serving(aois_serve(port), port) as url, sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        for name in names or PICTURES:
            file = FOLDER / f"{name}.png"
            size = file.write_bytes(photograph(browser, url, name))
            print(f"{file.relative_to(ROOT)}: {size // 1000} KB")


if __name__ == "__main__":
    main(sys.argv[1:])
