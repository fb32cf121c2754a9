"""Splitting the answers to one question into its *parts*: decisions, solution, optimum, k, depth, ratio, charges."""

import re

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.teaching.homework.reading.keys import KEYS, key_of, part_named
from aois_core.teaching.homework.reading.phrases import SENSES
from aois_core.teaching.homework.reading.tables import without_tables
from aois_core.teaching.homework.reading.typography import plain_text

# The name under which `split_parts` keeps the lines before the first part.
UNNAMED = ""

_ITEM = r"[ \t]*+(?:\(?\w{1,3}[.)]\s+)?"
_GLOSS = r"(?: ?\([^()]{1,40}\))?"
_KNOWN = "|".join(sorted(KEYS, key=len, reverse=True))
_KEYED = re.compile(rf"{_ITEM}[*_\"]?(?P<key>[A-Za-z][A-Za-z /_]{{0,30}}?)[*_\"]?\s*+[:=](?!\s?>)(?P<rest>.*)")
# A known part's name is recognised even without a colon, as in "ratio is 2".
_LOOSELY_KEYED = re.compile(
    rf"{_ITEM}\|? ?(?:the )?(?P<key>{_KNOWN}){_GLOSS}"
    r"(?: *+(?:[:=](?!\s?>)|\||\t|- |$)| (?:is|are) | (?=[\d./]+$))(?P<rest>.*)",
    re.IGNORECASE,
)
_NEXT_PART = re.compile(
    r"[,;] ?(?=(?:decisions|solution|optimum|k|depth|d(?= ?= ?\d)|ratio|charges) ?[:=](?!>)|(?:alg|opt) ?= ?\{)",
    re.IGNORECASE,
)
_REASON = re.compile(r"\(|\b(?:because|since|as|so)\b", re.IGNORECASE)
_SIZE = re.compile(r"\s*+[\d./]++(?:\.?\s*+$|\s*+(?:[,;]|and)?\s*+(?:\|?(?:alg|opt)|so|ratio)\b)", re.IGNORECASE)
_REASON_KEYS = ("reason", "reasoning", "because", "why", "explanation", "justification")


def split_parts(text: str, *, keep_unnamed: bool = False) -> dict[str, list[str]]:
    """The answers given for each part, from lines of the form `name: answer`.

    A line without a name continues the previous answer. An unknown name is kept as a part of its own.
    """
    if len(text) > limits.ANSWER_CHARACTERS:
        raise AoisError(f"answers may have at most {limits.ANSWER_CHARACTERS:,} characters")
    answers: list[tuple[str, list[str]]] = [(UNNAMED, [])]
    text = without_tables("\n".join(map(_uncommented, plain_text(text).split("\n"))))
    for number, line in enumerate(text.split("\n"), 1):
        for piece in _pieces(line):
            current, lines = answers[-1]
            keyed = _KEYED.fullmatch(piece) or _LOOSELY_KEYED.fullmatch(piece)
            if keyed and key_of(keyed["key"]) not in KEYS:
                keyed = _LOOSELY_KEYED.fullmatch(piece) or keyed
            key, rest = (key_of(keyed["key"]), keyed["rest"]) if keyed else ("", "")
            if key in _REASON_KEYS and current:
                lines.append(f"because {rest}")
            elif keyed and not (current and _continues(current, lines, key, rest, piece)):
                # "OPT: 3" is likelier a size than a set, and must not be marked as a wrong set.
                answers.append((key if _is_size(key, rest) else KEYS.get(key, key), [rest]))
            elif current or keep_unnamed or not piece.strip():
                lines.append(piece)
            else:
                raise AoisError(
                    f"{quote(piece.strip())} is not an answer; begin it with its part, as in 'ratio:'", line=number
                )
    parts: dict[str, list[str]] = {}
    for part, lines in answers:
        if (answer := "\n".join(lines).strip()) or part:
            parts.setdefault(part, []).append(answer)
    return parts


def _uncommented(line: str) -> str:
    """The line without its # comment. A Markdown heading that names a part, or a column headed #, is kept."""
    if line.startswith("#") and part_named(heading := line.strip("#: ")):
        return heading
    return re.split(r"(?:^|\s)#(?!\d| ?[|\t])", line, maxsplit=1)[0]


def _pieces(line: str) -> list[str]:
    """Split a line that has several parts, as "k = 3, d = 1" does. Nothing is split after a reason begins."""
    reason = _REASON.search(line)
    cuts = [cut.end() for cut in _NEXT_PART.finditer(line, 0, reason.start() if reason else len(line))]
    if not cuts or not _LOOSELY_KEYED.match(line) or re.match(r"[^:]{0,40}: ?[A-Za-z|]+ ?=", line):
        return [line]
    return [line[start:end].rstrip(",; ") for start, end in zip([0, *cuts], [*cuts, len(line)], strict=True)]


def _is_size(key: str, rest: str) -> bool:
    """Whether "ALG: …" or "OPT: …" gives a size, and not a set."""
    return key in ("alg", "opt") and _SIZE.match(rest) is not None


def _continues(current: str, lines: list[str], key: str, rest: str, line: str) -> bool:
    """Whether a line of the form `key: rest` belongs to the part above it."""
    if _is_size(key, rest):
        return current in ("ratio", KEYS[key])
    if current == "ratio" and key == "opt" and rest.lower().lstrip().startswith("alg"):
        return True  # "OPT:ALG = 3:2"
    if KEYS.get(key) == current == "ratio":
        return line.removesuffix(rest).endswith("=")  # "ratio = …" concludes a calculation
    words = re.findall(r"\w+", rest.lower())
    if current == "decisions" and key in ("d", "k"):
        return not SENSES.keys().isdisjoint(words[:1])  # an interval's label
    if key in KEYS:
        return (
            current == "k" and key.endswith("lengths") and not key.startswith("number") and not rest.strip().isdigit()
        )
    if current == "decisions" and not SENSES.keys().isdisjoint(words):
        return True
    # If a part's name stands alone on its line, all the lines under it belong to that part.
    return current in KEYS and (
        not lines[0].strip() or (current == "charges" and key.startswith(("direct", "transfer")))
    )
