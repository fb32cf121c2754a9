"""Splitting a typed answer into tokens. An interval named by its number, label or ends is resolved to its id."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from copy import copy
from functools import cached_property
from typing import Literal, NamedTuple

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact, to_exact
from aois_core.numbers.times import Times, show_time
from aois_core.teaching.homework.reading.numbering import NUMERIC, Numbering
from aois_core.teaching.homework.reading.typography import folded

_END = r"[ ]?[-\d][-\d./: ]{0,60}"
_PATTERN = rf"""
    (?P<ends>[\[(]{_END},{_END}[\])])
  | (?:\bi[ ]?_?|\#|\binterval[ ]?)(?P<numbered>\d++)(?![./]\d)
  | (?P<ordinal>\d++)(?:st|nd|rd|th)\b
  | (?:\||\b[we][(\[])(?P<size>opt|alg)[|)\]]
  | (?P<arrow>[-=]{{1,4}}[ ]?>|>(?!=)|<-{{1,4}})
  | (?P<word>\.{{2,}}|\bas[ ]well(?:[ ]as)?\b|\bcase[ ]?\d\b|\balgorithm[ ]?1\b|\bi\.e\b\.?|\be\.g\b\.?
      |\d[kd]\b|[^\W\d_]+(?:'[a-z]{{1,2}}\b)?)
  | (?P<number>(?:\d++(?:\.\d++)?|(?<![\w.)])\.\d++)(?:e[-+]?\d++)?(?:/\d++(?:\.\d++)?)?)
  | (?P<dash>(?<=[ ])-|-(?=[ ]))
  | (?P<sign>[^ "'*_\\])
"""
_STEP = re.compile(
    r"(?<=step )\d++|(?<![\w#])\d++(?=[.):] ?(?:[^\W\d]|[\[#✓✗])| (?:- )?(?:take|accept|reject|skip|replace|swap)\b)"
)
_FIRST_STEP = re.compile(r"^ ?\(?(?:step )?1\b", re.MULTILINE)
BY_ARRIVAL = "write 1st, 2nd and so on, in order of arrival"
OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")


# What a number means: the "arrival" that it counts, the interval whose "own" label has it, or in a "mixed" answer, a
# label if it is written just as one, and otherwise an arrival.
Counting = Literal["arrival", "own", "mixed"]


class Token(NamedTuple):
    kind: Literal["number", "interval", "group", "word", "arrow", "dash", "sign"]
    text: str
    # The interval that it names, if any. A group such as [1, 3] may name one by its ends.
    id: int = 0
    # What a group lists between its brackets.
    members: tuple["Token", ...] = ()
    # Why it names no interval. This is an error only if an interval is needed: in a reason, a number may be a length.
    problem: str = ""

    @property
    def is_name(self) -> bool:
        return self.kind in ("number", "interval", "group")

    def repeats(self, before: "Token") -> bool:
        """Whether this names the same interval as the token before in another way, as the ends do in "I3 [4, 6)"."""
        return self.id == before.id != 0 and self.text.startswith(("[", "(")) != before.text.startswith(("[", "("))

    def interval(self) -> int:
        if not self.id:
            raise AoisError(self.problem or f"{quote(self.text)} is not an interval's number or label")
        return self.id

    def intervals(self) -> list[int]:
        """A pair in brackets is an interval if there is one with those ends, and otherwise a list."""
        if self.kind != "group" or self.id or (self.problem and not all(member.id for member in self.members)):
            return [self.interval()]
        return [member.interval() for member in self.members]


class Names:
    """Tokenizes answers about one instance, whose labels and ends it knows."""

    def __init__(self, instance: Instance, times: Times = "") -> None:
        self.instance, self._times = instance, times
        self.numbering = Numbering(instance)
        self._counting: Counting = "own" if self.numbering.is_own else "arrival"

    def alternatives(self) -> Iterator["Names"]:
        """The other ways in which the numbers in an answer may be meant, the likeliest first."""
        others: list[Counting] = ["arrival", "mixed"] if self.numbering.is_own else ["own"]
        for counting in others if self.numbering.differs else ():
            other = copy(self)
            other._counting = counting
            yield other

    def tokenize(self, text: str, keywords: Collection[str] = ()) -> list[Token]:
        """`keywords` are never labels."""
        text = folded(text)
        present = [label for label in self.labels if label not in keywords and label in text]
        present.sort(key=len, reverse=True)
        labels = rf"(?P<label>(?<!\w)(?:{'|'.join(map(re.escape, present))})(?!\w)) |" if present else ""
        steps = set() if self._counting == "arrival" else self._step_numbers(text)
        matches = re.finditer(labels + _PATTERN, text, re.VERBOSE)
        return list(_grouped([self._by_arrival(m[0]) if m.span() in steps else self._token(m) for m in matches]))

    def _step_numbers(self, text: str) -> set[tuple[int, int]]:
        """The places of the 1 and the 2 in "1. take 2. reject". Without a stop or a bracket, they may be labels."""
        marks = list(_STEP.finditer(text))
        counts_up = len(marks) > 1 and all(mark[0] == str(step) for step, mark in enumerate(marks, 1))
        are_labels = all(mark[0] in self._written and not text.startswith((".", ")"), mark.end()) for mark in marks)
        is_list = counts_up and not are_labels and _FIRST_STEP.search(text)
        return {mark.span() for mark in marks if is_list or text.endswith("step ", 0, mark.start())}

    @cached_property
    def labels(self) -> dict[str, list[int]]:
        """Those that are not read as numbers."""
        return {label: ids for label, ids in self._written.items() if label and not NUMERIC.fullmatch(label)}

    @cached_property
    def _written(self) -> dict[str, list[int]]:
        labels = defaultdict(list)
        for id, label in self.numbering.labels.items():
            labels[label].append(id)
        return labels

    @cached_property
    def _ends(self) -> dict[tuple[Exact | str, ...], list[int]]:
        ends: dict[tuple[Exact | str, ...], list[int]] = defaultdict(list)
        for id, start, end, *_ in self.instance:
            shown = (show_time(value, self._times).replace(" ", "") if self._times else value for value in (start, end))
            ends[tuple(shown)].append(id)
        return ends

    def _token(self, match: re.Match[str]) -> Token:
        piece = match[0]
        match match.lastgroup:
            case "label":
                return self._one_of(self.labels[piece], piece)
            case "ends":
                return self._by_ends(piece)
            case "numbered":
                return self._by_number(match["numbered"], piece)._replace(kind="interval", text=piece)
            case "ordinal":
                return self._by_arrival(match["ordinal"])._replace(kind="interval", text=piece)
            case "number":
                return self._by_number(piece)
            case "size":
                return Token("word", match["size"])
            case "word" | "arrow" | "dash" as kind:
                return Token(kind, piece)
        return Token("sign", piece)

    def _one_of(self, ids: list[int], label: str) -> Token:
        if len(ids) == 1:
            return Token("interval", label, ids[0])
        advice = BY_ARRIVAL if self.numbering.differs else "use numbers"
        return Token("interval", label, 0, (), f"several intervals have the label {quote(label)}; {advice}")

    def _by_number(self, digits: str, written: str = "") -> Token:
        """`written` is the number with what stands before it, as in "i3"."""
        arrival, written = self._by_arrival(digits), written or digits
        # Beside labels such as J3, the page shows I3 as the name of the third arrival.
        is_shown = not self.numbering.is_own and re.match(r"i[ _]*\d", written)
        if self._counting == "arrival" or is_shown or not digits.isdecimal() or len(digits) > limits.LABEL_CHARACTERS:
            return arrival
        ids = self._written.get(written)
        if self._counting == "own":
            ids = ids or self.numbering.bearers.get(int(digits))
            if not ids and (not arrival.id or arrival.id in self.numbering.numbers):
                return arrival._replace(id=0, problem=f"no interval is called {quote(written)}")
        return self._one_of(ids, written)._replace(kind="number", text=digits) if ids else arrival

    def _by_arrival(self, digits: str) -> Token:
        count = len(self.instance)
        if digits.isdecimal() and len(digits) < 10 and 1 <= int(digits) <= count:
            return Token("number", digits, int(digits))
        return Token("number", digits, 0, (), f"there is no interval {quote(digits)}; they are numbered 1 to {count}")

    def _by_ends(self, piece: str) -> Token:
        ends = piece[1:-1].replace(" ", "").split(",")
        try:
            found = self._ends.get(tuple(ends if self._times else map(to_exact, ends)), [])
        except AoisError:
            found = []
        id = found[0] if len(found) == 1 else 0
        problem = (
            "" if id else f"{'several intervals are' if found else 'no interval is'} {quote(piece)}; use its number"
        )
        if piece[0] + piece[-1] in ("[]", "()") and len(found) < 2:
            return Token(
                "group", piece, id, tuple(self._by_number(end.strip()) for end in piece[1:-1].split(",")), problem
            )
        return Token("interval", piece, id, (), problem)


def spelled(tokens: Sequence[Token]) -> str:
    return " ".join(token.text for token in tokens)


def _grouped(tokens: list[Token]) -> Iterator[Token]:
    """Make one token of brackets that hold only intervals. A single one in round brackets is left, as a remark."""
    place = 0
    while place < len(tokens):
        token, end = tokens[place], place + 1
        if token.text in OPENERS:
            while end < len(tokens) and (tokens[end].is_name or tokens[end].text in (",", ";", "and", "\n")):
                end += 1
            members = tuple(member for member in tokens[place:end] if member.is_name)
            if end < len(tokens) and tokens[end].text in CLOSERS and (token.text != "(" or len(members) > 1):
                yield Token("group", token.text + spelled(tokens[place + 1 : end]) + tokens[end].text, 0, members)
                place = end + 1
                continue
        yield token
        place += 1
