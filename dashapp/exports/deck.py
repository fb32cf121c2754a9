"""A run or a tour as a list of slides, with what was chosen for its export."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from aois_core import limits
from aois_core.documents.fields import Fields
from aois_core.errors import AoisError
from aois_core.scene.build import Scene
from aois_core.teaching.tour.look import Look, read_look
from aois_core.teaching.tour.marks import read_window
from dashapp.pictures.slide import Slide

# Width over height. "fit" is as tall as the picture needs, and for slides 16:9.
SHAPES = {"fit": None, "16:9": 16 / 9, "4:3": 4 / 3}


@dataclass(frozen=True)
class Choices:
    theme: str = "light"
    shape: str = "fit"
    # In pixels, for PNG and GIF.
    width: int | None = None
    # The rest are for a single run. `step` is for the formats that have one picture, and `steps` for the others.
    step: int | None = None
    steps: tuple[int, int] | None = None
    title: str | None = None
    look: Look = field(default_factory=dict)


def read_choices(fields: Fields) -> Choices:
    look, steps = fields.object("look", {}), fields.wholes("steps")
    if len(steps) not in (0, 2):
        raise fields.problem("steps", "the first and the last")
    return Choices(
        theme=fields.choice("theme", ("light", "dark"), "light"),
        shape=fields.choice("size", list(SHAPES), "fit"),
        width=fields.whole("width", least=100, most=limits.PICTURE_PIXELS) if "width" in fields else None,
        step=fields.whole("step") if "step" in fields else None,
        steps=(steps[0], steps[1]) if steps else None,
        title=fields.text("title") if "title" in fields else None,
        look=read_look(look) | read_window(look),
    )


class Deck(NamedTuple):
    title: str
    slides: list[Slide]
    is_tour: bool = False

    @property
    def size(self) -> int:
        return sum(len(slide.steps) for slide in self.slides)


def run_deck(scene: Scene, title: str, first: int, last: int, look: Look) -> Deck:
    if last > scene["count"]:
        raise AoisError(f"there is no step {last}; the run has {scene['count']}")
    if first > last:
        raise AoisError(f"the first step, {first}, comes after the last, {last}")
    return Deck(title, [Slide(scene, title, range(first, last + 1), look)])


def tour_deck(tour: dict[str, Any]) -> Deck:
    chapters = tour["chapters"]
    slides = [
        replace(slide, counter=f"{number} / {len(chapters)}")
        for number, chapter in enumerate(chapters, 1)
        for slide in chapter_slides(chapter)
    ]
    return Deck(tour["title"], slides, is_tour=True)


def chapter_slides(chapter: dict[str, Any]) -> Iterator[Slide]:
    """What a clicker goes through: each beat's steps, or a task and then its answer."""
    for beat in chapter["beats"]:
        scene, step, look = chapter["runs"][beat["run"]]["scene"], beat["step"], beat["look"]
        last = scene["count"] if chapter["stepwise"] else beat.get("until", step)
        if not chapter["stepwise"] and "until" not in beat:
            look = look | {"words": [each for each in look.get("words", ("cases", "transfer")) if each != "sentence"]}
        text, steps = [*beat["text"], *beat.get("try", ())], range(step, last + 1)
        slide = Slide(scene, chapter["title"], steps, look, text, beat["marks"], beat.get("proof", 0), beat["notes"])
        if "task" not in beat:
            yield slide
            continue
        for state, words in ((beat["task"]["first"], text), (beat["task"]["answer"], beat["task"]["answer"]["says"])):
            shown = {"scene": state["scene"], "marks": state["marks"], "look": look | state.get("look", {})}
            yield replace(slide, steps=[state["step"]], text=[each for each in words if each], **shown)
