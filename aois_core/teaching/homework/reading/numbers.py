"""Reading k, the depth and the ratio."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact, to_exact
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError
from aois_core.teaching.homework.reading.clauses import Clause, classify_clauses
from aois_core.teaching.homework.reading.tokens import Names
from aois_core.teaching.homework.reading.typography import plain_text

_NAMES = {
    "k": r"k|(?:number|no|#)(?: of)?(?: distinct| different)? lengths",
    "depth": r"(?:nesting )?depth(?: d)?|d|nesting",
    "ratio": r"(?:competitive )?ratio|opt / alg|cr?|r|ρ",
}
_UNITS = {
    "k": r"(?: (?:distinct |different |unique )?(?:lengths?|sizes?|ones))?",
    "depth": r"(?: levels?)?",
    "ratio": r"(?: - competitive| x| ×)?",
}
_EQUALS = r"(?:[=≈~]|\b(?:is|are|equals|of)\b)"
_LEAD = re.compile(
    r"(?:(?:i|think|here|the|my|our|final|answer|it|it's|that|which|this|there|we|get|have|gives|is|are|about|approx|approximately"
    r"|roughly|exactly|just|only|maybe|perhaps|and|then|[=≈~])(?: |$))*+"
)
_VALUE = re.compile(
    r"(?:\+ )?(?P<top>(?:- )?[\d.][\d.e+-]*)(?: ?(?:/|to|over) ?(?P<bottom>[\d.]+))?|inf|infinity|infinite|∞"
)
# A calculation that leads to a value, such as the left side of "k - 1 = 2" or "OPT / ALG = 3".
_TERM = r"(?:(?:max|min) (?=\{))?(?:opt|alg|max|min|\d?[a-z]|[\d./]+|\{[^{}]*\})"
_WORKING = re.compile(rf"(?:{_TERM}(?: [-+×/] {_TERM})*+)?")
# These simplify the brackets and signs in such a calculation, and mark where a reason begins after a number.
_REWRITES = [
    (re.compile(r"(?<=\d)(?: and)?[ \t]+(?=\|?(?:opt|alg|k|d|depth|ratio)\|? ?=)", re.IGNORECASE), "; "),
    (re.compile(r"\b(?:b/c|for this instance)\b|(?<= )(?://|%)(?= ?[A-Za-z])", re.IGNORECASE), " because "),
    (re.compile(r"\b(ratio|depth) (?=\d)", re.IGNORECASE), r"\1 = "),
    (re.compile(r"(?<=\d)\?$"), ""),
    (re.compile(r"\([\d +]{1,200}\)(?= ?/[^=]{1,200}=)|(?<=/)\([\d +]{1,200}\)(?= ?=)"), " n "),
    (re.compile(r"\|(?!opt\||alg\|)(?:\{[^{}|]{0,200}\}|\w)\|", re.IGNORECASE), "n"),
    (re.compile(r"\b(opt|alg|max|min) ?(?:(?<! )\(\w\)|\([\d, ]{3,200}\)(?= ?=))", re.IGNORECASE), r"\1"),
    (re.compile(r"(?<=\d) ?\((?:opt|alg)\)", re.IGNORECASE), ""),
    (re.compile(r"\b(opt|alg) ?: ?(?=alg|opt)", re.IGNORECASE), r"\1/"),
    (re.compile(r"(?<=\d) (?=which )", re.IGNORECASE), ", "),
    (re.compile(r"(?<=\d) (?=with |(?:≤|<=) ?(?:2 ?[k(]|k ?-))|\b(?=they are )", re.IGNORECASE), " because "),
]
# A quotient with the names of its terms, as in "OPT (3) / ALG (2)" and "3 intervals over 2 intervals".
_QUOTIENT = re.compile(
    r"(?:\bopt ?[=(] ?(?=\d++\)? ?/ ?alg))?(?<!\d)(\d++)\)?(?: intervals| ?[(\[]opt[a-z]*[)\]])?"
    r" ?(?:/|over|to|divided by) ?"
    r"(?:alg ?= ?(\d++)|alg ?\((\d++)\)|(\d++)(?: intervals| ?[(\[]alg[a-z]*[)\]])?)",
    re.IGNORECASE,
)
_PRECISION = re.compile(
    r"(?<=[ (])(?:rounded )?(?:to )?\d ?(?:(?:d\.? ?p|s\.? ?f)\b\.?|decimal places?|decimals)", re.IGNORECASE
)
# One comparison with a bound, as in "5/3 ≤ 10". In "1 ≤ 2" the bound may be on the left.
_BOUNDED = re.compile(r"^([^≤<]*\d)(?<![^\d./]1)(?<!^1) ?(?:≤|<=?) ?(?=\d++(?![./]\d)[^≤<]*$)")
_OTHER_QUANTITY = re.compile(rf"(?:the |and )*(?:opt|optimum|alg|{'|'.join(_NAMES.values())}) {_EQUALS}")
_OTHER_SUBJECT = re.compile(r"(?:alg / opt|\d[kd]|k - 1|n) =")
_LONGEST_STATEMENT = 2000


class Number(NamedTuple):
    # None for infinity.
    value: Exact | None
    # The places after the point, if it was written with one.
    decimals: int = 0

    def __str__(self) -> str:
        if self.value is None:
            return "infinite"
        if not self.decimals:
            return str(self.value)
        whole, rest = divmod(int(abs(self.value) * 10**self.decimals), 10**self.decimals)
        return f"{'-' * (self.value < 0)}{whole}.{rest:0{self.decimals}}"

    def stands_for(self, other: "Number") -> bool:
        """Whether this number equals the other, or is the other rounded or truncated."""
        if self.value is None or other.value is None or not self.decimals:
            return self.value == other.value
        return abs(Fraction(self.value - other.value)) < Fraction(1, 10**self.decimals)


def read_whole(text: str, part: str) -> int:
    number = _read(text, part)
    if number.value is None or number.value.denominator != 1 or number.value < 0:
        raise AoisError(f"{quote(str(number))} is not a whole number of 0 or more")
    return int(number.value)


def read_ratio(text: str) -> Number:
    """
    >>> print(read_ratio("1/3 because ALG = 1 and OPT = 3"), read_ratio("OPT = 4, ALG = 3, so 4:3 (1.33)"))
    1/3 4/3
    """
    text = _PRECISION.sub("- rounded", re.sub(r"(?<=\d) ?: ?(?=\d)", "/", plain_text(text)))
    text = _BOUNDED.sub(r"\1 because ", text)
    if re.search(r"\d ?/ ?\d", text):
        # Without the fraction, 1.66... would pass for 1.66.
        text = re.sub(r"(?<=\.)(\d++) ?\.{2,}", r"\1", text)
    text = _QUOTIENT.sub(r"\1/\2\3\4", text)
    return _read(re.sub(r"(?<![\d,.\[{/])(\d++),(\d++)(?![,./]\d|[\]}])", r"\1.\2", text), "ratio")


def _read(text: str, part: str) -> Number:
    def is_known(clause: Clause) -> bool:
        return bool(_values(clause.text, part) or _named(clause.text, part) or _is_support(clause, part))

    rewritten = plain_text(text)
    for pattern, replacement in _REWRITES:
        rewritten = pattern.sub(replacement, rewritten)
    tokens = Names(Instance()).tokenize(rewritten)
    clauses = classify_clauses(tokens, is_known, lambda clause: f"{quote(clause.text)} is not a number")
    numbers = [number for each in _stated(clauses, part) for number in each]
    if numbers and part == "ratio" and clauses[0].role != "answer":
        # In "3/2 is below the bound, 6" the answer may be inside the first remark.
        opening = re.match(r"\d+[./]\d+(?= )", clauses[0].text)
        numbers[:0] = _values(opening[0], part) if opening else []
    if not numbers:
        raise AoisError(f"{quote(text)} does not say which number is the answer; give it first")
    most_exact = min(numbers, key=lambda number: (number.decimals > 0, -number.decimals))
    for number in numbers:
        if not number.stands_for(most_exact):
            raise TwoReadingsError(*map(str, sorted((most_exact, number), key=numbers.index)))
    return most_exact


def _stated(clauses: list[Clause], part: str) -> Iterator[list[Number]]:
    """For each clause, the values that it states as the answer. One inside a reason counts too."""
    listed = set()
    for place, clause in enumerate(clauses[1:], 1):
        before = clauses[place - 1]
        if part == "k" and clause.link == "comma" and clause.tokens[0].kind == "number" and before.only_names:
            # The lengths themselves.
            listed |= {place - 1, place} if clause.only_names or clause.role != "answer" else set()
        if before.text in ("opt", "alg"):
            listed.add(place)  # its size
    answered = False
    is_named_anywhere = any(_named(clause.text, part) for clause in clauses)
    for place, clause in enumerate(clauses):
        concludes = not clause.in_reason or clause.link in ("so", "or", "comma", "stop")
        # Beside an answer, "2k = 6" and "ALG / OPT = 1/3" are about something else.
        is_aside = (answered or is_named_anywhere) and _OTHER_SUBJECT.match(clause.text) and clause.link != "or"
        # The 2 of "ALG gets {3, 4}, i.e. 2, and OPT gets 3" is an intermediate result.
        in_passing = 0 < place < len(clauses) - 1 and not answered and clauses[place + 1].text.startswith("and ")
        is_bare = clause.role == "answer" and concludes and place not in listed and not (is_aside or in_passing)
        numbers = (_values(clause.text, part) if is_bare else []) or _named(clause.text, part)
        answered |= bool(numbers)
        yield numbers


def _is_support(clause: Clause, part: str) -> bool:
    """Whether a clause only supports the answer: another quantity, the part's name, k's lengths or a deepest chain."""
    if _OTHER_QUANTITY.match(clause.text) or re.fullmatch(rf"(?:the )?(?:{_NAMES[part]})(?: is)?", clause.text):
        return True
    signs = ("and", "in", "<") if part == "depth" else ("and",)
    names = all(token.is_name or token.kind == "arrow" or token.text in signs for token in clause.tokens)
    return part != "ratio" and names and (len(clause.tokens) > 2 or clause.tokens[0].kind == "group")


def _named(text: str, part: str) -> list[Number]:
    """The values after "ratio =" or the like, wherever in the clause that is."""
    found = re.search(rf"(?<![-+/×] )(?<!\S)(?:{_NAMES[part]}) (?={_EQUALS})", text)
    return _values(text[found.end() :].partition(" and ")[0], part) if found else []


def _values(text: str, part: str) -> list[Number]:
    """The numbers in a chain of equalities such as "8/6 = 4/3 ≈ 1.33". For any other text, the list is empty."""
    if len(text) > _LONGEST_STATEMENT:
        return []
    if part != "ratio":
        text = re.sub(r"(?<=[\ds]) [({][^(){}]*[)}]$", "", text)  # the lengths, or the nest
    members = [_LEAD.sub("", member.strip(), count=1) for member in re.split("[=≈~]", text)]
    numbers = []
    for place, member in enumerate(members):
        value = _VALUE.fullmatch(re.sub(rf"{_UNITS[part]}$", "", member, count=1))
        if value:
            numbers.append(_number(value))
        elif not re.fullmatch(_NAMES[part], member):
            is_working = _WORKING.fullmatch(member) and member not in ("opt", "alg", "k", "d")
            if not is_working or place == len(members) - 1:
                return []
    return numbers


def _number(value: re.Match[str]) -> Number:
    if not value["top"] or (value["bottom"] and to_exact(value["bottom"]) == 0):
        return Number(None)
    top = to_exact(value["top"].replace(" ", ""))
    if value["bottom"]:
        return Number(to_exact(Fraction(top) / to_exact(value["bottom"])))
    return Number(top, 0 if "e" in value["top"] else len(value["top"].partition(".")[2]))
