"""Extracting the Python from an answer that has a code fence, a greeting or a signature around it."""

import re
from itertools import dropwhile
from textwrap import dedent

_OPENING = r"(?:```\w*|~~~\w*|\\begin\{(?:verbatim|lstlisting|minted)\}.*)"
_CLOSING = r"(?:```|~~~|\\end\{(?:verbatim|lstlisting|minted)\})"
_FENCE = re.compile(rf"[ \t]*(?:{_OPENING}|{_CLOSING})[ \t]*")
# A sentence without the punctuation that a Python statement would need. If it is indented, it must have a full stop.
_PROSE = re.compile(r"""[A-Z][^=()\[\]"]*|\s*+(?:[A-Z][a-z]* [^="#']*\.\s*)?""")


def _pieces(answer: str) -> list[list[str]]:
    """The lines between fences. Every second piece is a block of code."""
    pieces: list[list[str]] = [[]]
    for line in answer.split("\n"):
        if _FENCE.fullmatch(line):
            pieces.append([])
        else:
            pieces[-1].append(line)
    return pieces


def has_several_scripts(answer: str) -> bool:
    """Whether more than one block makes offers. They may be the parts of one script, or separate tries."""
    return sum(any("offer(" in line for line in block) for block in _pieces(answer)[1::2]) > 1


def script_in(answer: str) -> str:
    pieces = _pieces(answer)
    fenced = "\n".join(line for piece in pieces[1::2] for line in piece)
    is_fenced = "def decide" in fenced or "offer(" in fenced
    lines = fenced.split("\n") if is_fenced else [line for piece in pieces for line in piece]
    for _ in ("from the end", "from the start"):
        lines = list(dropwhile(_PROSE.fullmatch, reversed(lines)))
    return dedent("\n".join(lines))
