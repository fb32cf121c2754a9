"""Making slides, working them out for the editor, and a talk's file."""

import time
from functools import cache
from typing import Any

from aois_core.documents.document import Document
from aois_core.documents.fields import Fields
from aois_core.errors import AoisError, BusyError
from aois_core.model.instance import Instance
from aois_core.scripting.adversary import PAGE_BUDGET
from aois_core.teaching.tour import paper_tour
from aois_core.teaching.tour.talk import chapters_as_slides, new_slide, read_slide, talk_file
from dashapp.exports.deck import SHAPES, chapter_slides
from dashapp.exports.drawn import data_url
from dashapp.pages.documents import document_in
from dashapp.pages.tours import no_file, tour_files
from dashapp.pictures.compose import fitted_layout
from dashapp.workload import heavy_work

_BATCH_SECONDS = 0.4
_THUMBNAIL_PIXELS = 360


def slide_of(request: Fields) -> dict[str, Any]:
    with heavy_work():
        return new_slide(document_in(request), PAGE_BUDGET, request.whole("until", 0))


def words_slide() -> dict[str, Any]:
    return new_slide(Document(Instance()), PAGE_BUDGET) | {"title": "A new slide", "picture": False}


def slides(request: Fields) -> dict[str, Any]:
    """As many of them as a batch has time for."""
    results, deadline = [], time.monotonic() + _BATCH_SECONDS
    with heavy_work():
        for slide in request.objects("slides"):
            results.append(_worked_out(slide))
            if time.monotonic() > deadline:
                break
    return {"slides": results}


def open_talk(request: Fields) -> dict[str, Any]:
    """From `files`, or else from the numbered `chapters` of the built-in tour."""
    if "files" in request:
        with heavy_work():
            title, chapters = chapters_as_slides(*tour_files(request), PAGE_BUDGET)
    else:
        title, chapters = _built_in_slides()
        chapters = [each for number, each in enumerate(chapters, 1) if number in request.wholes("chapters")]
    return {"title": title, "slides": [slide for each in chapters for slide in each]}


@cache
def _built_in_slides() -> tuple[str, list[list[dict[str, Any]]]]:
    with heavy_work():
        return chapters_as_slides(paper_tour(), no_file, PAGE_BUDGET)


def save_talk(request: Fields) -> bytes:
    return talk_file(request.object("talk")).encode()


def _worked_out(slide: Fields) -> dict[str, Any]:
    """A slide with a fault is shown as nearly as it can be: with its text as typed, or else without its picture."""
    words = {"title": slide.text("title"), "text": slide.text("text"), "markup": False}
    problem = ""
    for attempt in (slide.data, slide.data | words):
        try:
            return _with_thumbnail(attempt, problem)
        except BusyError:
            raise
        except AoisError as error:
            problem = problem or str(error)
    return _with_thumbnail(words_slide() | words, problem)


def _with_thumbnail(slide: dict[str, Any], problem: str) -> dict[str, Any]:
    chapter = read_slide(slide, PAGE_BUDGET)
    first = next(chapter_slides(chapter))
    picture = fitted_layout(first.only(first.steps[-1]), SHAPES["16:9"]).page(first.steps[-1]).picture
    return {"chapter": chapter, "thumbnail": data_url(picture, "light", _THUMBNAIL_PIXELS), "problem": problem}


OPERATIONS = {"slide-of": slide_of, "slides": slides, "open-talk": open_talk, "save-talk": save_talk}
