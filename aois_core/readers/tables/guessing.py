"""Guessing the role of each column in a table that has no header."""

from aois_core.readers.options import ReadReport, Row
from aois_core.readers.tables.cells import is_value
from aois_core.readers.tables.roles import SKIP
from aois_core.readers.tables.sample import Sample, numbers_the_rows

_SAMPLE = 100
_TIMED = ("range", "clock", "moment", "date")


def guess_columns(blocks: list[list[Row]], report: ReadReport) -> list[str]:
    """Numbers are the start, end and weight, in that order, and text is the label.

    The first number is taken for an id only if the file clearly has ids.
    """
    sample = Sample([row for block in blocks[:_SAMPLE] for row in block[:_SAMPLE]])
    roles: list[str] = []
    for place, (kind, column) in enumerate(zip(sample.kinds, sample.columns, strict=True)):
        if kind == "weekday" and "group" not in roles:
            roles.append("group")
        elif kind == "text" and place and any(map(is_value, column)):
            roles.append("number")  # with bad cells, which are refused later
        elif kind in ("text", "weekday", ""):
            roles.append(SKIP if "label" in roles or not kind else "label")
        else:
            roles.append(kind)
    roles = _around_times(roles) if set(_TIMED) & set(roles) else _of_numbers(roles, blocks, sample, report)
    if left_out := [str(p) for p, kind in enumerate(sample.kinds, 1) if kind and roles[p - 1 : p] == [SKIP]]:
        report.warn(f"Columns that were not used: {', '.join(left_out)}. If they matter, name them (--columns).")
    return roles


def _of_numbers(roles: list[str], blocks: list[list[Row]], sample: Sample, report: ReadReport) -> list[str]:
    places = [place for place, role in enumerate(roles) if role == "number"]
    names = ["start", "end", "weight"]
    if len(places) < 2:
        return names
    if len(places) in (3, 4) and _has_ids(blocks, sample, places, report):
        names.insert(0, "id")
    named = dict(zip(places, names, strict=False))
    if len(places) > len(names):
        return roles[: places[0]] + names
    return [named.get(place, role) for place, role in enumerate(roles)] + ["weight"] * (len(places) < len(names))


def _around_times(roles: list[str]) -> list[str]:
    """The roles in a table with times or dates. A number before them is an id; after, a length or a weight."""
    times, days = roles.count("clock") + roles.count("moment") + 2 * roles.count("range"), roles.count("date")
    ends = ["start", "end"]
    names = {
        "clock": ends,
        "moment": ends,
        "date": ["date", "end-date"] if times else ends,
        "range": ["range"],
        "number": ["length"] * (times == 1 or (not times and days == 1)) + ["weight"],
    }
    result, passed = [], False
    for role in roles:
        passed |= role in _TIMED
        if role == "number" and not passed:
            result.append(SKIP if "id" in result else "id")
        else:
            result.append(role if role not in names else names[role].pop(0) if names[role] else SKIP)
    return result


def _has_ids(blocks: list[list[Row]], sample: Sample, places: list[int], report: ReadReport) -> bool:
    """Whether the first column of numbers is an id: it must number the rows, and be unlikely as the start."""
    first, second, third = places[:3]
    if sum(map(len, blocks)) < 2 or not all(numbers_the_rows(block, first) for block in blocks):
        return False
    if 10 * sample.rising(third, second) > 1 or not all(sample.columns[third]):
        return False
    if len(places) == 4 or sample.rising(second, first):
        report.warn("The first number counts the rows, so it was read as an id (--columns changes that).")
        return True
    roles = dict(zip(places, ("id", "start", "end"), strict=True))
    other = ",".join(roles.get(place, SKIP) for place in range(len(sample.kinds)))
    advice = f"use --columns {other}" if sample.rising(second, third) == 1 else "not every row is an interval"
    report.warn(f"The first number counts the rows. If it is an id and not the start, {advice}.")
    return False
