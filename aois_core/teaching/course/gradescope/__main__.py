"""The program that run_autograder starts. Its argument is the autograder's folder."""

import json
import sys
from datetime import datetime
from pathlib import Path
from typing import Any

from aois_core.documents.fields import Fields, parse_json
from aois_core.errors import AoisError
from aois_core.teaching.course.files import entries_in, read_entry
from aois_core.teaching.course.gradescope.results import gradescope_results, unmarked
from aois_core.teaching.course.identity import Habit
from aois_core.teaching.course.marking import Task, examine
from aois_core.teaching.course.rosters.reading import read_roster
from aois_core.teaching.course.rosters.roster import Roster, Student
from aois_core.teaching.course.submissions import Sender, as_one_submission, senders, with_partners
from aois_core.teaching.homework.assignment import read_assignment, student_key

_USER_KEYS = ("sid", "email")
_EMAIL_COLUMN = 1


def results_in(root: Path) -> dict[str, Any]:
    source = root / "source"
    assignment = read_assignment((source / "assignment.toml").read_text(encoding="utf-8"))
    metadata = json.loads((root / "submission_metadata.json").read_text(encoding="utf-8"))
    users = [sender for sender in map(_sender, metadata.get("users") or []) if sender.ids]
    if not users:
        raise AoisError("Gradescope did not say who handed it in")
    files = [file for entry in entries_in(root / "submission") for file in read_entry(*entry)]
    stated = {student_key(file.stated_student) for file in files}
    roster = _listed(source)
    habit = Habit()
    if not any(senders(user, roster) for user in users):
        roster = _roster_of(users, stated)
        if not any(map(roster.with_id, stated)):
            habit = Habit((_EMAIL_COLUMN,), _EMAIL_COLUMN)
    sender = next(each for each in with_partners(users) if senders(each, roster))
    examined = examine(assignment, roster, Task(as_one_submission(files, sender), habit=habit))
    return gradescope_results(examined, assignment.template.self_check, ["It came late."] * _is_late(metadata))


def _sender(user: dict[str, Any]) -> Sender:
    ids = tuple(str(user[key]) for key in _USER_KEYS if user.get(key))
    return Sender("Gradescope", str(user.get("name") or ""), ids)


def _listed(source: Path) -> Roster:
    if not (source / "roster").exists():
        return Roster()
    settings = Fields(parse_json((source / "settings.json").read_text(encoding="utf-8")), "the settings")
    return read_roster((source / "roster").read_bytes(), settings.text("id_column"))


def _roster_of(users: list[Sender], stated: set[str]) -> Roster:
    """For users whom no roster lists. A sheet may be for the SID or the email address, unless the work says which."""
    students = (
        Student(min(user.ids, key=lambda id: student_key(id) not in stated), user.name, (user.ids[0], user.ids[-1]))
        for user in users
    )
    return Roster(tuple(students), header=_USER_KEYS, alias_columns=(0, _EMAIL_COLUMN))


def _is_late(metadata: dict[str, Any]) -> bool:
    """A user's own due date, if Gradescope gives one, includes their extension."""
    due = (metadata["users"][0].get("assignment") or metadata.get("assignment") or {}).get("due_date")
    try:
        return datetime.fromisoformat(metadata["created_at"]) > datetime.fromisoformat(due or "")
    except (KeyError, TypeError, ValueError):
        return False


def main(root: Path) -> None:
    try:
        results = results_in(root)
    except (AoisError, OSError, json.JSONDecodeError) as error:
        results = unmarked(f"{error}. Tell your instructor")
    (root / "results/results.json").write_text(json.dumps(results, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
