import json
import random
from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aois_core import Instance, adversary_script
from aois_core.documents.document import Document
from aois_core.documents.running import run_document
from aois_core.scene.build import build_scene
from aois_core.scripting.adversary import Script
from tests import oracle
from tests.strategies import cases


def scene_of(rows, closed=False, algorithm="algorithm1", **options):
    return build_scene(run_document(Document(Instance(rows, closed=closed), algorithm=algorithm)), **options)


def members(links, step):
    follower = {id: following for at, id, following in links if at <= step}
    result = [follower.get(0, 0)]
    while result[-1]:
        result.append(follower.get(result[-1], 0))
    return result[:-1]


@given(cases())
def test_best_so_far_is_an_optimum_of_each_prefix(case):
    rows, closed = case
    scene = scene_of(rows, closed)
    for step in range(len(rows) + 1):
        chosen = members(scene["bestSoFar"], step)
        assert all(id <= step for id in chosen)
        assert oracle.feasible(rows, chosen, closed)
        assert oracle.weight(rows, chosen) == oracle.best_weight(rows[:step], closed)
    assert sorted(chosen) == list(scene["optimum"])


@given(cases(most=16))
def test_nesting_along_the_line_and_the_deepest_chain_are_right_at_each_step(case):
    rows, closed = case
    scene = scene_of(rows, closed)
    ends = [Fraction(text) for text in scene["axis"]["endpoints"]]
    points = sorted([*ends, *((a + b) / 2 for a, b in pairwise(ends))])
    for step in range(1, len(rows) + 1):
        levels = oracle.levels(rows[:step])
        for cell, x in enumerate(points):
            over = [n + 1 for n, (a, b, _) in zip(levels, rows, strict=False) if a <= x < b or (closed and x == b)]
            rises = sum(at <= step and low <= cell < high for at, low, high in scene["nesting"]["rises"])
            assert rises == max(over, default=0)
        chain = members(scene["nesting"]["chain"], step)
        assert len(chain) == max(levels) + 1
        assert max(chain) <= step
        assert all(oracle.inside(rows[inner - 1], rows[outer - 1]) for outer, inner in pairwise(chain))


@given(cases(most=20), st.booleans())
def test_ends_are_exact_and_only_copies_share_a_place(case, by_level):
    rows, closed = case
    scene = scene_of(rows, closed, rows_by_level=by_level)
    ends, intervals = scene["axis"]["endpoints"], scene["intervals"]
    drawn = [(Fraction(ends[a]), Fraction(ends[b])) for a, b in zip(intervals["start"], intervals["end"], strict=True)]
    assert drawn == [row[:2] for row in rows]
    for a, b in combinations(range(len(rows)), 2):
        shared = intervals["row"][a] == intervals["row"][b] and oracle.conflict(rows[a], rows[b], closed)
        assert shared == (rows[a] == rows[b]) == (intervals["stack"][a] == intervals["stack"][b] != 0)


def test_a_large_instance_uses_as_few_rows_as_its_busiest_point_needs():
    draw = random.Random(5).randrange
    rows = list({(start := draw(500), start + 1 + draw(30)): None for _ in range(400)})
    placed = scene_of(rows)["intervals"]["row"]
    at_each_point = [[row for row, (a, b) in zip(placed, rows, strict=True) if a <= x < b] for x in range(530)]
    assert all(len(set(here)) == len(here) for here in at_each_point)
    assert max(placed) + 1 == max(map(len, at_each_point))


@given(cases(most=12))
def test_drawing_an_interval_moves_no_other_to_another_row(case):
    rows, closed = case
    assert scene_of(rows, closed)["intervals"]["row"][:-1] == scene_of(rows[:-1], closed)["intervals"]["row"]


def test_no_coordinate_reaches_the_browser_as_a_number():
    scene = build_scene(run_document(Document(Script(adversary_script("theorem2"), {"k": "30"}))))
    numbers = []
    json.loads(json.dumps(scene), parse_int=lambda text: numbers.append(int(text)))
    assert max(numbers) < 1000
    assert int(scene["axis"]["endpoints"][-1]) > 2**53
    assert scene["axis"]["still"] == "even"


@pytest.mark.parametrize(
    ("rows", "closed", "words"),
    [
        ([(0, 4), (3, 6)], False, "overlaps I₁ on the right"),
        ([(0, 4), (-1, 1)], False, "overlaps I₁ on the left"),
        ([(0, 4), (4, 6)], True, "touches I₁ on the right"),
        ([(0, 4), (0, 4)], False, "is an exact copy of I₁"),
        ([(0, 4), (0, 5)], False, "contains I₁"),
        ([(0, 4), (0, 3)], False, "lies properly inside I₁"),
        ([(4, 6), (0, 2), (1, 5)], False, "conflicts with both I₂ and I₁"),
        ([(0, 1), (1, 2), (2, 3), (0, 3)], False, "conflicts with 3 held intervals, from I₁ to I₃"),
    ],
)
def test_the_reason_names_the_conflict(rows, closed, words):
    assert words in scene_of(rows, closed)["steps"]["reason"][-1]


def test_a_bound_is_shown_only_where_it_is_proven():
    assert scene_of([(0, 9), (1, 2)])["steps"]["bound"][1:] == [2, 4]
    assert scene_of([(0, 9), (1, 2)], algorithm="greedy")["steps"]["bound"][1:] == [None, None]
    weighted = scene_of([(0, 9, 5), (1, 2)])
    assert set(weighted["steps"]["bound"]) == {None}
    assert "ignores the weights" in weighted["chargingNote"]
