"""Finding a table's header, and the *role* of each column (start, end, weight and so on) from its name."""

import re
from collections.abc import Sequence
from fractions import Fraction

from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact
from aois_core.numbers.times import DAY
from aois_core.readers.options import ReadReport, Row
from aois_core.readers.tables.cells import count_values, is_value

SKIP = "skip"
_WORDS = {
    "start": "start starts starting begin begins beginning from left s arrival release lo low l dtstart chromstart",
    "end": "end ends ending finish finishes finishing stop to until right f e departure hi high r dtend chromend",
    "length": "length duration len dur",
    "weight": "weight weights value values profit profits payoff reward revenue pay val wt w v",
    "label": "label name names title subject summary description",
    "id": "id ids no nr number index idx",
    "range": "range when slot period hours span",
    "date": "date day startdate begindate",
    "end-date": "enddate finishdate",
    "group": "group chrom chromosome instance",
    SKIP: "skip _ -",
}
ROLES = tuple(_WORDS)
_ROLE_OF = {word: role for role, words in _WORDS.items() for word in words.split()}
_THINGS = ["job", "task", "activity", "event", "meeting", "lecture", "course", "request", "interval"]
_FILLERS = frozenset(
    [
        *_THINGS,
        *["time", "times", "datetime", "timestamp", "at", "of", "the", "point", "pos", "position", "utc", "i", "j"],
    ]
)
_UNITS: dict[str, Exact] = {
    **dict.fromkeys(("s", "sec", "secs", "seconds"), Fraction(1, 60)),
    **dict.fromkeys(("m", "min", "mins", "minutes"), 1),
    **dict.fromkeys(("h", "hr", "hrs", "hours"), 60),
    **dict.fromkeys(("d", "days"), DAY),
}
_HEADER_SEARCH = 20
_TITLE_ROWS = 2


def role_of(name: str) -> str | None:
    """
    >>> [role_of(name) for name in ("startTime", "Finish (min)", "$w_i$", "Job ID", "room")]
    ['start', 'end', 'weight', 'id', None]
    """
    if name.strip().lower() in _ROLE_OF:
        return _ROLE_OF[name.strip().lower()]
    words = _words(re.sub(r"[(\[][^()\[\]]{0,40}[)\]]", " ", name[:80]))
    kept = [word for word in words if word not in _FILLERS]
    if len(kept) > 1 and kept[-1] in _UNITS:
        kept.pop()
    if not kept and words:
        return "range" if words[0] in ("time", "interval") else "label" if words[0] in _THINGS else None
    return _ROLE_OF.get("".join(kept))


def unit_of(name: str) -> Exact | None:
    """If a column's name ends with a unit of time, as "Length (hours)" does, the number of minutes in that unit."""
    words = _words(name[:80])
    return _UNITS.get(words[-1]) if len(words) > 1 else None


def named_columns(names: Sequence[str]) -> list[str]:
    """The roles from the user's own list of columns (--columns)."""
    for name in names:
        if role_of(name) is None:
            raise AoisError(f"there is no column {quote(name)}; choose from {', '.join(ROLES)}")
    return _checked([role_of(name) or SKIP for name in names], None)


def find_header(rows: list[Row]) -> int | None:
    """The position of a row that names the start and the end, before any row of numbers."""
    for position, row in enumerate(rows[:_HEADER_SEARCH]):
        values = count_values(row.cells)
        # A title may have numbers too, among its words.
        if values >= 2 and (position >= _TITLE_ROWS or values == len(row.cells)):
            break
        roles = _completed([role_of(cell) or SKIP for cell in row.cells[:100]])
        following = rows[position + 1].cells if position + 1 < len(rows) else ["0"]
        if not values and is_complete(roles) and ("start" in roles or any(map(is_value, following[:100]))):
            return position
    return None


def header_names(header: Row, width: int) -> list[str]:
    """The columns' names. Where splitting at spaces has cut a name such as "Start Time" in two, it is rejoined."""
    names: list[str] = []
    for cell in header.cells:
        goes_on = cell.lower() in ("time", "date", "id", "name") or cell.startswith("(")
        if names and goes_on and len(header.cells) > width and role_of(f"{names[-1]} {cell}"):
            names[-1] += f" {cell}"
        else:
            names.append(cell)
    return names


def header_columns(names: list[str], line: int, report: ReadReport) -> list[str]:
    roles = _completed([role_of(name) or SKIP for name in names])
    for place, role in enumerate(roles):
        beside_the_ends = (role == "range" and "start" in roles) or (role == "length" and "end" in roles)
        if beside_the_ends or (role in ("label", "id") and role in roles[:place]):
            roles[place] = SKIP
    if unused := [quote(name) for name, role in zip(names, roles, strict=True) if name and role == SKIP]:
        report.notes.append(f"Columns that were not used: {', '.join(unused[:10])}.")
    return _checked(roles, line)


def commented_columns(text: str) -> list[str] | None:
    """The roles in a header that begins with `#`, as `# id start end` and `#,start,end` do."""
    for line in text[:4000].split("\n")[:_HEADER_SEARCH]:
        if line.startswith("#"):
            inner = line[1:].strip(" ").rstrip(",;")
            names = [name.strip() for name in re.split(r"[,;|\t]" if re.search(r"[,;|\t]", inner) else " +", inner)]
            # Brackets around a whole name, as in `# start end [weight]`, only say that the column is optional.
            names = [re.sub(r"^\[(.+)\]$", r"\1", name) for name in names]
            roles = [role_of(name) or (SKIP if name else "id") for name in names]
            if (
                is_complete(roles)
                and "range" not in roles
                and (SKIP not in roles or len(names) > 2 * roles.count(SKIP))
            ):
                return _checked(roles if "weight" in roles or SKIP in roles else [*roles, "weight"], None)
    return None


def is_complete(roles: Sequence[str]) -> bool:
    """Whether these columns are enough to give an interval."""
    return ("start" in roles and ("end" in roles or "length" in roles)) or "range" in roles


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())


def _completed(roles: list[str]) -> list[str]:
    """Reassign roles where the start or end is missing: without a column of times, a date column takes its place."""
    for day, end in (("date", "start"), ("end-date", "end")):
        if day in roles and end not in roles and "range" not in roles:
            roles[roles.index(day)] = end
    if "range" in roles and "length" in roles and "start" not in roles:
        roles[roles.index("range")] = "start"
    return roles


def _checked(roles: list[str], line: int | None) -> list[str]:
    if not is_complete(roles):
        raise AoisError("the columns must include start, and end or length", line=line)
    for role in ROLES:
        if role != SKIP and roles.count(role) > 1:
            raise AoisError(f"more than one column could be the {role}; say which (--columns)", line=line)
    return roles
