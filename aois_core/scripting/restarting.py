"""A static check of whether running a script's top level again certainly makes it forget everything.

If so, a rule with memory can begin a new run in the same sandbox. Like purity.py, the check is conservative.
"""

import ast
import builtins

from aois_core.scripting.names import bound_names, global_names, imported_modules, name_bound_by
from aois_core.scripting.purity import HARMLESS, STATELESS

# The fields of the numbers that the host sends, which all the runs of a batch share.
_SHARED_FIELDS = ("numerator", "denominator")


def forgets_on_restart(tree: ast.Module, *, trusted_module: str = "") -> bool:
    try:
        return _binds_afresh(tree) and not _reaches_outside(tree, trusted_module)
    except (SyntaxError, RecursionError):
        return False


def _binds_afresh(tree: ast.Module) -> bool:
    """Whether each pass gives every top-level name a new value, and no name has a meaning before that.

    A name that is read too early raises NameError on the first pass, which only a `try` could hide.
    """
    bound: set[str | None] = set()
    for statement in tree.body:
        match statement:
            case ast.FunctionDef(name) | ast.ClassDef(name):
                bound.add(name)
            case ast.Import(aliases) | ast.ImportFrom(names=aliases):
                bound.update(map(name_bound_by, aliases))
            case ast.Assign(targets):
                bound.update(name_bound_by(each) for target in targets for each in getattr(target, "elts", [target]))
            case ast.AnnAssign(target, value=ast.expr()):
                bound.add(name_bound_by(target))
            case ast.Expr() | ast.Pass() | ast.Assert():
                pass
            case _:
                return False
    declared = {name for node in ast.walk(tree) if isinstance(node, ast.Global) for name in node.names}
    if "*" in bound or not declared <= bound or any(name and hasattr(builtins, name) for name in bound):
        return False
    # A batch looks `decide` up once for each run, and so would miss a new one.
    return "decide" not in declared and not any(isinstance(node, ast.Try | ast.TryStar) for node in ast.walk(tree))


def _reaches_outside(tree: ast.Module, trusted_module: str) -> bool:
    """Whether the script might keep something in an object that it did not make, such as a module."""
    modules, read = imported_modules(tree), global_names(tree)
    if not modules <= {*STATELESS, trusted_module} or any(
        name.startswith("_aois") for name in read | bound_names(tree)
    ):
        return True
    if any(hasattr(builtins, name) for name in read - HARMLESS):
        return True
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(attr=name) if name.startswith("_"):
                return True
            case ast.Attribute(attr=name, ctx=ast.Store()) if modules or "type" in read or name in _SHARED_FIELDS:
                return True
    return False
