"""The saved document: versioned JSON. The browser's storage and share links hold the same object."""

import json
from typing import Any, TypeVar

from aois_core.algorithms import DEFAULT_ALGORITHM, find_algorithm
from aois_core.document import Document, Script
from aois_core.errors import AoisError, quote
from aois_core.exact import show
from aois_core.instance import Instance
from aois_core.interval import Interval
from aois_core.scripting.adversary import checked_seed

VERSION = 1
_FORMAT = "aois"
_KINDS = {str: "text", int: "a whole number", bool: "true or false", list: "a list", dict: "an object"}

_T = TypeVar("_T")


def document_to_json(document: Document) -> dict[str, Any]:
    source = document.source
    content: dict[str, Any]
    if isinstance(source, Script):
        content = {"kind": "script", "text": source.text, "parameters": dict(source.parameters)}
    else:
        content = {"kind": "instance", "intervals": [_interval_to_json(interval) for interval in source]}
    return {
        "format": _FORMAT,
        "version": VERSION,
        "title": document.title,
        "description": document.description,
        "source": {**content, "closed": source.closed},
        "algorithm": document.algorithm,
        "seed": document.seed,
        "step": document.step,
    }


def read_document(text: str) -> Document:
    try:
        # Decimals stay text, so that no float comes between the file and the exact number.
        data = json.loads(text, parse_float=str)
    except json.JSONDecodeError as error:
        raise AoisError(f"the document is not valid JSON: {error.msg}", line=error.lineno) from None
    except (RecursionError, ValueError):
        raise AoisError("the document is nested too deeply, or holds too long a number") from None
    return document_from_json(data)


def document_from_json(data: object) -> Document:
    if not isinstance(data, dict) or data.get("format") != _FORMAT:
        raise AoisError(f'this is not an aois document: it lacks "format": "{_FORMAT}"')
    version = _field(data, "version", int)
    if version != VERSION:
        advice = "; open it with a newer aois" if version > VERSION else ""
        raise AoisError(
            f"the document is of version {quote(str(version))}, and this aois reads {VERSION}{advice}"
        )
    seed, step = _field(data, "seed", int, 0), _field(data, "step", int, 0)
    if not 0 <= step < 2**31:
        raise AoisError("the document's step is out of range")
    return Document(
        source=_read_source(_field(data, "source", dict)),
        title=_field(data, "title", str, ""),
        description=_field(data, "description", str, ""),
        algorithm=find_algorithm(_field(data, "algorithm", str, DEFAULT_ALGORITHM)).name,
        seed=checked_seed(seed),
        step=step,
    )


def _interval_to_json(interval: Interval) -> dict[str, str]:
    fields = {"start": show(interval.start), "end": show(interval.end)}
    if interval.weight != 1:
        fields["weight"] = show(interval.weight)
    if interval.label:
        fields["label"] = interval.label
    return fields


def _read_source(source: dict[str, Any]) -> Instance | Script:
    kind, closed = _field(source, "kind", str), _field(source, "closed", bool, False)
    if kind == "script":
        parameters = _field(source, "parameters", dict, {})
        values = {name: _field(parameters, name, str) for name in parameters}
        return Script(_field(source, "text", str), values, closed)
    if kind != "instance":
        raise AoisError(f"the document's source is of the unknown kind {quote(kind)}")
    rows = []
    for position, row in enumerate(_field(source, "intervals", list), 1):
        if not isinstance(row, dict):
            raise AoisError('expected an object with "start" and "end"', interval=position)
        rows.append((row.get("start"), row.get("end"), row.get("weight", 1), row.get("label", "")))
    return Instance(rows, closed=closed)


def _field(data: dict[str, Any], key: str, kind: type[_T], default: _T | None = None) -> _T:
    value = data.get(key, default)
    if type(value) is not kind:
        raise AoisError(f"the document's {quote(key)} must be {_KINDS[kind]}")
    return value
