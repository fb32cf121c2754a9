"""A static check of whether a `decide` script certainly has no memory.

A function can remember something only in an object that outlives its call. So if nothing that `decide` can reach from
the top level is mutable, it is memoryless, whatever it does with its local variables. The check is conservative: it
accepts only the constructs that it knows to be safe, and reports any other as possible memory.
"""

import ast
import builtins
from collections import defaultdict
from collections.abc import Iterator

from aois_core.scripting.names import global_names, name_bound_by, uses

# Modules that keep no state of their own.
STATELESS = {"bisect", "collections", "copy", "dataclasses", "functools", "itertools", "math", "statistics", "typing"}
# Built-in functions whose results cannot change, if their arguments cannot.
_MAKE_CONSTANTS = {
    *("abs", "bool", "divmod", "float", "frozenset", "int", "len", "max", "min", "pow", "range", "round", "str", "sum"),
    "tuple",
}
HARMLESS = {
    *_MAKE_CONSTANTS,
    *("all", "any", "bin", "chr", "dict", "enumerate", "filter", "format", "hasattr", "isinstance", "iter", "list"),
    *("map", "next", "ord", "print", "repr", "reversed", "set", "slice", "sorted", "type", "zip", "NotImplemented"),
    *(name for name, value in vars(builtins).items() if isinstance(value, type) and issubclass(value, Exception)),
}
_READING_METHODS = {"count", "get", "index", "items", "keys", "values"}
_READING_FUNCTIONS = {"all", "any", "enumerate", "len", "list", "max", "min", "reversed", "set", "sorted", "sum", "zip"}
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda)


def reason_for_doubt(tree: ast.Module, *, trusted_module: str = "") -> str | None:
    """Why `decide` may have memory, as in "line 3 uses global"; None if it certainly has none."""
    try:
        script = _Script(tree, trusted_module)
        return next(script.hidden_state(), None) or next(script.changeable("decide"), None)
    except (SyntaxError, RecursionError):
        return "it could not be analysed"


def may_read_held(tree: ast.Module, decide: ast.stmt) -> bool:
    """Whether `decide` might use its third argument, `held`. If not, the host need not send the held set.

    False only if this definition is certainly the function that is called, and it has no way to reach that argument.
    """
    if not isinstance(decide, ast.FunctionDef):
        return True
    bindings = [node for node in ast.walk(tree) if name_bound_by(node) == "decide"]
    held = (decide.args.posonlyargs + decide.args.args)[2].arg
    by_text = any(uses(tree, name) for name in ("eval", "exec", "locals"))
    return bool(bindings != [decide] or decide.decorator_list or by_text or uses(decide, held))


