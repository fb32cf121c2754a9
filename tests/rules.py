"""Each algorithm again, straight from its definition, on plain tuples (start, end, weight)."""

from fractions import Fraction
from math import floor

from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import Decision, StatefulAlgorithm, StatefulRule
from tests.oracle import conflict, inside


def length(row):
    return row[1] - row[0]


def _partial(new, conflicts):
    return len(conflicts) == 1 and not any(
        inside(a, b) or a[:2] == b[:2] for a, b in ((new, *conflicts), (*conflicts, new))
    )


def _golden(new, conflicts):
    x, m = length(new), max(map(length, conflicts))
    return 2 * x - m > 0 and (2 * x - m) ** 2 > 5 * m * m


# Whether an arrival that has conflicts is taken.
MEMORYLESS = {
    "algorithm1": lambda new, c: any(inside(new, old) for old in c),
    "greedy": lambda new, c: False,
    "always-replace": lambda new, c: True,
    "replace-left": lambda new, c: _partial(new, c) and new[0] < c[0][0],
    "replace-right": lambda new, c: _partial(new, c) and new[0] > c[0][0],
    "faigle-nawijn": lambda new, c: all(new[1] < old[1] for old in c),
    "woeginger": lambda new, c: (
        new[2] > 2 * sum(old[2] for old in c) or (len(c) == 1 and new[1] < c[0][1] and new[2] >= c[0][2])
    ),
    "garay-half": lambda new, c: any(inside(new, old) for old in c) or 2 * length(new) < min(map(length, c)),
    "garay-lr": _golden,
}


def final_set(rows, closed, replaces):
    held = []
    for id, row in enumerate(rows, 1):
        conflicts = [old for old in held if conflict(row, rows[old - 1], closed)]
        if not conflicts or replaces(row, [rows[old - 1] for old in conflicts]):
            held = [old for old in held if old not in conflicts] + [id]
    return held


def coin_flip_distribution(rows, closed, p, held=()):
    """{final weight: probability}"""
    if not rows:
        return {sum(row[2] for row in held): Fraction(1)}
    kept = tuple(old for old in held if not conflict(rows[0], old, closed))
    result = {}
    for chance, state in ((p if kept != held else 1, (*kept, rows[0])), (1 - p if kept != held else 0, held)):
        for weight, share in (coin_flip_distribution(rows[1:], closed, p, state) if chance else {}).items():
            result[weight] = result.get(weight, 0) + chance * share
    return result


def slots_weight(rows, size, parity):
    heaviest = {}
    for row in rows:
        slot = floor(Fraction(row[0]) / size) if size else row[0]
        if length(row) == size and (not size or slot % 2 == parity):
            heaviest[slot] = max(heaviest.get(slot, 0), row[2])
    return sum(heaviest.values())


def actual_colours(rows, closed):
    """Emek–Halldórsson–Rosén's actual intervals at the end, as {id: colour}."""
    points = sorted({point for row in rows for point in row[:2]})
    spans = [(2 * points.index(row[0]), 2 * points.index(row[1]) + closed) for row in rows]
    actual, virtual = {}, []

    def within(a, b):
        return b[0] <= a[0] and a[1] <= b[1]

    for id, new in enumerate(spans, 1):
        if any(within(old, new) for old in [*(spans[a - 1] for a in actual), *virtual]):
            continue
        actual = {a: colour for a, colour in actual.items() if not within(new, spans[a - 1])}
        virtual = [v for v in virtual if not within(new, v)]
        for point in new:
            cut = [v for v in virtual if v[0] < point < v[1]]
            around = cut or [spans[a - 1] for a in actual if spans[a - 1][0] < point < spans[a - 1][1]]
            virtual = [v for v in virtual if v not in cut] + [(max(o[0], new[0]), min(o[1], new[1])) for o in around]
        actual = {
            a: colour
            for a, colour in actual.items()
            if not any(spans[a - 1][0] < v[0] and v[1] < spans[a - 1][1] for v in virtual)
        }
        used = {colour for a, colour in actual.items() if conflict(spans[a - 1], new, False)}
        actual[id] = min({0, 1, 2, 3} - used)
    return actual


def algorithm_from(start, randomized=False):
    """An algorithm for a test. `start(coins)` begins a run, and gives a function that says whether to take."""

    class Rule(StatefulRule):
        def __init__(self, held, coins):
            self.takes = start(coins)

        def decide(self, new, conflicts):
            return Decision(self.takes(new, conflicts))

    words = {"name": "any", "title": "Any", "summary": "", "lines": (), "guarantee": Guarantee("")}
    return StatefulAlgorithm(rule=Rule, randomized=randomized, **words)
