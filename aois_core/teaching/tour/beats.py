"""A chapter's beats. Each is a paragraph with its picture, and keeps the run and the look of the one before."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from aois_core import limits
from aois_core.analysis.charging import has_charging
from aois_core.documents.fields import Fields
from aois_core.documents.link import write_fragment
from aois_core.documents.running import DocumentRun
from aois_core.scripting.adversary import Budget
from aois_core.teaching.tour.invitations import read_invitation
from aois_core.teaching.tour.look import LOOK_KEYS, Look, read_look
from aois_core.teaching.tour.marks import read_stretch, read_window
from aois_core.teaching.tour.markup import Text, paragraphs, plain, read_text
from aois_core.teaching.tour.moment import Moment
from aois_core.teaching.tour.places import within
from aois_core.teaching.tour.staging import (
    RUN_KEYS,
    SOURCE_KEYS,
    ReadFile,
    Staging,
    outcomes_of,
    read_document,
    read_optimum,
)
from aois_core.teaching.tour.tasks import read_task
from aois_core.teaching.tour.tasks.deciding import read_takes

# The keys that the next beat does not inherit.
OWN_KEYS = ("text", "markup", "notes", "until", "captions", "window", "optimum", "marks", "proof", "task", "invite")

_CHANGES_THE_RUN = (*RUN_KEYS, "answers", "outcome")
_KEYS = (*OWN_KEYS, "step", *_CHANGES_THE_RUN, *LOOK_KEYS, "span")


class Cue(NamedTuple):
    """A beat's keys, with all that it inherits."""

    fields: Fields
    staging: Staging
    played: DocumentRun
    look: Look
    step: int
    # A person's decisions, if they take the algorithm's place.
    answers: list[str] | None


def cues(chapter: Fields, read_file: ReadFile, budget: Budget) -> Iterator[Cue]:
    listed = chapter.objects("beats")
    if not 1 <= len(listed) <= limits.TOUR_BEATS:
        raise chapter.problem("beats", f"from 1 to {limits.TOUR_BEATS} beats")
    staging = _restaged(chapter, Staging(read_document(chapter, read_file), budget))
    look = read_look(chapter)
    played: DocumentRun | None = None
    step, answers = 0, None
    for number, each in enumerate(listed, 1):
        with within(_place(chapter, number)):
            fields = Fields(each.data, "the beat").only(*_KEYS)
            staging = _restaged(fields, replace(staging, document=read_document(fields, read_file, staging.document)))
            if played is None or any(key in fields for key in _CHANGES_THE_RUN):
                staging, played = _played(fields, staging)
                step, answers = len(played.trace.steps), fields.texts("answers") if "answers" in fields else None
            step = fields.whole("step", step, most=len(played.trace.steps))
            look = look | read_look(fields)
        yield Cue(fields, staging, played, look, step, answers)


def read_beats(chapter: Fields, read_file: ReadFile, budget: Budget, check_time: Callable[[], None]) -> dict[str, Any]:
    runs: list[dict[str, Any]] = []
    beats = []
    for number, cue in enumerate(cues(chapter, read_file, budget), 1):
        with within(_place(chapter, number)):
            check_time()
            beat, scene = _beat(cue, chapter.text("title"))
        if not runs or runs[-1]["scene"] != scene:
            # The walkthrough cannot replay a person's answers.
            fragment = write_fragment(replace(cue.staging.document, step=cue.step)) if cue.answers is None else ""
            algorithm = cue.staging.document.algorithm if fragment else ""
            runs.append({"scene": scene, "fragment": fragment, "algorithm": algorithm})
        beats.append(beat | {"run": len(runs) - 1})
    return {"stepwise": False, "runs": runs, "beats": beats}


def caption_steps(fields: Fields) -> dict[int, str]:
    captions = fields.texts_by_name("captions")
    for at in captions:
        if not re.fullmatch("[0-9]{1,9}", at):
            raise fields.problem("captions", f"texts by the number of their step, which {at[:40]!r} is not")
    return {int(at): caption for at, caption in captions.items()}


def is_slide(chapter: Fields) -> bool:
    """Whether it has the form in which a talk's slide is saved."""
    return chapter.data.keys() == {"title", "document", "beats"} and len(chapter.objects("beats")) == 1


def _place(chapter: Fields, number: int) -> str:
    return "" if is_slide(chapter) else f"beat {number}"


def _beat(cue: Cue, title: str) -> tuple[dict[str, Any], dict[str, Any]]:
    fields, staging, trace = cue.fields, cue.staging, cue.played.trace
    moment, picture = staging.picture(cue.played, cue.step, read_optimum(fields, trace))
    scene, look = picture["scene"], {"caption": title, **cue.look, **read_window(fields)}
    if trace.instance.weighted and "charges" not in look.get("lanes", ["charges"]):
        # With weights, the charges start from a second optimum, which would be drawn unexplained.
        scene["charging"] = None
    beat = {"look": look, "step": cue.step, "marks": picture["marks"], "notes": fields.text("notes", "")}
    until = fields.whole("until", cue.step, cue.step, len(trace.steps))
    if "until" in fields and "task" not in fields:
        beat["until"] = until

    def read(key: str, text: str, step: int) -> Text:
        with within(repr(key)):
            if fields.flag("markup", True):
                return read_text(text, moment if step == cue.step else replace(moment, step=step))
            # As typed: each line is a paragraph.
            return [[paragraph] for paragraph in paragraphs(text.replace("\n", "\n\n"))]

    beat["text"] = read("text", fields.text("text"), until)
    for step, caption in caption_steps(fields).items():
        scene["captions"][str(step)] = plain(read("captions", caption, min(step, len(trace.steps))))
    if "proof" in fields:
        beat["proof"] = _held_interval(fields, moment)
    if "invite" in fields:
        beat["invitation"] = read_invitation(fields, staging.document)
    if "task" in fields:
        beat["task"] = read_task(Fields(fields.data["task"], "the task"), staging)
    return beat, scene


def _restaged(fields: Fields, staging: Staging) -> Staging:
    """A span lasts as long as the intervals do, and marks for one beat."""
    kept = None if any(key in fields for key in SOURCE_KEYS) else staging.span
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
