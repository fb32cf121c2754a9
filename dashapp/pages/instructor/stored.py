"""Reading what the browser has stored and sends back, which can be anything."""

import base64
import binascii
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from aois_core.errors import AoisError
from aois_core.teaching.course.marking import Result
from aois_core.teaching.course.results import Override, Row, rows_of
from aois_core.teaching.course.rosters.history import Known, known_in, with_history
from aois_core.teaching.course.rosters.reading import read_roster
from aois_core.teaching.course.rosters.roster import Roster, Student
from aois_core.teaching.homework.assignment import Assignment, read_assignment

_T = TypeVar("_T")
_DAMAGED = "what this page sent is damaged; reload it"


def parsed(kind: type[_T], data: object) -> _T:
    try:
        value: _T = _adapter(kind).validate_python(data)  # type: ignore[arg-type]
    except ValidationError:
        raise AoisError(_DAMAGED) from None
    return value


def as_data(value: object) -> Any:
    return _adapter(type(value)).dump_python(value, mode="json")  # type: ignore[arg-type]


def from_base_64(text: str) -> bytes:
    try:
        return base64.b64decode(text)
    except (binascii.Error, ValueError):
        raise AoisError(_DAMAGED) from None


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


@dataclass(frozen=True)
class RosterFile:
    name: str = ""
    base_64: str = ""
    id_column: str = ""
    # Moodle's grading worksheet belongs to one assignment, and not to the course.
    is_worksheet: bool = False
    # The students that the assignment has had since it was handed out or marked, by id column and then by id.
    known: dict[str, dict[str, Known]] = field(default_factory=dict)

    @classmethod
    def of(cls, file: object, known: object) -> "RosterFile":
        return replace(parsed(cls, file), known=parsed(dict[str, dict[str, Known]], known))

    def read(self) -> Roster:
        if not self.name:
            return Roster()
        roster = read_roster(from_base_64(self.base_64), self.id_column)
        # Unless a person has chosen another column, the first one that was used still gives the ids.
        column = roster.header[roster.id_column]
        earlier = self.known.get(column) if self.id_column else next(iter(self.known.values()), None)
        return with_history(roster, earlier) if earlier else roster

    def with_present_students(self) -> "RosterFile":
        if not (roster := self.read()):
            return self
        column = roster.header[roster.id_column]
        return replace(
            self, known=self.known | {column if self.id_column else next(iter(self.known), column): known_in(roster)}
        )


@dataclass(frozen=True)
class Course:
    """What marks depend on. It travels with them, so that they are never shown beside a later edit."""

    assignment: str
    roster: RosterFile

    @classmethod
    def of(cls, assignment: object, roster: RosterFile) -> "Course":
        if assignment is None:
            raise AoisError("the assignment has a fault; see step 1")
        return cls(parsed(str, assignment), roster)

    def read(self) -> tuple[Assignment, Roster]:
        return read_assignment(self.assignment), self.roster.read()


@dataclass(frozen=True)
class Marks:
    course: Course
    results: list[Result]


@dataclass(frozen=True)
class Class:
    assignment: Assignment
    roster: Roster
    rows: list[Row]
    # What a person has set aside. It counts for nothing, and is listed so that they can bring it back.
    ignored: list[Row]

    @classmethod
    def of(cls, marks: object, overrides: object, due: object) -> "Class":
        stored = parsed(Marks, marks)
        assignment, roster = stored.course.read()
        if any(len(result.marks) != len(assignment.template.questions) for result in stored.results):
            raise AoisError(_DAMAGED)
        changes = parsed(dict[str, dict[int, Override]], overrides)
        ignored = [Row(result, Student(result.student), ()) for result in stored.results if result.is_ignored]
        return cls(assignment, roster, rows_of(assignment, roster, stored.results, changes, parsed(str, due)), ignored)
