"""Reading typed answers. Whatever cannot be read raises AoisError, which makes that part invalid."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.exact import Exact, to_exact
from aois_core.homework.tokens import Token, tokenize
from aois_core.instance import Instance
from aois_core.interval import name
from aois_core.times import Times

PARTS = ("decisions", "solution", "optimum", "k", "depth", "ratio", "charges")

_KEYS = {
    **{part: part for part in PARTS},
    **dict.fromkeys(("decision", "steps", "actions"), "decisions"),
    **dict.fromkeys(("alg", "held", "final solution"), "solution"),
    **dict.fromkeys(("opt", "optimal", "optimal set", "optimal solution"), "optimum"),
    **dict.fromkeys(("lengths", "distinct lengths"), "k"),
    **dict.fromkeys(("d", "nesting", "nesting depth"), "depth"),
    **dict.fromkeys(("competitive ratio", "opt/alg"), "ratio"),
    **dict.fromkeys(("charge", "charging"), "charges"),
    **dict.fromkeys(("student", "name", "id", "student id"), "student"),
}
_KEYED = re.compile(r"\s*(?:(?:[-*]|\(?\w[.)])\s+)?([A-Za-z][A-Za-z /_]{0,30}?)\s*[:=](?!\s?>)(.*)")
_SET_NAME = re.compile(r"\s*(?:alg|opt)\s*=", re.IGNORECASE)
_CHARGE_KINDS = {"direct": "direct", "directly": "direct", "transfer": "transfer", "transferred": "transfer"}
_CHARGE_FILLERS = frozenset({"and", "is", "are", "charged", "charge", "charges"})

Verb = Literal["take", "reject", "replace", "revoke", "restore"]
_SYNONYMS: dict[Verb, str] = {
    "take": "take taken takes took accept accepted accepts keep kept keeps add added select selected yes y t ✓ +",
    "reject": "reject rejected rejects discard discarded discards drop dropped skip skipped ignore ignored "
    "refuse refused decline declined pass no n ✗ × x",
    "replace": "replace replaced replaces swap swapped swaps exchange substitute",
    "revoke": "revoke revoked revokes revoking replacing discarding dropping remove removed evict preempt",
    "restore": "restore restored retake reinstate readd",
}
_VERBS = {word: verb for verb, words in _SYNONYMS.items() for word in words.split()}
_FILLERS = frozenset(
    [
        "and",
        "with",
        "by",
        "for",
        "then",
        "it",
        "is",
        "step",
        "interval",
        "intervals",
        "out",
        "in",
        "place",
        "of",
        "instead",
    ]
)
_NOTHING = frozenset({"none", "nothing", "empty", "∅", "emptyset"})


class Move(NamedTuple):
    """A decision. `named` is the intervals that it says are revoked, or for "restore" brought back."""

    verb: Verb
    named: tuple[int, ...] = ()


class Claim(NamedTuple):
    """A member of OPT, the intervals that its charge passes through, and its kind if one is stated."""

    opt: int
    path: tuple[int, ...]
    kind: str = ""


def split_parts(text: str) -> dict[str, list[str]]:
    """Each `name: answer`, by part. A line without a name continues the last. Unknown names are kept."""
    if len(text) > limits.ANSWER_CHARACTERS:
        raise AoisError(f"answers may have at most {limits.ANSWER_CHARACTERS:,} characters")
    parts: dict[str, list[list[str]]] = {}
    lines: list[str] | None = None
    for number, line in enumerate(text.splitlines(), 1):
        line = re.split(r"(?:^|\s)#(?!\d)", line, maxsplit=1)[0].replace("**", "")
        keyed = _KEYED.fullmatch(line)
        key = " ".join(keyed[1].lower().replace("_", " ").split()) if keyed else ""
        goes_on = lines is not None and keyed and key not in _KEYS and _first_word(keyed[2]) in _VERBS
        if keyed and not goes_on:
            lines = [keyed[2]]
            # "OPT: 3" is likelier a size than a set, and must not be marked as a wrong set.
            is_size = key in ("alg", "opt") and keyed[2].strip().isdigit()
            parts.setdefault(key if is_size else _KEYS.get(key.replace(" / ", "/"), key), []).append(lines)
        elif lines is not None:
            lines.append(line)
        elif line.strip():
            raise AoisError(f"{quote(line.strip())} is not an answer such as 'ratio: 2'", line=number)
    return {part: ["\n".join(each).strip() for each in given] for part, given in parts.items()}


def read_set(text: str, instance: Instance, times: Times = "") -> tuple[int, ...]:
    ids: dict[int, None] = {}
    for token in tokenize(_SET_NAME.sub("", text, count=1), instance, times):
        if token.id in ids:
            raise AoisError(f"{name(token.id)} is listed twice")
        if token.id:
            ids[token.id] = None
        elif token.kind != "stop" and token.text not in _NOTHING and token.text != "and":
            raise AoisError(f"{quote(token.text)} is not an interval's number or label")
    return tuple(sorted(ids))


def read_whole(text: str) -> int:
    number = to_exact(text.strip().removesuffix(".").rpartition("=")[2])
    if not isinstance(number, int) or number < 0:
        raise AoisError(f"{quote(text)} is not a whole number of 0 or more")
    return number


def read_ratio(text: str) -> tuple[Exact | None, int]:
    """The value, None for infinity; and its number of decimals, if it was written with any."""
    last = (
        re.split(r"[=≈~]", re.sub(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1/\2", text[:1000]))[-1].strip(" $.…\n").lower()
    )
    if last in ("inf", "infinity", "infinite", "∞", "\\infty"):
        return None, 0
    last = re.sub(r"^(\d+),(\d+)$", r"\1.\2", last)
    top, *bottom = re.split(r"[/:÷]", last, maxsplit=1)
    if not bottom:
        return to_exact(top), len(top.partition(".")[2])
    if to_exact(bottom[0]) == 0:
        return None, 0
    return Fraction(to_exact(top)) / to_exact(bottom[0]), 0


def read_moves(text: str, instance: Instance, times: Times = "", *, complete: bool = True) -> list[Move]:
    tokens = [t for t in tokenize(text, instance, times, _VERBS) if t.kind != "arrow" and t.text not in _FILLERS]
    problems = []
    # "take, revoke 1" is two decisions, unless only reading it as one gives the right number.
    for across_stops in (False, True):
        try:
            moves = list(_moves(tokens, across_stops))
            if len(moves) == len(instance) or (not complete and len(moves) < len(instance)):
                return moves
            raise AoisError(f"there are {len(instance)} arrivals, but {len(moves)} decision{'s' * (len(moves) != 1)}")
        except AoisError as error:
            problems.append(error)
    raise problems[0]


def _moves(tokens: list[Token], across_stops: bool) -> Iterator[Move]:
    step, verb, stopped = 0, "", True
    named: list[int] = []
    for place, token in enumerate(tokens):
        following = tokens[place + 1] if place + 1 < len(tokens) else None
        if token.kind == "stop":
            stopped = True
            continue
        if token.id:
            if token.id == step + 1 and following and following.text in _VERBS:
                stopped = True  # it numbers the next decision
                continue
            if not verb or token.id > step:
                raise AoisError(f"{name(token.id)} is out of place at decision {step + stopped}; give them in order")
            if token.id != step:
                named.append(token.id)
        elif token.text not in _VERBS:
            raise AoisError(f"{quote(token.text)} is not a decision; write take, reject or replace")
        else:
            new = _VERBS[token.text]
            joined = verb == "take" and (across_stops or not stopped)
            if joined and new != "take" and new != "restore" and following and 0 < following.id < step:
                verb = "replace"
            elif (
                verb == "reject"
                and new in ("take", "restore")
                and not stopped
                and following
                and 0 < following.id < step
            ):
                pass  # "reject and keep 1"
            elif verb == "replace" and new == "take" and following and following.id == step:
                pass  # "revoke 1 and take 4"
            else:
                if verb:
                    yield _move(verb, named)
                step, verb, named = step + 1, "replace" if new == "revoke" else new, []
        stopped = False
    if verb:
        yield _move(verb, named)


def _move(verb: str, named: list[int]) -> Move:
    if verb == "reject":
        return Move("reject", tuple(named))
    return Move("replace" if verb == "replace" else "restore" if named or verb == "restore" else "take", tuple(named))


def read_claims(text: str, instance: Instance, times: Times = "") -> list[Claim]:
    """`2->4`, `2, 3 -> 4`, `2->1->4` and `2 to 4 (transfer)`."""
    claims: list[Claim] = []
    waiting: list[int] = []
    latest, arrow = 0, False
    for token in tokenize(text, instance, times, ("to", "itself", *_CHARGE_KINDS)):
        if token.kind == "arrow" or token.text == "to":
            if arrow or not (waiting or latest):
                raise AoisError("an arrow needs an interval on each side, as in 2->4")
            arrow = True
        elif arrow and (token.id or token.text in ("itself", "self")):
            if waiting:
                claims += [Claim(opt, ()) for opt in waiting]
                latest, waiting = len(waiting), []
            claims[-latest:] = [c._replace(path=(*c.path, token.id or c.opt)) for c in claims[-latest:]]
            arrow = False
        elif token.id:
            waiting.append(token.id)
        elif token.text in _CHARGE_KINDS and latest and not waiting:
            claims[-latest:] = [claim._replace(kind=_CHARGE_KINDS[token.text]) for claim in claims[-latest:]]
        elif token.kind != "stop" and token.text not in _NOTHING | _CHARGE_FILLERS:
            raise AoisError(f"{quote(token.text)} is not an interval's number or label")
    if waiting or arrow:
        raise AoisError("each charge needs an interval, an arrow and another interval, as in 2->4")
    return claims


def _first_word(text: str) -> str:
    return "".join(re.findall(r"\w+", text.lower())[:1])
