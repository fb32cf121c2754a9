import io

import openpyxl
import pytest

from aois_core import AoisError
from aois_core.teaching.course.rosters.history import known_in, with_history
from aois_core.teaching.course.rosters.reading import read_roster
from tests.course.classes import ADA, ALAN, HEAD, JACOB, KURT, OTHER_JACOB, PAUL, PEOPLE, SYSTEMS, roster, table
from tests.server.commands import aois


def ids(text, column=""):
    return [student.id for student in read_roster(text.encode(), column).students]


@pytest.mark.parametrize("system", SYSTEMS)
def test_an_export_gives_each_student_one_sheet_and_nobody_else_any(course, system):
    course.enrol(roster(system))
    result = aois("exercise", course.assignment, *course.options, "-o", course.folder / "out")
    _, *links = table(course.read("out/links.csv"))
    assert [row[0] for row in links] == [person.id_on(system) for person in PEOPLE]
    assert len(list((course.folder / "out").glob("*.html"))) == len(PEOPLE)
    assert f"9 students, from {system}. Their ids are in the column" in result.stderr
    assert (course.folder / "out/links.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert "Gödel" in links[1][3]


@pytest.mark.parametrize(
    "text",
    [
        "s1\ns2\ns3",
        "# my class\n\ns1\r\nS1\n s2 \ns3\n",
        "Algorithms, autumn term\ns1\ns2\ns3",
        "```csv\nid,name\n-,-\ns1,A\ns2,B\ns3,C\nTotal,3\n```",
        "No.,Last,First,Banner ID\n1,A,B,s1\n2,C,D,s2\n3,E,F,s3\nTotal: 3 students,,,",
        "Name;NetID\nA;s1\nB;s2\nC;s3\nExported on 2027-01-04 at 10:00;",
        "Vorname;Nachname;ID-Nummer;Kurs gesamt\nKurt;Gödel;s1;4\nEmmy;Noether;s2;5\nDavid;Hilbert;s3;6",
        "Roster\ns1\ns2\ns3",
        "sep=;\nname;student id\nLovelace, Ada;s1\nTuring, Alan;s2\nNoether, Emmy;s3",
        "sep=|\nname|sid\nA|s1\nB|s2\nC|s3",
        "CS 101: the class,,\nExported 2027-01-04,,\n\nName,Student_ID,Section\nA,s1,1\nA,s2,1\nC,s3,2",
        "Students\nName\tID\nLovelace, Ada\ts1\nB\ts2\nC\ts3",
        "Matrikel;Nachname\ns1;A\ns2;B\ns3;C",
        'name,id\n"Lovelace,\nAda",s1\nB,s2\nname,id\nC,s3',
        "name,matriculation\nA,s1\nA,s2\nB,s3",
        "OrgDefinedId,Username,End-of-Line Indicator\n#1,#s1,#\n2,s2,#\n#,#s3,#",
        "OrgDefinedId;Username;End-of-Line Indicator\n#1;#s1;#\n#;#s2;#\n#3;#s3;#",
        "Last Name,First Name,Email Address,Quiz\nDate,,,Oct 4\nPoints,,,20\nA,B,s1,1\nC,D,s2,\nE,F,s3,",
        'id,remark\ns1,"a\n\n# b"\n# s9, who has left\ns2,\ns3,',
        "id,section\ns1,A\ns1,B\ns2,A\ns3,A",
    ],
)
def test_plain_lists(text):
    assert ids(text) == ["s1", "s2", "s3"]


@pytest.mark.parametrize(
    "names",
    [["Ada Lovelace", "Alan Turing", "emmy"], ["ada", "s1", "s2", "s3"], ["Bernoulli, Jacob", "Bernoulli, Daniel"]],
)
def test_a_first_line_that_may_be_a_student_is_kept(names):
    assert ids("\n".join(names)) == names


def test_a_line_that_may_be_a_heading_or_a_comment_is_pointed_out():
    assert "Is it a heading?" in read_roster("Imię,Nazwisko\nAda,Dąb\nOlek,Wiąz".encode()).notes[0]
    assert read_roster(b"s1\n#2\ns3").notes == ("Line 2, '#2', is skipped as a comment.",)
    assert ids("id,name\n#1,A\n#2,B") == ["#1", "#2"]


def test_a_later_export_changes_no_id_that_was_in_use():
    before = read_roster(roster("Canvas", [ADA, JACOB, KURT, PAUL]))
    # Ada's login changes, a Jacob takes the other's place, Paul leaves, and a newcomer has no login yet.
    people = [ADA._replace(login="lovelace"), OTHER_JACOB, KURT._replace(number="7"), ALAN._replace(login="")]
    after = with_history(read_roster(roster("Canvas", people)), known_in(before))
    assert [each.id for each in after.students] == [ADA.login, OTHER_JACOB.number, KURT.login, ALAN.number]
    assert [each.id for each in after.with_cell(after.column("id"), str(PAUL.user))] == [PAUL.login]


@pytest.mark.parametrize("has_emails", [True, False])
def test_an_id_that_is_given_to_someone_else_does_not_bring_its_marks_along(has_emails):
    def listed(*people):
        rows = (f"{n},{e.first} {e.last},{e.email if has_emails else ''}" for n, e in enumerate(people, 1))
        return read_roster("\n".join(["id,name,email", *rows]).encode())

    after = with_history(listed(ADA, PAUL, ALAN, JACOB), known_in(listed(ADA, KURT, PAUL, ALAN)))
    assert [each.id for each in after.students] == ["1", "3", "4", "4 (2)"]
    assert [str(each) for each in after.former] == ["Kurt Gödel (2)"]


def test_ids_that_were_saved_as_numbers():
    assert ids("id\n7001.0\n7002.0") == ["7001", "7002"]


def test_a_part_that_most_variants_share_is_pointed_out(course):
    course.assignment.write_text(f'{HEAD}[[questions]]\n[[questions]]\norder = "start"')
    result = aois("exercise", course.assignment, *range(30), "-o", course.folder / "out")
    assert result.stderr == "In question 2, over half of the variants share one answer for: ratio.\n"


def test_a_workbook():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in (["The class"], ["Name", "SID"], ["Gödel", 7002], ["Erdős", 7005]):
        book.active.append(row)
    book.save(data)
    assert [str(student) for student in read_roster(data.getvalue()).students] == ["Gödel (7002)", "Erdős (7005)"]


def test_a_filled_and_unique_column_of_the_release_is_still_used():
    people = [person for person in PEOPLE if person.number]
    for system in ("Blackboard", "Gradescope"):
        assert [each.id for each in read_roster(roster(system, people)).students] == [each.number for each in people]


def test_blanks_and_duplicates_in_a_chosen_column_are_reported_and_lose_nobody():
    by_number, by_name = (read_roster(roster("Canvas"), column) for column in ("sis_user_id", "Student"))
    assert [student.id for student in by_number.students][:3] == ["7001", "kgodel", "7003"]
    assert "it is blank on line 5. So these ids are used: 'kgodel'" in by_number.notes[-1]
    assert [student.id for student in by_name.students][1:4] == ["Gödel, Kurt", "jacob1", "jacob2"]
    assert "it has duplicates on lines 6, 7" in by_name.notes[-1]


def test_namesakes_with_no_id_stay_two_students():
    assert len(set(ids("name,section\nJacob Bernoulli,A\nJacob Bernoulli,B\nAda Lovelace,A"))) == 3


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("", "", "no students"),
        ("First name,Last name,Email address\n", "", "no students"),
        ("id,name\ns1,A", "login", "no column 'login'; choose from 'id', 'name'"),
        ('id,name\ns1,"A\ns2,B\ns3,C', "", "Line 2: a quotation mark is never closed"),
        ("s\n" * 6000, "", "limit of 5,000 students"),
    ],
)
def test_what_is_refused(text, column, message):
    with pytest.raises(AoisError, match=message):
        ids(text, column)


@pytest.mark.parametrize(
    ("system", "released"), [("Canvas", "Gödel, Kurt"), ("Moodle", "Kurt"), ("Blackboard", ""), ("Gradescope", "")]
)
def test_the_id_that_the_release_used_is_known(system, released):
    assert read_roster(roster(system)).students[1].released_id == released
