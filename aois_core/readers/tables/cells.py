"""What one cell holds: a number as people write it, a time, a duration or a range."""

import re
from collections.abc import Iterable
from fractions import Fraction

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, looks_like_number, to_exact
from aois_core.numbers.times import AMBIGUOUS_ZONES, DAY, ZONES, looks_like_time, read_time, time_kind

# What a spreadsheet shows for a formula that failed. It stands for a value, and begins no comment.
SHEET_ERROR = r"#(?:N/A|NV|(?:DIV/0|VALUE|WERT|REF|BEZUG|NUM|NULL|SPILL|CALC|ERROR)!|NAME\?)"
_LONGEST_VALUE = 100
_GROUPED = re.compile(r"[-+−]?[1-9]\d{0,2}([.,' \u00a0\u202f’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_DECIMAL_COMMA = re.compile(r"[-+−]?\d*,\d+(?:[eE][-+]?\d+)?")
_ONE_GROUP = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")
_CURRENCY = "$€£¥ \u00a0"
_MEASURE = re.compile(r"[-+−(]?[$€£¥]? ?\d[\d.,' \u00a0\u202f’]*[)%$€£¥]?")
_DASH = re.compile(r"\s*[–—→]\s*|\s+(?:to|-|->)\s+|\.\.|--|(?<=[\dm])-|/")
_DATED_HOURS = re.compile(r" (\d\d?:\d\d)-(\d\d:\d\d)$")
_DISGUISED_TIME = re.compile(r"([0-2]\d|(?:[01]?\d|2[0-4])\.)([0-5]\d)")
_ZONED = re.compile(rf"(.+?)( (?:{'|'.join([*ZONES, *AMBIGUOUS_ZONES])})(?:[+-][\d:]+)?)", re.I)
_HOUR = re.compile(r"[01]?\d|2[0-4]")
_SPANS = {"w(?:eeks?)?": 7 * DAY, "d(?:ays?)?|nights?": DAY, "h(?:ours?|rs?)?": 60, "m(?:in(?:ute)?s?)?": 1}
_DURATION = re.compile(
    "".join(rf"(?:([\d.]+) ?(?:{unit}))?,? ?" for unit in _SPANS) + r"(?:([\d.]+) ?sec(?:ond)?s?)?", re.I
)
_ISO_DURATION = re.compile(r"P(?:(\d+)W)?(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?")


def is_value(cell: str) -> bool:
    """Whether a cell is meant as a number, a time or a range, and not as a name."""
    if cell.isdigit() or looks_like_number(cell) or re.fullmatch(SHEET_ERROR, cell):
        return True
    short = len(cell) <= _LONGEST_VALUE and any(character.isdigit() for character in cell)
    has_unit = short and _DURATION.fullmatch(cell)
    return short and bool(has_unit or _MEASURE.fullmatch(cell) or looks_like_time(cell) or split_range(cell))


def kind_of(cell: str) -> str:
    """One of "text", "number", "range", and the kinds of time: "clock", "date" and "moment"."""
    if not is_value(cell):
        return "text"
    return "number" if cell.isdigit() else "range" if split_range(cell) else time_kind(cell) or "number"


def count_values(cells: list[str]) -> int:
    """The number of values in a row's first hundred cells, which is enough to tell data from a title."""
    return sum(map(is_value, cells[:100]))


def split_range(cell: str) -> tuple[str, str] | None:
    """The ends of "08:00 – 08:30", "9-10:30am", "3..7" or "2024-05-01/2024-05-03". The second may be "PT2H"."""
    if len(cell) > _LONGEST_VALUE or looks_like_number(cell):
        return None
    # A zone after the range is that of both its ends.
    zoned = _ZONED.fullmatch(cell)
    if zoned and (ends := split_range(zoned[1])) and all(looks_like_time(end + zoned[2]) for end in ends):
        return ends[0] + zoned[2], ends[1] + zoned[2]
    # After a date, -10:00 could be an offset from UTC. It is the end if it is later than the time before it.
    hours = _DATED_HOURS.search(cell)
    if looks_like_time(cell) and not (hours and hours[1].zfill(5) < hours[2]):
        return None
    for dash in _DASH.finditer(cell.lower()):
        start, end = cell[: dash.start()].strip(), cell[dash.end() :].strip()
        if dash[0] != "/" and looks_like_number(start) and looks_like_number(end):
            return start, end
        if half := re.search(r"[ap]\.?m\.?$", end, re.I):
            start = _with_its_half(start, end, half[0])
        if dash[0] != "/" and "clock" in (time_kind(start), time_kind(end)):
            start, end = (f"{each}:00" if _HOUR.fullmatch(each) else each for each in (start, end))
        if looks_like_time(start) and (looks_like_time(end) or _ISO_DURATION.fullmatch(end)):
            return start, end
    return None


def times_in_disguise(cells: list[str]) -> tuple[str, str] | None:
    """If all are like 0930 or 9.30, and one has a zero that no number needs: that one, and the same as a time."""
    found = [_DISGUISED_TIME.fullmatch(cell) for cell in cells]
    padded = (each for each in found if each and (each[0][-1] if "." in each[0] else each[0][0]) == "0")
    first = next(padded, None)
    return (first[0], f"{first[1].rstrip('.')}:{first[2]}") if first and all(found) else None


def minutes_in(cell: str) -> Exact | None:
    """The length of a duration that has its own units.

    >>> minutes_in("1h 30 min"), minutes_in("PT1H30M"), minutes_in("90")
    (90, 90, None)
    """
    parts = _DURATION.fullmatch(cell) or _ISO_DURATION.fullmatch(cell)
    if not parts or not any(parts.groups()):
        return None
    sizes: list[Exact] = [*_SPANS.values(), Fraction(1, 60)]
    return to_exact(sum(to_exact(part or 0) * size for part, size in zip(parts.groups(), sizes, strict=True)))


def _with_its_half(start: str, end: str, half: str) -> str:
    """Add am or pm to the start of a range. In "11-1pm" the start is in the morning, and in "1-3pm" it is not."""
    if not re.fullmatch(r"\d\d?(:\d\d)?", start) or not looks_like_time(start + half) or not looks_like_time(end):
        return start
    if read_time(start + half)[0] < read_time(end)[0]:
        return start + half
    return start + ("am" if half[0] in "pP" else "pm")


class NumberReader:
    """Reads the numbers of one file.

    A cell such as "1,500" is ambiguous alone. It is read in the convention that the file's other cells show, and is
    refused if they show none.
    """

    def __init__(self, cells: Iterable[str]) -> None:
        marked = {cell for cell in cells if ("," in cell or "." in cell) and len(cell) <= _LONGEST_VALUE}
        marks = set(map(self._decimal_mark, marked))
        self.decimal_comma, self._decimal_point = "," in marks, "." in marks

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

    @staticmethod
    def _decimal_mark(cell: str) -> str:
        """The decimal mark that a cell shows the file to use, or "" if the cell does not tell."""
        plain = cell.strip(_CURRENCY)
        if _ONE_GROUP.fullmatch(plain):
            return ""
        if groups := _GROUPED.fullmatch(plain):
            return groups[2] or {",": ".", ".": ","}.get(groups[1], "")
        return "," if _DECIMAL_COMMA.fullmatch(plain) else "." if looks_like_number(plain) else ""
