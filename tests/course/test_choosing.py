"""Which of a student's files are marked."""

import pytest

from tests.core.documents_handed_in import zipped
from tests.course.classes import DECIDE, HEAD, PICTURE, roster

FIXED = (
    f'{HEAD}[[questions]]\nintervals = "[0, 9) [1, 2)"\nask = ["k", "depth"]\npoints = 2\n'
    '[[questions]]\nkind = "construct"\nk = 1\nratio = 2\n[[questions]]\nkind = "implement"\n'
)
RIGHT, WRONG = "Question 1\nk: 2\ndepth: 1\n", "Question 1\nk: 5\ndepth: 5\n"
BUILT = "[1, 3) [0, 2) [2, 4)"
GREEDY = "def decide(new, conflicts, held):\n    return not conflicts\n"
NEVER = "def decide(new, conflicts, held):\n    return False\n"


@pytest.mark.parametrize(
    ("files", "marks"),
    [
        ({"draft.txt": WRONG, "answers.txt": RIGHT}, "2 0 0"),
        ({"a.txt": WRONG, "a_FINAL.txt": RIGHT}, "2 0 0"),
        ({"a.txt": WRONG, "a (2).txt": RIGHT, "a (1).txt": WRONG}, "2 0 0"),
        ({"a.txt": RIGHT, "copy.md": RIGHT.replace("\n", "\n\n")}, "2 0 0"),
        ({"a.txt": RIGHT, "b.txt": WRONG}, "- - -"),
        ({"a.txt": RIGHT, "notes.txt": WRONG}, "2 0 0"),
        ({"README.md": RIGHT}, "2 0 0"),
        ({"README.md": "It is in the post."}, "- - -"),
        ({"z.txt": "k: 2\ndepth: 1", "q2.txt": BUILT, "code.txt": DECIDE}, "2 1 1"),
        ({"a.txt": RIGHT, "more.txt": BUILT}, "2 - -"),
        ({"a.txt": f"{RIGHT}Question 2\n{BUILT}\nQuestion 3\n{NEVER}", "a.py": DECIDE}, "2 1 1"),
        ({"a.py": "import math", "b.py": DECIDE, "test_b.py": NEVER}, "0 0 1"),
        ({"a.py": GREEDY, "b.py": DECIDE}, "- - -"),
        ({"a.py": NEVER, "b.py": DECIDE}, "0 0 1"),
        ({"a.txt": RIGHT, "page2.png": PICTURE}, "2 - -"),
        ({"draft.txt": WRONG, "final.png": PICTURE}, "- - -"),
        ({"draft.txt": f"{WRONG}Question 2\n{BUILT}", "final.txt": RIGHT}, "2 - 0"),
        ({"a.zip": zipped({"in/a.txt": RIGHT, "in/.DS_Store": b"\0", "in/__pycache__/a.pyc": b"\0"})}, "2 0 0"),
        ({"a.zip": zipped({"b.zip": zipped({"a.txt": RIGHT})})}, "- - -"),
        ({"a.zip": b"PK\x03\x04 cut short"}, "- - -"),
        ({"a.zip": zipped({f"{number}.txt": "" for number in range(99)})}, "- - -"),
        ({"a.txt": f"Question 3\n{DECIDE}", "starter.py": NEVER}, "0 0 1"),
        ({"a.txt": f"Question 3\n{DECIDE}", "a.py": "def decide(new, conflicts, held):\n    pass  # TODO"}, "0 0 1"),
        ({"a.txt": f"{RIGHT}Question 3\nSee attached.", "code.png": PICTURE}, "2 - -"),
        ({"a.txt": f"{RIGHT}Question 3\nSee attached.", "code.md": f"My program\n```\n{DECIDE}```"}, "2 0 1"),
        ({"a.txt": f"Question 3\n{DECIDE}  This runs in linear time."}, "0 0 1"),
        ({"a.html": f"<pre>{RIGHT}</pre>", "a.tex": f"{WRONG}\\end{{document}}"}, "2 0 0"),
        ({"a.html": "<p>Question 1<p>k: 2<p>depth: ⬚"}, "- - -"),
        ({"a.txt": ""}, "0 0 0"),
    ],
)
def test_the_marks_of(course, files, marks):
    course.assignment.write_text(FIXED)
    course.enrol("s1\ns2")
    row = course.grade(zipped({f"s1/{name}": content for name, content in files.items()}))["s1"]
    assert " ".join(row[column] or "-" for column in ("q1", "q2", "q3")) == marks


def test_canvas_numbers_its_uploads_in_order(course):
    course.assignment.write_text(FIXED)
    course.enrol(roster("Canvas"))
    rows = course.grade(zipped({"erdőspaul_505_99_b.txt": WRONG, "erdőspaul_505_100_a.txt": RIGHT}))
    assert rows["perdos"]["q1"] == "2"


@pytest.mark.parametrize(("later", "mark"), [("a-1.py", "0"), ("greedy.py", "")])
def test_a_later_program_replaces_only_one_of_its_own_name(course, later, mark):
    course.assignment.write_text(FIXED)
    course.enrol(roster("Canvas"))
    files = {"p_505_1_a.py": DECIDE, f"p_505_2_{later}": GREEDY, "studenttest_999_3_a.txt": RIGHT}
    rows = course.grade(zipped(files))
    assert (rows["perdos"]["q3"], len(rows)) == (mark, 9)


@pytest.mark.parametrize(
    ("files", "mark"),
    [
        ({"1_final.txt": WRONG, "2_answers.txt": RIGHT}, "2"),
        ({"1_a (2).txt": WRONG, "2_a.txt": RIGHT}, "2"),
        ({"1_answers.txt": WRONG, "2_draft.txt": RIGHT}, ""),
        ({"1_answers.txt": WRONG, "2_with_comments.txt": RIGHT}, ""),
        ({"1_final.py": GREEDY, "2_mine.py": DECIDE}, ""),
    ],
)
def test_a_name_never_hides_a_later_upload(course, files, mark):
    course.assignment.write_text(FIXED)
    course.enrol(roster("Canvas"))
    assert course.grade(zipped({f"p_505_{name}": text for name, text in files.items()}))["perdos"]["q1"] == mark


def test_a_stray_note_is_no_student(course):
    course.assignment.write_text(FIXED)
    assert list(course.grade(zipped({"s1.txt": RIGHT, "s1.py": DECIDE, "README.txt": "From the TA"}))) == ["s1"]
    assert "README.txt is ignored" in course.result.stderr


def test_a_nameless_file_among_others_is_not_dropped(course):
    course.enrol("s1\ns2")
    assert course.grade(zipped({"s1.txt": course.key("s1"), "z.txt": "take, take"}))["z"]["status"] == "incomplete"


def test_one_students_zip_is_one_submission(course):
    rows = course.grade(zipped({"answers.txt": course.key("s1"), "decide.py": DECIDE}))
    assert {student: row["points"] for student, row in rows.items()} == {"s1": "10"}


@pytest.mark.parametrize("name", ["question1.pdf", "answers.pdf"])
def test_feedback_tells_of_an_unreadable_file_whatever_its_name(course, name):
    course.grade(zipped({name: b"%PDF\0"}), "--student", "s1")
    assert f"Note: {name}: " in course.read("feedback/s1.txt")


def test_feedback_shows_an_unreadable_answer_once(course):
    course.assignment.write_text(FIXED)
    row = course.grade(zipped({"s1.txt": "k: banana\ndepth: 1"}))["s1"]
    assert "question 1, k: needs a person. 'banana' is not a number." in row["problems"]
    assert course.read("feedback/s1.txt").count("is not a number") == 1
