"""The proof's picture, against the definitions, and as a reader chooses an interval for it."""

import json
import random
from collections import Counter

import pytest
from playwright.sync_api import expect

from aois_core import Instance
from aois_core.documents.document import Document
from aois_core.documents.gallery import builtin
from aois_core.documents.running import run_document
from aois_core.scene.build import scene_of
from dashapp.exports import export
from dashapp.static import MODULES, stylesheet
from tests import oracle

READ = """() => {
    const root = document.querySelector("[data-proof]");
    const all = (selector, parent = root) => [...parent.querySelectorAll(selector)];
    return {
        held: Number(root.dataset.proof),
        line: all("[data-member]").map((row) => [
            Number(row.dataset.member),
            Object.fromEntries(all("[data-socket] [data-names]", row).map(
                (opt) => [opt.parentNode.dataset.socket, Number(opt.dataset.names)])),
            row.querySelector("[data-count]").textContent,
        ]),
        sum: all("[data-sum]").map((term) => term.textContent),
    };
}"""

EVERY_PICTURE = """(text) => {
    const scene = JSON.parse(text);
    return JSON.stringify(Array.from({ length: scene.count + 1 }, (_, step) => {
        const frame = new Frame(scene, step);
        return frame.held.toSorted((a, b) => a - b).map((id) => {
            picture.show(frame, id);
            document.querySelector("[aria-expanded=false]")?.click();
            return read();
        });
    }));
}"""


def by_definition(rows, closed):
    """For each step, the picture of each held interval."""
    ids = range(1, len(rows) + 1)
    optimum = []
    for id in sorted(ids, key=lambda id: (rows[id - 1][1], -rows[id - 1][0], id)):
        if oracle.feasible(rows, [*optimum[-1:], id], closed):
            optimum.append(id)
    helds = oracle.held_after_each_step(rows, closed, "algorithm1")
    lines, sockets, before = {}, {id: {} for id in ids}, set()
    yield []
    for step, held, charges in zip(ids, helds, oracle.charges_after_each_step(rows, closed, optimum), strict=True):
        if step in held:
            lines[step] = [*(id for old in before - held for id in lines[old]), step]
        if step in optimum:
            to = charges[step][0]
            place = "itself" if to == step else covered_end(rows[step - 1], rows[to - 1], closed)
            assert place not in sockets[to]
            sockets[to][place] = step
        load, limit = Counter(to for to, _ in charges.values()), 2 * (oracle.depth(rows[:step]) + 1)
        assert all(load[id] <= 2 * len(lines[id]) <= limit for id in held)
        yield [
            {
                "held": id,
                "line": [
                    [old, dict(sockets[old]), f"{len(sockets[old])} {'direct' if old == id else 'passed on'}"]
                    for old in lines[id]
                ],
                "sum": [str(load[id]), f"2 × {len(lines[id])}", f"2(d+1) = {limit}"],
            }
            for id in sorted(held)
        ]
        before = held


def covered_end(opt, held, closed):
    """Of integer intervals, so that the last unit of a half-open one stands for its right end."""
    last = 0 if closed else 1
    points = {"left": held[0], "right": held[1] - last}
    (end,) = (end for end, point in points.items() if opt[0] <= point <= opt[1] - last)
    return end


def scene_text(document):
    return json.dumps(scene_of(document, run_document(document)))


@pytest.fixture(scope="module")
def bare(browser):
    """A page with a picture alone, as narrow as it is ever drawn."""
    with browser.new_page() as page:
        page.set_content('<div style="width: 272px"></div>')
        page.add_style_tag(content=stylesheet())
        page.add_script_tag(
            content=f"""const {{ Frame }} = {MODULES.as_expression("player/frame.js")};
            const {{ ProofPicture }} = {MODULES.as_expression("player/proof/picture.js")};
            const picture = new ProofPicture(document.querySelector("div"));
            const read = {READ};"""
        )
        yield page


def show_end(page, document, id=None):
    page.evaluate(
        """([text, id]) => {
            const scene = JSON.parse(text), frame = new Frame(scene, scene.count);
            picture.show(frame, id ?? frame.held[0]);
        }""",
        [scene_text(document), id],
    )
    return page.evaluate(READ)


