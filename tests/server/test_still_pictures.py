"""Exported pictures tell the truth: each is measured against the intervals' own numbers."""

import random
import re
from collections import Counter
from fractions import Fraction
from itertools import pairwise

import pytest

from aois_core import Instance, ledger, run
from aois_core.algorithms.manual import manual_algorithm
from aois_core.documents.document import Document
from aois_core.documents.gallery import builtin
from aois_core.documents.running import run_document
from aois_core.model.interval import plain_names
from aois_core.scene.build import question_scene, scene_of
from dashapp.exports import export
from dashapp.exports.deck import Choices
from dashapp.pictures.compose import pages, question_picture
from dashapp.pictures.shapes import Box, Line, Polygon, Text
from dashapp.pictures.slide import Slide
from dashapp.pictures.words import briefly

# Where the lanes' titles end, and the two pixels that keep touching bars apart.
TITLES, GAP = 120, 2


def played(document):
    done = run_document(document)
    return done.trace, scene_of(document, done)


def step_picture(scene, step, title, **look):
    return pages(Slide(scene, title, [step], look))[0].picture


def animation(scene, title):
    return [page.picture for page in pages(Slide(scene, title, range(scene["count"] + 1)))]


def is_pip(shape):
    return isinstance(shape, Box) and shape.width == shape.height == 2 * shape.radius == 9


def theorem2(k):
    return builtin("theorem2").configured({"k": str(k)})


def lane(picture, title):
    """The boxes and texts in the lane with this title."""
    heading = next(s for s in picture.shapes if isinstance(s, Text) and (s.text, s.size) == (title, 14))
    shapes = [s for s in picture.shapes if isinstance(s, Text) or (isinstance(s, Box) and s.opacity == 1)]
    shapes = [shape for shape in shapes if not is_pip(shape)]
    ground = next(s for s in shapes if isinstance(s, Box) and s.x < TITLES and 0 < heading.y - s.y < 30)
    return [s for s in shapes if s.x > TITLES and ground.y < s.y < ground.y + ground.height]


def texts(shapes):
    return [plain_names(shape.text) for shape in shapes if isinstance(shape, Text)]


def bars(shapes):
    """Each bar that has a name, by its id, with its words."""
    found = {}
    for shape in shapes:
        if isinstance(shape, Box) and shape.fill != "sunken":
            box = shape
        elif isinstance(shape, Text) and (named := re.match(r"(← )?I(\d+)", plain_names(shape.text))):
            found[int(named[2])] = (box, plain_names(shape.text))
    return found


def accounted(shapes):
    """How many intervals a lane draws or counts."""
    words = " | ".join(texts(shapes))
    counts = [int("".join(found)) for found in re.findall(r"‹ (\d+)|(\d+) (?:›|more around|too small)", words)]
    further_copies = sum(int(count) - 1 for count in re.findall(r"×(\d+)(?: |$)", words))
    boxes = sum(isinstance(shape, Box) and shape.fill != "sunken" for shape in shapes)
    pills = len(re.findall("‹|›|overlap|they touch", words))
    return boxes - pills + further_copies + sum(counts)


@pytest.mark.parametrize(("k", "steps"), [(3, range(1, 9)), (30, [1, 3, 44, 45, 89]), (100, [3, 150, 299])])
def test_one_length_is_one_width(k, steps):
    trace, scene = played(theorem2(k))
    for step in steps:
        drawn = bars(lane(step_picture(scene, step, ""), "Arrivals"))
        arrival, (box, _) = trace.instance.interval(step), drawn[step]
        assert box.width > 100
        scale = Fraction(box.width + GAP) / arrival.length
        uncut = {id: other for id, (other, words) in drawn.items() if "←" not in words and "→" not in words}
        assert set(range(step - (step - 1) % 3, step + 1)) <= set(uncut)
        for id, other in uncut.items():
            interval = trace.instance.interval(id)
            assert other.width + GAP == pytest.approx(float(interval.length * scale), abs=0.01)
            assert other.x - box.x == pytest.approx(float((interval.start - arrival.start) * scale), abs=0.01)


def scattered(seed):
    """Lengths of very different sizes, with copies, and with single points if it is closed."""
    chance, rows, closed = random.Random(seed), [], seed % 2 == 1
    for _ in range(24):
        size = chance.choice([1, 30, 1000])
        start = 10**20 + chance.randrange(-3 * size, 3 * size)
        fresh = (start, start + size * chance.randrange(1 - closed, 4))
        rows.append(chance.choice(rows) if rows and chance.random() < 0.2 else fresh)
    return Document(Instance(rows, closed=closed))


