"""Reading a tour: a sequence of chapters, each with a few sentences and a run to animate.

A tour is a TOML file. Placeholders in its text, such as `{ratio}`, are filled in from the chapter's run.
"""

import re
import time
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib import resources
from typing import Any

from aois_core import limits
from aois_core.algorithms import find_algorithm
from aois_core.analysis.charging import ledger
from aois_core.analysis.estimate_text import mean_ratio_text, mean_with_interval
from aois_core.analysis.expectation import expectation
from aois_core.analysis.figures import figures, ratio_text
from aois_core.analysis.statistics import Mean, average, exactly
from aois_core.documents.document import Document
from aois_core.documents.document_json import algorithm_name
from aois_core.documents.fields import Fields, parse_toml
from aois_core.documents.gallery import gallery
from aois_core.documents.link import write_fragment
from aois_core.documents.running import run_document
from aois_core.engine.referee import run
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, BusyError, quote
from aois_core.experiments.random_order import EXACT_UP_TO, run_batch
from aois_core.experiments.tally import Tally
from aois_core.numbers.exact import Exact, show
from aois_core.readers.options import ReadOptions
from aois_core.readers.source import read_instance, read_source
from aois_core.scene.build import scene_of
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget

VERSION = 1

_KEYS = ("id", "title", "text", "try", "source", "intervals", "set", "algorithm", "compare", "seed", "step", "captions")
_FIGURE = re.compile(r"\{(\w+)(?::([\w:/.-]{1,40}))?\}")


def paper_tour() -> str:
    return (resources.files("aois_core.teaching") / "paper_tour.toml").read_text(encoding="utf-8")


def read_tour(text: str, read_file: Callable[[str], bytes], budget: Budget = DEFAULT_BUDGET) -> dict[str, Any]:
    """The tour as data for the browser's player. `read_file` loads a document that a chapter names."""
    tour = parse_toml(text, "the tour").only("format", "version", "title", "chapters")
    tour.check_version("aois-tour", VERSION)
    listed = tour.objects("chapters", "the chapter")
    if not 1 <= len(listed) <= limits.TOUR_CHAPTERS:
        raise tour.problem("chapters", f"from 1 to {limits.TOUR_CHAPTERS} chapters")
    deadline = time.monotonic() + budget.script_seconds
    chapters: dict[str, dict[str, Any]] = {}
    for number, fields in enumerate(listed, 1):
        try:
            chapter = _chapter(Fields(fields.data, "the chapter").only(*_KEYS), number, read_file, budget, deadline)
            if chapters.setdefault(chapter["id"], chapter) is not chapter:
                raise AoisError(f"an earlier chapter has the id {quote(chapter['id'])}")
        except BusyError:
            raise
        except AoisError as error:
            raise AoisError(f"chapter {number}: {error}") from None
    return {"title": tour.text("title"), "chapters": list(chapters.values())}


def _chapter(
    fields: Fields, number: int, read_file: Callable[[str], bytes], budget: Budget, deadline: float
) -> dict[str, Any]:
    document = _document(fields, read_file)
    document_run = run_document(document, Budget(limits.PAGE_INTERVALS, budget.script_seconds))

    @cache
    def figure(name: str, algorithm: str | None) -> str | None:
        if time.monotonic() > deadline:
            raise AoisError(f"the tour takes more than {budget.script_seconds} seconds to work out")
        return _figure(name, run(document_run.trace.instance, algorithm) if algorithm else document_run.trace)

    def filled(text: str) -> str:
        return _FIGURE.sub(lambda match: figure(match[1], match[2]) or match[0], " ".join(text.split()))

    # This checks the deadline, even in a chapter that has no placeholders.
    figure("n", None)
    scene = scene_of(document, document_run)
    scene["captions"] |= {step: filled(caption) for step, caption in fields.texts_by_name("captions").items()}
    step = min(fields.whole("step", 0), scene["count"])
    return {
        "id": re.sub(r"[^\w-]+", "-", fields.text("id", str(number))),
        "title": fields.text("title"),
        "text": [filled(paragraph) for paragraph in fields.text("text", "").split("\n\n") if paragraph.strip()],
        "try": filled(fields.text("try", "")),
        "description": fields.text("title"),
        "scene": scene,
        "step": step,
        "fragment": write_fragment(replace(document, step=step)),
    }


def _document(fields: Fields, read_file: Callable[[str], bytes]) -> Document:
    if "intervals" in fields:
        document = Document(read_instance(fields.text("intervals"), limits.PAGE_INTERVALS), fields.text("title"))
    elif (source := fields.text("source")) in gallery():
        document = gallery()[source].document
    else:
        data, name = (
            (source.encode(), "") if source.startswith(("http://", "https://")) else (read_file(source), source)
        )
        documents = read_source(data, name, ReadOptions(most_intervals=limits.PAGE_INTERVALS)).documents
        if len(documents) != 1:
            raise AoisError(f"{quote(source)} must hold one run")
        document = documents[0]
    compare = fields.text("compare", document.compare)
    return replace(
        document.configured(fields.texts_by_name("set")),
        algorithm=algorithm_name(fields.text("algorithm", document.algorithm)),
        compare=compare and algorithm_name(compare),
        seed=fields.whole("seed", document.seed, most=limits.LARGEST_SEED),
    )


def _figure(name: str, trace: Trace) -> str | None:
    """The value of the placeholder `{name}`. None for an unknown name, which is then left in the text as it is."""
    final, instance = figures(trace), trace.instance
    if name in ("alg", "opt", "k", "depth", "n", "ratio"):
        return ratio_text(final, "∞") if name == "ratio" else show({**final._asdict(), "n": len(instance)}[name])
    if name == "bound":
        guarantee = trace.algorithm.guarantee
        return str(guarantee.ratio(final.k, final.depth)) if guarantee.ratio and guarantee.applies(instance) else "none"
    if name in ("direct", "transfer"):
        return str(sum(charge.kind == name for charge in ledger(trace).charges()))
    if name in ("expected", "expected_ratio", "outcomes"):
        expected = expectation(instance, find_algorithm(trace.algorithm.name))
        return str(len(expected.outcomes) or "many") if name == "outcomes" else _mean(name, expected.mean, final.opt)
    if name in ("shuffled", "shuffled_ratio"):
        if len(instance) > EXACT_UP_TO:
            raise AoisError(f"{{{name}}} is exact over all orders, and so needs at most {EXACT_UP_TO} intervals")
        tally = Tally(1, True)
        while tally.done < tally.total:
            tally.absorb(run_batch(instance, find_algorithm(trace.algorithm.name), 1, 0, tally.done, 1))
        return _mean(name, exactly(average(tally.counts)), final.opt)
    return None


def _mean(name: str, mean: Mean, opt: Exact) -> str:
    return mean_ratio_text(opt, mean) if name.endswith("_ratio") else mean_with_interval(mean)