def checked(page, document):
    instance = run_document(document).trace.instance
    expected = list(by_definition([(each.start, each.end) for each in instance], instance.closed))
    assert json.loads(page.evaluate(EVERY_PICTURE, scene_text(document))) == expected, instance
    return [picture for pictures in expected for picture in pictures]


@pytest.mark.parametrize("closed", [False, True])
def test_every_picture_of_random_instances(bare, closed):
    chance, pictures = random.Random(closed), []
    for _ in range(120):
        # Roughly longest first, so that lines form; crowded, so that copies, shared ends and points are common.
        lengths = [chance.choice([1 - closed, 1, 2, 3, 4, 6, 9, 14]) for _ in range(chance.randrange(16))]
        lengths.sort(key=lambda length: chance.uniform(0, 5) - length)
        rows = [(start := chance.randrange(22 - length), start + length, chance.choice([1, 9])) for length in lengths]
        pictures += checked(bare, Document(Instance(rows, closed=closed)))
    kinds = {(*sorted(sockets), id == each["held"]) for each in pictures for id, sockets, _ in each["line"]}
    assert kinds >= {(False,), ("left", False), ("right", False), ("left", "right", True), ("itself", True)}
    # A member of OPT has nothing inside it, so it is never replaced.
    assert ("itself", False) not in kinds


def test_every_picture_of_the_lower_bound(bare):
    last = checked(bare, builtin("theorem2").configured({"k": "7", "copies": "2"}))[-1]
    assert last["sum"] == ["14", "2 × 7", "2(d+1) = 14"]


def test_a_long_line_is_folded_and_opens(bare):
    seen = show_end(bare, builtin("theorem2").configured({"k": "100"}))
    assert [id for id, *_ in seen["line"]] == [1, 295, 298]
    assert seen["sum"] == ["200", "2 × 100", "2(d+1) = 200"]
    assert bare.locator(".proof-fold [data-count]").text_content() == "194 passed on"
    # The lengths are 4, 21, 123, …, each 6L − 3.
    length = (17 * 6**99 + 3) // 5
    mantissa, exponent = f"{length:.2e}".split("e+")
    assert bare.locator(".proof-bar").first.text_content() == f"I1 · length ≈ {mantissa}×10{exponent}"
    assert f"I₁ has length {length}. I₃ of OPT was charged to its left end." in bare.locator("ol").aria_snapshot()
    place = bare.get_by_role("button").bounding_box()
    bare.get_by_role("button", name="Show 97 more in the line").press("Enter")
    assert [id for id, *_ in bare.evaluate(READ)["line"]] == list(range(1, 300, 3))
    assert bare.locator("button:focus").bounding_box() == place
    assert bare.evaluate("[...document.querySelectorAll('ol, .proof-sum')].every(e => e.scrollWidth <= 272)")


def test_a_very_long_line_opens_a_hundred_at_a_time(bare):
    show_end(bare, Document(Instance([(inset, 999 - inset) for inset in range(250)])))
    for name, since in (("100 of 247 more", 149), ("100 of 147 more", 49), ("Show 47 more", 2), ("Hide these", 249)):
        bare.get_by_role("button", name=name).click()
        assert [id for id, *_ in bare.evaluate(READ)["line"]] == [1, *range(since, 251)]


def test_labels_stay_text_and_weights_are_said_to_be_ignored(bare):
    show_end(bare, Document(Instance([(0, "1/3", 5, "<b>Lunch</b>")])))
    assert bare.locator(".proof-bar").inner_text() == "<b>Lunch</b>\nI1 · length 1/3"
    assert "ignores the weights" in bare.inner_text("[data-proof]")


@pytest.mark.parametrize(
    ("rows", "algorithm", "id", "reason"),
    [
        ([], "algorithm1", 0, "Nothing is held"),
        ([(0, 9), (1, 2)], "algorithm1", 1, "Choose a held interval"),
        ([(0, 9), (1, 2)], "algorithm1", 3, "Choose a held interval"),
        ([(0, 9), (1, 2)], "greedy", 1, "Algorithm 1 alone"),
    ],
)
def test_an_empty_picture_says_why(bare, rows, algorithm, id, reason):
    assert show_end(bare, Document(Instance(rows), algorithm=algorithm), id) == {"held": 0, "line": [], "sum": []}
    assert reason in bare.inner_text("[data-proof]")


