"""Reading a tour, and judging its tasks."""

import json
import re
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product
from pathlib import Path

import numpy as np
import pytest

from aois_core.errors import AoisError
from aois_core.scripting.adversary import PAGE_BUDGET
from aois_core.teaching.tour import every_state, paper_tour, read_tour, task_state
from aois_core.teaching.tour.markup import plain
from tests import oracle

FIXTURES = Path(__file__).parent.parent / "fixtures"
HEAD = 'format = "aois-tour"\nversion = 2\ntitle = "T"\n[[chapters]]\ntitle = "A"\n'
BEAT = 'source = "transfer"\n[[chapters.beats]]\n'


@pytest.fixture(scope="module")
def beats():
    return {
        f"{chapter['id']}/{number}": beat | {"scene": chapter["runs"][beat["run"]]["scene"], "title": chapter["title"]}
        for chapter in read_tour(paper_tour(), None)["chapters"]
        for number, beat in enumerate(chapter["beats"], 1)
    }


def chapter_of(text):
    return read_tour(HEAD + text, None)["chapters"][0]


def state(beat, *moves):
    return task_state(beat["task"]["recipe"], list(moves), PAGE_BUDGET)


def rows_of(scene):
    points, intervals = [Fraction(text) for text in scene["axis"]["endpoints"]], scene["intervals"]
    ends = zip(intervals["start"], intervals["end"], intervals["weight"], strict=True)
    return [(points[start], points[end], Fraction(weight)) for start, end, weight in ends]


def test_the_released_tour_opens_as_it_did(beats):
    chapters = read_tour((FIXTURES / "v1-tour.toml").read_text(encoding="utf-8"), None)["chapters"]
    recorded = [json.loads(line) for line in (FIXTURES / "v1-tour.jsonl").read_text(encoding="utf-8").splitlines()]
    assert len(recorded) == 14
    for chapter, old in zip(chapters, recorded, strict=True):
        (beat,), scene = chapter["beats"], chapter["runs"][0]["scene"]
        assert (chapter["id"], chapter["title"], chapter["stepwise"]) == (old["id"], old["title"], True)
        assert (beat["text"], beat["try"]) == ([[paragraph] for paragraph in old["text"]], [[old["try"]]])
        assert (beat["step"], scene["steps"]["alg"]) == (old["step"], old["alg"])
        assert scene["captions"].keys() == old["captions"].keys()
        assert scene["outcome"]
        assert beat["look"] == {"caption": old["title"]}
        assert f"{old['id']}/1" in beats


def test_version_1_has_no_markup():
    text = HEAD.replace("= 2", "= 1") + 'source = "case2"\ntext = "**{I1}** [a](held) {load} {opt}"'
    assert read_tour(text, None)["chapters"][0]["beats"][0]["text"] == [["**{I1}** [a](held) {load} 2"]]


def test_a_figure_has_its_value_at_the_beats_step():
    text = 'text = "{n} {alg} {opt} {k} {depth} {direct} {transfer} {bound} {ratio:always-replace}"\n'
    chapter = chapter_of(f"{BEAT}step = 3\n{text}[[chapters.beats]]\nstep = 5\n{text}")
    assert [plain(beat["text"]) for beat in chapter["beats"]] == ["3 1 2 2 0 2 0 2 1", "5 1 3 2 1 1 2 4 1"]
    assert len(chapter["runs"]) == 1


def test_markup_becomes_plain_data():
    (beat,) = chapter_of(BEAT + 'text = "<b>{I1}</b> **a [{k} b](held)** {I2:opt} {{x}} [0, 4) {length:1}"')["beats"]
    assert beat["text"] == [
        [
            *("<b>", {"words": "I₁", "interval": 1}, "</b> ", {"words": "a ", "strong": True}),
            *({"words": "2 b", "term": "held", "strong": True}, " ", {"words": "I₂", "interval": 2, "term": "opt"}),
            *(" ", "{x}", " [0, 4) ", "14"),
        ]
    ]


def test_a_chapter_without_beats_chooses_its_look_and_has_captions_by_step():
    chapter = chapter_of('source = "transfer"\nfigures = ["alg"]\ntext = "{n}"\ncaptions = { 2 = "{n} so far" }')
    scene = chapter["runs"][0]["scene"]
    assert (scene["captions"], scene["outcome"], plain(chapter["beats"][0]["text"])) == ({"2": "2 so far"}, "", "5")
    assert chapter["beats"][0]["look"]["figures"] == ["alg"]


