import re

import pytest
from playwright.sync_api import expect

from dashapp.exports.standalone import tour_page
from tests.browser.tour import BEATS, CHAPTERS, TASKS, answer, go_to, verdict

DRAWN = {place for place in TASKS if "interval" in BEATS[place]["task"]}
# The beat that explains each word. The word is nowhere on the screen before it.
EXPLAINED = {
    "conflict|reject": "problem/2",
    "revoke|replace": "problem/3",
    "ALG|OPT|optimum|ratio|member": "problem/5",
    "adversary": "problem/6",
    "Greedy": "revoking/1",
    "k\\b|length": "revoking/4",
    "Algorithm 1": "algorithm1/1",
    "properly": "algorithm1/2",
    "partial": "algorithm1/3",
    "charge|direct": "charging/2",
    "canonical": "case4/5",
    "[Cc]ase \\d": "case1/1",
    "transfer": "transfers/2",
    "depth|Nesting|d\\b": "depth/3",
    "bound": "sum/4",
    "levels": "adversary/1",
    "pair|free middle": "pair/1",
    "deterministic": "levels/9",
    "E\\[ALG": "coins/1",
    "memoryless": "coins/3",
    "weight": "weights/1",
    "ARB|slot": "weights/4",
    "m\\b": "random-order/1",
    "one-directional": "random-order/3",
    "actual|virtual": "open/1",
}
ON_SCREEN = """() => {
    const words = [];
    const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const { parentElement, data } = walker.currentNode;
        if (parentElement.checkVisibility({ visibilityProperty: true })) words.push(data);
    }
    return words.join(" ");
}"""
# What does not fit, and the share of the arrivals lane that its rows span.
LAYOUT = """async () => {
    await new Promise(requestAnimationFrame);
    const shown = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
    const prose = document.querySelector(".prose").getBoundingClientRect();
    const cut = shown(".stage, .beat:not(.past), .task, .feedback, .sentences, .turning, .transport, .proof-line")
        .filter((each) => {
            const { bottom } = each.getBoundingClientRect();
            const limit = each.matches(".beat") ? Math.min(prose.bottom, innerHeight) : innerHeight;
            return bottom > limit + 1 || each.scrollHeight > each.clientHeight + 2;
        });
    const bars = shown("[data-lane=arrivals] .bars rect").map((bar) => bar.getBoundingClientRect());
    const span = Math.max(...bars.map((bar) => bar.bottom)) - Math.min(...bars.map((bar) => bar.top));
    const lane = document.querySelector("[data-plot=arrivals]").getBoundingClientRect();
    const scrolls = document.documentElement.scrollHeight > innerHeight ? ["page"] : [];
    return [[...cut.map((each) => each.className), ...scrolls], span / lane.height];
}"""


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    path = tmp_path_factory.mktemp("tour") / "tour.html"
    path.write_text(tour_page({"title": "The tour", "chapters": CHAPTERS}), encoding="utf-8")
    return path


def do_task(reader, place):
    fail, succeed, words = TASKS[place]
    go_to(reader, place)
    assert verdict(reader) == "ask", place
    opening = reader.part("feedback").inner_text()
    fail(reader)
    expect(reader.part("feedback")).not_to_have_text(opening, use_inner_text=True)
    assert verdict(reader) in ("ask", "miss"), place
    reader.click("Start again")
    expect(reader.part("feedback")).to_have_text(opening, use_inner_text=True)
    succeed(reader)
    expect(reader.part("task")).to_have_attribute("data-verdict", "done")
    expect(reader.part("feedback")).to_contain_text(words)
    reader.click("Start again")
    reader.click("Show an answer")
    expect(reader.part("feedback")).to_contain_text("An answer.")
    assert verdict(reader) == "answer"


def test_there_is_a_way_to_do_each_task():
    assert set(TASKS) == {place for place, beat in BEATS.items() if "task" in beat}


@pytest.mark.parametrize("places", [sorted(DRAWN), sorted(set(TASKS) - DRAWN)], ids=["drawn", "chosen"])
def test_each_task_is_done_on_the_spot(visit, places):
    reader = visit(path="tour")
    for place in places:
        do_task(reader, place)
        assert "/tour#" in reader.address()


@pytest.mark.parametrize(
    ("place", "intervals", "said"),
    [
        ("transfers/3", [(0, 5), (1, 4), (2, 3)], "I4 is still held."),
        ("transfers/3", [(0, 2), (17, 19)], "I4 is still held."),
        ("depth/4", [(26, 30), (26, 29), (26, 28)], "The line still has 3."),
    ],
)
def test_what_is_drawn_elsewhere_does_not_lengthen_the_line(visit, place, intervals, said):
    reader = visit(path=f"tour#{place}")
    for start, end in intervals:
        reader.draw(start, end)
    assert len(reader.ids("arrivals")) == 4 + len(intervals)
    expect(reader.part("feedback")).to_contain_text(said)
    assert verdict(reader) != "done"


def test_an_exported_tour_keeps_the_tasks_that_need_no_server(visit, exported):
    assert exported.stat().st_size < 800_000
    reader = visit(exported.as_uri())
    for place in TASKS:
        if place not in DRAWN:
            do_task(reader, place)
            continue
        go_to(reader, place)
        expect(reader.part("task")).to_contain_text("this file has only its answer")
        reader.click("Show an answer")
        assert reader.ids("arrivals") == list(range(1, BEATS[place]["task"]["answer"]["step"] + 1))


