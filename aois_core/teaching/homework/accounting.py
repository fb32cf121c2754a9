"""A zero must be earned: finding the text in a submission that no answer accounts for, and what it puts in doubt.

Nothing here tries to understand that text. A line is accounted for if an answer would be read differently without it.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import dropwhile

from aois_core.errors import quote
from aois_core.teaching.homework.check import Marks
from aois_core.teaching.homework.division import Division, has_sign, line_about
from aois_core.teaching.homework.question import PROGRAM_KINDS, Question
from aois_core.teaching.homework.reading.keys import KEYS, part_named
from aois_core.teaching.homework.reading.phrases import SENSES
from aois_core.teaching.homework.reading.programs import beside_script, lacking_names, redefined_name
from aois_core.teaching.homework.stamp import is_stamp

# Each line of an answer takes one more reading of it. Past this, the whole answer counts as unaccounted for.
_MOST_LINES, _MOST_CHARACTERS = 80, 5_000
_FEW_WORDS = re.compile(r"[\s#*-]*+(?:[A-Za-z'’]++[\s,.:;!?*-]*+){1,6}")
_TRACE_WORDS = {*SENSES, *KEYS, "none", "empty", "zero", "one", "two", "three", "four", "five", "six", "seven", "eight"}
_REMARK = re.compile(r"#++[^\w\n#]*+\w[^\n]*|\"{3}.*?\"{3}|'{3}.*?'{3}", re.DOTALL)


@dataclass(frozen=True)
class Found:
    """How one question has fared."""

    question: Question
    marks: Marks
    unanswered: list[str]
    # What an answer to it says, apart from how it is put.
    read: Callable[[str], object]

    @property
    def is_blank(self) -> bool:
        return len(self.unanswered) == len(self.marks.parts)


def doubts(found: Sequence[Found], division: Division) -> list[str]:
    """For each question, why it must lose no points without a person; or ""."""
    sections = [_Section(each, division.answers.get(number, "")) for number, each in enumerate(found, 1)]
    is_plain = len(division.plainly_headed - set(division.surplus)) == len(found)
    causes = [_why_maybe_answered(each, sections, division.loose, is_plain) for each in sections]
    if division.is_only_numbered and not any(each.marks.score for each in found):
        return ["it is not certain that the numbers are those of the questions"] * len(found)
    if division.surplus and division.loose.strip():
        return [cause or "the headings have other numbers than the questions" for cause in causes]
    if found and not found[0].marks.score and 1 not in division.headed and _has_twin_without_answer(found):
        return [cause or "an answer has no heading, and may be to another question" for cause in causes]
    # If a whole answer may have gone astray, it may have spoilt another, or taken its place.
    is_astray = any(cause and each.is_blank for cause, each in zip(causes, found, strict=True))

    def doubt(number: int, section: _Section) -> str:
        if section.found.marks.correct:
            return ""
        if section.found.is_blank:
            # Unless the headings are plain, it has been held against all the text already.
            is_unsafe = is_astray and is_plain
        else:
            others = (each for each in sections if each is not section and not (is_plain or division.is_only_numbered))
            may_be_in_another = any(each.unaccounted or each.may_answer(section.found.question) for each in others)
            is_unsafe = (is_astray or may_be_in_another) and not _is_in_its_place(number, sections, division)
        if is_unsafe:
            return "the answers may not have been told apart rightly"
        others_text = "\n".join([division.loose, *(each.text for each in sections if each is not section)])
        if line := line_about(number, others_text):
            return f"it may be corrected at {quote(line)}"
        kind = section.found.question.kind
        unrun = (each.text for each in sections if each.found.question.kind != kind and kind in PROGRAM_KINDS)
        if any(has_sign(kind, text) for text in unrun):
            return "there is another program, under another question"
        return _why_maybe_incomplete(section, division)

    return [causes[number - 1] or doubt(number, section) for number, section in enumerate(sections, 1)]


@dataclass(frozen=True)
class _Section:
    found: Found
    text: str

    @cached_property
    def lines(self) -> list[str]:
        """Those that say anything that the sheet does not."""
        prompt = " ".join(self.found.question.prompt.split())
        return [line for line in self.text.split("\n") if _says_something(line, prompt)]

    @cached_property
    def unaccounted(self) -> list[str]:
        found, lines = self.found, self.text.split("\n")
        if found.question.kind == "text":
            # The page quotes each line of a written answer, so such a line is certainly a part of it.
            return [line for line in self.lines if not line.startswith(">")]
        if found.question.kind in PROGRAM_KINDS:
            beside = beside_script(self.text)
            return [line for line in self.lines if line in beside or found.marks.needs_person]
        if len(lines) > _MOST_LINES or len(self.text) > _MOST_CHARACTERS or (whole := found.read(self.text)) is None:
            return self.lines
        without = {line: "\n".join(lines[:place] + lines[place + 1 :]) for place, line in enumerate(lines)}
        return [line for line in self.lines if found.read(without[line]) == whole]

    def may_answer(self, question: Question) -> list[str]:
        """The lines that are accounted for, but may also be the answer to a question that has lost its heading."""
        kind = self.found.question.kind
        if kind == question.kind:
            may_be_two = self.text.count("def decide") > 1 if kind == "implement" else kind != "trace"
            return self.lines[1:] if may_be_two else []
        if kind not in PROGRAM_KINDS:
            return []
        if question.kind in PROGRAM_KINDS:
            return [line for line in self.lines if has_sign(question.kind, line)]
        return [each for each in _REMARK.findall(self.text) if question.kind == "text" or has_sign(question.kind, each)]


def _says_something(line: str, prompt: str) -> bool:
    words = " ".join(line.split())
    is_prompt = len(line.split()) > 3 and words in prompt
    return any(map(str.isalnum, line)) and not (is_prompt or part_named(words.rstrip(":")) or is_stamp(line))


def _why_maybe_answered(section: _Section, sections: Sequence[_Section], loose: str, is_plain: bool) -> str:
    found, question = section.found, section.found.question
    if not found.unanswered:
        return ""
    others = [each for each in sections if each is not section]
    elsewhere = [line for each in others for line in each.unaccounted]
    # A commented-out program is no answer, and nor is the comment that the page begins a script with.
    lines = [line for line in section.unaccounted if question.kind not in PROGRAM_KINDS or line.lstrip()[:1] != "#"]
    lines += [line for line in loose.split("\n") if _could_answer(question, line)]
    lines += [line for line in elsewhere if has_sign(question.kind, line)]
    if not found.is_blank:
        lines += [line for line in section.lines if any(_mentions(part, line) for part in found.unanswered)]
    elif not is_plain:
        lines += [line for line in elsewhere if _could_answer(question, line)]
        lines += [line for each in others for line in each.may_answer(question)]
    return f"no answer was found, but it may be at {quote(lines[0].strip())}" if lines else ""


def _could_answer(question: Question, line: str) -> bool:
    """Anything could, other than a few plain words, as in a greeting, for a question that needs numbers or code."""
    words = re.findall(r"\w+", line.lower())
    if question.kind == "text" or not words:
        return bool(words)
    return not _FEW_WORDS.fullmatch(line) or (question.kind == "trace" and not _TRACE_WORDS.isdisjoint(words))


def _is_in_its_place(number: int, sections: Sequence[_Section], division: Division) -> bool:
    """Whether an answer is certainly to this question, and has nothing of another's in it."""
    section, kinds = sections[number - 1], [each.found.question.kind for each in sections]
    may_be_shifted = not division.headed.issuperset(range(1, number))
    if number not in division.plainly_headed or (may_be_shifted and kinds.count(kinds[number - 1]) > 1):
        return False
    blank = (each.found.question for each in sections if each.found.is_blank)
    return not (section.unaccounted or any(map(section.may_answer, blank)))


