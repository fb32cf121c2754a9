"""A student's answers on the timeline."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from aois_core import limits
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError
from aois_core.scene.build import question_scene
from aois_core.teaching.homework.feedback import named_scene, picture_of
from aois_core.teaching.homework.grading import Graded, Marked, answers_to
from aois_core.teaching.homework.reading.parts import read_part
from aois_core.teaching.homework.reading.tokens import Names
from aois_core.teaching.homework.replaying import replayed
from aois_core.teaching.homework.verdict import Verdict
from dashapp.timeline.scenes import VERSION


class Picture(NamedTuple):
    title: str
    is_mistake: bool
    caption: str
    # The `Timeline`'s properties.
    scene: dict[str, Any]
    step: int
    selected: int | None


def pictures(graded: Graded) -> list[Picture]:
    """The mistakes in their order, and then what is right."""
    found = [picture for numbered in enumerate(graded.questions, 1) for picture in _of_question(*numbered)]
    return sorted(found, key=lambda picture: not picture.is_mistake)


def _of_question(number: int, marked: Marked) -> Iterator[Picture]:
    if marked.trace is None or not 0 < len(marked.trace.instance) <= limits.PICTURE_INTERVALS:
        return
    draw = named_scene if marked.question.kind == "trace" else question_scene
    for part, verdict in marked.marks.parts.items():
        is_drawn = part in ("decisions", "construct") and verdict.status == "correct"
        if is_drawn or verdict.status == "wrong":
            trace, step = _shown(marked, marked.trace, part, verdict)
            scene = {"version": VERSION, **draw(trace, tell_conflicts=True)}
            selected = next((id for id in verdict.about if id <= step or not step), None)
            yield Picture(f"Question {number}: {part}", not is_drawn, verdict.message, scene, step, selected)


def _shown(marked: Marked, trace: Trace, part: str, verdict: Verdict) -> tuple[Trace, int]:
    """The student's own decisions or intervals, where the part has them. Otherwise the run that shows the mistake."""
    if part == "decisions":
        with suppress(AoisError):
            given = answers_to(marked.question, marked.answer)[0][part]
            moves = read_part(part, given, Names(trace.instance)).value
            steps = [(move.verb in ("take", "replace"), move.named * (move.verb == "replace")) for move in moves]
            return replayed(trace.instance, steps, "The student"), verdict.first_wrong or len(moves)
    return picture_of(trace, part, verdict)
