"""Rewriting a script so that Monty runs it as CPython would, with exact numbers. Nothing is executed here.

Each module is a pass over the syntax tree. It replaces some constructs with calls to the package `runtime`, under names
that begin with `_aois_`.
"""

import ast
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property

from aois_core.errors import AoisError


def rewritten(tree: ast.Module, passes: Iterable[ast.NodeTransformer]) -> ast.Module:
    """The same tree, changed by each pass in turn."""
    with _refusing_depth():
        for each in passes:
            ast.fix_missing_locations(each.visit(tree))
    return tree


@contextmanager
def _refusing_depth() -> Iterator[None]:
    try:
        yield
    except RecursionError:
        raise AoisError("the script is nested too deeply") from None


class Translation:
    """A script's rewritten code, and a map from positions in that code back to the script's own lines."""

    def __init__(self, tree: ast.Module, passes: Iterable[ast.NodeTransformer]) -> None:
        """The passes change `tree`."""
        self._tree = rewritten(tree, passes)
        with _refusing_depth():
            self.code = ast.unparse(tree)

    def line_of(self, line: int, column: int) -> int | None:
        """The script's line for a place in `code`. Both count from 1."""
        if line > self.code.count("\n") + 1:
            return None
        earlier = [place for place in self._places if place[:2] <= (line, column - 1)]
        return max(earlier)[2] if earlier else None

    @cached_property
    def _places(self) -> list[tuple[int, int, int]]:
        written = ast.walk(ast.parse(self.code))
        return [
            (new.lineno, new.col_offset, old.lineno)
            for old, new in zip(ast.walk(self._tree), written, strict=False)
            if isinstance(old, ast.expr | ast.stmt) and isinstance(new, ast.expr | ast.stmt)
        ]
