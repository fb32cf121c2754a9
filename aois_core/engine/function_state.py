"""What a Python function can reach that outlives a call, and putting that back as it was.

A function's bytecode names every global, closure variable and module that it uses. This follows those names to their
values, and sorts each value as a constant, state that can be restored, a source of randomness, or unknown. Only what
is recognised counts as one of the first two.
"""

import builtins
import dis
import random
import re
from collections import OrderedDict, defaultdict, deque
from collections.abc import Callable, Iterator
from decimal import Decimal
from enum import Enum, EnumType
from fractions import Fraction
from functools import partial
from types import (
    BuiltinFunctionType,
    CodeType,
    FunctionType,
    MethodType,
    ModuleType,
    NoneType,
    NotImplementedType,
    SimpleNamespace,
)
from typing import Any

import numpy as np

_CONSTANT_TYPES = (
    *(NoneType, NotImplementedType, int, float, complex, Fraction, Decimal, np.generic),
    *(str, bytes, range, re.Pattern, Enum, EnumType),
)
_STATELESS_LIBRARIES = """
    abc aois_core bisect cmath collections copy dataclasses decimal fractions functools heapq itertools json math
    numbers numpy operator re statistics string typing
"""
_STATELESS_BUILTINS = """
    abs all any bin callable chr divmod format hasattr hex isinstance issubclass iter len max min next oct ord pow
    print repr round sorted sum __build_class__
"""
_RANDOM_LIBRARIES = ("random.", "secrets.", "numpy.random.")
# The parts of numpy and statistics that draw random numbers.
_RANDOM_ATTRIBUTES = {"random", "samples", "kde_random"}
_GENERATOR_TYPES = (random.Random, np.random.Generator, np.random.RandomState)
_MOST_VALUES = 200_000
_ABSENT = object()


class FunctionState:
    """A snapshot of all that `function` can reach. Each of the three findings is a name from its code, or empty."""

    def __init__(self, function: Callable[..., object]) -> None:
        # Something that it can change, and that `restore` puts back.
        self.changeable = ""
        # A source of random numbers. It is not restored, since each run should get fresh ones.
        self.randomness = ""
        # Something that is not recognised, and so may be either.
        self.unknown = ""
        self._restorers: list[Callable[[], object]] = []
        self._attribute_names: set[str] = set()
        self._sets_attributes = False
        # Functions and classes, which hold state only if some code sets an attribute.
        self._definitions: list[tuple[str, FunctionType | type]] = []
        self._explore(getattr(function, "__name__", "the object itself"), function)

    def restore(self) -> None:
        for restorer in self._restorers:
            restorer()

    def _explore(self, name: str, root: object) -> None:
        seen: dict[int, object] = {}
        waiting: deque[tuple[str, object]] = deque([(name, root)])
        while waiting:
            name, value = waiting.popleft()
            if len(seen) > _MOST_VALUES:
                self.unknown = self.unknown or name
                break
            if id(value) not in seen and not isinstance(value, _CONSTANT_TYPES):
                seen[id(value)] = value
                waiting += self._visit(name, value)
        self.randomness = self.randomness or min(self._attribute_names & _RANDOM_ATTRIBUTES, default="")
        for name, definition in self._definitions if self._sets_attributes else []:
            self._keep(name, partial(_restore_attributes, definition, dict(vars(definition))))

    def _visit(self, name: str, value: Any) -> Iterator[tuple[str, object]]:
        """Sort one value, and yield those that it leads to."""
        library = _library_of(value)
        if isinstance(value, _GENERATOR_TYPES) or f"{library}.".startswith(_RANDOM_LIBRARIES):
            self.randomness = self.randomness or name
        elif isinstance(value, FunctionType):
            yield from self._visit_function(name, value)
        elif isinstance(value, MethodType):
            yield from ((name, value.__func__), (name, value.__self__))
        elif isinstance(value, BuiltinFunctionType) and not isinstance(value.__self__, ModuleType | None):
            yield name, value.__self__
        elif isinstance(value, partial):
            yield from ((name, each) for each in (value.func, *value.args, *value.keywords.values()))
        elif isinstance(value, staticmethod | classmethod):
            yield name, value.__func__
        elif isinstance(value, property):
            yield from ((name, value.fget), (name, value.fset))
        elif _is_stateless(library) or (library == "builtins" and _is_plain_builtin(value)):
            pass
        elif isinstance(value, type):
            self._definitions.append((name, value))
            yield from ((name, each) for each in (*value.__bases__, *_class_members(value)))
        else:
            yield from ((name, each) for each in self._visit_data(name, value))

    def _visit_data(self, name: str, value: Any) -> list[object]:
        kind = type(value)
        if isinstance(value, tuple | frozenset):
            return [kind, *value]
        if kind in (list, deque, set, bytearray):
            self._keep(name, partial(_refill, value, list(value)))
            return list(value)
        if isinstance(value, dict) and (kind in (dict, defaultdict, OrderedDict) or kind.__module__ == "collections"):
            self._keep(name, partial(_refill, value, dict(value)))
            return [*value, *value.values(), getattr(value, "default_factory", None)]
        if kind is np.ndarray and not value.dtype.hasobject:
            if value.flags.writeable:
                self._keep(name, partial(np.copyto, value, value.copy()))
            return []
        if kind is SimpleNamespace:
            return [vars(value)]
        if hasattr(value, "__dict__") and all(map(_is_plain_class, kind.__mro__[:-1])):
            return [kind, vars(value)]
        self.unknown = self.unknown or name
        return []

    def _visit_function(self, name: str, function: FunctionType) -> Iterator[tuple[str, object]]:
        cells = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
        for variable, cell in cells.items():
            try:
                yield variable, cell.cell_contents
            except ValueError:  # the variable has no value yet
                self.unknown = self.unknown or variable
        if _is_stateless(function.__globals__.get("__name__", "")):
            return
        self._definitions.append((name, function))
        defaults = (*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values())
        yield from ((f"a default argument of {name}", each) for each in defaults)
        yield from ((f"{name}.{attribute}", each) for attribute, each in vars(function).items())
        for operation, used in instructions(function.__code__):
            if operation in ("LOAD_GLOBAL", "LOAD_NAME"):
                yield used, function.__globals__.get(used, getattr(builtins, used, None))
            elif operation in ("STORE_GLOBAL", "DELETE_GLOBAL"):
                names = function.__globals__
                self._keep(used, partial(_restore_global, names, used, names.get(used, _ABSENT)))
            elif operation in ("STORE_DEREF", "DELETE_DEREF") and used in cells and used != self.unknown:
                self._keep(used, partial(setattr, cells[used], "cell_contents", cells[used].cell_contents))
            elif operation == "IMPORT_NAME":
                yield used, ModuleType(used)  # stands for the module, without importing it
            elif operation.endswith(("_ATTR", "_METHOD", "IMPORT_FROM")):
                self._attribute_names.add(used)
                self._sets_attributes |= operation in ("STORE_ATTR", "DELETE_ATTR")
                # These lead to state by a way that is not followed here.
                if used in ("__dict__", "__globals__", "__closure__", "__setattr__", "__defaults__"):
                    self.unknown = self.unknown or used

    def _keep(self, name: str, restorer: Callable[[], object]) -> None:
        self.changeable = self.changeable or name
        self._restorers.append(restorer)


