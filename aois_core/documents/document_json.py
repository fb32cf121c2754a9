"""The saved document: versioned JSON. The browser's storage and share links hold the same object."""

from typing import Any

from aois_core.algorithms import DEFAULT_ALGORITHM, find_algorithm
from aois_core.documents.document import Document
from aois_core.documents.fields import Fields
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.errors import AoisError, quote
from aois_core.model.coins import checked_seed
from aois_core.model.fee import checked_fee
from aois_core.model.garbage_collection import paused_collector
from aois_core.model.instance import Instance
from aois_core.model.interval import WEIGHTS, Interval
from aois_core.model.order import ORDERS
from aois_core.numbers.exact import divide, show
from aois_core.numbers.times import DAY, TIMES, Times, looks_like_time, read_time
from aois_core.scripting.adversary import Script

VERSION = 1
FORMAT = "aois"

_BLANK = Document(Instance())
# These fields are written only when they differ from their defaults.
_OPTIONAL = ("rule", "compare", "outcome", "weights", "times", "order")


def document_to_json(document: Document) -> dict[str, Any]:
    source = document.source
    content: dict[str, Any]
    if isinstance(source, Script):
        content = {"kind": "script", "text": source.text, "parameters": dict(source.parameters)}
    else:
        content = {"kind": "instance", "intervals": [_interval_to_json(interval) for interval in source]}
    optional = {name: getattr(document, name) for name in _OPTIONAL}
    return {
        "format": FORMAT,
        "version": VERSION,
        "title": document.title,
        "description": document.description,
        "source": {**content, "closed": source.closed},
        "algorithm": document.algorithm,
        "seed": document.seed,
        "step": document.step,
        **{n: list(v) if n == "outcome" else v for n, v in optional.items() if v != getattr(_BLANK, n)},
        **({} if document.fee is None else {"fee": str(document.fee)}),
    }


def document_from_json(data: object) -> Document:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise AoisError(f'this is not an aois document: it lacks "format": "{FORMAT}"')
    fields = Fields(data, "the document")
    fields.check_version(FORMAT, VERSION)
    compare, times = fields.text("compare", ""), fields.choice("times", TIMES, "")
    return Document(
        source=_read_source(fields.object("source"), times),
        title=fields.text("title", ""),
        description=fields.text("description", ""),
        algorithm=algorithm_name(fields.text("algorithm", DEFAULT_ALGORITHM)),
        seed=checked_seed(fields.whole("seed", 0, least=-(2**53))),
        step=fields.whole("step", 0, most=2**31 - 1),
        rule=fields.text("rule", ""),
        compare=compare and algorithm_name(compare),
        outcome=fields.wholes("outcome"),
        weights=fields.choice("weights", WEIGHTS, "given"),
        times=times,
        order=fields.choice("order", ORDERS, "given"),
        fee=checked_fee(data.get("fee")),
    )


def algorithm_name(name: str) -> str:
    return name if name == CUSTOM else find_algorithm(name).name


def _interval_to_json(interval: Interval) -> dict[str, str]:
    fields = {"start": show(interval.start), "end": show(interval.end)}
    if interval.weight != 1:
        fields["weight"] = show(interval.weight)
    if interval.label:
        fields["label"] = interval.label
    return fields


def _read_source(source: Fields, times: Times) -> Instance | Script:
    kind, closed = source.text("kind"), source.flag("closed", False)
    if kind == "script":
        return Script(source.text("text"), source.texts_by_name("parameters"), closed)
    if kind != "instance":
        raise AoisError(f"the document's source is of the unknown kind {quote(kind)}")
    rows = []
    for position, row in enumerate(source.items("intervals"), 1):
        if not isinstance(row, dict):
            raise AoisError('expected an object with "start" and "end"', interval=position)
        start, end = row.get("start"), row.get("end")
        if times:
            start, end = _typed_time(start, times), _typed_time(end, times)
        rows.append((start, end, row.get("weight", 1), row.get("label", "")))
    with paused_collector():
        return Instance(rows, closed=closed)


def _typed_time(value: object, times: Times) -> object:
    """Convert a time such as "09:30" to its number. In a document with times, the list editor sends that form."""
    if not isinstance(value, str) or not looks_like_time(value):
        return value
    minutes, kind = read_time(value)
    if (kind == "clock") != (times == "clock"):
        raise AoisError(f"{quote(value)} must {'not ' * (times == 'clock')}have a date, like the others")
    return divide(minutes, DAY) if times == "date" else minutes
