"""Storing a document in the fragment of a link (the part after #), so that the server need not keep it.

A fragment is a letter for its kind, a version, a dot, and then JSON compressed with zlib in URL-safe base 64.
"""

import base64
import json
import re
import zlib

from aois_core import limits
from aois_core.documents.document import Document
from aois_core.documents.document_json import document_from_json, document_to_json
from aois_core.documents.fields import parse_json
from aois_core.errors import AoisError

_VERSION = "1"
_DOCUMENT = "v"
_DAMAGED = "the link is damaged or cut short; ask for it again, or for the saved file"


def write_fragment(document: Document) -> str:
    return pack(_DOCUMENT, document_to_json(document.without_unused_rule()))


def read_fragment(fragment: str) -> Document:
    return document_from_json(unpack(_DOCUMENT, fragment))


def pack(kind: str, data: object) -> str:
    packed = zlib.compress(json.dumps(data, separators=(",", ":")).encode(), 9)
    return f"{kind}{_VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def unpack(kind: str, fragment: str) -> object:
    match = re.fullmatch(rf"{kind}(\d+)\.(.*)", fragment, re.DOTALL)
    if match is None:
        raise AoisError(_DAMAGED)
    if match[1] != _VERSION:
        raise AoisError("the link was made by a newer aois than this one")
    unpacker = zlib.decompressobj()
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(match[2] + "=="), limits.PAGE_BYTES)
        if unpacker.eof:
            return parse_json(text.decode())
    except AoisError:
        raise
    except (ValueError, zlib.error):
        raise AoisError(_DAMAGED) from None
    too_large = f"the link unpacks to more than {limits.PAGE_BYTES // 10**6} MB"
    raise AoisError(too_large if unpacker.unconsumed_tail else _DAMAGED)
