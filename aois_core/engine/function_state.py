"""What a Python function can reach that outlives a call, and putting that back as it was.

A function's bytecode names every global, closure variable and module that it uses. This follows those names to their
values, and sorts each value as a constant, state that can be restored, a source of randomness, or unknown. Only what
is recognised counts as one of the first two.
"""

import builtins
import dis
from array import array
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from enum import Enum, EnumType
from functools import partial
from types import (
    BuiltinFunctionType,
    CellType,
    CodeType,
    FunctionType,
    MemberDescriptorType,
    MethodType,
    ModuleType,
    SimpleNamespace,
)
from typing import Any

import numpy as np

from aois_core.engine.known_values import (
    CONTAINERS,
    RANDOM_ATTRIBUTES,
    UNFOLLOWED_ATTRIBUTES,
    is_constant,
    is_random,
    is_stateless,
    is_users_code,
    library_of,
)

_MOST_VALUES = 200_000
_ABSENT = object()

# A value, with the name by which the first function reaches it.
_Named = tuple[str, object]


class FunctionState:
    """A snapshot of all that `function` can reach. Each finding is a name from its code, or empty."""

    def __init__(self, function: Callable[..., object]) -> None:
        # Data that it can change, and that `restore` puts back.
        self.data = ""
        # A function, class or enum member on which it may set attributes. `restore` puts those back too.
        self.attributes = ""
        # A source of random numbers. It is not restored, since each run should get fresh ones.
        self.randomness = ""
        # Something that is not recognised, and so may be any of those.
        self.unknown = ""
        self._restorers: list[Callable[[], object]] = []
        self._sets_attributes = False
        self._definitions: list[_Named] = []
        # A function from an installed package is still examined, with its own module, if it is the one given.
        self._own_module = library_of(function.func if isinstance(function, partial) else function)
        self._explore(function)

    def restore(self) -> None:
        for restorer in self._restorers:
            restorer()

    def _explore(self, root: object) -> None:
        seen: dict[int, object] = {}
        waiting: deque[_Named] = deque([("", root)])
        while waiting and len(seen) < _MOST_VALUES:
            name, value = waiting.popleft()
            if id(value) not in seen and not is_constant(value):
                seen[id(value)] = value
                waiting += self._visit(name, value)
        if waiting:
            self._give_up(waiting[0][0])
        for name, definition in self._definitions if self._sets_attributes else []:
            self.attributes = self.attributes or name or "attributes"
            self._restorers.append(partial(_restore_attributes, definition, dict(vars(definition))))

    def _is_examined(self, value: object) -> bool:
        """Whether a function or class is the user's. The insides of libraries are never examined, or restored."""
        return is_users_code(value) or library_of(value) == self._own_module

    def _visit(self, name: str, value: Any) -> Iterator[_Named]:
        """Sort one value, and yield those that it leads to."""
        if is_random(value):
            self.randomness = self.randomness or name
        elif isinstance(value, FunctionType) and self._is_examined(value):
            yield from self._visit_function(name, value)
        else:
            yield from ((name, each) for each in self._parts_of(name, value))

    def _parts_of(self, name: str, value: Any) -> list[object]:
        if isinstance(value, MethodType):
            return [value.__func__, value.__self__]
        if isinstance(value, BuiltinFunctionType) and not isinstance(value.__self__, ModuleType | None):
            return [value.__self__]
        if isinstance(value, partial):
            return [value.func, *value.args, *value.keywords.values()]
        if isinstance(value, staticmethod | classmethod):
            return [value.__func__]
        if isinstance(value, property):
            return [value.fget, value.fset]
        if isinstance(value, type) and self._is_examined(value):
            self._definitions.append((name, value))
            return [*value.__bases__, *_class_members(value)]
        if is_stateless(value):
            # A library's decorator keeps the function that it wraps in a closure.
            return [_contents(cell) for cell in getattr(value, "__closure__", None) or ()]
        return self._parts_of_data(name, value)

    def _parts_of_data(self, name: str, value: Any) -> list[object]:
        kind = type(value)
        if isinstance(value, Enum):
            self._definitions.append((name, value))
            return [kind, value.value, *(each for key, each in vars(value).items() if not _is_bookkeeping(key))]
        if isinstance(value, tuple | frozenset) and not hasattr(value, "__dict__"):
            return [kind, *value]
        if kind in CONTAINERS:
            is_mapping = isinstance(value, dict)
            self._keep(name, partial(_refill, value, dict(value) if is_mapping else list(value)))
            return [*value, *value.values(), getattr(value, "default_factory", None)] if is_mapping else list(value)
        if kind is np.ndarray and not value.dtype.hasobject:
            if value.flags.writeable:
                self._keep(name, partial(np.copyto, value, value.copy()))
            return []
        if kind is SimpleNamespace:
            return [vars(value)]
        bases = [base for base in kind.__mro__[:-1] if library_of(base) not in ("abc", "typing")]
        if bases and all(map(self._is_examined, bases)):
            members = (member for base in bases for member in vars(base).values())
            slots = {slot: _slot_value(slot, value) for slot in members if isinstance(slot, MemberDescriptorType)}
            if slots:
                self._keep(name, partial(_restore_slots, value, slots))
            return [kind, getattr(value, "__dict__", None), *(each for each in slots.values() if each is not _ABSENT)]
        self._give_up(name)
        return []

    def _visit_function(self, name: str, function: FunctionType) -> Iterator[_Named]:
        """`name` is empty for the first function, whose own variables give the names."""
        self._definitions.append((name, function))
        cells = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
        yield from ((name or variable, _contents(cell)) for variable, cell in cells.items())
        defaults = (*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values())
        yield from ((name or "a default argument", each) for each in defaults)
        yield from ((name or attribute, each) for attribute, each in vars(function).items())
        names = function.__globals__
        for operation, used in instructions(function.__code__):
            if operation in ("LOAD_GLOBAL", "LOAD_NAME"):
                yield name or used, names.get(used, getattr(builtins, used, None))
            elif operation in ("STORE_GLOBAL", "DELETE_GLOBAL"):
                self._keep(name or used, partial(_restore_global, names, used, names.get(used, _ABSENT)))
            elif operation in ("STORE_DEREF", "DELETE_DEREF") and used in cells:
                self._keep(name or used, partial(setattr, cells[used], "cell_contents", _contents(cells[used])))
            elif operation == "IMPORT_NAME":
                yield name or used, ModuleType(used)  # stands for the module, without importing it
            elif operation.endswith(("_ATTR", "_METHOD", "IMPORT_FROM")):
                is_set = operation in ("STORE_ATTR", "DELETE_ATTR")
                self._sets_attributes |= is_set
                if used in RANDOM_ATTRIBUTES:
                    self.randomness = self.randomness or name or used
                if used in UNFOLLOWED_ATTRIBUTES or (is_set and used.startswith("__") and used.endswith("__")):
                    self._give_up(name or used)

    def _keep(self, name: str, restorer: Callable[[], object]) -> None:
        self.data = self.data or name or "its object's attributes"
        self._restorers.append(restorer)

    def _give_up(self, name: str) -> None:
        self.unknown = self.unknown or name or "a part of its object"


