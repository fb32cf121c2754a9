"""The words of a typed answer, with every way of naming an interval reduced to its id."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.exact import to_exact
from aois_core.instance import Instance
from aois_core.interval import notation
from aois_core.times import Times

_PATTERN = r"""
    (?P<ends>\[\s*[-\d][-\d./: ]{0,60},[-\d./: ]{1,60}\))
  | (?:\bi\s?_?\{?|\#|\binterval\ ?)?(?P<id>\d+)\}?(?![\w/]|\.\d)
  | (?P<arrow>[-–—=]*\ ?>|[→⟶↦⇒]|\\to\b|\\mapsto\b|\\rightarrow\b)
  | (?P<stop>[,;\n|]|(?<!\d)/|/(?!\d))
  | (?P<word>[^\W\d_]{2,}(?=\d+\b(?![./]\d))|[^\W\d_]+(?=/)|[^\W_][\w/.]*(?<!\.)|[∅✓✗×+])
  | (?P<filler>[\s{}()\[\]$.:=&\\"'-])
  | (?P<other>.)
"""


class Token(NamedTuple):
    # "id", "word", "arrow" or "stop"
    kind: str
    text: str
    id: int = 0


def tokenize(text: str, instance: Instance, times: Times = "", keywords: Collection[str] = ()) -> list[Token]:
    """A number is an arrival position, even where a label looks like one; and a keyword is never a label."""
    text = _folded(text)
    labels: dict[str, list[int]] = defaultdict(list)
    for interval in instance:
        label = _folded(interval.label).strip()
        if label and label not in keywords and not re.fullmatch(r"(i_?|#)?\d+", label):
            labels[label].append(interval.id)
    present = sorted((label for label in labels if label in text), key=len, reverse=True)
    label_pattern = rf"(?P<label>(?<!\w)(?:{'|'.join(map(re.escape, present))})(?!\w)) |" if present else ""
    tokens = []
    for match in re.finditer(label_pattern + _PATTERN, text, re.VERBOSE):
        kind, piece = match.lastgroup, match[0]
        if kind == "label":
            if len(labels[piece]) > 1:
                raise AoisError(f"several intervals have the label {quote(piece)}; use their numbers")
            tokens.append(Token("id", piece, labels[piece][0]))
        elif kind == "ends":
            tokens.append(Token("id", piece, _by_ends(piece, instance, times)))
        elif kind == "id":
            if len(match["id"]) > 9 or not 1 <= int(match["id"]) <= len(instance):
                raise AoisError(f"there is no interval {quote(piece)}; they are numbered from 1 to {len(instance)}")
            tokens.append(Token("id", piece, int(match["id"])))
        elif kind and kind in ("arrow", "stop", "word"):
            tokens.append(Token(kind, piece))
        elif kind == "other":
            raise AoisError(f"{quote(piece)} has no meaning here")
    return tokens


def _folded(text: str) -> str:
    """Subscript digits become plain ones, and case and spacing cease to matter."""
    return re.sub(r"[^\S\n]+", " ", unicodedata.normalize("NFKC", text).casefold().replace("−", "-"))


def _by_ends(piece: str, instance: Instance, times: Times) -> int:
    if times:
        found = [i.id for i in instance if notation(i, False, times).replace(" ", "") == piece.replace(" ", "")]
    else:
        ends = tuple(map(to_exact, piece[1:-1].split(",")))
        found = [i.id for i in instance if (i.start, i.end) == ends]
    if len(found) != 1:
        raise AoisError(f"{'several intervals are' if found else 'no interval is'} {quote(piece)}; use its number")
    return found[0]
