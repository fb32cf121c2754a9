"""Choosing, among a student's files, those that hold their answers. Rival versions are never joined."""

import re
from collections.abc import Callable, Sequence
from itertools import combinations
from pathlib import PurePosixPath
from typing import NamedTuple

from aois_core.errors import AoisError
from aois_core.teaching.course.submissions import NOTE_NAME, Handed
from aois_core.teaching.homework.answers import split_parts
from aois_core.teaching.homework.grading import is_blank
from aois_core.teaching.homework.question import PROGRAM_KINDS, Kind, Question
from aois_core.teaching.homework.reading.keys import PARTS
from aois_core.teaching.homework.reading.prose import prose_in
from aois_core.teaching.homework.reading.sections import split_questions, with_headings

_DEFINES_DECIDE = re.compile(r"(?m)^\s*(?:def\s+decide\b|decide\s*=)")
# What shows that some Python answers a question of each kind.
_SIGNS_OF_A_PROGRAM = {"implement": _DEFINES_DECIDE, "adversary": re.compile(r"(?m)^[^#\n]*\boffer\s*\(")}
_TWO_NUMBERS = re.compile(r"\d\W{1,5}\d")
_DRAFT = re.compile(r"(?i)(?<![a-z])(?:draft|old|backup|wip|scratch|tests?|template|starter)(?![a-z])")
_FINAL = re.compile(r"(?i)(?<![a-z])final(?![a-z])")
_NUMBERED_COPY = re.compile(r"(?i)(.*?)(?: ?\((\d{1,3})\)|[ _-]?(?<![a-z])v(\d{1,3})|-(\d{1,2}))?")
_FOR_A_QUESTION = re.compile(r"(?i)(?<![a-z])(?:question|problem|q)[ _-]?(\d{1,2})(?!\d)")
_STUB = re.compile(r"defdecide\([^()]*\)[^:]*:(?:pass|\.\.\.|return(?:False|None|True)?|raiseNotImplemented\S*)?")
_REMARK = re.compile(r'#.*|"""[^"]*"""')
# How much of what was typed a format keeps. A word processor's is 1. LaTeX's source has markup that its PDF has not.
_FAITHFULNESS = {".txt": 2, ".py": 2, ".md": 2, "": 2, ".pdf": 0, ".tex": -1}


class Chosen(NamedTuple):
    used: list[Handed]
    unread: list[Handed]
    # The answers, as `grade` takes them.
    text: str
    program: str
    notes: list[str]
    # Why a person has to choose the files, if they do.
    doubt: str
    # For each question whose answer may be in a file that was not used: that file's name.
    elsewhere: dict[int, str]


class _Version(NamedTuple):
    handed: Handed
    text: str
    # The answers in it that can be recognised, by question.
    answers: dict[int, str]

    @property
    def is_program(self) -> bool:
        return self.handed.name.lower().endswith(".py")

    @property
    def is_stub(self) -> bool:
        return all(_STUB.fullmatch("".join(_REMARK.sub("", answer).split())) for answer in self.answers.values())


def is_plain_text(handed: Handed) -> bool:
    return _faithfulness(handed) == _FAITHFULNESS[".txt"]


def choose(files: Sequence[Handed], questions: Sequence[Question], wanted: Sequence[str] = ()) -> Chosen:
    """`wanted` has the paths of the files that a person chose, if they did."""
    picked = [handed for handed in files if handed.file.path in wanted]
    latest = max((handed.when for handed in files), default="")
    current = picked or [handed for handed in files if handed.when == latest]
    notes = [f"the latest attempt, of {latest}, is marked"] * (not picked and len(current) < len(files))
    versions = [_version(handed, questions) for handed in current if handed.file.text.strip()]
    proper = [each for each in versions if picked or not NOTE_NAME.search(each.handed.name)]
    answering = [each for each in proper if each.answers] or [each for each in versions if each.answers]
    # A stub, or a scratch file, does not displace a program that is in the text.
    typed = {number for each in answering if not each.is_program for number in each.answers}
    answering = [
        each
        for each in answering
        if picked
        or not (each.is_program and typed & each.answers.keys() and (each.is_stub or _DRAFT.search(each.handed.name)))
    ]
    used, doubt = _without_rivals(answering or [each for each in proper if not each.is_program][:1])
    unused = [each for each in versions if each not in used]
    if unused and not doubt:
        notes.append(f"not used: {', '.join(each.handed.name for each in unused)}")
    unread = [handed for handed in current if handed.file.problem]
    if unread and any(_DRAFT.search(each.handed.name) for each in used):
        doubt = doubt or f"{unread[0].name} cannot be read, and the file that can may be only a draft"
    # A question without an answer may have one in any file that was not understood, or in an earlier version.
    obscure = [each for each in (proper if used else versions) if each in unused and not each.answers]
    elsewhere = {
        number: handed.name
        for number, question in enumerate(questions, 1)
        for handed in (
            *(each.handed for each in obscure if question.kind in PROGRAM_KINDS or not each.is_program),
            *unread,
        )
    }
    for handed in () if picked else files:
        if handed not in (each.handed for each in used) and not NOTE_NAME.search(handed.name):
            elsewhere |= dict.fromkeys(_version(handed, questions).answers, handed.name)
    programs = [each for each in used if each.is_program]
    notes += [
        f"{each.handed.name} is marked in place of the program in the text"
        for each in programs
        if typed & each.answers.keys()
    ]
    elsewhere = {number: name for number, name in elsewhere.items() if not any(number in each.answers for each in used)}
    return Chosen([each.handed for each in used], unread, *_joined(used, questions), notes, doubt, elsewhere)


