"""From each LMS's roster and download to its import file."""

import pytest

from tests.core.documents_handed_in import zipped
from tests.course.classes import (
    ADA,
    ALAN,
    DECIDE,
    EMILIE,
    EMMY,
    JACOB,
    KURT,
    OTHER_JACOB,
    PAUL,
    PEOPLE,
    ROZSA,
    SYSTEMS,
    TITLE,
    download,
    imported,
    roster,
    table,
    with_wrong_depth,
    without_student_line,
    work,
)
from tests.server.commands import aois

DUE = ("--due", "2027-01-10 17:00")


@pytest.mark.parametrize("system", SYSTEMS)
def test_an_untidy_class(course, system):
    course.enrol(roster(system))
    rows = course.grade(download(system, work(lambda person: course.key(person.id_on(system)))), *DUE)
    assert sorted(row["student"] for row in course.rows) == sorted(person.id_on(system) for person in PEOPLE)
    row = {person: rows[person.id_on(system)] for person in PEOPLE}
    marks = imported(system, course.read("import.csv"))
    assert 3 <= float(marks.pop(ROZSA)) < 9
    # The other Jacob has one of the seven parts wrong.
    assert marks == {ADA: "10", KURT: "10", JACOB: "10", OTHER_JACOB: "9", EMILIE: "10"}
    assert [(row[each]["points"], row[each]["status"]) for each in (PAUL, ALAN)] == [("", "incomplete")] * 2
    assert f"its student: line says '{ADA.id_on(system)}'" in row[PAUL]["problems"]
    assert f"fit the variant of {EMMY.id_on(system)}" in row[ROZSA]["problems"]
    assert [each for each in PEOPLE if "fit the variant" in row[each]["problems"]] == [ROZSA]
    late = [each for each in PEOPLE if "late" in row[each]["problems"].split(" | ")]
    assert late == [KURT] * (system != "Moodle")
    for person, other in ((ROZSA, EMMY), (PAUL, ADA)):
        assert other.login not in course.read(f"feedback/{person.id_on(system)}.txt")
    assert "wrong" not in course.read(f"feedback/{PAUL.id_on(system)}.txt")
    assert course.read("import.csv").startswith("\ufeff") == (system == "Gradescope")
    assert "Gödel" in course.read("import.csv")


def test_canvas_gets_its_own_columns_in_its_own_order(course):
    course.enrol("Student,ID,SIS User ID,SIS Login ID,Integration ID,Section,Notes\nAda,501,7001,ada,i1,A,x")
    course.grade(zipped({"ada_501_1_a.txt": course.key("ada")}))
    assert table(course.read("import.csv")) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Integration ID", "Section", TITLE],
        ["    Points Possible", "", "", "", "", "", "10"],
        ["Ada", "501", "7001", "ada", "i1", "A", "7"],
    ]


def test_moodles_worksheet_tells_namesakes_apart_and_says_who_is_late(course):
    header = "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Feedback comments"
    course.enrol(
        f"{header}\nParticipant 11,Jacob Bernoulli,j1@x.edu,Submitted for grading - 2 days late,,100.00,\n"
        "Participant 12,Jacob Bernoulli,j2@x.edu,No submission,55.00,100.00,\n"
    )
    answers = without_student_line(with_wrong_depth(course.key("j1@x.edu")))
    rows = course.grade(zipped({"Jacob Bernoulli_11_assignsubmission_file_a.txt": answers}))
    assert (rows["j1@x.edu"]["q1"], rows["j1@x.edu"]["problems"].split(" | ")[0]) == ("6", "late")
    lines = table(course.read("import.csv"))
    assert (lines[0], [line[4] for line in lines[1:]]) == (header.split(","), ["60"])


def test_moodles_namesakes_without_a_student_line_are_left_to_a_person(course):
    course.enrol(roster("Moodle"))
    answers = without_student_line(course.key(JACOB.email))
    rows = course.grade(download("Moodle", {JACOB: {"a.txt": answers}}))
    assert [rows[each]["points"] for each in ("Jacob Bernoulli", JACOB.email, OTHER_JACOB.email)] == ["", "", ""]
    assert "jacob1@example.edu) or Jacob Bernoulli (jacob2" in rows["Jacob Bernoulli"]["problems"]


@pytest.mark.parametrize("system", SYSTEMS)
def test_without_a_roster_a_download_is_still_grouped_by_student(course, system):
    handed = {ADA: {"a.txt": course.key("ada"), "b.py": DECIDE}, KURT: {"a.txt": course.key("kurt")}}
    rows = course.grade(download(system, handed))
    assert {student: row["points"] for student, row in rows.items()} == {"ada": "10", "kurt": "7"}
    assert not (course.folder / "import.csv").exists()


def test_a_bad_due_date_is_refused(course):
    result = aois("grade", course.assignment, course.folder, "--due", "01/02/2027")
    assert (result.exit_code, "2027-01-31 17:00, not '01/02/2027'" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("due", "is_late"), [("2027-01-10", False), ("2027-01-10 09:30", False), ("2027-01-10 09:29", True)]
)
def test_the_last_minute_is_in_time(course, due, is_late):
    rows = course.grade(download("Blackboard", {PAUL: {"a.txt": course.key("p"), "b.py": DECIDE}}), "--due", due)
    assert rows["p"]["problems"] == "late" * is_late
