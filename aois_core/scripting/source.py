"""A script's text: parsed, never executed, and edited without moving any line."""

import ast
import warnings
from collections.abc import Iterable
from typing import NamedTuple

from aois_core import limits
from aois_core.errors import AoisError


class Rewrite(NamedTuple):
    """Put `before` and `after` around an expression, which is dropped unless `keep`."""

    node: ast.expr
    before: str
    after: str = ""
    keep: bool = True


class Source:
    def __init__(self, text: str) -> None:
        if len(text) > limits.SCRIPT_CHARACTERS:
            raise AoisError(f"a script may have at most {limits.SCRIPT_CHARACTERS:,} characters")
        text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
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
