"""Every behaviour against a script, found by running it in CPython. It shares no code with the product."""

import re
from collections import namedtuple
from fractions import Fraction
from math import inf

from tests import oracle

Held = namedtuple("Held", "id start end length weight")
Ending = namedtuple("Ending", "rows held revoked")


class Unanswered(BaseException):
    pass


def endings(script, revoking=True, closed=False, **parameters):
    """By behaviour, how the game ends."""
    for name, value in parameters.items():
        script = re.sub(rf"(?m)^{name} = \S+", f"{name} = {value!r}", script)
    found, waiting = {}, [""]
    while waiting:
        answers = waiting.pop()
        try:
            found[answers] = _play(script, answers, closed)
        except Unanswered as stop:
            waiting += [answers + answer for answer in ("TR" if revoking or not stop.args[0] else "R")]
    return found


def ratio(ending, closed=False, fee=0):
    opt = best_weight(ending.rows, closed)
    net = oracle.weight(ending.rows, ending.held) - fee * oracle.weight(ending.rows, ending.revoked)
    return Fraction(1) if not opt else Fraction(opt) / net if net > 0 else inf


def best_weight(rows, closed):
    """For each row in the order of the ends, the best set that ends with it."""
    best = []
    for row in sorted(rows, key=lambda row: (row[1], row[0])):
        before = (total for other, total in best if not oracle.conflict(row, other, closed))
        best.append((row, row[2] + max(before, default=0)))
    return max((total for _, total in best), default=0)


def _play(script, answers, closed):
    rows, kept, revoked = [], set(), set()

    def offer(start, end, weight=1):
        if end < start:
            raise ValueError
        rows.append((start, end, weight))
        conflicts = {old for old in kept if oracle.conflict(rows[-1], rows[old - 1], closed)}
        if len(rows) > len(answers):
            raise Unanswered(conflicts)
        if answers[len(rows) - 1] == "T":
            kept.symmetric_difference_update({*conflicts, len(rows)})
            revoked.update(conflicts)
        return len(rows) in kept

    def held():
        members = ((id, *rows[id - 1]) for id in kept)
        return sorted((Held(id, s, e, e - s, w) for id, s, e, w in members), key=lambda each: each.start)

    exec(script, {"offer": offer, "held": held, "say": str})  # noqa: S102
    return Ending(rows, kept, revoked)
