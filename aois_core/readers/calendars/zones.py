"""A calendar's time zones: those of the zone database, and those that the file defines."""

import io
import re
import warnings
from contextlib import suppress
from datetime import date, datetime, time, timedelta, tzinfo
from functools import cache
from zoneinfo import ZoneInfo

from dateutil.tz import tzical
from icalendar.timezone import TZP

from aois_core.readers.calendars.components import Component

_ZONE_RULE = re.compile(r"(BEGIN|END|TZID|DTSTART|RRULE|RDATE|TZOFFSETFROM|TZOFFSETTO)(?:;[^:]*)?(:.+)", re.I)


class Zones:
    """Finds a calendar's time zones by name."""

    def __init__(self, definitions: list[Component]) -> None:
        self._defined = {
            line.partition(":")[2].replace("\\", "").strip('" '): each.lines
            for each in definitions
            for line in each.lines
            if line.upper().startswith("TZID")
        }
        self._database = TZP("zoneinfo")
        self.find = cache(self._find)

    def _find(self, name: str) -> tzinfo | None:
        """A place's zone comes from the database, since a file's own copy often has only the present rules."""
        known = None
        with suppress(ValueError, OSError), warnings.catch_warnings(action="ignore"):
            known = self._database.timezone(name)
        if name not in self._defined or (isinstance(known, ZoneInfo) and "/" in known.key):
            return known
        lines = [match[1].upper() + match[2].strip() for match in map(_ZONE_RULE.match, self._defined[name]) if match]
        with suppress(ValueError, IndexError):
            zone: tzinfo | None = tzical(io.StringIO("\n".join(["BEGIN:VTIMEZONE", *lines, "END:VTIMEZONE"]))).get()
            return zone and _QuickZone(zone)
        return known


class _QuickZone(tzinfo):
    """dateutil goes through a zone's changes, often from 1601, for every time. This asks it about each day once."""

    def __init__(self, zone: tzinfo) -> None:
        self._zone = zone
        self._at_midnight = cache(lambda day: zone.utcoffset(datetime.combine(day, time())))

    def utcoffset(self, moment: datetime | None) -> timedelta | None:
        if moment is None:
            return None
        steady = self._steady_around(moment.date())
        return moment.replace(tzinfo=self._zone).utcoffset() if steady is None else steady

    def fromutc(self, moment: datetime) -> datetime:
        steady = self._steady_around(moment.date())
        if steady is None:
            return self._zone.fromutc(moment.replace(tzinfo=self._zone)).replace(tzinfo=self)
        return moment + steady

    def dst(self, moment: datetime | None) -> None:
        return None

    def tzname(self, moment: datetime | None) -> None:
        return None

    def _steady_around(self, day: date) -> timedelta | None:
        """The offset from UTC, unless the clocks change within a day of this one."""
        before, after = self._at_midnight(day - timedelta(1)), self._at_midnight(day + timedelta(2))
        return before if before == after else None
