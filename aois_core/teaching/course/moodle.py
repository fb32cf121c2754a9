"""What Moodle's worksheet says about a download. A folder's number is a participant's, or else a group's.

A status is understood only in English.
"""

import re

from aois_core.teaching.course.rosters.roster import Roster, Student, letters
from aois_core.teaching.course.rosters.worksheet import PARTICIPANT


def participant(name: str, number: str, roster: Roster) -> Student | None:
    """The worksheet's row with this number, if the name agrees. With blind marking, the name is "Participant"."""
    for student in roster.numbered.get(number, ()):
        is_blind = letters(name) == letters(re.sub(r"\d+$", "", student.cells[0]))
        if is_blind or (letters(student.name) and letters(student.name) in letters(name)):
            return student
    return None


def group_members(name: str, roster: Roster) -> list[tuple[Student, str]]:
    """Those whom the worksheet puts in a group of this name, each with their own number."""
    if not roster.worksheet or not letters(name):
        return []
    # The group comes before the grade, or before the marker who does.
    places = range(max(2, roster.worksheet.grade - 2), roster.worksheet.grade)
    rows = (each for each in roster.students if each.cells)
    members = (each for each in rows if any(letters(each.cells[place]) == letters(name) for place in places))
    return [(each, found["number"]) for each in members if (found := PARTICIPANT.fullmatch(each.cells[0]))]


def is_late(student: Student | None, roster: Roster) -> bool:
    return student is not None and re.search(r"\blate\b", roster.cell(student, "status")) is not None


def has_handed_in(student: Student, roster: Roster) -> bool:
    return roster.cell(student, "status").startswith("Submitted")


def has_followed_up(student: Student, roster: Roster) -> bool:
    """Whether they have changed their work since it was given a grade."""
    return "follow up submission" in roster.cell(student, "status")


def is_locked(student: Student, roster: Roster) -> bool:
    return roster.cell(student, "grade can be changed") == "No"
