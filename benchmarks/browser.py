"""The page beside Dash and Plotly, in one Chromium. Times run from the input event to just after the next paint."""

import random
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from statistics import median

import chromium
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.common import SHAPES, Row, as_text, duration, faster, p95, scattered, within
from tests.browser.servers import aois_serve, free_port, serving

# `painted(test)` resolves with the time just after the first frame that is painted once `test` holds.
_PROBES = """
for (const type of ["keydown", "pointerup", "change"])
  addEventListener(type, (event) => { window.inputAt = event.timeStamp; }, true);
window.painted = (test) => new Promise((resolve) => {
  const afterPaint = () => {
    const channel = new MessageChannel();
    channel.port1.onmessage = () => resolve(performance.now());
    requestAnimationFrame(() => {
      channel.port2.postMessage(0);
      // In an animation the next frame can begin before the message is delivered, and that too follows the paint.
      requestAnimationFrame(channel.port1.onmessage);
    });
  };
  if (test()) return afterPaint();
  new MutationObserver((_, observer) => test() && (observer.disconnect(), afterPaint()))
    .observe(document, {subtree: true, childList: true, attributes: true, characterData: true});
});
window.step = () => document.querySelector("[data-step]")?.dataset.step;
window.title = () => document.querySelector(".gtitle")?.textContent;
"""
_ONE_DIGIT = """data:text/html,<p data-step=0>0</p>
<script>p = document.querySelector("p"); onkeydown = () => p.textContent = ++p.dataset.step</script>"""
_FRAME_SECONDS = 1 / 60
_ANIMATION_MS = 1300
_MEMORY_MINUTES = 10


@contextmanager
def _setting() -> Iterator[tuple[Browser, str]]:
    port = free_port()
    with sync_playwright() as playwright, serving(aois_serve(port), port) as address:
        yield chromium.launch(playwright), address


@contextmanager
def _baseline(kind: object, style: str = "") -> Iterator[str]:
    port = free_port()
    with serving([sys.executable, "-m", "benchmarks.baseline_app", str(port), str(kind), style], port) as address:
        yield address


@contextmanager
def _visit(browser: Browser, address: str, ready: str, first: str = "") -> Iterator[Page]:
    context = browser.new_context(viewport={"width": 1440, "height": 900})
    page = context.new_page()
    page.set_default_timeout(120_000)
    page.wait_for_timeout(1500)  # until the browser has finished making its window
    page.add_init_script(_PROBES + first)
    page.goto(address)
    page.wait_for_selector(ready, state="attached")
    yield page
    context.close()


def _latency(page: Page, condition: str, act: Callable[[], object], rest: int = 150) -> float:
    page.evaluate(f"void (window.done = painted(() => {condition}))")
    act()
    seconds: float = page.evaluate("done.then((at) => (at - inputAt) / 1000)")
    page.wait_for_timeout(rest)
    return seconds


def _open(page: Page, text: str) -> float:
    file = {"name": "intervals.txt", "mimeType": "text/plain", "buffer": text.encode()}
    count = text.count("\n")
    return _latency(page, f"step() === '{count}'", lambda: page.set_input_files("input[type=file]", file), 1500)  # type: ignore[arg-type]


def _callback_times(browser: Browser, count: int, *, by_key: bool, style: str = "") -> list[float]:
    with _baseline(count, style) as address, _visit(browser, address, ".gtitle") as page:
        act = (lambda: page.press("#step", "Enter")) if by_key else (lambda: page.click("#step"))
        return [_latency(page, f"title() === '{step}'", act) for step in range(1, 24)][3:]


def speeds() -> Iterator[Row]:
    with _setting() as (browser, address):
        yield _cold_load(browser, address)
        by_key = median(_callback_times(browser, 50, by_key=True))
        by_pointer = median(_callback_times(browser, 100, by_key=False))
        bare = median(_callback_times(browser, 50, by_key=True, style="bare"))
        react = median(_plotly_react(browser))
        with _visit(browser, address, "[data-ready]") as page:
            yield _following(browser, page)
            yield from _stepping(browser, page, by_key, bare)
            yield _drawing(page, by_pointer)
            yield from _opening(page)
            for shape in ("scattered", "nested inwards", "identical", "chain rightwards"):
                yield _scrubbing(page, shape, react)


def _cold_load(browser: Browser, address: str) -> Row:
    def seconds(address: str, selector: str) -> float:
        watch = f"window.first = painted(() => document.querySelector('{selector}'));"
        with _visit(browser, address, selector, watch) as page:
            return float(page.evaluate("first")) / 1000

    with _baseline("graph") as minimal:
        pairs = [
            (seconds(address, "[data-ready] [data-interval]"), seconds(minimal, ".scatterlayer .trace"))
            for _ in range(6)
        ]
    ours, theirs = (median(times) for times in zip(*pairs[1:], strict=True))
    return faster("Cold load to the first timeline, against a Dash page with one graph", ours, theirs, 2)


def _steps_beside_one_digit(browser: Browser, page: Page) -> tuple[float, float, int]:
    """The median step, the same for a page that changes one digit, and how many requests the steps made.

    No page can beat that baseline. The two take turns, to share any load.
    """
    page.keyboard.press("Home")
    page.wait_for_timeout(_ANIMATION_MS)
    requests: list[object] = []
    page.on("request", lambda request: requests.append(request))

    def step(page: Page, number: int) -> float:
        return _latency(page, f"step() === '{number}'", partial(page.keyboard.press, "ArrowRight"), _ANIMATION_MS)

    with _visit(browser, _ONE_DIGIT, "p") as digit:
        pairs = [(step(page, number), step(digit, number)) for number in range(1, 41)]
    ours, least = (median(times) for times in zip(*pairs, strict=True))
    return ours, least, len(requests)


