"""Reading the charges that a student claims.

A charge goes from a *member* of OPT to a *holder*, an interval that the algorithm took. When the holder is replaced,
the charge is transferred, so a claim may name several holders in turn: `2->1->4`.
"""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.model.interval import name
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError
from aois_core.teaching.homework.reading.clauses import HISTORY, Clause, classify_clauses, with_following
from aois_core.teaching.homework.reading.lists import without_numbering
from aois_core.teaching.homework.reading.sets import NOTHING
from aois_core.teaching.homework.reading.tokens import Names, Token

_KINDS = {"direct": "direct", "directly": "direct", "transfer": "transfer", "transferred": "transfer"}
_ITSELF = ("itself", "themselves")
_KEYWORDS = frozenset({"to", *_ITSELF, *_KINDS})
_FILLER_WORDS = "and & / - is are gets both each a the it first then later charged charge charges interval intervals"
_FILLERS = frozenset({*_FILLER_WORDS.split(), *NOTHING})
_EARLIER_HOLDER = ("via", "from", "through")
_WORDS = _KEYWORDS | _FILLERS | {"self", *_EARLIER_HOLDER}
_AT_FIRST = ("direct", "directly", "first")
_CALL = r"\b(?:[^\W\d_i]|charge|phi)\((?P<member>[^()\n]{1,60}\)?)\)"
_FUNCTION = re.compile(rf"{_CALL} ?(?:=>?|->)(?P<more> ?(?=\w+\())?", re.IGNORECASE)
_MOVING = re.compile(r"\b(?:transfer|mov|pass|inherit|replac|revok|end|becom|became|goes|went|now)")
_PAYS_FOR = re.compile(r"\b(?:(?:is |gets )?charged by|pays for)\b", re.IGNORECASE)
_COUNT = re.compile(
    r"\(\d+ (?:charges?|intervals?)(?: in total)?\)|(?: -|[,:]) \d+ charges?(?=[;.\n]|$)", re.IGNORECASE
)
_STRUCK_ARROW = re.compile(r"/[-=]*>|[<>]-*/")
_INCOMPLETE = "each charge needs an interval, an arrow and another interval, as in 2->4"
_MOST_LINKS = 100_000


class Claim(NamedTuple):
    """A member of OPT, the holders of its charge in order, and its kind ("direct" or "transfer") if one is stated."""

    opt: int
    path: tuple[int, ...]
    kind: str = ""
    # Whether the stated kind might apply only to a later member of a list, as for 4 in "4 <- 4, 2 (transfer)".
    kind_is_shared: bool = False

    def __str__(self) -> str:
        return "->".join(map(name, (self.opt, *self.path))) + f" ({self.kind})" * bool(self.kind)


def show_claims(claims: Sequence[Claim]) -> str:
    return ", ".join(map(str, claims)) or "no charges"


def read_claims(text: str, names: Names) -> list[Claim]:
    """Read charges written as `2->4`, `2, 3 -> 4`, `2->1->4`, `f(2) = 4`, `4 <- 2` or `2 to 4 (transfer)`."""
    text = _FUNCTION.sub(
        lambda call: call["member"] + (" -> " if call["more"] is None else ", "), without_numbering(text)
    )
    if _STRUCK_ARROW.search(text):
        raise AoisError("an arrow that is struck through is no charge; give only the charges that are made")
    clauses = classify_clauses(
        names.tokenize(_PAYS_FOR.sub("<-", _COUNT.sub("", text)), _KEYWORDS),
        lambda clause: not _unknown_tokens(clause),
        _complaint,
        arrows_divide=False,
        also_explains=HISTORY,
    )
    reader = _Reader()
    for clause, following in with_following(clauses):
        if clause.role == "answer":
            reader.read(clause, following)
        else:
            reader.pass_over(clause, following)
    claims = reader.finish()
    if not claims and not any(token.text in (*NOTHING, "{}") for clause in clauses for token in clause.tokens):
        raise AoisError(_INCOMPLETE)
    return _with_transfers_joined(claims)


def _unknown_tokens(clause: Clause) -> list[Token]:
    return [
        token
        for token in clause.tokens
        if not (token.is_name or token.kind == "arrow" or token.text in _WORDS or re.fullmatch(r"case ?\d", token.text))
    ]


def _complaint(clause: Clause) -> str:
    return f"{quote(_unknown_tokens(clause)[0].text)} is not an interval's number or label"


def _is_arrow(token: Token) -> bool:
    return token.kind == "arrow" or token.text == "to"


