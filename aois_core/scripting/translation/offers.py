"""Rewriting the calls to `offer`: each tells its line, and those whose results an adversary ignores are queued.

Each call to the host is slow. A queued offer does not wait for the decision, and is sent with the next call instead.
"""

import ast

from aois_core.scripting.names import bound_names, name_bound_by, uses
from aois_core.scripting.translation.nodes import Rewriter, call, runtime

_PARAMETERS = ("start", "end", "weight")


class QueuedOffers(Rewriter):
    def visit_Module(self, tree: ast.Module) -> ast.AST:
        self._is_guarded = any(isinstance(node, ast.Try | ast.With) for node in ast.walk(tree))
        self._read = {n.id for n in ast.walk(tree) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
        self._read |= {getattr(node.target, "id", "") for node in ast.walk(tree) if isinstance(node, ast.AugAssign)}
        # Through eval and the like, or as a class attribute, a variable can be read without its name appearing.
        has_classes = any(isinstance(node, ast.ClassDef) for node in ast.walk(tree))
        self._names_every_read = not has_classes and self._read.isdisjoint({"eval", "exec", "globals", "locals"})
        return tree if "offer" in bound_names(tree) else self.generic_visit(tree)

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        node.value = self._queued(node.value)
        return node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        match node.targets:
            case [ast.Name(name)] if self._names_every_read and name not in self._read:
                node.value = self._queued(node.value)
        return node

    def _queued(self, value: ast.expr) -> ast.expr:
        match value:
            case ast.ListComp():
                value.elt = self._queued(value.elt)
            case ast.Call(ast.Name("offer"), arguments, keywords) if _fits(value):
                quick = call("queue_offer", value.lineno, self._is_guarded, *arguments, keywords=keywords)
                return ast.copy_location(quick, value)
        return value


class LocatedOffers(Rewriter):
    """Monty cannot tell a function where it was called from, so each call that may be to `offer` is given its line."""

    def visit_Module(self, tree: ast.Module) -> ast.AST:
        called = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}
        self._may_be_offer = {"offer"}
        if not called.issuperset(uses(tree, "offer")):
            # It is passed on as a value, so any variable or parameter may come to hold it.
            variables = (node for node in ast.walk(tree) if isinstance(node, ast.Name | ast.arg))
            self._may_be_offer.update(filter(None, map(name_bound_by, variables)))
        return self.generic_visit(tree)

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        match node:
            case ast.Call(ast.Name(name) as function) if name in self._may_be_offer:
                node.func = _located(function)
            case ast.Call(ast.Name("map"), [ast.Name(name) as function, *_]) if name in self._may_be_offer:
                node.args[0] = _located(function)
        return node


def _located(function: ast.Name) -> ast.expr:
    """`f` becomes `offer_on(line) if f is offer else f`."""
    is_offer = ast.Compare(ast.Name(function.id, ast.Load()), [ast.Is()], [runtime("offer")])
    return ast.copy_location(ast.IfExp(is_offer, call("offer_on", function.lineno), function), function)


def _fits(offer: ast.Call) -> bool:
    """Whether the arguments may match `offer`'s parameters. Any other call is left, so that its error names `offer`."""
    if any(isinstance(argument, ast.Starred) for argument in offer.args):
        return True
    given = [*(*_PARAMETERS, "")[: len(offer.args)], *(keyword.arg or "" for keyword in offer.keywords)]
    return sorted(given) in (sorted(_PARAMETERS[:2]), sorted(_PARAMETERS))
