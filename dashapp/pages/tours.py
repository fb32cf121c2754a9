"""The tour that a request means: the built-in one, some files, or a talk."""

from functools import cache
from typing import Any

from aois_core.documents.fields import Fields
from aois_core.errors import AoisError, quote
from aois_core.scripting.adversary import PAGE_BUDGET
from aois_core.teaching.tour import paper_tour, read_tour
from aois_core.teaching.tour.staging import ReadFile
from aois_core.teaching.tour.talk import as_tour
from dashapp.workload import heavy_work


@cache
def built_in_tour() -> dict[str, Any]:
    return read_tour(paper_tour(), no_file)


def tour_in(request: Fields) -> dict[str, Any]:
    if "talk" not in request and not request.texts_by_name("files"):
        return built_in_tour()
    with heavy_work():
        if "talk" in request:
            return read_tour(as_tour(request.object("talk")), no_file, PAGE_BUDGET)
        return read_tour(*tour_files(request), PAGE_BUDGET)


def tour_files(request: Fields) -> tuple[str, ReadFile]:
    """`files` has the tour's text and the documents that it names, by file name."""
    files = request.texts_by_name("files")
    tours = [name for name in files if name.lower().endswith(".toml")]
    if len(tours) != 1:
        raise AoisError("choose one tour (.toml), together with the documents that it names")

    def read_file(path: str) -> bytes:
        name = path.replace("\\", "/").rpartition("/")[2]
        return files[name].encode() if name in files else no_file(name)

    return files[tours[0]], read_file


def no_file(name: str) -> bytes:
    raise AoisError(f"{quote(name)} is no built-in, and was not chosen together with the tour")
