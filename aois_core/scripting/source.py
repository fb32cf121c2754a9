"""A script's source text. It is parsed but never executed here, and edits to it keep the line numbers."""

import ast
import io
import re
import tokenize
import warnings
from collections.abc import Iterable
from contextlib import suppress
from itertools import accumulate
from typing import NamedTuple

from aois_core import limits
from aois_core.errors import AoisError

# Web pages, PDFs and word processors put these in the place of spaces.
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")


class Rewrite(NamedTuple):
    """An edit that puts `before` and `after` around an expression. Without `keep`, they replace it."""

    node: ast.expr
    before: str
    after: str = ""
    keep: bool = True


class Source:
    def __init__(self, text: str) -> None:
        if len(text) > limits.SCRIPT_CHARACTERS:
            raise AoisError(f"a script may have at most {limits.SCRIPT_CHARACTERS:,} characters")
        text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        text = _with_plain_spaces(text)
        self.tree = parse_python(text)
        # The parser counts columns in UTF-8 bytes.
        self._lines = text.encode().split(b"\n")

    def comment_after(self, node: ast.stmt) -> str:
        rest = self._lines[(node.end_lineno or node.lineno) - 1][node.end_col_offset :].decode().strip()
        return rest.removeprefix("#").strip() if rest.startswith("#") else ""

    def text_of(self, node: ast.expr) -> str:
        lines = self._lines[node.lineno - 1 : node.end_lineno]
        return lines[0][node.col_offset : node.end_col_offset].decode() if len(lines) == 1 else ast.unparse(node)

    def rewritten(self, rewrites: Iterable[Rewrite]) -> str:
        """The text with rewrites of disjoint expressions applied. Line numbers stay as they were."""
        lines = list(self._lines)
        for node, before, after, keep in sorted(rewrites, key=lambda r: (-r.node.lineno, -r.node.col_offset)):
            first, last = node.lineno - 1, (node.end_lineno or node.lineno) - 1
            tail = after.encode() + lines[last][node.end_col_offset :]
            head = lines[first][: node.col_offset] + before.encode()
            lines[last] = lines[last][: node.end_col_offset]
            lines[first] = lines[first][node.col_offset :]
            if not keep:
                lines[first : last + 1] = [b""] * (last + 1 - first)
            lines[first] = head + lines[first]
            lines[last] += tail
        return b"\n".join(lines).decode()


def _with_plain_spaces(text: str) -> str:
    """Replace unusual spaces with plain ones, except inside strings, where they may be intended."""
    plain = _ODD_SPACE.sub(" ", text)
    if plain == text:
        return text
    characters, starts = list(plain), [0, 0, *accumulate(len(line) + 1 for line in plain.split("\n"))]
    with suppress(SyntaxError, tokenize.TokenError, ValueError):  # the parser will say what is wrong
        for token in tokenize.generate_tokens(io.StringIO(plain).readline):
            if tokenize.tok_name[token.type] in ("STRING", "FSTRING_MIDDLE"):
                span = slice(*(starts[line] + column for line, column in (token.start, token.end)))
                characters[span] = text[span]
    return "".join(characters)


def parse_python(text: str) -> ast.Module:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(text)
    except SyntaxError as error:
        raise AoisError(f"SyntaxError: {error.msg}", line=error.lineno) from None
    except (RecursionError, MemoryError):
        raise AoisError("the script is nested too deeply") from None
    except ValueError:
        raise AoisError("the script holds characters that are not text") from None
