"""The files of an autograder's zip. aois is on no package index, so its core travels in the zip."""

import json
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

import aois_core

EXECUTABLES = ("setup.sh", "run_autograder")

# What the core imports. All but NumPy, whose releases each support few Pythons, are pinned to the versions at hand.
_PINNED = (
    "defusedxml",
    "icalendar",
    "psutil",
    "pydantic-monty",
    "pypdfium2",
    "python-calamine",
    "python-dateutil",
    "PyYAML",
    "recurring-ical-events",
    "sortedcontainers",
    "striprtf",
    "tomli-w",
    "xlrd",
)


def autograder_files(assignment: str, roster: bytes = b"", id_column: str = "") -> Iterator[tuple[str, str | bytes]]:
    """`assignment` and `roster` are the contents of their files."""
    for name in EXECUTABLES:
        yield name, Path(__file__).with_name(name).read_text(encoding="utf-8")
    yield "assignment.toml", assignment
    if roster:
        yield "roster", roster
        yield "settings.json", json.dumps({"id_column": id_column})
    yield "requirements.txt", "".join(f"{name}=={version(name)}\n" for name in _PINNED) + "numpy>=2.0\n"
    core = Path(aois_core.__file__).parent
    for path in sorted(core.rglob("*.py")):
        yield path.relative_to(core.parent).as_posix(), path.read_bytes()
