"""Reading a set of intervals."""

import re
from collections import Counter
from collections.abc import Sequence

from aois_core.errors import AoisError, quote
from aois_core.model.interval import name
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError, agreed
from aois_core.teaching.homework.reading.clauses import HISTORY, Clause, classify_clauses, with_following
from aois_core.teaching.homework.reading.lists import without_numbering
from aois_core.teaching.homework.reading.tokens import Names, Token, spelled

NOTHING = frozenset({"none", "nothing", "empty", "∅", "emptyset"})
_FILLER_WORDS = (
    "and & / - = the a an one my final set of interval intervals only just also plus is are e.g. e.g for example "
    "we hold holds held keeps kept at end solution optimum optimal answer alg opt s "
    "∪ algorithm ends up with remain remains job jobs outputs returns selects picks get gives maximum independent"
)
_FILLERS = frozenset({*_FILLER_WORDS.split(), "algorithm 1", "as well as", "as well"})
_SET_NAME = re.compile(r"^[A-Z](?<!I)(?:_?\d{1,4}|[*'])? ?= ?(?=\{)|^[A-Za-z] ?= ?(?=[Ii\d])")
_REMARK_BEGINS = re.compile(r"(?<=\}) (?=by|from|using)| (?=(?:with|of) (?:a )?(?:size|weight|total|value))")
# How the set was found, as in "by earliest finish time: 2, 3".
_METHOD = re.compile(
    r"^(?:(?:by|using|with|from|sort(?:ed|ing)?|the|greedy|algorithm|rule|earliest|end|finish(?:ing)?|times?|first)"
    r"\b[ -]?){2,12}(?::|,|(?=gives|we get))",
    re.IGNORECASE,
)
# A weight after a member or after the set.
_WEIGHT = r"(?:w ?[=:]|weight ?[=:]?) ?\d++(?:[./]\d++)?+(?!,\d)"
_WEIGHED = re.compile(rf"(?<=[\d)\]}}]),? ?(?:\({_WEIGHT}\)|{_WEIGHT})", re.IGNORECASE)
_ADDING = frozenset({"also", "plus", "too", "as well", "as well as"})
_HOLDING = frozenset({"taken", "held", "kept", "fits", "added"})
_DROPPED = re.compile(r"^\S+ (?:is|was|got|gets) (?:revoked|rejected|replaced|dropped)")
_ADDED_TO = re.compile(r"\} (?:, (?:and )?|and |& |plus |∪ )(?:also )?\d+(?! interval)")
_ANOTHER_SET = re.compile(r"\b(?:alg|opt|solution|optimum|s) (?:and|&|plus|∪|with|as well as) ")
_NO_LONGER = re.compile(r"(?:replaced by|revoked by|revoked at)\b|(?:replaced|revoked|rejected)$")
_SIZE = re.compile(
    r"(?:(?:with|of|and|a|the|total|for) )*(?:size|weight|value|total|cardinality|count)(?: (?:=|is|of))? [\d./]+"
    r"|(?:and )?(?:opt|alg) (?:=|is) (?P<total>[\d./]+)|(?P<count>\d+) (?:intervals?(?: in total)?|(?:in )?total)"
)

Ids = tuple[int, ...]


def show_set(ids: Sequence[int]) -> str:
    return f"{{{', '.join(map(name, ids))}}}" if ids else "no intervals"


def read_set(text: str, names: Names) -> Ids:
    listing = _WEIGHED.sub("", _SET_NAME.sub("", _METHOD.sub("", without_numbering(text))))
    tokens = names.tokenize(_REMARK_BEGINS.sub(" - ", listing))
    clauses = classify_clauses(tokens, _is_answer, _complaint, also_explains=HISTORY)
    stated = [_size(clause, following) for clause, following in with_following(clauses)]
    sizes = list(filter(None, stated))
    clauses = [clause for clause, size in zip(clauses, stated, strict=True) if not size]
    lists = _lists([clause for clause in clauses if clause.role == "answer"])
    if not lists:
        if total := next((size["total"] for size in sizes if size["total"]), ""):
            raise TwoReadingsError(f"interval {total}", f"a total of {total}")
        raise AoisError(f"{quote(text)} does not say which intervals are in the set; list them first")
    # A single number beside a list with that many members is the list's size.
    lengths = {len(_members(each)) for each in lists if not _lone_number(each)}
    if not _ADDED_TO.search(spelled(tokens)):
        lists = [each for each in lists if _lone_number(each) not in lengths - {0}]
    ids = agreed([_members(each) for each in lists], show_set)
    if any(size["count"] and size["count"] != str(len(ids)) for size in sizes):
        raise AoisError(f"it lists {show_set(ids)}, but gives another number of intervals")
    remarks = [clause for clause in clauses if clause.role != "answer"]
    if any(_is_bracketed(each) for each in lists):
        _require_no_addition(ids, remarks)
    else:
        _require_no_more(ids, remarks, _lone_number(lists[0]))
    return ids


def _is_answer(clause: Clause) -> bool:
    return bool(_SIZE.fullmatch(clause.text)) or not _unknown_tokens(clause)


