"""Running a rule on a draft, to see which cases it meets."""

from fractions import Fraction
from typing import NamedTuple

from aois_core.algorithms.interface import Algorithm, Decision, MemorylessAlgorithm
from aois_core.engine.referee import supposed_decision
from aois_core.model.coins import is_heads
from aois_core.model.held import Held
from aois_core.model.interval import Interval
from aois_core.teaching.homework.varied import cases
from aois_core.teaching.homework.varied.spans import Span

Spans = tuple[Span, ...]


class Answer(NamedTuple):
    take: bool | Fraction
    cases: tuple[str, ...]


class Rehearsal(NamedTuple):
    # For each case that occurs, the place of an arrival that shows it.
    met: dict[str, int]
    # What is held before each arrival, and at the end.
    held: list[Spans]
    replacements: int


class Understudy:
    """Plays a memoryless rule, and asks the rule itself only what it has not asked before."""

    def __init__(self, algorithm: Algorithm, coin_seed: int = 0) -> None:
        self._algorithm, self._coin_seed = algorithm, coin_seed
        # A built-in sees only the conflicts, and takes whatever fits. A user's function need not do either.
        self._sees_held = not isinstance(algorithm, MemorylessAlgorithm)
        self._answers: dict[tuple[Span, Spans], Answer] = {}

    def rehearse(self, spans: list[Span], optimum: list[int]) -> Rehearsal:
        """`optimum` has the places of the arrivals that are charged."""
        met: dict[str, int] = {}
        held: Spans = ()
        history = [held]
        revoked: list[Span] = []
        heirs: list[Span] = []
        charged: list[Span] = []
        for place, new in enumerate(spans):
            start, end, _ = new
            conflicts = tuple([old for old in held if old[0] < end and start < old[1]])
            take: bool | Fraction = True
            if conflicts or self._sees_held:
                take, shown = self.answer(new, conflicts, held)
                for case in shown:
                    met[case] = place
                if not isinstance(take, bool):
                    take = is_heads(self._coin_seed, place, take)
            if not take:
                met[cases.REJECTION] = place
                if conflicts and place in optimum:
                    # Either side may be charged in case 3, so a transfer of that charge is not counted on.
                    if len(conflicts) == 2:
                        met[cases.CASE_3] = place
                    else:
                        charged.append(conflicts[0])
            elif conflicts:
                met[cases.REPLACEMENT] = place
                if conflicts[0] in heirs:
                    met[cases.SECOND_REPLACEMENT] = place
                if conflicts[0] in charged:
                    met[cases.TRANSFER] = place
                heirs.append(new)
                revoked += conflicts
                held = (*[old for old in held if old not in conflicts], new)
            else:
                for low, high, _ in held:
                    if start == high or end == low:
                        met[cases.TOUCHING] = place
                for low, high, _ in revoked:
                    if low < end and start < high:
                        met[cases.FREED_ROOM] = place
                held = (*held, new)
            history.append(held)
        return Rehearsal(met, history, len(heirs))

    def answer(self, new: Span, conflicts: Spans, held: Spans) -> Answer:
        seen = held if self._sees_held else conflicts
        if known := self._answers.get((new, seen)):
            return known
        decision = self._ask(new, seen)
        shown = [cases.overlap_case(new, conflicts), line_case(decision)] if conflicts else []
        if new[2] > 1 or any(old[2] > 1 for old in seen):
            unweighted = self._ask((*new[:2], 1), tuple((*old[:2], 1) for old in seen))
            shown += [cases.DECIDED_BY_WEIGHT] * (unweighted.take != decision.take)
        self._answers[new, seen] = answer = Answer(decision.take, tuple(shown))
        return answer

    def _ask(self, new: Span, held: Spans) -> Decision:
        intervals = [Interval(id, *span) for id, span in enumerate((*held, new), 1)]
        return supposed_decision(self._algorithm, intervals[-1], Held(False, intervals[:-1]))


def line_case(decision: Decision) -> str:
    return f"line {decision.line}"
