"""Version 1 of the public JSON API. openapi.json describes it."""

import base64
import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib import resources

from flask import Blueprint, Response

from aois_core import limits
from aois_core.algorithms import ALGORITHMS
from aois_core.documents import proving
from aois_core.documents.document import Document
from aois_core.documents.document_json import algorithm_name
from aois_core.documents.fields import Fields
from aois_core.documents.gallery import builtin
from aois_core.documents.run_report import report
from aois_core.documents.running import DocumentRun, algorithm_of, play_alone, play_source, run_document
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.errors import AoisError, quote
from aois_core.experiments.game_tree import Limit
from aois_core.model.fee import checked_fee
from aois_core.model.instance import Instance
from aois_core.model.interval import WEIGHTS
from aois_core.model.order import ORDERS
from aois_core.readers.options import ReadReport
from aois_core.readers.source import read_source
from aois_core.scripting.adversary import PAGE_BUDGET, Script
from aois_core.teaching.homework.answers import split_parts
from aois_core.teaching.homework.check import check_parts
from dashapp.pages.walkthrough.files import read_options
from dashapp.web.routes import as_json, request_fields
from dashapp.workload import heavy_work, is_large

api = Blueprint("api", __name__)

_SOURCES = ("intervals", "text", "base64", "script", "builtin", "document")
_READING = ("name", "closed", "columns", "weights", "skip_invalid", "dates", "layout", "window", "rooms")
_KEYS = (*_SOURCES, *_READING, "algorithm", "rule", "parameters", "seed", "order")
_PROVING_KEYS = ("script", "builtin", "document", "parameters", "closed", "weights", "fee", "ratio", "revoking")
_MOST_INSTANCES = 100


@api.get("/openapi.json")
def description() -> Response:
    return Response((resources.files("dashapp.web") / "openapi.json").read_bytes(), mimetype="application/json")


@api.get("/algorithms")
def algorithms() -> Response:
    listed = [
        {
            **{key: getattr(algorithm, key) for key in ("name", "title", "summary", "pseudocode")},
            "randomized": algorithm.randomized,
            "memoryless": algorithm.memoryless,
            "guarantee": algorithm.guarantee.statement,
            "conditions": [condition.name for condition in algorithm.guarantee.conditions],
        }
        for algorithm in ALGORITHMS.values()
    ]
    return as_json({"version": 1, "algorithms": listed})


@api.post("/run")
def run() -> Response:
    fields, read_report = request_fields().only(*_KEYS, "summary", "fee"), ReadReport()
    summary = fields.flag("summary", False)
    with _documents(fields, read_report) as documents:
        size = sum(len(each.source) for each in documents if isinstance(each.source, Instance))
        if size > limits.PAGE_INTERVALS and not summary:
            raise AoisError(f'steps are given for at most {limits.PAGE_INTERVALS:,} intervals; ask for "summary"')
        runs = [report(_run_within_limits(each, size), summary=summary) | {"name": each.title} for each in documents]
    return as_json({"version": 1, "notes": read_report.notes, "runs": runs})


@api.post("/check")
def check() -> Response:
    fields = request_fields().only(*_KEYS, "answers")
    if isinstance(fields.data.get("answers"), dict):
        given = {part: [text] for part, text in fields.texts_by_name("answers").items()}
    else:
        given = split_parts(fields.text("answers"))
    with _documents(fields, ReadReport()) as documents:
        if len(documents) > 1:
            raise AoisError(f"answers are about one instance, and this has {len(documents)}")
        with algorithm_of(documents[0], PAGE_BUDGET) as algorithm:
            trace = play_source(documents[0], algorithm, PAGE_BUDGET).trace
            return as_json(check_parts(trace, given, documents[0].times).to_json())


@api.post("/prove")
def prove() -> Response:
    fields = request_fields().only(*_PROVING_KEYS)
    target = proving.checked_target(fields.data.get("ratio"))
    limit = Limit(limits.PROOF_BEHAVIOURS, limits.PAGE_SCRIPT_TOTAL_SECONDS)
    with _documents(fields, ReadReport()) as (document,), heavy_work():
        search = proving.searched(document, fields.flag("revoking", True), limit, PAGE_BUDGET)
        result = proving.proof_report(search, proving.best_defence(document, search, PAGE_BUDGET))
    verdict = " ".join(proving.verdict(document, search, target))
    # Any script forces a ratio of 1, which is no bound unless that was asked for.
    proved = proving.is_proved(search, target) and (target is not None or search.least > 1)
    return as_json(result | {"proved": proved, "verdict": verdict})


def _run_within_limits(document: Document, size: int) -> DocumentRun:
    """A large file is run just once. Its expected value is left out, since that takes many runs."""
    if size <= limits.PAGE_INTERVALS:
        return run_document(document, PAGE_BUDGET)
    return DocumentRun(play_alone(document, replace(PAGE_BUDGET, intervals=None)))


@contextmanager
def _documents(fields: Fields, read_report: ReadReport) -> Iterator[list[Document]]:
    given = [key for key in _SOURCES if key in fields]
    if len(given) != 1:
        raise AoisError(f"give exactly one of {', '.join(map(quote, _SOURCES))}")
    options = read_options(fields)
    if given == ["builtin"]:
        yield [_configured(builtin(fields.text("builtin")), fields)]
    elif given == ["script"]:
        yield [_configured(Document(Script(fields.text("script"))), fields)]
    else:
        data = _content(fields, given[0])
        with heavy_work(is_large(data)):
            documents = read_source(data, fields.text("name", ""), options, read_report).documents
            if not 1 <= len(documents) <= (_MOST_INSTANCES if "rule" not in fields else 1):
                raise AoisError(f"a request takes from 1 to {_MOST_INSTANCES} instances, and one with a rule")
            yield [_configured(document, fields) for document in documents]


def _content(fields: Fields, key: str) -> bytes:
    if key == "base64":
        try:
            return base64.b64decode(fields.text(key))
        except ValueError:
            raise fields.problem(key, "valid base 64") from None
    if key == "text":
        return fields.text(key).encode()
    return json.dumps(fields.items(key) if key == "intervals" else fields.object(key).data).encode()


def _configured(document: Document, fields: Fields) -> Document:
    return replace(
        document.configured(fields.texts_by_name("parameters"), closed=fields.flag("closed", False)),
        algorithm=algorithm_name(fields.text("algorithm", CUSTOM if "rule" in fields else document.algorithm)),
        rule=fields.text("rule", document.rule),
        seed=fields.whole("seed", document.seed, most=limits.LARGEST_SEED),
        weights=fields.choice("weights", WEIGHTS, document.weights),
        fee=checked_fee(fields.data.get("fee", document.fee)),
    ).with_order(fields.choice("order", ORDERS, document.order))
