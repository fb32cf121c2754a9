"""Small random changes to a draft."""

from aois_core.teaching.homework.varied import cases
from aois_core.teaching.homework.varied.dice import Dice
from aois_core.teaching.homework.varied.drafts import Draft
from aois_core.teaching.homework.varied.goals import Goals
from aois_core.teaching.homework.varied.spans import HEAVIEST, LINE, SHORTEST, Span, all_fit

_NUDGES = (-2, -1, -1, 1, 1, 2)


def changed(draft: Draft, goals: Goals, dice: Dice) -> list[Span] | None:
    """The draft's spans after one change, or None if one of them no longer fits."""
    changes = _WEIGHTED_CHANGES if goals.weights_cost else _CHANGES
    spans = dice.pick(changes)(draft, goals, dice)
    return spans if all_fit(spans) else None


def _reordered(draft: Draft, _goals: Goals, dice: Dice) -> list[Span]:
    spans = list(draft.spans)
    moved = spans.pop(dice.below(len(spans)))
    spans.insert(dice.below(len(spans) + 1), moved)
    return spans


def _nudged(draft: Draft, _goals: Goals, dice: Dice) -> list[Span]:
    """One end of a span is moved, or both. Its copy goes with it."""
    ends, by = dice.pick(draft.spans)[:2], dice.pick(_NUDGES)
    left, right = dice.pick(((by, 0), (0, by), (by, by)))
    return [(ends[0] + left, ends[1] + right, span[2]) if span[:2] == ends else span for span in draft.spans]


def _stretched(draft: Draft, _goals: Goals, dice: Dice) -> list[Span]:
    """The line grows or shrinks by one unit at some end, which mostly leaves the overlaps as they are."""
    cut, by = dice.pick(draft.spans)[dice.below(2)], dice.pick((-1, 1))
    left, right = dice.pick(((0, by), (-by, 0)))
    return [
        (start + (right if start >= cut else left), end + (right if end >= cut else left), weight)
        for start, end, weight in draft.spans
    ]


def _mirrored(draft: Draft, _goals: Goals, _dice: Dice) -> list[Span]:
    return [(LINE - end, LINE - start, weight) for start, end, weight in draft.spans]


def _reweighed(draft: Draft, _goals: Goals, dice: Dice) -> list[Span]:
    spans, place = list(draft.spans), dice.below(len(draft.spans))
    spans[place] = (*spans[place][:2], 1 + dice.below(HEAVIEST))
    return spans


def _exchanged(draft: Draft, goals: Goals, dice: Dice) -> list[Span]:
    """One arrival gives way to a new one, aimed at a case: one that is missing, if there is any."""
    spans, place = list(draft.spans), 1 + dice.below(len(draft.spans))
    leaving = dice.below(len(spans))
    case = dice.pick([case for case in goals.cases if case not in draft.rehearsal.met] or list(goals.cases))
    held = draft.rehearsal.held[place] or spans
    # Reusing a length makes it likelier that k stays the same.
    start, end, weight = dice.pick((spans[leaving], dice.pick(spans)))
    spans.insert(place, (*_aimed_at(case, dice.pick(held), dice.pick(held), end - start, dice), weight))
    del spans[leaving + (leaving >= place)]
    return spans


def _aimed_at(case: str, held: Span, other: Span, length: int, dice: Dice) -> tuple[int, int]:
    """Ends that are likely to produce the case, beside one or two held spans."""
    low, high, _ = held
    if case == cases.COPY:
        return low, high
    if case == cases.SWALLOWING:
        return low - dice.below(3), high + dice.below(3)
    if case in (cases.TWO_PARTIAL, cases.CASE_3):
        return min(high, other[1]) - 1 - dice.below(2), max(low, other[0]) + 1 + dice.below(2)
    if case == cases.INSIDE:
        length = max(SHORTEST, min(length, high - low - 1))
        overlap = length + dice.below(high - low - length + 1)
    elif case in (cases.TOUCHING, cases.FREED_ROOM):
        overlap = 0
    elif case in (cases.PARTIAL, cases.SHORTER_PARTIAL):
        overlap = 1 + dice.below(2)
    else:
        overlap = 1 + dice.below(high - low)
    start = dice.pick((high - overlap, low + overlap - length))
    return start, start + length


_CHANGES = (*[_reordered] * 5, *[_nudged] * 4, *[_exchanged] * 5, *[_stretched] * 2, _mirrored)
_WEIGHTED_CHANGES = (*_CHANGES, *[_reweighed] * 6)
