"""Which Python values are known to be constant, to have no state, or to draw random numbers."""

import random
import re
import sys
from array import array
from collections import Counter, OrderedDict, defaultdict, deque
from decimal import Decimal
from fractions import Fraction
from types import BuiltinFunctionType, EllipsisType, FunctionType, MethodType, ModuleType, NoneType, NotImplementedType

import numpy as np

# Subclasses of these may have state of their own, so a value's type must be one of them exactly.
_CONSTANT_TYPES = {
    *(NoneType, NotImplementedType, EllipsisType, bool, int, float, complex, Fraction, Decimal),
    *(str, bytes, range, slice, re.Pattern),
}
# CPython's flag Py_TPFLAGS_IMMUTABLETYPE, which the built-in classes have.
_COMPILED = 1 << 8
CONTAINERS = {list, deque, set, bytearray, array, dict, defaultdict, OrderedDict, Counter}

_STATELESS_LIBRARIES = """
    abc aois_core bisect cmath collections copy dataclasses decimal enum fractions functools heapq itertools json math
    numbers numpy operator re sortedcontainers statistics string typing
"""
_STATELESS_BUILTINS = """
    abs all any bin callable chr divmod format hasattr hex isinstance issubclass iter len max min next oct ord pow
    print repr round sorted sum __build_class__
"""
_RANDOM_LIBRARIES = ("random.", "secrets.", "numpy.random.")
_GENERATOR_TYPES = (random.Random, np.random.Generator, np.random.RandomState)
# The parts of numpy and statistics that draw random numbers.
RANDOM_ATTRIBUTES = {"random", "samples", "kde_random"}
# These lead to state in ways that cannot be followed from the code.
UNFOLLOWED_ATTRIBUTES = {
    *("__dict__", "__globals__", "__closure__", "__defaults__", "__setattr__"),
    *("getcontext", "setcontext", "resize"),
}


def is_constant(value: object) -> bool:
    return type(value) in _CONSTANT_TYPES or isinstance(value, np.number | np.bool_ | np.str_)


def is_random(value: object) -> bool:
    owner = value.__self__ if isinstance(value, MethodType | BuiltinFunctionType) else value
    return isinstance(owner, _GENERATOR_TYPES) or f"{library_of(value)}.".startswith(_RANDOM_LIBRARIES)


def is_stateless(value: object) -> bool:
    """Whether it is a module, class or function of a library that keeps nothing between calls."""
    library, name = library_of(value), getattr(value, "__name__", "")
    if library == "builtins":
        return isinstance(value, type) or name in _STATELESS_BUILTINS.split()
    return library.partition(".")[0] in _STATELESS_LIBRARIES.split() and name not in UNFOLLOWED_ATTRIBUTES


def is_users_code(value: object) -> bool:
    """Whether a function or class comes from neither the standard library nor an installed package."""
    library = library_of(value)
    path = getattr(sys.modules.get(library), "__file__", None) or ""
    is_installed = "site-packages" in path or "dist-packages" in path
    is_standard = library.partition(".")[0] in sys.stdlib_module_names
    return library == "__main__" or not (is_installed or is_standard or is_stateless(value))


def library_of(value: object) -> str:
    """The module that a module, class or function belongs to. Data belongs to none."""
    if isinstance(value, ModuleType):
        return value.__name__
    if isinstance(value, FunctionType):
        return str(value.__globals__.get("__name__"))
    if isinstance(value, type) and value.__module__ == "builtins" and not value.__flags__ & _COMPILED:
        return "None"  # a class made by `exec` with no module name
    if isinstance(value, type | BuiltinFunctionType):
        module = value.__module__ or ""
        return module if module == "__main__" else module.removeprefix("_")
    if isinstance(value, np.ufunc):
        # `frompyfunc` makes one from any Python function.
        return "numpy" if getattr(np, value.__name__, None) is value else ""
    return str(value.__module__) if type(value) is type(np.sum) else ""
