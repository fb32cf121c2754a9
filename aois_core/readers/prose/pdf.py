"""PDFs with text. A PDF has only glyphs and their places, so its lines, tables and indentation are worked out."""

import re
from itertools import pairwise

from aois_core.errors import AoisError
from aois_core.readers.prose.lines import Findings, Line
from aois_core.readers.prose.pdf_margins import without_margins
from aois_core.readers.prose.pdf_pages import pages_of
from aois_core.readers.prose.pdf_rows import Cell, Row, continued, rows_of

_OPENS_CODE = re.compile(r"[Dd]ef \w+ ?\(|(?:class|if|for|while|try|with)\b.*:$")
_LABEL = re.compile(r"[•◦▪\uf0b7]|\(?\w{1,3}[.)]")
# What a line that was only wrapped does not begin with: a heading, a name, an item of a list, or a statement.
_FRESH = re.compile(
    r"(?i:question|problem|exercise|q) ?\d|[A-Za-z][\w ]{0,20}(?::(?!$)|[-+*]?=(?!=))|\(?\w{1,3}[.)](?:\s|$)"
    r"|[•◦▪\uf0b7#]"
    r"|(?:def|class|return|import|from|elif|while|try|except|pass|break|continue|print)\b|(?:if|for|else)\b.*:"
)
_DANGLING = re.compile(r"(?:\b(?:and|or|not|in|is|if|else|return)|[-+*/<>=,(\[])$")
_CONTINUING = re.compile(r"(?:and|or|in|is|if|else)\b|[-+*/<>=!]")


def read_pdf(data: bytes, found: Findings) -> list[Line]:
    pages = pages_of(data, found)
    bodies = without_margins(pages, list(map(rows_of, pages)), found)
    rows: list[Row] = []
    for body in bodies:
        # A table repeats its header on each page.
        is_repeat = bool(rows and body) and len(rows[-1].cells) > 1 and len(body[0].cells) > 1
        rows += body[1:] if is_repeat and any(each.text == body[0].text for each in rows) else body
    if not rows:
        raise AoisError("the PDF has no text, and may be a scan or a picture; hand in typed answers")
    _drop_line_numbers(rows)
    left = min(each.left for each in rows)
    # The right margin is where the longest line ends, if that is about as far in as the left margin is.
    width = pages[0].width
    reached = max((each.right for each in rows if each.right < width - 0.5 * left), default=0)
    rows = _unwrapped(rows, max(reached, 0.9 * (width - left)))
    _keep_empty_cells(rows)
    return _indented(rows)


def _drop_line_numbers(rows: list[Row]) -> None:
    """Remove the numbers beside a program's listing."""
    stretches: list[list[Row]] = [[]]
    for each in rows:
        number, last = each.cells[0].text, stretches[-1][-1].cells[0].text if stretches[-1] else ""
        if re.fullmatch(r"[0-9]{1,3}", number):
            if not last or int(number) != int(last) + 1:
                stretches.append([])
            stretches[-1].append(each)
    for stretch in stretches:
        if len(stretch) > 1 and any(len(each.cells) > 1 and each.cells[1].text.startswith("def ") for each in stretch):
            for each in stretch:
                each.cells = each.cells[1:] or [Cell("", each.left, each.right)]


def _unwrapped(rows: list[Row], margin: float) -> list[Row]:
    """Join each line to the one before, if it only begins where it does for want of room."""
    for each in rows:
        if len(each.cells) > 1 and _LABEL.fullmatch(each.cells[0].text):
            label, first, *others = each.cells
            each.cells = [Cell(f"{label.text} {first.text}", label.left, first.right), *others]
    kept, is_code = rows[:1], False
    for before, each in pairwise(rows):
        is_code = bool(_OPENS_CODE.match(before.text)) or (is_code and not re.match("Question|Problem", before.text))
        if not _is_wrapped(kept[-1], before, each, margin, is_code):
            kept.append(each)
            continue
        cell = kept[-1].cells[-1]
        cell.text = continued(cell.text, each.text, is_code=is_code)
    return kept


def _is_wrapped(whole: Row, before: Row, row: Row, margin: float, is_code: bool) -> bool:
    """`whole` is all that has been joined so far, and `before` is its last line."""
    text = row.text
    if not text or len(row.cells) > 1 or _FRESH.match(text):
        return False
    is_unfinished = is_code and "#" not in whole.text and bool(_DANGLING.search(whole.text) or _CONTINUING.match(text))
    first_word = (row.right - row.left) * (len(text.split()[0]) + 1) / len(text)
    if before.right + 1.2 * first_word < margin or before.right > margin + 2 * row.size:
        return False
    # A program's line is wrapped to the margin, and so to the left of where it began.
    is_placed = before.bottom - row.top < 2.1 * row.size and not (is_code and row.left > whole.left - 1)
    return is_unfinished or is_placed


def _keep_empty_cells(rows: list[Row]) -> None:
    """Give a table's row an empty cell under each column of the row above in which it has nothing."""
    header: list[Cell] = []
    for each in rows:
        under = [[top for top in header if top.left < cell.right and cell.left < top.right] for cell in each.cells]
        columns = {id(tops[0]): cell for tops, cell in zip(under, each.cells, strict=True) if len(tops) == 1}
        if 1 < len(columns) == len(each.cells) < len(header):
            each.cells = [columns.get(id(top), Cell("", top.left, top.right)) for top in header]
        elif len(each.cells) != len(header):
            header = each.cells


def _indented(rows: list[Row]) -> list[Line]:
    """Only a program's indentation matters. It is measured from the line that opens its outermost block."""
    lines: list[Line] = []
    levels: dict[float, int] = {}
    for before, each in pairwise([rows[0], *rows]):
        if before.bottom - each.top > 1.9 * each.size and not len(before.cells) > 1 < len(each.cells):
            lines.append(Line(""))
        if len(each.cells) > 1 and each.cells[-1].text.startswith("def "):  # a program in a table's last column
            lines.append(Line("\t".join(cell.text for cell in each.cells[:-1])))
            each.cells, levels = each.cells[-1:], {}
        slack = each.size * (0.3 if each.is_spread else 0.1)
        if _OPENS_CODE.match(each.text) and (not levels or each.left < min(levels) + slack):
            levels = {each.left: 0}
        spaces = 0
        if levels and each.left > min(levels) + slack:
            nearest = min(levels, key=lambda left: abs(left - each.left))
            if abs(nearest - each.left) > slack:
                # A space may be as narrow as a quarter of an em, so a new level may need more than its width suggests.
                least = 1 + max(count for left, count in levels.items() if left < each.left)
                levels[nearest := each.left] = max(least, round((each.left - min(levels)) / (0.6 * each.size)))
            spaces = levels[nearest]
        lines.append(Line(" " * spaces + each.text, is_row=len(each.cells) > 1))
    return lines
