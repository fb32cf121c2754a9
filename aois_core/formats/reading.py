"""The one way in for files and pasted text, shared by the page and the command line."""

import re
from pathlib import PurePath
from typing import NamedTuple

from aois_core.document import Document, Script
from aois_core.formats.document_json import read_document
from aois_core.formats.link import read_fragment
from aois_core.formats.table import TableOptions, read_table
from aois_core.formats.text import decode

_OFFERS = re.compile(r"\boffer\s*\(")
_SHARE_LINK = re.compile(r"https?://[^\s#]+#(\S+)")
_TABLE_SUFFIXES = (".csv", ".tsv")


class Reading(NamedTuple):
    document: Document
    # How the input was understood, for the user to check.
    notes: list[str]
    # A saved document names its algorithm; other input leaves the choice open.
    saved: bool = False


def read_source(data: bytes, name: str = "", options: TableOptions | None = None) -> Reading:
    """Read a saved document, a share link, a script or a table, going by the name and content."""
    options = options or TableOptions()
    notes: list[str] = []
    text = decode(data, notes)
    path = PurePath(name)
    suffix = path.suffix.lower()
    if link := _SHARE_LINK.fullmatch(text.strip()):
        return Reading(read_fragment(link[1]), notes, saved=True)
    if suffix == ".json" or (suffix != ".py" and text.lstrip().startswith("{")):
        return Reading(read_document(text), notes, saved=True)
    if suffix == ".py" or (suffix not in _TABLE_SUFFIXES and _OFFERS.search(text)):
        return Reading(Document(Script(text, closed=options.closed), path.name), notes)
    instance = read_table(text, options, notes)
    return Reading(Document(instance, path.name, step=len(instance)), notes)
