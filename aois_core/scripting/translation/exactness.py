"""Making exact fractions work wherever floats would.

Monty calls a class's arithmetic methods, but not its ordering methods, and its library accepts only real floats. So
comparisons, sorting, formatting and library calls are routed through the runtime.
"""

import ast
import bisect
import copy
import json
import math
import random
import statistics
from itertools import pairwise

from aois_core.scripting.names import bound_names, name_bound_by, uses
from aois_core.scripting.translation.nodes import Rewriter, call, first_of, runtime

_SYMBOLS: dict[type, str] = {
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Is: "is",
    ast.IsNot: "is not",
    ast.In: "in",
    ast.NotIn: "not in",
}
_MEMBERSHIP = (ast.Is, ast.IsNot, ast.In, ast.NotIn)
_ORDERINGS = {"min": "least", "max": "greatest", "sorted": "in_order"}
_METHODS = {"sort": "sort", "format": "formatted"}
# For each module, the functions that expect floats.
_LIBRARY = {
    module.__name__: {
        name for name, value in vars(module).items() if callable(value) and name.islower() and name[0] != "_"
    }
    for module in (bisect, json, math, random, statistics)
}
_COMPARING = {"__lt__", "__le__", "__gt__", "__ge__", "__ne__"}


def defines_comparisons(tree: ast.Module) -> bool:
    return bool(bound_names(tree) & _COMPARING)


def may_make_floats(tree: ast.Module) -> bool:
    return any(
        isinstance(node, ast.Div | ast.Pow | ast.Import | ast.ImportFrom)
        or isinstance(getattr(node, "value", None), float)
        or getattr(node, "id", "") in ("float", "pow")
        for node in ast.walk(tree)
    )


class Exactness(Rewriter):
    def visit_Module(self, tree: ast.Module) -> ast.AST:
        self._tree, self._rebound = tree, bound_names(tree)
        imports = [alias for node in ast.walk(tree) if isinstance(node, ast.Import) for alias in node.names]
        self._functions = {alias.asname or alias.name: _LIBRARY.get(alias.name, set()) for alias in imports}
        self.generic_visit(tree)
        # The replacements for min, max and sorted are assigned first, so that the script can still redefine those
        # names.
        aliases = [ast.Assign([ast.Name(name, ast.Store())], runtime(ours)) for name, ours in _ORDERINGS.items()]
        tree.body[:0] = aliases
        return tree

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        self.generic_visit(node)
        if all(isinstance(operator, _MEMBERSHIP) for operator in node.ops):
            return node
        is_simple = not any(isinstance(each, ast.Call | ast.NamedExpr) for each in ast.walk(node))
        exact = _link_by_link(copy.deepcopy(node) if is_simple else node)
        # Monty's own comparison is several times faster, so it is used until exact mode is on.
        return ast.IfExp(runtime("exact_mode"), exact, node) if is_simple else exact

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        match node:
            case ast.Call(ast.Attribute(target, name)) if name in _METHODS:
                return call(_METHODS[name], target, *node.args, keywords=node.keywords)
            case ast.Call(ast.Name("Decimal") | ast.Attribute(attr="Decimal")):
                node.func = call("with_fractions", node.func)
            case ast.Call(ast.Name("format" | "isinstance" | "type" as name), [first, *_]):
                if name not in self._rebound and not isinstance(first, ast.Starred):
                    node.args[0] = call("display_float", first)
        return node

    def visit_FormattedValue(self, node: ast.FormattedValue) -> ast.AST:
        self.generic_visit(node)
        if node.format_spec:
            node.value = call("display_float", node.value)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        match node:
            case ast.BinOp(ast.Constant(str()), ast.Mod()):
                node.right = call("printable", node.right)
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        match node:
            case ast.Attribute(ast.Name(module), name, ast.Load()) if name in self._functions.get(module, ()):
                return call("with_fractions", node)
        return self.generic_visit(node)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> list[ast.AST]:
        functions = _LIBRARY.get(node.module or "", set())
        names = [alias.asname or alias.name for alias in node.names if alias.name in functions]
        if node.names[0].name == "*":
            names = [name for name in sorted(functions) if uses(self._tree, name)]
        wrapped = (call("with_fractions", ast.Name(name, ast.Load())) for name in names)
        return [node, *(ast.Assign([ast.Name(n, ast.Store())], value) for n, value in zip(names, wrapped, strict=True))]

    def visit_match_case(self, node: ast.match_case) -> ast.AST:
        """Make `case float()` match exact fractions too. Other patterns are left alone, as they cannot hold calls."""
        match node.pattern:
            case ast.MatchClass(ast.Name("float"), [] | [ast.MatchAs(None, str())] as captures):
                exact: ast.pattern = ast.MatchClass(runtime("ExactFraction"), [], [], [])
                exact = ast.MatchAs(exact, name_bound_by(captures[0])) if captures else exact
                node.pattern = ast.MatchOr([node.pattern, exact])
        pattern, node.pattern = node.pattern, ast.MatchAs()
        self.generic_visit(node)
        node.pattern = pattern
        return node


def _link_by_link(node: ast.Compare) -> ast.expr:
    """`a < b < c` becomes `chained(a, "<", b) and compare(middle[0], "<", c)`, so that b is evaluated once."""
    links: list[ast.expr] = []
    for operator, (left, right) in zip(node.ops, pairwise([node.left, *node.comparators]), strict=True):
        name = "compare" if right is node.comparators[-1] else "chained"
        links.append(call(name, first_of("middle") if links else left, _SYMBOLS[type(operator)], right))
    return ast.BoolOp(ast.And(), links) if len(links) > 1 else links[0]
