"""Keeping an assignment's ids as a course's roster changes, since its sheets and its typed marks depend on them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import count

from aois_core.teaching.course.rosters.roster import Roster, Student, letters
from aois_core.teaching.course.rosters.systems import FULL_NAMES, heading, names_an_id
from aois_core.teaching.homework.assignment import student_key


@dataclass(frozen=True)
class Known:
    """A student as an earlier roster had them."""

    name: str
    # The cells that identify them, by heading.
    cells: dict[str, str]


def known_in(roster: Roster) -> dict[str, Known]:
    """By id."""
    columns = [
        place
        for place in roster.alias_columns
        if place == roster.id_column
        or (names_an_id(roster.header[place]) and heading(roster.header[place]) not in FULL_NAMES)
    ]
    return {
        each.id: Known(each.name, {heading(roster.header[p]): each.cells[p] for p in columns if each.cells[p]})
        for each in (*roster.former, *roster.students)
    }


def with_history(roster: Roster, known: Mapping[str, Known]) -> Roster:
    """A student who was known keeps the id that they had. One who has left can still be found, as a former student."""
    ids = _earlier_ids(roster, known)
    present = {student_key(each.id) for each in roster.students}
    # If nobody is the same, one of the two rosters is another class's, and its ids bind no one.
    taken = set(map(student_key, known)) if ids else set()

    def id_of(student: Student) -> str:
        if student in ids or student_key(student.id) not in taken:
            return ids.get(student, student.id)
        numbered = (f"{student.id} ({number})" for number in count(2))
        return next(id for id in numbered if student_key(id) not in taken | present)

    students = tuple(replace(each, id=id_of(each)) for each in roster.students)
    in_use = {student_key(each.id) for each in students}
    former = (
        Student(id, each.name, tuple(each.cells.get(heading(name), "") for name in roster.header))
        for id, each in known.items()
        if student_key(id) not in in_use
    )
    changed = [
        f"{listed} has the id {used.id} in this assignment, which keeps the ids of its earlier roster."
        for listed, used in zip(roster.students, students, strict=True)
        if listed.id != used.id
    ]
    return replace(roster, students=students, former=tuple(former), notes=(*roster.notes, *changed[:8]))


def _earlier_ids(roster: Roster, known: Mapping[str, Known]) -> dict[Student, str]:
    """Two rows are one person if no more of their ids and names differ than agree. The closest pairs go first."""
    pairs = []
    for id, earlier in known.items():
        shared = {name: cell for name, cell in earlier.cells.items() if roster.column(name) is not None}
        by_cell = [each for name, cell in shared.items() for each in roster.with_cell(roster.column(name), cell)]
        # The export of another system has none of the same columns.
        for student in dict.fromkeys([*by_cell, *roster.named(earlier.name)] if shared else roster.known_as(id)):
            cells = [(student_key(cell), student_key(roster.cell(student, name))) for name, cell in shared.items()]
            names = (letters(earlier.name), letters(student.name))
            agreement = sum(1 if then == now else -1 for then, now in [*cells, names] if then and now)
            if agreement >= 0 or not shared:
                pairs.append((agreement, names[0] == names[1], id, student))
    ids: dict[Student, str] = {}
    paired: set[str] = set()
    for _, _, id, student in sorted(pairs, key=lambda pair: pair[:2], reverse=True):
        if student not in ids and id not in paired:
            ids[student] = id
            paired.add(id)
    return ids
