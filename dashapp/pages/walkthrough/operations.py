"""Running a document for the walkthrough, its links, and the counterexample search."""

from dataclasses import replace
from fractions import Fraction
from math import inf
from typing import Any

from aois_core.documents import counterexample_search
from aois_core.documents.document_json import document_to_json
from aois_core.documents.fields import Fields
from aois_core.documents.link import read_fragment, write_fragment
from aois_core.experiments.counterexample import SHUFFLED_SIZE, STAGES, WEIGHTINGS, Goal, Progress
from aois_core.model.order import SORTED_ORDERS
from aois_core.scripting.adversary import PAGE_BUDGET
from dashapp.pages.documents import document_in, present
from dashapp.pages.inputs import typed_whole_number
from dashapp.workload import heavy_work

_ROUND_SECONDS = 0.6
_MOST_ROWS = 400


def run(request: Fields) -> dict[str, Any]:
    return present(document_in(request))


def open_link(request: Fields) -> dict[str, Any]:
    return {"document": document_to_json(read_fragment(request.text("fragment")))}


def share(request: Fields) -> dict[str, Any]:
    return {"fragment": write_fragment(document_in(request))}


def search(request: Fields) -> dict[str, Any]:
    """One round of the search. The browser sends each reply's `progress` back, until a reply has none."""
    document, so_far = document_in(request), request.object("progress", {})
    ratio = request.number("ratio") if request.text("ratio", "") else None
    order = document.order if document.order in SORTED_ORDERS else "given"
    lengths = request.text("lengths", "") and typed_whole_number("Most lengths", request.text("lengths"), 1, 100)
    weights = request.choice("weights", WEIGHTINGS, "unit")
    goal = Goal(ratio, weights=weights, order=order, fee=document.fee, lengths=lengths or None)
    if request.flag("random_order", False):
        goal = replace(goal, order="random", size=SHUFFLED_SIZE)
    progress = Progress()
    if "rows" in so_far:
        # The rows travel as text, because JavaScript would round numbers above 2⁵³.
        rows = [
            [int(n) for n in row.split() if n.lstrip("-").isdecimal() and len(n) < 60] for row in so_far.texts("rows")
        ]
        if not 1 <= len(rows) <= _MOST_ROWS or any(len(row) != 3 or row[0] >= row[1] or row[2] < 1 for row in rows):
            raise so_far.problem("rows", "as the last round gave them")
        stage = so_far.whole("stage", most=len(STAGES) - 1)
        progress = Progress(stage, tuple((start, end, weight) for start, end, weight in rows), so_far.whole("tried"))
        if "samples" in so_far:
            progress = progress._replace(ratio=Fraction(so_far.number("ratio")), samples=so_far.whole("samples"))
    with heavy_work(not document.is_scripted):
        progress = counterexample_search.advance(document, goal, progress, _ROUND_SECONDS, PAGE_BUDGET)
    state = {"stage": progress.stage, "tried": progress.tried, "rows": [" ".join(map(str, r)) for r in progress.rows]}
    if progress.samples and progress.ratio < inf:
        state |= {"ratio": str(progress.ratio), "samples": progress.samples}
    if progress.stage < len(STAGES):
        status = f"Trying {STAGES[progress.stage]}. Worst ratio so far: {counterexample_search.ratio_so_far(progress)}."
        return {"progress": state, "done": progress.stage / len(STAGES), "status": status}
    found = (
        document_to_json(counterexample_search.as_document(document, goal, progress)) if progress.ratio > 1 else None
    )
    return {"done": 1, "status": counterexample_search.verdict(goal, progress), "found": found}


OPERATIONS = {"run": run, "link": open_link, "share": share, "break": search}