def _version(handed: Handed, questions: Sequence[Question]) -> _Version:
    text, named = handed.file.text, _FOR_A_QUESTION.search(PurePosixPath(handed.name).name)
    number = int(named[1]) if named and 1 <= int(named[1]) <= len(questions) else 0
    programs = [place for place, question in enumerate(questions, 1) if question.kind in PROGRAM_KINDS]
    fitting = [place for place in programs if _SIGNS_OF_A_PROGRAM[questions[place - 1].kind].search(text)]
    if handed.name.lower().endswith(".py"):
        return _Version(handed, text, {number if number in fitting else fitting[0]: text} if fitting else {})
    prose = _of_kind("text", questions)
    text = with_headings(text, len(questions))
    # Text under no heading goes to question 1, so a made-up heading in front shows whether there is any.
    headed = split_questions(f"Question 0\n{text}", programs, prose, len(questions))
    if number and set(headed) <= {0}:
        text = f"Question {number}\n{text}"
    elif set(headed) <= {0} and fitting and fitting != [1] and not _has_parts(text):
        text = f"Question {fitting[0]}\n{text}"
    sections = split_questions(text, programs, prose, len(questions))
    answers = {
        place: sections[place]
        for place, question in enumerate(questions, 1)
        if _is_answer(question, sections.get(place, ""), place in headed or place == number)
    }
    return _Version(handed, text, answers)


def _is_answer(question: Question, text: str, has_heading: bool) -> bool:
    if question.kind == "text":
        return has_heading and bool(prose_in(text))
    if is_blank(text):
        return False
    if question.kind in PROGRAM_KINDS:
        return _SIGNS_OF_A_PROGRAM[question.kind].search(text) is not None
    if question.kind == "construct":
        return _TWO_NUMBERS.search(text) is not None
    if has_heading and len(question.ask) == 1:
        return True
    return _has_parts(text)


def _has_parts(text: str) -> bool:
    try:
        return any(any(texts) for part, texts in split_parts(text, keep_unnamed=True).items() if part in PARTS)
    except AoisError:
        return True


def _without_rivals(versions: list[_Version]) -> tuple[list[_Version], str]:
    """Of two files that answer one question, drop the one that is known to be superseded."""
    kept, doubt = list(versions), ""
    for first, second in combinations(versions, 2):
        shared = first.answers.keys() & second.answers.keys()
        # A program of its own answers only its question, and leaves the rest of the other file standing.
        if not shared or first.is_program != second.is_program or first not in kept or second not in kept:
            continue
        if later := _later(first, second):
            kept.remove(second if later is first else first)
    for first, second in combinations(kept, 2):
        if first.is_program == second.is_program and (shared := first.answers.keys() & second.answers.keys()):
            doubt = f"{first.handed.name} and {second.handed.name} both answer question {min(shared)}"
    return kept, doubt


def _later(first: _Version, second: _Version) -> _Version | None:
    if _essence(first) == _essence(second):
        return max(first, second, key=lambda each: _faithfulness(each.handed))
    clues: list[Callable[[_Version], int]] = [
        lambda each: not each.is_stub,
        lambda each: bool(_FINAL.search(each.handed.name)),
        lambda each: not _DRAFT.search(each.handed.name),
        lambda each: not each.handed.name.endswith(".tex"),
    ]
    has_one_name = _copy(first.handed)[0] == _copy(second.handed)[0]
    # Two programs with different names are more likely two programs than two versions of one.
    if first.handed.upload and second.handed.upload and (has_one_name or not first.is_program):
        clues.append(lambda each: each.handed.upload)
    if has_one_name:
        clues.append(lambda each: _copy(each.handed)[1])
    ranks = [[clue(each) for clue in clues] for each in (first, second)]
    return None if ranks[0] == ranks[1] else first if ranks[0] > ranks[1] else second


def _faithfulness(handed: Handed) -> int:
    return _FAITHFULNESS.get(PurePosixPath(handed.name).suffix.lower(), 1)


def _essence(version: _Version) -> dict[int, str]:
    return {number: "".join(answer.split()) for number, answer in version.answers.items()}


def _copy(handed: Handed) -> tuple[str, int]:
    """A file's name without a number such as (2), v2 or -2, and that number."""
    match = _NUMBERED_COPY.fullmatch(PurePosixPath(handed.name).stem)
    return (match[1], int(match[2] or match[3] or match[4] or 0)) if match else (handed.name, 0)


def _joined(used: list[_Version], questions: Sequence[Question]) -> tuple[str, str]:
    """A program that was handed in as a file replaces the one in the text, which is often the page's skeleton."""
    programs = {number: text for each in used if each.is_program for number, text in each.answers.items()}
    texts = []
    for each in sorted((each for each in used if not each.is_program), key=lambda each: min(each.answers, default=0)):
        text = each.text
        for number in programs.keys() & each.answers.keys():
            text = text.replace(each.answers[number], "")
        texts.append(text)
    first = programs.pop(next(iter(_of_kind("implement", questions)), 0), "")
    return "\n".join([*texts, *(f"Question {number}\n{text}" for number, text in sorted(programs.items()))]), first


def _of_kind(kind: Kind, questions: Sequence[Question]) -> list[int]:
    return [number for number, question in enumerate(questions, 1) if question.kind == kind]
