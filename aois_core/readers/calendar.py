"""iCalendar files: each event, or each occurrence of a daily or weekly one, is an interval."""

import re
import warnings
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from icalendar import Calendar

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.readers.options import ReadOptions, ReadReport, Row, Table

# Only these properties reach the parser. A file's own time zone definitions are left out: they are rules that the
# parser would have to evaluate, and it would cache them for all users. Zones are looked up by name instead.
_KEPT = re.compile(r"(DTSTART|DTEND|DURATION|SUMMARY|UID|STATUS|RRULE|RDATE|EXDATE|RECURRENCE-ID)[;:]", re.I)
_WEEKDAYS = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")
_SIMPLE = {"FREQ", "INTERVAL", "COUNT", "UNTIL", "BYDAY", "WKST"}


class _Event(NamedTuple):
    line: int
    fields: Any


def read_calendar(text: str, options: ReadOptions, report: ReadReport) -> Table:
    if text.upper().count("BEGIN:VEVENT") > limits.CALENDAR_EVENTS:
        raise AoisError(f"a calendar may have at most {limits.CALENDAR_EVENTS:,} events")
    events = list(_events(text))
    named = re.search(r"(?mi)^X-WR-TIMEZONE:([\w/+-]{1,60})$", text)
    reader = _Reader(events, named[1] if named else "", report)
    rows: list[Row] = []
    for event in events:
        try:
            rows += reader.rows(event)
        except (ValueError, TypeError, AttributeError, OverflowError, KeyError) as error:
            cause = error.cause if isinstance(error, AoisError) else "the event's times cannot be read"
            if not options.skip_invalid:
                raise AoisError(f"{cause}; mend it, or leave it out (--skip-invalid)", line=event.line) from None
            reader.left_out.append(reader.name(event))
        if len(rows) > limits.CALENDAR_OCCURRENCES:
            raise AoisError(f"a calendar may have at most {limits.CALENDAR_OCCURRENCES:,} occurrences")
    reader.add_notes()
    return Table(rows, "", ["label", "start", "end"])


def _events(text: str) -> Iterator[_Event]:
    """Parse each event by itself, from only the properties in `_KEPT`."""
    inside: list[str] = []
    kept: list[str] = []
    first, keeping = 0, False
    for number, line in enumerate(text.split("\n"), 1):
        mark = line.strip().upper()
        if line[:1] in (" ", "\t"):
            if keeping and len(kept[-1]) < limits.ROW_CHARACTERS:
                kept[-1] += line[1:]
            continue
        keeping = inside[-1:] == ["VEVENT"] and bool(_KEPT.match(line)) and len(kept) < 1000
        if keeping:
            kept.append(line[: limits.ROW_CHARACTERS])
        elif mark.startswith("BEGIN:"):
            inside.append(mark[6:])
            first, kept = (number, []) if mark == "BEGIN:VEVENT" else (first, kept)
        elif mark.startswith("END:") and inside and inside.pop() == "VEVENT":
            try:
                with warnings.catch_warnings(action="ignore"):
                    yield _Event(first, Calendar.from_ical("\r\n".join(["BEGIN:VEVENT", *kept, "END:VEVENT", ""])))
            except (ValueError, TypeError, KeyError, OverflowError, OSError):
                raise AoisError("the event is not valid iCalendar", line=first) from None
    if "VEVENT" in inside:
        raise AoisError("the event has no END:VEVENT; is the file cut short?", line=first)


