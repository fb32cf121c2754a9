"""From the cells of one row to its two ends: numbers, or times as people write them."""

import re
from collections.abc import Iterable, Mapping

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, divide, looks_like_number
from aois_core.numbers.times import (
    DAY,
    Times,
    Written,
    day_order,
    has_short_year,
    looks_like_time,
    time_kind,
    written_time,
)
from aois_core.readers.options import DateOrder, ReadReport
from aois_core.readers.tables.cells import NumberReader, minutes_in, split_range

_NOON, _DAWN = 12 * 60, 6 * 60
_ALL_DAY = re.compile(r"all[- ]?day|ganzt[aä]gig", re.I)
_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "x", "1", "wahr", "ja"), True),
    **dict.fromkeys(("false", "no", "n", "0", "falsch", "nein"), False),
}
_BARE_CLOCK = re.compile(r"(?:([1-6])|8|9|1[012]):\d\d")
# An hour that only the 24-hour clock has, or an am or pm.
_TELLS_THE_HALF = re.compile(r"(?<![\d:+-])(?:0?0|1[3-9]|2\d)[:h]\d\d|\d ?[ap]\.?m", re.I)
_NAMES = {"": "plain numbers", "clock": "times of day", "date": "dates", "moment": "dates"}


class SpanReader:
    """Reads the ends of one table's rows, and keeps what the user should be told about them.

    What one cell leaves open, such as the order in 03/04/2024, is settled by the table's other `cells` or not at all.
    `units` has the minutes in the unit that the header names for a role.
    """

    def __init__(self, cells: Iterable[str], dates: DateOrder, units: Mapping[str, Exact]) -> None:
        unusual = {cell for cell in cells if not cell.isdigit()}
        self.numbers = NumberReader(unusual)
        worded = [cell for cell in unusual if not looks_like_number(cell)]
        times = [end for cell in worded for end in split_range(cell) or [cell] if looks_like_time(end)]
        certain = set(map(day_order, times)) - {None, "either"}
        self._dates = dates or ("" if len(certain) != 1 else "day-first" if "day first" in certain else "month-first")
        self._has_clocks = any(":" in time or _TELLS_THE_HALF.search(time) for time in times)
        self._tells_the_half = any(map(_TELLS_THE_HALF.search, times))
        self._short_year = min(filter(has_short_year, times), default="")
        self._unit = units.get("length")
        # If the columns are plain numbers in different units, the end or length is converted to the unit of the start.
        other = units.get("end", self._unit)
        self.conversion = divide(other, units["start"]) if other and "start" in units else 1
        self.kinds: set[Times] = set()
        self._zoned: set[bool] = set()
        # The days on which a row has run past midnight.
        self._nights: set[int | None] = set()
        # The first cell of each sort that calls for a note.
        self._seen: dict[str, str] = {}

    @property
    def times(self) -> Times:
        return "moment" if len(self.kinds) > 1 else next(iter(self.kinds), "")

    def ends(self, row: dict[str, str]) -> tuple[Exact, Exact]:
        """The start and the end, in minutes if they are times. `row` has the cells by their roles."""
        if "range" in row:
            whole_day = row.get("date") and (not row["range"] or _ALL_DAY.fullmatch(row["range"]))
            ends = (row["range"], "") if whole_day else split_range(row["range"])
            if ends is None:
                raise AoisError(f"{quote(row['range'])} is not a range such as 09:00–10:30")
            row["start"], row["end"] = ends
        start = row.get("start", "")
        if row.get("date") == "" and self.kinds & {"date", "moment"} and time_kind(start) == "clock":
            raise AoisError("the date is empty; write it in every row")
        if row.get("date") or not (start.isdigit() or looks_like_number(start) or not looks_like_time(start)):
            return self._times(row)
        first = self._number(start)
        if "end" in row or "length" not in row:
            return first, self._number(row.get("end", "")) * self.conversion
        return first, first + self.numbers.number(row["length"]) * self.conversion

    def describe(self, report: ReadReport) -> None:
        seen = self._seen
        if not self.times and self.conversion != 1:
            report.notes.append("The columns have different units, so all were put in that of the start.")
        if self.numbers.decimal_comma:
            report.notes.append("Commas inside numbers were read as decimal marks.")
        if self._short_year:
            report.notes.append(f"In a date such as {self._short_year}, the year is last, and from 1969 to 2068.")
        if len(self._zoned) > 1:
            report.warn("Only some times have a zone. The others were read as UTC, in which all are shown.")
        elif True in self._zoned:
            report.notes.append("Times are shown in UTC.")
        if "overnight" in seen:
            report.notes.append(f"An end at or past midnight, as in {seen['overnight']}, is on the next day.")
        if "long night" in seen:
            report.warn(f"{seen['long night']} was read as lasting over 12 hours.")
        if "overnight" in seen and "small hours" in seen and self.times == "clock":
            report.warn(f"The start {seen['small hours']} is on the first day. For the next, add 24 to its hours.")
        if "same night" in seen:
            report.warn(f"The start {seen['same night']} is early on its date. For that night, give the next date.")
        if "early" in seen and "daytime" in seen:
            report.warn(f"{seen['early']} was read as a time before dawn. If it is not, add pm.")
        if "mere date" in seen:
            report.warn(f"A date without a time, such as {seen['mere date']}, was read as the start of that day.")
        if "all day" in seen:
            report.notes.append("An all-day row lasts from midnight to midnight.")
        if "no times" in seen:
            report.warn(f"A row with a date and no times, as on {seen['no times']}, was read as lasting all day.")
        if "last day" in seen:
            report.warn(f"An all-day row that ends on {seen['last day']} was read as including that day.")
        for unit in ("minutes", "days"):
            if unit in seen:
                report.warn(f"A length without a unit that aois knows, such as {seen[unit]}, was read as {unit}.")

    def _times(self, row: dict[str, str]) -> tuple[Exact, Exact]:
        start_cell, end_cell = row.get("start", ""), row.get("end", "")
        flag = _FLAGS.get(row.get("all-day", "").lower())
        if row.get("all-day") and flag is None:
            raise AoisError(f"{quote(row['all-day'])} does not say whether the row is all day; write true or false")
        if _ALL_DAY.fullmatch(start_cell):
            flag, start_cell, end_cell = True, "", ""
        start = self._written(start_cell, row.get("date", ""))
        length = self._length(row, end_cell, start)
        end = self._written(end_cell if length is None else "", row.get("end-date", ""))
        if start.day is not None and (flag or (flag is None and length is None and self._has_no_times(start, end))):
            return self._whole_days(start.day, end, length, row, bool(flag))
        if start.clock is None and not start_cell:
            raise AoisError("the start's time is missing")
        first = self._placed(start, start_cell)
        if length is not None:
            return first, first + length
        if not end_cell:
            raise AoisError("the end's time is missing")
        if end.day is None:
            end = end._replace(day=start.day, offset=start.offset if end.offset is None else end.offset)
            if end.minutes < first and self._is_overnight(start, end):
                end = end._replace(clock=(end.clock or 0) + DAY)
                self._seen.setdefault("overnight", f"{start_cell} to {end_cell}")
                self._nights.add(start.day)
                if end.minutes - first > _NOON:
                    self._seen.setdefault("long night", f"{start_cell} to {end_cell}")
        if start.clock is not None and start.clock < _DAWN:
            self._seen.setdefault("small hours", start_cell)
            if start.day is not None and start.day in self._nights:
                self._seen.setdefault("same night", start_cell)
        return first, self._placed(end, end_cell)

    def _has_no_times(self, start: Written, end: Written) -> bool:
        """Whether a row has only dates, in a table whose other rows have times of day."""
        return self._has_clocks and start.clock is None and end.clock is None

    def _whole_days(
        self, first: int, end: Written, length: Exact | None, row: dict[str, str], is_marked: bool
    ) -> tuple[Exact, Exact]:
        self._note("date", row.get("start", ""))
        self._zoned.add(False)
        last = first if end.day is None else end.day
        # An end that is written as a later date, or as its midnight, is not part of the interval, as anywhere else.
        if last > first and not end.clock and looks_like_time(row.get("end", "")):
            return first, last
        self._seen.setdefault("all day" if is_marked else "no times", row.get("date") or row.get("start", ""))
        if last > first and end.clock is None:
            self._seen.setdefault("last day", row["end-date"])
        return first, last if last < first else max(last + DAY, first + (length or 0))

    def _is_overnight(self, start: Written, end: Written) -> bool:
        """Whether an end before its start is surely on the next day, and is no slip or missing pm."""
        first, last = start.clock or 0, end.clock or 0
        if last < 60 <= first:
            return True
        return self._tells_the_half and (last < _NOON <= first or last <= _DAWN < first)

    def _written(self, cell: str, day: str) -> Written:
        """A cell's time. If it has no date of its own, it gets that of `day`, which may be blank."""
        time = self._parsed(cell) if cell else Written(None, None, None)
        if time.day is not None or not day:
            return time
        date = self._parsed(day)
        if date.day is None:
            raise AoisError(f"{quote(day)} is not a date such as 2024-05-31")
        return Written(date.day, time.clock, date.offset if time.offset is None and cell else time.offset)

    def _parsed(self, cell: str) -> Written:
        if not self._dates and day_order(cell):
            raise AoisError(
                f"{quote(cell)} could have the day or the month first; write the year first, or say which (--dates)"
            )
        return written_time(cell, day_first=self._dates != "month-first")

    def _length(self, row: dict[str, str], end_cell: str, start: Written) -> Exact | None:
        """The row's length in minutes, if it has that in place of an end."""
        if "end" in row or not row.get("length"):
            return minutes_in(end_cell) if end_cell.startswith("P") else None
        cell = row["length"]
        if ":" in cell:
            return written_time(cell).minutes
        if (minutes := minutes_in(cell)) is not None:
            return minutes
        number, is_days = self.numbers.number(cell), start.clock is None
        if not self._unit:
            self._seen.setdefault("days" if is_days else "minutes", cell)
        return number * (self._unit or (DAY if is_days else 1))

    def _placed(self, time: Written, cell: str) -> Exact:
        self._note(time.kind, cell)
        self._zoned.add(time.offset is not None)
        if time.clock is None and self._has_clocks:
            self._seen.setdefault("mere date", cell)
        elif bare := _BARE_CLOCK.fullmatch(cell):
            self._seen.setdefault("early" if bare[1] else "daytime", cell)
        elif cell.lower().endswith(("pm", "p.m.")):
            self._seen.setdefault("daytime", cell)
        return time.minutes

    def _number(self, cell: str) -> Exact:
        if not cell.isdigit() and self.kinds == {""} and looks_like_time(cell):
            self._note("clock", cell)
        value = self.numbers.number(cell)
        self._note("", cell)
        return value

    def _note(self, kind: Times, cell: str) -> None:
        """Record which kind of time a cell holds, and refuse one that does not match the earlier cells."""
        if kind not in self.kinds:
            if self.kinds and not {kind, *self.kinds} <= {"date", "moment"}:
                raise AoisError(f"{quote(cell)} does not go with the {_NAMES[self.times]} before it")
            self.kinds.add(kind)
