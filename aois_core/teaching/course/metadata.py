"""The files that an LMS adds to a download: Blackboard's receipts, and Gradescope's list of submitters."""

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from aois_core.errors import AoisError
from aois_core.readers.prose import read_prose

GRADESCOPE_METADATA = "submission_metadata.yml"
ATTEMPT = r"_attempt_(?P<when>\d{4}(?:-\d\d){2}(?:-\d\d){0,3})"

_RECEIPT = re.compile(rf"{ATTEMPT}\.txt$")
_TYPED = re.compile(r"(?ms)^Submission Field:(.*?)(?:^(?:Comments|Files):|\Z)")
_COMMENTS = re.compile(r"(?ms)^Comments:(.*?)(?:^Files:|\Z)")
_DEEPEST = 100


def is_receipt(path: str) -> bool:
    return _RECEIPT.search(path) is not None


def typed_in_receipt(receipt: str) -> tuple[str, str]:
    """What the student typed into Blackboard's own boxes: the submission, and comments."""
    return _typed(_TYPED.search(receipt)), _typed(_COMMENTS.search(receipt))


def _typed(field: re.Match[str] | None) -> str:
    typed = field[1].strip() if field else ""
    if re.match(r"There (?:is|are) no student (?:submission text|comments)", typed):
        return ""
    return read_prose(typed.encode(), "typed.html") if re.match(r"<[a-z!]", typed) else typed


def gradescope_summary(data: bytes) -> str:
    """As JSON: for each submission's folder, `when` it came and its `submitters`, each with a name, sid and email."""
    summary: dict[str, dict[str, Any]] = {}
    try:
        for place, value in _scalars(data):
            match [step.lstrip(":") for step in place]:
                case [folder, "created_at"]:
                    summary.setdefault(folder, {"submitters": {}})["when"] = value
                case [folder, "submitters", number, ("name" | "sid" | "email") as key]:
                    summary.setdefault(folder, {"submitters": {}})["submitters"].setdefault(number, {})[key] = value
    except yaml.YAMLError:
        raise AoisError("it is not valid YAML") from None
    return json.dumps(summary)


def _scalars(data: bytes) -> Iterator[tuple[list[str], str]]:
    """Each value as text, with the keys and positions that lead to it.

    The file has Ruby's own tags, and every test's output. Following the parser's events builds no objects from either.
    """
    # For each open collection: whether it is a mapping, how many nodes it has had, and its last key.
    stack: list[list[Any]] = []
    for event in yaml.parse(data, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
        if isinstance(event, yaml.CollectionEndEvent):
            stack.pop()
        elif isinstance(event, yaml.NodeEvent):
            value = event.value if isinstance(event, yaml.ScalarEvent) else ""
            if stack:
                is_mapping, seen, key = stack[-1]
                is_key = is_mapping and seen % 2 == 0
                stack[-1][1:] = seen + 1, value if is_key else key if is_mapping else str(seen)
                if value and not is_key and len(stack) <= 4:
                    yield [each[2] for each in stack], value
            if isinstance(event, yaml.CollectionStartEvent):
                stack.append([isinstance(event, yaml.MappingStartEvent), 0, ""])
            if len(stack) > _DEEPEST:
                raise AoisError("it is nested too deeply")