def test_nothing_is_on_the_screen_before_it_is_explained(visit):
    reader = visit(path="tour")
    first = {}
    for place, beat in BEATS.items():
        words = reader.page.evaluate(ON_SCREEN)
        for pattern in EXPLAINED:
            if re.search(f"\\b(?:{pattern})", words):
                first.setdefault(pattern, place)
        if not beat["look"].get("future"):
            assert max(reader.ids("arrivals", ":has(rect)")) <= beat["step"], place
        reader.page.keyboard.press("PageDown")
    assert first == EXPLAINED


@pytest.mark.parametrize("size", [(1440, 900), (1366, 650), (390, 844)])
def test_every_beat_fits_on_one_screen(visit, size):
    reader = visit(path="tour", size=size)
    faults = {}
    for place in BEATS:
        cut, filled = reader.page.evaluate(LAYOUT)
        if place in TASKS:
            reader.page.dispatch_event("[data-command=answer]", "click")
            cut += reader.page.evaluate(LAYOUT)[0]
        if cut or (size[0] == 1440 and filled < 0.5):
            faults[place] = (cut, filled)
        reader.page.keyboard.press("PageDown")
    assert not faults, str(faults)


def test_the_best_choice_joins_once_the_reader_has_finished(visit):
    reader = visit(path="tour#problem/4")
    answer("t")(reader)
    places = [button.bounding_box() for button in reader.part("task-controls").get_by_role("button").all()]
    expect(reader.part("task-controls").get_by_role("button")).to_have_text(["Replace I1 with I2", "Reject I2"])
    answer("rrt")(reader)
    expect(reader.page.locator(".lane.optimum")).to_be_hidden()
    assert [each.bounding_box() for each in reader.part("task-controls").get_by_role("button").all()] == places
    answer("r")(reader)
    assert (reader.ids("optimum"), reader.ids("algorithm"), verdict(reader)) == ([2, 3, 5], [1, 4], "miss")


def test_the_marks_follow_the_readers_choices(visit):
    reader = visit(path="tour#levels/6")
    pairs = reader.page.locator("[data-mark=pair]")
    answer("tttt")(reader)
    assert pairs.evaluate_all("all => all.map(each => each.dataset.of)") == ["1", "3"]
    middle, held = reader.page.locator("[data-mark=stretch] .shade").bounding_box(), reader.bar(4).bounding_box()
    assert held["x"] < middle["x"] < middle["x"] + middle["width"] < held["x"] + held["width"]
    answer("rrr")(reader)
    assert pairs.evaluate_all("all => all.map(each => each.dataset.of)") == ["1", "3", "5", "7"]


def test_a_name_has_its_bars_colour_and_lights_it(visit):
    reader = visit(path="tour#transfers/2")
    beat = reader.page.locator(".beat:not(.past)")
    name = beat.locator('[data-names="4"]').first
    fill = reader.bar(4).locator("rect").evaluate("bar => getComputedStyle(bar).fill")
    expect(name).to_have_css("background-color", fill)
    name.hover()
    expect(reader.bar(4, "algorithm")).to_have_class(re.compile("lit"))
    reader.page.mouse.move(0, 0)
    arrow = reader.page.locator("[data-charge=transfer]").first
    expect(arrow).to_have_css("filter", "none")
    beat.locator("[data-term=transfer]").focus()
    expect(arrow).not_to_have_css("filter", "none")


def test_a_paragraph_about_other_intervals_points_at_none_of_these(visit):
    reader = visit(path="tour#case2/2")
    label = "beat => getComputedStyle(beat, '::before').content"
    assert reader.page.locator(".beat").evaluate_all(f"all => all.map({label})") == ["none", '"New picture"']
    name = reader.page.locator('.beat.past [data-names="2"]')
    expect(name).to_have_css("background-color", "rgba(0, 0, 0, 0)")
    name.hover()
    expect(reader.bar(2)).not_to_have_class(re.compile("lit"))
    go_to(reader, "algorithm1/3")
    reader.page.locator('.beat.past [data-names="2"]').hover()
    expect(reader.bar(2)).to_have_class(re.compile("lit"))


def test_leaving_a_beats_step_shows_and_one_click_returns(visit):
    reader = visit(path="tour#ends/2")
    back = reader.page.get_by_role("button", name="Return to the text’s step")
    expect(back).to_be_hidden()
    reader.press("ArrowLeft")
    expect(reader.page.locator("[data-mark]")).to_have_count(0)
    back.click()
    reader.expect_step(3)
    expect(reader.page.locator("[data-mark=ends]")).to_have_count(1)
    reader.page.locator(".beat.past").click(position={"x": 4, "y": 4})
    reader.expect_step(2)
    assert reader.address().endswith("#ends")


def test_an_interval_can_be_typed_and_a_bad_one_loses_nothing(visit):
    reader = visit(path="tour#sum/5")
    for start, end in (("7", "11"), ("17", "13"), ("13", "33/2")):
        reader.page.get_by_label("Start", exact=True).fill(start)
        reader.page.get_by_label("End", exact=True).fill(end)
        reader.press("Enter")
        if start == "17":
            expect(reader.part("feedback")).to_contain_text("before the start")
    assert (verdict(reader), reader.stats("ratio")) == ("done", ["4"])


def test_a_task_is_done_by_keyboard_and_while_presenting(visit):
    speaker = visit(path="tour?present#adversary")
    speaker.page.get_by_role("button", name="Take I").focus()
    for _ in range(4):
        speaker.press("Enter")
    assert verdict(speaker) == "done"
    expect(speaker.part("feedback")).to_be_focused()
    go_to(speaker, "transfers/3")
    TASKS["transfers/3"][1](speaker)
    assert verdict(speaker) == "done"
    go_to(speaker, "revoking/3")
    TASKS["revoking/3"][1](speaker)
    speaker.press("PageDown")
    assert speaker.address().endswith("#revoking/4")
