"""A class list, and finding a student in it by any of their names."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from aois_core.teaching.course.rosters.systems import PLAIN, System, heading
from aois_core.teaching.course.rosters.worksheet import PARTICIPANT, Worksheet
from aois_core.teaching.homework.assignment import student_key

# A shorter piece of a text, such as the 3 of hw_3, could equal an id by accident.
_SHORTEST_ID_IN_A_TEXT = 4


@dataclass(frozen=True)
class Student:
    # Unique in the roster. The student's sheet is made from it.
    id: str
    name: str = ""
    # Their row of the roster.
    cells: tuple[str, ...] = ()
    # The id under which release cf8203c made their sheet from the same roster, or "" if it made none.
    released_id: str = ""
    # Their row exactly as the file has it.
    exported: tuple[str, ...] = field(default=(), compare=False)

    def __str__(self) -> str:
        return f"{self.name} ({self.id})" if self.name and self.name != self.id else self.id


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...] = ()
    system: System = PLAIN
    # The names of the columns. In a file without a header, they are "column 1" and so on.
    header: tuple[str, ...] = ()
    id_column: int = 0
    # Whether a person chose `id_column`, and so vouches that the sheets were made from it.
    is_column_chosen: bool = False
    # The columns by which a student can be known. An LMS's columns of marks are not among them.
    alias_columns: tuple[int, ...] = ()
    notes: tuple[str, ...] = ()
    exported_header: tuple[str, ...] = ()
    # The row that says what each column is out of, if there is one.
    maxima: tuple[str, ...] = ()
    worksheet: Worksheet | None = None
    # Those whom an earlier roster had. Their work is still marked, but they get no sheet and no row in the LMS.
    former: tuple[Student, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.students)

    @property
    def summary(self) -> str:
        count = len(self.students)
        source = "a plain list" if self.system is PLAIN else self.system.name
        column = f" Their ids are in the column {self.header[self.id_column]!r}." if len(self.header) > 1 else ""
        return f"{count:,} student{'s' * (count != 1)}, from {source}.{column}"

    @cached_property
    def has_names(self) -> bool:
        return any(student.name not in ("", student.id) for student in self.students)

    def column(self, *headings: str) -> int | None:
        """The place of the first of these headings that the roster has."""
        return next((self._places[each] for each in headings if each in self._places), None)

    def cell(self, student: Student, *headings: str) -> str:
        column = self.column(*headings)
        return "" if column is None or not student.cells else student.cells[column]

    def with_id(self, id: str) -> Student | None:
        return next(iter(self._by_cell.get((None, student_key(id)), ())), None)

    def with_cell(self, column: int | None, text: str) -> list[Student]:
        return [] if column is None else self._by_cell.get((column, student_key(text)), [])

    def known_as(self, text: str) -> list[Student]:
        """Everyone whom the text may mean. An id outranks the other columns, and those outrank a name."""
        key = student_key(text)
        in_columns = [student for column in self.alias_columns for student in self.with_cell(column, text)]
        found = self._by_cell.get((None, key)) or in_columns or self.named(text) or self._by_nickname.get(key, [])
        return list(dict.fromkeys(found))

    def mentioned_in(self, text: str) -> list[Student]:
        """As `known_as`; or else those whose id or full name is part of the text, as in hw3_s101_final."""
        if whole := self.known_as(text):
            return whole
        words = list(re.finditer(r"[^\s_(),\-]+", text))[:12]
        spans = (text[first.start() : last.end()] for place, first in enumerate(words) for last in words[place:])
        long_enough = (span for span in spans if len(span) >= _SHORTEST_ID_IN_A_TEXT)
        found = ([student] if (student := self.with_id(span)) else self.named(span) for span in long_enough)
        return list(dict.fromkeys(student for students in found for student in students))

    def named(self, text: str) -> list[Student]:
        """Everyone with this full name, in either order, whatever its punctuation and accents."""
        return self._by_name.get(letters(text), [])

    @cached_property
    def numbered(self) -> dict[str, list[Student]]:
        """By their number in Moodle's worksheet."""
        index = defaultdict(list)
        for student in self.students if self.worksheet else ():
            if student.cells and (found := PARTICIPANT.fullmatch(student.cells[0])):
                index[found["number"]].append(student)
        return dict(index)

    @cached_property
    def _places(self) -> dict[str, int]:
        return {heading(name): place for place, name in reversed(list(enumerate(self.header)))}

    @cached_property
    def _by_cell(self) -> dict[tuple[int | None, str], list[Student]]:
        """By column and value. The column None stands for the id."""
        index: dict[tuple[int | None, str], list[Student]] = defaultdict(list)
        for student in self.students:
            index[None, student_key(student.id)].append(student)
            for column in self.alias_columns if student.cells else ():
                if student.cells[column]:
                    index[column, student_key(student.cells[column])].append(student)
        for student in self.former:
            for place, cell in [(None, student.id), *enumerate(student.cells)]:
                if cell:
                    index.setdefault((place, student_key(cell)), [student])
        return index

    @cached_property
    def _by_name(self) -> dict[str, list[Student]]:
        return _by_name(self.former) | _by_name(self.students)

    @cached_property
    def _by_nickname(self) -> dict[str, list[Student]]:
        """By the first part of an email address, and by the released id, which may be only a first name."""
        index = defaultdict(list)
        for student in self.students:
            mailboxes = (cell.partition("@")[0] for cell in (student.id, *student.cells) if "@" in cell)
            for nickname in set(map(student_key, filter(None, (student.released_id, *mailboxes)))):
                index[nickname].append(student)
        return index


def _by_name(students: tuple[Student, ...]) -> dict[str, list[Student]]:
    index = defaultdict(list)
    for student in students:
        for form in set(filter(None, _name_forms(student.name))):
            index[form].append(student)
    return dict(index)


def _name_forms(name: str) -> Iterator[str]:
    """The name begun at each of its words, since only its owner knows where the family name starts."""
    words = name.replace(",", " ").split()[:12]
    return (letters("".join(words[place:] + words[:place])) for place in range(len(words)))


def letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))
