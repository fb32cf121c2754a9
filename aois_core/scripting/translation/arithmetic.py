"""Routing a rule's arithmetic through the runtime, which keeps decimals and quotients exact.

For example, `a / b` becomes `_aois_calculate(a, "Div", b)`.
"""

import ast

from aois_core.scripting.names import bound_names
from aois_core.scripting.translation.nodes import Rewriter, call

_ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.FloorDiv, ast.Mod, ast.Pow)
_TRUNCATING = ("ceil", "floor", "int", "trunc")


class Arithmetic(Rewriter):
    def visit_Module(self, tree: ast.Module) -> ast.AST:
        self._rebound = bound_names(tree) & {"int"}
        return self.generic_visit(tree)

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        if not any(isinstance(each, ast.Name) for each in ast.walk(node)):
            return node  # only constants, so it does not depend on the intervals
        self.generic_visit(node)
        is_text = isinstance(getattr(node.left, "value", None), str)
        if is_text or not isinstance(node.op, _ARITHMETIC):
            return node
        return call("calculate", node.left, type(node.op).__name__, node.right)

    def visit_AugAssign(self, node: ast.AugAssign) -> list[ast.AST]:
        self.generic_visit(node)
        if not isinstance(node.op, _ARITHMETIC):
            return [node]
        node.value = call("to_fraction", node.value, isinstance(node.op, ast.Div))
        if not isinstance(node.target, ast.Name):
            return [node]
        name = node.target.id
        return [ast.Assign([ast.Name(name, ast.Store())], call("to_fraction", ast.Name(name, ast.Load()))), node]

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        match node:
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name), [only]) if name in _TRUNCATING:
                if name not in self._rebound and not isinstance(only, ast.Starred):
                    node.args = [call("before_truncating", only)]
        return node
