"""A share link's fragment: `v1.` and the document's JSON, compressed with zlib, in URL-safe base 64."""

import base64
import json
import re
import zlib

from aois_core import limits
from aois_core.document import Document
from aois_core.errors import AoisError
from aois_core.formats.document_json import document_to_json, read_document

_VERSION = "1"
_FRAGMENT = re.compile(r"v(\d+)\.(.*)", re.DOTALL)
_DAMAGED = "the link is damaged or cut short; ask for it again, or for the saved file"


def write_fragment(document: Document) -> str:
    packed = zlib.compress(json.dumps(document_to_json(document), separators=(",", ":")).encode(), 9)
    return f"v{_VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def read_fragment(fragment: str) -> Document:
    match = _FRAGMENT.fullmatch(fragment)
    if match is None:
        raise AoisError(_DAMAGED)
    if match[1] != _VERSION:
        raise AoisError("the link was made by a newer aois than this one")
    unpacker = zlib.decompressobj()
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(match[2] + "=="), limits.PAGE_BYTES)
        if unpacker.eof:
            return read_document(text.decode())
    except AoisError:
        raise
    except (ValueError, zlib.error):
        raise AoisError(_DAMAGED) from None
    too_large = f"the link unpacks to more than {limits.PAGE_BYTES // 10**6} MB"
    raise AoisError(too_large if unpacker.unconsumed_tail else _DAMAGED)
