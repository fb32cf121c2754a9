"""The role of each column in a table that has a header. A name decides, and what no name settles is asked."""

from itertools import permutations

from aois_core.errors import AoisError, quote
from aois_core.numbers.times import time_kind
from aois_core.readers.options import ReadReport, listed
from aois_core.readers.tables.cells import split_range
from aois_core.readers.tables.header import Headed
from aois_core.readers.tables.roles import (
    LESSER,
    PLAIN,
    SKIP,
    VAGUE,
    completed,
    is_about_travel,
    is_complete,
    is_identifier,
    rank_of,
    repeated_role,
    role_of,
)
from aois_core.readers.tables.sample import Sample

_TIMES = ("clock", "date", "moment")
_TEMPORAL = ("start", "end", "length", "range", "date", "end-date")
_WORDS = ("text", "weekday", "")
_OPPOSITE = {"start": "end", "end": "start", "date": "end-date", "end-date": "date"}
_GROUPING_DAYS = (("day", "number"), ("day", "text"), ("days", "weekday"), ("days", "text"))
_MOST_PROPOSALS = 3


class ColumnsQuestion(AoisError):
    """The header does not settle which column holds what, so the user has to."""

    def __init__(self, doubt: str, advice: str, line: int | None) -> None:
        super().__init__(f"{doubt}; {advice}", line=line)
        self.doubt, self.advice = doubt, advice


def header_roles(header: Headed, report: ReadReport) -> list[str]:
    names, sample = header.names, Sample(header.rows, len(header.names))
    report.columns = roles = _by_name(names, sample)
    if repeated := repeated_role(roles):
        rivals = [place for place, role in enumerate(roles) if role == repeated]
        ways = [_only(place, roles) for place in rivals]
        problem = f"more than one column could be the {repeated} ({listed(names[place] for place in rivals)})"
        raise _question(
            problem, [way for way in ways if is_complete(way) and not repeated_role(way)], header, [repeated]
        )
    if not is_complete(roles):
        report.columns = roles = _only_pair(header, roles, sample, report)
    elif "start" in roles and "end" in roles:
        report.columns = roles = _in_order_of_travel(names, roles, sample, report)
    _use_the_only_day(names, roles, sample, report)
    unused = [place for place, name in enumerate(names) if name and roles[place] == SKIP]
    if unused:
        # Where the ends have only dates or only times of day, an unused column may well be their other half.
        used = {kind for kind, role in zip(sample.kinds, roles, strict=False) if role in _TEMPORAL} - {"number"}
        missing = "clock" if used == {"date"} else "date" if used <= {"clock", "range"} and used else None
        halves = (sample.kinds[p] == missing or (missing == "date" and "date" in names[p].lower()) for p in unused)
        say = report.warn if any(halves) else report.notes.append
        say(f"Columns that were not used: {listed((names[place] for place in unused), 10)}.")
    return roles


def _use_the_only_day(names: list[str], roles: list[str], sample: Sample, report: ReadReport) -> None:
    """Times of day on different days do not clash, so the one column that gives a day is theirs."""
    kinds = {kind for kind, role in zip(sample.kinds, roles, strict=False) if role in ("start", "end", "range")}
    days = [place for place in sample.places("date", "weekday") if roles[place : place + 1] == [SKIP]]
    if kinds <= {"clock", "range"} and len(days) == 1 and not {"date", "group"} & set(roles):
        ranges = (cell for place in sample.places("range") for cell in sample.columns[place] if roles[place] == "range")
        if all(time_kind((split_range(cell) or ("0:00",))[0]) == "clock" for cell in ranges):
            roles[days[0]] = "date" if sample.kinds[days[0]] == "date" else "group"
            report.warn(f"{quote(names[days[0]])} was read as the day of the times (--columns changes that).")


