"""Rows of cells to intervals, once it is known which column holds what."""

from collections import defaultdict
from itertools import chain

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.model.instance import of_checked, scaled
from aois_core.model.interval import EmptyIntervalError, Interval, ReversedIntervalError, make_interval
from aois_core.numbers.exact import Exact, divide, plain_number
from aois_core.readers.options import ReadOptions, Row
from aois_core.readers.tables.cells import CellReader, is_value, split_range
from aois_core.readers.tables.columns import SKIP

_SKIPS_LISTED = 10
_PLAIN = ["start", "end", "weight"]
# The common denominator is checked after this many rows, so that a file that breaks its limit is refused early.
_EARLY_CHECK = 3000
_NOT_VALUES = (SKIP, "label", "id", "group")


class _TooManyValuesError(AoisError):
    """A row with more cells than the table has columns."""


class RowReader:
    """Reads rows whose columns have the given `roles`. If `bounded`, a row with more cells than that is an error."""

    def __init__(
        self, roles: list[str], blocks: list[list[Row]], units: dict[str, Exact], options: ReadOptions, bounded: bool
    ) -> None:
        self.roles = roles
        self.skipped: list[AoisError] = []
        self.skips = 0
        self.unit = units.get("length")
        # If the columns are plain numbers in different units, the end or length is converted to the unit of the start.
        other = units.get("end" if "end" in roles else "length")
        self.conversion = divide(other, units["start"]) if other and "start" in units else 1
        self._options = options
        self._bounded = bounded
        places = [place for place, role in enumerate(roles) if role not in _NOT_VALUES]
        cells = (row.cells[p] for block in blocks for row in block[:_EARLY_CHECK] for p in places if p < len(row.cells))
        self.cells = CellReader(cells, options.dates)

    def read(self, block: list[Row]) -> dict[str, list[Interval]]:
        """The intervals, by the value in their group column; that is "" if the table has none."""
        groups: dict[str, list[Interval]] = defaultdict(list)
        is_plain = self.roles in (_PLAIN, _PLAIN[:2]) and not self.cells.decimal_comma and self.conversion == 1
        for position, (line, cells) in enumerate(block, 1):
            if position == _EARLY_CHECK:
                scaled(of_checked(chain(*groups.values()), closed=True))
            # A fast path for a row of plain numbers, which is what large files mostly have.
            if is_plain and self.cells.kinds == {""} and len(cells) in (2, len(self.roles)):
                start, end, weight = (
                    plain_number(cells[0]),
                    plain_number(cells[1]),
                    plain_number(cells[2]) if len(cells) > 2 else 1,
                )
                if start is not None and end is not None and weight is not None and start < end:
                    groups[""].append(Interval(len(groups[""]) + 1, start, end, weight))
                    cells.clear()  # frees the text, which takes a third of a gigabyte for a million rows
                    continue
            try:
                named = dict(zip(self.roles, cells, strict=False))
                intervals = groups[named.get("group", "")[:60]]
                intervals.append(self._interval(cells, named, len(intervals) + 1))
            except AoisError as error:
                placed = AoisError(error.cause + self._advice(error, cells), line=line, interval=position)
                if not self._options.skip_invalid:
                    raise placed from None
                self.skips += 1
                if self.skips <= _SKIPS_LISTED:
                    self.skipped.append(AoisError(error.cause, line=line, interval=position))
        return {name: intervals for name, intervals in groups.items() if intervals}

    def _interval(self, cells: list[str], named: dict[str, str], position: int) -> Interval:
        if self._bounded and len(cells) > len(self.roles):
            raise _TooManyValuesError(
                f"expected at most {len(self.roles)} values ({', '.join(self.roles)}), but found {len(cells)}"
            )
        reader, day = self.cells, named.get("date", "")
        if "range" in named:
            ends = split_range(named["range"])
            if ends is None:
                raise AoisError(f"{quote(named['range'])} is not a range such as 09:00–10:30")
            named["start"], named["end"] = ends
        elif len(cells) == 1 and not is_value(cells[0]):
            raise AoisError(f"{quote(cells[0])} is not a start and an end")
        start = reader.point(named.get("start", ""), day)
        if "end" in named or "length" not in named:
            end = reader.point(named.get("end", ""), named.get("end-date") or day) * self._scale
        else:
            end = start + reader.duration(named["length"], self.unit) * self._scale
        try:
            weight = reader.number(named["weight"]) if named.get("weight") else 1
        except AoisError as error:
            raise AoisError(f"{error.cause} (the weight)") from None
        if end < start and reader.times and "end" in named:
            advice = "add am and pm, or past midnight give dates"
            raise AoisError(f"the end ({named['end']}) is before the start ({named['start']}); {advice}")
        if end == start and reader.times and not self._options.closed:
            raise EmptyIntervalError(named.get("start") or day)
        label = (named.get("label") or named.get("id", "")).removesuffix(":")[: limits.LABEL_CHARACTERS]
        return make_interval(position, start, end, weight, label, closed=self._options.closed)

    @property
    def _scale(self) -> Exact:
        return 1 if self.cells.times else self.conversion

    def _advice(self, error: AoisError, cells: list[str]) -> str:
        if not self._options.are_offered:
            return ""
        if isinstance(error, EmptyIntervalError):
            return ". Leave such rows out (--skip-invalid), or read the intervals as closed (--closed)"
        if isinstance(error, _TooManyValuesError):
            return "; name the columns in a header row, or with --columns"
        if isinstance(error, ReversedIntervalError) and not self.cells.times:
            other = "id,start,end" if len(cells) > 2 else "start,length"
            return f". If the columns are others, name them (--columns {other}); or leave the row out (--skip-invalid)"
        return ""
