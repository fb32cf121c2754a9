"""Where the following view looks."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from aois_core import Instance
from aois_core.documents.gallery import builtin
from aois_core.documents.running import play_alone
from aois_core.scene.shots import shots


def views(instance):
    """Each shot's ids, and the width of its view before margins."""
    points = sorted({end for interval in instance for end in (interval.start, interval.end)})
    found = shots(instance)
    firsts = [*(shot.step for shot in found), len(instance) + 1]
    for shot, (first, until) in zip(found, pairwise(firsts), strict=True):
        yield range(first, until), points[shot.low], points[shot.high], shot.widening


@pytest.mark.parametrize("k", [3, 4, 30, 100])
@pytest.mark.parametrize("algorithm", ["algorithm1", "greedy", "always-replace"])
def test_each_level_of_theorem2_has_a_shot_of_its_own(k, algorithm):
    instance = play_alone(replace(builtin("theorem2").configured({"k": str(k)}), algorithm=algorithm)).trace.instance
    lengths = [{instance.interval(id).length for id in ids} for ids, *_ in views(instance)]
    assert lengths == [{length} for length in sorted({interval.length for interval in instance}, reverse=True)]


@pytest.mark.parametrize("seed", range(40))
def test_every_arrival_is_inside_its_shot_and_a_twelfth_of_it(seed):
    draw, closed = random.Random(seed), seed % 2 == 0
    sizes = [0] * closed + [Fraction(1, 3), 1, 7, 10**4]
    rows = [(start := draw.randrange(3000), start + draw.choice(sizes)) for _ in range(30)] + [(0, 1)]
    instance = Instance(rows, closed=closed)
    seen = []
    for ids, left, right, widening in views(instance):
        seen += ids
        assert left < right
        for start, end in (rows[id - 1] for id in ids):
            assert left <= start <= end <= right
            assert start == end or (right - left) * widening <= 12.1 * (end - start)
    assert seen == list(range(1, 32))


@pytest.mark.parametrize("rows", [[], [(0, 1)], [(0, 1), (49, 50)], [(5, 5), (900, 900)]])
def test_a_run_that_can_be_seen_whole_has_no_shots(rows):
    assert shots(Instance(rows, closed=True)) == []


def test_a_long_run_is_followed_only_if_its_arrivals_keep_together():
    rows = [(2 * place, 2 * place + 3) for place in range(2000)]
    assert len(shots(Instance(rows))) == 118
    random.Random(0).shuffle(rows)
    assert shots(Instance(rows)) == []
