"""Helpers for building the syntax tree of a translated script."""

import ast

RUNTIME = "aois_core.scripting.runtime"


def runtime(name: str) -> ast.Name:
    """One of the names that the sandbox's prelude imports from the runtime."""
    return ast.Name(f"_aois_{name}", ast.Load())


def call(name: str, *arguments: ast.expr | str | int, keywords: list[ast.keyword] | None = None) -> ast.Call:
    """A call to a function of the runtime. Plain strings and integers become constants."""
    values = [each if isinstance(each, ast.expr) else ast.Constant(each) for each in arguments]
    return ast.Call(runtime(name), values, keywords or [])


def function(parameter: str, body: ast.expr) -> ast.Lambda:
    return ast.Lambda(ast.arguments([], [ast.arg(parameter)], None, [], [], None, []), body)


def first_of(name: str) -> ast.Subscript:
    """The expression `_aois_name[0]`. The runtime shares a changing value with the script as a one-item list."""
    return ast.Subscript(runtime(name), ast.Constant(0), ast.Load())


class Rewriter(ast.NodeTransformer):
    """A transformer that gives each new node the source position of the node that it replaces."""

    def visit(self, node: ast.AST) -> ast.AST | list[ast.AST] | None:
        result: ast.AST | list[ast.AST] | None = super().visit(node)
        for new in result if isinstance(result, list) else [result]:
            if new is not None and new is not node:
                ast.copy_location(new, node)
        return result
