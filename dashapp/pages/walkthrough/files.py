"""Opening a file in the page: how it was read, which of its instances to show, and a window of a large one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from aois_core import limits
from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.analysis.figures import figures, ratio_text
from aois_core.documents.document import Document
from aois_core.documents.document_json import document_to_json
from aois_core.documents.fields import Fields
from aois_core.documents.running import DocumentRun, play_alone
from aois_core.errors import AoisError
from aois_core.model.instance import Instance
from aois_core.model.interval import WEIGHTS
from aois_core.model.order import ORDERS, order_phrase, rearranged
from aois_core.numbers.exact import show
from aois_core.readers.options import DATE_ORDERS, LAYOUTS, ROOMS, ReadOptions, ReadReport
from aois_core.readers.source import read_source
from aois_core.readers.tables.named_columns import ColumnsQuestion
from dashapp.workload import heavy_work, is_large


def read_options(request: Fields) -> ReadOptions:
    columns = request.text("columns", "")
    return ReadOptions(
        closed=request.flag("closed", False),
        columns=columns.split(",") if columns else None,
        skip_invalid=request.flag("skip_invalid", False),
        dates=request.choice("dates", DATE_ORDERS, ""),
        layout=request.choice("layout", LAYOUTS, ""),
        window=request.text("window", ""),
        rooms=request.choice("rooms", ROOMS, "together"),
        most_intervals=limits.PAGE_FILE_INTERVALS,
        most_bytes=limits.PAGE_BYTES,
    )


def open_file(data: bytes, request: Fields) -> dict[str, Any]:
    """A file that cannot be read gives a `problem`, along with what was learnt about its columns."""
    report = ReadReport()
    with heavy_work(is_large(data)):
        try:
            result = _opened(data, request, report)
        except ColumnsQuestion as question:
            asked = f"{question.doubt}; choose with the menu over each column"
            result = {"problem": {"message": asked, "line": question.line}, "asks": True}
        except AoisError as error:
            result = {"problem": {"message": str(error), "line": error.line}}
    return result | {"account": vars(report)}


def _opened(data: bytes, request: Fields, report: ReadReport) -> dict[str, Any]:
    reading = read_source(data, request.text("name", ""), read_options(request), report)
    if reading.rule:
        return {"rule": reading.rule}
    document = reading.documents[min(request.whole("instance", 0), len(reading.documents) - 1)]
    if not reading.saved:
        weights = request.choice("weights", WEIGHTS, "given")
        document = replace(document, algorithm=request.text("algorithm", DEFAULT_ALGORITHM), weights=weights)
    document = document.with_order(request.choice("order", ORDERS, document.order))
    if document.order == "random":
        document = replace(document, seed=request.whole("seed", document.seed, most=limits.LARGEST_SEED))
    whole = None
    if isinstance(document.source, Instance) and len(document.source) > limits.PAGE_INTERVALS:
        run = _whole_run(document)
        arrivals = run.reordered.given_ids if run.reordered else range(1, len(document.source) + 1)
        whole, document = _result(run), _window(document, document.source, arrivals, request)
    return {
        "document": document_to_json(document),
        "saved": reading.saved,
        "instances": list(reading.names) or [document.title],
        "whole": whole,
    }


def _whole_run(document: Document) -> DocumentRun:
    """The run on a whole large file. A user's rule would be too slow, so Algorithm 1 is run, and named, instead."""
    if document.is_scripted:
        document = replace(document, algorithm=DEFAULT_ALGORITHM)
    return DocumentRun(play_alone(document))


def _result(run: DocumentRun) -> dict[str, Any]:
    trace, order = run.trace, f"{order_phrase(run.reordered.order)}, " if run.reordered else ""
    algorithm, final = trace.algorithm, figures(trace)
    subject = f"All {len(trace.steps):,} intervals, {order}with {algorithm.title}"
    text = f"{subject}: ALG {show(final.alg)}, OPT {show(final.opt)}, "
    return {
        "count": len(trace.steps),
        "text": f"{text}ratio {ratio_text(final, '∞')}, k {final.k}, depth {final.depth}.",
    }


def _window(document: Document, instance: Instance, arrivals: Sequence[int], request: Fields) -> Document:
    """A range of the arrivals. They are listed in the file's order, to which the document's own order then applies."""
    first = min(request.whole("first", 1, least=1), len(instance))
    members = arrivals[first - 1 :][: request.whole("count", 1000, least=1, most=limits.PAGE_INTERVALS)]
    return replace(
        document,
        source=rearranged(instance, sorted(members)),
        description=f"Arrivals {first:,} to {first + len(members) - 1:,} of {len(instance):,}, run by themselves.",
        step=len(members),
    )