def test_each_lane_accounts_for_what_has_arrived_and_no_more():
    seen = set()
    for document in (theorem2(12), builtin("transfer"), *map(scattered, range(12))):
        trace, scene = played(document)
        pictures, held = animation(scene, ""), set()
        assert len({(picture.width, picture.height) for picture in pictures}) == 1
        for step, picture in enumerate(pictures):
            if step:
                held -= set(trace.steps[step - 1].revoked)
                held |= set() if trace.steps[step - 1].action == "reject" else {step}
            assert accounted(lane(picture, "Arrivals")) == step
            assert accounted(lane(picture, "OPT")) == sum(id <= step for id in scene["optimum"])
            assert accounted(lane(picture, "ALG")) == len(held)
            assert all(0 <= s.x <= s.x + s.width <= picture.width for s in picture.shapes if isinstance(s, Box))
            seen |= set(re.findall("‹|›|around|too small|· ×|whole line", " ".join(texts(picture.shapes))))
    assert len(seen) == 6


def test_the_ruler_and_the_overview_keep_the_future_to_themselves():
    _, scene = played(Document(Instance([(1000, 2000), (7777, 8888), (1500, 1501)])))
    shapes = step_picture(scene, 1, "").shapes
    assert [text for text in texts(shapes) if re.fullmatch(r"\d{4}", text)] == ["1000", "2000"]
    assert sum(isinstance(shape, Line) and shape.thickness == 2.4 for shape in shapes) == 1


@pytest.mark.parametrize(("k", "step"), [(3, 3), (3, 6), (30, 45)])
def test_a_direct_charge_lands_on_the_end_that_it_covers(k, step):
    trace, scene = played(theorem2(k))
    picture = step_picture(scene, step, "")
    ((held, (target, _)),) = bars(lane(picture, "ALG")).items()
    sources = bars(lane(picture, "OPT"))
    curves = [s.points for s in picture.shapes if isinstance(s, Line) and s.stroke == "direct" and len(s.points) == 4]
    direct = [charge.opt for charge in ledger(trace).charges(step) if charge.kind == "direct"]
    assert len(curves) == len(direct) == 2
    for opt in direct:
        source = sources[opt][0]
        (landing,) = (curve[-1][0] for curve in curves if source.x < curve[0][0] < source.x + source.width)
        covers_left = trace.instance.interval(opt).start < trace.instance.interval(held).start
        assert landing == pytest.approx(target.x if covers_left else target.x + target.width, abs=6)


@pytest.mark.parametrize(
    ("start", "closed", "said"), [(997, False, ["overlap 3"]), (1000, True, ["they touch"]), (500, False, [])]
)
def test_a_thin_overlap_is_labelled(start, closed, said):
    _, scene = played(Document(Instance([(0, 1000), (start, 2000)], closed=closed)))
    assert [text for text in texts(lane(step_picture(scene, 2, ""), "Arrivals")) if text[0] != "I"] == said


def test_the_result_is_to_scale_if_every_interval_can_be_seen():
    trace, scene = played(theorem2(3))
    picture = step_picture(scene, 9, "")
    widths = sorted(shape.width for shape in lane(picture, "Arrivals") if isinstance(shape, Box))
    lengths = sorted(interval.length for interval in trace.instance)
    assert widths == pytest.approx([length * widths[-1] / lengths[-1] for length in lengths], abs=GAP)
    assert "to scale" in texts(picture.shapes)
    assert sum(isinstance(shape, Line) and len(shape.points) == 4 for shape in picture.shapes) == 6


def test_a_result_that_is_evenly_spaced_says_so_and_marks_the_lengths():
    trace, scene = played(theorem2(5))
    arrivals = lane(step_picture(scene, 15, ""), "Arrivals")
    assert any("distorts lengths" in text for text in texts(arrivals))
    longest_first = sorted({interval.length for interval in trace.instance}, reverse=True)
    marks = {id: re.search(r"ℓ(\d+)", words)[1] for id, (_, words) in bars(arrivals).items()}
    assert marks == {interval.id: str(longest_first.index(interval.length) + 1) for interval in trace.instance}


def test_copies_and_labels_are_named_as_on_the_page():
    rows = [(0, 10, 1, "Standup"), (20, 30), (20, 30), (0, 10, 1, "Standup"), (40, 50)]
    _, scene = played(Document(Instance(rows), algorithm="always-replace"))
    pictures = animation(scene, "")
    assert "Take Standup (I₁)." in pictures[1].description
    assert "Replace I₂ with I₃ (= I₂)." in pictures[3].description
    assert "with Standup (I₄ = I₁)." in pictures[4].description
    assert bars(lane(pictures[3], "Arrivals"))[2][1] == "I2 · ×2 · copy I3"
    assert bars(lane(pictures[3], "ALG"))[2][1] == "I2 · copy I3"
    assert set(bars(lane(pictures[5], "OPT"))) == set(bars(lane(pictures[5], "Arrivals"))) == {1, 2, 5}


