"""Taking page numbers, headers and footers out of a PDF's rows. A PDF need not mark them, so their places tell."""

import re
from collections import Counter

from aois_core.errors import quote
from aois_core.readers.prose.lines import Findings, Line
from aois_core.readers.prose.pdf_pages import Page
from aois_core.readers.prose.pdf_rows import Row

# As shares of the page's height. LaTeX puts a page's number far further in than a word processor does.
_MARGIN, _WIDE_MARGIN = 0.095, 0.18
_ROWS_PER_MARGIN = 3
# A heading, a named answer or code stays, wherever it is.
_CONTENT = re.compile(
    r"(?i)(?:question|problem|exercise|q) ?\d+\b(?!.*\t)|(?!student|name|date)[a-z]+ ?[:=](?!//)|\d+[.)]|.*(?:\[|->|→)"
    r"|(?:def|return|if|for|else)\b"
)


def without_margins(pages: list[Page], rows: list[list[Row]], found: Findings) -> list[list[Row]]:
    seen = Counter(_pattern(each) for own in rows for each in own)
    # A header that is on one page alone cannot be told from a title. It stays, but may name the student.
    found.margins += [Line(each.text) for own in rows[:1] for each in own[:_ROWS_PER_MARGIN]]
    bodies = []
    for number, (page, own) in enumerate(zip(pages, rows, strict=True), 1):
        body = list(own)
        for _ in ("from the foot", "from the head"):
            body.reverse()
            count = _margin_rows(body, page, number, len(pages), seen, found)
            found.margins += [Line(each.text) for each in body[:count]]
            del body[:count]
        bodies.append(body)
    return bodies


def _pattern(row: Row) -> tuple[str, int]:
    return re.sub(r"\d+", "0", row.text), round(row.top)


def _margin_rows(
    rows: list[Row], page: Page, number: int, count: int, seen: Counter[tuple[str, int]], found: Findings
) -> int:
    """How many of the first rows, which are listed from an edge inwards, are in the margin."""
    taken = 0
    for place, row in enumerate(rows[:_ROWS_PER_MARGIN]):
        depth = min(row.top, page.height - row.top) / page.height
        if depth > _WIDE_MARGIN:
            break
        gap = abs(row.top - rows[place + 1].top) / row.size if place + 1 < len(rows) else page.height
        if _has_page_number(row, page, number, count, is_apart=gap > 1.7, is_outermost=depth < _MARGIN):
            taken = place + 1
        elif _CONTENT.match(row.text):
            break
        elif gap > 1.7 and seen[_pattern(row)] > max(1, count / 2) and re.search(r"[^\W\d]{2}", row.text):
            # On two pages, a table's header or a short answer may well recur.
            if (depth < _MARGIN and not _is_table_row(row, rows[place + 1 : place + 2])) or gap > 2.6:
                taken = place + 1
        elif gap > 3.5 and row.top < _MARGIN * page.height:
            taken = place + 1
            if gap < 8:
                found.doubt(f"{quote(row.text)} on page {number} was taken for a footer, and left out.")
    return taken


def _is_table_row(row: Row, inner: list[Row]) -> bool:
    return any(len(each.cells) == len(row.cells) > 1 for each in inner)


def _has_page_number(row: Row, page: Page, number: int, count: int, *, is_apart: bool, is_outermost: bool) -> bool:
    if re.search(rf"(?i)\bpage {number}\b(?: (?:of|/) \d+)?(?:\t|$)", row.text) and (is_apart or is_outermost):
        return True
    bare = re.compile(rf"[-–— ]*{number}(?: ?(?:/|of) ?{count})?[-–— ]*")
    cell = row.cells[-1]
    if not bare.fullmatch(cell.text):
        return False
    # An answer may be a bare number too, but it stands at the left, or follows the line before it closely.
    if len(row.cells) == 1:
        return (is_apart or is_outermost) if cell.left > 0.4 * page.width else is_apart and is_outermost
    return is_apart and cell.left > 0.75 * page.width and (is_outermost or not _CONTENT.match(row.text))
