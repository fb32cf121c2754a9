"""A talk: a tour as its editor holds it, with a title and a list of slides.

A slide is one beat together with its chapter's title and its whole document. It inherits nothing, so slides can be
moved, copied and deleted freely. Saved, each is a chapter of an ordinary tour.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import tomli_w

from aois_core.documents.document import Document
from aois_core.documents.document_json import document_from_json, document_to_json
from aois_core.documents.fields import Fields
from aois_core.documents.headings import exported_title
from aois_core.documents.running import run_document
from aois_core.errors import AoisError
from aois_core.scene.build import scene_of
from aois_core.scripting.adversary import Budget
from aois_core.teaching.tour.beats import OWN_KEYS, Cue, caption_steps, cues, is_slide
from aois_core.teaching.tour.look import read_look
from aois_core.teaching.tour.markup import has_markup, plain
from aois_core.teaching.tour.places import within
from aois_core.teaching.tour.reading import FORMAT, VERSION, open_file, read_chapter
from aois_core.teaching.tour.staging import ReadFile, read_document

Slide = dict[str, Any]

_CHAPTER_KEYS = ("title", "document")


def new_slide(document: Document, budget: Budget, until: int = 0) -> Slide:
    """The run at its current step, or from there as far as `until`, with its script's captions."""
    scene = scene_of(document, run_document(document, budget))
    step = min(document.step, scene["count"])
    until = min(max(step, until), scene["count"])
    run = {"title": exported_title(document), "document": _stored(document), "step": step, "until": until}
    return run | {"text": "", "markup": False, "captions": _by_step(scene["captions"], scene["count"])}


def as_chapter(slide: Fields) -> dict[str, Any]:
    beat = {key: value for key, value in slide.data.items() if key not in _CHAPTER_KEYS and value is not None}
    return {"title": slide.text("title"), "document": slide.object("document").data, "beats": [beat]}


def as_tour(talk: Fields) -> dict[str, Any]:
    chapters = [as_chapter(slide) for slide in talk.objects("slides", "slide")]
    if not chapters:
        raise AoisError("the talk has no slides")
    return {"format": FORMAT, "version": VERSION, "title": talk.text("title"), "chapters": chapters}


def read_slide(slide: Slide, budget: Budget) -> dict[str, Any]:
    """As a chapter for the browser's player."""
    tour = open_file(as_tour(Fields({"title": "", "slides": [slide]}, "the talk")), budget)
    return read_chapter(tour.chapters[0], tour, _no_file)


def _no_file(name: str) -> bytes:
    raise AoisError("a slide has its run inside, and names no file")


def talk_file(talk: Fields) -> str:
    """A tour file. A slide with a fault is saved as it is, so that no work is lost."""
    try:
        return tomli_w.dumps(as_tour(talk), multiline_strings=True)
    except TypeError:
        raise AoisError("the talk holds a value that a tour file cannot") from None


def chapters_as_slides(text: str, read_file: ReadFile, budget: Budget) -> tuple[str, list[list[Slide]]]:
    """A tour file's title, and the slides of each of its chapters."""
    tour = open_file(text, budget)
    slides = []
    for number, chapter in enumerate(tour.chapters, 1):
        with within(f"chapter {number}"):
            tour.check_time()
            if is_slide(chapter):
                slides.append([_as_saved(chapter)])
                continue
            read = read_chapter(chapter, tour, read_file)
            if read["stepwise"]:
                slides.append([_of_whole_run(chapter, read, tour.version, read_file)])
            else:
                slides.append(list(_of_beats(chapter, read_file, tour.budget)))
    return tour.title, slides


def _as_saved(chapter: Fields) -> Slide:
    """Only what the editor's form relies on is checked. Any other fault is shown there, where it can be mended."""
    (beat,) = chapter.objects("beats")
    document_from_json(chapter.data["document"])
    read_look(beat)
    caption_steps(beat)
    beat.text("notes", "")
    return beat.data | {"text": beat.text("text"), "title": chapter.text("title"), "document": chapter.data["document"]}


def _of_beats(chapter: Fields, read_file: ReadFile, budget: Budget) -> Iterator[Slide]:
    for cue in cues(chapter, read_file, budget):
        own = {key: cue.fields.data[key] for key in OWN_KEYS if key in cue.fields}
        yield {"title": chapter.text("title"), **_inherited(cue), **own, "text": _unwrapped(cue.fields, "text")}


def _inherited(cue: Cue) -> Slide:
    slide = {"document": _stored(cue.staging.document), "step": cue.step, **cue.look}
    slide |= {} if cue.answers is None else {"answers": cue.answers}
    return slide | ({"span": [*map(str, cue.staging.span)]} if cue.staging.span else {})


def _of_whole_run(chapter: Fields, read: dict[str, Any], version: int, read_file: ReadFile) -> Slide:
    (beat,), scene = read["beats"], read["runs"][0]["scene"]
    captions = _by_step(scene["captions"], scene["count"])
    if version == 1:
        # Its text follows other rules, so its figures are filled in for good.
        text = "\n".join(plain([paragraph]) for paragraph in (*beat["text"], *beat["try"]))
    else:
        text = "\n\n".join(filter(None, (_unwrapped(chapter, key) for key in ("text", "try"))))
        captions = {at: words for at, words in captions.items() if not has_markup(words)}
        captions |= chapter.texts_by_name("captions")
    run = {"document": _stored(read_document(chapter, read_file)), "step": beat["step"], "until": scene["count"]}
    words = {"text": text, "markup": version > 1, "captions": captions, "notes": beat["notes"]}
    return {"title": chapter.text("title"), **run, **read_look(chapter), **words}


def _unwrapped(fields: Fields, key: str) -> str:
    """A file's line breaks would look ragged in a form."""
    text = fields.text(key, "")
    if not fields.flag("markup", True):
        return text
    return "\n\n".join(" ".join(each.split()) for each in text.split("\n\n") if each.strip())


def _by_step(captions: dict[Any, str], count: int) -> dict[str, str]:
    """A script's closing words join the last step's, so that each caption has a step to be edited under."""
    joined: dict[str, str] = {}
    for at, caption in captions.items():
        step = str(min(int(at), count))
        joined[step] = f"{joined.get(step, '')} {caption}".strip()
    return joined


def _stored(document: Document) -> dict[str, Any]:
    return document_to_json(replace(document.without_unused_rule(), step=0))