def test_a_stack_whose_first_copy_was_revoked_looks_revoked():
    _, scene = played(Document(Instance([(0, 9), (0, 9), (0, 9), (2, 5)])))
    box, words = bars(lane(animation(scene, "")[4], "Arrivals"))[1]
    assert (box.dash, words) == ("dashed", "I1 · ×3")


@pytest.mark.parametrize("step", range(1, 9))
def test_the_marks_under_a_held_interval_count_its_charges(step):
    trace, scene = played(theorem2(3))
    picture = step_picture(scene, step, "")
    ((box, _),) = bars(lane(picture, "ALG")).values()
    under = range(int(box.y + box.height), int(box.y + box.height) + 20)
    pips = [s.fill or "room" for s in picture.shapes if is_pip(s) and int(s.y) in under]
    pips += [s.fill for s in picture.shapes if isinstance(s, Polygon) and int(s.points[0][1]) in under]
    kinds = [charge.kind for charge in ledger(trace).charges(step)]
    limit = 2 * ((step - 1) // 3 + 1)
    assert Counter(pips) == Counter(kinds + ["room"] * (limit - len(kinds)))
    assert f"{len(kinds)} of {limit}" in texts(picture.shapes)


def test_a_look_leaves_out_lanes_figures_and_their_part_of_the_legend():
    _, scene = played(builtin("transfer"))
    whole = set(texts(step_picture(scene, 4, "").shapes))
    part = set(texts(step_picture(scene, 4, "", lanes=["arrivals", "algorithm"], figures=["k"]).shapes))
    assert {"held", "revoked", "lengths k", "ALG"} <= part & whole
    assert {"OPT", "Nesting", "direct charge", "room for a charge", "depth d", "3 of 4"} <= whole - part


def test_a_picture_has_the_view_that_the_page_had():
    _, scene = played(Document(Instance([(0, 10), (20, 30), (2, 4), (5, 7), (90, 100)])))
    assert set(bars(lane(step_picture(scene, 1, "", future=True), "Arrivals"))) >= {1, 2, 5}
    assert set(bars(lane(step_picture(scene, 2, "", hindsight=False, follow=False), "OPT"))) == {1, 2}
    assert set(bars(lane(step_picture(scene, 2, "", follow=False), "OPT"))) == {2}
    zoomed = lane(step_picture(scene, 5, "", window=["0", "20"]), "Arrivals")
    assert bars(zoomed)[3][0].width + GAP == pytest.approx(748 / 10) and "1 ›" in texts(zoomed)


@pytest.mark.parametrize("aspect", [16 / 9, 4 / 3])
def test_a_slide_keeps_its_shape_and_all_its_words(aspect):
    words = [[" ".join(f"word{number}" for number in range(300))], ["x" * 400]]
    (page,) = pages(Slide(played(theorem2(3))[1], "A long title " * 12, [8], text=words), aspect)
    picture = page.picture
    assert picture.width / picture.height == pytest.approx(aspect, abs=0.005)
    assert all(0 < shape.y < picture.height for shape in picture.shapes if isinstance(shape, Text))
    said = "".join(texts(picture.shapes)).replace(" ", "")
    assert "".join(each for (each,) in words).replace(" ", "") in said and "Alongtitle" * 12 in said


def test_a_question_shows_every_interval_and_no_hint():
    instance = Instance([(0, 1000), (999, 2000), (5, 6), (5, 6)])
    shapes = lane(question_picture(question_scene(run(instance, manual_algorithm([])))), "Arrivals")
    assert Counter(texts(shapes)) == Counter(["I1", "I2", "I3", "I4"])
    edges = sorted({round(x) for box, _ in bars(shapes).values() for x in (box.x - 1, box.x + box.width + 1)})
    assert [right - left for left, right in pairwise(edges)] == pytest.approx([796 / 5] * 5, abs=1)


@pytest.mark.parametrize("step", [12, 44, 90])
def test_latex_has_every_sign(step):
    assert "aoisletter" not in export(theorem2(30), "tikz", Choices(step=step)).decode()


@pytest.mark.parametrize(
    ("text", "brief"),
    [("123456789", "123456789"), (str(9996 * 10**400), "≈ 1.00×10⁴⁰⁴"), ("1/3000000000", "≈ 3.33×10⁻¹⁰")],
    ids=["short", "huge", "tiny"],
)
def test_long_numbers_are_rounded(text, brief):
    assert briefly(text) == brief


def test_a_randomized_and_compared_run_has_the_pages_figures():
    _, scene = played(Document(Instance([(0, 9), (1, 2), (3, 4)]), algorithm="classify-greedy", compare="algorithm1"))
    said = texts(step_picture(scene, 3, "").shapes)
    after = dict(pairwise(said))
    assert (after["bound 2k on average"], after["final E[ALG]"], after["Algorithm 1"]) == ("4", "3/2", "has 2")
