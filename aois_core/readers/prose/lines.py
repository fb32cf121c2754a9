"""The lines that each format's reader makes, and how they become plain text."""

import re
import unicodedata
from typing import NamedTuple

PICTURE = "It has a picture or drawing, which was not read."
NOTES = "It has footnotes or comments, which were not read."
EMBEDDED = "It has an embedded object, which was not read."
SYMBOLS = "It has symbols that could not be read."
_CAPITALS = "A word processor seems to have put capitals in the program; only those of keywords were undone."
# Begins a fraction. It becomes a space if a whole number comes before it.
FRACTION = "\u2064"

# Word processors turn a tab at the start of a line into an indent of 36 points. Both become four spaces.
_TAB_SPACES, _POINTS_PER_SPACE, _MOST_SPACES = 4, 9, 80
_PLAIN = {
    " ": "\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000",
    "'": "‘’",
    '"': "“”",
    "-": "‐‑–−",
    "*": "∗",
    "": "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\u2063\ufeff",
    # Word's private characters for the fonts Symbol and Wingdings.
    "→": "\uf0e0\uf0ae",
    "←": "\uf0df\uf0ac",
    "⇒": "\uf0e8\uf0de",
    "•": "\uf0b7\uf0a7\uf0d8\uf076",
}
_TRANSLATION = str.maketrans({sign: plain for plain, signs in _PLAIN.items() for sign in signs})
_LIGATURE_OR_MATH_LETTER = re.compile("[\ufb00-\ufb06\u210e\U0001d400-\U0001d7ff]")
_UNREADABLE = re.compile("[\0-\x08\x0b-\x1f\ud800-\uf8ff\ufffd-\uffff]")
_STUDENT = re.compile(r"\bstudent(?: id)?[ \t]*[:=][ \t]*(?:(?!  | [-—|·•] |,? page \d)[^\t])+", re.IGNORECASE)
_DEFINITION = re.compile(r" *[Dd]ef \w+ ?\(")
_CAPITALISED = re.compile(r" *(?:Def \w+ ?\(|(?:If|Elif|Else|For|While)\b.*:$)| +(?:Return|Continue$|Break$|Pass$)")


class Line(NamedTuple):
    text: str
    # In points, apart from any spaces and tabs that begin the text.
    indent: float = 0
    # The tabs of a table's row separate its cells, and are no indentation.
    is_row: bool = False


class Findings:
    """What a reader finds beside the body of a document."""

    def __init__(self) -> None:
        self.doubts: dict[str, None] = {}
        # The lines of headers and footers.
        self.margins: list[Line] = []

    def doubt(self, sentence: str) -> None:
        self.doubts[sentence] = None


def paragraph(text: str, left: float = 0, first: float = 0, label: str = "") -> list[Line]:
    """`first` is the further indent of the first line. A list's item has a `label`, and its indent means nothing."""
    if label:
        text, left, first = f"{label} {text}", 0, 0
    return [Line(line, left + first * (not place)) for place, line in enumerate(text.split("\n"))]


def row(cells: list[list[Line]]) -> list[Line]:
    """A table's row as one line with tabs. If the table only frames longer text, its cells follow one another."""
    filled = [[line for line in cell if line.text.strip()] for cell in cells]
    has_program = any(_DEFINITION.match(line.text.translate(_TRANSLATION)) for cell in filled for line in cell)
    has_block = any(len(cell) > 1 and (len(cells) == 2 or ":" in cell[-1].text) for cell in filled)
    if len(cells) == 1 or has_program or has_block:
        return [line for cell in cells for line in cell]
    return [Line("\t".join(" ".join(" ".join(line.text for line in cell).split()) for cell in filled), is_row=True)]


def raised(text: str) -> str:
    """A superscript. Its digits must not run into a number before it."""
    return f"^{text}" if text[:1].isdigit() else text


def joined(body: list[Line], found: Findings) -> str:
    """The text. Of the headers and footers, only a `student:` line is kept, and it goes first."""
    margin = min((line.indent for line in body if line.text.strip() and not line.is_row), default=0)
    lines = [_plain(line, margin) for line in body]
    stated = (_STUDENT.search(_plain(line, 0)) for line in found.margins)
    if (student := next(filter(None, stated), None)) and not any(_STUDENT.match(line.lstrip()) for line in lines):
        lines.insert(0, student[0].strip())
    text, unreadable = _UNREADABLE.subn("\ufffd", "\n".join(_without_capitals(lines, found)))
    if unreadable:
        found.doubt(SYMBOLS)
    return text.strip("\n")


def _plain(line: Line, margin: float) -> str:
    text = _LIGATURE_OR_MATH_LETTER.sub(lambda sign: unicodedata.normalize("NFKC", sign[0]), line.text)
    text = re.sub(rf"(?<=\d){FRACTION}", " ", text).replace(FRACTION, "")
    text = text.translate(_TRANSLATION).rstrip(" " if line.is_row else None)
    if line.is_row or not text:
        return text
    rest = text.lstrip(" \t")
    spaces = min(max(0, round((line.indent - margin) / _POINTS_PER_SPACE)), _MOST_SPACES)
    return (" " * spaces + text[: -len(rest)]).expandtabs(_TAB_SPACES) + rest


def _without_capitals(lines: list[str], found: Findings) -> list[str]:
    """Undo the capital that a word processor gives to `def`, `return` and the like at the start of a line."""
    start = next((place for place, line in enumerate(lines) if _DEFINITION.match(line)), len(lines))
    for place, line in enumerate(lines[start:], start):
        if _CAPITALISED.match(line) and (line[0] == " " or _DEFINITION.match(line)):
            lines[place] = re.sub("[A-Z]", lambda capital: capital[0].lower(), line, count=1)
            found.doubt(_CAPITALS)
    return lines
