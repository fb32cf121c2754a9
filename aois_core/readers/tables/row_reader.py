"""Rows of cells to intervals, once it is known which column holds what."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, islice

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.model.instance import of_checked, scaled
from aois_core.model.interval import EmptyIntervalError, Interval, ReversedIntervalError, make_interval
from aois_core.numbers.exact import Exact, plain_number
from aois_core.numbers.times import time_kind
from aois_core.readers.options import ReadOptions, ReadReport, Row
from aois_core.readers.tables.cells import is_value, split_range, times_in_disguise
from aois_core.readers.tables.roles import SKIP
from aois_core.readers.tables.spans import SpanReader
from aois_core.readers.tables.weekdays import NAMES, weekdays_in

_SKIPS_LISTED = 10
_PLAIN = ["start", "end", "weight"]
# These first rows settle the table's conventions, and advice is tried on them. After them the common denominator is
# checked, so that a file that breaks its limit is refused early.
_FIRST_ROWS = 3000
_NOT_VALUES = (SKIP, "label", "id", "group", "all-day")
_WRITTEN_ENDS = (("date", "start"), ("end-date", "end", "length"))
_BLANKS = {"weight": "were given weight 1", "group": "make an instance of their own"}


class _TooManyValuesError(AoisError):
    """A row with more cells than the table has columns."""


class _ReversedTimesError(AoisError):
    """Times of which the second is the earlier."""


class RowReader:
    """Reads rows whose columns have the given `roles`. If `bounded`, a row with more cells than that is an error."""

    def __init__(
        self, roles: list[str], blocks: list[list[Row]], units: dict[str, Exact], options: ReadOptions, bounded: bool
    ) -> None:
        self.roles = roles
        self.skipped: list[AoisError] = []
        self._skips = 0
        self._blocks, self._units, self._options, self._bounded = blocks, units, options, bounded
        # For the weight and the group: how many rows were read without one, and the place of the first.
        self._blanks: Counter[str] = Counter()
        self._first_blank: dict[str, str] = {}
        places = [place for place, role in enumerate(roles) if role not in _NOT_VALUES]
        cells = (row.cells[p] for block in blocks for row in block[:_FIRST_ROWS] for p in places if p < len(row.cells))
        self.spans = SpanReader(cells, options.dates, units)
        self._days, self._doubt_of_days = _days_of_groups(roles, blocks)

    def read(self, block: list[Row]) -> dict[str, list[Interval]]:
        """The intervals, by the value in their group column; that is "" if the table has none."""
        groups: dict[str, list[Interval]] = defaultdict(list)
        spans = self.spans
        is_plain = self.roles in (_PLAIN, _PLAIN[:2]) and not spans.numbers.decimal_comma and spans.conversion == 1
        for position, (line, cells) in enumerate(block, 1):
            if position == _FIRST_ROWS:
                scaled(of_checked(chain(*groups.values()), closed=True))
            # A fast path for a row of plain numbers, which is what large files mostly have.
            if is_plain and spans.kinds == {""} and len(cells) in (2, len(self.roles)):
                start, end = plain_number(cells[0]), plain_number(cells[1])
                weight = plain_number(cells[2]) if len(cells) > 2 else 1
                if start is not None and end is not None and weight is not None and start < end:
                    groups[""].append(Interval(len(groups[""]) + 1, start, end, weight))
                    if len(cells) < len(self.roles):
                        self._count_blank("weight", line, position)
                    if position > _FIRST_ROWS:
                        cells.clear()  # frees the text, which takes a third of a gigabyte for a million rows
                    continue
            try:
                named = self._named(cells)
                for group in self._groups_of(named.get("group", "")):
                    groups[group].append(self._interval(cells, named, len(groups[group]) + 1))
            except AoisError as error:
                if not self._options.skip_invalid:
                    advice = self._advice(error, Row(line, cells)) if self._options.are_offered else ""
                    raise AoisError(error.cause + advice, line=line, interval=position) from None
                self._skips += 1
                if self._skips <= _SKIPS_LISTED:
                    self.skipped.append(AoisError(error.cause, line=line, interval=position))
                continue
            for role in _BLANKS:
                if named.get(role) == "":
                    self._count_blank(role, line, position)
        return {name: intervals for name, intervals in groups.items() if intervals}

    def describe(self, count: int, report: ReadReport, weights_are_optional: bool) -> None:
        """Add notes on the `count` rows that were read, and on those that were not."""
        self.spans.describe(report)
        if self._doubt_of_days:
            report.warn(self._doubt_of_days)
        for role, blanks in self._blanks.items():
            if blanks < count and not (role == "weight" and weights_are_optional):
                report.warn(f"Rows without a {role} {_BLANKS[role]}: {blanks:,}, from {self._first_blank[role]}.")
        if self._skips:
            report.warn(f"Invalid rows skipped: {self._skips:,}.")
            report.notes.extend(f"{error}." for error in self.skipped)

    def _groups_of(self, cell: str) -> list[str]:
        """A row on several days of the week is in the instance of each."""
        days = weekdays_in(cell) if self._days else []
        return [self._days[day] for day in days] or [cell[:60]]

    def _count_blank(self, role: str, line: int, position: int) -> None:
        if role not in self._blanks:
            self._first_blank[role] = f"line {line}" if line else f"interval {position}"
        self._blanks[role] += 1

    def _named(self, cells: list[str]) -> dict[str, str]:
        return dict.fromkeys(self.roles, "") | dict(zip(self.roles, cells, strict=False))

    def _interval(self, cells: list[str], named: dict[str, str], position: int) -> Interval:
        if self._bounded and len(cells) > len(self.roles):
            raise _TooManyValuesError(
                f"expected at most {len(self.roles)} values ({', '.join(self.roles)}), but found {len(cells)}"
            )
        if len(cells) == 1 and "range" not in named and not is_value(cells[0]):
            raise AoisError(f"{quote(cells[0])} is not a start and an end")
        start, end = self.spans.ends(named)
        try:
            weight = self.spans.numbers.number(named["weight"]) if named.get("weight") else 1
        except AoisError as error:
            raise AoisError(f"{error.cause} (the weight)") from None
        if self.spans.times and end <= start:
            first, last = (" ".join(filter(None, map(named.get, roles))) for roles in _WRITTEN_ENDS)
            if end < start:
                raise _ReversedTimesError(f"the end ({last}) is before the start ({first})")
            if not self._options.closed:
                raise EmptyIntervalError(first)
        label = (named.get("label") or named.get("id", "")).removesuffix(":")[: limits.LABEL_CHARACTERS]
        return make_interval(position, start, end, weight, label, closed=self._options.closed)

    def _advice(self, error: AoisError, row: Row) -> str:
        """Ways past an error. An option is named only if trying it on the first rows shows that it helps."""
        if isinstance(error, _TooManyValuesError):
            return "; name the columns in a header row, or with --columns"
        if not isinstance(error, EmptyIntervalError | ReversedIntervalError | _ReversedTimesError):
            return ""
        rows, ways = [*islice(chain(*self._blocks), _FIRST_ROWS), row], []
        if hint := times_in_disguise([self._named(row.cells).get(role, "") for role in ("start", "end")]):
            return f". If these are times of day, write them as {hint[1]}"
        is_empty = isinstance(error, EmptyIntervalError)
        if not is_empty and "end-date" not in self.roles and time_kind(end := self._end_of(row)) == "clock":
            ways.append(f"add am and pm; or, if {end} is on the next day, add 24 to its hours")
        if not is_empty and (other := next((r for r in self._other_roles() if all(self._are_read(rows, r))), None)):
            ways.append(f"if the columns are others, name them (--columns {','.join(other)})")
        if any(self._are_read(rows, self.roles)):
            ways.append("leave the row out (--skip-invalid)")
        if is_empty:
            ways.append("read the intervals as closed (--closed)")
        advice = "; or ".join(ways)
        return advice and f". {advice[0].upper()}{advice[1:]}"

    def _end_of(self, row: Row) -> str:
        named = self._named(row.cells)
        return (split_range(named.get("range", "")) or ("", named.get("end", "")))[1]

    def _other_roles(self) -> Iterator[list[str]]:
        """Likely roles for a table in which an end is before its start."""
        width = max(len(row.cells) for row in islice(chain(*self._blocks), _FIRST_ROWS))
        changes = [{"start": "id", "end": "start", "weight": "end"}, {"end": "length"}]
        for change in [*changes * (not self.spans.times), {"start": "end", "end": "start"}]:
            roles = [change.get(role, role) for role in self.roles[:width]]
            if set(change) <= set(self.roles[:width]) and roles.count("id") < 2:
                yield roles

    def _are_read(self, rows: list[Row], roles: list[str]) -> Iterator[bool]:
        """For each row, whether it would give an interval if its columns had these roles."""
        reader = RowReader(roles, [rows], self._units, self._options, self._bounded)
        for _, cells in rows:
            try:
                yield bool(reader._interval(cells, reader._named(cells), 1))
            except AoisError:
                yield False


def _days_of_groups(roles: list[str], blocks: list[list[Row]]) -> tuple[dict[int, str], str]:
    """If the group column has only weekdays, a name for each: the table's own, where it has that day alone.

    With them comes a warning, or "". It is for a column in which only some cells are weekdays.
    """
    rows = islice(chain(*blocks), _FIRST_ROWS if "group" in roles else 0)
    cells = {cell: weekdays_in(cell) for row in rows for cell in row.cells[roles.index("group") :][:1] if cell}
    others = [cell for cell, days in cells.items() if not days]
    several = [cell for cell, days in cells.items() if len(days) > 1]
    if others and several:
        return ({}, f"{quote(others[0])} is no weekday, so {quote(several[0])} is one instance, not one for each day.")
    if others or all(len(cell) == 1 for cell in cells):
        return {}, ""
    return dict(enumerate(NAMES)) | {days[0]: cell for cell, days in reversed(cells.items()) if len(days) == 1}, ""