def _size(clause: Clause, following: Clause | None) -> re.Match[str] | None:
    size = _SIZE.fullmatch(clause.text)
    # "ALG = 3, 4" is a list.
    goes_on = following and following.apart and following.only_names and following.tokens[0].kind != "group"
    return None if size and size["total"] and goes_on else size


def _unknown_tokens(clause: Clause) -> list[Token]:
    return [token for token in clause.tokens if not (token.is_name or token.text in _FILLERS or token.text in NOTHING)]


def _complaint(clause: Clause) -> str:
    return f"{quote(_unknown_tokens(clause)[0].text)} is not an interval's number or label"


def _lists(clauses: list[Clause]) -> list[list[Token]]:
    """Each list that the student gives as the set. A new one begins at a bracket, a colon, "or" or "so"."""
    lists: list[list[Token]] = []
    running: dict[bool, list[Token]] = {False: [], True: []}
    for clause in clauses:
        aside = clause.aside and clause.tokens[0].text != "and"
        if clause.link in ("or", "so", "colon") or (aside and clause.link == "open"):
            running[aside] = []
        _require_no_range(clause.tokens)
        if _ANOTHER_SET.search(clause.text):
            raise AoisError(f"{quote(clause.text)} refers to another set; list every interval")
        for token in clause.tokens:
            members = running[aside]
            if token.kind == "group" and not (token.problem or token.id) and len(token.members) != 1:
                lists.append([token])
            elif token.is_name or token.text in NOTHING:
                if members and token.repeats(members[-1]):
                    continue
                if not members:
                    lists.append(members)
                members.append(token)
    return lists


def _require_no_range(tokens: Sequence[Token]) -> None:
    """Refuse "2-5", which may be two intervals or four, and "2 = 3"."""
    for left, sign, right in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if left.id and right.id and sign.text == "=" and left.id != right.id:
            raise TwoReadingsError(name(left.id), name(right.id), quote(f"{left.text} = {right.text}"))
        if left.id and sign.text == "-" and right.id > left.id + 1 and right.text[0] not in "[(":
            subject = quote(f"{left.text}-{right.text}")
            raise TwoReadingsError(
                show_set((left.id, right.id)), f"all from {name(left.id)} to {name(right.id)}", subject
            )


def _is_bracketed(tokens: list[Token]) -> bool:
    return len(tokens) == 1 and tokens[0].kind == "group" and not tokens[0].id


def _lone_number(tokens: list[Token]) -> int:
    text = tokens[0].text
    return int(text) if len(tokens) == 1 and text.isdecimal() and len(text) < 10 else 0


def _members(tokens: list[Token]) -> Ids:
    only = tokens[0]
    if len(tokens) == 1 and only.kind == "group":
        listed = [member.id for member in only.members]
        if only.id and all(listed) and len(set(listed)) > 1:
            raise TwoReadingsError(f"the interval {name(only.id)}", show_set(sorted(listed)), quote(only.text))
        ids = only.intervals()
    elif len(tokens) == 1 and not only.is_name:
        ids = []
    else:
        ids = [(each.members[0] if len(each.members) == 1 else each).interval() for each in tokens]
    if twice := [id for id, count in Counter(ids).items() if count > 1]:
        raise AoisError(f"{name(twice[0])} is listed twice")
    return tuple(sorted(ids))


def _require_no_addition(ids: Ids, remarks: list[Clause]) -> None:
    """Refuse a set in brackets if a remark seems to add to it, as in "{3, 4}, and 2 also fits"."""
    for clause in remarks:
        words = {token.text for token in clause.tokens}
        if not clause.in_reason and words & _ADDING and words & (_HOLDING | {"optimal", "optimum", "opt"}):
            named = {member.id for token in clause.tokens for member in (token, *token.members) if member.id}
            if named - set(ids):
                raise TwoReadingsError(show_set(ids), show_set(sorted({*ids, *named})))


def _require_no_more(ids: Ids, remarks: list[Clause], lone_number: int) -> None:
    """Refuse a list without brackets if it may continue inside a remark, or after one."""
    doubtful: set[int] = set()
    mentioned: set[int] = set()
    for clause, following in with_following(remarks):
        named = [member.id for token in clause.tokens for member in (token, *token.members) if member.id]
        mentioned.update(named)
        words = [token.text for token in clause.tokens]
        if _NO_LONGER.match(clause.text) and not (following and following.link == "colon"):
            raise TwoReadingsError(show_set(ids), f"that without what is {quote(clause.text)}")
        stands_alone = not clause.aside and clause.link not in ("because", "so", "close")
        if stands_alone and (clause.role != "remark" or clause.link != "dash") and not _DROPPED.search(clause.text):
            doubtful.update(named if clause.only_names else named[:1])
        elif _ADDING.intersection(words) or words[0] == "and" or (clause.tokens[0].id and _HOLDING.intersection(words)):
            doubtful.update(named)
        if not clause.aside and following and following.link in ("because", "open") and words[-2:-1] == ["and"]:
            doubtful.update(named[-1:])  # "3 since it fits and 4 since it is inside"
    if doubtful - set(ids):
        raise TwoReadingsError(show_set(ids), show_set(sorted({*ids, *doubtful})))
    if len(mentioned) == lone_number > 1:
        raise TwoReadingsError(show_set(ids), f"the size of {show_set(sorted(mentioned))}")
