"""import.csv changes the intended cells of a gradebook, and no others."""

import pytest

from aois_core.teaching.course.files import File
from aois_core.teaching.course.lms_import import Target, import_of
from aois_core.teaching.course.marking import mark_task, plan
from aois_core.teaching.course.results import Override, rows_of
from aois_core.teaching.course.rosters.reading import read_roster
from aois_core.teaching.homework.assignment import read_assignment
from tests.core.documents_handed_in import zipped
from tests.course.classes import ADA, ALAN, EMMY, HEAD, KURT, PAUL, PICTURE, ROZSA, TITLE, table
from tests.course.importers import EARLIER, MODELS, Canvas, MoodleGradebook, MoodleWorksheet, as_csv

SAME_FOR_ALL = f'{HEAD}[[questions]]\nintervals = "[0, 9) [1, 2)"\nask = ["k", "depth"]\npoints = 10\n'
RIGHT, HALF, WRONG = "k: 2\ndepth: 1", "k: 2\ndepth: 5", "k: 5\ndepth: 5"
AWKWARD = ' - see  "me",\r\n\r\n# =now\n<p>1234.0</p> '
CLASS = (ADA, KURT, PAUL, ROZSA, EMMY, ALAN)
WORK = {ADA: RIGHT, KURT: HALF, PAUL: WRONG, ROZSA: "k: two or so\ndepth: 1", ALAN: PICTURE}


def gradebook(model):
    cells = {(person, EARLIER): 6.0 for person in CLASS} | {(person, TITLE): 33.0 for person in CLASS[1:]}
    return model(CLASS, 40, cells | {(person, "comment"): AWKWARD for person in CLASS[1:]})


def handed_in(work):
    return zipped({f"{person.first} {person.last}.txt": answer for person, answer in work.items()})


@pytest.mark.parametrize("model", MODELS)
def test_only_the_marks_that_there_are_change_and_they_are_scaled(course, model):
    book = gradebook(model)
    expected = book.cells | {(ADA, TITLE): 40, (KURT, TITLE): 20, (PAUL, TITLE): 0}
    course.assignment.write_text(SAME_FOR_ALL)
    course.enrol(book.export())
    # Only Moodle's gradebook does not export its maximum.
    course.grade(handed_in(WORK), *(["--out-of", "40"] if model is MoodleGradebook else []))
    book.apply((course.folder / "import.csv").read_bytes().decode())
    assert book.cells == expected
    for words in ("writes 3 marks", "scaled from 10 to 40", "leaves out 3", "replaces 2 other", "20 in place of 33"):
        assert words in course.result.stdout
    assert course.result.stdout.count("): needs a person") == 2


@pytest.mark.parametrize("model", [MoodleGradebook, MoodleWorksheet])
def test_a_comment_replaces_our_last_and_takes_no_other_away(model):
    book, assignment = gradebook(model), read_assignment(SAME_FOR_ALL)
    expected = book.cells | {(ADA, TITLE): 40, (KURT, TITLE): 40, (PAUL, TITLE): 40}
    expected[KURT, "comment"] = AWKWARD.lstrip()
    for comment, stored in (
        ("k < 3", " «Question 1: k &lt; 3»"),
        ("[0, 1) too", " «Question 1: [0, 1) too»"),
        ("", ""),
    ):
        roster = read_roster(book.export())
        files = [File(f"{each.email}.txt", RIGHT) for each in (ADA, KURT, PAUL)]
        results = [mark_task(assignment, roster, task) for task in plan(assignment, roster, files, {}, [])]
        overrides = {
            f"file {KURT.email}": {1: Override("", comment, results[1].marks[0].digest)},
            f"file {PAUL.email}": {1: Override("", "On an earlier answer", "earlier")},
        }
        planned = import_of(TITLE, roster, rows_of(assignment, roster, results, overrides), Target(out_of="40"))
        assert any("takes out the earlier comment" in each for each in planned.warnings) == (comment != "k < 3")
        book.apply(planned.text)
        assert book.cells == expected | {(KURT, "comment"): AWKWARD.lstrip() + stored}


def test_a_column_that_is_not_certain_is_asked_for(course):
    course.assignment.write_text(SAME_FOR_ALL)
    course.enrol(gradebook(Canvas).export().replace(EARLIER.encode(), TITLE.encode()))
    course.grade(handed_in({ADA: HALF}))
    assert "choose which column is meant" in course.result.stderr and not (course.folder / "import.csv").exists()
    course.grade(handed_in({ADA: HALF}), "--column", f"{TITLE} (11)")
    assert [row[-1] for row in table(course.read("import.csv"))] == [f"{TITLE} (11)", "7", "3.5"]
    course.assignment.write_text(SAME_FOR_ALL.replace(TITLE, "Third"))
    course.grade(handed_in({ADA: HALF}))
    assert "a new column “Third”" in course.result.stdout and "its maximum is not known" in course.result.stdout


