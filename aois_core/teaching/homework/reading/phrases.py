"""Splitting decisions into *phrases*. A phrase is a verb, with the intervals named before and after it.

Students use many verbs, and each is mapped to one of a few *senses*: "accept" and "pick" both mean "take".
"""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError
from aois_core.teaching.homework.reading.clauses import Clause, classify_clauses, with_following
from aois_core.teaching.homework.reading.tokens import Names, Token
from aois_core.teaching.homework.reading.typography import plain_text

Sense = Literal["take", "keep", "reject", "replace", "revoke", "restore"]
_SYNONYMS: dict[Sense, str] = {
    "take": "take taken takes took accept accepted accepts add added select selected pick picked yes y t a ✓ +",
    "keep": "keep kept keeps keeping stays",
    "reject": "reject rejected rejects discard discarded discards drop dropped drops skip skipped ignore ignored "
    "refuse refused decline declined pass no n r ✗ × x",
    "replace": "replace replaced replaces swap swapped swaps exchange substitute s",
    "revoke": "revoke revoked revokes revoking replacing discarding dropping remove removed removes removing "
    "evict evicted evicts evicting preempt preempted preempts displace displaced displaces displacing",
    "restore": "restore restored retake reinstate readd",
}
SENSES = {word: sense for sense, words in _SYNONYMS.items() for word in words.split()}
# The practice page's shortcut keys, which are also common labels.
KEYS = frozenset("ars")

# How an interval relates to the verb. The 1 is the "object" in "revoke 1", "instead" in "take 4 in place of 1", and the
# "cause" in "rejected by 1".
Role = Literal["object", "instead", "cause"]
_ROLES: dict[str, Role] = {
    **dict.fromkeys(("instead", "place", "over"), "instead"),
    **dict.fromkeys(("for", "by", "favour", "favor"), "cause"),
}
_FILLER_WORDS = (
    "and but & with then it is are gets step steps interval intervals out in of the i we new one arrival arrives "
    "first next finally decision decisions algorithm - = / >"
)
_FILLERS = frozenset({*_FILLER_WORDS.split(), "algorithm 1", *_ROLES})
# Stands for an earlier interval that is not named, as in "replace the old one".
SOME_EARLIER = 0
_EARLIER = frozenset({"old", "current", "existing", "previous"})
_REWRITES = [
    (r"\b(?:(?:do not|don't|not) (?:take|accept)(?:n|ed)?|do nothing)\b", "reject"),
    (r"\b(?:kicks? out|throws? (?:out|away))\b", "revoke"),
    (r"\bt ?= ?(?=\d+:)", ""),
    # What is held after a step, as in "reject, S = {1}" and "reject -> {1}".
    (r"(?:\b[a-z] ?=|(?<=->)) ?(?=\{)", " alg = "),
    # A reason that follows the decision with no punctuation.
    (
        r"\b((?:take|accept|reject|skip|replace|swap)(?: i?\d+)?)[ \t]+(?=(?:no )?(?:conflict|overlap)|inside|partial)",
        r"\1 - ",
    ),
]
_REVOKING = re.compile(r"\b(?:replac|revok|swap|remov|evict|preempt|drop|discard)")
_NEGATION = re.compile(r"\b(?:no|nothing|without)\b")
_NOTHING_GOES = re.compile(r"^(?:no|nothing|without)(?: need| is| gets)?(?: to)? (?:replac|revo[kc]|swap|remov|evict)")
_FREE = re.compile(
    rf"{_NOTHING_GOES.pattern}|\b(?:free|room|empty|first|disjoint|compatible|touch[a-z]*"
    r"|(?:no|not|nothing|\w+n't) (?:\w+ )?(?:conflict|overlap))"
)
_PAST = re.compile(r"\b(?:was|were|been|already|earlier)\b")


class Mention(NamedTuple):
    id: int
    role: Role


@dataclass
class Phrase:
    word: str
    # What separates it from the phrase before. "aside" means that it is in brackets after that phrase.
    gap: Literal["space", "and", "full stop", "comma", "aside"]
    before: list[int]
    after: list[Mention] = field(default_factory=list)
    # Whether the last of `before` is the verb's subject, as in "1 is revoked", and not just the number of the step.
    has_subject: bool = False
    # Whether a remark on it speaks of revoking something, now or in the past.
    hint: Literal["", "revokes", "revoked"] = ""
    remarks: list[str] = field(default_factory=list)

    @property
    def may_revoke(self) -> bool:
        """Whether it has remarks, and none of them says that the arrival is free of conflicts."""
        return bool(self.remarks) and not any(map(_FREE.search, self.remarks))

    @property
    def sense(self) -> Sense:
        return SENSES[self.word]


