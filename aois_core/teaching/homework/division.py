"""Dividing a submission among a sheet's questions, and keeping what belongs to none of them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from aois_core.teaching.homework.question import PROGRAM_KINDS, Kind, Question
from aois_core.teaching.homework.reading.keys import KEYS, PARTS
from aois_core.teaching.homework.reading.programs import blocks_in, with_helpers
from aois_core.teaching.homework.reading.sections import Sections, sections_of
from aois_core.teaching.homework.reading.typography import plain_text
from aois_core.teaching.homework.stamp import is_stamp

_PART_NAMES = "|".join(name for name, part in KEYS.items() if part in PARTS)
# What shows that some text answers a question of each kind. Free text has no sign.
_SIGNS: dict[Kind, re.Pattern[str]] = {
    "trace": re.compile(rf"(?i)\b(?:{_PART_NAMES})\b[*_ \t]*+[:=|][*_ \t]*+\S|\bdecisions\b"),
    "construct": re.compile(
        r"(?<!\w)[\[(] ?-?[\d./]++ ?[,;] ?-?[\d./]++ ?[\])\[,]|^[^\w\n]*+\d++[ \t,;|]++\d++[^\w\n]*+$", re.MULTILINE
    ),
    "implement": re.compile(r"(?m)^[ \t]*+(?:def\s+decide\b|decide\s*=)"),
    "adversary": re.compile(r"(?m)^[^#\n]*\boffer\s*\("),
}
# A line that begins with a number, after a few words and the numbers of a section: 2., (2), #2, Task 2: or 4.2.
_NUMBERED = re.compile(
    r"(?P<before>[#(\[ ]{0,9}(?:[^\W\d_]{1,20}+\.? ?){0,3}#?(?:\d{1,2}[.-])?)(?P<number>\d{1,2})"
    r"(?P<after>[.:)\]]{0,2})(?:[ \t]++(?:- )?(?P<rest>.*))?"
)
# A few words that are no sentence, link or code.
_TITLE = re.compile(
    r"(?=.*(?:[^\W\d_]|\b\d{4}\b))(?!.*(?://|\b(?:def|import) |[.!?。]\s*$))\s*+(?:\S{1,30}+(?:\s++|$)){1,12}"
)
_MOST_TITLE_LINES = 8
# Each shape of numbered line is tried on the whole text.
_MOST_SHAPES = 40


class Division(NamedTuple):
    answers: dict[int, str]
    # The questions that have a heading.
    headed: frozenset[int] = frozenset()
    # Those whose heading is unmistakable, and comes only once.
    plainly_headed: frozenset[int] = frozenset()
    # The text that is neither an answer nor a title.
    loose: str = ""
    # The numbers of the headings that the sheet has no question for.
    surplus: tuple[int, ...] = ()
    # Whether the headings are only numbers, which might count something else than questions.
    is_only_numbered: bool = False


def has_sign(kind: Kind, text: str) -> bool:
    return kind in _SIGNS and _SIGNS[kind].search(text if kind in PROGRAM_KINDS else plain_text(text)) is not None


def line_about(number: int, text: str) -> str:
    """The first line that begins with a question's name, or has that and then some number."""
    name = rf"(?:question|problem|q) ?{number}\b"
    found = re.search(rf"(?im)^(?:[#* ]*+{name}|.{{0,200}}?\b{name}[^\n\d]*+\d).*", text)
    return found[0].strip() if found else ""


def divide(text: str, questions: Sequence[Question]) -> Division:
    found = _sections(text, questions)
    numbered = None if found.plainly_headed else _by_numbering(text, questions)
    answers, opening, headed, plainly_headed = numbered or found
    surplus = {number: answers.pop(number) for number in list(answers) if not 1 <= number <= len(questions)}
    if headed and 1 not in headed and all(_is_title(line) for line in answers.get(1, "").split("\n") if line.strip()):
        # A name at the top is no answer to a question 1 that was skipped. As loose text, it is still weighed.
        is_named = questions[0].kind == "trace" and len(questions[0].ask) > 1
        opening = answers.pop(1, "") if is_named or questions[0].kind in ("construct", *PROGRAM_KINDS) else opening
    programs = answers.keys() & _of_kinds(PROGRAM_KINDS, questions)
    blocks = [block for text in (opening, *answers.values()) for block in blocks_in(text)]
    answers |= {number: with_helpers(answers[number], blocks) for number in programs}
    for block in blocks_in(opening):
        if any(block in answers[number] for number in programs):
            opening = opening.replace(block, "")
    lines = [line for line in opening.split("\n") if any(map(str.isalnum, line)) and not is_stamp(line)]
    titles = list(filter(_is_title, lines))[:_MOST_TITLE_LINES] if 1 in plainly_headed else []
    loose = "\n".join([*(line for line in lines if line not in titles), *surplus.values()])
    once = frozenset(number for number in plainly_headed if headed.count(number) == 1 and not numbered)
    return Division(answers, frozenset(headed), once, loose, tuple(surplus), numbered is not None)


