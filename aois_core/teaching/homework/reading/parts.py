"""Reading one part of an answer, and saying how it was read."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError, agreed, shortened
from aois_core.teaching.homework.reading.claims import read_claims, show_claims
from aois_core.teaching.homework.reading.keys import PARTS
from aois_core.teaching.homework.reading.lists import without_lettering
from aois_core.teaching.homework.reading.moves import read_moves, show_moves
from aois_core.teaching.homework.reading.numbers import read_ratio, read_whole
from aois_core.teaching.homework.reading.sets import read_set, show_set
from aois_core.teaching.homework.reading.tables import without_tables
from aois_core.teaching.homework.reading.tokens import BY_ARRIVAL, Names
from aois_core.teaching.homework.reading.typography import plain_text

# In "3 (inside 1)" the 3 seems to be an interval, so it may not be meant as the depth.
_RELATION = re.compile(
    r"\s*+(\d++)[^\w⊂⊃]*+(?:(?:is|lies|properly|nested) )*+(?:(?:inside|within|in|contain[a-z]*)\b|[⊂⊃])", re.IGNORECASE
)
# A sentence with a digit or one of these words might change the answer.
_AMENDING = re.compile(
    r"\d|\b(?:zero|one|two|three|four|five|six|seven|eight|nine|ten|or|if|unless|otherwise|not|also|except)\b",
    re.IGNORECASE,
)
_MOST_SENTENCES = 6


class Reading(NamedTuple):
    # What the part's reader returns.
    value: Any
    read_as: str
    # A second possible reading, if any. With one, the answer can be marked correct, but not wrong.
    otherwise: str = ""
    # The number, if a set is written as one bare number, which may be its size.
    may_be_size: int | None = None
    # How it reads if its numbers are meant in another way, where labels have numbers too.
    rivals: tuple["Reading", ...] = ()


def read_part(part: str, texts: Sequence[str], names: Names) -> Reading:
    """Read the answers given for one part. Its numbers are taken in the likeliest way that makes sense of it all."""
    readings: list[Reading] = []
    errors: list[AoisError] = []
    doubt = ""
    for each in (names, *names.alternatives()):
        try:
            readings.append(_read_with_comments(part, texts, each))
        except AoisError as error:
            if each is names and not names.numbering.is_own:
                raise
            errors.append(error)
            if isinstance(error, TwoReadingsError) or (each is names and names.numbering.clashes_in(*texts)):
                doubt = f"something else, since the labels have numbers too; {BY_ARRIVAL}"
    if not readings:
        raise errors[0]
    first, *others = readings
    return first._replace(otherwise=first.otherwise or doubt, rivals=tuple(r for r in others if r.value != first.value))


def _read_with_comments(part: str, texts: Sequence[str], names: Names) -> Reading:
    """Sentences without numbers may follow the answer.

    They are skipped, but might change its meaning, so the reading then has an `otherwise`.
    """
    try:
        return _read_whole_text(part, texts, names)
    except TwoReadingsError:
        raise
    except AoisError:
        lines = texts[-1].split("\n")
        for end in range(len(lines) - 1, 0, -1)[:_MOST_SENTENCES]:
            if lines[end].strip() and not _is_sentence(lines[end], names):
                break
            with suppress(AoisError):
                reading = _read_whole_text(part, [*texts[:-1], "\n".join(lines[:end])], names)
                return reading._replace(otherwise=f"changed by {quote(lines[end].strip())}")
        raise


def _is_sentence(line: str, names: Names) -> bool:
    return len(line.split()) > 2 and not (_AMENDING.search(line) or any(t.is_name for t in names.tokenize(line)))


def _read_whole_text(part: str, texts: Sequence[str], names: Names) -> Reading:
    """A part that is answered more than once must say the same each time."""
    readers: dict[str, tuple[Callable[[str], Any], Callable[[Any], str]]] = {
        "decisions": (partial(read_moves, names=names), show_moves),
        "solution": (partial(read_set, names=names), show_set),
        "optimum": (partial(read_set, names=names), show_set),
        "k": (partial(read_whole, part="k"), str),
        "depth": (partial(read_whole, part="depth"), str),
        "ratio": (read_ratio, str),
        "charges": (partial(read_claims, names=names), show_claims),
    }
    if part not in readers:
        raise AoisError(f"there is no part {quote(part)}; choose from {', '.join(PARTS)}")
    read, show = readers[part]
    values = [read(without_lettering(without_tables(plain_text(text)), names.labels)) for text in dict.fromkeys(texts)]
    reading = Reading(values[0], shortened(agreed(list(map(show, values)), str, "it is answered more than once, and")))
    if part == "depth" and (relation := _RELATION.match(plain_text(texts[0]))):
        return reading._replace(otherwise=f"a remark on interval {relation[1]}")
    if part in ("solution", "optimum") and len(reading.value) == 1:
        bare = (int(t.text) for t in names.tokenize(texts[0]) if t.kind == "number" and t.id == reading.value[0])
        return reading._replace(may_be_size=next(bare, None))
    return reading