def _with_transfers_joined(claims: list[Claim]) -> list[Claim]:
    """Join "2->1, 2->4 (transfer)" into one charge. "2->1, 1->4 (transfer)" may be one or two, so it is refused."""
    joined: list[Claim] = []
    places: dict[int, int] = {}
    by_holder: dict[int, Claim] = {}
    for claim in claims:
        if claim.kind == "transfer" and (told := by_holder.get(claim.opt)):
            raise TwoReadingsError(show_claims([told, claim]), str(Claim(told.opt, (*told.path, *claim.path))))
        if claim.kind == "transfer" and claim.opt in places:
            joined[places[claim.opt]] = claim._replace(path=(joined[places[claim.opt]].path[-1], *claim.path))
            continue
        places[claim.opt] = len(joined)
        joined.append(claim)
        if claim.path[-1] != claim.opt:
            by_holder[claim.path[-1]] = claim
    return joined


class _Reader:
    """A state machine that reads statements, clause by clause. A statement has members, and then their holders."""

    def __init__(self) -> None:
        self._claims: list[Claim] = []
        self._members: list[int] = []
        # A holder of 0 is "itself".
        self._path: list[int] = []
        self._kind = ""
        # After "<-", a kind applies to the members before it. This maps the number of members so far to the kind
        # stated.
        self._kinds: dict[int, str] = {}
        # Whether the statement has named an earlier holder, as with "via 1"; and whether that was in the current
        # brackets.
        self._looked_back = self._in_history = False
        self._follows_via = False
        # What the next name is: a "member", a "holder", an "earlier holder", or after "<-" a "payer".
        self._expected = "member"
        # The kind from a heading such as "direct:", and the kind from a word that comes before the next statement.
        self._heading = self._next_kind = ""
        # For each remark that speaks of a transfer, the holder before it and the intervals that it names.
        self._transfers: list[tuple[int, set[int]]] = []

    def read(self, clause: Clause, following: Clause | None) -> None:
        tokens = clause.tokens
        if clause.link == "or" and self._path:
            raise TwoReadingsError(show_claims(self._statement()), f"ending with {quote(clause.text)}", "a charge")
        self._in_history &= clause.aside and clause.link != "open"
        if self._follows_via and clause.link == "comma" and clause.only_names:
            raise self._ambiguity(clause)  # the 3 of "2->4 via 1, 3, 5->6"
        self._follows_via = not clause.aside and any(token.text in _EARLIER_HOLDER for token in tokens)
        if clause.link == "line" and self._expected == "payer":
            self._close()
        if clause.link == "line" and self._claims and self._members and not self._path and clause.tokens[0].is_name:
            raise AoisError(_INCOMPLETE)  # the 3 of "2->4, 3; 5->6"
        if clause.aside and clause.text in (*_ITSELF, "self") and self._path[-1:] == self._members:
            return
        kinds = [_KINDS[token.text] for token in tokens if token.text in _KINDS]
        if (
            kinds
            and not clause.aside
            and following
            and following.link == "colon"
            and not any(t.is_name for t in tokens)
        ):
            self._close()
            self._heading = kinds[0]
            return
        last_arrow = max((place for place, token in enumerate(tokens) if _is_arrow(token)), default=-1)
        # Text that follows a charge in brackets, or after a dash or colon, describes it. It adds no charge and no
        # member.
        is_appended = bool(self._path and self._members) and clause.link in ("dash", "colon") and last_arrow < 0
        comments = clause.aside or is_appended
        for place, token in enumerate(tokens):
            upcoming = tokens[place + 1] if place + 1 < len(tokens) else None
            if place and token.repeats(tokens[place - 1]):
                continue
            if self._in_history and self._expected == "member" and (token.is_name or _is_arrow(token)):
                self._history(token, clause)
            elif token.is_name or token.text in (*_ITSELF, "self"):
                if comments and not self._expected.endswith("holder"):
                    raise self._ambiguity(clause)
                # In "2->1 then 3, 4->4" the 3 may be a holder or a member.
                if place and self._path and self._expected == "member" and place > last_arrow >= 0:
                    raise AoisError(_INCOMPLETE)
                self._name(token, upcoming)
            elif token.text.startswith("<"):
                if self._path or len(self._members) != 1:
                    raise AoisError(_INCOMPLETE)
                self._path, self._members, self._expected = self._members, [], "payer"
            elif _is_arrow(token):
                if self._expected != "member" or not self._members:
                    raise AoisError("an arrow needs an interval on each side, as in 2->4")
                # In "2->4 (direct to 1)", the 1 is an earlier holder.
                looks_back = self._path and clause.aside and any(t.text in _AT_FIRST for t in tokens[:place])
                if self._looked_back and not looks_back and not (upcoming and upcoming.id > self._path[-1]):
                    raise self._ambiguity(clause)  # "2->4 via 1->3"
                self._expected = "earlier holder" if looks_back else "holder"
                self._in_history = bool(looks_back)
                if self._path and self._kind == "direct":
                    self._kind = ""  # "direct" described only the first holder
            elif token.text in _EARLIER_HOLDER:
                if not self._path or self._expected != "member":
                    raise AoisError(_INCOMPLETE)
                self._expected, self._looked_back, self._in_history = "earlier holder", True, clause.aside
            elif token.text in _KINDS:
                leads = place == 0 and clause.apart and not clause.aside and upcoming is not None and upcoming.is_name
                if leads or not self._members:
                    if self._expected == "payer":
                        raise self._ambiguity(clause)
                    self._next_kind = _KINDS[token.text]
                elif self._expected == "payer":
                    self._kinds[len(self._members)] = _KINDS[token.text]
                else:
                    self._kind = _KINDS[token.text]

    def pass_over(self, remark: Clause, following: Clause | None) -> None:
        """Skip a remark, after checking that it states no charge. If it may describe a transfer, record that."""
        tokens = remark.tokens
        has_arrow = any(
            token.kind == "arrow" or (token.text == "to" and before.is_name) for before, token in pairwise(tokens)
        )
        charges_another = any(token.text == "charged" for token in tokens) and any(
            token.is_name and token.id not in self._members[-1:]
            for token in takewhile(lambda token: token.text != "charged", tokens)
        )
        runs_on = remark.only_names and following and following.role == "answer" and following.link == "comma"
        charges_others = not (remark.in_reason or remark.aside) and _ITSELF[0] in remark.text
        charges_others |= _ITSELF[1] in remark.text
        if charges_another or charges_others or (not remark.aside and (has_arrow or runs_on)):
            raise AoisError(f"{quote(remark.text)} may be a charge or a reason; give each charge by itself")
        if _MOVING.search(remark.text):
            # On the same line, it may be about the charge before it.
            is_beside = self._path and self._members and remark.link != "line"
            latest = (self._path[-1] or self._members[-1]) if is_beside else 0
            self._transfers.append((latest, {token.id for token in tokens}))

    def finish(self) -> list[Claim]:
        """The claims. If a remark may have transferred one of them, this raises TwoReadingsError."""
        self._close()
        by_holder = {claim.path[-1]: claim for claim in self._claims}
        holders = {claim.opt: claim.path[-1] for claim in self._claims}
        for latest, ids in self._transfers:
            for holder in sorted({latest, min(ids & by_holder.keys(), default=0)} & by_holder.keys()):
                # In "3->3 (inherits from 1)" the heir is the holder before the remark.
                candidates = ids | {latest} if ids <= {0, holder} else ids
                if heirs := [id for id in candidates if id > holder != holders.get(id)]:
                    claim = by_holder[holder]
                    raise TwoReadingsError(str(claim), str(Claim(claim.opt, (*claim.path, min(heirs)))), "a charge")
        return self._claims

    def _history(self, token: Token, clause: Clause) -> None:
        """Add an intermediate holder, such as the 3 in "2->4 (via 1 and 3)"."""
        if not token.is_name or token.interval() in self._path:
            return
        if token.id > (self._path[-1] or self._members[-1]):
            raise self._ambiguity(clause)
        self._path.insert(-1, token.id)

    def _ambiguity(self, clause: Clause) -> TwoReadingsError:
        return TwoReadingsError("part of the charges", "a comment on them", quote(clause.text))

    def _name(self, token: Token, upcoming: Token | None) -> None:
        if self._expected in ("holder", "earlier holder"):
            ids = token.intervals() if token.is_name else [0]
            if len(ids) != 1 or len(self._path) * len(self._members) > _MOST_LINKS:
                raise AoisError(_INCOMPLETE)
            self._path.insert(len(self._path) - (self._expected == "earlier holder"), ids[0])
            self._expected = "member"
            return
        if self._path and (self._expected == "member" or (upcoming and upcoming.text.startswith("<"))):
            self._close()
        if not self._members and not self._path:
            self._kind, self._next_kind = self._next_kind or self._heading, ""
        self._members += token.intervals()

    def _statement(self) -> list[Claim]:
        claims, kind = [], self._kind
        for count, opt in reversed(list(enumerate(self._members, 1))):
            kind = self._kinds.get(count, kind)
            is_shared = len(self._members) > 1 and count not in self._kinds
            claims.append(Claim(opt, tuple(holder or opt for holder in self._path), kind, is_shared))
        return claims[::-1]

    def _close(self) -> None:
        if bool(self._members) != bool(self._path) or self._expected.endswith("holder"):
            raise AoisError(_INCOMPLETE)
        self._claims += self._statement()
        self._members, self._path, self._kind, self._expected = [], [], "", "member"
        self._kinds, self._looked_back = {}, False
