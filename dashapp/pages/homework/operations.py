"""The requests of the page for checking work. A reply never holds an answer that was not asked for."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.documents.fields import Fields
from aois_core.documents.link import unpack
from aois_core.documents.running import play_alone
from aois_core.engine.referee import run
from aois_core.errors import AoisError, RuleError
from aois_core.model.instance import Instance
from aois_core.model.interval import name, notation
from aois_core.model.order import given_ids, in_order
from aois_core.numbers.times import TIMES, Times
from aois_core.scene.build import question_scene
from aois_core.scripting.adversary import PAGE_BUDGET
from aois_core.teaching.homework.answers import split_parts
from aois_core.teaching.homework.assignment import SHEET_LINK, Question, sheet_from_json, sheet_to_json
from aois_core.teaching.homework.check import Marks, check_parts
from aois_core.teaching.homework.construct import Challenge
from aois_core.teaching.homework.decisions import is_predictable
from aois_core.teaching.homework.feedback import named_scene, picture_of
from aois_core.teaching.homework.given_rule import cause_of, opened
from aois_core.teaching.homework.grading import mark
from aois_core.teaching.homework.known_answers import why_impossible
from aois_core.teaching.homework.legibility import legibility
from aois_core.teaching.homework.luck import run_with
from aois_core.teaching.homework.question_format import question_to_json, read_question
from aois_core.teaching.homework.reading.constructions import read_construction
from aois_core.teaching.homework.reading.moves import Move, read_moves
from aois_core.teaching.homework.reading.tokens import Names
from aois_core.teaching.homework.replaying import replayed
from aois_core.teaching.homework.stamp import stamp_line
from dashapp.pages.documents import document_in
from dashapp.workload import LIGHT_INTERVALS, heavy_work

_LISTED = 60


def open_sheet(request: Fields) -> dict[str, Any]:
    sheet = sheet_from_json(unpack(SHEET_LINK, request.text("fragment")))
    return sheet_to_json(sheet) | {"stamp": stamp_line(sheet)}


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
    with _blaming_the_question():
        question, text = _question_in(request), request.text("answer", "")
        times, checking = request.choice("times", TIMES, ""), request.flag("check", False)
        rule = question.shown_rule
        reply: dict[str, Any] = {"prompt": question.own_prompt, "task": question.task, "rule": rule and rule._asdict()}
        with heavy_work(len(question.instance or ()) > LIGHT_INTERVALS):
            reply |= {"parts": question.ask or [question.kind], **_preview(question, text, times)}
            if checking and question.kind != "text":
                reply |= _checked(question, text, times, is_free=request.flag("free", False))
        return reply


def _checked(question: Question, text: str, times: Times, *, is_free: bool) -> dict[str, Any]:
    if question.instance is None:
        marked = mark(question, text)
        marks, trace = marked.marks, marked.trace
    else:
        with opened(question.algorithm, question.rule) as algorithm:
            trace = run_with(question.luck, question.instance, algorithm)
            marks = check_parts(trace, split_parts(text), times, question.luck)
    pictures = {}
    for part, verdict in marks.parts.items():
        if verdict.status == "wrong" and trace and part != "construct":
            shown, step = picture_of(trace, part, verdict)
            pictures[part] = {"scene": named_scene(shown, times, tell_conflicts=True), "step": step}
    # A student who sets their own target has no instructor to check that it can be reached.
    if is_free and question.challenge and (reason := why_impossible(question.challenge)):
        verdict, what = marks.parts[question.kind], "instance" if question.kind == "construct" else "adversary"
        marks = Marks({question.kind: replace(verdict, message=f"{verdict.message} No {what} can do it: {reason}.")})
    return {"marks": marks.to_json(), "pictures": pictures}


@contextmanager
def _blaming_the_question() -> Iterator[None]:
    """An instructor's rule is not "your algorithm" to a student."""
    try:
        yield
    except RuleError as error:
        raise AoisError(f"{cause_of(error)}. That is no mistake of yours; tell your instructor") from None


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
    instance, readable = question.instance or Instance(), True
    names = Names(instance, times)
    numbering = names.numbering
    moves: list[Move] = []
    try:
        if question.kind == "construct" and question.challenge and text.strip():
            return _construction_preview(question.challenge, read_construction(text))
        if question.instance:
            moves = _moves_so_far("".join(split_parts(text).get("decisions", [])), names)
    except AoisError:
        readable = False  # the student may still be typing; Check will explain any error
    listing = [
        " ".join(filter(None, (numbering.listed(i.id), notation(i, instance.closed, times), numbering.other_label(i))))
        + (f" w={i.weight}" if instance.weighted else "")
        + (f" coin {question.luck.coins[i.id - 1]}" if question.luck.coins else "")
        for i in instance.intervals[:_LISTED]
    ]
    step = min(len(moves) + 1, len(instance)) if "decisions" in question.ask else 0
    # Only a rule with memory revokes what is not in its way. That shows if the student says so, and is not given away.
    steps = [
        (move.verb in ("take", "replace"), move.named if question.luck.outcome and move.verb == "replace" else ())
        for move in moves
    ]
    scene = named_scene(replayed(instance, steps), times)
    # On a phone the list with the coins is out of sight while the student decides.
    coin = f"The coin for {name(step)} is {question.luck.coins[step - 1]}." if step and question.luck.coins else ""
    reply = {"scene": scene, "step": step, "listing": listing, "readable": readable, "caption": numbering.worded(coin)}
    return reply | ({"spellings": [numbering.unmistakable(i.id) for i in instance]} if numbering.differs else {})


def _moves_so_far(text: str, names: Names) -> list[Move]:
    for each in (names, *names.alternatives()):
        with suppress(AoisError):
            return read_moves(text, each, complete=False)
    raise AoisError("the decisions cannot be read")


def _construction_preview(challenge: Challenge, listed: Instance) -> dict[str, Any]:
    with opened(challenge.algorithm, challenge.rule) as found:
        scene = question_scene(run(in_order(listed, challenge.order), found))
    return {"scene": scene, "step": len(listed), "listing": [], "places": given_ids(listed, challenge.order)}


OPERATIONS = {"sheet": open_sheet, "question": question_about, "answer": answer, "readings": readings}
