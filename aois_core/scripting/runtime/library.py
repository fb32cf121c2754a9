"""Handing exact fractions to the built-in and library functions that expect floats."""

import bisect
import math
import statistics
from typing import Any, Callable

from aois_core.scripting.runtime.fraction import display_float, exact_mode, fraction, rounded
from aois_core.scripting.runtime.iteration import list_if_lazy
from aois_core.scripting.runtime.ordering import bisect_left, bisect_right, in_order

_CONTAINERS = {"list": list, "tuple": tuple, "dict": dict, "set": set, "str": str, "range": range}


def with_fractions(function: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap a library function so that it accepts fractions.

    The function itself is tried first. If it refuses them, an exact version is used where there is one. Otherwise the
    fractions are converted to floats, and the rounding is noted.
    """

    def call(*arguments: Any, **options: Any) -> Any:
        if not exact_mode:
            return function(*arguments, **options)
        values = [list_if_lazy(argument) for argument in arguments]
        try:
            return function(*values, **options)
        except TypeError:
            if function in _EXACT:
                return _EXACT[function](*values, **options)
            convert = display_float if function in _TOLERANT else rounded
            return function(*_converted(values, convert), **_converted(options, convert))

    return call


def printable(value: Any) -> Any:
    return _converted(value, display_float) if exact_mode and type(value) in (tuple, dict) else display_float(value)


def formatted(template: Any, *values: Any, **named: Any) -> Any:
    if type(template) is not str or not exact_mode:
        return template.format(*values, **named)
    try:
        return template.format(*values, **named)
    except ValueError:
        return template.format(*_converted(values, display_float), **_converted(named, display_float))


def has_attribute(value: Any, name: str, containers_with_it: list[str]) -> bool:
    """`hasattr`, corrected: Monty's own is false for the methods of built-in types, although they can be called."""
    return hasattr(value, name) or isinstance(value, tuple(_CONTAINERS[kind] for kind in containers_with_it))


def bound(method: Callable[..., Any], owner: Any) -> Callable[..., Any]:
    return lambda *values: method(owner, *values)


def _converted(value: Any, convert: Callable[[Any], Any]) -> Any:
    if type(value) is dict:
        return {name: _converted(item, convert) for name, item in value.items()}
    if type(value) in (list, tuple, set):
        return type(value)([_converted(item, convert) for item in value])
    return convert(value)


def _mean(data: Any) -> Any:
    return fraction(1, len(data)) * sum(data)


def _middle_two(data: Any) -> list[Any]:
    order = in_order(data)
    return [order[(len(order) - 1) // 2], order[len(order) // 2]]


def _inserting(find: Callable[..., int]) -> Callable[..., None]:
    def insort(a: Any, x: Any, lo: int = 0, hi: int | None = None, *, key: Any = None) -> None:
        a.insert(find(a, key(x) if key else x, lo, hi, key=key), x)

    return insort


_EXACT: dict[Any, Callable[..., Any]] = {
    math.fabs: abs,
    math.fsum: sum,
    statistics.mean: _mean,
    statistics.fmean: _mean,
    statistics.median: lambda data: _mean(_middle_two(data)),
    statistics.median_low: lambda data: _middle_two(data)[0],
    statistics.median_high: lambda data: _middle_two(data)[1],
    bisect.bisect: bisect_right,
    bisect.bisect_left: bisect_left,
    bisect.bisect_right: bisect_right,
    bisect.insort: _inserting(bisect_right),
    bisect.insort_left: _inserting(bisect_left),
    bisect.insort_right: _inserting(bisect_right),
}
# Rounding does not matter to these.
_TOLERANT = (math.isclose, math.isfinite, math.isinf, math.isnan)