def _mentions(part: str, line: str) -> bool:
    return re.search(rf"(?i)\b{part}\b.*\w", line) is not None


def _has_twin_without_answer(found: Sequence[Found]) -> bool:
    first, *others = found
    return not first.is_blank and any(each.is_blank and each.question.kind == first.question.kind for each in others)


def _why_maybe_incomplete(section: _Section, division: Division) -> str:
    """A wrong answer may be only a first try, or a program may lack a piece that is beside it."""
    kind, loose = section.found.question.kind, division.loose
    if kind in PROGRAM_KINDS:
        defined = re.findall(r"(?m)^(?:def |class |(?=\w+ ?=))(\w+)", "\n".join([loose, *division.answers.values()]))
        is_beside = re.search(r"\bdef |\boffer\(", "\n".join([loose, *section.unaccounted]))
        if is_beside or lacking_names(section.text).intersection(defined):
            return "there is more code than was run"
    if kind == "trace" and len(section.lines) > len(section.found.marks.parts):
        unaccounted = set(section.unaccounted)
        after_titles = dropwhile(unaccounted.__contains__, section.lines)
        if line := next((each for each in after_titles if each in unaccounted and re.search(r"\d", each)), ""):
            return f"it may be corrected at {quote(line.strip())}"
    if kind == "implement" and section.text.count("def decide(") > 1:
        return "decide is defined more than once"
    if kind in PROGRAM_KINDS and (name := redefined_name(section.text)):
        return f"a later block of code gives {name} another meaning"
    return "there may be another answer, under no heading of its own" if has_sign(kind, loose) else ""
