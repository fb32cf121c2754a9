"""Interpreting the exceptions that come out of Monty: a limit, an unsupported feature, or the script's own mistake.

Monty gives only the name of a built-in exception type (the `kind`) and a message, so its wording has to be matched.
On the host, this module alone does that. An exception that the script created itself must not be matched, since its
message is the user's text.
"""

import builtins
import collections
import importlib
import re
import types
from typing import NamedTuple

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.scripting.time_limit import timed_out
from aois_core.scripting.unsupported import UnsupportedError

# The modules that Monty has. CPython's versions are safe to import here, to see whether a missing name is real.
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
_FLOAT_ADVICE = "exact fractions in this place", "float(…) around the number"
# Monty allows 1,000 nested calls, but only a few when they pass through its built-in functions. A RecursionError
# with fewer frames than this has met that second limit.
_SHALLOW = 200


class RefusedCallError(AoisError):
    """The host refused one of the script's calls, and the script did not handle the ValueError that it got."""


class Failure(NamedTuple):
    """The exception that ended a script."""

    kind: str
    message: str
    # As the last line of a traceback shows it: "KeyError: 3".
    text: str
    # The number of frames in its traceback.
    depth: int
    # The script's line, if it is known.
    line: int | None


def explain(failure: Failure, *, refusal: str | None, own_error: object, cpu_seconds: float) -> AoisError:
    """The error to show to the user.

    `refusal` is the message of the last ValueError that the host sent into the sandbox, and `own_error` is the kind
    and message of the last exception that the script created itself. An exception loses its identity on its way out
    of Monty, so these two can be recognised only by being equal to `failure`.
    """
    kind, message, text, depth, line = failure
    if own_error == (kind, message):
        return _as_it_is(text, line)
    if kind == "ValueError" and message == refusal:
        return RefusedCallError(message, line=line)
    if kind == "TimeoutError" and "time limit exceeded" in message:
        return timed_out(cpu_seconds, line)
    if kind == "RecursionError" and depth < _SHALLOW:
        return UnsupportedError("deep recursion through a sort key or an operator", "a for loop", line)
    if kind == "MemoryError" and "memory limit" in message:
        megabytes = limits.SCRIPT_MEMORY_BYTES // 2**20
        return AoisError(f"the script was stopped at its memory limit of {megabytes} MB", line=line)
    unknown = re.match(r"external function '(?!_aois_host')(\w+)' cannot suspend", message)
    if kind == "NotImplementedError" and unknown:
        # Monty assumes that any undefined function is supplied by the host.
        kind, message = "NameError", f"name '{unknown[1]}' is not defined"
        text = f"{kind}: {message}"
    return as_unsupported(kind, message, line) or _as_it_is(text, line)


def as_unsupported(kind: str, message: str, line: int | None) -> UnsupportedError | None:
    """The feature that the sandbox lacks, if CPython would not have raised this exception; otherwise None."""
    found = _missing(kind, message)
    return found and UnsupportedError(*found, line)


def _as_it_is(text: str, line: int | None) -> AoisError:
    """Scripts are told that their numbers are floats, so the runtime's class for them is not named."""
    return AoisError(text.replace("ExactFraction", "float"), line=line)


def _missing(kind: str, message: str) -> tuple[str, str] | None:
    """The missing feature, and what to write instead."""
    # The messages of these three kinds can quote the script's own data.
    if kind in ("AssertionError", "KeyError"):
        return None
    if kind == "ValueError":
        return _FLOAT_ADVICE if re.match(r"[\w ]*format code .*ExactFraction", message) else None
    if found := re.match(r"[^']*(?i:monty|\(\)).* does not (?:yet )?support (.+?)(?::|$)", message):
        return found[1], _advice(found[1])
    if kind == "NotImplementedError" and "'_aois_host' cannot suspend" in message:
        return "offer() and held() inside a sort key, an operator or a lazy argument", "a for loop"
    if found := re.match(r"(\w*set\.(?:union|intersection|difference|update))\(\) takes exactly one", message):
        return f"{found[1]} of several sets", "one call for each"
    if "_SpecialForm' object is not callable" in message:
        return "TypeVar and the like", "the annotations without it"
    if kind == "ModuleNotFoundError" and (found := re.search(r"named '([\w.]+)'", message)):
        return f"the module {found[1]}", _advice(found[1])
    if kind == "PermissionError" or re.match(r"[^']*OS function|'[^']*' is not supported in this environment", message):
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
    if kind == "TypeError" and _REFUSES_FRACTIONS.search(message):
        return _FLOAT_ADVICE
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
