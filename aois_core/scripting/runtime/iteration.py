"""Iterators as lazy as CPython's. Monty makes lists of generator expressions, `zip`, `enumerate` and `reversed`."""

# These lint rules would suggest the very forms that this module replaces.
# ruff: noqa: C416, C417, SIM110

from itertools import count, takewhile
from typing import Any, Callable, Iterable, Iterator

from aois_core.scripting.runtime.host import note_difference

_zip, _reversed = zip, reversed


def generate(source: Iterable[Any], step: Callable[[Any], list[Any]]) -> Iterator[Any]:
    """One `for` of a generator expression. `step` maps an item to [its value], or to [] if it is filtered out."""
    return map(lambda found: found[0], filter(None, map(step, source)))


class Flattened:
    """The items of several iterators in turn. With `itertools.chain`, they could not call the host."""

    def __init__(self, iterators: Iterator[Any]) -> None:
        self.iterators = iterators
        self.current: Iterator[Any] = iter([])

    def __iter__(self) -> "Flattened":
        return self

    def __next__(self) -> Any:
        while True:
            for item in self.current:
                return item
            self.current = next(self.iterators)


def list_if_lazy(values: Any) -> Any:
    """Make a list of a lazy iterator. Inside one of Monty's built-in functions, it could not call the host."""
    is_lazy = type(values).__name__ in ("map", "filter", "Flattened")
    return [value for value in values] if is_lazy else values


def watch_set_order(values: Any, line: int) -> Any:
    """Wraps an iterable whose order matters, to warn if it is a set: Monty's order differs from CPython's."""
    if isinstance(values, (set, frozenset)) and len(values) > 1:
        note_difference(line, "set order")
    return values


def lazy_any(values: Iterable[Any], /) -> bool:
    for value in values:
        if value:
            return True
    return False


def lazy_all(values: Iterable[Any], /) -> bool:
    for value in values:
        if not value:
            return False
    return True


def lazy_zip(*columns: Iterable[Any], strict: bool = False) -> Iterator[Any]:
    if strict or not columns:
        return iter(_zip(*[list_if_lazy(column) for column in columns], strict=strict))
    return map(lambda *row: row, *columns)


def lazy_enumerate(iterable: Iterable[Any], start: int = 0) -> Iterator[Any]:
    return map(lambda value, number: (number, value), iterable, count(start))


def lazy_reversed(values: Any, /) -> Any:
    if type(values) is not list:
        return iter(_reversed(values))
    places = takewhile(lambda place: place < len(values), range(len(values) - 1, -1, -1))
    return map(lambda place: values[place], places)


def extend(target: Any, values: Iterator[Any]) -> Any:
    """`target.extend(values)`, appending each value before the next is computed, as CPython does."""
    if type(target).__name__ not in ("list", "deque"):
        return target.extend(values)
    for value in values:
        target.append(value)
    return None


def delete(target: Any, key: Any) -> None:
    if type(key) is slice:
        for place in sorted(range(len(target))[key], reverse=True):
            target.pop(place)
    else:
        target.pop(key)
