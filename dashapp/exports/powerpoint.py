"""A PowerPoint file. Titles, captions, text and notes are real text, and the lanes are a picture behind them."""

import io
from collections.abc import Sequence
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.util import Emu, Pt

from aois_core.errors import printable
from dashapp.pictures.prose import Block, Page
from dashapp.pictures.raster import to_png
from dashapp.pictures.shapes import SHIFTS, colour, typeset

_HEIGHT, _PIXELS = Pt(540), 1920
_TITLE_ONLY = 5
# Every system has it, or one with the same widths, so that text stays within its place.
_FONT = "Arial"
_BASELINES = {"sub": "-25000", "super": "30000"}


def to_powerpoint(pages: Sequence[tuple[Page, str]], theme: str, title: str, aspect: float) -> bytes:
    """Each page comes with its speaker's notes."""
    deck, width = Presentation(), Emu(round(_HEIGHT * aspect))
    # The template is 4:3.
    widening = width / (deck.slide_width or width)
    for placeholder in _own_placeholders(deck):
        place = placeholder.left, placeholder.top, placeholder.width, placeholder.height
        _move(placeholder, widening * place[0], place[1], widening * place[2], place[3])
    deck.slide_width, deck.slide_height = width, _HEIGHT
    about = deck.core_properties
    about.title, about.author, about.last_modified_by, about.comments = printable(title)[:255], "", "", ""
    for page, notes in pages:
        slide = deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY])
        _fill(slide, page, theme, width)
        if notes.strip():
            slide.notes_slide.notes_text_frame.text = "\n".join(map(printable, notes.splitlines()))
    output = io.BytesIO()
    deck.save(output)
    return output.getvalue()


def _own_placeholders(deck: Any) -> list[Any]:
    """Those of the master and its layouts that have a place of their own, and do not inherit it."""
    owners = (deck.slide_master, *deck.slide_layouts)
    return [each for owner in owners for each in owner.placeholders if each.element.x is not None]


def _fill(slide: Any, page: Page, theme: str, width: int) -> None:
    image = io.BytesIO(to_png(page.drawing, theme, _PIXELS))
    picture = slide.shapes.add_picture(image, 0, 0, width, _HEIGHT)
    picture.name = "Picture"
    picture.element.nvPicPr.cNvPr.set("descr", printable(page.drawing.description))
    heading, unit = slide.shapes.title, width / page.drawing.width
    # Behind the title.
    heading.element.addprevious(picture.element)
    for block in page.blocks:
        shape = heading if block.role == "title" else slide.shapes.add_textbox(0, 0, 0, 0)
        shape.name = block.role.capitalize()
        _move(shape, *(unit * each for each in (block.x, block.y, block.width, block.height)))
        _write(shape.text_frame, block, theme, unit)
    if not heading.text:
        heading.element.getparent().remove(heading.element)


def _move(shape: Any, *place: float) -> None:
    shape.left, shape.top, shape.width, shape.height = (Emu(round(each)) for each in place)


def _write(frame: Any, block: Block, theme: str, unit: float) -> None:
    frame.word_wrap, frame.auto_size, frame.vertical_anchor = True, MSO_AUTO_SIZE.NONE, MSO_ANCHOR.TOP
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    size = Pt(max(1, round(Emu(round(block.size * unit)).pt, 1)))
    for place, spans in enumerate(block.paragraphs):
        paragraph = frame.add_paragraph() if place else frame.paragraphs[0]
        paragraph.alignment, paragraph.space_before = PP_ALIGN.LEFT, Emu(size * 3 // 10 * bool(place))
        for each in (each for span in spans for each in typeset(span)):
            run = paragraph.add_run()
            run.text, run.font.size, run.font.name = each.text, size, _FONT
            run.font.bold, run.font.italic = each.bold, each.style == "italic"
            run.font.color.rgb = RGBColor(*bytes.fromhex(colour(each.fill, theme)))  # type: ignore[no-untyped-call]
            if SHIFTS[each.style]:
                run.font._element.set("baseline", _BASELINES[each.style])
