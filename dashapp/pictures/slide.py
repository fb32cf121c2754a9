"""What there is to picture: a run, how it is looked at, and the words around it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from aois_core.scene.build import Scene
from aois_core.teaching.tour.look import Look
from aois_core.teaching.tour.marks import Mark
from aois_core.teaching.tour.markup import Text


@dataclass(frozen=True)
class Slide:
    scene: Scene
    title: str
    steps: Sequence[int]
    look: Look = field(default_factory=dict)
    text: Text = field(default_factory=list)
    # They belong to the first step.
    marks: Sequence[Mark] = ()
    # A held interval, whose line of replacements takes the place of the lanes.
    proof: int = 0
    notes: str = ""
    # Such as "3 / 12". Without it, the corner gives the step.
    counter: str = ""

    def only(self, step: int) -> "Slide":
        """One of its steps, in the view that it has among the others."""
        follow = {"follow": True} if len(self.steps) > 1 and self.scene["axis"]["shots"] else {}
        return replace(self, steps=[step], look=follow | self.look, marks=self.marks if step == self.steps[0] else ())

    def shows(self, layer: str) -> bool:
        """As in assets/player/look.js: an arrow needs both of the lanes that it joins."""
        if layer in ("charges", "tallies") and not self.scene["charging"]:
            return False
        needed = ("charges", "optimum", "algorithm") if layer == "charges" else (layer,)
        return "lanes" not in self.look or all(each in self.look["lanes"] for each in needed)

    def says(self, words: str) -> bool:
        return "words" not in self.look or words in self.look["words"]

    def captions(self) -> dict[int, str]:
        """By step. The last one has the closing words too."""
        count, said = self.scene["count"], {int(step): text for step, text in self.scene["captions"].items()}
        outcome = "" if "figures" in self.look else self.scene["outcome"]
        if count and (closing := " ".join(filter(None, (said.get(count), said.pop(count + 1, ""), outcome)))):
            said[count] = closing
        return said