def instructions(code: CodeType) -> Iterator[tuple[str, Any]]:
    """Each operation with its argument, including those of inner functions and comprehensions."""
    yield from ((each.opname, each.argval) for each in dis.get_instructions(code))
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from instructions(constant)


def _is_bookkeeping(attribute: str) -> bool:
    """Whether Python itself put it on a class or an enum member."""
    return attribute.startswith("_abc") or (attribute.startswith("_") and attribute.endswith("_"))


def _class_members(kind: type) -> Iterator[object]:
    """Its methods and class variables."""
    generated = {*vars(kind).get("_fields", ()), "_field_defaults"} if issubclass(kind, tuple) else set()
    if isinstance(kind, EnumType):
        generated = set(kind.__members__)
        yield from kind.__members__.values()
    for name, member in vars(kind).items():
        if name in generated or name == "__repr__" or name.startswith("__annotate"):
            continue
        if isinstance(member, FunctionType) or not (_is_bookkeeping(name) or isinstance(member, MemberDescriptorType)):
            yield member


def _contents(cell: CellType) -> object:
    with suppress(ValueError):  # the variable has no value yet
        return cell.cell_contents
    return None


def _slot_value(slot: MemberDescriptorType, owner: object) -> object:
    with suppress(AttributeError):
        return slot.__get__(owner)
    return _ABSENT


def _refill(container: Any, contents: Any) -> None:
    if isinstance(container, array):  # it has no `clear` before Python 3.13
        del container[:]
    else:
        container.clear()
    (container.update if isinstance(container, dict | set) else container.extend)(contents)


def _restore_global(names: dict[str, object], name: str, value: object) -> None:
    names.pop(name, None)
    if value is not _ABSENT:
        names[name] = value


def _restore_slots(owner: object, slots: dict[MemberDescriptorType, object]) -> None:
    for slot, value in slots.items():
        if value is not _ABSENT:
            slot.__set__(owner, value)
        elif _slot_value(slot, owner) is not _ABSENT:
            slot.__delete__(owner)


def _restore_attributes(definition: object, attributes: dict[str, object]) -> None:
    for name in vars(definition).keys() - attributes.keys():
        delattr(definition, name)
    for name, value in attributes.items():
        if vars(definition).get(name, _ABSENT) is not value:
            setattr(definition, name, value)
