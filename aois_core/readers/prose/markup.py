"""Reading XML without its namespaces, which differ between versions of one format, and the lengths written in it."""

import re
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from aois_core import limits
from aois_core.readers.archives import too_large

_POINTS = {"pt": 1, "px": 0.75, "in": 72, "cm": 28.35, "mm": 2.835, "em": 12, "rem": 12, "ch": 6, "pc": 12}


def part(archive: ZipFile, name: str) -> Element:
    """An XML file in a zip file; an empty element if there is none."""
    if name not in archive.NameToInfo:
        return Element("")
    if archive.getinfo(name).file_size > limits.DOCUMENT_UNPACKED_BYTES:
        raise too_large(limits.DOCUMENT_UNPACKED_BYTES)
    root = fromstring(archive.read(name))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
    return root


def value(element: Element, path: str, default: str = "") -> str:
    """A setting as Word writes it, in the attribute `val`."""
    found = element.find(path)
    return default if found is None else found.get("val", "true")


def points(length: str) -> float:
    """
    >>> points("40px"), points("0.5in"), points("auto")
    (30.0, 36.0, 0)
    """
    found = re.match(r"\s*(-?\d{0,6}\.?\d{1,20})([a-z]+)", length)
    return float(found[1]) * _POINTS.get(found[2], 0) if found else 0
