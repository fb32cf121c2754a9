"""Reading a tour's TOML file into data for the browser. docs/tours.md describes the format."""

import re
import time
from collections.abc import Callable
from dataclasses import replace
from importlib import resources
from typing import Any, NamedTuple

from aois_core import limits
from aois_core.documents.fields import Fields, parse_toml
from aois_core.documents.link import write_fragment
from aois_core.documents.running import run_document
from aois_core.errors import AoisError, quote
from aois_core.scene.build import scene_of
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget
from aois_core.teaching.tour.beats import caption_steps, read_beats
from aois_core.teaching.tour.look import LOOK_KEYS, read_look
from aois_core.teaching.tour.markup import Text, fill_version1, paragraphs, plain, read_text
from aois_core.teaching.tour.moment import Moment
from aois_core.teaching.tour.places import within
from aois_core.teaching.tour.staging import RUN_KEYS, ReadFile, read_document

FORMAT = "aois-tour"
VERSION = 2

_VERSION1_KEYS = ("id", "title", "text", "try", *RUN_KEYS, "step", "captions")
_KEYS_WITH_BEATS = ("id", "title", *RUN_KEYS, *LOOK_KEYS, "span", "beats")


def paper_tour() -> str:
    return (resources.files("aois_core.teaching.tour") / "paper.toml").read_text(encoding="utf-8")


class TourFile(NamedTuple):
    """A tour whose chapters have yet to be read, and the time that they may take together."""

    title: str
    version: int
    chapters: list[Fields]
    budget: Budget
    deadline: float

    def check_time(self) -> None:
        if time.monotonic() > self.deadline:
            raise AoisError(f"the tour takes more than {self.budget.script_seconds} seconds to work out")


def open_file(content: str | dict[str, Any], budget: Budget) -> TourFile:
    """`content` is the file's text, or its data."""
    tour = parse_toml(content, "the tour") if isinstance(content, str) else Fields(content, "the tour")
    version = 1 if tour.only("format", "version", "title", "chapters").data.get("version") == 1 else VERSION
    tour.check_version(FORMAT, version)
    chapters = [Fields(each.data, "the chapter") for each in tour.objects("chapters")]
    if not 1 <= len(chapters) <= limits.TOUR_CHAPTERS:
        raise tour.problem("chapters", f"from 1 to {limits.TOUR_CHAPTERS} chapters")
    seconds = budget.script_seconds
    budget = Budget(limits.PAGE_INTERVALS, seconds)
    return TourFile(tour.text("title"), version, chapters, budget, time.monotonic() + seconds)


def read_tour(content: str | dict[str, Any], read_file: ReadFile, budget: Budget = DEFAULT_BUDGET) -> dict[str, Any]:
    """The tour as data for the browser's player. `read_file` loads a document that a chapter names."""
    tour = open_file(content, budget)
    chapters: dict[str, dict[str, Any]] = {}
    for number, fields in enumerate(tour.chapters, 1):
        with within(f"{'chapter' if isinstance(content, str) else 'slide'} {number}"):
            chapter = read_chapter(fields, tour, read_file)
            id = re.sub(r"[^\w-]+", "-", fields.text("id", str(number)))
            if id in chapters:
                raise AoisError(f"an earlier chapter has the id {quote(id)}")
            chapters[id] = {"id": id, **chapter}
    return {"title": tour.title, "chapters": list(chapters.values())}


def read_chapter(fields: Fields, tour: TourFile, read_file: ReadFile) -> dict[str, Any]:
    if tour.version > 1 and "beats" in fields:
        content = read_beats(fields.only(*_KEYS_WITH_BEATS), read_file, tour.budget, tour.check_time)
    else:
        content = _whole_run(fields, tour.version, read_file, tour.budget, tour.check_time)
    return {"title": fields.text("title"), **content}


def _whole_run(
    fields: Fields, version: int, read_file: ReadFile, budget: Budget, check_time: Callable[[], None]
) -> dict[str, Any]:
    """A chapter without beats. Its text is about the whole run, which the reader steps through."""
    fields.only(*_VERSION1_KEYS, *((*LOOK_KEYS, "notes", "beats") if version > 1 else ()))
    document = read_document(fields, read_file)
    played = run_document(document, budget)
    scene, look = scene_of(document, played), read_look(fields)
    end = Moment(played.trace, scene["count"], rule=document.rule)

    def read(key: str, text: str, moment: Moment = end) -> Text:
        check_time()
        with within(quote(key)):
            return read_text(text, moment) if version > 1 else [[fill_version1(p, end)] for p in paragraphs(text)]

    if version > 1:
        caption_steps(fields)
    for at, caption in fields.texts_by_name("captions").items():
        moment = replace(end, step=min(int(at), end.step)) if version > 1 else end
        scene["captions"][at] = plain(read("captions", caption, moment))
    # The closing caption speaks of all three.
    if not {"opt", "ratio", "bound"} <= set(look.get("figures", ("opt", "ratio", "bound"))):
        scene["outcome"] = ""
    step = min(fields.whole("step", 0), end.step)
    text, suggestion = read("text", fields.text("text", "")), read("try", " ".join(fields.text("try", "").split()))
    look = {"caption": fields.text("title"), **look}
    fragment = write_fragment(replace(document, step=step))
    words = {"text": text, "try": suggestion, "notes": fields.text("notes", "")}
    return {
        "stepwise": True,
        "runs": [{"scene": scene, "fragment": fragment, "algorithm": document.algorithm}],
        "beats": [{"run": 0, "step": step, "marks": [], "look": look, **words}],
    }
