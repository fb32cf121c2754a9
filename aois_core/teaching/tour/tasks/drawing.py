"""Tasks in which the reader draws or drags an interval. A move is its start and end, as in "4 9"."""

from typing import Any, ClassVar

from aois_core.analysis.charging import ledger
from aois_core.documents.fields import Fields
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, quote
from aois_core.model.instance import of_checked
from aois_core.model.interval import Interval, make_interval, name
from aois_core.teaching.tour.staging import Picture, Staging
from aois_core.teaching.tour.tasks.task import State, Task, Verdict

_ATTEMPTS = 3


class Draw(Task):
    """Each move adds an interval, which arrives last."""

    control = "draw"
    keys: ClassVar[tuple[str, ...]] = ("goal",)

    def __init__(self, fields: Fields, staging: Staging) -> None:
        super().__init__(fields, staging)
        self.given = staging.run().trace.instance

    def controls(self) -> dict[str, Any]:
        """`interval` is the first that is the reader's to move."""
        return {"control": self.control, "interval": len(self.given) + 1}

    def after(self, moves: list[str]) -> State:
        picture = self.picture_of(self.intervals(moves))
        return self.showing(picture, self.judged(picture.moment) if moves else "ask")

    def intervals(self, moves: list[str]) -> list[Interval]:
        return [*self.given, *(self.drawn(id, move) for id, move in enumerate(moves, len(self.given) + 1))]

    def drawn(self, id: int, move: str) -> Interval:
        ends = move.split()
        if len(ends) != 2:
            raise AoisError(f"{quote(move)} must be two numbers, a start and an end")
        return make_interval(id, ends[0], ends[1], closed=self.given.closed)

    def picture_of(self, intervals: list[Interval]) -> Picture:
        return self.staging.picture(self.staging.run(source=of_checked(intervals, closed=self.given.closed)))

    def subject(self) -> Interval:
        return self.given.interval(self.fields.whole("interval", least=1, most=len(self.given)))


class Drag(Draw):
    """The last move gives the new ends of `interval`."""

    control = "drag"
    keys = ("goal", "interval")

    def controls(self) -> dict[str, Any]:
        return {"control": self.control, "interval": self.subject().id}

    def intervals(self, moves: list[str]) -> list[Interval]:
        old = self.subject()
        new = self.drawn(old.id, moves[-1])._replace(weight=old.weight, label=old.label) if moves else old
        return [new if each == old else each for each in self.given]

    def after(self, moves: list[str]) -> State:
        state = super().after(moves)
        return state | {"marks": [*state["marks"], {"kind": "grips", "id": self.subject().id}]}


class ThirdCharge(Draw):
    """Each move is a fresh attempt to give `interval` a third direct charge. None can, so trying is the goal."""

    control = "attempts"
    keys = ("interval",)

    def after(self, moves: list[str]) -> State:
        target = self.subject()
        picture = self.picture_of(self.intervals(moves[-1:]))
        trace = picture.moment.trace
        if not moves:
            if _direct_charges(trace, target) != 2 or target.id not in trace.solution or self.given.closed:
                raise self.fields.problem("interval", "held, with two direct charges, among half-open intervals")
            return self.showing(picture, "ask")
        new = trace.instance.intervals[-1]
        attempts = len({each for move in moves if _meet(each := self.drawn(new.id, move), target)})
        verdict: Verdict = "done" if attempts >= _ATTEMPTS else "miss"
        count = f"Direct charges on {name(target.id)}: {_direct_charges(trace, target)}."
        progress = "" if verdict == "done" else f" Attempts: {attempts} of {_ATTEMPTS}."
        return self.showing(picture, verdict, remark=f"{_why_not(trace, new, target)} {count}{progress}")


def _meet(one: Interval, other: Interval) -> bool:
    return one.start < other.end and other.start < one.end


def _direct_charges(trace: Trace, target: Interval) -> int:
    return sum(charge.to == target.id for charge in ledger(trace).direct)


def _why_not(trace: Trace, new: Interval, target: Interval) -> str:
    yours, held = name(new.id), name(target.id)
    if not _meet(new, target):
        return f"{yours} does not meet {held}, so it cannot be charged to it. That is no attempt."
    if target.properly_contains(new):
        return f"{yours} is properly inside {held}, so it replaces {held} and is never charged to it."
    if new.properly_contains(target):
        return f"{yours} properly contains {held}, so it is not in the canonical optimum."
    if new.start == target.start:
        return f"{yours} is a later copy of {held}, so it is not in the canonical optimum."
    side, point = ("left", target.start) if new.start < target.start else ("right", target.end)
    covering = [each.id for each in trace.instance if each.start < point < each.end]
    members = [name(id) for id in covering if id in ledger(trace).optimum]
    others = " and ".join(name(id) for id in covering if id != new.id)
    clash = f"{yours} covers the {side} end of {held}, like {others}, so they conflict."
    return f"{clash} OPT can have only one of them, and has {members[0] if members else 'none'}."
