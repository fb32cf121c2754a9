"""What a beat pictures: a run, how much of the line is in view, and the marks on it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

from aois_core import limits
from aois_core.algorithms.manual import manual_algorithm
from aois_core.analysis.expectation import Result
from aois_core.analysis.optimum import optimum
from aois_core.documents.document import Document
from aois_core.documents.document_json import algorithm_name, document_from_json
from aois_core.documents.fields import Fields
from aois_core.documents.gallery import gallery
from aois_core.documents.running import DocumentRun, play_source, run_document
from aois_core.engine.referee import run
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, quote
from aois_core.model.fee import checked_fee
from aois_core.model.instance import Instance, of_checked, ranks
from aois_core.numbers.exact import Exact, show, to_exact
from aois_core.readers.options import ReadOptions
from aois_core.readers.source import read_instance, read_source
from aois_core.scene.axis import place_of, value_at
from aois_core.scene.build import Scene, scene_of
from aois_core.scripting.adversary import Budget, Play
from aois_core.teaching.tour.levels import finished_levels
from aois_core.teaching.tour.marks import read_marks
from aois_core.teaching.tour.moment import Moment
from aois_core.teaching.tour.places import within

ReadFile = Callable[[str], bytes]

SOURCE_KEYS = ("source", "intervals", "document")
RUN_KEYS = (*SOURCE_KEYS, "set", "algorithm", "compare", "seed", "fee")

_TOSSES = {"H": "heads", "T": "tails"}


class Picture(NamedTuple):
    moment: Moment
    # The scene, the step and the marks, for the browser.
    data: dict[str, Any]


@dataclass(frozen=True)
class Staging:
    document: Document
    budget: Budget
    # The least stretch of the line that the picture covers.
    span: tuple[Exact, Exact] | None = None
    marks: Sequence[Fields] = ()
    _offers: dict[tuple[int, ...], Instance] = field(default_factory=dict, init=False, repr=False, compare=False)

    def run(self, **changes: Any) -> DocumentRun:
        return run_document(replace(self.document, **changes), self.budget)

    def answered(self, takes: Sequence[bool]) -> DocumentRun:
        """The run with these decisions in place of an algorithm's, up to the first arrival that is undecided."""
        you = manual_algorithm(takes)
        # An arrival without an answer is rejected, so runs that differ only in closing rejections share their offers.
        taken = tuple(id for id, take in enumerate(takes, 1) if take)
        if taken not in self._offers:
            self._offers[taken] = play_source(replace(self.document, outcome=()), you, self.budget).trace.instance
        instance = self._offers[taken]
        if len(takes) > len(instance):
            raise AoisError(f"there are {len(takes)} answers, and only {len(instance)} arrivals")
        known = of_checked(instance.intervals[: len(takes) + 1], closed=instance.closed, fee=instance.fee)
        return DocumentRun(Play(run(known, you)))

    def picture(self, played: DocumentRun, step: int | None = None, chosen: tuple[int, ...] | None = None) -> Picture:
        """At the last step, unless told. `chosen` goes in the OPT lane in place of the usual optimum."""
        trace = played.trace
        step = len(trace.steps) if step is None else step
        with within("'marks'"):
            if any(mark.flag("levels", False) for mark in self.marks):
                chosen = tuple(sorted(id for level in finished_levels(trace, step) for id in level.pair))
            moment = Moment(trace, step, chosen, self.document.rule)
            marks = read_marks(list(self.marks), moment)
        # The beat's own words replace the run's, which may speak of what has yet to be explained.
        scene = scene_of(self.document, played) | {"captions": {}, "outcome": ""}
        if chosen is not None:
            scene |= {"optimum": chosen, "charging": None}
        return Picture(moment, {"scene": widened(scene, self.span), "step": step, "marks": marks})


