"""Guessing the role of each column in a table that has no header."""

from collections.abc import Callable

from aois_core.errors import AoisError
from aois_core.numbers.exact import Exact
from aois_core.numbers.times import looks_like_time
from aois_core.readers.options import ReadReport, Row
from aois_core.readers.tables.cells import CellReader, is_value, split_range
from aois_core.readers.tables.columns import SKIP

_SAMPLE = 300
_WIDEST = 40
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def is_weekday(cell: str) -> bool:
    return len(cell) >= 3 and any(day.startswith(cell.lower().rstrip(".")) for day in _WEEKDAYS)


def guess_columns(blocks: list[list[Row]], report: ReadReport) -> list[str]:
    """Numbers are the start, end and weight, in that order, and text is the label.

    The first number is taken for an id only if the file clearly has ids.
    """
    sample = [row.cells for block in blocks[:_SAMPLE] for row in block[:_SAMPLE]][:_SAMPLE]
    roles: list[str] = []
    for place in range(min(_WIDEST, max(map(len, sample), default=0))):
        column = [cells[place] for cells in sample if place < len(cells) and cells[place]]

        def mostly(test: Callable[[str], object], column: list[str] = column) -> bool:
            return 2 * sum(map(bool, map(test, column))) > len(column)

        if mostly(is_weekday) and "group" not in roles:
            roles.append("group")
        elif not column or (mostly(lambda cell: not is_value(cell)) and (place == 0 or not any(map(is_value, column)))):
            roles.append(SKIP if "label" in roles or not column else "label")
        elif mostly(split_range):
            roles.append("range")
        elif mostly(looks_like_time):
            roles.append("time" if mostly(lambda cell: ":" in cell or "m" in cell.lower()) else "day")
        else:
            roles.append("number")
    if {"range", "time", "day"} & set(roles):
        return _around_times(roles, report)
    places = [place for place, role in enumerate(roles) if role == "number"]
    if len(places) < 2:
        return ["start", "end", "weight"]
    names = ["start", "end", "weight"]
    if len(places) in (3, 4) and _has_ids(blocks, places, report):
        names.insert(0, "id")
    named = dict(zip(places, names, strict=False))
    if len(places) > len(names):
        return roles[: places[0]] + names
    return [named.get(place, role) for place, role in enumerate(roles)] + ["weight"] * (len(places) < len(names))


def _around_times(roles: list[str], report: ReadReport) -> list[str]:
    """The roles in a table with times or dates. A number before them is an id; after, a length or a weight."""
    times, days = roles.count("time") + 2 * roles.count("range"), roles.count("day")
    names = {
        "time": ["start", "end"],
        "day": ["date", "end-date"] if times else ["start", "end"],
        "range": ["range"],
        "number": ["weight"],
    }
    if times == 1 or (not times and days == 1):
        names["number"].insert(0, "length")
    result, passed = [], False
    for role in roles:
        passed |= role in ("time", "day", "range")
        if role == "number" and not passed:
            result.append(SKIP if "id" in result else "id")
        else:
            result.append(role if role not in names else names[role].pop(0) if names[role] else SKIP)
    if any(new == SKIP != old for old, new in zip(roles, result, strict=True)):
        report.warn("Some columns were left out; name the columns if they matter (--columns).")
    return result


def _has_ids(blocks: list[list[Row]], places: list[int], report: ReadReport) -> bool:
    """Whether the first column of numbers is an id: it must number the rows, and be unlikely as the start."""
    first, second, third = places[:3]
    if sum(map(len, blocks)) < 2 or not all(numbers_the_rows(block, first) for block in blocks):
        return False
    rows = [row.cells for block in blocks for row in block[:_SAMPLE]]
    reader = CellReader((cell for cells in rows for cell in cells), "")
    try:
        triples: list[list[Exact]] = [
            [reader.number(cells[place]) for place in (first, second, third)] for cells in rows
        ]
    except (AoisError, IndexError):
        return False
    if 10 * sum(start > end for _, start, end in triples) > len(triples):
        return False
    if len(places) == 4 or any(start > end for start, end, _ in triples):
        report.warn("The first number counts the rows, so it was read as an id (--columns changes that).")
        return True
    report.warn("The first number counts the rows. If it is an id and not the start, use --columns id,start,end.")
    return False


def numbers_the_rows(block: list[Row], place: int) -> bool:
    """Whether a column holds the numbers 1 to n, or 0 to n − 1, in any order."""
    ids = {cells[place] for _, cells in block if place < len(cells)}
    first = 0 if "0" in ids else 1
    return all(str(number) in ids for number in range(first, first + len(block)))
