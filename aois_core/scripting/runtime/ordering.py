"""Comparing and sorting what Monty cannot: exact fractions, and objects that define `<`."""

from math import isfinite
from typing import Any, Callable, Iterable

from aois_core.scripting.runtime.fraction import ExactFraction, display_float, exact_mode, parts
from aois_core.scripting.runtime.host import note_rounding
from aois_core.scripting.runtime.iteration import list_if_lazy

_min, _max, _sorted = min, max, sorted

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "<": lambda a, b: a < b,
    "<=": lambda a, b: a <= b,
    ">": lambda a, b: a > b,
    ">=": lambda a, b: a >= b,
    "==": lambda a, b: a == b,
    "!=": lambda a, b: a.__ne__(b) if hasattr(a, "__ne__") else a != b,
    "is": lambda a, b: a is b,
    "is not": lambda a, b: a is not b,
    "in": lambda a, b: a in b,
    "not in": lambda a, b: a not in b,
}
# For each ordering, its method and that of its mirror image.
_METHODS = {
    "<": ("__lt__", "__gt__"),
    "<=": ("__le__", "__ge__"),
    ">": ("__gt__", "__lt__"),
    ">=": ("__ge__", "__le__"),
}
_NUMBERS = (int, float, bool, ExactFraction)
_ROUNDING = 1e-13

# In a chained comparison such as a < b < c, this holds b between the two comparisons.
middle: list[Any] = [None]
# Whether the rule has been given a whole number that no float can hold.
beyond_floats = [False]


def compare(left: Any, operator: str, right: Any) -> Any:
    holds, first, second = _OPERATORS[operator], type(left), type(right)
    if first is int and second is int:
        return holds(left, right)
    if first in _NUMBERS and second in _NUMBERS and operator[0] in "<>=!":
        return _compare_numbers(left, holds, right)
    try:
        return holds(left, right)
    except TypeError:
        answer = _order_others(left, operator, right) if operator in _METHODS else NotImplemented
        if answer is NotImplemented:
            raise
        return answer


def chained(left: Any, operator: str, right: Any) -> Any:
    answer = compare(left, operator, right)
    middle[0] = right
    return answer


def _compare_numbers(left: Any, holds: Callable[[Any, Any], Any], right: Any) -> Any:
    if ExactFraction in (type(left), type(right)):
        first, second = parts(left), parts(right)
        if first and second:
            return holds(first[0] * second[1], second[0] * first[1])
        if display_float(left) == display_float(right):
            note_rounding(f"it compared {left} with {right}, which floats cannot tell apart")
        left, right = display_float(left), display_float(right)
    if float in (type(left), type(right)):
        _note_close_call(left, right)
    return holds(left, right)


def _note_close_call(left: Any, right: Any) -> None:
    """Note a comparison of floats whose result rounding may have decided."""
    small, large = _sorted([abs(left), abs(right)])
    if type(large) is float and not isfinite(large):
        return
    if beyond_floats[0]:
        note_rounding("it compared floats, and was given numbers too large for them")
    elif left != right and large < 1e300 and abs(left - right) <= _ROUNDING * (large if small else 1):
        note_rounding(f"it compared {left} with {right}, which differ by no more than rounding")


def _order_others(left: Any, operator: str, right: Any) -> Any:
    if (isinstance(left, tuple) and isinstance(right, tuple)) or (isinstance(left, list) and isinstance(right, list)):
        for place in range(_min(len(left), len(right))):
            if left[place] != right[place]:
                return compare(left[place], operator, right[place])
        return compare(len(left), operator, len(right))
    method, mirrored = _METHODS[operator]
    answer = getattr(left, method)(right) if hasattr(left, method) else NotImplemented
    if answer is NotImplemented and hasattr(right, mirrored):
        answer = getattr(right, mirrored)(left)
    if answer is NotImplemented and ExactFraction in (type(left), type(right)) and parts(left) and parts(right):
        return _compare_numbers(left, _OPERATORS[operator], right)  # one is a Decimal
    return answer


def least(*values: Any, **options: Any) -> Any:
    return _extreme(_min, "<", values, options) if exact_mode else _min(*values, **options)


def greatest(*values: Any, **options: Any) -> Any:
    return _extreme(_max, ">", values, options) if exact_mode else _max(*values, **options)


def _extreme(builtin: Callable[..., Any], beats: str, values: tuple[Any, ...], options: dict[str, Any]) -> Any:
    items = list(list_if_lazy(values[0])) if len(values) == 1 else values
    if not items or any(name not in ("key", "default") for name in options):
        return builtin(items, **options)
    keys, best = _keys(items, options.get("key")), 0
    for place in range(1, len(keys)):
        if compare(keys[place], beats, keys[best]):
            best = place
    return items[best]


def in_order(values: Iterable[Any], /, *, key: Any = None, reverse: bool = False) -> list[Any]:
    if not exact_mode:
        return _sorted(values, key=key, reverse=reverse)
    items = list(list_if_lazy(values))
    keys = _keys(items, key)
    # Reversing both before and after the sort keeps equal items in their original order, as `reverse=True` does.
    places = list(range(len(items)))[:: -1 if reverse else 1]
    try:
        order = _sorted(places, key=lambda place: keys[place])
    except TypeError:
        order = _inserted(_nearly_sorted(places, keys), keys)
    return [items[place] for place in order][:: -1 if reverse else 1]


def sort(target: Any, *arguments: Any, **options: Any) -> Any:
    if type(target) is not list or not exact_mode:
        return target.sort(*arguments, **options)
    target[:] = in_order(target, *arguments, **options)
    return None


def _keys(items: Any, key: Any) -> Any:
    return items if key is None else [key(item) for item in items]


def _nearly_sorted(places: list[int], keys: list[Any]) -> list[int]:
    """Sort by the keys as floats, which is fast in Monty. The exact insertion sort then has little left to move."""
    try:
        return _sorted(places, key=lambda place: _roughly(keys[place]))
    except (TypeError, OverflowError):
        return places


def _roughly(key: Any) -> Any:
    return [_roughly(part) for part in key] if isinstance(key, (tuple, list)) else display_float(key)


def _inserted(places: list[int], keys: list[Any]) -> list[int]:
    order: list[int] = []
    for place in places:
        if order and compare(keys[place], "<", keys[order[-1]]):
            order.insert(bisect_right(order, keys[place], key=lambda other: keys[other]), place)
        else:
            order.append(place)
    return order


def bisect_left(a: Any, x: Any, lo: int = 0, hi: int | None = None, *, key: Any = None) -> int:
    return _first_place(a, lo, hi, lambda item: not compare(key(item) if key else item, "<", x))


def bisect_right(a: Any, x: Any, lo: int = 0, hi: int | None = None, *, key: Any = None) -> int:
    return _first_place(a, lo, hi, lambda item: compare(x, "<", key(item) if key else item))


def _first_place(items: Any, low: int, high: int | None, is_past: Callable[[Any], Any]) -> int:
    high = len(items) if high is None else high
    while low < high:
        half = (low + high) // 2
        low, high = (low, half) if is_past(items[half]) else (half + 1, high)
    return low
