"""Reading and showing clock times and dates. Everywhere else they are plain numbers of minutes or days."""

import re
from datetime import date, datetime, timedelta
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, divide, show

# "clock": minutes since midnight. "date": days since 1970. "moment": minutes since 1970. "": plain numbers.
Times = Literal["", "clock", "date", "moment"]
TIMES: tuple[Times, ...] = ("", "clock", "date", "moment")
UNITS = {"clock": "minutes", "date": "days", "moment": "minutes"}
DAY = 24 * 60

_EPOCH = datetime(1970, 1, 1)
# Minutes ahead of UTC. An abbreviation is here if it has one meaning, or one that is by far the commonest.
_ZONES_BY_OFFSET = {
    **{0: "z ut utc gmt wet", 60: "west cet mez wat", 120: "cest mesz eet cat sast", 180: "eest msk eat", 300: "pkt"},
    **{480: "hkt sgt awst", 540: "jst kst", 570: "acst", 600: "aest", 630: "acdt", 660: "aedt", 720: "nzst"},
    **{780: "nzdt", -180: "brt", -240: "edt", -300: "est cdt", -360: "mdt", -420: "mst pdt", -480: "pst akdt"},
    **{-540: "akst", -600: "hst"},
}
ZONES = {name: offset for offset, names in _ZONES_BY_OFFSET.items() for name in names.split()}
# Each stands for zones that are hours apart, as IST does for India, Ireland and Israel.
AMBIGUOUS_ZONES = ("ast", "bst", "cst", "gst", "ist", "sst")
_CLOCK = re.compile(
    r"(?P<hour>\d{1,3})(?:[:h](?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:\.\d{1,9})?))?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?"
    r"(?:(?P<named>utc|gmt)?(?P<sign>[+-])(?P<hours>(?(named)0?\d|0\d)|1[0-4])(?::?(?P<minutes>[0-5]\d))?"
    rf"(?: \([a-z ]+\)|\[[\w/+-]+\])?|(?P<zone>{'|'.join([*ZONES, *AMBIGUOUS_ZONES])})"
    r"|\(?\+(?P<days_later>[1-9])\)?)?",
    re.ASCII,
)
_DATE = re.compile(r"(\d{4}|\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)(?:(?:t|,? +(?:at )?)(.+))?", re.ASCII)
_SHORT_YEAR = re.compile(r"(\d\d?/\d\d?/|\d\d\.\d\d\.|\d\d?[-/ ][a-z]{3,9}[-/ ])(\d\d)(?=$|[ ,])", re.ASCII)
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)t(\d\d)(\d\d)(\d\d)?", re.ASCII)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? (?=.*\d[-/. ].*\d)")
# As Unix and Java print a time: Tue Mar 25 20:37:39 EDT 2025.
_YEAR_LAST = re.compile(r"(?:[a-z]{3} )?([a-z]{3} \d\d?) (\d\d:\d\d:\d\d(?: [a-z]{3,4})?) (\d{4})", re.ASCII)
_MONTHS = "january february march april may june july august september october november december"
_WORDED = re.compile(
    r"(?:(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ](?P<month>[a-z]{3,9})\.?"
    r"|(?P<month_first>[a-z]{3,9})\.?[- ](?P<day_after>\d\d?)(?:st|nd|rd|th)?),?[-/ ](?P<year>\d{4})",
    re.ASCII,
)


class Written(NamedTuple):
    """The parts of a time, in minutes. Each is None if the text does not have it."""

    # From 1970 to the beginning of the day.
    day: int | None
    clock: Exact | None
    # Ahead of UTC.
    offset: int | None

    @property
    def minutes(self) -> Exact:
        return (self.day or 0) + (self.clock or 0) - (self.offset or 0)

    @property
    def kind(self) -> Times:
        return "clock" if self.day is None else "date" if self.clock is None else "moment"


def has_short_year(text: str) -> bool:
    return bool(_SHORT_YEAR.match(_WEEKDAY.sub("", text.lower())))


def _numeric(text: str) -> str:
    """The text in lower case, with a year in full, and a date such as "13 May 2024" rewritten as 2024-5-13."""
    text = _WEEKDAY.sub("", " ".join(text.lower().split()))
    if unix := _YEAR_LAST.fullmatch(text):
        text = f"{unix[1]} {unix[3]} {unix[2]}"
    if short := _SHORT_YEAR.match(text):
        text = f"{short[1]}{19 if short[2] >= '69' else 20}{text[short.start(2) :]}"
    if compact := _COMPACT.match(text):
        return "{}-{}-{} {}:{}:{}".format(*compact.groups("00")) + text[compact.end() :]
    if worded := _WORDED.match(text):
        for number, month in enumerate(_MONTHS.split(), 1):
            if month.startswith(worded["month"] or worded["month_first"]):
                return f"{worded['year']}-{number}-{worded['day'] or worded['day_after']}{text[worded.end() :]}"
    return {"noon": "12:00", "midnight": "00:00"}.get(text, text)