def read_phrases(text: str, names: Names, keywords: Collection[str]) -> list[Phrase]:
    text = plain_text(text).strip()
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    tokens = names.tokenize(" ".join(text) if KEYS.issuperset(text.lower()) else text, keywords)
    clauses = classify_clauses(
        tokens, lambda clause: not _unknown_tokens(clause), _complaint, also_explains=_NOTHING_GOES
    )
    reader = _Reader()
    for clause, following in with_following(clauses):
        reader.read(clause, following)
    if reader.waiting:
        raise AoisError("it ends with an interval that has no decision")
    return reader.phrases


def _unknown_tokens(clause: Clause) -> list[Token]:
    return [
        token
        for token in clause.tokens
        if not (token.is_name or token.kind == "arrow" or token.text in SENSES or token.text in _FILLERS | _EARLIER)
    ]


def _complaint(clause: Clause) -> str:
    return f"{quote(_unknown_tokens(clause)[0].text)} is not a decision; write take, reject or replace"


class _Reader:
    def __init__(self) -> None:
        self.phrases: list[Phrase] = []
        # The intervals named so far for the next verb; and whether the next name is one of them too, or follows the
        # last verb.
        self.waiting: list[int] = []
        self._leading = True
        # Whether one of them is in the clause that is being read.
        self._named_here = False
        self._gap: Literal["space", "and", "full stop", "comma"] = "comma"
        self._role: Role = "object"
        # The remarks that come before the next verb.
        self._leading_remarks: list[str] = []

    def read(self, clause: Clause, following: Clause | None) -> None:
        verbs = [token.text for token in clause.tokens if token.text in SENSES and not token.is_name]
        if not clause.aside and clause.apart:
            self._gap = "comma"
        elif not clause.aside and clause.link == "stop" and self._gap != "comma":
            self._gap = "full stop"
        if clause.role != "answer":
            if self.waiting or (following and following.link == "so" and clause.apart):
                self._leading_remarks.append(clause.text)
            elif self.phrases:
                self.phrases[-1].remarks.append(clause.text)
            if self.phrases and _REVOKING.search(clause.text) and not _NEGATION.search(clause.text):
                self.phrases[-1].hint = "revoked" if _PAST.search(clause.text) else "revokes"
            return
        if clause.link == "or" and self.phrases:
            raise TwoReadingsError(quote(self.phrases[-1].word), quote(clause.text), "one decision")
        is_label = clause.link == "line" or (clause.apart and following is not None and not following.apart)
        is_sentence = verbs and (clause.apart or clause.aside or clause.link == "stop")
        self._leading = bool(self.waiting or not self.phrases or is_label or is_sentence)
        self._role = "cause" if not verbs and (clause.aside or clause.link in ("colon", "dash")) else "object"
        self._named_here = False
        for token in clause.tokens:
            self._read_token(token, clause)

    def _read_token(self, token: Token, clause: Clause) -> None:
        if token.is_name or token.text in _EARLIER:
            ids = token.intervals() if token.is_name else [SOME_EARLIER]
            if self._leading:
                self.waiting += ids
                self._named_here = True
            else:
                role = "cause" if token.text.startswith("(") and not token.id else self._role
                self.phrases[-1].after += [Mention(id, role) for id in ids]
                self._gap = "space"
        elif token.text in SENSES:
            aside = clause.aside and self._gap != "comma"
            is_passive = token.text.endswith("ed") or token.text in ("kept", "stays")
            has_subject = is_passive and self._named_here and SENSES[token.text] != "take"
            self.phrases.append(Phrase(token.text, "aside" if aside else self._gap, self.waiting, [], has_subject))
            self.phrases[-1].remarks, self._leading_remarks = self._leading_remarks, []
            self.waiting, self._leading, self._gap, self._role = [], False, "space", "object"
        elif token.text in ("instead", "new") and self.phrases and not self._leading:
            self.phrases[-1].remarks.append(token.text)
        elif token.text == "/":
            self._gap, self._leading = "comma", True
        elif token.text in ("and", "but", "&", "by", "then") and self._gap == "space":
            self._gap = "and"
        self._role = _ROLES.get(token.text, self._role)
