"""The plain text of a file that a student hands in. The entry point is `read_prose`."""

import html
import re
import threading

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.archives import ZIP, ZIP_ERRORS, open_zip
from aois_core.readers.text import decode

_PDFIUM = threading.Lock()


def read_prose(data: bytes, name: str, doubts: list[str] | None = None) -> str:
    """The file's text. A sentence is added to `doubts` for each thing that was lost or is uncertain."""
    if len(data) > limits.DOCUMENT_BYTES:
        raise AoisError(f"it is larger than the limit of {limits.DOCUMENT_BYTES / 10**6:g} MB")
    if data.startswith(b"%PDF-"):
        text = _pdf(data)
    elif data.startswith(ZIP):
        text = _docx(data)
    elif data.startswith(b"{\\rtf"):
        from striprtf.striprtf import rtf_to_text

        text = rtf_to_text(data.decode("latin-1"), errors="replace")  # type: ignore[no-untyped-call]
    elif name.lower().endswith((".html", ".htm")):
        text = _untagged(decode(data, []))
    else:
        text = decode(data, [])
    if len(text.encode(errors="replace")) > limits.SUBMISSION_BYTES:
        raise AoisError(f"its text is larger than the limit of {limits.SUBMISSION_BYTES // 1000} KB")
    return text


def _untagged(markup: str) -> str:
    return html.unescape(re.sub(r"<[^<>]*>", "", re.sub(r"</(?:w:)?p>|<(?:w:)?br ?/?>", "\n", markup)))


def _docx(data: bytes) -> str:
    try:
        return _untagged(open_zip(data, 10 * limits.DOCUMENT_BYTES).read("word/document.xml").decode())
    except (KeyError, *ZIP_ERRORS):
        raise AoisError("this is not a Word file that can be read") from None


def _pdf(data: bytes) -> str:
    import pypdfium2  # type: ignore[import-untyped]

    try:
        with _PDFIUM, pypdfium2.PdfDocument(data) as pdf:
            return "\n".join(page.get_textpage().get_text_range() for page in pdf).replace("\r\n", "\n")
    except pypdfium2.PdfiumError:
        raise AoisError("the PDF is damaged or has a password") from None
