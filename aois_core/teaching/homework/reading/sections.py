"""Dividing a submission at its questions' headings."""

import re
from collections.abc import Collection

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
_BARE_NUMBER = re.compile(r"(?m)^[#* ]*+(\d{1,3})[.)][* \t\r]*+$")
_CODE = re.compile(r"(?:def|import|from)\s|offer\(")


def split_questions(
    text: str, programs: Collection[int] = (), prose: Collection[int] = (), count: int = 999
) -> dict[int, str]:
    """The answer to each of `count` questions, by number.

    Those in `programs` are Python and those in `prose` are free text, so their lines are left unchanged.
    """
    lines = text.split("\n")
    headings = [None if prose and line.startswith(">") else _heading_in(line) for line in lines]
    # For each number and degree of plainness, the last line that could be its heading.
    last = {(int(each["number"]), _plainness(each)): place for place, each in enumerate(headings) if each}
    sections: dict[int, list[str]] = {}
    opened: set[int] = set()
    current = 1
    for place, (line, heading) in enumerate(zip(lines, headings, strict=True)):
        in_code = current in programs and bool(opened or any(map(_CODE.match, sections.get(1, [])[:200])))
        in_prose = current in prose and bool(opened)
        if heading and in_prose:
            # Prose may mention a question, so it ends only at the plainest heading of one that is still to come.
            number, plainness = int(heading["number"]), _plainness(heading)
            has_plainer = any(last.get((number, more), 0) > place for more in range(plainness + 1, 3))
            if not plainness or has_plainer or number in opened or not 1 <= number <= count:
                heading = None
        if heading and _is_heading(heading, opened - {current}, in_code):
            current = int(heading["number"])
            if current == 1 and 1 in sections and 1 not in opened:
                # Drop a title.
                has_parts = 1 not in programs and 1 not in prose
                sections[1] = [kept for kept in sections[1] if has_parts and re.match(r"\s*+\w++\s*:", kept)]
            opened.add(current)
            if current in programs and (code := _CODE.search(line)) and _CODE.match(heading["rest"]):
                sections.setdefault(current, []).append(line[code.start() :])
            elif current not in programs and heading["rest"]:
                as_typed = _HEADING.fullmatch(line) if current in prose else None
                sections.setdefault(current, []).append((as_typed or heading)["rest"])
        elif not STUDENT.fullmatch(line) or in_prose or (in_code and line[0].isspace()):
            sections.setdefault(current, []).append(line)
    return {number: "\n".join(section) for number, section in sections.items()}


def _heading_in(line: str) -> re.Match[str] | None:
    return _HEADING.fullmatch(plain_text(line)) if re.search(r"(?i)q|problem|exercise", line[:60]) else None


def _plainness(heading: re.Match[str]) -> int:
    """2 for a heading alone on its line, 1 for one that is set off from an answer, and 0 for a sentence's subject."""
    if not heading["rest"]:
        return 2
    return int(bool(heading["closing"] or re.match(r"[\[(]\d|def |\w+ ?[:=]", heading["rest"])))


def with_headings(text: str, count: int) -> str:
    """Turn the lines `1.`, `2.` and so on into headings, if each question has one and no answer precedes them."""
    found = list(_BARE_NUMBER.finditer(text))
    if count < 2 or [int(each[1]) for each in found] != list(range(1, count + 1)):
        return text
    before = plain_text(text[: found[0].start()]).split("\n")
    if any(_HEADING.fullmatch(line) or part_named(line.partition(":")[0]) in PARTS for line in before):
        return text
    return _BARE_NUMBER.sub(r"Question \1", text)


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
