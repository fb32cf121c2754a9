"""The occurrences of one event, which `recurring-ical-events` works out from its rules and exceptions."""

import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from itertools import starmap
from typing import Any, NamedTuple

import icalendar
import recurring_ical_events as library
from dateutil.rrule import rrulestr

from aois_core.errors import AoisError
from aois_core.readers.calendars.events import Event, Length

# The library adds to the times that it is given, and must not pass the years 1 and 9999.
EARLIEST, LATEST = datetime(100, 1, 1), datetime(9900, 1, 1)


class Occurrence(NamedTuple):
    event: Event
    start: datetime
    end: datetime


class _Adapter(library.EventAdapter):
    def __init__(self, component: icalendar.Event, event: Event) -> None:
        super().__init__(component)
        self.event = event


class _Found(library.Occurrence):
    def __init__(self, adapter: _Adapter, start: datetime | None) -> None:
        super().__init__(adapter, start, start)
        self.event = adapter.event


class _Rules(library.Series):
    """A series whose occurrences know their event."""

    def occurrence(self, adapter: Any, start: Any = None, end: Any = None) -> _Found:
        return _Found(adapter, start)


class Series:
    """An event, with those that replace some of its occurrences.

    The library is given only starts, as times on the clock in the first event's zone. Given zones, it would match an
    exception by its hour in UTC as well as by its own, and would measure every length on the clock.
    """

    def __init__(self, events: list[Event], local: tzinfo) -> None:
        self.events, self._local = events, local
        main = self.main = events[0]
        self._zone = self.placed(main.start).tzinfo
        self._is_all_day = not isinstance(main.start, datetime)
        self._periods = {self._clock(start): end for start, end in main.added if end}
        self.repeats = main.replaces is None and bool(main.rules or main.added)
        self._all: list[Occurrence] | None = None
        spans = [(event.start, event.end) for event in events] + [(start, end) for start, end in main.added if end]
        self.longest = max(timedelta(days) + exact for days, exact in starmap(self._length, spans))
        self._rules = None
        if main.replaces is None and (self.repeats or main.excluded or len(events) > 1):
            self._rules = _Rules([_Adapter(self._component(event), event) for event in events])

    def placed(self, value: date, zone: tzinfo | None = None) -> datetime:
        """A date or a time without a zone is in the calendar's own."""
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        return moment if moment.tzinfo else moment.replace(tzinfo=zone or self._local)

    def _length(self, start: date, end: date | Length) -> Length:
        if isinstance(end, Length):
            return end
        if not isinstance(start, datetime) and not isinstance(end, datetime):
            return Length(days=(end - start).days or 1)
        first = self.placed(start)
        return Length(exact=self.placed(end, first.tzinfo).astimezone(UTC) - first.astimezone(UTC))

    def whole(self, last_year: int, most: int) -> list[Occurrence] | None:
        """All the occurrences, unless they go on after that year or are too many."""
        for rule in self.main.rules:
            until = re.search(r"UNTIL=(\d{4})", rule)
            if not re.search(r"COUNT=0*[1-9]", rule) and (not until or int(until[1]) > last_year):
                return None
        found: list[Occurrence] = []
        for each in self.occurrences():
            if len(found) > most or each.start.year > last_year:
                return None
            found.append(each)
        self._all = found
        return found

    def occurrences(self, since: datetime = EARLIEST) -> Iterator[Occurrence]:
        """Those that start from about `since` on. They may never end, and are only roughly in order."""
        if self._all is not None:
            yield from self._all
            return
        if self._rules is None:
            yield from (self._occurrence(event, None) for event in self.events)
            return
        starts = [event.start for event in self.events] + [start for start, _ in self.main.added]
        low, step = max(since, min(map(self._clock, starts))), timedelta(hours=1)
        # The library lists a whole stretch at once, so the stretches begin small.
        while low < LATEST:
            high = low + min(step, LATEST - low)
            for found in sorted(self._rules.between(low, high), key=lambda each: each.start):
                assert isinstance(found, _Found) and isinstance(found.start, datetime)
                yield self._occurrence(found.event, found.start)
            low, step = high, 4 * step

    def _occurrence(self, event: Event, clock: datetime | None) -> Occurrence:
        is_repeat = clock and clock != self._clock(event.start)
        start = clock.replace(tzinfo=self._zone) if clock and is_repeat else self.placed(event.start)
        period = self._periods.get(clock) if clock and event is self.main else None
        length = self._length(start, period) if period else self._length(event.start, event.end)
        return Occurrence(event, start.astimezone(UTC), length.after(start))

    def _component(self, event: Event) -> icalendar.Event:
        component, start = icalendar.Event(), self._clock(event.start)
        component.add("DTSTART", start)
        component.add("SEQUENCE", event.sequence)
        for rule in event.rules:
            component.add("RRULE", icalendar.vRecur.from_ical(self._rule(rule, start)))
        if event.replaces:
            parameters = {"RANGE": "THISANDFUTURE"} if event.replaces_later else {}
            component.add("RECURRENCE-ID", self._named(event.replaces), parameters)
            return component
        for added, end in event.added:
            component.add("RDATE", self._clock(added) if end else self._named(added))
        for excluded in event.excluded:
            component.add("EXDATE", self._named(excluded) if isinstance(excluded, datetime) else excluded)
        return component

    def _rule(self, rule: str, start: datetime) -> str:
        parts = dict(part.partition("=")[::2] for part in rule.replace(" ", "").split(";") if part)
        until, count = parts.pop("UNTIL", ""), parts.pop("COUNT", "")
        if int(parts.get("INTERVAL", 1)) < 1:
            raise AoisError("the event's INTERVAL must be at least 1")
        plain = ";".join(f"{key}={value}" for key, value in parts.items() if value and not key.startswith("X-"))
        if int(count or 0) > 0:  # some programs write 0 or -1 for none
            # The start always counts as the first occurrence, even if the rule does not give it.
            plain += f";COUNT={int(count) - (next(iter(rrulestr(plain, dtstart=start)), None) != start)}"
        if until:
            last = icalendar.vDDDTypes.from_ical(until)
            if not isinstance(last, date):
                raise ValueError(until)
            end = datetime.combine(last, time.max) if not isinstance(last, datetime) else last
            end = self._clock(end) if end.year < LATEST.year else LATEST
            plain += f";UNTIL={end.year:04}{end:%m%dT%H%M%S}"
        return plain

    def _named(self, value: date) -> datetime:
        """The start of the occurrence that an exception names. A date names that of its day."""
        if not isinstance(value, datetime):
            return datetime.combine(value, self._clock(self.main.start).time())
        if self._is_all_day and value.time() == time():
            return value.replace(tzinfo=None)
        if self._is_all_day:
            # This is midnight somewhere, but written in another zone.
            return datetime.combine((self._clock(value) + timedelta(hours=12)).date(), time())
        return self._clock(value)

    def _clock(self, value: date) -> datetime:
        return self.placed(value, self._zone).astimezone(self._zone).replace(tzinfo=None)
