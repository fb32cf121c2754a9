"""The table of marks: which rows it has, in which order, and how it shows them."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from dash import html
from dash.development.base_component import Component

from aois_core.teaching.course.reports import rounded
from aois_core.teaching.course.results import Row
from dashapp.components.attributes import aria, data
from dashapp.components.forms import action_button

PAGE_ROWS = 15
_QUESTION_COLUMNS = 8


class Standing(NamedTuple):
    name: str
    title: str
    holds_for: Callable[[Row], object]


# The most pressing comes first. A row has the first that holds for it, and a filter shows all for which it holds.
STANDINGS = (
    Standing("person", "Needs a person", lambda row: row.waiting and not row.is_absent),
    Standing("unlisted", "Not on the roster", lambda row: row.is_unlisted),
    Standing("resembles", "Fits another variant", lambda row: row.resemblances),
    Standing("late", "Late", lambda row: row.is_late),
    Standing("missing", "Not handed in", lambda row: row.is_absent),
    Standing("marked", "Marked", lambda row: row.scores and not (row.waiting or row.is_absent)),
    Standing("ignored", "Set aside", lambda row: row.result.is_ignored),
)


def standing_of(row: Row) -> Standing:
    return next(each for each in STANDINGS if each.holds_for(row))


def arranged(rows: Sequence[Row], only: str, search: str, sort: str) -> list[Row]:
    """`only` is a standing's name or "". `sort` is a column's name, with - in front to reverse it."""
    tests = [each.holds_for for each in STANDINGS if each.name == only]
    words = _folded(search).split()

    def is_found(row: Row) -> bool:
        text = _folded(" ".join((row.label, row.student.name, row.result.source, *row.problems))) if words else ""
        return all(test(row) for test in tests) and all(word in text for word in words)

    def key(row: Row) -> Any:
        column = sort.removeprefix("-")
        if column == "student":
            return 0
        points = {"points": row.points} | {
            f"q{n}": s.points for n, s in enumerate(row.scores, 1) if n not in row.waiting
        }
        if column == "status":
            return STANDINGS.index(standing_of(row))
        return -1 if points.get(column) is None else points[column]

    by_name = sorted(filter(is_found, rows), key=_natural, reverse=sort == "-student")
    return sorted(by_name, key=key, reverse=sort.startswith("-"))


def table(rows: Sequence[Row], count: int, sort: str, selected: str) -> Component:
    """`count` is the number of questions. With many, only the totals fit."""
    numbers = range(1, count + 1 if 1 < count <= _QUESTION_COLUMNS else 1)
    columns = {"student": "Student", **{f"q{n}": f"Q{n}" for n in numbers}, "points": "Points", "status": "Status"}
    head = html.Tr([_heading(name, title, sort) for name, title in columns.items()])
    body = [_line(row, numbers, selected) for row in rows] or [html.Tr(html.Td("Nobody.", colSpan=len(columns)))]
    return html.Table([html.Thead(head), html.Tbody(body)], className="data marks")


def _heading(name: str, title: str, sort: str) -> Component:
    direction = {name: "ascending", f"-{name}": "descending"}.get(sort, "none")
    button = action_button(title, {"sort": f"-{name}" if sort == name else name}, "small quiet")
    return html.Th(button, scope="col", className=_column_class(name), **aria(sort=direction))


def _column_class(name: str) -> str:
    return "number lesser" if name.startswith("q") else "number" * (name == "points")


def _line(row: Row, numbers: range, selected: str) -> Component:
    name = row.student.name * (row.student.name != row.student.id)
    opener = html.Button(
        [name or row.label, html.Small(row.label * bool(name))], id={"row": row.result.key}, type="button", n_clicks=0
    )
    cells: list[Component] = [html.Th(opener, scope="row")]
    marks = {
        number: "?" if number in row.waiting else f"{rounded(score.points)}{' ✎' * score.is_overridden}"
        for number, score in enumerate(row.scores, 1)
        if not row.is_absent
    }
    cells += [html.Td(marks.get(number), className=_column_class("q")) for number in numbers]
    total = "" if row.points is None else f"{rounded(row.points)}{' + ?' * bool(row.waiting)}"
    standing = standing_of(row)
    status: list[Component] = [html.Span(standing.title, className=f"standing {standing.name}")]
    if standing.name in ("person", "resembles"):
        status += [html.Small(problem, title=problem) for problem in row.problems[:1]]
    cells += [html.Td(total, className="number total"), html.Td(status)]
    return html.Tr(cells, **data(student=row.label), **(aria(current="true") if row.result.key == selected else {}))


def _folded(text: str) -> str:
    return "".join(each for each in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(each))


def _natural(row: Row) -> str:
    """So that s2 comes before s10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), _folded(f"{row.student.name} {row.label}".strip()))
