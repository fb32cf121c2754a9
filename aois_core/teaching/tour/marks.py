"""What a beat draws on its picture. assets/show/marks.js draws them."""

from collections.abc import Iterator
from typing import Any

from aois_core.documents.fields import Fields
from aois_core.errors import AoisError
from aois_core.numbers.exact import Exact, show, to_exact
from aois_core.teaching.tour.levels import finished_levels
from aois_core.teaching.tour.markup import plain, read_text
from aois_core.teaching.tour.moment import Moment

Mark = dict[str, Any]

_KINDS = ("tag", "ends", "outline", "stretch", "places", "levels")
_LANES = ("arrivals", "optimum", "algorithm")


def read_marks(listed: list[Fields], moment: Moment) -> list[Mark]:
    return [mark for fields in listed for mark in _marks(fields.only(*_KINDS, "label", "lane"), moment)]


def read_stretch(fields: Fields, key: str) -> tuple[Exact, Exact]:
    if not (stretch := _as_stretch(fields.items(key))):
        raise fields.problem(key, "two numbers, the smaller first")
    return stretch


def read_window(fields: Fields) -> dict[str, list[str]]:
    """The stretch in view, if one is given, to be laid over a look."""
    return {"window": [*map(str, read_stretch(fields, "window"))]} if "window" in fields else {}


def _read_places(fields: Fields) -> list[list[str]]:
    places = [_as_stretch(each) if isinstance(each, list) else None for each in fields.items("places")]
    if not places or not all(places):
        raise fields.problem("places", "a list of stretches, as in [[0, 4], [3, 7]]")
    return [[*map(show, place)] for place in places if place]


def _as_stretch(ends: list[Any]) -> tuple[Exact, Exact] | None:
    try:
        low, high = map(to_exact, ends)
    except (AoisError, ValueError):
        return None
    return (low, high) if low < high else None


def _marks(fields: Fields, moment: Moment) -> Iterator[Mark]:
    kinds = [kind for kind in _KINDS if kind in fields]
    if len(kinds) != 1:
        raise AoisError(f"a mark needs exactly one of {', '.join(_KINDS)}")
    kind, label, lane = (
        kinds[0],
        plain(read_text(fields.text("label", ""), moment)),
        fields.choice("lane", _LANES, "arrivals"),
    )
    if kind == "levels":
        levels = list(finished_levels(moment.trace, moment.step)) if fields.flag("levels") else []
        for number, level in enumerate(levels, 1):
            words = f"pair {number}" if moment.trace.instance.k > 1 else "OPT’s pair"
            yield from ({"kind": "pair", "id": id, "label": words, "lane": lane} for id in level.pair)
        for level in levels:
            # Each middle is inside the last, so one label serves them all.
            yield _stretch(*level.middle, "free middle" if level is levels[-1] else "")
    elif kind == "stretch":
        yield _stretch(*read_stretch(fields, kind), label)
    elif kind == "places":
        yield {"kind": kind, "places": _read_places(fields), "lane": lane}
    else:
        interval = moment.interval(fields.whole(kind))
        ends = {"start": show(interval.start), "end": show(interval.end)}
        yield {"kind": kind, "id": interval.id, "label": label, "lane": lane, **ends}


def _stretch(start: Exact, end: Exact, label: str) -> Mark:
    return {"kind": "stretch", "start": show(start), "end": show(end), "label": label}
