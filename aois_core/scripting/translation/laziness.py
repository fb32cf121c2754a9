"""Keeping generator expressions lazy, since Monty would turn them into lists.

This pass also marks the places where the order of a set could affect the result, since Monty's order is not CPython's.
"""

import ast

from aois_core.scripting.names import bound_names, uses
from aois_core.scripting.translation.nodes import Rewriter, call, function, runtime
from aois_core.scripting.unsupported import UnsupportedError

# These consume their whole first argument at once, so a list works as well as a generator.
_EAGER = frozenset({"dict", "frozenset", "list", "max", "min", "set", "sorted", "sum", "tuple"})
# The results of these depend on the order of their argument.
_SHOW_THE_ORDER = frozenset({"dict", "enumerate", "iter", "list", "tuple", "zip"})
_ITEM = "_aois_item"


class Laziness(Rewriter):
    def visit_Module(self, tree: ast.Module) -> ast.AST:
        self._rebound = bound_names(tree)
        self._scopes: list[ast.AST] = [tree]
        self._order_is_hidden: set[ast.expr] = set()
        self._has_sets = any(
            isinstance(node, ast.Set | ast.SetComp) or getattr(node, "id", "") in ("set", "frozenset")
            for node in ast.walk(tree)
        )
        return self.generic_visit(tree)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        self._scopes.append(node)
        self.generic_visit(node)
        return self._scopes.pop()

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(ast.Attribute(target, "extend"), [ast.GeneratorExp() as values], []):
                return self.generic_visit(call("extend", target, values))
            case ast.Call(ast.Name(name), [first]) if name in _EAGER - self._rebound:
                may_tie = any(keyword.arg == "key" for keyword in node.keywords)
                node.args[0] = self._as_eager(first, in_order=may_tie or name in _SHOW_THE_ORDER)
            case ast.Call(ast.Name("all" | "any"), [first]):
                self._order_is_hidden.add(first)
            case ast.Call(ast.Attribute(attr="join"), [ast.GeneratorExp() as first]):
                node.args[0] = self._as_eager(first, in_order=True)
            case ast.Call(ast.Attribute(attr="join" | "extend"), [first]):
                node.args[0] = self._watch_set_order(first)
            case ast.Call(ast.Attribute(target, "pop") as method, []):
                method.value = self._watch_set_order(target)
            case ast.Call(ast.Name("filter" | "map"), [first, *others]):
                node.args = [first, *map(self._watch_set_order, others)]
            case ast.Call(ast.Name(name)) if name in _SHOW_THE_ORDER - self._rebound:
                node.args = [self._watch_set_order(argument) for argument in node.args]
        return self.generic_visit(node)

    def visit_Starred(self, node: ast.Starred) -> ast.AST:
        if isinstance(node.ctx, ast.Load):
            node.value = self._as_eager(node.value, in_order=True)
        return self.generic_visit(node)

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        if isinstance(node.targets[0], ast.Tuple | ast.List) and len(node.targets) == 1:
            is_lazy = isinstance(node.value, ast.GeneratorExp)
            node.value = self._as_eager(node.value, in_order=True) if is_lazy else self._watch_set_order(node.value)
        return self.generic_visit(node)

    def visit_For(self, node: ast.For) -> ast.AST:
        node.iter = self._watch_set_order(node.iter)
        return self.generic_visit(node)

    def visit_ListComp(self, node: ast.ListComp | ast.DictComp | ast.GeneratorExp) -> ast.AST:
        for clause in node.generators if node not in self._order_is_hidden else ():
            clause.iter = self._watch_set_order(clause.iter)
        return self.generic_visit(node)

    def visit_DictComp(self, node: ast.DictComp) -> ast.AST:
        return self.visit_ListComp(node)

    def visit_GeneratorExp(self, node: ast.GeneratorExp) -> ast.AST:
        self._refuse_escaping_names(node)
        self.visit_ListComp(node)
        return _lazy(node.elt, node.generators)

    def _as_eager(self, values: ast.expr, *, in_order: bool) -> ast.expr:
        """Rewrite an iterable that is consumed at once as a list. `in_order` says whether its order matters."""
        if isinstance(values, ast.GeneratorExp | ast.ListComp):
            listed = ast.copy_location(ast.ListComp(values.elt, values.generators), values)
            if not in_order:
                self._order_is_hidden.add(listed)
            return listed
        if isinstance(values, ast.Name | ast.Call):
            return call("list_if_lazy", self._watch_set_order(values) if in_order else values)
        return self._watch_set_order(values) if in_order else values

    def _watch_set_order(self, values: ast.expr) -> ast.expr:
        if not self._has_sets or isinstance(values, ast.Starred):
            return values
        return ast.copy_location(call("watch_set_order", values, values.lineno), values)

    def _refuse_escaping_names(self, node: ast.GeneratorExp) -> None:
        """Refuse a `:=` whose name is used outside the generator, since the generator becomes a lambda."""
        scope = self._scopes[-1]
        for name in _walrus_names(node):
            binders = [each for each in ast.walk(scope) if isinstance(each, ast.GeneratorExp | ast.Lambda)]
            inside = {use for each in binders if name in _walrus_names(each) for use in uses(each, name)}
            if not inside.issuperset(uses(scope, name)):
                raise UnsupportedError(
                    f"a := that sets {name} from inside a generator expression", "a for loop", node.lineno
                )


def _walrus_names(node: ast.AST) -> set[str]:
    return {each.target.id for each in ast.walk(node) if isinstance(each, ast.NamedExpr)}


def _lazy(value: ast.expr, clauses: list[ast.comprehension]) -> ast.expr:
    """`(value for x in xs if ok)` becomes `generate(xs, lambda item: [value for x in [item] if ok])`."""
    first, *rest = clauses
    if rest:
        return call("Flattened", _lazy(_lazy(value, rest), [first]))
    if isinstance(first.target, ast.Name) and not first.ifs:
        return call("map", function(first.target.id, value), first.iter)
    once = ast.comprehension(first.target, ast.List([runtime("item")], ast.Load()), first.ifs, first.is_async)
    return call("generate", first.iter, function(_ITEM, ast.ListComp(value, [once])))
