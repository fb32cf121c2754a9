"""Reading and showing clock times and dates. Everywhere else they are plain numbers of minutes or days."""

import re
from datetime import date, datetime, timedelta
from fractions import Fraction
from typing import Literal

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, divide, show

# "clock": minutes since midnight. "date": days since 1970. "moment": minutes since 1970. "": plain numbers.
Times = Literal["", "clock", "date", "moment"]
TIMES: tuple[Times, ...] = ("", "clock", "date", "moment")
UNITS = {"clock": "minutes", "date": "days", "moment": "minutes"}
DAY = 24 * 60

_EPOCH = datetime(1970, 1, 1)
_CLOCK = re.compile(
    r"(?P<hour>\d{1,3})(?:[:h](?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:\.\d{1,9})?))?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?(?P<zone>z|utc|(?<=\d)[+-]\d\d:?\d\d)?",
    re.ASCII,
)
_DATE = re.compile(r"(\d{4}|\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)(?:(?:t|,? +)(.+))?", re.ASCII)


_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_WORDED = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?:(?P<day>\d\d?)[ -](?P<month>[a-z]{3,9})"
    r"|(?P<month_first>[a-z]{3,9})\.? (?P<day_after>\d\d?)),?[ -](?P<year>\d{4})"
)


def _numeric(text: str) -> str:
    """The text in lower case, with a date such as "13 May 2024" rewritten as 2024-5-13."""
    text = text.lower()
    if worded := _WORDED.match(text):
        for number, month in enumerate(_MONTHS, 1):
            if month.startswith(worded["month"] or worded["month_first"]):
                return f"{worded['year']}-{number}-{worded['day'] or worded['day_after']}{text[worded.end() :]}"
    return text


def looks_like_time(text: str) -> bool:
    text = _numeric(text)
    day = _DATE.fullmatch(text)
    return bool(day and 4 in (len(day[1]), len(day[4])) and (not day[5] or _clock(day[5]) is not None)) or (
        _clock(text) is not None and not re.search(r"\d-\d", text)
    )


def day_order(text: str) -> Literal["day first", "month first", "either"] | None:
    """For a date with the year last, whether the day comes first. None for other text, or if it makes no difference."""
    day = _DATE.fullmatch(text.lower())
    if not day or len(day[1]) == 4 or int(day[1]) == int(day[3]):
        return None
    return "day first" if int(day[1]) > 12 or day[2] == "." else "month first" if int(day[3]) > 12 else "either"


def read_time(text: str, *, day_first: bool = True) -> tuple[Exact, Times]:
    """A time as minutes since midnight, or since 1970 if it has a date; and which kind of time it is.

    >>> read_time("9:30 pm"), read_time("1970-01-02"), read_time("1970-01-01T02:00+01:00")
    ((1290, 'clock'), (1440, 'date'), (60, 'moment'))
    """
    plain = _numeric(text)
    if not looks_like_time(plain):
        raise AoisError(f"{quote(text)} is not a time such as 09:30 or 2024-05-31 09:30")
    day = _DATE.fullmatch(plain)
    if not day:
        return _clock(plain) or 0, "clock"
    first, second, third = int(day[1]), int(day[3]), int(day[4])
    numbers = (
        (first, second, third) if len(day[1]) == 4 else (third, second, first) if day_first else (third, first, second)
    )
    try:
        midnight = (date(*numbers) - _EPOCH.date()).days * DAY
    except ValueError:
        raise AoisError(f"{quote(text)} is not a day of the calendar") from None
    return (midnight + (_clock(day[5]) or 0), "moment") if day[5] else (midnight, "date")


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


def _clock(text: str) -> Exact | None:
    clock = _CLOCK.fullmatch(text)
    if not clock or not (clock["minute"] or clock["half"]):
        return None
    hour = int(clock["hour"])
    if clock["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + 12 * (clock["half"] == "p")
    zone = (clock["zone"] or "z").replace(":", "")
    offset = 0 if zone in ("z", "utc") else int(zone[0] + "1") * (60 * int(zone[1:3]) + int(zone[3:]))
    minutes = 60 * hour + int(clock["minute"] or 0) - offset
    return divide(60 * minutes + Fraction(clock["second"] or 0), 60)
