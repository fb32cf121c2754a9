"""The reader takes the algorithm's place, and answers each arrival."""

from aois_core.engine.trace import Trace
from aois_core.model.interval import name
from aois_core.scene.narration import reasons, relation
from aois_core.teaching.tour.levels import finished_levels
from aois_core.teaching.tour.tasks.task import Choice, State, Task, one_of


def read_takes(moves: list[str]) -> list[bool]:
    return [one_of(move, ("take", "reject")) == "take" for move in moves]


class Decide(Task):
    """With `imitate`, a decision stands only if the beat's algorithm would make it too."""

    control = "buttons"
    keys = ("goal", "imitate", "then")

    def after(self, moves: list[str]) -> State:
        takes, remark, is_wrong = read_takes(moves), "", False
        is_imitating = self.fields.flag("imitate", False)
        if is_imitating and moves:
            model = self.staging.run().trace
            for step, take, reason in zip(model.steps, read_takes(moves), reasons(model), strict=False):
                is_wrong = take == (step.action == "reject")
                remark = f"Look again. {reason}" if is_wrong else f"Yes: {name(step.id)} is {_FATES[step.action]}."
                if is_wrong:
                    takes = takes[: step.id - 1]
                    break
        played = self.staging.answered(takes)
        picture, trace = self.staging.picture(played), played.trace
        if picture.moment.chosen is not None:
            remark = _about_level(trace, len(takes))
        if len(takes) == len(trace.steps):
            return self.showing(picture, self.judged(picture.moment), remark=remark) | {"look": self.closing_look}
        choices = _choices(trace, moves[: len(takes)])
        if is_wrong:
            return self.showing(picture, "miss", choices, remark)
        # To someone who imitates, how the arrival meets what is held is half the answer.
        situation = "arrives" if is_imitating else relation(trace.steps[-1], trace.instance)
        return self.showing(picture, "ask", choices, f"{remark} {name(len(trace.steps))} {situation}.".strip())


_FATES = {"take": "taken", "replace": "taken", "reject": "rejected"}


def _choices(trace: Trace, moves: list[str]) -> list[Choice]:
    step = trace.steps[-1]
    new = name(step.id)
    old = {1: name(step.leftmost), 2: f"{name(step.leftmost)} and {name(step.rightmost)}"}.get(step.conflicts, "them")
    taking = f"Replace {old} with {new}" if step.conflicts else f"Take {new}"
    return [{"label": taking, "moves": [*moves, "take"]}, {"label": f"Reject {new}", "moves": [*moves, "reject"]}]


def _about_level(trace: Trace, answered: int) -> str:
    """What the marks show, just after the answer that ends a level."""
    for level in finished_levels(trace, answered):
        if level.last == answered:
            pair, host = " and ".join(map(name, level.pair)), name(level.host)
            whose = f"your {host}" if level.is_held else f"{host}, as you took none of this length"
            return f"The level is over. OPT’s pair is {pair}, clear of the middle of {whose}."
    return ""
