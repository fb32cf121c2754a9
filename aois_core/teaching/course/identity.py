"""Whose work a submission is, and which sheet it answers. Neither is ever guessed.

The LMS says who handed it in. The `student:` line says which sheet it answers. A sheet is made from one id, and a
student has several, since every column of the roster is an alias.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from aois_core.errors import quote
from aois_core.teaching.course.rosters.roster import Roster, Student
from aois_core.teaching.course.submissions import Sender, Submission, senders
from aois_core.teaching.homework.assignment import student_key

# Among a class's stated columns, this stands for the ids of release cf8203c.
RELEASED = -1


@dataclass(frozen=True)
class Ruling:
    """What a person has decided about a submission. Whatever is left empty is worked out as usual."""

    student: str = ""
    # The id that the sheet was made from.
    sheet: str = ""
    # The paths of the files to mark.
    files: tuple[str, ...] = ()
    is_ignored: bool = False
    # The greatest `File.received` among the files that they saw. It says nothing about a later one.
    # It decides nothing, so a ruling that has only this equals none.
    seen: int = field(default=0, compare=False)


@dataclass(frozen=True)
class Habit:
    """The roster's columns whose values the class's `student:` lines give.

    The page writes that line from the sheet, so they show which column the sheets were made from.
    """

    columns: tuple[int, ...] = ()
    # The one that is given more often than any other, if one is.
    commonest: int | None = None


class Identity(NamedTuple):
    student: Student | None
    # The id that their sheet was made from, or "" if that is in doubt.
    sheet: str = ""
    # Ids that it may have been made from. One of these counts only if the answers prove it.
    others: tuple[str, ...] = ()
    # What to ask a person, if `sheet` is empty and the answers prove none of `others`.
    doubt: str = ""
    # Whether the doubt is about the student. Otherwise it is only about their sheet.
    is_student_in_doubt: bool = False


def habit_of(submissions: Iterable[Submission], roster: Roster, is_version_1: bool) -> Habit:
    counts: Counter[int] = Counter()
    for submission in submissions:
        for stated in {handed.file.stated_student for handed in submission.files} - {""}:
            if roster.with_id(stated):
                counts[roster.id_column] += 1
            elif is_version_1 and any(_same(stated, each.released_id) for each in roster.known_as(stated)):
                counts[RELEASED] += 1
            else:
                counts.update([column for column in roster.alias_columns if roster.with_cell(column, stated)][:1])
    leaders = [column for column, count in counts.items() if count == max(counts.values())]
    return Habit(tuple(sorted(counts)), leaders[0] if len(leaders) == 1 else None)


def identify(
    sender: Sender, stated: Sequence[str], roster: Roster, habit: Habit, ruling: Ruling, is_version_1: bool
) -> Identity:
    """`stated` has what the submission's `student:` lines say."""
    said = next(iter(stated), "")
    if ruling.student:
        # The id column may have changed since they were chosen.
        known = roster.known_as(ruling.student)
        student = known[0] if len(known) == 1 else Student(ruling.student.strip())
        if ruling.sheet:
            return _with_named_sheet(student, ruling.sheet, stated, roster, is_version_1)
        if not student.cells:
            return Identity(student, student.id)
        return _with_sheet(student, said, roster, habit, is_version_1)
    if not roster:
        return _without_roster(sender, stated)
    sent_by = senders(sender, roster)
    claimed = [roster.mentioned_in(each) for each in stated]
    if sender.partners and len(sent_by) == 1:
        members = [*sent_by, *(each for partner in sender.partners for each in senders(partner, roster))]
        named = [member for member in members if any(member in each for each in claimed)]
        aliases = tuple(alias for member in members for alias in _aliases(member, roster))
        if named:
            return _with_sheet(named[0], said, roster, habit, is_version_1)._replace(student=sent_by[0], others=aliases)
        if not stated:
            return Identity(
                sent_by[0], "", aliases, "it is a group's, and no student: line says whose sheet it answers"
            )
    witnesses = list(filter(None, [sent_by, *claimed]))
    if not witnesses:
        doubt = "this id is not on the roster" if said else "it has no student: line, and its name is not on the roster"
        return Identity(
            Student(said) if said else None, others=tuple(stated), doubt=doubt, is_student_in_doubt=not said
        )
    agreed = [student for student in witnesses[0] if all(student in each for each in witnesses)]
    owner = sent_by[0] if len(sent_by) == 1 else None
    if not agreed:
        lines = " and ".join(map(quote, stated))
        return _in_doubt(owner, f"it came from {quote(str(owner or sender))}, but its student: line says {lines}")
    if len(agreed) > 1:
        return _in_doubt(None, f"it may be from {' or '.join(map(str, agreed[:4]))}")
    if not sent_by and _should_be_listed(sender, roster):
        return _in_doubt(None, f"it came from {quote(str(sender))}, who is not on the roster, but says {quote(said)}")
    if stated and not any(claimed):
        doubt = f"its student: line says {quote(said)}, which is not on the roster"
        return Identity(agreed[0], others=tuple(_aliases(agreed[0], roster)), doubt=doubt)
    return _with_sheet(agreed[0], said, roster, habit, is_version_1)


