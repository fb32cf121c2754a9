"""The *role* of a column (start, end, weight and so on), and the names that stand for each."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact
from aois_core.numbers.times import DAY

SKIP = "skip"
_WORDS = {
    "start": "start starts started starting begin begins beginning from left s lo low l dtstart chromstart "
    "beginn anfang von startzeit début debut inicio início inizio",
    "end": "end ends ended ending finish finishes finished finishing stop to until right f e hi high r dtend chromend "
    "ende bis endzeit fin fim",
    "length": "length duration len dur dauer durée duración",
    "weight": "weight weights value values profit profits payoff reward revenue pay val wt w v "
    "wert gewicht poids valeur peso valor",
    "label": "label name names title subject summary description",
    "id": "id ids no nr number index idx",
    "range": "range when slot period span",
    "date": "date day datum fecha",
    "end-date": "",
    "all-day": "allday isallday",
    "group": "group chrom chromosome instance",
    SKIP: "skip _ -",
}
# These have the role only if no column has one of the names above.
_LESSER_WORDS = {
    "start": "checkin arrival arrive arrives arrived release pickup clockin in",
    "end": "checkout departure depart departs departed dropoff clockout out return",
    "length": "weeks nights days hours minutes",
}
PLAIN, LESSER, VAGUE = range(3)
ROLES = tuple(_WORDS)
_ROLE_OF = {word: role for table in (_WORDS, _LESSER_WORDS) for role in table for word in [role, *table[role].split()]}
_LESSER = frozenset(" ".join(_LESSER_WORDS.values()).split())
_DATE_OF = {"start": "date", "end": "end-date"}
_THINGS = ["job", "task", "activity", "event", "meeting", "lecture", "course", "request", "interval"]
_FILLERS = frozenset(
    [
        *_THINGS,
        *["time", "times", "datetime", "timestamp", "at", "of", "the", "point", "pos", "position", "utc", "i", "j"],
    ]
)
_UNITS: dict[str, Exact] = {
    **dict.fromkeys(("ns", "nanoseconds"), Fraction(1, 60 * 10**9)),
    **dict.fromkeys(("us", "µs", "μs", "microseconds"), Fraction(1, 60 * 10**6)),
    **dict.fromkeys(("ms", "msec", "milliseconds"), Fraction(1, 60_000)),
    **dict.fromkeys(("s", "sec", "secs", "seconds"), Fraction(1, 60)),
    **dict.fromkeys(("m", "min", "mins", "minutes"), 1),
    **dict.fromkeys(("h", "hr", "hrs", "hours"), 60),
    **dict.fromkeys(("d", "days", "nights"), DAY),
    **dict.fromkeys(("wk", "wks", "weeks"), 7 * DAY),
}


@lru_cache(maxsize=1024)  # JSON repeats its keys in every object
def _meaning(name: str) -> tuple[str | None, str]:
    """A name's role, and the word in it that has that role."""
    if (word := name.strip().lower()) in _ROLE_OF:
        return _ROLE_OF[word], word
    words = _words(re.sub(r"[(\[][^()\[\]]{0,40}[)\]]", " ", name))
    kept = [word for word in words if word not in _FILLERS]
    if len(kept) > 1 and kept[-1] in _UNITS:
        kept.pop()
    if not kept and words:
        return "range" if words[0] in ("time", "interval") else "label" if words[0] in _THINGS else None, ""
    word = "".join(kept)
    undated = re.sub(r"^date|(?:date|day|datum)$", "", word, count=1)
    if word not in _ROLE_OF and len(undated) > 1 and _ROLE_OF.get(undated) in _DATE_OF:
        return _DATE_OF[_ROLE_OF[undated]], undated
    return _ROLE_OF.get(word), word


def role_of(name: str) -> str | None:
    """
    >>> [role_of(name) for name in ("startTime", "Finish (min)", "$w_i$", "Job ID", "Check-out date", "room")]
    ['start', 'end', 'weight', 'id', 'end-date', None]
    """
    return _meaning(name[:80])[0]


def rank_of(name: str) -> int:
    """Of several names for one role, the lowest in rank has it: "start date", then "arrival date", then "date"."""
    word = _meaning(name[:80])[1]
    return VAGUE if _ROLE_OF.get(word) == "date" else LESSER if word in _LESSER else PLAIN


def is_about_travel(name: str) -> bool:
    """A guest arrives and then departs, but a train departs and then arrives."""
    return _meaning(name[:80])[1].startswith(("arriv", "depart"))


def unit_of(name: str) -> Exact | None:
    """If a column's name ends with a unit of time, as "Length (hours)" does, the number of minutes in that unit."""
    words = _words(name[:80])
    return _UNITS.get(words[-1]) if len(words) > 1 or (words and words[0] in _LESSER) else None


def remark_in(name: str) -> str:
    """What a name has in brackets, unless that is a unit or a pattern such as hh:mm."""
    found = re.search(r"[(\[]([^()\[\]:]+)[)\]]", name[:80])
    return found[1].strip() if found and not unit_of(name) else ""


def is_identifier(name: str) -> bool:
    return _words(name[:80])[-1:] == ["id"]


def chosen_roles(names: Sequence[str]) -> list[str]:
    """The roles from the user's own list of columns (--columns)."""
    for name in names:
        if role_of(name) is None:
            raise AoisError(f"there is no column {quote(name)}; choose from {', '.join(ROLES)}")
    roles = completed([role_of(name) or SKIP for name in names])
    if not is_complete(roles):
        raise AoisError("the columns must include start, and end or length")
    if repeated := repeated_role(roles):
        raise AoisError(f"only one column can be the {repeated}")
    return roles


def is_complete(roles: Sequence[str]) -> bool:
    """Whether these columns are enough to give an interval."""
    return ("start" in roles and ("end" in roles or "length" in roles)) or "range" in roles


def names_an_interval(names: Sequence[str]) -> bool:
    """Whether these names are certain to be those of a start and an end or length."""
    roles = completed([role_of(name) or SKIP for name in names])
    return "start" in roles and is_complete(roles)


def completed(roles: list[str]) -> list[str]:
    """Reassign roles where the start or end is missing: without a column of times, a date column takes its place."""
    if "range" in roles and "length" in roles and "start" not in roles:
        roles[roles.index("range")] = "start"
    for day, end in (("date", "start"), ("end-date", "end")):
        if day in roles and end not in roles and "range" not in roles:
            roles[roles.index(day)] = end
    return roles


def repeated_role(roles: list[str]) -> str | None:
    return next((role for role in ROLES if role != SKIP and roles.count(role) > 1), None)


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())
