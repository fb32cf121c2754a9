"""Grouping a PDF page's glyphs into rows of cells. A plain line is a row with one cell.

Distances are in ems, the size of the text, unless they are said to be in points.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from aois_core.readers.prose.pdf_marks import marked_glyphs
from aois_core.readers.prose.pdf_pages import Glyph, Page

_WORD_GAP, _SPREAD_WORD_GAP, _CELL_GAP, _SPREAD_CELL_GAP = 0.15, 0.48, 0.85, 1.5
# TeX builds some arrows from two glyphs, and its first fonts have ¡ and ¿ where < and > are typed.
_TEX_SIGNS = {"−→": "→", "←−": "←", "=⇒": "⇒", "-¿": "->", "=¿": "=>", "¡-": "<-"}


@dataclass
class Cell:
    text: str
    left: float
    right: float
    # The baseline of its last line.
    bottom: float = 0


@dataclass
class Row:
    cells: list[Cell]
    # The baselines of its first and last lines.
    top: float
    bottom: float
    size: float
    # Whether its letters are spread over a grid, as LaTeX's listings are. Its left end is then less exact.
    is_spread: bool

    @property
    def left(self) -> float:
        return self.cells[0].left

    @property
    def right(self) -> float:
        return self.cells[-1].right

    @property
    def text(self) -> str:
        return "\t".join(cell.text for cell in self.cells)


def rows_of(page: Page) -> list[Row]:
    """The rows in reading order."""
    rows: list[Row] = []
    for run in _runs(marked_glyphs(page)):
        if (line := _line(run)) and not (rows and _absorbs(rows[-1], line)):
            rows.append(line)
    ordered: list[Row] = []
    for column in _columns(rows, page.width):
        # Text boxes and list numbers may be drawn out of turn.
        start = len(ordered)
        for each in sorted(column, key=lambda each: -each.top):
            if len(ordered) > start and ordered[-1].top - each.top < 0.3 * each.size:
                ordered[-1].cells = sorted(ordered[-1].cells + each.cells, key=lambda cell: cell.left)
            else:
                ordered.append(each)
    return ordered


def continued(text: str, rest: str, *, is_code: bool = False) -> str:
    """Join the two parts of a line that was wrapped, perhaps inside a word, an arrow or a number.

    >>> continued("re-", "place"), continued("2-", ">3"), continued("[-", "9, 11)"), continued("3", "5")
    ('replace', '2->3', '[-9, 11)', '3 5')
    """
    if re.search("[a-z]-$", text) and rest[:1].islower() and not is_code:
        return text[:-1] + rest
    return text + rest if re.search(r"\S[-−/]$", text) or text[-1:] + rest[:1] == "->" else f"{text} {rest}"


def _runs(glyphs: list[Glyph]) -> Iterator[list[Glyph]]:
    """The stretches of glyphs that are drawn from left to right along one line."""
    run: list[Glyph] = []
    for glyph in glyphs:
        if run:
            last, size = run[-1], max(run[-1].size, glyph.size)
            if abs(glyph.baseline - last.baseline) > 0.55 * size or glyph.left < last.left - size:
                yield run
                run = []
            elif last.text == "7" and glyph.text in ("→", "−") and glyph.left - last.left < 0.1 * size:
                run.pop()  # the bar of TeX's ↦
        run.append(glyph)
    yield run


def _line(run: list[Glyph]) -> Row | None:
    inked = [glyph for glyph in run if glyph.text.strip()]
    if not inked:
        return None
    main = max(inked, key=lambda glyph: glyph.size)
    gaps = [(b.left - a.right) / main.size for a, b in pairwise(run) if a.text.isalpha() and b.text.isalpha()]
    is_spread = len(inked) == len(run) and sum(0.02 < abs(gap) < 0.22 for gap in gaps) > max(1, 0.5 * len(gaps))
    word_gap, cell_gap = (_SPREAD_WORD_GAP, _SPREAD_CELL_GAP) if is_spread else (_WORD_GAP, _CELL_GAP)
    cells: list[Cell] = []
    last, is_spaced = None, False
    for glyph in run:
        if glyph.text == " ":
            is_spaced = True
            continue
        gap = (glyph.left - last.right) / main.size if last else 0
        # The number of a listing's line stands closer than a cell does.
        if not last or gap > (_CELL_GAP if cells[-1].text.isdigit() else cell_gap):
            cells.append(Cell("", glyph.left, glyph.right, main.baseline))
        elif is_spaced or gap > word_gap:
            cells[-1].text += " "
        elif glyph.text.isdigit() and glyph.baseline - last.baseline > 0.25 * main.size and last.text.isdigit():
            cells[-1].text += "^"
        cells[-1].text += glyph.text
        cells[-1].right, last, is_spaced = glyph.right, glyph, False
    for cell in cells:
        # Two halves of one character beyond 16 bits are joined.
        cell.text = " ".join(cell.text.encode("utf-16", "surrogatepass").decode("utf-16", "replace").split())
        cell.text = re.sub("|".join(_TEX_SIGNS), lambda sign: _TEX_SIGNS[sign[0]], cell.text)
    return Row(cells, main.baseline, main.baseline, main.size, is_spread)


def _absorbs(row: Row, line: Row) -> bool:
    """Add a line to the row before it, if it is that row's next cell or the next line of its last cell."""
    last, size = row.cells[-1], max(row.size, line.size)
    # A tall cell begins above its neighbours if they are centred.
    if line.left > last.right and row.bottom - 0.9 * size < line.top < row.top + 4 * size:
        row.cells += line.cells
    elif len(row.cells) > 1 and abs(line.left - last.left) < 1 and 0 < last.bottom - line.top < 1.6 * size:
        if _is_block(last.text, line.text):
            return False
        last.text = continued(last.text, line.cells[0].text)
        last.right, last.bottom = max(last.right, line.cells[0].right), line.top
        row.cells += line.cells[1:]
    else:
        return False
    row.top, row.bottom = max(row.top, line.top), min(row.bottom, line.bottom)
    return True


def _is_block(cell: str, line: str) -> bool:
    """Whether a cell holds lines of their own, such as answers or a program, and not one line that was wrapped."""
    return bool(re.match(r"import |from |def |#|[\w ]{1,20}[:=]", line) or cell.endswith(":"))


def _columns(rows: list[Row], width: float) -> list[list[Row]]:
    """Split a page of two columns, and move the second under the first."""
    for place, (before, row) in enumerate(pairwise(rows), 1):
        if row.left > 0.48 * width > before.left and row.top > before.top + 2 * row.size:
            beside = [each for each in rows[:place] if each.top < row.top + row.size]
            second = [each for each in rows[place:] if each.left > 0.48 * width]
            if len(second) > 1 and all(each.right < row.left + 0.05 * width for each in beside):
                shift = min(each.left for each in second) - min(each.left for each in beside)
                for cell in (cell for each in second for cell in each.cells):
                    cell.left, cell.right = cell.left - shift, cell.right - shift
                return [rows[:place], rows[place:]]
    return [rows]