TASK = BEAT + 'text = "x"\n[chapters.beats.task]\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('source = "case1"\nlanes = ["arrivals", "opt"]', "the chapter's 'lanes' must be a list from .*'opt' is not"),
        ('source = "case1"\nalgorithm = "x"', "'algorithm': "),
        ('intervals = "[3, 1)"', "'intervals': .*before the start"),
        ('source = "case1"\ncaptions = { a = "x" }', "'captions' must be texts by the number"),
        ('text = "x"\n' + BEAT, "unknown key 'text'"),
        ('source = "case1"\nbeats = []', "from 1 to 30 beats"),
        (BEAT + 'text = "{I6}"', "beat 1: 'text': there is no interval 6; the run has 5"),
        (BEAT + 'text = "{I1:opt}"', "beat 1: 'text': .*only a member of the optimum"),
        (BEAT + 'text = "{algg}"', "beat 1: 'text': there is no figure 'algg'"),
        (BEAT + 'text = "[a](b)"', "beat 1: 'text': there is no term 'b'"),
        (BEAT + 'text = "**a"', "beat 1: 'text': .*never closed"),
        (BEAT + 'text = "x"\nstep = 6', "beat 1: the beat's 'step' must be from 0 to 5"),
        (BEAT + 'text = "x"\nspan = [3, 1]', "'span' must be two numbers"),
        (BEAT + 'text = "x"\noptimum = [1, 2, 3]', "'optimum' must be the numbers of intervals that do not conflict"),
        (BEAT + 'text = "x"\nproof = 1', "'proof' must be the number of an interval that Algorithm 1 holds"),
        (BEAT + 'text = "x"\noutcome = "heads"', "'outcome' must be left out"),
        (BEAT + 'text = "x"\nanswers = ["yes"]', "'answers': 'yes' is no move here"),
        (BEAT + 'text = "x"\nmarks = [{ tag = 1, ends = 1 }]', "'marks': a mark needs exactly one of"),
        (BEAT + 'text = "x"\nmarks = [{ levels = true }]', "'marks': .*only in a run of the theorem2"),
        (BEAT + 'text = "x"\nmarks = [{ places = [0, 4] }]', "'places' must be a list of stretches"),
        (TASK + 'kind = "quiz"', "the task's 'kind' must be one of"),
        (TASK + 'kind = "draw"\ngoal = ["big"]', "'goal' must be a list of conditions"),
        (TASK + 'kind = "draw"\ngoal = ["x = 1"]\nanswer = ["1 2"]', "'goal': there is no figure 'x'"),
        (TASK + 'kind = "draw"\ngoal = ["alg = 9"]\nanswer = ["1 2"]', "'answer' must be moves that do the task"),
        (TASK + 'kind = "draw"\nmiss = "{x}"\nanswer = ["1 2"]', "'miss': there is no figure 'x'"),
        (TASK + 'kind = "slider"\nparameter = "k"\nvalues = [1, 2]', "'parameter': .*needs a script"),
        (TASK + 'kind = "outcomes"', "needs a run whose coins"),
        (TASK + 'kind = "third-charge"\ninterval = 2', "'interval' must be held, with two direct charges"),
    ],
)
def test_a_fault_is_named_with_its_place(text, message):
    with pytest.raises(AoisError, match=f"^chapter 1: .*{message}"):
        chapter_of(text)


def test_a_newer_tour_is_refused():
    with pytest.raises(AoisError, match="open it with a newer aois"):
        read_tour(HEAD.replace("= 2", "= 3"), None)


