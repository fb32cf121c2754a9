"""Intervals in brackets, as pasted from a paper, from Python or from LaTeX."""

import re
from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.readers.options import ReadReport, Row, Table
from aois_core.readers.records import table_of_columns, table_of_records
from aois_core.readers.tables.cells import is_value
from aois_core.readers.tables.roles import names_an_interval, role_of

_STRING = r""""[^"\n]{0,300}"|'[^'\n]{0,300}'"""
_GROUP = re.compile(rf"[\[({{]((?:{_STRING}|[^\[\](){{}}\"'])*+)[\])}}]")
_ITEM = {mark: re.compile(rf"(?:{_STRING}|[^{mark}\"'])++") for mark in ",;"}
_KEYED = re.compile(r"""["']?([A-Za-z_][\w ]{0,40}?)["']?\s*[:=]\s*(.+)""", re.DOTALL)
_NUMBER = r"[-+−]?\d+(?:\.\d+)?(?:/\d+)?"
_NAME = re.compile(r"""["']?(\w[\w ]{0,40}?)["']?[ \t]*(?:[:=][ \t]*(?:\w{1,20})?|[,.)]?[ \t"]*)$""")
_WEIGHT = re.compile(
    rf"""["]?[ \t,:;]*(?:(?:with )?(?:w|weight|value|v)\w{{0,6}}[ \t]*[:=]?[ \t]*)?"""
    rf"""({_NUMBER})(?![\d.]*[ \t]*[:=.]|[\w/])""",
    re.IGNORECASE,
)
# Two or three lists, each on its own line, as a contest's test case has them.
_BARE_LISTS = re.compile(r"(?:[^\[\](){}]*+\[[^\[\](){}]*+\][ \t,;]*+(?:\n|\Z)){2,3}[^\[\](){}]*+")
_MULTIPLIER = re.compile(r"\d ?[x×] ?$")
_LOOSE_NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?!\w)")
_CLEANING: list[tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]]] = [
    (re.compile(r"(?m)(?:^|(?<=[\s,\])]))(?:#|//|%)(?![^\n\"']*[\"'][,)\]]).*$"), ""),
    (re.compile(r"\\[dt]?frac ?(\d)(\d)"), r"\1/\2"),
    # A list without commas, as NumPy prints it.
    (re.compile(r"\[ *(-?[\d.]++(?:[ \t]++-?[\d.]++)++) *\]"), lambda found: f"[{', '.join(found[1].split())}]"),
    # The brackets of a declaration or an index, as in `int s[] = …` and `I[1] = …`.
    (re.compile(r"(?<=\w)\[\d{0,9}\](?=[ \w]{0,40}=)"), ""),
    (re.compile(r"\\[dt]?frac\{(-?\d+)\}\{(\d+)\}|Fraction\((-?\d+), ?(\d+)\)"), r"\1\3/\2\4"),
    (re.compile(r"""(?:Fraction|Decimal|np\.\w{1,9})\(["']?([-\d./]+)["']?\)"""), r"\1"),
    (re.compile(r"\\(?:begin|end)\{[\w*]+\}|\\[\[\]()]|\\[,;:! \\]|[$&~]"), " "),
    (re.compile(r"_\{(\w+)\}"), r"\1"),
    (re.compile(r"\\([{}])"), r"\1"),
    # LaTeX commands that affect only the appearance. Any other might change a value, so it stays and is refused later.
    (re.compile(r"\\(?:left|right|[bB]igg?[lr]?|q?quad|text[a-z]*|math[a-z]+|item|displaystyle|hline)(?![a-z])"), ""),
]


class _Group(NamedTuple):
    """The contents of one innermost pair of brackets, with the name before it and the weight after it, if any."""

    line: int
    name: str
    items: list[str]
    weight: str
    begins_list: bool


def has_brackets(text: str) -> bool:
    """Whether most of the numbers are in brackets. A table with brackets in a few of its labels does not count."""
    sample = _cleaned(text[:20_000])
    inside = sum(
        len(_LOOSE_NUMBER.findall(match[1])) for match in _GROUP.finditer(sample) if re.search("[,;]", match[1])
    )
    return inside >= 2 and 2 * inside >= len(_LOOSE_NUMBER.findall(sample))