def _step_row(what: str, ours: float, least: float, requests: int) -> Row:
    row = within(f"Key press to painted step, {what}, against a page that changes one digit", ours, least, 1.5)
    return row._replace(ours=f"{row.ours}, {requests} requests", met=row.met and not requests)


def _following(browser: Browser, page: Page) -> Row:
    """The page opens on theorem2, where the view zooms in at every third step."""
    k = page.locator(".parameter input").first
    k.fill("17")
    k.blur()
    page.locator("[data-part=counter]", has_text="/ 51").wait_for()
    return _step_row("theorem2 with 51 intervals and the view following", *_steps_beside_one_digit(browser, page))


def _stepping(browser: Browser, page: Page, callback: float, bare: float) -> Iterator[Row]:
    _open(page, as_text(scattered(50)))
    ours, least, requests = _steps_beside_one_digit(browser, page)
    yield _step_row("50 scattered", ours, least, requests)
    yield faster("For scale: the same step, against a Dash callback", ours, callback, 1)
    yield faster("For scale: against a callback that draws only unlabelled arrivals", ours, bare, 1)


def _drawing(page: Page, callback: float) -> Row:
    _open(page, as_text(scattered(90)))
    lane = page.locator("[data-lane=arrivals] .ground").bounding_box()
    assert lane
    times = []
    for count in range(91, 111):
        x, y = lane["x"] + 80 + 35 * (count - 91), lane["y"] + lane["height"] - 10
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 40, y, steps=3)
        page.wait_for_timeout(100)
        times.append(_latency(page, f"step() === '{count}'", page.mouse.up, _ANIMATION_MS))
    what = "Pointer released to decision painted, 100 intervals, against a Dash callback"
    return faster(what, median(times), callback, 3)


def _opening(page: Page) -> Iterator[Row]:
    times = [[_open(page, as_text(scattered(count, seed))) for count in (500, 5000)] for seed in range(3)]
    small, large = (median(each) for each in zip(*times, strict=True))
    size = page.evaluate(
        "performance.getEntriesByType('resource').findLast((r) => r.name.endsWith('/run')).encodedBodySize"
    )
    row = within("File chosen to ready to play, 5,000 intervals against 500", large, small, 15)
    yield row._replace(
        ours=f"{row.ours}, {size // 1000} KB", target=f"{row.target}, 500 KB", met=row.met and size <= 500_000
    )


def _scrubbing(page: Page, shape: str, react: float) -> Row:
    _open(page, "0 1\n")
    _open(page, as_text(SHAPES[shape](5000)))
    chance, step, times = random.Random(0), 5000, []
    for turn in range(80):
        step = chance.randrange(4999) if turn % 2 == 0 else step + 1
        move = f"""() => {{
          const slider = document.querySelector("[data-part=track] input");
          window.inputAt = performance.now();
          slider.value = {step};
          slider.dispatchEvent(new Event("input"));
        }}"""
        times.append(_latency(page, f"step() === '{step}'", lambda move=move: page.evaluate(move), 40))  # type: ignore[misc]
    row = faster(f"A step or a scrub, 5,000 {shape}, against `Plotly.react`", median(times), react, 10)
    ours, target = f"{row.ours}, p95 {duration(p95(times))}", f"{row.target}, p95 two frames"
    return row._replace(ours=ours, target=target, met=row.met and p95(times) <= 2 * _FRAME_SECONDS)


def _plotly_react(browser: Browser) -> list[float]:
    """Bars in one trace, which at this size are many times quicker than shapes."""
    recolour = """async ([rows, step]) => {
      const began = performance.now();
      const color = rows.map((_, index) => (index >= step ? "white" : index % 3 ? "grey" : "blue"));
      const bars = {type: "bar", orientation: "h", marker: {color}, y: rows.map((_, index) => index % 8),
        base: rows.map(([start]) => start), x: rows.map(([start, end]) => end - start)};
      await Plotly.react(document.querySelector(".js-plotly-plot"), [bars], {barmode: "overlay"});
      return ((await painted(() => true)) - began) / 1000;
    }"""
    with _baseline("graph") as address, _visit(browser, address, ".scatterlayer .trace") as page:
        return [page.evaluate(recolour, [scattered(5000), 400 * turn]) for turn in range(12)][2:]


def memory() -> Iterator[Row]:
    with _setting() as (browser, address), _visit(browser, f"{address}tour#revoking", "[data-ready]") as page:
        session = page.context.new_cdp_session(page)

        def usage(after_minutes: float) -> tuple[float, int]:
            page.click("[data-command=loop]")
            page.wait_for_timeout(60_000 * after_minutes)
            page.click("[data-command=loop]")
            # Beats differ in size, so both counts are taken at the same one.
            page.evaluate("location.hash = 'revoking'")
            page.wait_for_selector("[data-chapter=revoking][data-beat='1']")
            session.send("HeapProfiler.collectGarbage")
            return session.send("Runtime.getHeapUsage")["usedSize"] / 10**6, session.send("Memory.getDOMCounters")[
                "nodes"
            ]

        page.select_option("[data-part=speed]", "16")
        # By then it has been round every chapter, and compiled all its code.
        before, after = usage(3), usage(_MEMORY_MINUTES)
    ours, earlier = [f"{megabytes:.1f} MB, {nodes:,} nodes" for megabytes, nodes in (after, before)]
    ratio = after[0] / before[0]
    met = ratio <= 1.1 and after[1] <= 1.2 * before[1]
    yield Row(
        f"Memory after {_MEMORY_MINUTES} minutes of the looped tour, against before",
        ours,
        earlier,
        f"{ratio:.2f}×",
        "≤ 1.1×",
        met,
    )
