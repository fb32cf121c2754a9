"""Converting JSON's lists and objects to tables."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from aois_core.errors import AoisError, quote
from aois_core.readers.options import ReadReport, Row, Table, listed
from aois_core.readers.tables.cells import count_values, split_range
from aois_core.readers.tables.roles import names_an_interval, role_of
from aois_core.readers.tables.sample import WIDEST


def tables_of_json(data: object, report: ReadReport, name: str = "") -> list[Table]:
    """A table for each instance in the data.

    An instance is a list of rows, an object that maps labels to rows, or an object with one list for each column. A row
    is a list or an object. Several instances may be given in a list, or in an object by name.
    """
    if isinstance(data, dict):
        return _of_object(data, report, name)
    if not isinstance(data, list) or not data:
        return []
    data = list(map(_with_plain_ends, [data] if _is_flat(data) else data))
    first = data[0]
    if isinstance(first, dict) and len(data) == 1 and _lists_in(first):
        return _of_object(first, report, name)
    if not _is_row(first) and _holds_intervals(first):
        return [t for number, item in enumerate(data, 1) for t in tables_of_json(item, report, f"instance {number}")]
    for position, item in enumerate(data, 1):
        if type(item) is not type(first):
            raise AoisError(f"expected the same form as the first, but got {quote(item)}", interval=position)
    if not isinstance(first, dict):
        rows = [item if isinstance(item, list) else [item] for item in data]
        return [Table([Row(0, list(map(_cell, row)) or [""]) for row in rows], name, form="items")]
    if inner := [key for item in data for key, value in item.items() if _is_nested(value) and _holds_intervals(value)]:
        report.warn(f"The outer objects were read as the intervals, and not what is inside them: {listed(inner)}.")
    return [table_of_records([(0, {key: _cell(value) for key, value in item.items()}) for item in data], name)]


def table_of_records(records: Sequence[tuple[int, Mapping[str, str]]], name: str) -> Table:
    keys = list({key: None for _, record in records for key in record})[:WIDEST]
    return Table(
        [Row(line, [record.get(key, "") for key in keys] or [""]) for line, record in records],
        name,
        header=keys,
        form="items",
    )


def table_of_columns(lists: Mapping[str, list[str]], line: int) -> Table:
    if len({len(values) for values in lists.values()}) > 1:
        sizes = ", ".join(f"{quote(name)} has {len(values)}" for name, values in list(lists.items())[:6])
        raise AoisError(f"the lists must be equally long, but {sizes}", line=line)
    cells = ([cell.strip("\"'") for cell in row] for row in zip(*lists.values(), strict=True))
    return Table([Row(0, row) for row in cells], header=list(lists), form="items")


def _of_object(data: dict[str, Any], report: ReadReport, name: str) -> list[Table]:
    columns = {key: list(map(_cell, values)) for key, value in data.items() if (values := _column(value))}
    if names_an_interval(list(columns)[:WIDEST]):
        return [table_of_columns(columns, 0)._replace(name=name)]
    if _is_flat(data.get("columns")) and isinstance(data.get("data"), list):
        return tables_of_json([data["columns"], *data["data"]], report, name)
    is_interval, lists = _is_row(data), _lists_in(data)
    if not is_interval and _is_map_of_rows(data):
        named = [
            {"label": k, **v} if isinstance(v, dict) else [f"#{k}" if k.isdigit() else k, *v] for k, v in data.items()
        ]
        return tables_of_json(named, report, name)
    # Lists of intervals come before any single object that has a start and an end, such as the period that they cover.
    inner = [key for key in lists if _holds_intervals(data[key])]
    inner = ["intervals"] if "intervals" in lists else inner or ([] if is_interval else _likeliest(data))
    if is_interval and not inner and (nested := [key for key in lists if _may_be_data(data[key])]):
        raise AoisError(
            f"the outer object has a start, but holds lists in which no interval was found: {listed(nested)}"
        )
    if is_interval and not inner:
        return [table_of_records([(0, {key: _cell(value) for key, value in data.items()})], name)]
    unused = [key for key, value in data.items() if key not in inner and (key in lists or _is_row(value))]
    if unused and inner:
        is_data = any(_holds_intervals([data[key]]) for key in unused)
        (report.warn if is_data else report.notes.append)(f"Parts that were not used: {listed(unused)}.")
    if is_interval:
        report.notes.append("The outer object's own start and end were not read as an interval.")
    return [t for key in inner for t in tables_of_json(data[key], report, key[:60] if len(inner) > 1 else name)]


def _is_map_of_rows(data: dict[str, Any]) -> bool:
    """Whether an object maps labels to rows. A bad row among good ones still counts, so that it is refused."""
    values = list(data.values())
    if not values or not all(isinstance(value, dict) for value in values):
        return bool(values) and all(value and _is_row(value) for value in values)
    rows = sum(map(_is_row, values))
    return 2 * rows > len(values) and (len(values) > 1 or not _lists_in(values[0]))


def _may_be_data(value: object) -> bool:
    """Whether somewhere inside there is a list or an object with at least two numbers or times."""
    items = list(value.values()) if isinstance(value, dict) else value if isinstance(value, list) else []
    return _has_values(items) or any(map(_may_be_data, items[:WIDEST]))


def _likeliest(data: dict[str, Any]) -> list[str]:
    """Where nothing is sure to be intervals, the part with the most numbers, so that its columns can be asked."""
    parts = [key for key, value in data.items() if value and _is_nested(value)]
    return sorted(parts, key=lambda key: -len(re.findall(r"\d+", str(data[key]))))[:1]


def _lists_in(data: dict[str, Any]) -> list[str]:
    """The keys under which there is a list that is not empty, or an object of rows, at any depth."""

    def has_list(value: object) -> bool:
        if isinstance(value, dict):
            return any((_is_row(item) and isinstance(item, dict)) or has_list(item) for item in value.values())
        return isinstance(value, list) and bool(value)

    return [key for key, value in data.items() if has_list(value)]


def _holds_intervals(value: object) -> bool:
    """Whether somewhere inside there is an object with a start and an end, or a list of at least two values."""
    if isinstance(value, dict):
        items = list(value.values())
        is_table = bool(items) and all(_is_flat(item) for item in items)
        if names_an_interval(list(value)[:WIDEST]) or _is_row(_with_plain_ends(value)):
            return True
        return any(_holds_intervals([item] if is_table else item) for item in items)
    return isinstance(value, list) and any(
        _has_values(item) if _is_flat(item) else _holds_intervals(item) for item in value[:WIDEST]
    )


def _column(value: object) -> list[object]:
    """A column's values, from a list or from an object keyed by row number, as pandas writes it."""
    if isinstance(value, dict) and all(map(str.isdigit, value)):
        return list(value.values())
    return value if isinstance(value, list) else []


