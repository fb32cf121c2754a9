"""Keeping an assignment's ids as a course's roster changes, since its sheets and its typed marks depend on them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace

from aois_core.teaching.course.rosters.roster import Roster, Student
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
    votes: Counter[tuple[str, Student]] = Counter()
    for id, each in known.items():
        found = [
            student for name, cell in each.cells.items() for student in roster.with_cell(roster.column(name), cell)
        ]
        # The export of another system has none of the same columns.
        if all(roster.column(name) is None for name in each.cells):
            found = roster.known_as(id)
        votes.update((id, student) for student in found)
    ids: dict[Student, str] = {}
    found_ids: set[str] = set()
    for (id, student), _ in votes.most_common():
        if student not in ids and id not in found_ids:
            ids[student] = id
            found_ids.add(id)
    # An id that has passed to a newcomer is theirs.
    taken = {student_key(each.id) for each in roster.students if each not in ids}
    kept = {student: id for student, id in ids.items() if student_key(id) not in taken}
    students = tuple(replace(each, id=kept.get(each, each.id)) for each in roster.students)
    if len({student_key(each.id) for each in students}) < len(students):
        return roster
    former = (
        Student(id, each.name, tuple(each.cells.get(heading(name), "") for name in roster.header))
        for id, each in known.items()
        if id not in found_ids and student_key(id) not in taken and not roster.named(each.name)
    )
    changed = (
        f"{each.id} keeps the id {id} here, as their sheet was made from it."
        for each, id in kept.items()
        if id != each.id
    )
    return replace(roster, students=students, former=tuple(former), notes=(*roster.notes, *list(changed)[:8]))
