"""What a script's text shows about how it behaves. Each answer errs on the safe side."""

import ast

_MUTATORS = frozenset(
    [
        "append",
        "appendleft",
        "add",
        "clear",
        "discard",
        "extend",
        "insert",
        "pop",
        "popitem",
        "popleft",
        "remove",
        "reverse",
        "rotate",
        "setdefault",
        "sort",
        "update",
        "difference_update",
        "intersection_update",
        "symmetric_difference_update",
    ]
)
_OUTSIDE_WORLD = frozenset({"random", "time", "datetime"})
_CONTAINERS = (ast.List, ast.Dict, ast.Set, ast.ListComp, ast.DictComp, ast.SetComp, ast.Call, ast.ClassDef)


def imported_modules(tree: ast.Module) -> set[str]:
    return {
        getattr(node, "module", None) or alias.name
        for node in ast.walk(tree)
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    }


def is_adaptive(tree: ast.Module) -> bool:
    """Whether an adversary might look at what the algorithm did, and so at its coins."""
    blind = set()
    for node in ast.walk(tree):
        match node:
            case ast.Expr(ast.Call(ast.Name("offer") as function)):
                blind.add(function)
            case ast.Call(ast.Name("take_probability") as function) if _supposes_held(node):
                blind.add(function)
    return any(use not in blind for name in ("offer", "held", "take_probability") for use in uses(tree, name))


def is_memoryless(tree: ast.Module) -> bool:
    """Whether a rule's functions certainly depend on their arguments alone."""
    if imported_modules(tree) & _OUTSIDE_WORLD or any(isinstance(node, ast.Global) for node in ast.walk(tree)):
        return False
    lasting: list[ast.AST] = []
    for statement in tree.body:
        if isinstance(statement, ast.FunctionDef):
            lasting += [statement.args, *statement.decorator_list]
            if statement.decorator_list:
                return False
        else:
            lasting.append(statement)
    has_container = any(isinstance(node, _CONTAINERS) for part in lasting for node in ast.walk(part))
    return not (has_container and any(map(_mutates, ast.walk(tree))))


def uses(tree: ast.AST, name: str) -> list[ast.Name]:
    return [node for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id == name]


def _supposes_held(call: ast.Call) -> bool:
    return len(call.args) == 4 or any(keyword.arg == "holding" for keyword in call.keywords)


def _mutates(node: ast.AST) -> bool:
    match node:
        case ast.Attribute(attr=name, ctx=ast.Load()):
            return name in _MUTATORS
        case ast.Attribute() | ast.Subscript(ctx=ast.Store() | ast.Del()):
            return True
        case ast.Nonlocal() | ast.AugAssign() | ast.Name("next" | "setattr" | "getattr"):
            return True
    return False