def joined(divisions: Iterable[Division]) -> Division:
    """Of a student's several files."""
    whole = Division({})
    for each in divisions:
        shared = whole.answers.keys() & each.answers.keys()
        whole = Division(
            whole.answers | each.answers | {n: f"{whole.answers[n]}\n{each.answers[n]}" for n in shared},
            whole.headed | each.headed,
            whole.plainly_headed | each.plainly_headed,
            f"{whole.loose}\n{each.loose}".strip(),
            whole.surplus + each.surplus,
            whole.is_only_numbered or each.is_only_numbered,
        )
    return whole


def _sections(text: str, questions: Sequence[Question]) -> Sections:
    return sections_of(text, _of_kinds(PROGRAM_KINDS, questions), _of_kinds(("text",), questions), len(questions))


def _of_kinds(kinds: Sequence[Kind], questions: Sequence[Question]) -> list[int]:
    return [number for number, question in enumerate(questions, 1) if question.kind in kinds]


def _is_title(line: str) -> bool:
    # Only a date makes a title have as many numbers as a construction.
    has_few_numbers = len(re.findall(r"\d+", line)) < 4 or re.search(r"\b20\d\d\b", line)
    return bool(_TITLE.fullmatch(line) and has_few_numbers) and not any(has_sign(kind, line) for kind in _SIGNS)


def _by_numbering(text: str, questions: Sequence[Question]) -> Sections | None:
    """Divide at lines of one shape whose numbers rise, if each answer then has the look of its question's kind."""
    lines = text.split("\n")
    shapes: dict[tuple[str, ...], dict[int, re.Match[str]]] = defaultdict(dict)
    for place, line in enumerate(lines):
        if match := _NUMBERED.fullmatch(line.replace("**", "").rstrip()):
            shape = (match["before"].casefold(), match["after"])
            shapes[shape][place] = match
            if not match["rest"]:
                # A list inside an answer may have the same shape, but none of its numbers stands alone.
                shapes[shape[:1]][place] = match
    if len(shapes) > _MOST_SHAPES:
        return None
    fitting: dict[tuple[int, ...], Sections] = {}
    for headings in shapes.values():
        numbers = [int(each["number"]) for each in headings.values()]
        rises = numbers == sorted(set(numbers)) and numbers[0] >= 1 and numbers[-1] <= len(questions)
        if rises and len(numbers) >= min(2, len(questions)):
            renamed = {place: f"Question {int(m['number'])}: {m['rest'] or ''}" for place, m in headings.items()}
            found = _sections("\n".join(renamed.get(place, line) for place, line in enumerate(lines)), questions)
            before = "\n".join(lines[: min(headings)])
            is_after_an_answer = has_sign("trace", before) or has_sign("construct", before)
            fits = all(_fits(questions[number - 1].kind, found.answers.get(number, "")) for number in numbers)
            if found.headed == numbers and fits and not is_after_an_answer:
                fitting[tuple(headings)] = found
    # Two numberings that fit leave it open, unless one is a part of the other.
    widest = [found for places, found in fitting.items() if all(set(other) <= set(places) for other in fitting)]
    return next(iter(widest), None)


def _fits(kind: Kind, answer: str) -> bool:
    if kind == "construct" and answer.strip():
        # One interval is an item of a list, and no construction.
        return len(_SIGNS[kind].findall(plain_text(answer))) > 1
    return kind == "text" or not answer.strip() or has_sign(kind, answer)
