"""Dividing a submission at its questions' headings. No line is dropped, other than a heading or a `student:` line."""

import re
from collections.abc import Collection
from typing import NamedTuple

from aois_core.teaching.homework.reading.keys import PARTS, part_named
from aois_core.teaching.homework.reading.typography import plain_text

_POINTS = r"[\d./]{1,12}[ ]?(?:points?|pts?|marks?)\.?"
# LaTeX and Word number their sections, whatever the titles say.
_SECTION = r"\d{1,2}(?:\.\d{1,2}){0,2}\.?[ \t]++(?=question|problem|exercise)"
_HEADING = re.compile(
    rf"""(?P<opening>[#*_=\[ \t]*+(?:{_SECTION})?)
    (?P<word>question|problem|exercise|q)\.?[ ]?\#?(?P<number>\d{{1,3}})(?![\d_]|\.\d)
    (?:[ ]of[ ]\d{{1,3}}\b)?
    (?P<closing>(?:[ \t]*+(?:[(\[]{_POINTS}[)\]]|{_POINTS}|[\]*_=:.)\#]|-(?!\d)))*+)
    [ \t]*+(?P<rest>.*)""",
    re.IGNORECASE | re.VERBOSE,
)
STUDENT = re.compile(r"[# \t]*student(?: id)?[ \t]*[:=](.*)", re.IGNORECASE)
_CODE = re.compile(r"(?:def|import|from)\s|offer\(")


class Sections(NamedTuple):
    # The text under each number. With no heading for question 1, what comes first is taken for its answer.
    answers: dict[int, str]
    # What comes before the heading of question 1.
    opening: str
    # The number of each heading in turn, and of those that cannot be the subject of a sentence.
    headed: list[int]
    plainly_headed: list[int]


def split_questions(
    text: str, programs: Collection[int] = (), prose: Collection[int] = (), count: int = 999
) -> dict[int, str]:
    return sections_of(text, programs, prose, count).answers


def sections_of(text: str, programs: Collection[int], prose: Collection[int], count: int) -> Sections:
    """Of `count` questions, those in `programs` are Python and those in `prose` free text, and keep every character."""
    lines = text.split("\n")
    headings = [None if prose and line.startswith(">") else _heading_in(line) for line in lines]
    # For each number and degree of plainness, the last line that could be its heading.
    last = {(int(each["number"]), _plainness(each)): place for place, each in enumerate(headings) if each}
    sections: dict[int, list[str]] = {}
    opening: list[str] = []
    opened: list[re.Match[str]] = []
    numbers: set[int] = set()
    current = 1
    for place, (line, heading) in enumerate(zip(lines, headings, strict=True)):
        in_code = current in programs and bool(opened or any(map(_CODE.match, sections.get(1, [])[:200])))
        in_prose = current in prose and bool(opened)
        if heading:
            number, plainness = int(heading["number"]), _plainness(heading)
            has_plainer = any(last.get((number, more), 0) > place for more in range(plainness + 1, 3))
            # Prose may mention a question, so it ends only at the plainest heading of one that is still to come.
            ends_prose = plainness and not has_plainer and number not in numbers and 1 <= number <= count
            if (in_prose and not ends_prose) or (has_plainer and not plainness):
                heading = None
        if heading and _is_heading(heading, numbers - {current}, in_code):
            current = int(heading["number"])
            if current == 1 and 1 not in numbers:
                opening = sections.pop(1, [])
                if 1 not in programs and 1 not in prose:
                    sections[1] = list(filter(_names_a_part, opening))
                    opening = [each for each in opening if not _names_a_part(each)]
            opened.append(heading)
            numbers.add(current)
            if current in programs and (code := _CODE.search(line)) and _CODE.match(heading["rest"]):
                sections.setdefault(current, []).append(line[code.start() :])
            elif current not in programs and heading["rest"]:
                as_typed = _HEADING.fullmatch(line) if current in prose else None
                sections.setdefault(current, []).append((as_typed or heading)["rest"])
        elif not STUDENT.fullmatch(line) or in_prose or (in_code and line[0].isspace()):
            sections.setdefault(current, []).append(line)
    answers = {number: "\n".join(section) for number, section in sections.items()}
    for heading in opened:
        # The words after a program's heading are its title, unless they are all that there is.
        if heading["rest"] and not answers.get(int(heading["number"]), "").strip():
            answers[int(heading["number"])] = heading["rest"]
    plain = [int(each["number"]) for each in opened if _plainness(each)]
    return Sections(answers, "\n".join(opening), [int(each["number"]) for each in opened], plain)


def _names_a_part(line: str) -> bool:
    return ":" in line and part_named(line.partition(":")[0]) in PARTS


def _heading_in(line: str) -> re.Match[str] | None:
    return _HEADING.fullmatch(plain_text(line)) if re.search(r"(?i)q|problem|exercise", line[:60]) else None


def _plainness(heading: re.Match[str]) -> int:
    """2 for a heading alone on its line, 1 for one that is set off from an answer, and 0 for a sentence's subject."""
    if not heading["rest"]:
        return 2
    return int(bool(heading["closing"] or re.match(r"[\[(]\d|def |\w+ ?[:=]", heading["rest"])))


def _is_heading(heading: re.Match[str], finished: set[int], in_code: bool) -> bool:
    """Whether a match is a heading, and not a variable `q1`, or a comment or sentence that mentions a question."""
    opening, rest, is_new = heading["opening"], heading["rest"], int(heading["number"]) not in finished
    if rest and not heading["closing"] and any(map(str.isdigit, opening)):
        return False  # an item of a numbered list
    if not in_code:
        return not rest or is_new or (bool(heading["closing"]) and "#" not in opening)
    could_be_code = "#" in opening or " " not in heading.string[heading.end("word") : heading.start("number")]
    if opening[:1].isspace():
        return not (rest or could_be_code)
    if "#" in opening:
        return is_new and (not rest or heading["word"] != "q")
    if rest and could_be_code:
        return heading["word"][0].isupper() and bool(heading["closing"]) and "=" not in heading["closing"]
    return True
