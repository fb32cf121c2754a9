"""A slide's pages: the title, the figures, the lanes, the legend and the words. All its steps have one layout."""

from collections.abc import Iterator
from itertools import count
from math import ceil
from textwrap import shorten

from aois_core.scene.build import Scene
from aois_core.teaching.tour.markup import Span as MarkedUp
from dashapp.pictures.figures import FIGURES_HEIGHT, figures, labels
from dashapp.pictures.frame import Frame
from dashapp.pictures.legend import LEGEND_HEIGHT, entries, legend
from dashapp.pictures.proof import proof, proof_height
from dashapp.pictures.prose import LINE_HEIGHT, Block, Page, Paragraph
from dashapp.pictures.shapes import Box, Picture, Shape, Span, Text
from dashapp.pictures.slide import Slide
from dashapp.pictures.stack import MARGIN, natural_heights, stack
from dashapp.pictures.view import WIDTH, question_view, view_of

_LEFT, _CORNER, _SPACE = MARGIN + 10, 120, 6
# To fill a given shape, the lanes may be this much of their natural height. If they do not fit, all is drawn smaller.
_SHORTEST, _TALLEST = 0.92, 1.9
_NARROWEST = 820
_LONGEST_SENTENCES = 330
_TERM_COLOURS = {
    **dict.fromkeys(("alg", "net", "algorithm", "held", "revoked"), "alg"),
    **dict.fromkeys(("opt", "optimum"), "opt"),
    **dict.fromkeys(("direct", "charges"), "direct"),
    **{term: term for term in ("transfer", "conflict")},
}


def pages(slide: Slide, aspect: float | None = None) -> list[Page]:
    """One for each of its steps. Without an `aspect`, which is width over height, they are as tall as they need."""
    layout = fitted_layout(slide, aspect)
    return [layout.page(step) for step in slide.steps]


def fitted_layout(slide: Slide, aspect: float | None) -> "Layout":
    if not aspect:
        return Layout(slide, WIDTH, None)
    layouts = (Layout(slide, round(_NARROWEST * 1.04**attempt), aspect) for attempt in count())
    return next(layout for layout in layouts if layout.fits)


def question_picture(scene: Scene) -> Picture:
    """The intervals alone, to work on with a pencil."""
    slide, view = Slide(scene, "", [0], {"lanes": ["arrivals"]}), question_view(scene)
    heights = natural_heights(slide, [view])
    shapes = list(stack(slide, Frame(scene, 0), view, heights, 4))
    return Picture(WIDTH, int(heights.total) + 4, shapes, f"{scene['count']} intervals on a line")