def instructions(code: CodeType) -> Iterator[tuple[str, Any]]:
    """Each operation with its argument, including those of inner functions and comprehensions."""
    yield from ((each.opname, each.argval) for each in dis.get_instructions(code))
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from instructions(constant)


def _library_of(value: object) -> str:
    """The module that a module, class or compiled function belongs to. Data belongs to none."""
    if isinstance(value, ModuleType):
        return value.__name__
    if isinstance(value, MethodType | BuiltinFunctionType) and isinstance(value.__self__, _GENERATOR_TYPES):
        return "random"
    if isinstance(value, np.ufunc) or (type(value).__module__.startswith("numpy") and callable(value)):
        return getattr(value, "__module__", None) or "numpy"
    if isinstance(value, FunctionType):
        return str(value.__globals__.get("__name__"))
    if isinstance(value, type | BuiltinFunctionType):
        return (value.__module__ or "").removeprefix("_")
    return ""


def _is_stateless(library: str) -> bool:
    return library.partition(".")[0] in _STATELESS_LIBRARIES.split()


def _is_plain_builtin(value: Any) -> bool:
    return isinstance(value, type) or value.__name__ in _STATELESS_BUILTINS.split()


def _is_plain_class(kind: type) -> bool:
    """Whether it is written in Python, and keeps its instances' attributes in their `__dict__`."""
    is_compiled = kind.__flags__ & (1 << 8)  # Py_TPFLAGS_IMMUTABLETYPE
    return not is_compiled and not vars(kind).get("__slots__")


def _class_members(kind: type) -> Iterator[object]:
    """Its methods and class variables, without Python's own bookkeeping."""
    is_named_tuple = issubclass(kind, tuple)
    for name, member in vars(kind).items():
        if name.startswith("__"):
            if name != "__repr__" and isinstance(member, FunctionType):
                yield member
        elif not name.startswith("_abc") and not (
            is_named_tuple and (name[0] == "_" or name in vars(kind).get("_fields", ()))
        ):
            yield member


def _refill(container: Any, contents: Any) -> None:
    container.clear()
    (container.update if isinstance(container, dict | set) else container.extend)(contents)


def _restore_global(names: dict[str, object], name: str, value: object) -> None:
    names.pop(name, None)
    if value is not _ABSENT:
        names[name] = value


def _restore_attributes(definition: object, attributes: dict[str, object]) -> None:
    for name in vars(definition).keys() - attributes.keys():
        delattr(definition, name)
    for name, value in attributes.items():
        if vars(definition).get(name, _ABSENT) is not value:
            setattr(definition, name, value)