class _Reader:
    """Turns events into rows.

    All-day events and times without a zone are read in the calendar's zone. That is the zone that the calendar states,
    or else that of the first event that has one.
    """

    def __init__(self, events: list[_Event], stated_zone: str, report: ReadReport) -> None:
        self._report = report
        self.left_out: list[str] = []
        self._unexpanded: list[str] = []
        self._expanded: list[str] = []
        starts = [value for event in events for value in _values(event, "DTSTART") if isinstance(value, datetime)]
        zoned = next((start for start in starts if start.tzinfo), None)
        self._has_zones = zoned is not None
        self._zone: tzinfo = _zone(stated_zone) or (zoned and zoned.tzinfo) or UTC
        # All times are shown at one fixed offset, so that daylight saving cannot make events seem to overlap.
        self._shown = timezone((starts and self._zone.utcoffset(starts[0].replace(tzinfo=None))) or timedelta())
        # The occurrences of repeating events that an event of their own overrides.
        self._moved = {(str(e.fields.get("UID")), self._aware(v)) for e in events for v in _values(e, "RECURRENCE-ID")}
        self._unknown_zones: set[str] = set()

    @staticmethod
    def name(event: _Event) -> str:
        return str(event.fields.get("SUMMARY", ""))

    def rows(self, event: _Event) -> list[Row]:
        fields = event.fields
        if "DTSTART" not in fields:
            raise AoisError("the event has no start")
        if str(fields.get("STATUS", "")).upper() == "CANCELLED":
            self.left_out.append(self.name(event))
            return []
        start = fields["DTSTART"].dt
        timed = isinstance(start, datetime)
        if timed and not start.tzinfo and (zone := fields["DTSTART"].params.get("TZID")):
            self._unknown_zones.add(zone)
            if self._has_zones or len(self._unknown_zones) > 1:
                raise AoisError(f"the time zone {quote(zone)} is not known")
        if "DTEND" in fields:
            end = fields["DTEND"].dt
            length = self._utc(end) - self._utc(start) if timed else end - start
        else:
            length = fields["DURATION"].dt if "DURATION" in fields else timedelta(days=not timed)
        begins = [self._aware(start)] if "RECURRENCE-ID" in fields else self._occurrences(event, self._aware(start))
        ends = [(self._utc(begin) if timed else begin) + length for begin in begins]
        return [
            Row(event.line, [self.name(event), self._text(b), self._text(e)]) for b, e in zip(begins, ends, strict=True)
        ]

    def add_notes(self) -> None:
        if self._has_zones:
            self._report.notes.append(f"Times are shown in {self._shown}.")
        for names, what in (
            (self._expanded, f"Repeats were followed for up to {limits.RECURRENCE_DAYS} days"),
            (self._unexpanded, "Only the first occurrence was read, since they repeat other than daily or weekly"),
            (self.left_out, "Cancelled or unreadable events were left out"),
        ):
            if names:
                more = f", and {len(names) - 8:,} more" if len(names) > 8 else ""
                self._report.warn(f"{what}: {', '.join(map(quote, names[:8]))}{more}.")

    def _occurrences(self, event: _Event, start: datetime) -> list[datetime]:
        rule = event.fields.get("RRULE")
        found = [start]
        if rule is not None:
            simple = isinstance(rule, dict) and set(rule) <= _SIMPLE and set(rule.get("BYDAY", [])) <= set(_WEEKDAYS)
            if simple and rule["FREQ"][0] in ("DAILY", "WEEKLY"):
                self._expanded.append(self.name(event))
                found = self._repeats(rule, start)
            else:
                self._unexpanded.append(self.name(event))
        found += map(self._aware, _values(event, "RDATE"))
        skipped, uid = set(map(self._aware, _values(event, "EXDATE"))), str(event.fields.get("UID"))
        return [begin for begin in sorted(set(found)) if begin not in skipped and (uid, begin) not in self._moved]

    def _repeats(self, rule: Any, start: datetime) -> list[datetime]:
        weekly, every = rule["FREQ"][0] == "WEEKLY", max(1, rule.get("INTERVAL", [1])[0])
        days = [_WEEKDAYS.index(day) for day in rule.get("BYDAY", [])] or ([start.weekday()] if weekly else range(7))
        into_week = (start.weekday() - _WEEKDAYS.index(rule.get("WKST", ["MO"])[0])) % 7
        found = [start] + [
            start + timedelta(days=day)
            for day in range(1, limits.RECURRENCE_DAYS)
            if (start.weekday() + day) % 7 in days and ((into_week + day) // 7 if weekly else day) % every == 0
        ]
        for until in rule.get("UNTIL", []):
            found = [
                b for b in found if (b <= self._aware(until) if isinstance(until, datetime) else b.date() <= until)
            ]
        return found[: rule.get("COUNT", [None])[0]]

    def _aware(self, value: date) -> datetime:
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        return moment if moment.tzinfo else moment.replace(tzinfo=self._zone)

    def _utc(self, value: date) -> datetime:
        return self._aware(value).astimezone(UTC)

    def _text(self, moment: datetime) -> str:
        return moment.astimezone(self._shown).replace(tzinfo=None).isoformat(" ")


def _values(event: _Event, key: str) -> list[date]:
    found = event.fields.get(key, [])
    parts = [each for part in (found if isinstance(found, list) else [found]) for each in _parts(part)]
    return [value for value in parts if isinstance(value, date)]


def _parts(part: Any) -> list[object]:
    try:
        return [each.dt for each in getattr(part, "dts", [part])]
    except (ValueError, AttributeError):
        return []


def _zone(name: str) -> tzinfo | None:
    try:
        return ZoneInfo(name) if name else None
    except (KeyError, ValueError, OSError):
        return None
