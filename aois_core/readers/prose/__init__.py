"""The plain text of a file that a student hands in. The entry point is `read_prose`.

kinds.py tells what a file is. Anything but plain text goes through pool.py to process.py, which has limits on its
memory and time. There each format's reader makes lines, and lines.py joins them.
"""

import re

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.prose.kinds import kind_of
from aois_core.readers.prose.lines import EMBEDDED, PICTURE
from aois_core.readers.prose.pool import read_apart
from aois_core.readers.text import decode

__all__ = ["read_prose"]

# How Markdown, HTML and LaTeX bring in another file.
_PICTURE = re.compile(r"!\[[^\[\]]*\][(\[]|<img\s|\\(?:includegraphics|includepdf|begin\{tikzpicture)")
_EMBEDDED = re.compile(r"\\(?:input|include|lstinputlisting|inputminted|verbatiminput)\b")


def read_prose(data: bytes, name: str, doubts: list[str] | None = None) -> str:
    """The file's text. A sentence is added to `doubts` for each thing that was left out or is uncertain.

    >>> doubts = []
    >>> read_prose(b"<p>k:&nbsp;3</p><img src='ratio.png'>", "onlinetext.html", doubts), doubts
    ('k: 3', ['It has a picture or drawing, which was not read.'])
    """
    if len(data) > limits.DOCUMENT_BYTES:
        raise AoisError(f"it is larger than the limit of {limits.DOCUMENT_BYTES / 10**6:g} MB")
    kind = kind_of(data, name)
    text, found = (decode(data, []), []) if kind == "text" else read_apart(kind, data)
    if len(text.encode(errors="replace")) > limits.SUBMISSION_BYTES:
        raise AoisError(f"its text is larger than the limit of {limits.SUBMISSION_BYTES // 1000} KB")
    if doubts is not None:
        linked = [loss for loss, sign in ((PICTURE, _PICTURE), (EMBEDDED, _EMBEDDED)) if sign.search(text)]
        doubts += dict.fromkeys([*found, *linked])
    return text
