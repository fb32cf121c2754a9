"""A deck in the formats that are pictures. Their libraries take a while to import, so each waits until it is needed."""

from base64 import b64encode
from collections.abc import Callable, Iterable
from dataclasses import replace

from aois_core import limits
from aois_core.errors import AoisError
from dashapp.exports.deck import SHAPES, Choices, Deck
from dashapp.pictures.compose import fitted_layout, pages
from dashapp.pictures.fonts import has_glyph
from dashapp.pictures.prose import Page
from dashapp.pictures.shapes import Picture, Text, runs_of
from dashapp.pictures.slide import Slide
from dashapp.pictures.svg import to_svg
from dashapp.pictures.tikz import BEAMER_BODY, BeamerFrame, as_document, can_typeset, to_beamer, to_tikz

Warn = Callable[[list[str]], None]

_WIDTHS = {"png": 1920, "gif": 960}
_MOST_OVERLAID_SHAPES = 20_000
# Of all the pages together. They bound the time of a request, and the memory of a GIF.
_MOST_INTERVALS, _MOST_PIXELS = 100_000, 300_000_000
_CHARACTERS_QUOTED = 12


def drawn(deck: Deck, format: str, choices: Choices, warn: Warn) -> bytes:
    theme, aspect = choices.theme, aspect_for(deck, format, choices)
    _check_size(deck, format)
    if format == "beamer.tex":
        return _beamer(deck, theme, aspect, warn).encode()
    paged = [(slide, page) for slide in deck.slides for page in pages(slide, aspect)]
    if format == "pptx":
        from dashapp.exports.powerpoint import to_powerpoint

        warn(missing_letters((page.drawing for _, page in paged), has_glyph))
        return to_powerpoint([(page, slide.notes) for slide, page in paged], theme, deck.title, aspect or 16 / 9)
    pictures = [page.picture for _, page in paged]
    if format == "svg":
        return to_svg(pictures[0], theme).encode()
    if format in ("tikz", "tex"):
        warn(missing_letters(pictures, can_typeset))
        tikz = to_tikz(pictures[0], theme)
        return (tikz if format == "tikz" else as_document(tikz)).encode()
    warn(missing_letters(pictures, has_glyph))
    if format == "pdf":
        from dashapp.pictures.pdf import to_pdf

        bookmarks = _bookmarks([slide for slide, _ in paged]) if deck.is_tour else [""] * len(paged)
        return to_pdf(list(zip(pictures, bookmarks, strict=True)), theme, deck.title)
    from dashapp.pictures.raster import to_gif, to_png

    width = choices.width or _WIDTHS[format]
    if len(pictures) * width**2 * pictures[0].height / pictures[0].width > _MOST_PIXELS:
        raise AoisError(f"{len(pictures)} steps are too many at a width of {width:,}; choose fewer, or a smaller width")
    return to_gif(pictures, theme, width) if format == "gif" else to_png(pictures[0], theme, width)


def aspect_for(deck: Deck, format: str, choices: Choices) -> float | None:
    """The slides of one file must all have one shape."""
    return SHAPES[choices.shape] or (SHAPES["16:9"] if deck.is_tour or format == "pptx" else None)


def page_at(deck: Deck, index: int, aspect: float | None) -> Page:
    slide, step = [(slide, step) for slide in deck.slides for step in slide.steps][index]
    return fitted_layout(slide, aspect).page(step)


def data_url(picture: Picture, theme: str, width: int) -> str:
    """A PNG, since only that has the font of the files."""
    from dashapp.pictures.raster import to_png

    return "data:image/png;base64," + b64encode(to_png(picture, theme, width)).decode()


def missing_letters(pictures: Iterable[Picture], can_show: Callable[[str], bool], words: str = "") -> list[str]:
    """A warning, if the format cannot show some characters."""
    texts = (shape for picture in pictures for shape in picture.shapes if isinstance(shape, Text))
    used = {character for text in texts for run in runs_of(text) for character in run.text} | set(words)
    lacking = sorted(character for character in used if not character.isspace() and not can_show(character))
    listed = " ".join(lacking[:_CHARACTERS_QUOTED]) + " …" * (len(lacking) > _CHARACTERS_QUOTED)
    advice = "HTML and SVG can, and so can the title and text of a PowerPoint slide."
    return [f"This format cannot show the characters {listed}. {advice}"] * bool(lacking)


def _check_size(deck: Deck, format: str) -> None:
    is_animation = format == "gif" or (format == "beamer.tex" and not deck.is_tour)
    most = limits.ANIMATION_STEPS if is_animation else limits.EXPORT_PAGES
    if format.endswith(("tex", "tikz")) and any(each.scene["count"] > limits.PICTURE_INTERVALS for each in deck.slides):
        raise AoisError(f"TeX has room for at most {limits.PICTURE_INTERVALS:,} intervals; export PDF or SVG instead")
    # Step 0 comes on top.
    if deck.size > most + 1:
        raise AoisError(f"this format may have at most {most} steps; choose fewer, or export HTML instead")
    if sum(len(slide.steps) * slide.scene["count"] for slide in deck.slides) > _MOST_INTERVALS:
        raise AoisError("there are too many intervals to draw at each of these steps; choose fewer steps")


def _bookmarks(slides: list[Slide]) -> list[str]:
    """At the first page of each chapter."""
    before = ["", *(slide.counter for slide in slides)]
    return [slide.title * (slide.counter != last) for slide, last in zip(slides, before, strict=False)]


def _beamer(deck: Deck, theme: str, aspect: float | None, warn: Warn) -> str:
    frames = []
    for slide in deck.slides:
        # A talk's titles are Beamer's own, so that they take any theme.
        title = slide.title * (deck.is_tour and slide.look.get("picture", True))
        body, shape = (replace(slide, title=""), (aspect or 1) / BEAMER_BODY) if title else (slide, aspect)
        body = replace(body, counter="")
        if title and body.look.get("caption") == title:
            body = replace(body, look=body.look | {"caption": ""})
        pictures = [page.picture for page in pages(body, shape)]
        if sum(len(picture.shapes) for picture in pictures) > _MOST_OVERLAID_SHAPES:
            raise AoisError("there is too much for one Beamer frame; choose fewer steps, or export PDF instead")
        frames.append(BeamerFrame(pictures, title, slide.notes))
    words = "".join(frame.title + frame.notes for frame in frames)
    warn(missing_letters((picture for frame in frames for picture in frame.pictures), can_typeset, words))
    return to_beamer(frames, theme, aspect or 16 / 9)
