"""Splitting a typed answer into tokens. An interval named by its number, label or ends is resolved to its id."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact, to_exact
from aois_core.numbers.times import Times, show_time
from aois_core.teaching.homework.reading.typography import plain_text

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
OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")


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

    def tokenize(self, text: str, keywords: Collection[str] = ()) -> list[Token]:
        """A number always means an arrival position, even if a label looks the same. `keywords` are never labels."""
        text = _folded(text)
        present = [label for label in self.labels if label not in keywords and label in text]
        present.sort(key=len, reverse=True)
        labels = rf"(?P<label>(?<!\w)(?:{'|'.join(map(re.escape, present))})(?!\w)) |" if present else ""
        return list(_grouped([self._token(match) for match in re.finditer(labels + _PATTERN, text, re.VERBOSE)]))

    @cached_property
    def labels(self) -> dict[str, list[int]]:
        labels = defaultdict(list)
        for interval in self.instance:
            label = interval.label and _folded(interval.label).strip()
            if label and not re.fullmatch(r"(i_?|#)?\d+", label):
                labels[label].append(interval.id)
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
                if len(self.labels[piece]) == 1:
                    return Token("interval", piece, self.labels[piece][0])
                return Token("interval", piece, 0, (), f"several intervals have the label {quote(piece)}; use numbers")
            case "ends":
                return self._by_ends(piece)
            case "numbered" | "ordinal" as group:
                return self._by_number(match[group])._replace(kind="interval", text=piece)
            case "number":
                return self._by_number(piece)
            case "size":
                return Token("word", match["size"])
            case "word" | "arrow" | "dash" as kind:
                return Token(kind, piece)
        return Token("sign", piece)

    def _by_number(self, digits: str) -> Token:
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


def _folded(text: str) -> str:
    return re.sub(r"[^\S\n]+", " ", plain_text(text).casefold())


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
