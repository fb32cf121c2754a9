"""Telling what kind of file a student handed in, by its content first and its name second."""

import re
from pathlib import PurePosixPath

from aois_core.errors import AoisError
from aois_core.readers.archives import ZIP
from aois_core.readers.text import decode

ADVICE = "hand in plain text, a .docx file or a PDF with text"

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_UNREAD = {
    "an image": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP|.{4}ftyp(?:hei|mif|avi)"
    rb"|(?:<\?xml[^>]*>\s*)?(?:<![^>]*>\s*)*<svg",
    "a video or a sound": rb".{4}ftyp|RIFF.{4}(?:WAVE|AVI )|OggS\0|ID3[\2-\4]|\x1aE\xdf\xa3",
    "an archive other than a zip file": rb"\x1f\x8b|Rar!\x1a|7z\xbc\xaf|\xfd7zXZ|BZh\d1AY",
    "a PostScript file": rb"%!PS",
    "a Safari web archive": rb"bplist0.*WebMainResource",
}
_PAGE = re.compile(
    r"\s*+(?:<\?xml[^>]*+>\s*+)?(?:<!--.*?-->\s*+)?<(?:!doctype html|html|head|body|meta)\b", re.I | re.S
)
_FRAGMENT = re.compile(r"\s*+<(?:p|div|pre|h[1-6]|table|ol|ul|span)[ >]", re.IGNORECASE)
# A file of text with one of these names is only a link to the work.
_NAMED = {".gdoc": "a link to a Google document", ".url": "a link to a web page", ".webloc": "a link to a web page"}


def kind_of(data: bytes, name: str) -> str:
    """One of "text", "pdf", "zip", "rtf", "html" and "notebook". A kind that cannot be read raises AoisError."""
    suffix = PurePosixPath(name).suffix.lower()
    if data.startswith(ZIP):
        return "zip"
    if re.search(rb"(?:^|[\r\n\xbf])%PDF-\d", data[:1024]):
        return "pdf"
    if re.match(rb"(?:\xef\xbb\xbf)?\s*\{\\rtf", data):
        return "rtf"
    if data.startswith(_OLD_OFFICE):
        raise _old_office(data)
    what = next((what for what, start in _UNREAD.items() if re.match(start, data[:2000], re.DOTALL)), None)
    if what := what or _NAMED.get(suffix):
        raise AoisError(f"it is {what}, which cannot be read; {ADVICE}")
    try:
        text = decode(data, [])
    except AoisError:
        if suffix in (".pdf", ".docx", ".odt", ".rtf"):
            raise AoisError(f"the {suffix} file is damaged") from None
        raise AoisError(f"it is not a kind of file that can be read; {ADVICE}") from None
    if _PAGE.match(text) or suffix in (".html", ".htm") or (_FRAGMENT.match(text) and suffix != ".md"):
        return "html"
    is_notebook = text.lstrip().startswith("{") and ('"nbformat"' in text or suffix == ".ipynb")
    return "notebook" if is_notebook else "text"


def _old_office(data: bytes) -> AoisError:
    """Office's old container also wraps a newer file that has a password. Its parts are named in UTF-16."""
    if "EncryptedPackage".encode("utf-16-le") in data:
        return AoisError("it is an Office file with a password; save it without one")
    if "WordDocument".encode("utf-16-le") in data:
        return AoisError("it is an old Word file (.doc), which cannot be read; save it as .docx")
    return AoisError(f"it is an old Office file, which cannot be read; {ADVICE}")
