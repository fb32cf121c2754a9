"""Paragraphs of text, and how they break into lines."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from dashapp.pictures.shapes import Picture, Shape, Span, Text

LINE_HEIGHT = 1.3

Paragraph = Sequence[Span]

_WORD = re.compile(r"\s*\S+\s*|\s+")
_PARAGRAPH_GAP = 0.3


class Block(NamedTuple):
    """Text that a slide program may set by itself. For any other format it is broken into lines here."""

    role: Literal["title", "caption", "text", "sentence"]
    paragraphs: Sequence[Paragraph]
    size: float
    width: float
    x: float = 0
    y: float = 0

    @property
    def height(self) -> float:
        lines = sum(len(_lines(paragraph, self.width / self.size)) for paragraph in self.paragraphs)
        return self.size * (LINE_HEIGHT * lines + _PARAGRAPH_GAP * max(0, len(self.paragraphs) - 1))

    def lines(self) -> Iterator[Shape]:
        baseline = self.y + self.size
        for paragraph in self.paragraphs:
            for spans in _lines(paragraph, self.width / self.size):
                yield Text(self.x, baseline, "".join(span.text for span in spans), self.size, spans=tuple(spans))
                baseline += LINE_HEIGHT * self.size
            baseline += _PARAGRAPH_GAP * self.size


class Page(NamedTuple):
    drawing: Picture
    blocks: Sequence[Block]

    @property
    def picture(self) -> Picture:
        lines = [line for block in self.blocks for line in block.lines()]
        return self.drawing._replace(shapes=[*self.drawing.shapes, *lines])


def ems(text: str) -> float:
    """A generous width, since an SVG file may be shown in a wider font than its own."""
    return sum(map(_character_ems, text))


def _character_ems(character: str) -> float:
    if character in " .,:;'’!|()[]iljtfrI":
        return 0.31
    if character in "MWmw%@…—←→ЖШЩЮжшщю" or unicodedata.east_asian_width(character) in "WF":
        return 0.88 if character.isascii() else 1
    return 0.68 if character.isupper() else 0.55


def _lines(paragraph: Paragraph, room: float) -> list[list[Span]]:
    lines: list[list[Span]] = [[]]
    used = 0.0
    for span in paragraph:
        weight = 1.06 if span.bold else 1
        for word in _words(span.text, room / weight):
            # Punctuation stays with the span before it.
            may_break = lines[-1] and (lines[-1][-1].text[-1] == " " or word[0] not in ".,:;!?)’")
            if may_break and used + weight * ems(word.rstrip()) > room:
                lines.append([])
                used, word = 0, word.lstrip() or word
            line = lines[-1]
            joined = line.pop().text if line and line[-1][1:] == span[1:] else ""
            line.append(span._replace(text=joined + word))
            used += weight * ems(word)
    return lines


def _words(text: str, room: float) -> Iterator[str]:
    """A word that is too long for a line comes letter by letter."""
    for word in _WORD.findall(text):
        yield from [word] if ems(word) <= room else word
