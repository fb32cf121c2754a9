"""What an algorithm remembers besides what it holds, as marks on the line that come and go."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from aois_core.algorithms.emek import COLOURS, Change, Span
from aois_core.algorithms.one_length import PARITIES, Focus
from aois_core.engine.trace import Step, Trace
from aois_core.model.instance import integer_intervals, ranks
from aois_core.model.interval import name
from aois_core.numbers.exact import show
from aois_core.scene.axis import place_of

_MOST_SLOTS = 60


class Mark(NamedTuple):
    """Shown from step `since` to just before `until`. The ends are scaled integers."""

    since: int
    until: int
    row: int
    style: str
    label: str
    start: int
    end: int


def build_memory(trace: Trace) -> dict[str, Any] | None:
    match trace.steps[0].decision.memory if trace.steps else None:
        case Focus():
            eras = [list(steps) for _, steps in groupby(trace.steps, lambda step: _focus(step).chosen)]
            marks = [mark for era in eras for mark in _slots(trace, era)]
            rows, titles = [""], [(era[0].id, _era_title(trace, era[0])) for era in eras]
        case Change(drawn=drawn):
            marks = list(_colours(trace))
            rows = [f"drawn: {c}" if number == drawn else f"colour {c}" for number, c in enumerate(COLOURS)] + [
                "virtual"
            ]
            titles = []
        case _:
            return None
    points = ranks(trace.instance).endpoints
    return {
        "rows": rows,
        "titles": titles,
        "marks": [[*mark[:5], place_of(points, mark.start), place_of(points, mark.end)] for mark in marks],
    }


def _focus(step: Step) -> Focus:
    assert isinstance(step.decision.memory, Focus)
    return step.decision.memory


def _era_title(trace: Trace, first: Step) -> str:
    parity = _focus(first).parity
    length = f"length {show(trace.instance.interval(first.id).length)}"
    return length if parity is None else f"{length}, {PARITIES[parity]} slots"


def _slots(trace: Trace, era: list[Step]) -> Iterator[Mark]:
    """The slots of one chosen length: all of them if they are few, or else those that an arrival starts in."""
    intervals, points = integer_intervals(trace.instance), ranks(trace.instance).endpoints
    chosen, parity = intervals[era[0].id - 1], _focus(era[0]).parity
    length, until = int(chosen.length), era[-1].id + 1
    if parity is None or not length:
        yield Mark(chosen.id, until, 0, "slot", "chosen length", int(chosen.start), int(chosen.end))
        return
    first, last = points[0] // length, (points[-1] - 1) // length
    used = {intervals[step.id - 1].start // length for step in era if intervals[step.id - 1].length == length}
    for slot in range(first, last + 1) if last - first < _MOST_SLOTS else sorted(used):
        style = "slot" if slot % 2 == parity else "idle"
        yield Mark(chosen.id, until, 0, style, f"slot {slot}", slot * length, (slot + 1) * length)


def _colours(trace: Trace) -> Iterator[Mark]:
    intervals = integer_intervals(trace.instance)
    living: dict[int | Span, Mark] = {}
    for step in trace.steps:
        change = step.decision.memory
        assert isinstance(change, Change)

        def mark(row: int, style: str, label: str, left: int, right: int, since: int = step.id) -> Mark:
            start, end = int(intervals[left - 1].start), int(intervals[right - 1].end)
            return Mark(since, len(intervals) + 1, row, style, label, start, end)

        ended: list[int | Span] = [*change.deleted, *change.virtual_deleted]
        for key in ended:
            yield living.pop(key)._replace(until=step.id)
        if change.colour is not None:
            style = "drawn" if change.colour == change.drawn else "actual"
            living[step.id] = mark(change.colour, style, name(step.id), step.id, step.id)
        for span in change.virtual_added:
            living[span] = mark(len(COLOURS), "virtual", "", span.left, span.right)
    yield from living.values()
