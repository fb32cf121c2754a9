"""Reading the instance in an answer to a Construct question, without the student's comments on it."""

import re
from itertools import dropwhile, takewhile

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.model.instance import Instance
from aois_core.model.interval import notation
from aois_core.numbers.exact import show
from aois_core.readers.source import read_instance
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError
from aois_core.teaching.homework.reading.clauses import EXPLAINING
from aois_core.teaching.homework.reading.typography import plain_text

_NUMBER = r"[-+]?[\d./]{1,60}"
_INTERVAL = re.compile(
    rf"(?P<ends>[\[(] ?{_NUMBER}(?: ?[,;] ?{_NUMBER}){{1,2}} ?[\])])(?: ?(?:with )?(?:w|weight) ?[:=]? ?{_NUMBER})?"
)
# Statements about the result, such as "ratio = 2". They are comments whether the intervals are in brackets or a table.
_CLAIM = (
    r"\b(?:because|since)\b|\b(?:alg|opt)[|\])]? ?(?:[=:≥≤>/]|is\b|gets \d|\d+,? (?:and )?(?:alg|opt))"
    r"|\b(?:ratio|k|d|depth|lengths) ?(?:[=:≥≤]|>=|is|are|of) ?(?:\d|inf|∞)|\bratio \d"
    r"|\b(?:algorithm (?:only )?(?:gets|keeps|holds|takes)|optimum (?:is|has|=)) (?:only )?\d"
)
# Words that begin a comment, but only if the intervals are in brackets. In a table they might be column names.
_NARRATION = (
    rf"\b(?:\d+ (?:distinct |different )?lengths?|(?!weigh)(?:{EXPLAINING})|ratio|optim[a-z]+|solution"
    r"|take[sn]?|accept[a-z]*|reject[a-z]*|replac[a-z]+|revok[a-z]+|keeps?|kept|holds?|held)\b"
)
_CLAIMS = re.compile(_CLAIM, re.IGNORECASE)
_COMMENTS = re.compile(f"{_CLAIM}|{_NARRATION}", re.IGNORECASE)
_KEYED = re.compile(r"[\"']\w+[\"'] ?:|\b(?:starts?|ends?) ?=")
_OFFERING = re.compile(r"\b(?:offer|send|present)\b", re.IGNORECASE)
# Text that comes just before an interval that arrives, as opposed to one that is only mentioned.
_INTRODUCTION = re.compile(
    r"(?:[^\w\s]|\d|\b(?:and|then|next|first|finally|by|use|intervals?|instance is"
    r"|(?:offer|send|present|give|add|come|arrive|take|accept|reject)s?))\s*$",
    re.IGNORECASE,
)
_ANOTHER = re.compile(r"\b(?:again|another|cop(?:y|ies)|duplicate|second)\b", re.IGNORECASE)
_MULTIPLIED = re.compile(r"\d ?[x×*] ?[\[(]|[\])] ?\(?[x×*] ?\d|\d (?:times|copies)\b|\btwice\b", re.IGNORECASE)
# The words allowed in a plain list of arrivals. A line with any other word counts as prose.
_LISTING = "i w weight with and then first next finally send offer present level round step take taken reject rejected"
_PROSE = re.compile(rf"(?<![^\W\d_])(?!(?:{_LISTING.replace(' ', '|')}|length)(?![^\W\d_]))[^\W\d_]+", re.IGNORECASE)
_LABEL = re.compile(r"(?:^[ \t]*+|[A-Za-z_])(\d{1,3})[.:) =]++(?=[\[(])", re.MULTILINE)
_RESULT = re.compile(rf"(?i){_CLAIM}|\b(?:alg|greedy|rule|opt|ratio|take|reject|keep|kept|replac|revok|pick|block)")
_ORDER = re.compile(r"(?i)\b(?:arriv|order|revers)")
_WEIGHT = re.compile(r"\b(?:w|weights?)\b", re.IGNORECASE)


def show_construction(instance: Instance) -> str:
    weights = (f" w={show(interval.weight)}" * instance.weighted for interval in instance)
    return " ".join(notation(i, instance.closed) + weight for i, weight in zip(instance, weights, strict=True))