def test_what_a_worksheet_says_of_locks_and_of_newer_work_is_passed_on(course):
    statuses = {ADA: ("", "No"), KURT: ("Submitted - follow up submission received", "Yes"), PAUL: ("Submitted", "Yes")}
    rows = [[f"Participant {e.user}", f"{e.first} {e.last}", e.email, a, "", "10", b] for e, (a, b) in statuses.items()]
    header = ["Identifier", "Full name", "Email address", "Status", "Grade", "Maximum grade", "Grade can be changed"]
    course.assignment.write_text(SAME_FOR_ALL)
    course.enrol(as_csv([header, *rows]))
    course.grade(handed_in({ADA: RIGHT, KURT: RIGHT}))
    assert [row[2] for row in table(course.read("import.csv"))[1:]] == [KURT.email]
    assert f"new work from {KURT.email}, {PAUL.email}." in course.result.stdout


def test_an_excused_student_stays_excused(course):
    course.assignment.write_text(SAME_FOR_ALL)
    course.enrol(Canvas((ADA, KURT), 10, {(KURT, TITLE): "EX"}).export())
    course.grade(handed_in({ADA: RIGHT, KURT: RIGHT}))
    assert [row[0] for row in table(course.read("import.csv"))[2:]] == [ADA.last]


def test_a_gradebook_in_another_language_gets_back_no_other_marks(course):
    course.assignment.write_text(SAME_FOR_ALL)
    marks = f"Aufgabe: {EARLIER} (Punkte),Aufgabe: {TITLE} (Punkte),Aufgabe: {TITLE} (Feedback),Kurs gesamt (Punkte)"
    course.enrol(f"Vorname,Nachname,E-Mail-Adresse,{marks}\nAda,Lovelace,a@x.edu,6,-,,6")
    course.grade(handed_in({ADA: HALF}), "--out-of", "20")
    header = ["Vorname", "Nachname", "E-Mail-Adresse", f"Aufgabe: {TITLE} (Punkte)"]
    assert table(course.read("import.csv")) == [header, ["Ada", "Lovelace", "a@x.edu", "10"]]


def test_a_worksheet_with_a_scale_gets_no_points(course):
    course.enrol('Identifier,Full name,Status,Grade,Scale\nParticipant 1,Ada Lovelace,,,"Fail\nPass"')
    course.grade(handed_in({ADA: ""}))
    assert "words of a scale" in course.result.stderr and not (course.folder / "import.csv").exists()


@pytest.mark.parametrize("has_groups", [True, False])
def test_a_groups_number_is_not_taken_for_a_participants(course, has_groups):
    groups = {ADA: "Team_1", KURT: "Team_1", PAUL: "Team_2"}
    header = ["Identifier", "Full name", "Email address", "Status", "Group", "Grade", "Maximum grade"]
    rows = [
        [f"Participant {e.user}", f"{e.first} {e.last}", e.email, "", group if has_groups else "", "", "10.00"]
        for e, group in groups.items()
    ]
    course.assignment.write_text(SAME_FOR_ALL)
    course.enrol(as_csv([header, *rows]))
    course.grade(zipped({f"Team 1_{PAUL.user}_assignsubmission_file/a.txt": RIGHT}))
    written = [(row[2], row[5]) for row in table(course.read("import.csv"))[1:]]
    assert written == ([(ADA.email, "10"), (KURT.email, "10")] if has_groups else [])


def test_blind_marking_goes_by_the_number_and_another_assignments_worksheet_is_pointed_out(course):
    course.assignment.write_text(SAME_FOR_ALL)
    course.enrol(
        'ID,Status,Bewertung,Bestwertung,Zuletzt geändert\nTeilnehmer/in7,,,"5,00",-\nTeilnehmer/in8,,,"5,00",-'
    )
    course.grade(zipped({"Teilnehmerin_8_assignsubmission_file/a.txt": HALF}))
    assert table(course.read("import.csv"))[1:] == [["Teilnehmer/in8", "", "2.5", "5,00", "-"]]
    assert "another assignment's" not in course.result.stdout
    course.grade(zipped({"Teilnehmerin_98_assignsubmission_file/a.txt": HALF}))
    assert "another assignment's" in course.result.stdout and len(table(course.read("import.csv"))) == 1


@pytest.mark.parametrize(
    ("earlier", "later", "mark"),
    [
        ("May 9, 2027 930 AM/", "May 18, 2027 100 PM/", "10"),
        ("Sep 9, 2027 1230 AM - ", "Sep 9, 2027 115 AM - ", "10"),
        ("9 mei 2027 0930/", "18 mei 2027 1300/", ""),
    ],
)
def test_brightspace_dates_its_attempts(course, earlier, later, mark):
    course.assignment.write_text(SAME_FOR_ALL)
    course.enrol("OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#1,#ada,Lovelace,Ada,#")
    files = {f"10-77 - Ada Lovelace - {when}a.txt": text for when, text in ((earlier, WRONG), (later, RIGHT))}
    rows = course.grade(zipped(files | {"index.html": "<html><body>Lovelace, Ada</body></html>"}))
    assert {student: row["points"] for student, row in rows.items()} == {"ada": mark}
