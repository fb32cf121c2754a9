"""The requests of the page for checking work. A reply never holds an answer that was not asked for."""

from typing import Any

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.algorithms.manual import manual_algorithm
from aois_core.documents.fields import Fields
from aois_core.documents.link import unpack
from aois_core.documents.running import play_alone
from aois_core.engine.referee import run
from aois_core.errors import AoisError
from aois_core.model.instance import Instance
from aois_core.model.interval import name, notation
from aois_core.numbers.times import TIMES, Times
from aois_core.scene.build import question_scene
from aois_core.scripting.adversary import PAGE_BUDGET
from aois_core.teaching.homework.answers import split_parts
from aois_core.teaching.homework.assignment import (
    SHEET_LINK,
    Question,
    question_to_json,
    read_question,
    sheet_from_json,
    sheet_to_json,
)
from aois_core.teaching.homework.check import check_parts
from aois_core.teaching.homework.decisions import is_predictable
from aois_core.teaching.homework.feedback import picture_of
from aois_core.teaching.homework.grading import mark
from aois_core.teaching.homework.legibility import legibility
from aois_core.teaching.homework.reading.constructions import read_construction
from aois_core.teaching.homework.reading.moves import read_moves
from aois_core.teaching.homework.reading.tokens import Names
from dashapp.pages.documents import document_in
from dashapp.workload import LIGHT_INTERVALS, heavy_work

_LISTED = 60


def open_sheet(request: Fields) -> dict[str, Any]:
    return sheet_to_json(sheet_from_json(unpack(SHEET_LINK, request.text("fragment"))))


def question_about(request: Fields) -> dict[str, Any]:
    """A question about a document's intervals. If its algorithm has coins or memory, it asks about Algorithm 1."""
    document = document_in(request)
    trace = play_alone(document, PAGE_BUDGET).trace
    if not len(trace.instance):
        raise AoisError("there are no intervals to ask about")
    predictable = is_predictable(trace.algorithm) and not document.is_scripted
    question = Question("trace", (trace.algorithm if predictable else ALGORITHM1).name, 1, instance=trace.instance)
    return {"question": question_to_json(question), "times": document.times, "title": document.heading[0]}


def answer(request: Fields) -> dict[str, Any]:
    """A picture of the answer so far. With `check`, also its marks and a picture of each mistake."""
    question, text = _question_in(request), request.text("answer", "")
    times, checking = request.choice("times", TIMES, ""), request.flag("check", False)
    with heavy_work(len(question.instance or ()) > LIGHT_INTERVALS):
        reply = {"prompt": question.prompt, "parts": question.ask or [question.kind], **_preview(question, text, times)}
        if not checking:
            return reply
        if question.instance is None:
            marked = mark(question, text)
            marks, instance = marked.marks, marked.instance
        else:
            instance = question.instance
            marks = check_parts(run(instance, question.algorithm), split_parts(text), times)
        pictures = {}
        for part, verdict in marks.parts.items():
            if verdict.status == "wrong" and instance and part != "construct":
                trace, step = picture_of(run(instance, question.algorithm), part, verdict)
                pictures[part] = {"scene": question_scene(trace, times, tell_conflicts=True), "step": step}
        return reply | {"marks": marks.to_json(), "pictures": pictures}


def readings(request: Fields) -> dict[str, Any]:
    """How each part of an answer is read, without saying whether it is right."""
    question, text = _question_in(request), request.text("answer", "")
    with heavy_work(len(question.instance or ()) > LIGHT_INTERVALS):
        return {"parts": {part: found._asdict() for part, found in legibility(question, text).items()}}


def _question_in(request: Fields) -> Question:
    """An assignment may leave a trace question's intervals to be generated, but a student's question has them."""
    fields = request.object("question")
    question = read_question(fields)
    if question.kind == "trace" and question.instance is None:
        raise fields.problem("intervals", "given for a trace question")
    return question


def _preview(question: Question, text: str, times: Times) -> dict[str, Any]:
    instance, takes, readable = question.instance or Instance(), [], True
    try:
        if question.challenge and text.strip():
            instance = read_construction(text)
            return {"scene": question_scene(run(instance, question.algorithm)), "step": len(instance), "listing": []}
        if question.instance:
            moves = read_moves("".join(split_parts(text).get("decisions", [])), Names(instance, times), complete=False)
            takes = [move.verb in ("take", "replace") for move in moves]
    except AoisError:
        readable = False  # the student may still be typing; Check will explain any error
    listing = [
        " ".join(filter(None, (name(i.id), notation(i, instance.closed, times), i.label)))
        + (f" w={i.weight}" if instance.weighted else "")
        for i in instance.intervals[:_LISTED]
    ]
    step = min(len(takes) + 1, len(instance)) if "decisions" in question.ask else 0
    scene = question_scene(run(instance, manual_algorithm(takes)), times)
    return {"scene": scene, "step": step, "listing": listing, "readable": readable}


OPERATIONS = {"sheet": open_sheet, "question": question_about, "answer": answer, "readings": readings}