def _with_plain_ends(item: Any) -> Any:
    """Flatten a row that has both ends in one value: `[[1, 4], 2]`, `{"span": [1, 4]}` or `{"slot": {"start": …}}`."""
    if isinstance(item, list) and len(item) == 2 and _is_pair(item[0]) and _is_flat(item[1:]):
        return [*item[0], item[1]]
    if isinstance(item, dict):
        for key, value in item.items():
            if _is_nested(value) or _is_pair(value):
                ends = dict(zip(("start", "end"), value, strict=True)) if _is_pair(value) else value
                if isinstance(ends, dict) and role_of(key) == "range" and _is_row(ends):
                    return {k: v for k, v in item.items() if k != key} | ends
    return item


def _has_values(items: list[object]) -> bool:
    return count_values(list(map(_cell, items[:WIDEST]))) > 1


def _is_pair(value: object) -> bool:
    return isinstance(value, list) and len(value) == 2 and _is_flat(value)


def _is_flat(value: object) -> bool:
    return isinstance(value, list) and not any(isinstance(item, list | dict) for item in value)


def _is_nested(value: object) -> bool:
    return isinstance(value, list | dict) and not _is_flat(value)


def _is_row(value: object) -> bool:
    if not isinstance(value, dict):
        return _is_flat(value)
    names = [key for key, item in value.items() if not isinstance(item, list)][:WIDEST]
    return names_an_interval(names) or any(role_of(key) == "range" and _is_range(value[key]) for key in names)


def _is_range(value: object) -> bool:
    return isinstance(value, str) and split_range(value) is not None


def _cell(value: object) -> str:
    if isinstance(value, dict):  # as calendar services write a time, and programmes a title in several languages
        value = next((value[key] for key in ("dateTime", "date", "en") if key in value), "an object")
    return "" if value is None else "a list" if isinstance(value, list | dict) else str(value).strip()