def read_document(fields: Fields, read_file: ReadFile, earlier: Document | None = None) -> Document:
    """The run that `fields` names, or the earlier one with the changes that it makes."""
    if "document" in fields:
        with within("'document'"):
            document = document_from_json(fields.data["document"])
    elif "intervals" in fields:
        text = fields.text("intervals")
        with within("'intervals'"):
            document = Document(read_instance(text, limits.PAGE_INTERVALS), fields.text("title", ""))
    elif earlier and "source" not in fields:
        document = replace(earlier, outcome=()) if "algorithm" in fields or "seed" in fields else earlier
    else:
        source = fields.text("source")
        with within("'source'"):
            document = _source(source, read_file)
    parameters, algorithm = fields.texts_by_name("set"), fields.text("algorithm", document.algorithm)
    compare, seed = (
        fields.text("compare", document.compare),
        fields.whole("seed", document.seed, 0, limits.LARGEST_SEED),
    )
    with within("'set'"):
        document = document.configured(parameters)
    with within("'fee'"):
        document = replace(document, fee=checked_fee(fields.data.get("fee", document.fee)))
    with within("'algorithm'"):
        algorithm = algorithm_name(algorithm)
    with within("'compare'"):
        return replace(document, algorithm=algorithm, compare=compare and algorithm_name(compare), seed=seed)


def outcomes_of(played: DocumentRun) -> dict[str, Result]:
    """The ways that the run's coins can fall, by name. Tosses such as "TH" are spelt out."""
    listed = played.expectation.outcomes if played.expectation else ()
    return {
        ", then ".join(_TOSSES[toss] for toss in each.label) if set(each.label) <= set(_TOSSES) else each.label: each
        for each in listed
    }


def read_optimum(fields: Fields, trace: Trace) -> tuple[int, ...] | None:
    """The optimum that a beat asks to show. It has to be one."""
    if "optimum" not in fields:
        return None
    ids, instance = tuple(sorted(fields.wholes("optimum"))), trace.instance
    if all(1 <= id <= len(instance) for id in ids) and instance.weight(ids) == instance.weight(optimum(instance)):
        cells = sorted((ranks(instance).low[id - 1], ranks(instance).high[id - 1]) for id in ids)
        if all(left[1] <= right[0] for left, right in pairwise(cells)):
            return ids
    raise fields.problem("optimum", "the numbers of intervals that do not conflict, and are together worth OPT")


def widened(scene: Scene, span: tuple[Exact, Exact] | None) -> Scene:
    """The scene with the span's ends among its endpoints, so that the view stays still and leaves room to draw."""
    if not span or not scene["count"]:
        return scene
    own = [to_exact(text) for text in scene["axis"]["endpoints"]]
    shift = int(span[0] < own[0])
    points = [*[span[0]] * shift, *own, *[span[1]] * (span[1] > own[-1])]
    positions = [round(float((point - points[0]) / (points[-1] - points[0])), 12) for point in points]
    rises = [(step, low + 2 * shift, high + 2 * shift) for step, low, high in scene["nesting"]["rises"]]
    memory = scene["memory"]
    # A mark may reach beyond the run's own endpoints, where a place is measured by the outermost gap.
    marks = [
        [*mark[:-2], *(place_of(points, value_at(own, place)) for place in mark[-2:])]
        for mark in (memory["marks"] if memory else [])
    ]
    ends = {key: [rank + shift for rank in scene["intervals"][key]] for key in ("start", "end")}
    return scene | {
        "axis": scene["axis"] | {"endpoints": [*map(show, points)], "positions": positions, "shots": []},
        "intervals": scene["intervals"] | ends,
        "nesting": scene["nesting"] | {"rises": rises},
        "memory": memory and memory | {"marks": marks},
    }


def _source(source: str, read_file: ReadFile) -> Document:
    if source.lower() in gallery():
        return gallery()[source.lower()].document
    data, name = (source.encode(), "") if source.startswith(("http://", "https://")) else (read_file(source), source)
    documents = read_source(data, name, ReadOptions(most_intervals=limits.PAGE_INTERVALS)).documents
    if len(documents) != 1:
        raise AoisError(f"{quote(source)} must hold one run")
    return documents[0]