def _by_name(names: list[str], sample: Sample) -> list[str]:
    """Where names share a role, it goes to a column that holds values, and then to the name that says it best."""
    ranks = [(kind in _WORDS, rank_of(name)) for name, kind in zip(names, sample.kinds, strict=False)]
    roles = [_fitted(role_of(name) or SKIP, kind) for name, kind in zip(names, sample.kinds, strict=False)]
    if "range" in roles or {"start", "end"} <= set(roles):
        # Beside the times, a "day" that is no date, such as "Day 1" or "TR", groups the rows.
        for place, (name, kind) in enumerate(zip(names, sample.kinds, strict=False)):
            if (name.strip().lower(), kind) in _GROUPING_DAYS and "group" not in roles:
                roles[place], ranks[place] = "group", (True, PLAIN)
    plain = [role for role, rank in zip(roles, ranks, strict=True) if rank == (False, PLAIN)]
    for place, (has_words, rank) in enumerate(ranks):
        if rank == LESSER and ((has_words and sample.kinds[place]) or ("start" in plain and is_complete(plain))):
            roles[place] = SKIP
    for role in _TEMPORAL:
        rivals = [place for place, each in enumerate(roles) if each == role]
        for place in rivals:
            if ranks[place] > min(ranks[other] for other in rivals):
                roles[place] = SKIP
    if any(roles[place] == "range" for place in sample.places("range") if place < len(roles)) and "start" not in roles:
        roles = [SKIP if role in ("end", "length") else role for role in roles]
    # A column that is just called "date" is the start only if no other column could be.
    is_vague = "date" in roles and rank_of(names[roles.index("date")]) == VAGUE
    has_rivals = any(role == SKIP and kind in _TIMES for role, kind in zip(roles, sample.kinds, strict=False))
    if "start" in roles or "range" in roles or not (is_vague and has_rivals):
        roles = completed(roles)
    for place, role in enumerate(roles):
        is_spare = (role == "range" and "start" in roles) or (role == "length" and "end" in roles)
        holds_no_range = role == "range" and sample.kinds[place] in (*_TIMES, "number")
        if is_spare or holds_no_range or (role in ("label", "id") and role in roles[:place]):
            roles[place] = SKIP
    return roles


def _fitted(role: str, kind: str) -> str:
    """A "day" column of weekdays groups the rows, and an "hours" column may hold ranges."""
    return {("date", "weekday"): "group", ("length", "range"): "range"}.get((role, kind), role)


def _only_pair(header: Headed, roles: list[str], sample: Sample, report: ReadReport) -> list[str]:
    """The roles, if just one pair of columns could be the start and the end. Times are preferred to numbers."""
    roles = roles + [SKIP] * (len(sample.kinds) - len(roles))
    names = header.names + [""] * (len(roles) - len(header.names))
    free = [place for place, role in enumerate(roles) if role in (SKIP, "date", "end-date", "start", "end")]
    timed = [place for place in sample.places(*_TIMES) if place in free]
    places = timed or [place for place in sample.places("number") if place in free and not is_identifier(names[place])]
    # One letter, such as r, names an end only beside a name for the other.
    known = {roles[place]: place for place in places if roles[place] in ("start", "end") and len(names[place]) > 1}
    pairs = [
        (first, second)
        for first, second in permutations(places, 2)
        if (known.get("start", first), known.get("end", second)) == (first, second)
        and (sample.kinds[first] == "clock") == (sample.kinds[second] == "clock")
        # With a slip in one row, the right pair must still count as a rival.
        and (2 * sample.rising(first, second) >= 1 or _may_be_overnight(first, second, sample))
    ]
    pairs.sort(key=lambda pair: (-sample.rising(*pair), pair[1] < pair[0], abs(pair[1] - pair[0])))
    ways = [_with({first: "start", second: "end"}, roles, sample) for first, second in pairs[:_MOST_PROPOSALS]]
    ranges = [place for place in sample.places("range") if place in free]
    ways += [_with({place: "range"}, roles, sample) for place in ranges]
    if "length" in roles and sample.kinds[roles.index("length")] == "number":
        ways += [_with({place: "start", roles.index("length"): "length"}, roles, sample) for place in timed]
    # Times of day and dates go together, so none of either may be left over.
    if len(ways) == 1 and (pairs or ranges) and all(ways[0][place] != SKIP for place in timed):
        used = " and ".join(quote(names[place]) for place in (pairs[0] if pairs else ranges))
        report.warn(f"The header does not name both the start and the end, and only {used} would do.")
        if not timed and pairs:
            as_length = ",".join("length" if role == "end" else role for role in ways[0])
            report.warn(f"If {quote(names[pairs[0][1]])} is a length, use --columns {as_length}.")
        return ways[0]
    ways = [way for way in ways if "end" not in way or _is_readable(way.index("start"), way.index("end"), sample)]
    if len(timed) == 1:
        lengths = [place for place in sample.places("number") if roles[place] == SKIP]
        lengths = [place for place in lengths if not is_identifier(names[place])]
        ways += [_with({timed[0]: "start", place: "length"}, roles, sample) for place in lengths]
    problem = f"the header ({listed(filter(None, names))}) does not say which columns are the start and the end"
    raise _question(problem, ways, header._replace(names=names), ["start", "end", "length", "range"])


