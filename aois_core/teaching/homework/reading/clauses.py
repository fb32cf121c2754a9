"""Separating an answer from the reasons and comments around it.

The text is cut into clauses at punctuation and at words such as "because" and "so". A clause is part of the *answer* if
the parser for that part recognises it. It is a *remark*, and is skipped, if it follows "because" or the like, or if it
uses words that explain, such as "overlaps" or "inside". Any other clause makes the answer unreadable.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeVar

from aois_core.errors import AoisError, quote
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError
from aois_core.teaching.homework.reading.tokens import CLOSERS, OPENERS, Token, spelled

_Item = TypeVar("_Item")
# What joins a clause to the one before. If there are several in a row, the one latest in this list is used.
Link = Literal["close", "open", "dash", "colon", "stop", "comma", "line", "so", "or", "because"]
_STRENGTH: tuple[Link, ...] = ("close", "open", "dash", "colon", "stop", "comma", "line", "so", "or", "because")

_CONNECTIVES: dict[Link, str] = {
    "because": "because since as due where given cause cuz bc ∵",
    "so": "so thus therefore hence giving i.e. i.e namely ∴",
    "or": "or alternatively actually mean",
    "comma": ", |",
    "line": "; \n",
    "stop": ". !",
    "colon": ":",
}
_LINKS = {word: link for link, words in _CONNECTIVES.items() for word in words.split(" ")}
EXPLAINING = (
    r"(?:overlap|conflict|intersect|clash|collid|contain|nest|touch|block|disjoint|compatib|partial|proper|length"
    r"|cover|swallow|stick|cross|duplicat|identical|short|long|heav|light|weigh|subset|subsum|chain|feasib|independen)[a-z]*"
    r"|shar(?:es?|ed|ing)|already (?:taken|accepted)"
    r"|inside|within|outside|free|room|fits?|empty|copy|same|equal|greedy|earliest|opt|alg|algorithm(?: ?1)?|case ?\d"
    r"|(?:was|were|been|already) (?:revoked|replaced|rejected|removed|dropped|discarded|gone)"
)
_EXPLANATION = re.compile(rf"\b(?:{EXPLAINING}|held|optimal|optimum|maximum|bound|guarantee|worst)\b|^which |[⊂⊃⊆⊇⊊⊋∩]")
# Words about what happened in the run. They may explain a set or a charge. They are not allowed in a remark on a
# decision, where they might change its meaning.
HISTORY = re.compile(r"\b(?:(?:replac|revok|transfer|inherit)[a-z]+|moves?|moved|rejected|taken|accepted|originally)\b")
# The only remarks that are allowed without explaining anything.
_HARMLESS_REMARK = re.compile(
    r"(?:i think|final(?: answer)?|answer|rounded|approx(?:imately)?|exact(?:ly)?|not unique|first(?: one)?"
    r"|see (?:above|below))"
)
_CONDITION = re.compile(r"(?<!even )\b(?:if|unless|otherwise|assuming|depending|counting)\b")


@dataclass(frozen=True)
class Clause:
    tokens: tuple[Token, ...]
    link: Link
    # Whether a comma or a line's end comes before it.
    apart: bool
    # Whether it is in brackets that comment on what came before.
    aside: bool
    # Whether it is still part of a reason that an earlier "because" began.
    in_reason: bool
    role: Literal["answer", "remark", "more of a remark"] = "answer"

    @property
    def text(self) -> str:
        return spelled(self.tokens)

    @property
    def only_names(self) -> bool:
        return all(token.is_name or token.text in ("and", "&") for token in self.tokens)


def classify_clauses(
    tokens: Sequence[Token],
    is_answer: Callable[[Clause], bool],
    complaint: Callable[[Clause], str],
    *,
    arrows_divide: bool = True,
    also_explains: re.Pattern[str] = _EXPLANATION,
) -> list[Clause]:
    """The clauses, each with its role. `complaint` words the error for one that is neither answer nor remark."""
    clauses: list[Clause] = []
    # The latest clause outside asides, and inside one.
    latest: dict[bool, Clause] = {}
    for clause in _cut(tokens, arrows_divide):
        before = latest.get(clause.aside)
        if before and before.role != "answer" and _carries_on(before, clause):
            clause = replace(clause, role="more of a remark")
        elif clause.link == "because" or not is_answer(clause):
            explains = _EXPLANATION.search(clause.text) or also_explains.search(clause.text)
            if _is_alternative(clause, clauses[-1:]):
                raise TwoReadingsError("it stands", f"changed by {quote(clause.text)}")
            if not (clause.in_reason or explains or _HARMLESS_REMARK.fullmatch(clause.text)):
                raise AoisError(complaint(clause))
            clause = replace(clause, role="remark")
        clauses.append(clause)
        latest = {**latest, True: clause} if clause.aside else {False: clause}
    return clauses


def with_following(items: Sequence[_Item]) -> Iterator[tuple[_Item, _Item | None]]:
    """Each item paired with the next one, and the last with None."""
    return zip(items, [*items[1:], None], strict=False)


def _is_alternative(remark: Clause, before: list[Clause]) -> bool:
    """Whether a remark offers a second answer, as in "3, or 4 counting copies" or "3 (4 if touching is a conflict)"."""
    if remark.in_reason or not (before or remark.tokens[0].kind == "number"):
        return False
    offers_another = remark.link == "or" and bool(before) and before[0].role == "answer"
    return offers_another or (any(token.is_name for token in remark.tokens) and bool(_CONDITION.search(remark.text)))


def _carries_on(remark: Clause, clause: Clause) -> bool:
    """Whether a clause continues the remark before it, as the 3 does in "overlaps 1, 3" and in "lengths: 3"."""
    if clause.link == "close":
        return True
    listing = clause.link in ("comma", "or") and remark.tokens[-1].is_name
    return clause.only_names and (listing or clause.link == "colon")


def _cut(tokens: Sequence[Token], arrows_divide: bool) -> Iterator[Clause]:
    words: list[Token] = []
    links: set[Link] = {"line"}
    # For each open bracket: whether it is in an aside, and whether a reason was running when it opened.
    brackets: list[tuple[bool, bool]] = []
    in_reason = False
    for place, token in enumerate([*tokens, Token("sign", ";")]):
        link = _link(tokens, place, arrows_divide) if place < len(tokens) else "line"
        if link is None:
            words.append(token)
            continue
        aside = bool(brackets) and brackets[-1][0]
        if words:
            strongest = max(links, key=_STRENGTH.index)
            yield Clause(tuple(words), strongest, not links.isdisjoint(("comma", "line")), aside, in_reason)
            words, links = [], set()
        if link == "open":
            # Brackets at the start of an item, as in "(take, reject)", hold the answer itself.
            brackets.append((aside or links.isdisjoint(("comma", "line", "dash")), in_reason))
        elif link == "close" and brackets:
            was_aside, in_reason = brackets.pop()
            link = "close" if was_aside else "dash"
        elif link == "close":
            link = "colon"  # as in "2) reject"
        elif token.text == "\n":
            brackets, in_reason = [], False
            link = "colon" if links == {"colon"} else link
        elif link == "because" or (link == "line" and not aside):
            in_reason = link == "because"
        links.add(link)


def _link(tokens: Sequence[Token], place: int, arrows_divide: bool) -> Link | None:
    """The link that the token at `place` makes between two clauses, or None if it is part of a clause."""
    token = tokens[place]
    before, after = tokens[max(place - 1, 0)], tokens[min(place + 1, len(tokens) - 1)]
    if token.kind == "dash":
        subtracts = after.kind == "number" and (before.kind == "number" or before.text == "k")
        return None if subtracts else "dash"
    if token.kind == "arrow":
        chains = {before.kind, after.kind} <= {"number", "interval"} and not token.text.startswith("=")
        return "so" if arrows_divide and not chains and token.text not in (">", "<-") else None
    if token.is_name:
        return None
    return "open" if token.text in OPENERS else "close" if token.text in CLOSERS else _LINKS.get(token.text)