def read_brackets(text: str, report: ReadReport) -> list[Table]:
    text = _cleaned(text)
    groups = _groups(text, report)
    # In a declaration such as `int starts[] = …`, the list's name is the last word.
    names = [group.name if role_of(group.name) else group.name.rpartition(" ")[2] for group in groups[:10]]
    if len(groups) <= 10 and names_an_interval(names):
        return [
            table_of_columns({name: group.items for name, group in zip(names, groups, strict=True)}, groups[0].line)
        ]
    if len(groups) > 1 and role_of(groups[-1].name) == "weight" and not all(group.name for group in groups):
        groups = _weighed(groups[:-1], groups[-1])
    lists: list[list[_Group]] = []
    for group in groups:
        if group.begins_list or not lists:
            lists.append([])
        lists[-1].append(group)
    tables = [_table(members, f"instance {number}" * (len(lists) > 1)) for number, members in enumerate(lists, 1)]
    return [table._replace(form="lists" if _BARE_LISTS.fullmatch(text) else "items") for table in tables]


def _weighed(groups: list[_Group], weights: _Group) -> list[_Group]:
    """Give the intervals their weights from a separate list that follows them."""
    if len(weights.items) != len(groups):
        raise AoisError(f"there are {len(groups)} intervals, but {len(weights.items)} weights", line=weights.line)
    return [group._replace(weight=weight) for group, weight in zip(groups, weights.items, strict=True)]


def _table(groups: list[_Group], name: str) -> Table:
    if all(_KEYED.fullmatch(item) for item in groups[0].items):
        keyed = [(group.line, filter(None, map(_KEYED.fullmatch, group.items))) for group in groups]
        return table_of_records([(line, {m[1]: _unquoted(m[2]) for m in found}) for line, found in keyed], name)
    named = all(group.name for group in groups) and len({group.name for group in groups}) == len(groups)
    rows = []
    for group in groups:
        # A name that is a number gets a #, so that it is not read as the start.
        label = [f"#{group.name}" if is_value(group.name) else group.name] if named else []
        rows.append(Row(group.line, [*label, *map(_unquoted, group.items), *filter(None, [group.weight])] or [""]))
    return Table(rows, name)


def _groups(text: str, report: ReadReport) -> list[_Group]:
    line_starts = [0, *(match.end() for match in re.finditer("\n", text))]
    groups: list[_Group] = []
    position = 0
    for match in _GROUP.finditer(text):
        items = [item for item in map(str.strip, _ITEM[";" if ";" in match[1] else ","].findall(match[1])) if item]
        if not any(character.isdigit() for character in match[1]) and not groups:
            continue
        before = text[position : match.start()]
        tail = before[-80:].rpartition("\n")[2]
        name = None if _MULTIPLIER.search(tail) else _NAME.search(tail)
        rest = before[: len(before) - len(tail) + name.start()] if name else before
        _check_leftover(rest, position, line_starts, report)
        weight = _WEIGHT.match(text, match.end())
        begins_list = bool(groups and not groups[-1].weight and re.match(r"[\s,]*[\]}][^\[{]*[\[{]", before))
        line = bisect_right(line_starts, match.start())
        if re.search(r",\s*,", match[1]) and re.search(r",\s*,", re.sub(_STRING, "x", match[1])):
            raise AoisError(f"a value is missing in {quote(match[0])}", line=line)
        groups.append(_Group(line, name[1].strip() if name else "", items, weight[1] if weight else "", begins_list))
        position = weight.end() if weight else match.end()
    _check_leftover(text[position:], position, line_starts, report)
    return groups


def _check_leftover(text: str, position: int, line_starts: list[int], report: ReadReport) -> None:
    """Check the text between brackets. Words are ignored, but a number may be lost data: warn, or refuse it."""
    if not _LOOSE_NUMBER.search(text):
        return
    for line, piece in enumerate(text.split("\n"), bisect_right(line_starts, position)):
        numbers = len(_LOOSE_NUMBER.findall(piece))
        if numbers > 1 or (numbers and re.search(r"[\[(]\s*-?\d", piece)):
            raise AoisError(f"{quote(piece.strip())} is not an interval in brackets, as the others are", line=line)
        if numbers and len(report.notes) < 10:
            report.warn(f"Line {line}: {quote(piece.strip())} was not used.")


def _cleaned(text: str) -> str:
    for pattern, replacement in _CLEANING:
        text = pattern.sub(replacement, text)
    return text


def _unquoted(item: str) -> str:
    return item[1:-1] if len(item) > 1 and item[0] == item[-1] and item[0] in "\"'" else item
