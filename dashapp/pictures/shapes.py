"""What a picture is made of. Units are pixels from the top left, and a colour is a name in the palette."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from aois_core.errors import printable
from aois_core.model.interval import plain_names

Dash = Literal["", "dashed", "dotted"]
Point = tuple[float, float]

# As in assets/css/theme.css, in light and dark. A test compares them.
PALETTE = {
    "surface": ("ffffff", "171c26"),
    "sunken": ("f5f7fb", "1d2330"),
    "line": ("dce1ea", "2b3344"),
    "ink": ("161d2b", "e9edf5"),
    "muted": ("566178", "9ca8be"),
    "on-colour": ("ffffff", "0b1220"),
    "alg": ("1560d0", "6aa6ff"),
    "opt": ("087a55", "3dcb96"),
    "direct": ("b45200", "ffa24d"),
    "transfer": ("a92c9c", "ee8be3"),
    "conflict": ("d2203a", "ff6b7d"),
    "rejected": ("dde2eb", "343d50"),
    "rejected-edge": ("8590a5", "717e98"),
    "nesting": ("4d5a78", "a3b0cf"),
    "marked": ("f2b705", "ffd84d"),
    "on-marked": ("161d2b", "161d2b"),
}

CHARACTER_WIDTH = 0.56  # on average, as a share of the font size

Style = Literal["", "italic", "sub", "super"]
# How far down each style is set, and the size of those that are shifted, as shares of the font size.
SHIFTS: dict[Style, float] = {"": 0, "italic": 0, "sub": 0.18, "super": -0.36}
SCRIPT_SIZE = 0.78

_NAME = re.compile("I([₀-₉]+)")
_POWER = re.compile("(⁻[⁰¹²³⁴-⁹]+)")
_ON_THE_LINE = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
# Signs that aois uses, and that its font lacks.
_SPELT_OUT = str.maketrans({"⌈": "ceil(", "⌉": ")", "⇄": "→←"})


class Band(NamedTuple):
    top: float
    height: float


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str = ""
    stroke: str = ""
    thickness: float = 1
    dash: Dash = ""
    radius: float = 0
    opacity: float = 1


class Line(NamedTuple):
    """Straight between two points, or a Bézier curve through four."""

    points: tuple[Point, ...]
    stroke: str
    thickness: float = 1
    dash: Dash = ""


class Polygon(NamedTuple):
    points: tuple[Point, ...]
    fill: str


class Span(NamedTuple):
    text: str
    fill: str = "ink"
    bold: bool = False
    style: Style = ""


class Text(NamedTuple):
    """`y` is the baseline. If there are `spans`, they spell the text in their own colours and weights."""

    x: float
    y: float
    text: str
    size: float = 13
    fill: str = "ink"
    anchor: Literal["start", "middle", "end"] = "start"
    bold: bool = False
    spans: tuple[Span, ...] = ()


Shape = Box | Line | Polygon | Text


class Picture(NamedTuple):
    width: int
    height: int
    shapes: list[Shape]
    # Alternative text, for screen readers.
    description: str


def colour(name: str, theme: str) -> str:
    return PALETTE[name][theme == "dark"]


def runs_of(text: Text) -> list[Span]:
    return [run for span in text.spans or [Span(text.text, text.fill, text.bold)] for run in typeset(span)]


def typeset(span: Span) -> Iterator[Span]:
    """A name becomes an italic I with a subscript, and a negative power a superscript."""
    for piece, is_name in split_at_names(span.text.translate(_SPELT_OUT)):
        if is_name:
            yield from (span._replace(text="I", style="italic"), span._replace(text=piece, style="sub"))
            continue
        for place, part in enumerate(_POWER.split(piece)):
            if place % 2:
                yield span._replace(text=part.translate(_ON_THE_LINE), style="super")
            elif part:
                yield span._replace(text=part)


def split_at_names(text: str) -> list[tuple[str, bool]]:
    """Split text at names such as I₁₂. Each piece is (plain text, False) or (a name's digits, True)."""
    split = enumerate(_NAME.split(printable(text)))
    return [(plain_names(piece) if place % 2 else piece, place % 2 == 1) for place, piece in split if piece]
