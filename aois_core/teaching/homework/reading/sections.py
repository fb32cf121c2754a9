"""Dividing a submission at its questions' headings."""

import re
from collections.abc import Collection

from aois_core.teaching.homework.reading.keys import PARTS, part_named
from aois_core.teaching.homework.reading.typography import plain_text

_POINTS = r"[\d./]{1,12}[ ]?(?:points?|pts?|marks?)\.?"
_HEADING = re.compile(
    rf"""(?P<opening>[#*_=\[ \t]*+)(?P<word>question|problem|exercise|q)\.?[ ]?\#?(?P<number>\d{{1,3}})(?![\d_]|\.\d)
    (?:[ ]of[ ]\d{{1,3}}\b)?
    (?P<closing>(?:[ \t]*+(?:[(\[]{_POINTS}[)\]]|{_POINTS}|[\]*_=:.)\#]|-(?!\d)))*+)
    [ \t]*+(?P<rest>.*)""",
    re.IGNORECASE | re.VERBOSE,
)
STUDENT = re.compile(r"[# \t]*student(?: id)?[ \t]*[:=](.*)", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"(?m)^[#* ]*+(\d{1,3})[.)][* \t\r]*+$")
_CODE = re.compile(r"(?:def|import|from)\s")


def split_questions(text: str, programs: Collection[int] = ()) -> dict[int, str]:
    """The answer to each question, by number. Those in `programs` are Python, so their text is left unchanged."""
    sections: dict[int, list[str]] = {}
    opened: set[int] = set()
    current = 1
    for line in text.split("\n"):
        in_code = current in programs and bool(opened or any(map(_CODE.match, sections.get(1, [])[:200])))
        heading = _HEADING.fullmatch(plain_text(line)) if re.search(r"(?i)q|problem|exercise", line[:60]) else None
        if heading and _is_heading(heading, opened - {current}, in_code):
            current = int(heading["number"])
            if current == 1 and 1 in sections and 1 not in opened:
                # Drop a title.
                sections[1] = [kept for kept in sections[1] if 1 not in programs and re.match(r"\s*+\w++\s*:", kept)]
            opened.add(current)
            if current in programs and (code := _CODE.search(line)) and _CODE.match(heading["rest"]):
                sections.setdefault(current, []).append(line[code.start() :])
            elif current not in programs and heading["rest"]:
                sections.setdefault(current, []).append(heading["rest"])
        elif not STUDENT.fullmatch(line) or (in_code and line[0].isspace()):
            sections.setdefault(current, []).append(line)
    return {number: "\n".join(lines) for number, lines in sections.items()}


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
