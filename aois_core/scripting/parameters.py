"""A script's title and parameters: its docstring and its top-level `name = literal` lines."""

import ast
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import show, to_exact
from aois_core.scripting.source import Rewrite, Source, parse_python

Kind = Literal["number", "text", "flag", "literal"]

_RANGE = re.compile(r"[,;]?\s*(-?\d{1,15})\s*\.\.\s*(-?\d{1,15})$")
_CHOICES = re.compile(r"[,;]?\s*one of:(.+)$")
_FLAGS = {"true": "True", "yes": "True", "1": "True", "false": "False", "no": "False", "0": "False"}
_LONGEST_COMMENT = 500


@dataclass(frozen=True)
class Parameter:
    """A top-level `name = literal` line, whose value the user can override.

    A comment on that line describes it, and may end in a range (`1..30`) or a list of choices (`one of: a, b`).
    """

    name: str
    kind: Kind
    default: str
    hint: str
    bounds: tuple[int, int] | None
    choices: tuple[str, ...]
    # False for a working variable, such as a counter. That can be overridden, but the page shows no control for it.
    is_setting: bool
    node: ast.expr

    def literal(self, value: str) -> str:
        """Python source for `value`, built from checked parts so that it cannot be anything but a literal."""
        if self.choices and value not in self.choices:
            raise AoisError(f"{quote(value)} is not one of {', '.join(self.choices)}")
        if self.kind == "text":
            return repr(value)
        if self.kind == "flag":
            if value.strip().lower() not in _FLAGS:
                raise AoisError(f"{quote(value)} is neither true nor false")
            return _FLAGS[value.strip().lower()]
        if self.kind == "number":
            number = to_exact(value)
            whole = not isinstance(number, Fraction)
            if self.bounds and not (whole and self.bounds[0] <= number <= self.bounds[1]):
                raise AoisError(f"{quote(value)} is not a whole number from {self.bounds[0]} to {self.bounds[1]}")
            return show(number)
        try:
            (statement,) = parse_python(value.strip()).body
            if isinstance(statement, ast.Expr) and _is_literal(statement.value):
                return ast.unparse(statement.value)
        except ValueError:
            pass
        raise AoisError(f"{quote(value)} is not a Python literal such as {quote(self.default)}")


def describe(source: Source) -> tuple[str, str]:
    """The first line of the docstring, and the paragraph after it."""
    title, _, rest = (ast.get_docstring(source.tree) or "").partition("\n")
    return title.strip()[:120], " ".join(rest.strip().split("\n\n")[0].split())[:600]


def find_parameters(source: Source) -> dict[str, Parameter]:
    stores = Counter(_assigned_names(source.tree))
    parameters: dict[str, Parameter] = {}
    for statement in source.tree.body:
        match statement:
            case ast.Assign([ast.Name(name)], node) | ast.AnnAssign(ast.Name(name), _, ast.expr() as node):
                if name not in parameters and _is_literal(node):
                    parameters[name] = _parameter(source, statement, name, node, stores[name] == 1)
    return parameters


def override(source: Source, values: Mapping[str, str]) -> list[Rewrite]:
    """The edits to the script's text that give its parameters these values."""
    parameters = find_parameters(source)
    rewrites = []
    for name, value in values.items():
        if name not in parameters:
            known = ", ".join(p.name for p in parameters.values() if p.is_setting) or "none"
            raise AoisError(f"the script has no parameter {quote(name)}; it has: {known}")
        node = parameters[name].node
        try:
            literal = parameters[name].literal(value)
        except AoisError as error:
            raise AoisError(f"{error.cause} (the parameter {name})", line=node.lineno) from None
        # The new value takes one line. Brackets extend it over all the old value's lines, so that no line number
        # changes.
        opening, closing = ("", "") if node.lineno == node.end_lineno else ("(", ")")
        rewrites.append(Rewrite(node, opening + literal, closing, keep=False))
    return rewrites


def _assigned_names(tree: ast.Module) -> Iterator[str]:
    """The name in each top-level assignment. Variables of functions, classes and comprehensions are left out."""
    waiting: list[ast.AST] = [tree]
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id
        elif not isinstance(node, ast.FunctionDef | ast.ClassDef | ast.comprehension):
            waiting.extend(ast.iter_child_nodes(node))


def _parameter(source: Source, statement: ast.stmt, name: str, node: ast.expr, constant: bool) -> Parameter:
    value = ast.literal_eval(node)
    kinds: dict[type, Kind] = {bool: "flag", int: "number", float: "number", str: "text"}
    kind = kinds.get(type(value), "literal")
    hint = source.comment_after(statement)[:_LONGEST_COMMENT]
    bounds = None
    choices: tuple[str, ...] = ()
    if type(value) is int and (found := _RANGE.search(hint)):
        bounds, hint = (int(found[1]), int(found[2])), hint[: found.start()]
    elif found := _CHOICES.search(hint):
        choices = tuple(choice.strip().strip("\"'") for choice in found[1].split(","))
        hint = hint[: found.start()]
    default = value if kind == "text" else source.text_of(node)
    # An empty list or dict is there to be filled, not to be set.
    is_setting = constant and not name.startswith("_") and value not in ([], {})
    return Parameter(name, kind, default, hint, bounds, choices, is_setting, node)


def _is_literal(node: ast.expr) -> bool:
    try:
        ast.literal_eval(node)
    except (ValueError, TypeError, OverflowError, RecursionError):
        return False
    return True