@lru_cache(maxsize=256)  # a cell is looked at several times in a row
def _matched(text: str) -> tuple[re.Match[str] | None, re.Match[str] | None]:
    """The date and the time of day. Both are None if the text is no time."""
    text = _numeric(text)
    day = _DATE.fullmatch(text)
    if day and 4 not in (len(day[1]), len(day[4])):
        return None, None
    if day and not day[5]:
        return day, None
    clock = _CLOCK.fullmatch(day[5] if day else text)
    if not clock or not (1 <= int(clock["hour"]) <= 12 if clock["half"] else clock["minute"]):
        return None, None
    # Without a date, 09:00-10:00 is a range and no offset.
    return (None, None) if not day and clock["sign"] == "-" and not clock["named"] else (day, clock)


def looks_like_time(text: str) -> bool:
    return len(text) <= 100 and any(_matched(text))


def time_kind(text: str) -> Times:
    """Which kind of time the text looks like, whether or not its day exists."""
    day, clock = _matched(text)
    return "moment" if day and clock else "date" if day else "clock" if clock else ""


def day_order(text: str) -> Literal["day first", "month first", "either"] | None:
    """For a date with the year last, whether the day comes first. None for other text, or if it makes no difference."""
    day = _matched(text)[0] if looks_like_time(text) else None
    if not day or len(day[1]) == 4 or int(day[1]) == int(day[3]):
        return None
    return "day first" if int(day[1]) > 12 or day[2] == "." else "month first" if int(day[3]) > 12 else "either"


def written_time(text: str, *, day_first: bool = True) -> Written:
    """
    >>> written_time("2-Jan-70 9:30 pm GMT+0200")
    Written(day=1440, clock=1290, offset=120)
    """
    if not looks_like_time(text):
        raise AoisError(f"{quote(text)} is not a time such as 09:30 or 2024-05-31 09:30")
    day, clock = _matched(text)
    try:
        midnight = _midnight(day, day_first) if day else None
    except ValueError:
        raise AoisError(f"{quote(text)} is not a day of the calendar") from None
    if not clock:
        return Written(midnight, None, None)
    hour = int(clock["hour"]) % 12 + 12 * (clock["half"] == "p") if clock["half"] else int(clock["hour"])
    minutes: Exact = 60 * hour + int(clock["minute"] or 0) + DAY * int(clock["days_later"] or 0)
    if (clock["second"] or "00") != "00":
        minutes = divide(60 * minutes + Fraction(clock["second"]), 60)
    return Written(midnight, minutes, _offset(clock))


def read_time(text: str, *, day_first: bool = True) -> tuple[Exact, Times]:
    """A time as minutes since midnight, or since 1970 if it has a date; and which kind of time it is.

    >>> read_time("9:30 pm"), read_time("1970-01-02"), read_time("1970-01-01T02:00+01:00")
    ((1290, 'clock'), (1440, 'date'), (60, 'moment'))
    """
    written = written_time(text, day_first=day_first)
    return written.minutes, written.kind


def show_time(value: Exact, times: Times) -> str:
    """A number written as a time. One that is not a whole number of seconds, or is out of range, stays a number.

    >>> show_time(570, "clock"), show_time(1, "date"), show_time(Fraction(3, 2), "moment")
    ('09:30', '1970-01-02', '1970-01-01 00:01:30')
    """
    if not times:
        return show(value)
    seconds = value * 60 * (DAY if times == "date" else 1)
    if seconds.denominator != 1 or not (0 if times == "clock" else -6 * 10**10) <= seconds < 2 * 10**11:
        return show(value)
    minutes, second = divmod(seconds.numerator, 60)
    clock = f"{minutes // 60 if times == 'clock' else minutes // 60 % 24:02}:{minutes % 60:02}"
    clock += f":{second:02}" if second else ""
    day = (_EPOCH + timedelta(minutes=minutes)).date().isoformat()
    return clock if times == "clock" else day if times == "date" and clock == "00:00" else f"{day} {clock}"


def _midnight(day: re.Match[str], day_first: bool) -> int:
    first, second, third = int(day[1]), int(day[3]), int(day[4])
    numbers = (
        (first, second, third) if len(day[1]) == 4 else (third, second, first) if day_first else (third, first, second)
    )
    return (date(*numbers) - _EPOCH.date()).days * DAY


def _offset(clock: re.Match[str]) -> int | None:
    if clock["sign"]:
        return int(clock["sign"] + "1") * (60 * int(clock["hours"]) + int(clock["minutes"] or 0))
    if clock["zone"] in AMBIGUOUS_ZONES:
        raise AoisError(f"{clock['zone'].upper()} names several time zones; write its offset instead, such as +05:30")
    return ZONES[clock["zone"]] if clock["zone"] else None
