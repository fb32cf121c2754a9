"""What PDFium finds on a PDF's pages: glyphs and thin lines, with their places in points from the lower left corner."""

import math
from collections.abc import Iterator
from ctypes import c_double
from typing import Any, NamedTuple

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.prose.lines import Findings

_THIN = 1.6
_SMALLEST_PICTURE = 6
# A shape with more segments than a rounded box is taken for a drawing or for handwriting.
_PLAIN_SEGMENTS = 20
# Where TeX's bitmap fonts, which do not say what their characters are, keep these.
_TEX_CODES = {0x1B: "ff", 0x1C: "fi", 0x1D: "fl", 0x1E: "ffi", 0x1F: "ffl", 0x15: "-", 0x10: '"', 0x11: '"', 0x88: "•"}
# PDFium gives this for a hyphen at the end of a line.
_HYPHEN = 2


class Glyph(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float


class Rule(NamedTuple):
    """A thin horizontal line."""

    left: float
    right: float
    height: float


class Page(NamedTuple):
    width: float
    height: float
    # In the order in which they are drawn.
    glyphs: list[Glyph]
    rules: list[Rule]


def pages_of(data: bytes, found: Findings) -> list[Page]:
    import pypdfium2 as pdfium

    try:
        document = pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
            raise AoisError("the PDF has a password; save it without one") from None
        raise
    with document:
        if len(document) > limits.DOCUMENT_PAGES:
            raise AoisError(f"the PDF has more than the limit of {limits.DOCUMENT_PAGES} pages")
        losses: dict[str, list[int]] = {}
        pages = []
        for place in range(len(document)):
            lost: set[str] = set()
            pages.append(_page(pdfium.raw, document, place, lost))
            for loss in sorted(lost):
                losses.setdefault(loss, []).append(place + 1)
    for loss, numbers in losses.items():
        found.doubt(loss.format(f"page{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers))}"))
    return pages


def _page(raw: Any, document: Any, place: int, lost: set[str]) -> Page:
    page = document[place]
    if _is_annotated(raw, page):
        # Text that was typed over the page, or into a form, becomes a part of it.
        lost.add("There are notes or form fields on {}, which may have been missed or misplaced.")
        raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY)
        page.close()
        page = document[place]
    glyphs, rules, has_picture = list(_glyphs(raw, page.get_textpage(), lost)), [], False
    for shape in page.get_objects(filter=(raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE)):
        left, bottom, right, top = shape.get_bounds()
        if top - bottom < _THIN < right - left and not shape.level:
            rules.append(Rule(left, right, (bottom + top) / 2))
        elif min(right - left, top - bottom) > _SMALLEST_PICTURE or shape.level:
            has_picture |= shape.type == raw.FPDF_PAGEOBJ_IMAGE or raw.FPDFPath_CountSegments(shape) > _PLAIN_SEGMENTS
    if has_picture:
        lost.add("A picture or drawing on {} was not read." if glyphs else "There is no text on {}; it may be a scan.")
    width, height = page.get_size()
    page.close()
    return Page(width, height, glyphs, rules)


def _is_annotated(raw: Any, page: Any) -> bool:
    kinds = set()
    for place in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, place)
        kinds.add(raw.FPDFAnnot_GetSubtype(annotation))
        raw.FPDFPage_CloseAnnot(annotation)
    return bool(kinds - {raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP, raw.FPDF_ANNOT_HIGHLIGHT})


def _glyphs(raw: Any, text_page: Any, lost: set[str]) -> Iterator[Glyph]:
    handle, box, matrix, x, y = text_page.raw, raw.FS_RECTF(), raw.FS_MATRIX(), c_double(), c_double()
    for place in range(text_page.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, place)
        if code <= ord(" ") and raw.FPDFText_IsGenerated(handle, place):
            continue
        raw.FPDFText_GetMatrix(handle, place, matrix)
        if abs(matrix.b) > 0.2 * matrix.a:
            lost.add("Sideways or slanting text on {} was not read.")
            continue
        raw.FPDFText_GetLooseCharBox(handle, place, box)
        raw.FPDFText_GetCharOrigin(handle, place, x, y)
        size = raw.FPDFText_GetFontSize(handle, place) * math.hypot(matrix.a, matrix.b)
        text = "-" if code == _HYPHEN else _TEX_CODES.get(code) or chr(code)
        if text == "=" and 0 < _ink_height(text_page, place) < 0.1 * size:
            text = "-"  # one of TeX's bitmap fonts keeps its minus there
        yield Glyph(" " if text.isspace() else text, x.value, box.right, y.value, size)


def _ink_height(text_page: Any, place: int) -> float:
    _, bottom, _, top = text_page.get_charbox(place)
    return float(top - bottom)
