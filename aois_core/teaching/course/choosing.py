"""Choosing, among a student's files, those that hold their answers. Rival versions are never joined."""

import re
from collections.abc import Callable, Sequence
from itertools import combinations
from pathlib import PurePosixPath
from typing import NamedTuple

from aois_core.errors import AoisError
from aois_core.teaching.course.submissions import NOTE_NAME, Handed
from aois_core.teaching.homework.answers import split_parts
from aois_core.teaching.homework.division import Division, divide, has_sign, joined, line_about
from aois_core.teaching.homework.grading import is_blank
from aois_core.teaching.homework.question import PROGRAM_KINDS, Question
from aois_core.teaching.homework.reading.keys import PARTS
from aois_core.teaching.homework.reading.prose import prose_in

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
    division: Division
    notes: list[str]
    # Why a person has to choose the files, if they do.
    doubt: str
    # By question, the name of a file that was not used. In `elsewhere` it may have what is missing from the answer, and
    # in `rivalled` a better answer too.
    elsewhere: dict[int, str]
    rivalled: dict[int, str]

    @property
    def text(self) -> str:
        return "\n".join(handed.file.text for handed in self.used)


class _Version(NamedTuple):
    handed: Handed
    division: Division
    # The answers in it that can be recognised, by question.
    answers: dict[int, str]

    @property
    def is_program(self) -> bool:
        return self.handed.name.lower().endswith(".py")

    @property
    def is_stub(self) -> bool:
        return all(map(_is_stub, self.answers.values()))

    @property
    def is_note(self) -> bool:
        return NOTE_NAME.search(self.handed.name) is not None

    def line_about(self, number: int) -> str:
        return line_about(number, self.handed.file.text)

    def may_answer(self, number: int, question: Question) -> bool:
        if number in self.answers or has_sign(question.kind, self.handed.file.text):
            return True
        if self.is_program:
            return question.kind in PROGRAM_KINDS and not self.answers
        unknown = (text for place, text in self.division.answers.items() if place not in self.answers)
        return bool(self.division.loose or "".join(unknown).strip())


def choose(files: Sequence[Handed], questions: Sequence[Question], wanted: Sequence[str] = ()) -> Chosen:
    """`wanted` has the paths of the files that a person chose, if they did."""
    picked = [handed for handed in files if handed.file.path in wanted]
    latest = max((handed.when for handed in files), default="")
    # A file without a date may be the latest.
    current = picked or [handed for handed in files if handed.when in (latest, "")]
    versions = [_version(handed, questions) for handed in picked or files if handed.file.text.strip()]
    candidates = _candidates([each for each in versions if each.handed in current], bool(picked))
    used, doubt = _without_rivals(candidates)
    unused = [each for each in versions if each not in used]
    unread = [handed for handed in current if handed.file.problem]
    if unread and any(_DRAFT.search(each.handed.name) for each in used):
        doubt = doubt or f"{unread[0].name} cannot be read, and the file that can may be only a draft"

    notes = []
    if not picked and len(current) < len(files):
        notes.append(f"the latest attempt, of {latest}, is marked")
    if not doubt and (names := [each.handed.name for each in unused if each.handed in current and not each.is_note]):
        notes.append(f"not used: {', '.join(names)}")
    typed = {number for each in used if not each.is_program for number in each.answers}
    for program in (each for each in used if each.is_program and typed & each.answers.keys()):
        notes.append(f"{program.handed.name} is marked in place of the program in the text")

    unseen = [handed for handed in picked or files if handed.file.problem]
    elsewhere: dict[int, str] = {}
    rivalled: dict[int, str] = {}
    for number, question in enumerate(questions, 1):
        others = [each for each in unused if each.may_answer(number, question) or each.line_about(number)]
        rivals = [each for each in others if each.handed in current and _may_be_better(each, used, number)]
        if found := [*unseen, *(each.handed for each in others)]:
            elsewhere[number] = found[0].name
        if found := [*unread, *(each.handed for each in rivals)]:
            rivalled[number] = found[0].name
    return Chosen([each.handed for each in used], unread, _joined(used), notes, doubt, elsewhere, rivalled)


def _may_be_better(other: _Version, used: list[_Version], number: int) -> bool:
    """A file that lost only by its name may still have the answer that was meant."""
    marked = next((each for each in used if number in each.answers), None)
    if marked and number in other.answers:
        is_its_source = other.handed.name == marked.handed.name.removesuffix(".pdf") + ".tex"
        is_older = _order(other.handed) < _order(marked.handed) and other.handed.upload
        if is_its_source or is_older or other.is_stub or _essence(other)[number] == _essence(marked)[number]:
            return False
    if all(_order(other.handed) > _order(each.handed) for each in used):
        return True
    if other.is_note:
        return number in other.division.headed or bool(other.line_about(number))
    return not _DRAFT.search(other.handed.name)