class Layout:
    def __init__(self, slide: Slide, width: int, aspect: float | None) -> None:
        self._slide, self._width = slide, width
        self._is_pictured = slide.look.get("picture", True)
        self._has_lanes = self._is_pictured and not slide.proof
        # The type keeps its share of the page, until there is so much text that it must not.
        scale = min(width, 1250) / WIDTH * (1 if self._is_pictured else 1.4)
        sizes = (25 * scale, 16 * scale, 18 * scale, 15.5 * scale) if aspect else (17, 14, 16, 15)
        self._sizes: dict[str, float] = dict(zip(("title", "caption", "text", "sentence"), sizes, strict=True))
        self._captions = slide.captions() if self._is_pictured else {}
        self._views = {step: view_of(slide, step, width) for step in slide.steps}
        self._lanes = natural_heights(slide, list(self._views.values()))

        self._title = Block("title", [[Span(slide.title, bold=True)]] * bool(slide.title), *self._set(sizes[0], True))
        self._heading_height = 8 + (_spaced(self._title.height) or _spaced(self._sizes["title"]) * bool(slide.counter))
        self._figures_height = FIGURES_HEIGHT * bool(self._is_pictured and labels(slide))
        self._caption_height = _spaced(max(self._caption(step).height for step in slide.steps))
        self._legend_height = LEGEND_HEIGHT * bool(self._has_lanes and entries(slide))
        self._text_height = _spaced(self._text().height)
        self._sentence_height = _spaced(max(self._sentence(step).height for step in slide.steps))
        if self._sentence_height and not aspect:
            # Pictures of single steps then replace each other in a document without moving.
            self._sentence_height = max(self._sentence_height, _spaced(3 * LINE_HEIGHT * self._sizes["sentence"]))

        self._above = self._heading_height + self._figures_height + self._caption_height
        around = self._above + self._legend_height + self._text_height + self._sentence_height + 10
        natural = self._lanes.total * self._has_lanes
        if self._is_pictured and slide.proof:
            natural = proof_height(Frame(slide.scene, slide.steps[0]), slide.proof)
        self._height = ceil(width / aspect if aspect else around + natural)
        room = self._height - around
        self.fits = room >= natural * (_SHORTEST if self._has_lanes else 1)
        self._picture_height = min(room, _TALLEST * natural) if self._has_lanes else natural
        self._slack = (room - self._picture_height) / 2

    def page(self, step: int) -> Page:
        slide, width = self._slide, self._width
        # A slide of words alone has them in its middle.
        drop = 0 if self._is_pictured else self._slack
        below = self._above + self._picture_height + self._legend_height + 2 * self._slack - drop + _SPACE
        sentence = self._sentence(step)
        placed = [
            (self._title, 8 + drop),
            (self._caption(step), self._above - self._caption_height),
            (sentence, below),
            (self._text(), below + self._sentence_height),
        ]
        blocks = [block._replace(y=y) for block, y in placed if block.paragraphs]
        words = " ".join("".join(span.text for span in each) for each in sentence.paragraphs)
        place = f"step {step} of {slide.scene['count']}"
        corner = Text(width - _LEFT, 8 + self._sizes["title"], slide.counter or place, 13, "muted", "end")
        is_counted = bool(slide.counter or (slide.title and self._is_pictured))
        shapes = [Box(0, 0, width, self._height, "surface"), *[corner] * is_counted, *self._drawing(step)]
        description = f"{slide.title}, {place}. {words}" if self._is_pictured else slide.title
        return Page(Picture(width, self._height, shapes, description), blocks)

    def _drawing(self, step: int) -> Iterator[Shape]:
        slide, top = self._slide, self._above + self._slack
        frame = Frame(slide.scene, step, future=bool(slide.look.get("future")))
        if self._figures_height:
            yield from figures(slide, step, _LEFT, self._width - 2 * _LEFT, self._heading_height)
        if self._has_lanes:
            yield from stack(slide, frame, self._views[step], self._lanes.stretched(self._picture_height), top)
            yield from legend(slide, _LEFT, top + self._picture_height)
        elif self._is_pictured:
            yield from proof(frame, slide.proof, self._width, top)

    def _set(self, size: float, is_title: bool = False) -> tuple[float, float, float]:
        left = _LEFT if self._is_pictured else self._width / 12
        return size, self._width - 2 * left - _CORNER * (is_title and self._is_pictured), left

    def _caption(self, step: int) -> Block:
        standing = self._slide.look.get("caption", "") if self._is_pictured else ""
        text = self._captions.get(step) or ("" if standing == self._slide.title else standing)
        return Block("caption", [[Span(text, bold=True)]] * bool(text), *self._set(self._sizes["caption"]))

    def _sentence(self, step: int) -> Block:
        slide, paragraphs = self._slide, list[Paragraph]()
        if self._is_pictured and slide.says("sentence") and slide.look.get("playback", True):
            charges = [kind for kind in ("transfer", "cases") if slide.says(kind) and slide.shows("charges")]
            sentences = Frame(slide.scene, step).sentences(charges, slide.shows("compared"))
            paragraphs.append([Span(shorten(" ".join(sentences), _LONGEST_SENTENCES, placeholder=" …"))])
        return Block("sentence", paragraphs, *self._set(self._sizes["sentence"]))

    def _text(self) -> Block:
        paragraphs = [[_span(each) for each in paragraph] for paragraph in self._slide.text]
        return Block("text", paragraphs, *self._set(self._sizes["text"]))


def _span(span: MarkedUp) -> Span:
    if isinstance(span, str):
        return Span(span)
    return Span(span["words"], _TERM_COLOURS.get(span.get("term", ""), "ink"), bold=True)


def _spaced(height: float) -> float:
    return height and height + _SPACE