# Two lines, 1 → 3 → 6 and 2 → 5. The replacement of 2 moves no charge.
TWO_LINES = "0,20\n30,50\n4,16\n-3,5\n34,44\n8,12\n42,55\n"


@pytest.fixture
def two_lines(app):
    app.upload("lines.csv", TWO_LINES)
    app.expect_step(7)
    return app


def line_of(app):
    return [id for id, *_ in app.page.evaluate(READ)["line"]]


def centre(bar):
    box = bar.locator("rect").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def lines_after(app, *keys):
    return [(app.press(key), line_of(app))[1] for key in keys]


def test_a_choice_passes_along_its_line_and_without_one_the_step_decides(two_lines):
    app = two_lines
    app.click("Proof")
    followed = [[], [1], [2], [1, 3], [1, 3], [2, 5], [1, 3, 6], [2, 5]]
    assert lines_after(app, "Home", *["ArrowRight"] * 7) == followed
    app.bar(6, "algorithm").click()
    assert lines_after(app, *["ArrowLeft"] * 7, "End") == [[1, 3, 6], *[[1, 3]] * 3, [1], [1], [], [1, 3, 6]]
    assert app.ids("algorithm", ".proved") == [6]
    app.page.hover('.proof-opt[data-names="4"]')
    assert app.ids("arrivals", ".lit") == [4]
    app.click("Each step")
    assert (line_of(app), app.ids("arrivals", ".lit")) == ([2, 5], [])
    app.choose("algorithm", "greedy")
    expect(app.part("proof")).to_contain_text("Algorithm 1 alone")


def test_choosing_by_the_ledger_and_by_keyboard(two_lines):
    app = two_lines
    app.page.click('[data-held="6"] td.transfer')
    assert line_of(app) == [1, 3, 6]
    app.click("Explain")
    app.page.get_by_role("button", name="I₅: show the proof").focus()
    # Going back a step takes a charge from the row, which must keep the focus.
    app.press("ArrowLeft", "Enter")
    assert line_of(app) == [2, 5]
    app.press("Tab", "Tab", "Enter")
    assert line_of(app) == [1, 3, 6]
    app.upload("other.csv", "0,1\n2,3\n4,5\n6,7\n8,9\n10,11\n12,13\n")
    assert line_of(app) == [7]


def test_a_clicked_interval_stays_under_the_pointer_and_a_hidden_picture_is_left_alone(two_lines):
    app = two_lines
    for panel in ("Intervals", "Explain"):
        app.click(panel)
        before = centre(app.bar(6, "algorithm"))
        app.bar(6, "algorithm").click()
        app.settle()
        expect(app.part("proof")).to_be_visible()
        assert centre(app.bar(6, "algorithm")) == pytest.approx(before, abs=0.5)
    app.click("Explain")
    drawn = app.part("proof-card").inner_html()
    app.press("Home", "ArrowRight")
    assert (app.part("proof-card").inner_html(), app.ids("algorithm", ".proved")) == (drawn, [])
    app.click("Proof")
    assert line_of(app) == [1]


def test_a_length_of_time_has_its_unit(app):
    app.upload("day.csv", "start,end\n2026-03-01 09:00,2026-03-01 10:30")
    app.click("Proof")
    expect(app.page.locator(".proof-bar")).to_contain_text("length 90 min")


def test_an_exported_run_has_the_picture(visit, tmp_path):
    document = builtin("theorem2")
    file = tmp_path / "run.html"
    file.write_bytes(export(document, "html"))
    app = visit(file.as_uri())
    app.press("End")
    app.bar(7, "algorithm").click()
    assert app.page.evaluate(READ)["line"] == [
        [1, {"left": 3, "right": 2}, "2 passed on"],
        [4, {"left": 6, "right": 5}, "2 passed on"],
        [7, {"left": 9, "right": 8}, "2 direct"],
    ]
    app.click("Explain")
    expect(app.part("ledger")).to_be_visible()
    expect(app.part("proof")).to_be_hidden()
