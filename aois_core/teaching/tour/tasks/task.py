"""What all tasks share: a goal, the words for reaching or missing it, and the form of a state."""

import operator
import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from math import inf
from typing import Any, ClassVar, Literal

from aois_core import limits
from aois_core.documents.fields import Fields, as_listed
from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, to_exact
from aois_core.teaching.tour.look import LOOK_KEYS, read_look
from aois_core.teaching.tour.markup import Text, read_text, sentence
from aois_core.teaching.tour.moment import Moment
from aois_core.teaching.tour.places import within
from aois_core.teaching.tour.staging import Picture, Staging

State = dict[str, Any]
Choice = dict[str, Any]
Verdict = Literal["ask", "miss", "done"]

_COMPARISONS = {"=": operator.eq, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_CONDITION = re.compile(r"(\w+) (=|<=?|>=?) ([\w./]+)")


class Task(ABC):
    # How the browser takes the reader's moves, and the keys that this kind adds to the common ones.
    control: ClassVar[str]
    keys: ClassVar[tuple[str, ...]] = ()

    def __init__(self, fields: Fields, staging: Staging) -> None:
        self.fields = fields.only("kind", "ask", "miss", "done", "answer", *self.keys)
        self.staging = staging
        self._words = {verdict: fields.text(verdict, "") for verdict in ("ask", "miss", "done")}
        self._goal = [_CONDITION.fullmatch(condition) for condition in fields.texts("goal", [])]
        if not all(self._goal):
            raise fields.problem("goal", 'a list of conditions such as "ratio >= 4" or "alg = opt"')
        self.closing_look = read_look(fields.object("then", {}).only(*LOOK_KEYS))

    def state(self, moves: list[str]) -> State:
        if len(moves) > limits.TOUR_MOVES:
            raise AoisError(f"a task takes at most {limits.TOUR_MOVES} moves; start again")
        return self.after(moves) | {"moves": moves}

    def controls(self) -> dict[str, Any]:
        return {"control": self.control}

    @abstractmethod
    def after(self, moves: list[str]) -> State: ...

    def judged(self, moment: Moment) -> Verdict:
        with within("'goal'"):
            met = [_COMPARISONS[c[2]](_side(c[1], moment), _side(c[3], moment)) for c in self._goal if c]
        return "done" if all(met) else "miss"

    def words(self, verdict: Verdict, moment: Moment) -> Text:
        with within(quote(verdict)):
            return read_text(self._words[verdict], moment)

    def showing(self, picture: Picture, verdict: Verdict, choices: Sequence[Choice] = (), remark: str = "") -> State:
        """`remark` is the task's own account of the move, and comes before the author's words."""
        if verdict == "done":
            # Opening a tour plays each answer, so a fault in these words is found then, and not by a reader.
            self.words("miss", picture.moment)
        own = self.words(verdict, picture.moment) or [[]]
        says = [[*sentence(f"{remark} "), *own[0]], *own[1:]] if remark else own
        return picture.data | {"verdict": verdict, "says": says, "choices": list(choices)}


def one_of(move: str, options: Sequence[str]) -> str:
    if (listed := as_listed(move, options)) not in options:
        raise AoisError(f"{quote(move)} is no move here; choose from {', '.join(options)}")
    return listed


def _side(text: str, moment: Moment) -> Exact | float:
    value = to_exact(text) if text[0].isdigit() else moment.value(text)
    return inf if value is None else value
