"""One event's properties as values, with its times in their zones."""

import re
from collections import defaultdict
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple

from icalendar import vDDDTypes, vDuration
from icalendar.parser import Contentline

from aois_core.errors import AoisError, quote
from aois_core.readers.calendars.components import Component
from aois_core.readers.calendars.zones import Zones

_USED = re.compile(
    r"(DTSTART|DTEND|DURATION|SUMMARY|UID|SEQUENCE|STATUS|RRULE|EXRULE|RDATE|EXDATE|RECURRENCE-ID)[;:]", re.I
)


class Length(NamedTuple):
    """A day of the calendar has 23 or 25 hours when the clocks change, so days are kept apart from exact time."""

    days: int = 0
    exact: timedelta = timedelta()

    def after(self, start: datetime) -> datetime:
        return (start + timedelta(self.days) if self.days else start).astimezone(UTC) + self.exact


class Event(NamedTuple):
    line: int
    name: str
    uid: str
    sequence: int
    is_cancelled: bool
    # A date if it is all day. A time has no zone if the file gives it none.
    start: date
    # Its end, or else its length.
    end: date | Length
    rules: list[str]
    added: list[tuple[date, date | Length | None]]
    excluded: list[date]
    # The occurrence that it replaces, and whether it replaces those that follow too.
    replaces: date | None
    replaces_later: bool


class _Property(NamedTuple):
    parameters: dict[str, str]
    value: str


def read_event(component: Component, zones: Zones | None) -> Event:
    """Without `zones`, the names of zones are ignored. A property with an empty value counts as absent."""
    found: dict[str, list[_Property]] = defaultdict(list)
    for line in filter(_USED.match, component.lines):
        name, parameters, value = Contentline(line).parts()
        if value.strip():
            found[name.upper()].append(_Property({k.upper(): str(v) for k, v in parameters.items()}, value.strip()))

    def text(name: str) -> str:
        return found[name][0].value if found[name] else ""

    def moment(value: str, source: _Property) -> date:
        parsed = vDDDTypes.from_ical(value.strip().upper().replace("-", "").replace(":", ""))
        if not isinstance(parsed, date):
            raise ValueError(value)
        if not isinstance(parsed, datetime):
            return parsed
        if source.parameters.get("VALUE", "").upper() == "DATE" and parsed.time() == time():
            return parsed.date()
        if parsed.tzinfo or not zones or not (name := source.parameters.get("TZID")):
            return parsed
        if not (zone := zones.find(name)):
            raise AoisError(f"the time zone {quote(name)} is not known")
        return parsed.replace(tzinfo=zone)

    def single(name: str) -> date | None:
        if len({each.value for each in found[name]}) > 1:
            raise AoisError(f"the event has more than one {name}")
        return moment(text(name), found[name][0]) if found[name] else None

    def period(value: str, source: _Property) -> tuple[date, date | Length | None]:
        first, _, last = value.partition("/")
        return moment(first, source), (_length(last) if "P" in last else moment(last, source)) if last else None

    def periods(name: str) -> list[tuple[date, date | Length | None]]:
        return [period(value, each) for each in found[name] for value in each.value.split(",") if value.strip()]

    replaces = single("RECURRENCE-ID")
    if (start := single("DTSTART") or replaces) is None:
        raise AoisError("the event has no start")
    if found["EXRULE"]:
        raise AoisError("the event has an EXRULE, which is obsolete and is not read")
    default = Length(days=int(not isinstance(start, datetime)))
    return Event(
        line=component.line,
        name=text("SUMMARY").replace("\\n", " ").replace("\n", " "),
        uid=text("UID"),
        sequence=int(text("SEQUENCE")) if text("SEQUENCE").isdecimal() else 0,
        is_cancelled=text("STATUS").upper() == "CANCELLED",
        start=start,
        end=single("DTEND") or (_length(text("DURATION")) if found["DURATION"] else default),
        rules=[each.value.upper() for each in found["RRULE"]],
        added=periods("RDATE"),
        excluded=[first for first, _ in periods("EXDATE")],
        replaces=replaces,
        replaces_later=any(
            each.parameters.get("RANGE", "").upper() == "THISANDFUTURE" for each in found["RECURRENCE-ID"]
        ),
    )


def _length(text: str) -> Length:
    """
    >>> _length("P1DT24H")
    Length(days=1, exact=datetime.timedelta(days=1))
    """
    before_hours = text.partition("T")[0]
    days = timedelta() if before_hours.endswith("P") else vDuration.from_ical(before_hours)
    return Length(days.days, vDuration.from_ical(text) - days)
