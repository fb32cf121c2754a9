"""The days of the week that a cell names, as a timetable writes them."""

import re

NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")

_CODE = re.compile("(M|Mo)? ?(T|Tu)? ?(W|We)? ?(R|Th|TH)? ?(F|Fr)? ?(S|Sa)? ?(U|Su)?")
_LONGEST = 80


def weekdays_in(cell: str) -> list[int]:
    """From 0 for Monday. It is empty if the cell says anything else.

    >>> [weekdays_in(cell) for cell in ("Tues.", "Mon/Wed", "Sat & Sun", "Tue-Thu", "MWF", "TTh", "Monet")]
    [[1], [0, 2], [5, 6], [1, 2, 3], [0, 2, 4], [1, 3], []]
    """
    if len(cell) > _LONGEST:
        return []
    if days := _coded(cell):
        return days
    for part in re.split(r" ?(?:[/,&+]|\band\b) ?", cell):
        ends = [_named(word) for word in re.split(" ?[-–] ?", part)]
        first, last = ends[0], ends[-1]
        if first is None or last is None or len(ends) > 2:
            return []
        days += [(first + later) % 7 for later in range((last - first) % 7 + 1)]
    return list(dict.fromkeys(days))


def is_weekday(cell: str) -> bool:
    """One or two letters could as well be a name, and M/F a choice."""
    return len(cell) >= 3 and not re.fullmatch(r"\w ?[^\w ] ?\w", cell) and bool(weekdays_in(cell))


def _coded(text: str) -> list[int]:
    code = _CODE.fullmatch(text)
    return [day for day, letters in enumerate(code.groups()) if letters] if code else []


def _named(word: str) -> int | None:
    if len(days := _coded(word.strip())) == 1:
        return days[0]
    word = word.strip().lower().rstrip(".")
    return next((day for day, name in enumerate(NAMES) if len(word) >= 3 and name.lower().startswith(word)), None)