def _candidates(versions: list[_Version], are_picked: bool) -> list[_Version]:
    """The files that have answers; failing those, one that may have."""
    proper = [each for each in versions if are_picked or not each.is_note]
    answering = [each for each in proper if each.answers] or [each for each in versions if each.answers]
    typed = {number for each in answering if not each.is_program for number in each.answers}

    def is_scratch(version: _Version) -> bool:
        """A stub, or a scratch file, does not displace a program that is in the text."""
        is_poor = version.is_stub or _DRAFT.search(version.handed.name)
        return bool(version.is_program and typed & version.answers.keys() and is_poor)

    if are_picked:
        return [each for each in versions if each.answers or not each.is_program]
    return [each for each in answering if not is_scratch(each)] or [each for each in proper if not each.is_program][:1]


def _version(handed: Handed, questions: Sequence[Question]) -> _Version:
    text, named = handed.file.text, _FOR_A_QUESTION.search(PurePosixPath(handed.name).name)
    number = int(named[1]) if named and 1 <= int(named[1]) <= len(questions) else 0
    programs = (place for place, question in enumerate(questions, 1) if question.kind in PROGRAM_KINDS)
    fitting = [place for place in programs if has_sign(questions[place - 1].kind, text)]
    if handed.name.lower().endswith(".py"):
        answers = {number if number in fitting else fitting[0]: text} if fitting else {}
        # If it fits several questions, its place is a guess, and it also counts as an answer that has none.
        loose = text if len(fitting) > 1 and number not in fitting else ""
        return _Version(handed, Division(answers, frozenset(answers), frozenset(answers), loose), answers)
    division = divide(text, questions)
    if number and not division.headed:
        division = divide(f"Question {number}\n{text}", questions)
    elif fitting and fitting != [1] and not division.headed and not _has_parts(text):
        division = divide(f"Question {fitting[0]}\n{text}", questions)._replace(plainly_headed=frozenset())
    answers = {
        place: division.answers[place]
        for place, question in enumerate(questions, 1)
        if _is_answer(question, division.answers.get(place, ""), place in division.headed)
    }
    return _Version(handed, division, answers)


def _is_stub(program: str) -> bool:
    return _STUB.fullmatch("".join(_REMARK.sub("", program).split())) is not None


def _is_answer(question: Question, text: str, has_heading: bool) -> bool:
    if question.kind == "text":
        return has_heading and bool(prose_in(text))
    if is_blank(text):
        return False
    if question.kind in PROGRAM_KINDS:
        return has_sign(question.kind, text)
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
    by_form = _greater(first, second, lambda each: (not each.is_stub, not each.handed.name.endswith(".tex")))
    has_one_name = _copy(first.handed)[0] == _copy(second.handed)[0]

    def name_rank(version: _Version) -> tuple[bool, bool, int]:
        name = version.handed.name
        return bool(_FINAL.search(name)), not _DRAFT.search(name), _copy(version.handed)[1] if has_one_name else 0

    by_name, by_order = _greater(first, second, name_rank), _greater(first, second, lambda each: _order(each.handed))
    if by_form or not by_order:
        return by_form or by_name
    # Two programs with different names are more likely two programs than two versions of one.
    are_versions = has_one_name or not first.is_program
    if first.handed.upload and second.handed.upload and are_versions and not _DRAFT.search(by_order.handed.name):
        return by_order
    # A name never hides the file that came later.
    return by_name if by_name is by_order else None


def _greater(first: _Version, second: _Version, rank: Callable[[_Version], tuple[int, ...]]) -> _Version | None:
    return None if rank(first) == rank(second) else max(first, second, key=rank)


def _order(handed: Handed) -> tuple[int, ...]:
    """The LMS's order of uploads, or else that in which the page was given the files."""
    return (0, handed.upload) if handed.upload else (handed.file.received, 0)


def _faithfulness(handed: Handed) -> int:
    return _FAITHFULNESS.get(PurePosixPath(handed.name).suffix.lower(), 1)


def _essence(version: _Version) -> dict[int, str]:
    return {number: "".join(answer.split()) for number, answer in version.answers.items()}


def _copy(handed: Handed) -> tuple[str, int]:
    """A file's name without a number such as (2), v2 or -2, and that number."""
    match = _NUMBERED_COPY.fullmatch(PurePosixPath(handed.name).stem)
    return (match[1], int(match[2] or match[3] or match[4] or 0)) if match else (handed.name, 0)


def _joined(used: list[_Version]) -> Division:
    """Each question takes its answer from one file, and a program's own file comes first. The rest is loose."""
    ranked = sorted(used, key=lambda each: each.is_program)
    owners = {number: each for each in ranked for number in each.answers}

    def share(version: _Version) -> Division:
        answers, loose = {}, [version.division.loose]
        for number, text in version.division.answers.items():
            owner = owners.get(number, version)
            if owner is version:
                answers[number] = text
            elif not (is_blank(text) or _is_stub(text) or text.split() == owner.answers[number].split()):
                loose.append(text)
        return version.division._replace(answers=answers, loose="\n".join(loose).strip())

    return joined(map(share, used))
