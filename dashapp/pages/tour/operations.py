"""Opening a tour, doing its tasks, and exporting it."""

from functools import cache
from typing import Any

from aois_core.documents.fields import Fields
from aois_core.errors import AoisError, quote
from aois_core.scripting.adversary import PAGE_BUDGET
from aois_core.teaching.tour import paper_tour, read_tour, task_state
from dashapp.exports.standalone import tour_page
from dashapp.workload import heavy_work


@cache
def built_in_tour() -> dict[str, Any]:
    return read_tour(paper_tour(), _no_file)


def open_tour(request: Fields) -> dict[str, Any]:
    """`files` has the tour's text and the documents that it names, by file name."""
    files = request.texts_by_name("files")
    if not files:
        return built_in_tour()
    tours = [name for name in files if name.lower().endswith(".toml")]
    if len(tours) != 1:
        raise AoisError("choose one tour (.toml), together with the documents that it names")

    def read_file(path: str) -> bytes:
        name = path.replace("\\", "/").rpartition("/")[2]
        return files[name].encode() if name in files else _no_file(name)

    with heavy_work():
        return read_tour(files[tours[0]], read_file, PAGE_BUDGET)


def export_tour(request: Fields) -> bytes:
    if not request.texts_by_name("files"):
        return _built_in_page()
    tour = open_tour(request)
    with heavy_work():
        return tour_page(tour, PAGE_BUDGET).encode()


def try_task(request: Fields) -> dict[str, Any]:
    """The state of a task after the reader's `moves`."""
    with heavy_work():
        return task_state(request.text("recipe"), request.texts("moves"), PAGE_BUDGET)


@cache
def _built_in_page() -> bytes:
    with heavy_work():
        return tour_page(built_in_tour()).encode()


def _no_file(name: str) -> bytes:
    raise AoisError(f"{quote(name)} is no built-in, and was not chosen together with the tour")


OPERATIONS = {"tour": open_tour, "tour-task": try_task, "export-tour": export_tour}
