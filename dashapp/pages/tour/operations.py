"""Opening a tour, and doing its tasks."""

from typing import Any

from aois_core.documents.fields import Fields
from aois_core.scripting.adversary import PAGE_BUDGET
from aois_core.teaching.tour import task_state
from dashapp.pages.tours import tour_in
from dashapp.workload import heavy_work


def try_task(request: Fields) -> dict[str, Any]:
    """The state of a task after the reader's `moves`."""
    with heavy_work():
        return task_state(request.text("recipe"), request.texts("moves"), PAGE_BUDGET)


OPERATIONS = {"tour": tour_in, "tour-task": try_task}
