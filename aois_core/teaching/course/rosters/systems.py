"""Recognising the system that exported a roster, by its header."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

FULL_NAMES = ("student", "name", "full name", "student name")
FIRST_NAMES = ("first name", "firstname", "given name", "first", "vorname", "prénom", "nombre", "voornaam", "nome")
LAST_NAMES = (
    "last name",
    "lastname",
    "surname",
    "family name",
    "last",
    "nachname",
    "nom",
    "nom de famille",
    "apellido(s)",
    "apellidos",
    "achternaam",
    "cognome",
    "sobrenome",
)
# These describe a student, but do not tell one from another.
GROUPINGS = ("section", "sections", "role", "group", "groups", "status", "root account", "institution", "department")
# What begins the row that has each column's maximum.
MAXIMA = ("points possible", "points")


class System(NamedTuple):
    name: str
    # The header has all the headings of one of these sets.
    signatures: tuple[set[str], ...]
    # The columns that may serve as ids, best first. Sheets depend on this order, so it must not change.
    id_columns: tuple[str, ...]


CANVAS = System(
    "Canvas",
    ({"student", "id", "section"}, {"student", "id", "sis login id"}, {"lastname", "firstname", "id", "section"}),
    ("sis login id", "sis user id", "id", "integration id"),
)
MOODLE = System(
    "Moodle",
    ({"first name", "last name", "email address"}, {"first name", "surname", "email address"}),
    ("email address", "id number", "username"),
)
MOODLE_WORKSHEET = System(
    "Moodle grading worksheet",
    ({"identifier", "grade", "maximum grade"},),
    ("email address", "id number", "username", "identifier"),
)
BLACKBOARD = System("Blackboard", ({"last name", "first name", "username"},), ("student id", "username"))
GRADESCOPE = System("Gradescope", ({"sid", "email"},), ("sid", "email"))
BRIGHTSPACE = System(
    "Brightspace",
    ({"orgdefinedid", "end-of-line indicator"}, {"username", "end-of-line indicator"}),
    ("username", "email", "orgdefinedid"),
)
# The columns by which release cf8203c read every roster.
RELEASED_ID_COLUMNS = ("student", "student id", "sid", "id", "sis user id", "username", "email", "name")
PLAIN = System(
    "plain",
    (),
    (*RELEASED_ID_COLUMNS, "student number", "id number", "user id", "login", "netid", "email address", "e-mail"),
)

_KNOWN = {
    *PLAIN.id_columns,
    *FULL_NAMES,
    *FIRST_NAMES,
    *LAST_NAMES,
    "identifier",
    "students",
    "student ids",
    "orgdefinedid",
}


def heading(cell: str) -> str:
    return " ".join(cell.lower().replace("_", " ").split()).rstrip(":")


def names_an_id(cell: str) -> bool:
    return heading(cell) in PLAIN.id_columns or re.search(r"(?i)\bid|id\b|matri[ck]|login|user|mail", cell) is not None


def is_header(cells: Sequence[str]) -> bool:
    return not _KNOWN.isdisjoint(map(heading, cells))


def system_of(header: Sequence[str]) -> System:
    headings = set(map(heading, header))
    systems = (CANVAS, MOODLE_WORKSHEET, MOODLE, GRADESCOPE, BRIGHTSPACE, BLACKBOARD)
    return next((each for each in systems if any(wanted <= headings for wanted in each.signatures)), PLAIN)


def why_no_student(system: System, row: Mapping[str, str]) -> str | None:
    """None for a student's row. Otherwise what the row is, or "" if it is only part of the export's layout."""
    if system is CANVAS:
        name = row.get("student", f"{row.get('lastname')}, {row.get('firstname')}")
        if "Points Possible" in row.values() or not (row["id"] or name.strip(", ")):
            return ""
        # A real student could have this name, but would have a real login.
        has_real_login = row.get("sis user id") or not re.fullmatch(r"[0-9a-f]{32,}|", row.get("sis login id", ""))
        if name in ("Student, Test", "Test Student") and not has_real_login:
            return "Canvas's test student"
    if system is BLACKBOARD and row["username"].endswith("_previewuser"):
        return "Blackboard's preview user"
    first, *rest = row.values()
    # Google Classroom gives each assignment's date and points in rows of their own.
    if heading(first) in ("date", *MAXIMA) and rest and not rest[0]:
        return ""
    is_remark = rest and not any(rest) and re.search(r"\d.* .*\d|:.*\d| \d+ ", first[:200])
    if is_remark or re.match(r"(?:totals?|average)\b", heading(first)):
        return "a summary"
    if row.get("role", "").lower() in ("instructor", "teacher", "ta", "reader", "observer"):
        return f"staff, with the role {row['role']}"
    return None