def test_a_span_moves_no_interval_and_no_nesting():
    plain_scene, wide = (
        chapter_of(f'{BEAT}text = "x"\n{span}')["runs"][0]["scene"] for span in ("", "span = [-5, 25]")
    )
    assert rows_of(wide) == rows_of(plain_scene)
    assert wide["axis"]["positions"][:2] == [0, pytest.approx(5 / 30)]
    covered = [
        [[scene["axis"]["endpoints"][cell // 2] for cell in rise[1:]] for rise in scene["nesting"]["rises"]]
        for scene in (plain_scene, wide)
    ]
    assert covered[0] == covered[1] != []


def test_a_span_moves_no_slot():
    run = 'intervals = "[1, 7) [4, 6) [15, 21)"\nalgorithm = "fung-poon-zheng"\nspan = [0, 24]\n'
    scene = chapter_of(f'{run}[[chapters.beats]]\ntext = "x"')["runs"][0]["scene"]
    points = [int(text) for text in scene["axis"]["endpoints"]]
    drawn = [np.interp(mark[-2:], range(len(points)), points) for mark in scene["memory"]["marks"]]
    assert np.allclose(drawn, [(0, 6), (6, 12), (12, 18), (18, 24)], atol=1e-4)
    assert min(mark[-2] for mark in scene["memory"]["marks"]) == pytest.approx(0, abs=1e-4)


def spans_of(beat):
    texts = [beat["text"], *([beat["task"]["answer"]["says"]] if "task" in beat else [])]
    return [span for text in texts for paragraph in text for span in paragraph if isinstance(span, dict)]


def test_no_lane_or_figure_is_shown_before_a_paragraph_points_at_it(beats):
    explained = set()
    for place, beat in beats.items():
        explained |= {span.get("term") for span in spans_of(beat)}
        assert {*beat["look"]["lanes"], *beat["look"]["figures"]} <= explained, place


def test_every_fraction_has_its_decimal(beats):
    said = [plain(beat["text"]) for beat in beats.values()]
    said += [plain(beat["task"]["answer"]["says"]) for beat in beats.values() if "task" in beat]
    fractions = re.findall(r"(\d+/\d+)(?: [=≈] (\d+\.\d+))?", " ".join(said))
    assert len(fractions) > 8
    for fraction, decimal in fractions:
        assert abs(Fraction(fraction) - Fraction(decimal)) <= Fraction(1, 200)


@pytest.mark.parametrize(("place", "k"), [("pair/4", 1), ("levels/6", 2)])
def test_the_pairs_and_free_middles_are_right_however_the_reader_plays(beats, place, k):
    states = every_state(beats[place]["task"]["recipe"], PAGE_BUDGET)
    assert sum(not each["choices"] for each in states) == 12**k
    for each in states:
        rows, takes = rows_of(each["scene"]), [move == "take" for move in each["moves"]]
        pairs = [mark["id"] for mark in each["marks"] if mark["kind"] == "pair"]
        middles = [(Fraction(m["start"]), Fraction(m["end"])) for m in each["marks"] if m["kind"] == "stretch"]
        lengths = sorted({end - start for start, end, _ in rows}, reverse=True)
        assert len(pairs) == 2 * len(middles) == 2 * (len(lengths) - bool(each["choices"]))
        assert oracle.feasible(rows, pairs, False)
        assert sorted(pairs) == list(each["scene"]["optimum"])
        for level, middle in enumerate(middles):
            own = [id for id, row in enumerate(rows, 1) if row[1] - row[0] == lengths[level]]
            taken = [id for id in own if takes[id - 1]]
            host = rows[(taken[-1] if taken else own[1]) - 1]
            assert middle == (host[0] + 1, host[1] - 1)
            assert set(pairs[2 * level : 2 * level + 2]) <= set(own)
            assert not any(oracle.conflict(rows[id - 1], middle, False) for id in pairs[: 2 * level + 2])
            assert all(middle[0] <= start and end <= middle[1] for start, end, _ in rows[own[-1] :])
        taken = [row for row, take in zip(rows, takes, strict=False) if take]
        assert all(oracle.conflict(old, new, False) for old, new in pairwise(taken))
        if not each["choices"]:
            assert len(pairs) == oracle.best_count(rows, False) == 2 * k


def test_the_six_places_are_all_that_a_second_level_can_use(beats):
    (places,) = (mark["places"] for mark in beats["levels/1"]["marks"] if mark["kind"] == "places")
    first_level = ("take", "reject", "reject")
    used = {
        (str(start), str(end))
        for answers in product(("take", "reject"), repeat=2)
        for start, end, _ in rows_of(state(beats["levels/6"], *first_level, *answers, "take")["scene"])[3:]
    }
    assert used == set(map(tuple, places))


def test_every_attempt_at_a_third_charge_is_given_its_true_reason(beats):
    held = (8, 16, 1)
    for start, end in combinations((0, 3, 4, 7, 8, 9, 10, 14, 15, 16, 17, 20, 22), 2):
        now, new = state(beats["ends/3"], f"{start} {end}"), (start, end, 1)
        rows, members = rows_of(now["scene"]), now["scene"]["optimum"]
        if not oracle.conflict(new, held, False):
            reason = "does not meet"
        elif oracle.inside(new, held) or oracle.inside(held, new) or new == held:
            reason = (
                "later copy" if new == held else "so it replaces" if oracle.inside(new, held) else "properly contains"
            )
        else:
            side, rival = ("left", 2) if start < 8 else ("right", 3)
            kept = "I₄" if 4 in members else f"I{'₂₃'[rival - 2]}" if rival in members else "none"
            reason = f"covers the {side} end of I₁, like I{'₂₃'[rival - 2]}, .* and has {kept}"
        history = oracle.charges_after_each_step(rows, False, members)
        direct = sum(charges.get(id) == (1, "direct") for id, charges in enumerate(history, 1))
        assert direct <= 2
        assert re.search(f"{reason}.*Direct charges on I₁: {direct}", plain(now["says"])), (start, end)
        assert now["verdict"] == "miss"


def test_the_same_attempt_three_times_is_one_attempt(beats):
    assert "Attempts: 1 of 3" in plain(state(beats["ends/3"], *["9 11"] * 3)["says"])


def test_swapping_keeps_an_optimum_and_is_done_when_no_member_contains_anything(beats):
    states = every_state(beats["case4/4"]["task"]["recipe"], PAGE_BUDGET)
    assert {each["verdict"] for each in states} == {"ask", "miss", "done"}
    for each in states:
        rows, members = rows_of(each["scene"]), each["scene"]["optimum"]
        assert oracle.feasible(rows, members, False)
        assert len(members) == oracle.best_count(rows, False)
        is_canonical = not any(oracle.inside(row, rows[id - 1]) for row in rows for id in members)
        assert (each["verdict"] == "done") == is_canonical


def test_only_algorithm_1s_decisions_get_through(beats):
    states = every_state(beats["algorithm1/4"]["task"]["recipe"], PAGE_BUDGET)
    (done,) = (each for each in states if each["verdict"] == "done")
    held = oracle.held_after_each_step(rows_of(done["scene"]), False, "algorithm1")
    assert done["moves"] == ["take" if id in now else "reject" for id, now in enumerate(held, 1)]
    assert sum(each["verdict"] == "miss" for each in states) == len(held)


@pytest.mark.parametrize(
    ("place", "task", "average"),
    [
        # Heads, with chance 1/2, leaves room for the third interval.
        ("coins/2", "coins/2", Fraction(2 + 1, 2)),
        # Length 6 keeps 12 + 14 or 10, and length 2 keeps 1 either way.
        ("weights/1", "weights/6", Fraction(26 + 10 + 1 + 1, 4)),
        # Five intervals are actual at the end, and each has one of three colours.
        ("open/4", "open/4", Fraction(5, 3)),
    ],
)
def test_a_late_example_shows_the_benefit_that_it_claims(beats, place, task, average):
    rows = rows_of(beats[place]["scene"])
    algorithm1 = oracle.weight(rows, oracle.held_after_each_step(rows, False, "algorithm1")[-1])
    assert algorithm1 < average < oracle.best_weight(rows, False)
    assert f" {average} " in plain(beats[task]["task"]["answer"]["says"])


def test_the_weights_adversary_beats_the_reader_however_they_play(beats):
    ends = [each for each in every_state(beats["weights/2"]["task"]["recipe"], PAGE_BUDGET) if not each["choices"]]
    assert len(ends) == 11
    for each in ends:
        assert oracle.best_weight(rows_of(each["scene"]), False) >= 3 * Fraction(each["scene"]["steps"]["alg"][-1])


def test_the_chapters_on_open_problems_show_what_they_say(beats):
    assert "the net is 0.5, and the ratio is 12" in plain(beats["fee/2"]["text"])
    assert "The net is 0, and the ratio is ∞" in plain(beats["fee/3"]["text"])
    given, shuffled = (rows_of(beats[place]["scene"]) for place in ("shuffled/1", "shuffled/2"))
    assert given != shuffled and sorted(given) == sorted(shuffled)
    kept = [len(oracle.held_after_each_step(order, False, "algorithm1")[-1]) for order in permutations(given)]
    ratio = Fraction(oracle.best_weight(given, False) * len(kept), sum(kept))
    assert f"{float(ratio):.2f}." in plain(beats["shuffled/2"]["text"])


def test_every_outcome_is_shown_once_their_average_is(beats):
    assert list(state(beats["coins/2"], "tails, then tails")["results"]) == ["tails, then tails"]
    assert [each["words"] for each in state(beats["coins/2"], "heads")["results"].values()] == [
        "ALG 2, chance 1/2",
        "ALG 1, chance 1/4",
        "ALG 1, chance 1/4",
    ]


def test_the_lab_has_the_means_that_are_known(beats):
    m = 6
    for algorithm, mean in {
        "greedy": 1 + Fraction(2, m + 2),
        "always-replace": 1 + Fraction(2, (m + 1) * (m + 2)),
    }.items():
        now = state(beats["random-order/4"], algorithm)
        assert (now["verdict"], now["results"][algorithm]["words"].split()[2]) == ("miss", str(mean))
    assert len(rows_of(now["scene"])) == m + 2


@pytest.mark.parametrize(
    ("place", "moves", "message"),
    [
        ("sum/5", ["4 x"], "the end"),
        ("sum/5", ["4"], "must be two numbers"),
        ("sum/5", ["9 4"], "before the start"),
        ("sum/5", ["1 2"] * 61, "at most 60 moves"),
        ("problem/4", ["take"] * 6, "6 answers, and only 5 arrivals"),
        ("algorithm1/4", ["take", "reject", "take", "take", "reject", "take", "take"], "7 answers"),
        ("revoking/3", ["1000"], "no move here"),
        ("case4/4", ["9"], "no move here"),
    ],
)
def test_a_bad_move_is_refused(beats, place, moves, message):
    with pytest.raises(AoisError, match=message):
        state(beats[place], *moves)
