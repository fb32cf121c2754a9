"""A whole calendar as rows: which of its events count, and the window in which their occurrences are read."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from itertools import islice
from typing import NamedTuple

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.calendars.components import Component, components
from aois_core.readers.calendars.events import Event, read_event
from aois_core.readers.calendars.series import EARLIEST, LATEST, Occurrence, Series
from aois_core.readers.calendars.zones import Zones
from aois_core.readers.options import ReadReport, Row, listed

# No zone is this far from another.
_MARGIN = timedelta(days=2)
_NOT_EVENTS = {"VTODO": "to-dos", "VJOURNAL": "journal entries", "VFREEBUSY": "lists of busy times"}
_REMARKS = {
    "one day": "All-day events that end on the day of their start were read as lasting that day",
    "superseded": "Earlier versions and repeated copies of events were left out",
}
_WARNINGS = {
    "goes on": "Repeats that go on after the window were cut there",
    "outside": "Occurrences outside the window were left out",
    "rivals": "Events that have the same UID and SEQUENCE, but differ, were all read",
    "never": "Events whose rules and exceptions leave no occurrence were left out",
    "own rule": "Changed occurrences have repeats of their own, which were not followed",
    "cancelled": "Cancelled events were left out",
    "unreadable": "Events that cannot be read were left out",
}


class Window(NamedTuple):
    first: date
    last: date

    def __str__(self) -> str:
        return f"{self.first}..{self.last}"


class Agenda:
    """All-day events and times without a zone are in the zone that the calendar states, or else in its first one."""

    def __init__(self, text: str, skip_invalid: bool, report: ReadReport) -> None:
        self._skip_invalid, self._report = skip_invalid, report
        # The names of the events that each note is about.
        self._named: dict[str, list[str]] = defaultdict(list)
        self._faults: list[tuple[int, str]] = []
        parts = list(components(text))
        zones = Zones([part for part in parts if part.kind == "VTIMEZONE"])
        events = self._events([part for part in parts if part.kind == "VEVENT"], zones)
        if others := [name for kind, name in _NOT_EVENTS.items() if any(part.kind == kind for part in parts)]:
            report.warn(f"Only events were read, and not the calendar's {' or '.join(others)}.")
        stated = re.search(r"(?mi)^X-WR-TIMEZONE(?:;[^:\n]*)?:(.{1,60}?)\s*$", text)
        first = next((e.start.tzinfo for e in events if isinstance(e.start, datetime) and e.start.tzinfo), None)
        self._has_zones = first is not None
        self._local: tzinfo = (zones.find(stated[1]) if stated else None) or first or UTC
        self._series: list[Series] = []
        for family in self._families(events):
            with self._reading(family[0].line, family[0].name):
                self._series.append(Series(family, self._local))

    def rows(self, chosen: Window | None) -> tuple[list[Row], Window]:
        """The occurrences that overlap the window: in the file's order of events, and each event's by time."""
        window = chosen or self._whole_window()
        found: list[Occurrence] = []
        for series in self._series:
            with self._reading(series.main.line, series.main.name):
                found += list(islice(self._within(series, window), limits.CALENDAR_OCCURRENCES + 1))
            if len(found) > limits.CALENDAR_OCCURRENCES:
                raise AoisError(
                    f"a calendar may have at most {limits.CALENDAR_OCCURRENCES:,} occurrences,"
                    f" and this has more in {window}" + "; choose fewer days (--window)" * (window.first < window.last)
                )
        if self._faults and not (self._skip_invalid and found):
            line, cause = min(self._faults)
            raise AoisError(cause + "; mend it, or leave it out (--skip-invalid)" * bool(found), line=line)
        if not found:
            raise AoisError("the calendar has no event that takes place" + f" in {window}" * bool(chosen))
        found.sort(key=lambda each: (each.event.line, each.start))
        # All times are shown at one fixed offset, so that daylight saving cannot make events seem to overlap.
        shown = timezone(found[0].start.astimezone(self._local).utcoffset() or timedelta())
        self._describe(window, shown)
        return [Row(event.line, [event.name, _text(s, shown), _text(e, shown)]) for event, s, e in found], window

    def _events(self, parts: list[Component], zones: Zones) -> list[Event]:
        ends = "\n".join(line for part in parts for line in part.lines if re.match("(?i)DTSTART|DTEND", line))
        names = {name.strip('"') for name in re.findall(r'(?i);TZID=("[^"\n]+"|[^:;\n]+)', ends)}
        # If all times are in one zone, it hardly matters which.
        if is_unknown := len(names) == 1 and not zones.find(*names) and not re.search(r"(?mi)\dZ\s*$", ends):
            self._report.warn(f"The time zone {listed(names)} is not known, so its clock changes were ignored.")
        events = []
        for part in parts:
            with self._reading(part.line, f"line {part.line}"):
                events.append(read_event(part, None if is_unknown else zones))
        return events

    def _families(self, events: list[Event]) -> Iterator[list[Event]]:
        """Each event in its latest version, followed by those that replace some of its occurrences."""
        versions: dict[tuple[str, date | None], list[Event]] = defaultdict(list)
        for event in events:
            versions[event.uid or f"\n{event.line}", event.replaces].append(event)
        mains: dict[str, list[Event]] = defaultdict(list)
        changes: dict[str, list[Event]] = defaultdict(list)
        for (uid, replaces), rivals in versions.items():
            highest = max(event.sequence for event in rivals)
            latest = list({repr(e._replace(line=0)): e for e in rivals if e.sequence == highest}.values())
            if replaces:
                latest = latest[-1:]
                self._named["own rule"] += [event.name for event in latest if event.rules or event.added]
            self._named["superseded"] += [rivals[0].name] * (len(latest) < len(rivals))
            self._named["rivals"] += [event.name for event in latest] * (len(latest) > 1)
            (changes if replaces else mains)[uid] += latest
        for uid, own in mains.items():
            yield [own[0], *changes.pop(uid, [])]
            yield from ([event] for event in own[1:])
        yield from ([event] for orphans in changes.values() for event in orphans)

    def _whole_window(self) -> Window:
        """From the first event to the last. It has all of each repeat that ends, and a year of each that does not."""
        days: list[date] = []
        readable = []
        for series in self._series:
            with self._reading(series.main.line, series.main.name):
                days += self._days_needed(series)
                readable.append(series)
        self._series = readable
        return Window(min(days, default=EARLIEST.date()), max(days, default=EARLIEST.date()))

    def _days_needed(self, series: Series) -> list[date]:
        if series.main.is_cancelled:
            return []
        stated = [event.start for event in series.events] + [start for start, _ in series.main.added]
        starts = [self._day(series.placed(start)) for start in stated]
        whole = series.whole(max(starts).year + limits.RECURRENCE_YEARS, limits.CALENDAR_OCCURRENCES)
        if whole is None:
            return [*starts, starts[0] + timedelta(limits.RECURRENCE_DAYS - 1)]
        moments = [moment for _, start, end in whole for moment in (start, max(start, end - timedelta.resolution))]
        return [self._day(min(moments)), self._day(max(moments))] if whole else []

    def _within(self, series: Series, window: Window) -> Iterator[Occurrence]:
        if series.main.is_cancelled:
            self._named["cancelled"].append(series.main.name)
            return
        opens, closes = (min(max(datetime.combine(day, time()), EARLIEST), LATEST) for day in window)
        first, last = opens.replace(tzinfo=self._local), (closes + timedelta(1)).replace(tzinfo=self._local)
        reach = series.longest + _MARGIN
        for each in series.occurrences(opens - min(reach, opens - EARLIEST)):
            event, start, end = each
            if start >= last:
                self._named["goes on" if series.repeats else "outside"].append(event.name)
                # Around a change of the clocks, occurrences are not quite in order.
                if start - last > timedelta(hours=2):
                    break
            elif start < first and end <= first:
                continue
            elif event.is_cancelled:
                self._named["cancelled"].append(event.name or series.main.name)
            else:
                self._named["one day"] += [event.name] * (event.end == event.start and type(event.end) is date)
                yield each
        if not (earliest := next(series.occurrences(), None)):
            self._named["never"].append(series.main.name)
        elif earliest.start < first and earliest.end <= first:
            self._named["outside"].append(series.main.name)

    def _describe(self, window: Window, shown: timezone) -> None:
        report = self._report
        report.notes.append(f"The calendar was read from {window.first} to {window.last} (--window changes that).")
        if self._has_zones or self._local is not UTC:
            report.notes.append(f"Times are shown in {shown}.")
        for texts, say in ((_REMARKS, report.notes.append), (_WARNINGS, report.warn)):
            for kind, text in texts.items():
                if self._named[kind]:
                    say(f"{text}: {listed(name or '(no title)' for name in self._named[kind])}.")

    def _day(self, moment: datetime) -> date:
        return moment.astimezone(self._local).date()

    @contextmanager
    def _reading(self, line: int, name: str) -> Iterator[None]:
        """Keep an event's fault for later. The libraries have no one type of error for a bad value."""
        try:
            yield
        except (ValueError, TypeError, AttributeError, OverflowError, LookupError) as error:
            cause = error.cause if isinstance(error, AoisError) else "the event's times or repeats cannot be read"
            self._faults.append((line, cause))
            self._named["unreadable"].append(name)


def _text(moment: datetime, shown: timezone) -> str:
    return moment.astimezone(shown).replace(tzinfo=None).isoformat(" ")