class _Script:
    def __init__(self, tree: ast.Module, trusted_module: str) -> None:
        self._tree = tree
        self._modules = {*STATELESS, trusted_module}
        self._parents = {child: node for node in ast.walk(tree) for child in ast.iter_child_nodes(node)}
        # For each top-level name, the nodes that bind it.
        self._bindings: dict[str, list[ast.AST]] = defaultdict(list)
        for node in _top_level(tree):
            if name := name_bound_by(node):
                self._bindings[name].append(node)
        self._visited: set[str] = set()

    def hidden_state(self) -> Iterator[str]:
        """The ways in which the script could keep or read state other than through a top-level variable."""
        for node in ast.walk(self._tree):
            match node:
                case ast.Global([name, *_]):
                    yield f"line {node.lineno} changes the global {name}"
                case ast.Attribute(attr=name) if name.startswith("_") and name not in ("_replace", "_asdict"):
                    yield f"line {node.lineno} uses .{name}"
                case ast.Attribute(attr=name, ctx=ast.Store()) if not self._fills_a_new_object(node):
                    yield f"line {node.lineno} sets the attribute .{name}"
                case ast.alias() if not self._is_stateless(node):
                    yield f"line {node.lineno} imports {self._module_of(node)}"
        star = any(isinstance(node, ast.alias) and node.name == "*" for node in ast.walk(self._tree))
        for name in sorted(global_names(self._tree) - HARMLESS - self._bindings.keys()):
            # A name that is not built in is either undefined, or comes from `import *` of a stateless module.
            if (hasattr(builtins, name) or name.startswith("_aois")) and not (star and name == "pow"):
                yield f"it uses {name}"

    def changeable(self, name: str) -> Iterator[str]:
        """The reasons why a top-level name, or anything that it can reach, might change."""
        if name in self._visited:
            return
        self._visited.add(name)
        for binding in self._bindings.get(name, ()):
            definition = self._parents[binding] if isinstance(binding, ast.Name) else binding
            if isinstance(definition, ast.alias):
                continue
            if not self._defines_a_constant(name, definition):
                what = "is decorated" if getattr(definition, "decorator_list", ()) else "outlives a call and may change"
                yield f"{name} (line {getattr(binding, 'lineno', 1)}) {what}"
                continue
            for other in sorted(global_names(definition)):
                yield from self.changeable(other)

    def _defines_a_constant(self, name: str, definition: ast.AST) -> bool:
        """Whether a definition makes an immutable value, provided that the names in it are immutable too.

        `changeable` checks those names.
        """
        match definition:
            case ast.FunctionDef(args=parameters, decorator_list=decorators):
                return self._defaults_are_constant(parameters) and all(self._wraps(each, 1) for each in decorators)
            case ast.ClassDef(bases=[], keywords=[], body=body, decorator_list=decorators):
                is_plain = all(ast.unparse(each).partition("(")[0].endswith("dataclass") for each in decorators)
                are_imported = all(self._is_imported(used) for each in decorators for used in global_names(each))
                return is_plain and are_imported and all(self._defines_a_constant("", each) for each in body)
            case ast.Pass() | ast.Expr(ast.Constant()) | ast.AnnAssign(value=None):
                return True
            case ast.Assign([ast.Name()], value) | ast.AnnAssign(value=ast.expr() as value):
                return self._is_constant(value) or (self._is_table(value) and self._is_only_read(name))
            case ast.Assign(value=value) | ast.AugAssign(value=value):
                return self._is_constant(value)
            case ast.Tuple() if isinstance(self._parents[definition], ast.Assign):
                return self._defines_a_constant("", self._parents[definition])
        return False

    def _is_constant(self, value: ast.AST) -> bool:
        match value:
            case ast.Constant() | ast.Name() | ast.JoinedStr():
                return True
            case ast.Tuple() | ast.UnaryOp() | ast.BinOp() | ast.BoolOp() | ast.Compare() | ast.IfExp():
                parts = [part for part in ast.iter_child_nodes(value) if isinstance(part, ast.expr)]
                return all(map(self._is_constant, parts))
            case ast.Attribute(ast.Name(module)):
                return self._is_imported(module)
            case ast.Lambda(parameters):
                return self._defaults_are_constant(parameters)
            case ast.Call(function, arguments, keywords):
                values = [*arguments, *(keyword.value for keyword in keywords)]
                if self._makes_constants(function):
                    return all(self._is_constant(each) or self._is_table(each) for each in values)
                return self._wraps(value, 0)
        return False

    def _is_table(self, value: ast.AST) -> bool:
        """Whether this is a literal list, set or dict of constants."""
        parts = [part for part in ast.iter_child_nodes(value) if isinstance(part, ast.expr)]
        return isinstance(value, ast.List | ast.Set | ast.Dict) and all(map(self._is_constant, parts))

    def _is_only_read(self, name: str) -> bool:
        return bool(name) and all(self._only_reads(use) for use in uses(self._tree, name))

    def _only_reads(self, use: ast.Name) -> bool:
        parent = self._parents[use]
        match parent:
            case ast.Assign() | ast.AnnAssign():
                return isinstance(use.ctx, ast.Store)
            case ast.Subscript(value, index, ast.Load()):
                return value is use and not isinstance(index, ast.Slice)
            case ast.Attribute(attr=method):
                return method in _READING_METHODS
            case ast.Compare(ops=[ast.In() | ast.NotIn()], comparators=[container]):
                return container is use
            case ast.For(iter=source) | ast.comprehension(iter=source):
                return source is use
            case ast.Call(ast.Name(function), [only]):
                is_builtin = not any(name_bound_by(node) == function for node in self._parents)
                return only is use and function in _READING_FUNCTIONS and is_builtin
        return False

    def _makes_constants(self, function: ast.expr) -> bool:
        match function:
            case ast.Name(name) if name not in self._bindings:
                return name in _MAKE_CONSTANTS
            case ast.Name(name) | ast.Attribute(ast.Name(name)) if self._is_imported(name):
                aliases = [each for each in self._bindings[name] if isinstance(each, ast.alias)]
                called = {getattr(function, "attr", each.name) for each in aliases}
                return {self._module_of(each) for each in aliases} == {"math"} or called <= {"namedtuple", "Decimal"}
        return False

    def _wraps(self, value: ast.expr, calls: int) -> bool:
        """Whether `value` is a stateless decorator or function factory, such as `threshold(2)`.

        That is, calling it `calls` more times with constants only creates functions that close over those constants.
        """
        match value:
            case ast.Call(function, arguments, keywords):
                values = [*arguments, *(keyword.value for keyword in keywords)]
                return all(map(self._is_constant, values)) and self._wraps(function, calls + 1)
            case ast.Name(name) if name in self._bindings:
                return all(self._only_makes_functions(each, calls) for each in self._bindings[name])
        return False

    def _only_makes_functions(self, function: ast.AST, calls: int) -> bool:
        if not isinstance(function, ast.FunctionDef) or function.decorator_list:
            return False
        if function.args.kwarg and calls:  # a dict, which the functions could change
            return False
        if not self._defaults_are_constant(function.args) or ast.Nonlocal in map(type, ast.walk(function)):
            return False
        for statement in function.body if calls else ():
            match statement:
                case ast.FunctionDef() if self._only_makes_functions(statement, calls - 1):
                    pass
                case ast.Return(ast.Name(name)) if name in [getattr(each, "name", "") for each in function.body]:
                    pass
                case ast.Return(ast.Lambda(parameters)) if calls == 1 and self._defaults_are_constant(parameters):
                    pass
                case ast.Expr(ast.Constant()):
                    pass
                case _:
                    return False
        return True

    def _defaults_are_constant(self, parameters: ast.arguments) -> bool:
        return all(self._is_constant(each) for each in (*parameters.defaults, *parameters.kw_defaults) if each)

    def _fills_a_new_object(self, target: ast.Attribute) -> bool:
        """Whether an assignment only initialises a new object, as `self.size = 3` does in `__init__`."""
        method: ast.AST = target
        while not isinstance(method, (*_SCOPES, ast.Module)):
            method = self._parents[method]
        match method, target.value:
            case ast.FunctionDef("__init__", ast.arguments(args=[first, *_])), ast.Name(name):
                is_rebound = any(isinstance(use.ctx, ast.Store) for use in uses(method, name))
                is_method = isinstance(self._parents[method], ast.ClassDef) and not uses(self._tree, "__init__")
                return name == first.arg and is_method and not is_rebound
        return False

    def _is_imported(self, name: str) -> bool:
        return name in self._bindings and all(isinstance(each, ast.alias) for each in self._bindings[name])

    def _is_stateless(self, alias: ast.alias) -> bool:
        module = self._module_of(alias)
        return module in self._modules or (module, alias.name) == ("decimal", "Decimal")

    def _module_of(self, alias: ast.alias) -> str:
        return getattr(self._parents[alias], "module", None) or alias.name


def _top_level(node: ast.AST) -> Iterator[ast.AST]:
    """The nodes that can bind a top-level name."""
    for child in ast.iter_child_nodes(node):
        if isinstance(node, _SCOPES) and (child in node.body if isinstance(node.body, list) else child is node.body):
            continue
        if not isinstance(child, ast.arg) and not (isinstance(node, ast.comprehension) and child is node.target):
            yield child
            yield from _top_level(child)
