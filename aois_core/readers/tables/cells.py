"""What one cell holds: a number as people write it, a time, a duration or a range."""

import re
from collections.abc import Iterable

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, looks_like_number, to_exact
from aois_core.numbers.times import DAY, Times, day_order, looks_like_time, read_time
from aois_core.readers.options import DateOrder, ReadReport

_LONGEST_VALUE = 100
_GROUPED = re.compile(r"[-+−]?[1-9]\d{0,2}([.,' \u00a0\u202f’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_DECIMAL_COMMA = re.compile(r"[-+−]?\d*,\d+(?:[eE][-+]?\d+)?")
_ONE_GROUP = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")
_CURRENCY = "$€£¥ \u00a0"
_MEASURE = re.compile(r"[-+−(]?[$€£¥]? ?\d[\d.,' \u00a0\u202f’]*[)%$€£¥]?")
_DASH = re.compile(r"\s*[–—→]\s*|\s+(?:to|-|->)\s+|\.\.|(?<=[\dm])-")
_ZONE = re.compile(r"(?:z|utc|:\d\d(?:\.\d+)?[+-]\d\d:?\d\d)$", re.I)
_BARE_CLOCK = re.compile(r"([1-9]\d?):\d\d")
_DURATION = re.compile(r"(?:([\d.]+) ?d(?:ays?)?)? ?(?:([\d.]+) ?h(?:ours?|rs?)?)? ?(?:([\d.]+) ?m(?:in(?:ute)?s?)?)?")


def is_value(cell: str) -> bool:
    """Whether a cell is meant as a number, a time or a range, and not as a name."""
    if cell.isdigit() or looks_like_number(cell):
        return True
    short = len(cell) <= _LONGEST_VALUE and any(character.isdigit() for character in cell)
    return short and bool(_MEASURE.fullmatch(cell) or looks_like_time(cell) or split_range(cell) or _has_unit(cell))


def count_values(cells: list[str]) -> int:
    """The number of values in a row's first hundred cells, which is enough to tell data from a title."""
    return sum(map(is_value, cells[:100]))


def split_range(cell: str) -> tuple[str, str] | None:
    """The ends of "08:00 – 08:30", "9-10:30am" or "3..7"."""
    if len(cell) > _LONGEST_VALUE or looks_like_number(cell) or looks_like_time(cell):
        return None
    for dash in _DASH.finditer(cell.lower()):
        start, end = cell[: dash.start()], cell[dash.end() :]
        if looks_like_number(start) and looks_like_number(end):
            return start, end
        if half := re.search(r"[ap]\.?m\.?$", end, re.I):
            start = _with_its_half(start, end, half[0])
        if looks_like_time(start) and looks_like_time(end):
            day = start.rpartition(" ")[0]
            return start, f"{day} {end}" if looks_like_time(day) and looks_like_time(f"{day} {end}") else end
    return None


def _with_its_half(start: str, end: str, half: str) -> str:
    """Add am or pm to the start of a range. In "11-1pm" the start is in the morning, and in "1-3pm" it is not."""
    if not re.fullmatch(r"\d\d?(:\d\d)?", start) or not looks_like_time(start + half) or not looks_like_time(end):
        return start
    return start + (half if read_time(start + half)[0] < read_time(end)[0] else "am")


def _has_unit(cell: str) -> bool:
    return _DURATION.fullmatch(cell.lower()) is not None


class CellReader:
    """Reads the cells of one file as numbers and times.

    A cell such as "1,500" or "03/04/2024" is ambiguous alone. It is read in the convention that the file's other cells
    show, and is refused if they show none.
    """

    def __init__(self, cells: Iterable[str], dates: DateOrder) -> None:
        unusual = {cell for cell in cells if len(cell) <= _LONGEST_VALUE and not cell.isdigit()}
        marks = {self._decimal_mark(cell) for cell in unusual if "," in cell or "." in cell}
        self.decimal_comma, self._decimal_point = "," in marks, "." in marks
        orders = {day_order(cell) for cell in unusual if cell.count("/") + cell.count(".") + cell.count("-") > 1}
        certain = orders - {None, "either"}
        self._dates = dates or ("" if len(certain) != 1 else "day-first" if "day first" in certain else "month-first")
        self.kinds: set[Times] = set()
        self._zoned: set[bool] = set()
        # For a warning about a missing pm: the first time such as 1:30, and whether another is from 8:00 to 12:59.
        self._early, self._has_morning = "", False

    def number(self, cell: str) -> Exact:
        if cell.isdigit() or (not self.decimal_comma and looks_like_number(cell)):
            return to_exact(cell)
        plain = cell.strip(_CURRENCY)
        if _ONE_GROUP.fullmatch(plain):
            if self.decimal_comma == self._decimal_point and "," in plain:
                grouped, decimal = plain.replace(",", ""), plain.replace(",", ".")
                raise AoisError(f"{quote(cell)} could be {grouped} or {decimal}; write one of them")
            is_decimal = "," in plain if self.decimal_comma and not self._decimal_point else "." in plain
            return to_exact(plain.replace(",", ".") if is_decimal else re.sub("[.,]", "", plain))
        if groups := _GROUPED.fullmatch(plain):
            plain = plain.replace(groups[1], "")
        return to_exact(plain.replace(",", ".") if _DECIMAL_COMMA.fullmatch(plain) else plain or cell)

    def point(self, cell: str, day: str = "") -> Exact:
        """A number or a time, in minutes. `day` is the date, if that has a column of its own."""
        if not day and (cell.isdigit() or looks_like_number(cell) or not looks_like_time(cell)):
            value = self.number(cell)
            self._note("", cell)
            return value
        text = f"{day} {cell}".strip()
        if not self._dates and day_order(text):
            raise AoisError(
                f"{quote(text)} could have the day or the month first; write the year first, or say which (--dates)"
            )
        value, kind = read_time(text, day_first=self._dates != "month-first")
        self._note(kind, cell)
        if kind != "date":
            self._zoned.add(bool(_ZONE.search(cell)))
        if bare := _BARE_CLOCK.fullmatch(cell):
            self._early = self._early or cell * (int(bare[1]) <= 6)
            self._has_morning |= 8 <= int(bare[1]) <= 12
        return value

    def describe_times(self, report: ReadReport) -> None:
        if len(self._zoned) > 1:
            report.warn("Only some times have a zone. The others were read as UTC, in which all are shown.")
        elif True in self._zoned:
            report.notes.append("Times are shown in UTC.")
        if self._early and self._has_morning:
            report.warn(f"{self._early} was read as a time before dawn. If it is not, add pm.")

    def duration(self, cell: str, unit: Exact | None) -> Exact:
        """A length. In a file of times, `unit` is the number of minutes in the unit that the header names, if any."""
        if self.kinds <= {""}:
            return self.number(cell)
        if ":" in cell:
            return read_time(cell)[0]
        if cell and (parts := _DURATION.fullmatch(cell.lower())):
            return sum(to_exact(part or 0) * size for part, size in zip(parts.groups(), (DAY, 60, 1), strict=True))
        return self.number(cell) * (unit or (DAY if self.kinds == {"date"} else 1))

    @property
    def times(self) -> Times:
        return "moment" if len(self.kinds) > 1 else next(iter(self.kinds), "")

    def _note(self, kind: Times, cell: str) -> None:
        """Record which kind of time a cell holds, and refuse one that does not match the earlier cells."""
        if kind not in self.kinds:
            if self.kinds and not {kind, *self.kinds} <= {"date", "moment"}:
                names = {"": "plain numbers", "clock": "times of day", "date": "dates", "moment": "dates"}
                raise AoisError(f"{quote(cell)} does not go with the {names[self.times]} before it")
            self.kinds.add(kind)

    @staticmethod
    def _decimal_mark(cell: str) -> str:
        """The decimal mark that a cell shows the file to use, or "" if the cell does not tell."""
        plain = cell.strip(_CURRENCY)
        if _ONE_GROUP.fullmatch(plain):
            return ""
        if groups := _GROUPED.fullmatch(plain):
            return groups[2] or {",": ".", ".": ","}.get(groups[1], "")
        return "," if _DECIMAL_COMMA.fullmatch(plain) else "." if looks_like_number(plain) else ""