def read_construction(text: str) -> Instance:
    """
    >>> show_construction(read_construction("[2,5) [0,3) [4,7), so ALG = 1 and OPT = {[0,3), [4,7)}"))
    '[2, 5) [0, 3) [4, 7)'
    """
    if len(text) > limits.ANSWER_CHARACTERS:
        raise AoisError(f"answers may have at most {limits.ANSWER_CHARACTERS:,} characters")
    text = re.sub(r"(?im)^[ \t]*+(intervals|instance) *+:", "", plain_text(text))
    if bracketed := _bracketed(text):
        lines = _without_comments(_without_mentions(bracketed.split("\n")))
    else:
        lines = [_before(_CLAIMS.search(line), line) for line in text.split("\n")]
    return read_instance("\n".join(lines), limits.CONSTRUCT_INTERVALS)


def why_uncertain(text: str, instance: Instance, weights_allowed: bool) -> str:
    """Why `instance` may not be what the text means, or "". Only a single plain list of arrivals is certain."""
    are_lengths = all(interval.weight == interval.length for interval in instance)
    if instance.weighted and not _WEIGHT.search(text) and (are_lengths or not weights_allowed):
        return "the numbers that were read as weights may be lengths or labels"
    written, read = (
        set(map(_ends, _INTERVAL.finditer(each))) for each in (plain_text(text), _bracketed(plain_text(text)))
    )
    if read and written - read:
        return "an interval after a # was taken for a comment"
    lines = list(dropwhile(lambda line: not _INTERVAL.search(line), _bracketed(plain_text(text)).split("\n")))
    if not lines:
        return "" if _is_plain_table(text, instance) else "it is not certain which numbers are starts and which ends"
    if _may_say_more(_bracketed(plain_text(text))):
        return (
            "its words or labels may add an interval, or give another order; list the arrivals by themselves, in order"
        )
    if len(_INTERVAL.findall(lines[0])) == len(instance):
        lines[0] = re.sub(r"^[A-Za-z ]++:", "", lines[0])  # "My answer:"
    unclaimed = (_before(_CLAIMS.search(line), line) for line in lines)
    plain = list(takewhile(lambda line: not _PROSE.search(line), unclaimed))
    run = "\n".join(plain)
    listed = list(_INTERVAL.finditer(run))
    has_retold = len(set(map(_ends, listed))) < len(listed) and re.search(r"(?i)take|reject", run)
    is_explained = all(_COMMENTS.search(line) for line in lines[len(plain) :] if _INTERVAL.search(line))
    if len(listed) == len(instance) and len(set(map(_style, listed))) == 1 and is_explained and not has_retold:
        return ""
    return "it is not certain which intervals arrive and which are only spoken of; list the arrivals by themselves"


def _may_say_more(text: str) -> bool:
    """Whether the labels are out of order, or a sentence is about something other than the result."""
    labels = list(map(int, _LABEL.findall(text)))
    sentences = (line for line in text.split("\n") if not _INTERVAL.search(line) and len(_PROSE.findall(line)) > 2)
    sentences = (each for each in sentences if len(each.split()) > 4 or _ORDER.search(each) or re.search(r"\d", each))

    def is_about_the_result(sentence: str) -> bool:
        about = _CLAIMS if re.search(r"\d\D+\d", sentence) else _RESULT
        return bool(about.search(sentence)) and not _ORDER.search(sentence)

    return labels != sorted(labels) or not all(map(is_about_the_result, sentences))


def _is_plain_table(text: str, instance: Instance) -> bool:
    """Whether each line with a number is one interval's start, end and perhaps weight, under no other heading."""
    lines = [_before(_CLAIMS.search(line), line) for line in plain_text(text).split("\n")]
    rows = [re.findall(_NUMBER, line) for line in lines if re.search(r"\d", line)]
    meant = [list(map(show, (each.start, each.end, each.weight)[: 2 + instance.weighted])) for each in instance]
    words = set(re.findall(r"[^\W\d_]+", " ".join(lines).lower()))
    return rows == meant and words <= {"intervals", "start", "end", "finish", "weight"}


