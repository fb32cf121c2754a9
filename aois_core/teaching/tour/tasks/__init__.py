"""What a reader is asked to try. A task's state is a function of the reader's moves, so the server keeps nothing."""

import json
import time
from math import inf
from typing import Any

from aois_core import limits
from aois_core.documents.document_json import document_from_json, document_to_json
from aois_core.documents.fields import Fields, parse_json
from aois_core.numbers.exact import show
from aois_core.scripting.adversary import Budget
from aois_core.teaching.tour.marks import read_stretch
from aois_core.teaching.tour.places import within
from aois_core.teaching.tour.staging import Staging
from aois_core.teaching.tour.tasks.choosing import Lab, Outcomes, Slider
from aois_core.teaching.tour.tasks.deciding import Decide
from aois_core.teaching.tour.tasks.drawing import Drag, Draw, ThirdCharge
from aois_core.teaching.tour.tasks.swapping import Swap
from aois_core.teaching.tour.tasks.task import State, Task

_KINDS: dict[str, type[Task]] = {
    "decide": Decide,
    "swap": Swap,
    "slider": Slider,
    "outcomes": Outcomes,
    "lab": Lab,
    "draw": Draw,
    "drag": Drag,
    "third-charge": ThirdCharge,
}


def read_task(fields: Fields, staging: Staging) -> dict[str, Any]:
    """The task for the browser, with its first state and its answer. `recipe` is what `task_state` needs."""
    task = _task(fields, staging)
    first, moves = task.state([]), fields.texts("answer")
    with within("'answer'"):
        answer = task.state(moves)
    if answer["verdict"] != "done":
        raise fields.problem("answer", "moves that do the task")
    recipe: dict[str, Any] = {"task": fields.data, "document": document_to_json(staging.document)}
    recipe |= {"marks": [mark.data for mark in staging.marks], "span": staging.span and [*map(show, staging.span)]}
    # It travels as text, since the browser would round its long numbers.
    return {**task.controls(), "recipe": json.dumps(recipe), "first": first, "answer": answer}


def task_state(recipe: str, moves: list[str], budget: Budget) -> State:
    return _from_recipe(recipe, budget).state(moves)


def every_state(recipe: str, budget: Budget, deadline: float = inf) -> list[State]:
    """All that a reader can reach by the task's choices. It is empty if they draw, or if that is too much."""
    task = _from_recipe(recipe, budget)
    states: list[State] = []
    waiting: list[list[str]] = [[]]
    seen: set[tuple[str, ...]] = {()}
    while waiting and len(seen) <= limits.TOUR_TASK_STATES and time.monotonic() < deadline:
        states.append(task.state(waiting.pop()))
        fresh = [choice["moves"] for choice in states[-1]["choices"] if tuple(choice["moves"]) not in seen]
        seen.update(map(tuple, fresh))
        waiting += fresh
    return states if len(states) > 1 and not waiting else []


def _from_recipe(text: str, budget: Budget) -> Task:
    recipe = Fields(parse_json(text, "the task's recipe"), "the task's recipe")
    span = read_stretch(recipe, "span") if "span" in recipe else None
    staging = Staging(document_from_json(recipe.data.get("document")), budget, span, recipe.objects("marks"))
    return _task(Fields(recipe.data.get("task"), "the task"), staging)


def _task(fields: Fields, staging: Staging) -> Task:
    return _KINDS[fields.choice("kind", list(_KINDS))](fields, staging)
