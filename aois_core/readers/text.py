"""Decoding a file's bytes as text, whichever common encoding it was saved in."""

import codecs

from aois_core.errors import AoisError

# Byte order marks. UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, notes: list[str]) -> str:
    """The text, with line ends made `\\n`. A guess at the encoding is added to `notes`."""
    return decode_exactly(data, notes).replace("\r\n", "\n").replace("\r", "\n")


def decode_exactly(data: bytes, notes: list[str]) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
        notes.append("The file is not UTF-8, so it was read as Windows-1252; check any accented labels.")
    if "\0" in text:
        raise AoisError("this is not a text file; save it as CSV or plain text")
    return text.lstrip("\ufeff")


def _unmarked(data: bytes) -> str:
    """Without a byte order mark, UTF-16 is recognised by the zero bytes of its first two characters."""
    first = data[:4]
    if len(first) == 4 and not any(first[1::2]):
        return "utf-16-le"
    return "utf-16-be" if len(first) == 4 and not any(first[0::2]) else "utf-8"
