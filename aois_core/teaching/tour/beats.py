"""A chapter's beats. Each is a paragraph with its picture, and keeps the run and the look of the one before."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from aois_core import limits
from aois_core.analysis.charging import has_charging
from aois_core.documents.fields import Fields
from aois_core.documents.link import write_fragment
from aois_core.documents.running import DocumentRun
from aois_core.scripting.adversary import Budget
from aois_core.teaching.tour.invitations import read_invitation
from aois_core.teaching.tour.look import LOOK_KEYS, read_look
from aois_core.teaching.tour.marks import read_stretch
from aois_core.teaching.tour.markup import read_text
from aois_core.teaching.tour.moment import Moment
from aois_core.teaching.tour.places import within
from aois_core.teaching.tour.staging import RUN_KEYS, ReadFile, Staging, outcomes_of, read_document, read_optimum
from aois_core.teaching.tour.tasks import read_task
from aois_core.teaching.tour.tasks.deciding import read_takes

_CHANGES_THE_RUN = (*RUN_KEYS, "answers", "outcome")
_KEYS = ("text", "step", *_CHANGES_THE_RUN, *LOOK_KEYS, "span", "optimum", "marks", "proof", "task", "invite")


def read_beats(chapter: Fields, read_file: ReadFile, budget: Budget, check_time: Callable[[], None]) -> dict[str, Any]:
    listed = chapter.objects("beats")
    if not 1 <= len(listed) <= limits.TOUR_BEATS:
        raise chapter.problem("beats", f"from 1 to {limits.TOUR_BEATS} beats")
    staging = _restaged(chapter, Staging(read_document(chapter, read_file), budget))
    look = {"caption": chapter.text("title"), **read_look(chapter)}
    played: DocumentRun | None = None
    step, is_answered = 0, False
    runs: list[dict[str, Any]] = []
    beats = []
    for number, each in enumerate(listed, 1):
        with within(f"beat {number}"):
            check_time()
            fields = Fields(each.data, "the beat").only(*_KEYS)
            staging = _restaged(fields, replace(staging, document=read_document(fields, read_file, staging.document)))
            if played is None or any(key in fields for key in _CHANGES_THE_RUN):
                staging, played = _played(fields, staging)
                step, is_answered = len(played.trace.steps), "answers" in fields
            step = fields.whole("step", step, most=len(played.trace.steps))
            look = look | read_look(fields)
            moment, picture = staging.picture(played, step, read_optimum(fields, played.trace))
            if played.trace.instance.weighted and "charges" not in look.get("lanes", ["charges"]):
                # With weights, the charges start from a second optimum, which would be drawn unexplained.
                picture["scene"]["charging"] = None
            text = fields.text("text")
            with within("'text'"):
                beat = {"text": read_text(text, moment), "look": look, "step": step, "marks": picture["marks"]}
            if "proof" in fields:
                beat["proof"] = _held_interval(fields, moment)
            if "invite" in fields:
                beat["invitation"] = read_invitation(fields, staging.document)
            if "task" in fields:
                beat["task"] = read_task(Fields(fields.data["task"], "the task"), staging)
            if not runs or runs[-1]["scene"] != picture["scene"]:
                # The walkthrough cannot replay a person's answers.
                fragment = "" if is_answered else write_fragment(replace(staging.document, step=step))
                runs.append({"scene": picture["scene"], "fragment": fragment})
            beats.append(beat | {"run": len(runs) - 1})
    return {"stepwise": False, "runs": runs, "beats": beats}


def _restaged(fields: Fields, staging: Staging) -> Staging:
    """A span lasts as long as the intervals do, and marks for one beat."""
    kept = None if "source" in fields or "intervals" in fields else staging.span
    marks = [Fields(mark.data, "the mark") for mark in fields.objects("marks")] if "marks" in fields else []
    return replace(staging, span=read_stretch(fields, "span") if "span" in fields else kept, marks=marks)


def _played(fields: Fields, staging: Staging) -> tuple[Staging, DocumentRun]:
    if "answers" in fields:
        answers = fields.texts("answers")
        with within("'answers'"):
            return staging, staging.answered(read_takes(answers))
    played = staging.run()
    if "outcome" in fields:
        if not (outcomes := outcomes_of(played)):
            raise fields.problem("outcome", "left out, as this run has no list of outcomes")
        draw = outcomes[fields.choice("outcome", list(outcomes))].draw
        staging = replace(staging, document=replace(staging.document, outcome=draw))
        return staging, staging.run()
    return staging, played


def _held_interval(fields: Fields, moment: Moment) -> int:
    id = fields.whole("proof")
    if not has_charging(moment.trace) or id not in moment.so_far.solution:
        raise fields.problem("proof", "the number of an interval that Algorithm 1 holds at this step")
    return id
