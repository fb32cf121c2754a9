"""Generating an exercise from a seed. Each is built to contain every case that its difficulty should teach.

Students' variants come from here, so what this module returns must never change. A better generator has to be a second
one, chosen by a later version of the assignment format. tests/fixtures pins the results.
"""

from collections.abc import Callable, Iterator
from itertools import chain, count
from typing import Literal, NamedTuple

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.analysis.charging import Ledger, ledger
from aois_core.engine.referee import Referee
from aois_core.engine.trace import Trace
from aois_core.model.coins import noise
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact

Difficulty = Literal["easy", "medium", "hard"]
DIFFICULTIES: tuple[Difficulty, ...] = ("easy", "medium", "hard")

_LINE = 30
_TRIES_PER_ARRIVAL = 40


class _Situation(NamedTuple):
    new: Interval
    conflicts: list[Interval]
    held: list[Interval]
    revoked: list[Interval]

    @property
    def sticks_out(self) -> bool:
        """Whether the arrival overlaps each of its conflicts only partially."""
        new = self.new
        return all((new.start - old.start) * (new.end - old.end) > 0 for old in self.conflicts)


_ARRIVALS: dict[str, Callable[[_Situation], bool]] = {
    "a long interval": lambda s: not s.conflicts and s.new.length >= 7,
    "free room": lambda s: not s.conflicts and s.new.length >= 3,
    "touching": lambda s: not s.conflicts and any(s.new.start == o.end or s.new.end == o.start for o in s.held),
    "a partial overlap": lambda s: len(s.conflicts) == 1 and s.sticks_out,
    "a shorter partial overlap": lambda s: (
        len(s.conflicts) == 1 and s.sticks_out and s.new.length < s.conflicts[0].length
    ),
    "two partial overlaps": lambda s: len(s.conflicts) == 2 and s.sticks_out,
    "a replacement": lambda s: bool(s.conflicts) and s.conflicts[0].properly_contains(s.new),
    "a second replacement": lambda s: (
        bool(s.conflicts)
        and s.conflicts[0].properly_contains(s.new)
        and any(old.properly_contains(s.conflicts[0]) for old in s.revoked)
    ),
    "an exact copy": lambda s: bool(s.conflicts) and s.conflicts[0][1:3] == s.new[1:3],
    "swallowing a held interval": lambda s: any(map(s.new.properly_contains, s.conflicts)),
    "room freed by revoking": lambda s: (
        not s.conflicts and any(o.start < s.new.end and s.new.start < o.end for o in s.revoked)
    ),
}
_ENDINGS: dict[str, Callable[[Trace, Ledger], bool]] = {
    "a ratio above 1": lambda trace, book: len(book.optimum) > len(trace.solution),
    "a transfer": lambda trace, book: bool(book.transfers),
    "case 3": lambda trace, book: any(charge.case == 3 for charge in book.direct),
}
# For each difficulty: the cases that must arrive, in stages (the order within a stage is random), and the conditions
# that must hold at the end of the run.
_RECIPES: dict[Difficulty, tuple[tuple[tuple[str, ...], ...], tuple[str, ...]]] = {
    "easy": (
        (("a long interval",), ("touching", "a partial overlap", "a replacement", "a shorter partial overlap")),
        (),
    ),
    "medium": (
        (
            ("a long interval",),
            ("a partial overlap",),
            ("touching", "a shorter partial overlap", "a replacement", "an exact copy", "room freed by revoking"),
        ),
        ("a transfer", "a ratio above 1"),
    ),
    "hard": (
        (
            ("a long interval",),
            ("free room", "two partial overlaps", "a shorter partial overlap"),
            ("a replacement", "a second replacement", "an exact copy", "a partial overlap"),
            ("room freed by revoking", "touching", "swallowing a held interval"),
        ),
        ("case 3", "a transfer", "a ratio above 1"),
    ),
}


def teaches(difficulty: Difficulty) -> list[str]:
    stages, endings = _RECIPES[difficulty]
    return [case for case in (*chain(*stages[1:]), *endings) if case != "free room"]


def generate(seed: int, difficulty: Difficulty) -> Instance:
    """An unweighted instance in whole numbers up to 30, on which Algorithm 1 meets each case of `teaches`."""
    stages, endings = _RECIPES[difficulty]
    draws = (noise(seed, place) for place in count())
    while True:
        if trace := _attempt(stages, draws):
            book = ledger(trace)
            if all(_ENDINGS[ending](trace, book) for ending in endings):
                return trace.instance


def _attempt(stages: tuple[tuple[str, ...], ...], draws: Iterator[int]) -> Trace | None:
    """Build an instance by proposing random arrivals until each case has occurred. None if it gets stuck."""
    referee = Referee(ALGORITHM1, closed=False)
    offered: list[Interval] = []
    revoked: list[Interval] = []
    remaining = list(map(list, stages))
    while waiting := next(filter(None, remaining), None):
        held, heirs = list(referee.held), {step.id for step in referee.steps if step.revoked}
        for _ in range(_TRIES_PER_ARRIVAL):
            bits = next(draws)
            case = waiting[bits % len(waiting)]
            new = Interval(len(offered) + 1, *_propose(case, held, heirs, bits >> 8))
            is_copy = any(old[1:3] == new[1:3] for old in offered)
            fits = 0 <= new.start < new.end - 1 < _LINE and is_copy == (case == "an exact copy")
            if fits and _ARRIVALS[case](_Situation(new, list(referee.held.conflicts(new)), held, revoked)):
                break
        else:
            return None
        waiting.remove(case)
        offered.append(new)
        referee.offer(new)
        revoked += [offered[id - 1] for id in referee.steps[-1].revoked]
    return referee.finish(Instance(offered))


def _propose(case: str, held: list[Interval], heirs: set[int], bits: int) -> tuple[Exact, Exact]:
    """Random ends that are likely to produce the case.

    Overlaps are small and replacements are central, which leaves room for OPT to beat the algorithm.
    """
    which, side, a, b, c = (bits >> shift & 255 for shift in range(0, 40, 8))
    if not held:
        return 5 + a % 8, 16 + a % 8 + b % 3
    old, right = held[which % len(held)], held[(which + 1) % len(held)]
    if case in ("a replacement", "a second replacement", "a shorter partial overlap", "room freed by revoking"):
        old = max(held, key=lambda interval: (interval.id in heirs, interval.length))
    size = 2 if case == "room freed by revoking" else 3 + c % 3 if case == "free room" else 2 + c % 4
    if case == "a replacement":
        return old.start + 1 + a % 4, old.end - 1 - b % 4
    if case == "a second replacement":
        return old.start + a % 3, old.end - b % 3
    if case == "an exact copy":
        return old.start, old.end
    if case == "swallowing a held interval":
        return old.start - a % 3, old.end + b % 3
    if case == "two partial overlaps":
        return old.end - 1, right.start + 1
    overlap = {"touching": 0, "free room": -1 - a % 3, "room freed by revoking": -(a % 2)}.get(case, 1 + (a % 4 == 0))
    if side % 2:
        return old.end - overlap, old.end - overlap + size
    return old.start + overlap - size, old.start + overlap
