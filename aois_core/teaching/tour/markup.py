"""A tour's text as plain data: paragraphs of spans, with figures filled in, and intervals and terms picked out.

A span is plain text, or an object with `words` and any of `strong`, `term` and `interval`.
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from aois_core.errors import AoisError, quote
from aois_core.model.interval import name, plain_names
from aois_core.numbers.exact import show
from aois_core.teaching.tour.look import FIGURE_NAMES, LAYERS
from aois_core.teaching.tour.moment import FIGURES, Moment

Span = str | dict[str, Any]
Text = list[list[Span]]

TERMS = (*LAYERS, *FIGURE_NAMES, "held", "rejected", "revoked", "conflict", "direct", "transfer", "marks")

_PLACEHOLDER = r"\{(?P<name>\w+)(?::(?P<of>[\w:/.-]{1,40}))?\}"
_MARKUP = re.compile(
    rf"\{{(?P<literal>\{{\w+\}})\}}|{_PLACEHOLDER}|\[(?P<words>[^\[\]]+)\]\((?P<term>\w+)\)|(?P<strong>\*\*)"
)
_FIRST_FIGURES = (
    *("n", "k", "depth", "alg", "opt", "ratio", "bound", "direct", "transfer"),
    *("expected", "expected_ratio", "outcomes", "shuffled", "shuffled_ratio"),
)


def paragraphs(text: str) -> list[str]:
    return [" ".join(paragraph.split()) for paragraph in text.split("\n\n") if paragraph.strip()]


def read_text(text: str, moment: Moment) -> Text:
    return [list(_spans(paragraph, moment)) for paragraph in paragraphs(text)]


def has_markup(text: str) -> bool:
    return bool(_MARKUP.search(text))


def plain(text: Text) -> str:
    return " ".join("".join(span if isinstance(span, str) else span["words"] for span in spans) for spans in text)


def fill_version1(text: str, moment: Moment) -> str:
    """Version 1 has no markup and no decimals, and leaves an unknown name in the text as it is."""

    def figure(found: re.Match[str]) -> str:
        if found["name"] not in _FIRST_FIGURES:
            return found[0]
        return (moment.under(found["of"]) if found["of"] else moment).text(found["name"])

    return re.sub(_PLACEHOLDER, figure, " ".join(text.split()))


def sentence(text: str) -> list[Span]:
    """A sentence that aois wrote, with each name such as I₃ picked out. Nothing else in it is markup."""
    pieces = re.split("(I[₀-₉]+)", text)
    return [
        {"words": piece, "interval": int(plain_names(piece)[1:])} if place % 2 else piece
        for place, piece in enumerate(pieces)
        if piece
    ]


def with_decimal(figure: str) -> str:
    """
    >>> [with_decimal(figure) for figure in ("108/37", "3/2", "6")]
    ['108/37 ≈ 2.92', '3/2 = 1.5', '6']
    """
    if not re.fullmatch(r"\d+/\d+", figure):
        return figure
    value = Fraction(figure)
    # A value near a whole number gets the digits that tell it from that number.
    rounded = next((near for digits in range(2, 9) if (near := round(value, digits)).denominator > 1), round(value))
    return f"{figure} {'=' if rounded == value else '≈'} {show(rounded)}"


def _spans(paragraph: str, moment: Moment) -> Iterator[Span]:
    strong, position = False, 0
    for found in (*_MARKUP.finditer(paragraph), None):
        before = paragraph[position : found.start() if found else None]
        for span in ({"words": before}, _span(found, moment) if found else {"words": ""}):
            if span["words"]:
                yield span | {"strong": True} if strong else span if len(span) > 1 else span["words"]
        if found:
            strong, position = strong != bool(found["strong"]), found.end()
    if strong:
        raise AoisError("a ** is never closed")


def _span(found: re.Match[str], moment: Moment) -> dict[str, Any]:
    if found["term"]:
        if found["term"] not in TERMS:
            raise AoisError(f"there is no term {quote(found['term'])}; choose from {', '.join(TERMS)}")
        return {"words": plain(read_text(found["words"], moment)), "term": found["term"]}
    figure, of = found["name"], found["of"]
    if not figure:
        return {"words": found["literal"] or ""}
    if re.fullmatch("I[0-9]{1,9}", figure):
        id = moment.interval(int(figure[1:])).id
        if of and (of != "opt" or id not in moment.optimum):
            raise AoisError(f"{found[0]} is wrong: only a member of the optimum can be written as {{{figure}:opt}}")
        return {"words": name(id), "interval": id} | ({"term": "opt"} if of else {})
    if figure in ("length", "weight") and re.fullmatch("[0-9]{1,9}", of or ""):
        return {"words": with_decimal(show(getattr(moment.interval(int(of)), figure)))}
    if figure not in FIGURES:
        raise AoisError(
            f"there is no figure {quote(figure)}; choose from {', '.join(FIGURES)}, or double the braces to show them"
        )
    return {"words": with_decimal((moment.under(of) if of else moment).text(figure))}
