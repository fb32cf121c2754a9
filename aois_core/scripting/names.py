"""Which names a script uses, binds and imports."""

import ast
import symtable


def uses(tree: ast.AST, name: str) -> list[ast.Name]:
    return [node for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id == name]


def imported_modules(tree: ast.Module) -> set[str]:
    return {
        getattr(node, "module", None) or alias.name
        for node in ast.walk(tree)
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    }


def bound_names(tree: ast.AST) -> set[str]:
    """Every name that is given a value, in any scope."""
    return {name for node in ast.walk(tree) if (name := name_bound_by(node))}


def name_bound_by(node: ast.AST) -> str | None:
    match node:
        case ast.Name(name, ast.Store()) | ast.arg(name) | ast.MatchMapping(rest=str(name)):
            return name
        case ast.alias(name, other_name):
            return other_name or name.partition(".")[0]
    return getattr(node, "name", None)


def global_names(node: ast.AST) -> set[str]:
    """The top-level and built-in names that a top-level statement or expression reads."""
    waiting, found = [symtable.symtable(ast.unparse(node), "script", "exec")], set()
    while waiting:
        table = waiting.pop()
        found |= {symbol.get_name() for symbol in table.get_symbols() if symbol.is_global() and symbol.is_referenced()}
        waiting += table.get_children()
    return found
