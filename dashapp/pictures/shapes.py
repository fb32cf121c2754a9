"""What a picture is made of. Units are pixels from the top left, and a colour is a name in the palette."""

import re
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
}

CHARACTER_WIDTH = 0.56  # on average, as a share of the font size

_NAME = re.compile("I([₀-₉]+)")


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


class Text(NamedTuple):
    """`y` is the baseline."""

    x: float
    y: float
    text: str
    size: float = 13
    fill: str = "ink"
    anchor: Literal["start", "middle", "end"] = "start"
    bold: bool = False


Shape = Box | Line | Polygon | Text


class Picture(NamedTuple):
    width: int
    height: int
    shapes: list[Shape]
    # Alternative text, for screen readers.
    description: str


def colour(name: str, theme: str) -> str:
    return PALETTE[name][theme == "dark"]


def split_at_names(text: str) -> list[tuple[str, bool]]:
    """Split text at names such as I₁₂. Each piece is (plain text, False) or (a name's digits, True)."""
    split = enumerate(_NAME.split(printable(text)))
    return [(plain_names(piece) if place % 2 else piece, place % 2 == 1) for place, piece in split if piece]
