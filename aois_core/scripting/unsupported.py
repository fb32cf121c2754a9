"""Telling what the sandbox lacks from a script's own mistakes, and saying what to write instead."""

import builtins
import collections
import importlib
import re
import types

from aois_core.errors import AoisError

# Monty's modules, whose CPython originals are safe to look into.
_MODULES = "bisect collections copy dataclasses datetime decimal functools itertools json math os random re"
_MODULES += " statistics sys time typing"
_TYPES: dict[str, object] = {
    **{kind.__name__: kind for kind in (int, bool, float, str, bytes, list, tuple, dict, set, frozenset, range, slice)},
    **{kind.__name__: kind for kind in (type, collections.deque, collections.defaultdict, collections.Counter)},
    "function": types.FunctionType,
    "ExactFraction": float,
}
_ADVICE = {
    "fractions": "plain arithmetic, since the numbers that a script is given are exact; it may hand back '1/3'",
    "heapq": "min(), max() or sorted() on a list",
    "operator": "a lambda",
    "enum": "plain constants",
    "numpy": "lists and the math module",
    "input": "the values in the script itself",
    "open": "the data in the script itself",
    "exit": "return, or raise an error",
    "super": "Base.method(self, …)",
    "NamedTuple": "collections.namedtuple or a dataclass",
    "OrderedDict": "a dict, which keeps its order",
    "cmp_to_key": "a key function",
    "wraps": "the decorator without it",
    "stdout": "print()",
    "yield": "a function that returns a list",
    "decorators": "an ordinary method",
    "order": "sorted(…, key=…)",
    "subclassing": "the built-in type itself, such as raise ValueError(…)",
}
_OTHERWISE = "plain Python in its place"
_REFUSES_FRACTIONS = re.compile(
    "real number, not ExactFraction|format code .*ExactFraction|ExactFraction is not JSON|^a number is required"
    "|of '(ExactFraction|int|float)' and '(ExactFraction|int|float)'"
)


class UnsupportedError(AoisError):
    """The script may well be right, but the sandbox cannot run it."""

    def __init__(self, what: str, instead: str, line: int | None = None) -> None:
        super().__init__(f"the sandbox lacks {what}; write {instead}", line=line)


def as_unsupported(kind: str, message: str, line: int | None) -> UnsupportedError | None:
    """What is missing, if an error of Monty's is one that CPython would not have raised."""
    found = _missing(kind, message)
    return found and UnsupportedError(*found, line)


def _missing(kind: str, message: str) -> tuple[str, str] | None:
    if found := re.search(r"(?i:monty|\(\)).* does not (?:yet )?support (.+?)(?::|$)", message):
        return found[1], _advice(found[1])
    if kind == "NotImplementedError" and "'_aois_host' cannot suspend" in message:
        return "offer() and held() inside a sort key, an operator or a lazy argument", "a for loop"
    if found := re.match(r"(\w*set\.(?:union|intersection|difference|update))\(\) takes exactly one", message):
        return f"{found[1]} of several sets", "one call for each"
    if "_SpecialForm' object is not callable" in message:
        return "TypeVar and the like", "the annotations without it"
    if kind == "ModuleNotFoundError" and (found := re.search(r"named '([\w.]+)'", message)):
        return f"the module {found[1]}", _advice(found[1])
    if kind == "PermissionError" or "OS function" in message or "not supported in this environment" in message:
        return "files and the operating system", _ADVICE["open"]
    if kind == "NameError" and (found := re.search(r"name '(\w+)'", message)):
        is_builtin = found[1] in (*dir(builtins), "exit", "quit", "help")
        return (f"{found[1]}()", _advice(found[1])) if is_builtin else None
    if found := re.search(r"import name '(?P<name>\w+)' from '(?P<module>\w+)'", message) or re.search(
        r"module '(?P<module>\w+)' has no attribute '(?P<name>\w+)'", message
    ):
        module, name = found["module"], found["name"]
        is_real = module in _MODULES.split() and hasattr(importlib.import_module(module), name)
        return (f"{module}.{name}", _advice(name)) if is_real else None
    if found := re.search(r"'([\w.]+)'(?: object)? has no attribute '(\w+)'", message):
        return _missing_attribute(*found.groups(), is_set="for setting" in message)
    if kind in ("TypeError", "ValueError") and _REFUSES_FRACTIONS.search(message):
        return "exact fractions in this place", "float(…) around the number"
    return None


def _missing_attribute(kind: str, name: str, *, is_set: bool) -> tuple[str, str] | None:
    if kind == "function" and (is_set or hasattr(types.FunctionType, name)):
        return "attributes on functions", "a top-level variable"
    if name == "__dict__":
        return "__dict__", "the attributes by name"
    if kind == "_io.TextIOWrapper":
        return f"sys.stdout.{name}", _ADVICE["stdout"]
    if is_set or kind not in _TYPES or not hasattr(_TYPES[kind], name):
        return None
    shown = "float" if kind == "ExactFraction" else kind
    if callable(getattr(_TYPES[kind], name)):
        return f"{shown}.{name} in this form", f"a lambda or a loop that calls .{name}(…), or {_OTHERWISE}"
    return f"{shown}.{name}", _OTHERWISE


def _advice(words: str) -> str:
    return next((_ADVICE[word] for word in re.findall(r"\w+", words) if word in _ADVICE), _OTHERWISE)