def _without_roster(sender: Sender, stated: Sequence[str]) -> Identity:
    if len({student_key(each) for each in stated}) > 1:
        return _in_doubt(None, f"its student: lines disagree: {' and '.join(map(quote, stated))}")
    if stated:
        return Identity(Student(sender.ids[0] if sender.partners and sender.ids else stated[0]), stated[0])
    names = tuple(filter(None, (sender.name, *sender.ids)))
    return Identity(Student(str(sender)), others=names, doubt="it has no student: line, and there is no roster")


def _with_named_sheet(
    student: Student, named: str, stated: Sequence[str], roster: Roster, is_version_1: bool
) -> Identity:
    """A person may mistype the id, or give a name or an address for it. Each of those would deal another variant."""
    owners = roster.known_as(named)
    ids = [each.id for each in owners]
    released = [each.released_id for each in owners if is_version_1]
    if not roster or any(_same(named, id) for id in (student.id, *stated, *ids, *released)):
        return Identity(student, named)
    advice = f"; did you mean {quote(ids[0])}?" if len(ids) == 1 else ""
    doubt = f"its sheet is said to be made for {quote(named)}, which is nobody's id{advice}"
    return Identity(student, "", (named, *ids), doubt)


def _with_sheet(student: Student, said: str, roster: Roster, habit: Habit, is_version_1: bool) -> Identity:
    released = student.released_id if is_version_1 else ""
    # Their id in the column that most of the class gives.
    usual = {None: "", RELEASED: released, roster.id_column: student.id}.get(habit.commonest)
    if usual is None:
        usual = student.cells[habit.commonest or 0] if student.cells else ""
    if _same(said, student.id):
        if roster.is_column_chosen or not usual or _same(usual, said):
            return Identity(student, student.id)
        likely = [student.id, usual]
    elif said and _same(said, released):
        likely = [released, usual]
    elif roster.is_column_chosen or not student.cells:
        likely = [student.id]
    elif habit.columns == (RELEASED,) and released:
        likely = [released]
    else:
        may_be_released = RELEASED in habit.columns or roster.id_column not in habit.columns
        likely = [student.id, released * may_be_released, usual]
    likely = _distinct(likely)
    others = tuple(_distinct([*likely, released, *_aliases(student, roster)]))
    if len(likely) == 1:
        return Identity(student, likely[0], others[1:])
    return Identity(student, "", others, f"its sheet may have been made for {' or for '.join(map(quote, likely))}")


def _should_be_listed(sender: Sender, roster: Roster) -> bool:
    """Whether the roster has the kind of name that the LMS gave, so that its absence means something."""
    return sender.system != "file" and roster.system.name.startswith(sender.system)


def _in_doubt(student: Student | None, doubt: str) -> Identity:
    return Identity(student, doubt=doubt, is_student_in_doubt=True)


def _aliases(student: Student, roster: Roster) -> list[str]:
    return _distinct([student.id, *(student.cells[column] for column in roster.alias_columns[:8] if student.cells)])


def _distinct(ids: Iterable[str]) -> list[str]:
    first: dict[str, str] = {}
    for id in filter(None, ids):
        first.setdefault(student_key(id), id)
    return list(first.values())


def _same(first: str, second: str) -> bool:
    return student_key(first) == student_key(second)