def _bracketed(text: str) -> str:
    """The text without # comments if it has intervals in brackets, and "" if it is a table or JSON."""
    text = re.sub(r"(?m)(?:^|[ \t])#(?!\d).*", "", text)
    return text if _INTERVAL.search(text) and not _KEYED.search(text) else ""


def _without_mentions(lines: list[str]) -> list[str]:
    """Drop the lines of prose that mention only intervals which a plain list, above or below, already has."""
    listed = {_ends(each) for line in lines if not _PROSE.search(line) for each in _INTERVAL.finditer(line)}

    def only_mentions(line: str) -> bool:
        named = set(map(_ends, _INTERVAL.finditer(line)))
        adds = _ANOTHER.search(line) or _OFFERING.search(line) or _MULTIPLIED.search(line)
        return bool(named and named <= listed and _PROSE.search(line) and not adds)

    # A first line that lists intervals is kept even if it ends with a remark, and even if they are listed again below.
    opening = next((line for line in lines if _INTERVAL.search(line)), "")
    is_list = len(_INTERVAL.findall(_PROSE.split(opening, maxsplit=1)[0])) > 1
    return [line for line in lines if (is_list and line is opening) or not only_mentions(line)]


def _before(comment: re.Match[str] | None, line: str) -> str:
    """The line up to its last number before the comment, with any bracket that closes it."""
    if comment is None:
        return line
    data = re.match(r".*\d[\])}]*", line[: comment.start()])
    return data[0] if data else ""


def _without_comments(lines: list[str]) -> list[str]:
    """Keep only the intervals that arrive. A comment may mention earlier intervals, or introduce new ones.

    Where it is not clear which of the two it does, this raises TwoReadingsError.
    """
    kept: list[str] = []
    seen: set[str] = set()
    # The pairs of brackets, such as "[)", that the intervals outside comments use.
    styles: set[str] = set()
    for line in lines:
        found = list(_INTERVAL.finditer(line))
        if found and (copies := _MULTIPLIED.search(line)):
            raise AoisError(f"{quote(copies[0])} seems to ask for copies; write each one out")
        comment, claim, offering = _COMMENTS.search(line), _CLAIMS.search(line), _OFFERING.search(line)
        head = [each for each in found if not comment or each.start() < comment.start()]
        is_another = bool(_ANOTHER.search(line))
        repeats = bool(head) and seen.issuperset(map(_ends, head)) and not (is_another or offering)
        if not comment:
            if repeats and len(re.findall(r"[A-Za-z]{2,}", line)) > 3:
                raise _ambiguity(head[0])
            if seen and head and len(line[: head[0].start()].split()) > 2 and not _is_introduced(head[0]):
                raise _ambiguity(head[0])
            kept.append(line)
        elif head and not repeats:
            if styles and any(_ends(each) not in seen and _style(each) not in styles for each in head):
                raise _ambiguity(head[0])  # "(2, 3) are rejected"
            weight = re.match(
                r"[ \t]++[\d./]++(?=[ \t]*+[,(]|[ \t]++[a-z])", line[head[-1].end() : comment.start() + 1]
            )
            kept.append(line[: head[-1].end()] + (weight[0] if weight else ""))
        seen.update(map(_ends, head))
        styles.update(map(_style, head))
        for each in found[len(head) :]:
            in_claim = claim is not None and claim.start() < each.start()
            is_offered = claim is not None and _OFFERING.search(line, max(claim.end(), each.start() - 80), each.start())
            arrives = _is_introduced(each) and _style(each) in styles and (is_offered or not in_claim)
            if _ends(each) not in seen and (arrives or not styles):
                kept.append(each[0])
                seen.add(_ends(each))
            elif _ends(each) not in seen or (is_another and not in_claim):
                raise _ambiguity(each)
    return kept


def _is_introduced(interval: re.Match[str]) -> bool:
    return bool(_INTRODUCTION.search(interval.string, max(0, interval.start() - 20), interval.start()))


def _ambiguity(interval: re.Match[str]) -> TwoReadingsError:
    return TwoReadingsError("one more interval", "part of a comment", quote(interval["ends"]))


def _style(interval: re.Match[str]) -> str:
    return interval["ends"][0] + interval["ends"][-1]


def _ends(interval: re.Match[str]) -> str:
    return interval["ends"][1:-1].replace(" ", "")
