"""Passes that concern imports: treating a rule as an imported module, dropping imports, and replacing `random`."""

import ast
import sys

from aois_core.scripting.names import uses
from aois_core.scripting.translation.nodes import RUNTIME, Rewriter

_FOR_TYPES = ("__future__", "typing", "collections.abc")
# The functions of `random` that runtime/chance.py can *follow*, which means to enumerate their outcomes.
_FOLLOWED = ("choice", "choices", "getrandbits", "randint", "random", "randrange", "uniform")


class AsImported(Rewriter):
    """Drops the `if __name__ == "__main__"` block. A student's own tests there may use what the sandbox lacks."""

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        if ast.unparse(node.test) not in ("__name__ == '__main__'", "'__main__' == __name__"):
            return self.generic_visit(node)
        node.body = []
        self.generic_visit(node)
        return node.orelse or ast.Pass()

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return ast.Constant("rule") if node.id == "__name__" and isinstance(node.ctx, ast.Load) else node


class NeededImports(Rewriter):
    """Drops the imports that only annotations use, since Monty never evaluates those.

    With `drops_unused`, it also drops unused imports from the standard library.
    """

    def __init__(self, *, drops_unused: bool) -> None:
        self._drops_unused = drops_unused

    def visit_Module(self, tree: ast.Module) -> ast.AST:
        self._tree = tree
        annotations = (getattr(node, part, None) for node in ast.walk(tree) for part in ("annotation", "returns"))
        self._in_annotations = {node for each in annotations if each for node in ast.walk(each)}
        self._evaluates_text = any(uses(tree, name) for name in ("eval", "exec", "locals"))
        return self.generic_visit(tree)

    def visit_Import(self, node: ast.Import | ast.ImportFrom) -> ast.AST:
        node.names = [alias for alias in node.names if self._is_needed(alias, getattr(node, "module", alias.name))]
        return node if node.names else ast.Pass()

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST:
        return self.visit_Import(node)

    def _is_needed(self, alias: ast.alias, module: str | None) -> bool:
        found = uses(self._tree, (alias.asname or alias.name).partition(".")[0])
        if alias.name == "*" or self._evaluates_text or not self._in_annotations.issuperset(found):
            return True
        is_standard = (module or "").partition(".")[0] in sys.stdlib_module_names
        return not (found or module in _FOR_TYPES or (self._drops_unused and is_standard))


def unfollowed_draw(tree: ast.Module) -> str | None:
    """A message that names a function of `random` which the script uses and runtime/chance.py lacks, or None."""
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom)]
    used = [alias.name for node in imports if getattr(node, "module", "") == "random" for alias in node.names]
    modules = _names_for_random(tree)
    used += [
        node.attr
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in modules
    ]
    other = next((name for name in used if name not in _FOLLOWED), None)
    return other and f"its chance of taking cannot be worked out through random.{other}"


def _names_for_random(tree: ast.Module) -> set[str]:
    aliases = (alias for node in ast.walk(tree) if isinstance(node, ast.Import) for alias in node.names)
    return {alias.asname or alias.name for alias in aliases if alias.name == "random"}


class FollowedDraws(Rewriter):
    """Replaces `random` with runtime/chance.py, so that the rule's probability of taking is computed exactly."""

    def visit_Module(self, tree: ast.Module) -> ast.AST:
        self._modules = _names_for_random(tree)
        return self.generic_visit(tree)

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        if not any(isinstance(operator, ast.In | ast.NotIn | ast.Is | ast.IsNot) for operator in node.ops):
            for side in (node.left, *node.comparators):
                match side:
                    case ast.Call(ast.Attribute(ast.Name(module), "randint" | "randrange") as draw, [_] | [_, _], []):
                        draw.attr = f"compared_{draw.attr}" if module in self._modules else draw.attr
        return self.generic_visit(node)

    def visit_Import(self, node: ast.Import) -> list[ast.AST]:
        return [
            ast.ImportFrom(RUNTIME, [ast.alias("chance", alias.asname or alias.name)], 0)
            if alias.name == "random"
            else ast.Import([alias])
            for alias in node.names
        ]

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST:
        return ast.ImportFrom(f"{RUNTIME}.chance", node.names, 0) if node.module == "random" else node
