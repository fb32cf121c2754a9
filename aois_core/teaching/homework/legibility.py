"""Showing a student how their answers will be read, or why they cannot be, without revealing what is right."""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from aois_core.errors import AoisError
from aois_core.scripting.names import uses
from aois_core.scripting.rule import scripted_algorithm
from aois_core.scripting.source import Source
from aois_core.teaching.homework.assignment import Question
from aois_core.teaching.homework.grading import answers_to, construction_for, is_blank
from aois_core.teaching.homework.reading.ambiguity import shortened
from aois_core.teaching.homework.reading.constructions import show_construction
from aois_core.teaching.homework.reading.parts import read_part
from aois_core.teaching.homework.reading.programs import script_in
from aois_core.teaching.homework.reading.prose import prose_in
from aois_core.teaching.homework.reading.tokens import Names
from aois_core.teaching.homework.verdict import unreadable


class Legibility(NamedTuple):
    status: Literal["read", "unreadable", "blank"]
    # How it was read, or why it cannot be.
    text: str = ""


def legibility(question: Question, answer: str) -> dict[str, Legibility]:
    """The result of reading each part of the answer, in the same way as the grader will."""
    parts = dict.fromkeys(question.ask or (question.kind,), Legibility("blank"))
    if question.kind == "text":
        words = len(prose_in(answer).split())
        return (
            {"text": Legibility("read", f"{words:,} word{'s' * (words > 1)}, for a person to mark")} if words else parts
        )
    if is_blank(answer):
        return parts
    if question.instance is None:
        read = {"construct": _construction, "implement": _script, "adversary": _adversary}[question.kind]
        return {question.kind: _tried(partial(read, question, answer))}
    given, names = answers_to(question, answer)[0], Names(question.instance)
    for part in parts.keys() & given.keys():
        status, text = _tried(partial(_part, part, given[part], names))
        parts[part] = Legibility(status, names.numbering.worded(text))
    return parts


def _tried(read: Callable[[], str]) -> Legibility:
    try:
        return Legibility("read", read())
    except AoisError as error:
        return Legibility("unreadable", unreadable(error).message)


def _part(part: str, texts: list[str], names: Names) -> str:
    return read_part(part, list(filter(None, texts)), names).read_as


def _construction(question: Question, answer: str) -> str:
    return shortened(show_construction(construction_for(question, answer)))


def _script(_question: Question, answer: str) -> str:
    # This parses the script and runs none of it.
    with scripted_algorithm(script_in(answer)):
        return "a decide function"


def _adversary(_question: Question, answer: str) -> str:
    if not uses(Source(script_in(answer)).tree, "offer"):
        raise AoisError("the script never calls offer")
    return "an adversary script"
