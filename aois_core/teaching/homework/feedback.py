"""Verdicts as text for a student, and the part of a run that illustrates one."""

from collections.abc import Sequence

from aois_core.algorithms.manual import UNDECIDED
from aois_core.engine.trace import Trace, revoking_steps
from aois_core.model.instance import Instance, ranks
from aois_core.model.interval import notation, plain_names
from aois_core.numbers.times import Times
from aois_core.scene.build import Scene, question_scene
from aois_core.teaching.homework.check import Marks
from aois_core.teaching.homework.reading.keys import PARTS
from aois_core.teaching.homework.reading.numbering import Numbering
from aois_core.teaching.homework.replaying import replayed
from aois_core.teaching.homework.verdict import Verdict, is_simply_correct

_MOST_DRAWN = 16
_SIGNS = str.maketrans(
    {"⊃": "contains", "≥": ">=", "≈": "~", "…": "...", "’": "'", "“": '"', "”": '"', "–": "-", "φ": "phi", "×": "x"}
)


def picture_of(trace: Trace, part: str, verdict: Verdict) -> tuple[Trace, int]:
    """The part of the run that illustrates a verdict, and the step to show.

    It stops before a wrong decision, so that the picture shows the choice that the student had.
    """
    wrong_at = verdict.first_wrong or 0
    if part in ("decisions", "implement"):
        step, decided = wrong_at, max(0, wrong_at - 1)
    elif part in ("solution", "charges"):
        step = decided = wrong_at
    else:
        step = decided = len(trace.steps) if part in ("construct", "adversary") else 0
    steps = [(each.action != "reject", each.revoked) for each in trace.steps[:decided]]
    return replayed(trace.instance, steps, trace.algorithm.title), step


def named_scene(trace: Trace, times: Times = "", *, tell_conflicts: bool = False) -> Scene:
    """The scene of a trace question, with its intervals called as the verdicts call them."""
    scene, numbering = question_scene(trace, times, tell_conflicts=tell_conflicts), Numbering(trace.instance)
    if numbering.is_own:
        names = [numbering.called(each.id) for each in trace.instance]
        scene["intervals"] |= {"name": names, "label": list(map(numbering.other_label, trace.instance))}
    return scene


def explain(marks: Marks, trace: Trace | None, times: Times = "", *, grading: bool = False) -> str:
    lines = []
    for part, verdict in marks.parts.items():
        said = "" if is_simply_correct(verdict) else f" {verdict.message}"
        lines.append(
            f"{part}: {'a person will mark it' if grading and verdict.needs_person else verdict.status}.{said}"
        )
        lines += [f"  Read as: {verdict.read_as}"] * bool(verdict.read_as)
        if verdict.status == "wrong" and trace and (verdict.about or verdict.first_wrong):
            # Only a trace question's verdicts go by the labels.
            numbering = Numbering(trace.instance if part in PARTS else Instance())
            lines += _drawing(*picture_of(trace, part, verdict), verdict.about, times, numbering)
    return in_plain_signs("\n".join(lines))


def in_plain_signs(text: str) -> str:
    return plain_names(text).translate(_SIGNS)


def _drawing(trace: Trace, step: int, about: Sequence[int], times: Times, numbering: Numbering) -> list[str]:
    """A text picture of the intervals that have arrived by a step, with the endpoints evenly spaced.

    A bar is drawn with = if it is held, with ? if it awaits its decision, and with - otherwise.
    """
    ids = range(1, (step or len(trace.steps)) + 1)
    shown = list(ids) if len(ids) <= _MOST_DRAWN else sorted(set(about))[:_MOST_DRAWN]
    part = Instance(map(trace.instance.interval, shown), closed=trace.instance.closed)
    cells, revoked = ranks(part), revoking_steps(trace)
    lines = []
    for id, interval, low, high in zip(shown, part, cells.low.tolist(), cells.high.tolist(), strict=True):
        undecided = trace.steps[id - 1].decision is UNDECIDED
        fate = "held" if id in trace.solution else "revoked" if id in revoked else "rejected"
        fate = fate if not undecided else "arrives" if id == step else ""
        bar = " " * low + {"held": "=", "arrives": "?"}.get(fate, "-") * (high - low)
        label = f"{'*' if id in about else ' '} {numbering.called(id):<4} {notation(interval, part.closed, times):<12}"
        lines.append(f"  {label} {bar:<{2 * len(cells.endpoints)}} {fate}".rstrip())
    return lines
