"""No submission is marked against a guessed variant."""

import pytest

from tests.core.documents_handed_in import zipped
from tests.course.classes import (
    ADA,
    ASSIGNMENT,
    EMILIE,
    HEAD,
    JACOB,
    KURT,
    OTHER_JACOB,
    PAUL,
    ROZSA,
    download,
    roster,
    table,
    with_wrong_depth,
    without_student_line,
)

CLASS = "id,name,email\ns101,Ada Lovelace,ada@x.edu\ns102,Kurt Gödel,kurt@x.edu\ns103,Alan Turing,alan@x.edu"


def slipped(course, id, says=None):
    """Answers that earn 6 of 7 on the id's sheet. Since they are not all right, they prove nothing about it."""
    answers = with_wrong_depth(course.key(id))
    return answers if says is None else f"student: {says}\n" * bool(says) + without_student_line(answers)


@pytest.mark.parametrize(
    ("name", "says"),
    [
        ("s102.txt", ""),
        ("hw3_s102 (1).txt", ""),
        ("Godel, Kurt/answers.txt", ""),
        ("kurt.txt", ""),
        ("answers.txt", "S102"),
        ("answers.txt", "Kurt Gödel (s102)"),
        ("answers.txt", "kurt@x.edu"),
    ],
)
def test_any_alias_finds_the_student_and_their_own_sheet(course, name, says):
    course.enrol(CLASS)
    others = {f"{id}.txt": course.key(id) for id in ("s101", "s103")}
    assert course.grade(zipped(others | {name: slipped(course, "s102", says)}))["s102"]["q1"] == "6"


@pytest.mark.parametrize(
    ("name", "says", "row", "cause"),
    [
        ("answers.txt", "", "answers", "no student: line"),
        ("answers.txt", "s1O2", "s1O2", "not on the roster"),
        ("s102.txt", "s1O2", "s102", "'s1O2', which is not on the roster"),
        ("s102.txt", "s103", "s102", "but its student: line says 's103'"),
    ],
)
def test_an_unknown_or_disputed_identity_gets_no_mark_and_no_feedback(course, name, says, row, cause):
    course.enrol(CLASS)
    rows = course.grade(zipped({"s101.txt": course.key("s101"), name: slipped(course, "s102", says)}))
    assert [rows[row][column] for column in ("points", "q1", "q2", "status")] == ["", "", "", "incomplete"]
    assert cause in rows[row]["problems"]
    assert rows["s102"]["points"] == ""
    assert "wrong" not in course.read(f"feedback/{row}.txt")
    assert [line[-1] for line in table(course.read("import.csv"))[1:]] == ["7"]


def test_without_a_roster_a_files_name_counts_only_if_the_answers_prove_it(course):
    files = {"s1.txt": without_student_line(course.key("s1")), "hw3.txt": without_student_line(course.key("s2"))}
    assert {student: row["q1"] for student, row in course.grade(zipped(files)).items()} == {"s1": "7", "hw3": ""}


def test_a_sheet_that_is_the_same_for_all_needs_no_student_line(course):
    course.assignment.write_text(f'{HEAD}[[questions]]\nintervals = "[0, 9) [1, 2)"\nask = ["k", "depth"]\npoints = 2')
    assert course.grade(zipped({"s1.txt": "k: 2\ndepth: 5", "s2.txt": "k: 1"}))["s1"]["points"] == "1"


def test_two_submissions_of_one_student_get_no_mark(course):
    course.enrol(CLASS)
    course.grade(zipped({"s101.txt": course.key("s101"), "other.txt": slipped(course, "s101")}))
    assert [row["points"] for row in course.rows if row["student"] == "s101"] == ["", ""]


def test_sheets_from_another_column_are_noticed_and_then_marked_once_it_is_chosen(course):
    course.enrol(CLASS)
    files = zipped({"a.txt": slipped(course, "ada@x.edu"), "b.txt": course.key("kurt@x.edu")})
    assert [row["q1"] for row in course.grade(files).values()][:2] == ["", "7"]
    assert "Most student: lines give the column 'email'" in course.result.stderr
    assert [row["q1"] for row in course.grade(files, "--id-column", "email").values()][:2] == ["6", "7"]


@pytest.mark.parametrize(
    ("system", "released"),
    [
        ("Canvas", lambda person: f"{person.last}, {person.first}"),
        ("Moodle", lambda person: person.first),
        ("Blackboard", lambda person: person.number),
        ("Gradescope", lambda person: person.number),
    ],
)
def test_sheets_of_the_release_are_marked_against_the_same_variants(course, system, released):
    course.assignment.write_text(ASSIGNMENT.replace("version = 2", "version = 1"))
    course.enrol(roster(system))
    # On Moodle, nothing tells apart two students who have one name and were given one sheet.
    people = [ADA, PAUL, EMILIE, *[JACOB, OTHER_JACOB] * (system != "Moodle")]
    handed = {person: {"a.txt": slipped(course, released(person))} for person in people}
    handed[ROZSA] = {"a.txt": slipped(course, released(ROZSA), "")}
    rows = course.grade(download(system, handed))
    assert {rows[person.id_on(system)]["q1"] for person in handed} == {"6"}


def test_with_old_and_new_sheets_in_one_class_a_missing_line_is_left_to_a_person(course):
    course.assignment.write_text(ASSIGNMENT.replace("version = 2", "version = 1"))
    course.enrol(roster("Canvas"))
    sheets = {ADA: ("Lovelace, Ada", None), PAUL: ("perdos", None), KURT: ("kgodel", "")}
    rows = course.grade(download("Canvas", {e: {"a.txt": slipped(course, *how)} for e, how in sheets.items()}))
    assert [rows[person.login]["q1"] for person in sheets] == ["6", "6", ""]
    assert "made for 'kgodel' or for 'Gödel, Kurt'" in rows["kgodel"]["problems"]


def test_someone_whom_the_lms_names_but_the_roster_lacks_cannot_answer_for_another(course):
    course.enrol(roster("Canvas", [ADA]))
    rows = course.grade(download("Canvas", {PAUL: {"a.txt": course.key(ADA.login)}}))
    assert {row["points"] for row in rows.values()} == {""}


def test_a_namesake_with_other_ids_is_someone_else(course):
    course.enrol(roster("Gradescope", [JACOB, ADA]))
    rows = course.grade(download("Gradescope", {OTHER_JACOB: {"a.txt": slipped(course, OTHER_JACOB.number, "")}}))
    assert {row["points"] for row in rows.values()} == {""}


@pytest.mark.parametrize(("is_stated", "has_slip", "mark"), [(True, True, "6"), (False, False, "7"), (False, True, "")])
def test_a_group_is_marked_against_the_one_sheet_that_it_answered(course, is_stated, has_slip, mark):
    course.enrol(roster("Gradescope", [ADA, PAUL]))
    answers = slipped(course, PAUL.number) if has_slip else course.key(PAUL.number)
    submitters = "".join(f"  - :sid: '{each.number}'\n" for each in (ADA, PAUL))
    files = {
        "submission_1/a.txt": answers if is_stated else without_student_line(answers),
        "submission_metadata.yml": f"submission_1:\n  :submitters:\n{submitters}",
    }
    assert [row["q1"] for row in course.grade(zipped(files)).values()] == [mark, mark]


def test_a_typed_id_is_not_trusted_against_the_rest_of_the_class(course):
    course.enrol(CLASS)
    files = {f"{name}.txt": course.key(f"{name}@x.edu") for name in ("ada", "kurt")}
    assert course.grade(zipped(files | {"c.txt": slipped(course, "alan@x.edu", "s103")}))["s103"]["q1"] == ""