def _may_be_overnight(first: int, second: int, sample: Sample) -> bool:
    return first < second and sample.kinds[first] == sample.kinds[second] == "clock"


def _is_readable(first: int, second: int, sample: Sample) -> bool:
    return sample.rising(first, second) == 1 or _may_be_overnight(first, second, sample)


def _with(chosen: dict[int, str], roles: list[str], sample: Sample) -> list[str]:
    """The roles with the `chosen` ends, and with the other columns that plainly go with those."""
    roles = [chosen.get(place, SKIP if role in _TEMPORAL else role) for place, role in enumerate(roles)]
    has_clocks = all(sample.kinds[place] in ("clock", "range", "number") for place in chosen)
    for role, kind, is_wanted in (("date", "date", has_clocks), ("group", "weekday", True), ("label", "text", True)):
        places = [place for place in sample.places(kind) if roles[place] == SKIP]
        if is_wanted and role not in roles and (len(places) == 1 or (places and role == "label")):
            roles[places[0]] = role
        elif is_wanted and role == "date" and len(places) == 2 and sample.rising(*places[::-1]) == 0:
            roles[places[0]], roles[places[1]] = "date", "end-date"
    return roles


def _only(kept: int, roles: list[str]) -> list[str]:
    return [SKIP if role == roles[kept] and place != kept else role for place, role in enumerate(roles)]


def _in_order_of_travel(names: list[str], roles: list[str], sample: Sample, report: ReadReport) -> list[str]:
    """Of an arrival and a departure, the start is the one that comes first in most rows, if they have dates."""
    start, end = roles.index("start"), roles.index("end")
    if not (is_about_travel(names[start]) and is_about_travel(names[end])):
        return roles
    first, second = start, end
    if "date" in roles and "end-date" in roles:
        days = roles.index("date"), roles.index("end-date")
        first, second = days if sample.rising(*days) or sample.rising(*days[::-1]) else (start, end)
    stays, trips = sample.rising(first, second), sample.rising(second, first)
    # Without dates, a night's trip looks like a day's stay and the reverse, so the order of the columns counts too.
    is_undated = sample.kinds[first] == "clock"
    is_trip = (end < start or not stays) if is_undated else (trips, end < start) > (stays, False)
    is_unsure = is_undated and ((stays if is_trip else trips) or is_trip != (end < start))
    if is_trip or is_unsure:
        say = report.warn if is_unsure else report.notes.append
        say(f"{quote(names[end if is_trip else start])} was read as the start (--columns changes that).")
    if not is_trip:
        return roles
    return [_OPPOSITE[role] if role in _OPPOSITE and _OPPOSITE[role] in roles else role for role in roles]


def _question(problem: str, ways: list[list[str]], header: Headed, asked: list[str]) -> ColumnsQuestion:
    def spelled(roles: list[str]) -> str:
        ends = [roles.index(role) for role in asked if role in roles]
        return f"--columns {','.join(roles)} for {' and '.join(quote(header.names[place]) for place in ends)}"

    examples = ", or ".join(map(spelled, ways[:_MOST_PROPOSALS]))
    advice = f"say which: {examples}" if ways else "give each column its role, or skip (--columns)"
    return ColumnsQuestion(problem, advice, header.line)
