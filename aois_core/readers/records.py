"""Converting JSON's lists and objects to tables."""

from collections.abc import Mapping, Sequence
from typing import Any

from aois_core.errors import AoisError, quote
from aois_core.readers.options import Row, Table
from aois_core.readers.tables.columns import is_complete, role_of

_MOST_KEYS = 100


def tables_of_json(data: object, name: str = "") -> list[Table]:
    """A table for each instance in the data.

    An instance is a list of rows, an object that maps labels to rows, or an object with one list for each column. A row
    is a list or an object. Several instances may be given in a list, or in an object by name.
    """
    if isinstance(data, dict):
        roles = [role_of(key) or "" for key in list(data)[:_MOST_KEYS]]
        if "start" in roles and is_complete(roles):
            lists = {key: list(map(_cell, values)) for key, value in data.items() if (values := _column(value))}
            if len(lists) > 1:
                return [table_of_columns(lists, 0)._replace(name=name)]
            return [table_of_records([(0, {key: _cell(value) for key, value in data.items()})], name)]
        if _is_flat(data.get("columns")) and isinstance(data.get("data"), list):
            return tables_of_json([data["columns"], *data["data"]], name)
        if isinstance(data.get("intervals"), list):
            return tables_of_json(data["intervals"], name)
        if data and all(map(_is_row, data.values())):
            named = [
                {"label": k, **v} if isinstance(v, dict) else [f"#{k}" if k.isdigit() else k, *v]
                for k, v in data.items()
            ]
            return tables_of_json(named, name)
        inner = {
            key: value
            for key, value in data.items()
            if value and isinstance(value, list | dict) and not _is_flat(value)
        }
        return [
            table
            for key, value in inner.items()
            for table in tables_of_json(value, key[:60] if len(inner) > 1 else name)
        ]
    if not isinstance(data, list) or not data:
        return []
    if _is_flat(data):
        data = [data]
    data = list(map(_with_plain_ends, data))
    if not _is_row(data[0]):
        return [table for number, item in enumerate(data, 1) for table in tables_of_json(item, f"instance {number}")]
    for position, item in enumerate(data, 1):
        if type(item) is not type(data[0]):
            raise AoisError(f"expected the same form as the first, but got {quote(item)}", interval=position)
    if isinstance(data[0], dict):
        return [table_of_records([(0, {key: _cell(value) for key, value in item.items()}) for item in data], name)]
    return [Table([Row(0, [_cell(value) for value in item] or [""]) for item in data], name)]


def table_of_records(records: Sequence[tuple[int, Mapping[str, str]]], name: str) -> Table:
    keys = list({key: None for _, record in records for key in record})[:_MOST_KEYS]
    if not is_complete([role_of(key) or "" for key in keys]):
        raise AoisError(f"the objects need a start and an end, but have {quote(', '.join(keys))}")
    return Table([Row(0, keys), *(Row(line, [record.get(key, "") for key in keys]) for line, record in records)], name)


def table_of_columns(lists: Mapping[str, list[str]], line: int) -> Table:
    if len({len(values) for values in lists.values()}) > 1:
        sizes = ", ".join(f"{quote(name)} has {len(values)}" for name, values in list(lists.items())[:6])
        raise AoisError(f"the lists must be equally long, but {sizes}", line=line)
    cells = ([cell.strip("\"'") for cell in row] for row in zip(*lists.values(), strict=True))
    return Table([Row(line, list(lists)), *(Row(0, row) for row in cells)])


def _column(value: object) -> list[object]:
    """A column's values, from a list or from an object keyed by row number, as pandas writes it."""
    if isinstance(value, dict) and all(map(str.isdigit, value)):
        return list(value.values())
    return value if isinstance(value, list) else []


def _with_plain_ends(item: Any) -> Any:
    """Flatten a row that has both ends in one value, such as `[[1, 4], 2]` or `{"interval": [1, 4]}`."""
    if isinstance(item, list) and len(item) == 2 and _is_pair(item[0]) and _is_flat(item[1:]):
        return [*item[0], item[1]]
    if isinstance(item, dict) and (key := next((k for k in item if _is_pair(item[k]) and role_of(k) == "range"), "")):
        return {k: v for k, v in item.items() if k != key} | dict(zip(("start", "end"), item[key], strict=True))
    return item


def _is_pair(value: object) -> bool:
    return isinstance(value, list) and len(value) == 2 and _is_flat(value)


def _is_flat(value: object) -> bool:
    return isinstance(value, list) and not any(isinstance(item, list | dict) for item in value)


def _is_row(value: object) -> bool:
    if isinstance(value, dict):
        return any(role_of(key) in ("start", "range") and not isinstance(item, list) for key, item in value.items())
    return _is_flat(value)


def _cell(value: object) -> str:
    if isinstance(value, dict):  # as calendar services write a time
        value = value.get("dateTime", value.get("date", "an object"))
    return "" if value is None else "a list" if isinstance(value, list | dict) else str(value).strip()
