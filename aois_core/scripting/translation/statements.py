"""Handling constructs that Monty lacks or silently treats differently: each is emulated, warned about or refused.

This pass also records which loop is running and which exceptions the script raised, for use in error messages.
"""

import ast
import re

from aois_core.scripting.names import bound_names
from aois_core.scripting.translation.nodes import Rewriter, call, first_of
from aois_core.scripting.unsupported import UnsupportedError

_ARITHMETIC = "add|sub|mul|truediv|floordiv|mod|pow|divmod|matmul|and|or|xor|lshift|rshift"
# The special methods that are called as CPython calls them, by Monty or by the runtime.
_SPECIAL_METHODS = re.compile(
    "__(init|post_init|repr|str|hash|call|enter|exit|copy|deepcopy|iter|next|contains|getitem|setitem|eq|ne|lt|le|gt|ge"
    f"|neg|pos|abs|invert|int|float|index|round|floor|ceil|trunc|r?({_ARITHMETIC}))__"
)
_CONTAINERS = (list, tuple, dict, set, str, range)


class Statements(Rewriter):
    def visit_Module(self, tree: ast.Module) -> ast.AST:
        self._rebound = bound_names(tree)
        self._whiles = 0
        return self.generic_visit(tree)

    def visit_While(self, node: ast.While) -> list[ast.AST]:
        self._whiles += 1
        self.generic_visit(node)
        self._whiles -= 1
        node.body.insert(0, _mark(node))
        return [node]

    def visit_For(self, node: ast.For) -> list[ast.AST]:
        """Record the loop, unless it is inside a `while`, which is more likely to be the endless one."""
        self.generic_visit(node)
        return [node] if self._whiles else [_mark(node), node]

    def visit_ExceptHandler(self, node: ast.ExceptHandler) -> ast.AST:
        """Report what is caught, since it may be an error that only the sandbox raises."""
        self.generic_visit(node)
        node.type = node.type or ast.Name("BaseException", ast.Load())
        node.name = node.name or f"_aois_error_{node.lineno}"
        node.body.insert(0, ast.Expr(call("caught", ast.Name(node.name, ast.Load()), node.lineno)))
        return node

    def visit_Raise(self, node: ast.Raise) -> ast.AST:
        self.generic_visit(node)
        if node.exc:
            node.exc = ast.copy_location(call("raising", node.exc), node.exc)
        return node

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        for method in node.body:
            name = getattr(method, "name", "")
            if name.startswith("__") and name.endswith("__") and not _SPECIAL_METHODS.fullmatch(name):
                raise UnsupportedError(
                    f"the special method {name}", "an ordinary method, and call it by name", method.lineno
                )
        return self.generic_visit(node)

    def visit_Delete(self, node: ast.Delete) -> list[ast.AST]:
        self.generic_visit(node)
        calls: list[ast.AST] = []
        for target in node.targets:
            if not isinstance(target, ast.Subscript):
                raise UnsupportedError("del for a name or an attribute", "an assignment of None", node.lineno)
            key = target.slice
            if isinstance(key, ast.Slice):
                key = call("slice", *(part or ast.Constant(None) for part in (key.lower, key.upper, key.step)))
            calls.append(ast.Expr(call("delete", target.value, key)))
        return calls

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        match node:
            case ast.Call(ast.Name("hasattr"), [value, ast.Constant(str(name))]) if "hasattr" not in self._rebound:
                kinds: list[ast.expr] = [ast.Constant(kind.__name__) for kind in _CONTAINERS if name in dir(kind)]
                return call("has_attribute", value, name, ast.List(kinds, ast.Load()))
            case ast.Call(ast.Name("filter" | "map"), [first, *_]):
                node.args[0] = self._callable(first)
        for keyword in node.keywords:
            if keyword.arg == "key":
                keyword.value = self._callable(keyword.value)
        return node

    def _callable(self, method: ast.expr) -> ast.expr:
        """Wrap a built-in method in a lambda. Monty can call `scores.get` or `str.lower`, but not pass them on."""
        if not isinstance(method, ast.Attribute) or not any(method.attr in vars(kind) for kind in _CONTAINERS):
            return method
        forward = ast.parse(f"lambda owner, *values: owner.{method.attr}(*values)", mode="eval").body
        for part in ast.walk(forward):
            ast.copy_location(part, method)
        is_unbound = getattr(method.value, "id", "") in {kind.__name__ for kind in _CONTAINERS} - self._rebound
        return forward if is_unbound else call("bound", forward, method.value)


def _mark(loop: ast.For | ast.While) -> ast.If:
    """A statement that records the loop's line. Monty gives no line when it stops a script at its time limit."""
    is_another = ast.Compare(first_of("loop"), [ast.NotEq()], [ast.Constant(loop.lineno)])
    return ast.If(is_another, [ast.Expr(call("enter", loop.lineno))], [])
