"""Conference programmes in the format of frab, pretalx and Pentabarf, as JSON or XML: each talk is an interval."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta, timezone
from typing import Any, NamedTuple

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.numbers.times import DAY, Written, read_time, show_time, written_time
from aois_core.readers.options import ReadOptions, ReadReport, Row, Table, listed
from aois_core.readers.unread import refusal

_ROOT = re.compile(
    r"\s*(?:<\?[^>]*>\s*|<!--.*?-->\s*|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>\s*)*+<([A-Za-z_][\w:.-]*)", re.S | re.I
)
_FIELDS = ("title", "date", "start", "duration")
# A talk of a day or more has its duration as days:hours:minutes.
_WITH_DAYS = re.compile(r"^([1-9]\d?):(\d\d):(\d\d)$")


class _Talk(NamedTuple):
    # The date of the conference day under which it is listed.
    day: str
    room: str
    title: str
    # A date, or usually a date and a time.
    date: str
    start: str
    duration: str


def is_xml(text: str) -> bool:
    opening = text[:5000].lstrip()
    return opening.startswith("<") and (opening.startswith(("<?xml", "<!")) or "</" in text or "/>" in text)


def read_xml(text: str, options: ReadOptions, report: ReadReport) -> Table:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import ParseError, fromstring

    root = found[1] if (found := _ROOT.match(text[:20_000])) else ""
    if root != "schedule" or "<day" not in text:
        raise refusal("HTML" if root.lower() in ("html", "table") else "XML other than a frab or pretalx programme")
    if text.count("<") > limits.PROGRAMME_TAGS:
        raise AoisError(f"a programme may have at most {limits.PROGRAMME_TAGS:,} XML tags")
    try:
        schedule = fromstring(text.lstrip())
    except DefusedXmlException:
        raise AoisError("the XML declares entities, which are not read, for safety") from None
    except ParseError as error:
        raise AoisError("the XML is damaged or cut short", line=error.position[0]) from None
    talks = [
        _Talk(day.get("date", ""), room.get("name", ""), *(event.findtext(key, "").strip() for key in _FIELDS))
        for day in schedule.iterfind("day")
        for room in day.iterfind("room")
        for event in room.iterfind("event")
    ]
    if len(talks) < sum(1 for _ in schedule.iter("event")) or not talks:
        raise refusal("XML with no talks, or with talks that are not under a day and a room")
    return _table(talks, schedule.findtext("conference/day_change", "").strip(), options, report)


def read_json(data: Any, options: ReadOptions, report: ReadReport) -> Table | None:
    """None if the data is no programme."""
    for key in ("schedule", "conference"):
        data = data.get(key, data) if isinstance(data, dict) else None
    days = data.get("days") if isinstance(data, dict) else None
    if not (days and isinstance(days, list) and all(isinstance(d, dict) and _has_rooms(d) for d in days)):
        return None
    if not (talks := list(_json_talks(days))):
        raise AoisError("the programme has no talks yet")
    return _table(talks, "", options, report)


def _has_rooms(day: dict[str, Any]) -> bool:
    rooms = day.get("rooms")
    # PHP writes an empty object as a list.
    return rooms == [] or (isinstance(rooms, dict) and all(isinstance(talks, list) for talks in rooms.values()))


def _json_talks(days: list[dict[str, Any]]) -> Iterator[_Talk]:
    for day in days:
        for room, talks in dict(day["rooms"]).items():
            for talk in talks:
                fields = talk if isinstance(talk, dict) else {}
                yield _Talk(str(day.get("date", "")), room, *(str(fields.get(key) or "").strip() for key in _FIELDS))


def _table(talks: list[_Talk], day_change: str, options: ReadOptions, report: ReadReport) -> Table:
    rooms = {talk.room for talk in talks}
    report.choices["rooms"] = options.rooms
    if options.rooms == "apart":
        report.notes.append("This is a conference programme. Each room is an instance.")
    elif len(rooms) > 1:
        report.notes.append(
            f"This is a conference programme. Its {len(rooms):,} rooms make one instance; --rooms apart gives one each."
        )
    starts = [_start(talk, day_change, report) for talk in talks]
    # Times are shown as on the conference's own clocks.
    shown = next((start.offset for start in starts if start and start.offset is not None), None)
    if shown is not None:
        report.notes.append(f"Times are shown in {timezone(timedelta(minutes=shown))}.")
    if long := [talk.title for talk in talks if _WITH_DAYS.fullmatch(talk.duration)]:
        report.warn(f"A duration in three parts was read as days, hours and minutes: {listed(long)}.")
    rows = []
    for talk, start in zip(talks, starts, strict=True):
        # A start that cannot be read stays as it is written, for the table's reader to refuse or skip.
        written = f"{talk.date or talk.day} {talk.start or '?'}"
        if start:
            written = show_time(start.minutes + ((shown or 0) if start.offset is not None else 0), "moment")
        rows.append(Row(0, [talk.title, written, _WITH_DAYS.sub(r"\1d \2h \3m", talk.duration), talk.room]))
    roles = ["label", "start", "length", "group" if options.rooms == "apart" else "skip"]
    return Table(rows, columns=roles, header=["title", "start", "duration", "room"])


def _start(talk: _Talk, day_change: str, report: ReadReport) -> Written | None:
    with suppress(AoisError):
        date = written_time(talk.date or talk.day)
        if date.kind == "moment":
            return date
        start = written_time(talk.start)._replace(day=date.day)
        if date.day is None or start.clock is None:
            return None
        # Pentabarf lists a talk after midnight under the day before.
        if not talk.date and day_change and start.clock < read_time(day_change)[0]:
            report.warn(
                f"{quote(talk.title)} starts before the day changes at {day_change}, so it is on the next date."
            )
            return start._replace(day=date.day + DAY)
        return start
    return None
