"""A second run into a folder replaces all that the first wrote, and nothing else."""

import shutil
from pathlib import Path

import pytest

from tests.core.documents_handed_in import zipped
from tests.server.commands import aois


def contents(*folders):
    return {path: path.read_bytes() for folder in folders for path in folder.rglob("*") if path.is_file()}


def names(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*"))


def exercise(course, *arguments):
    return aois("exercise", course.assignment, *arguments, "-o", course.folder / "out")


def grade(course, students, *options):
    (course.folder / "in.zip").write_bytes(zipped({f"{each}.txt": course.key(each) for each in students}))
    return aois("grade", course.assignment, course.folder / "in.zip", *options, "-o", course.folder / "out")


def test_grading_again(course):
    out = course.folder / "out"
    course.enrol("s1\ns2\nGödel, K")
    grade(course, ["s1"], *course.options)
    assert {"import.csv", "results.json", "feedback/s2.txt"} <= set(names(out))
    shutil.copy(out / "feedback/s2.txt", out / "feedback/to discuss.txt")
    (out / "feedback/s9.txt").write_text("Mine")
    grade(course, ["s1", "s7"])
    feedback = [f"feedback/{name}.txt" for name in ("s1", "s7", "s9", "to discuss")]
    assert names(out) == ["feedback", *feedback, "gradebook.csv"]


def test_a_first_run_removes_nothing(course):
    (course.folder / "out").mkdir()
    for name in ("import.csv", "results.json"):
        (course.folder / "out" / name).write_text("Mine")
    grade(course, ["s1", "s2"])
    assert course.read("out/import.csv") == course.read("out/results.json") == "Mine"


@pytest.mark.parametrize("lacks", ["", "the signature", "links.csv"])
def test_handing_out_again(course, lacks):
    out, keys = course.folder / "out", course.folder / "out-key"
    exercise(course, "s1", "s2", "<b>", "b")
    for path in keys.iterdir() if lacks == "the signature" else ():
        path.write_text(path.read_text().replace("# The key, written by aois", ""))
    if lacks == "links.csv":
        (out / "links.csv").unlink()
    shutil.copy(out / "s2.html", out / "sample.html")
    (keys / "s9.txt").write_text(course.key("s9"))
    exercise(course, "s1", "s3")
    assert names(out) == ["links.csv", "s1.html", "s3.html", "sample.html"]
    assert names(keys) == ["s1.txt", "s3.txt", "s9.txt"]


@pytest.mark.parametrize(("method", "failing"), [("write_bytes", 3), ("replace", 2), ("replace", 8)])
def test_a_run_that_fails_leaves_the_old_set_whole(course, monkeypatch, method, failing):
    exercise(course, "s1", "s2")
    before, real, calls = contents(course.folder), getattr(Path, method), []

    def sometimes(*arguments):
        calls.append(arguments)
        if len(calls) == failing:
            raise OSError(28, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(Path, method, sometimes)
    assert "No space left" in exercise(course, "s2", "s3", "--url", "https://example.edu").stderr
    assert contents(course.folder) == before


@pytest.mark.parametrize(("is_input", "cause"), [(True, "is an input"), (False, "was not written by aois")])
def test_a_file_of_ones_own_is_never_overwritten(course, is_input, cause):
    (course.folder / "out").mkdir()
    (course.folder / "out/gradebook.csv").write_text("s1")
    options = ["--roster", course.folder / "out/gradebook.csv"] if is_input else []
    assert cause in grade(course, ["s1"], *options).stderr
    assert (names(course.folder / "out"), course.read("out/gradebook.csv")) == (["gradebook.csv"], "s1")


def test_output_among_the_submissions_is_not_marked(course):
    (course.folder / "in").mkdir()
    for id in ("s1", "s2"):
        (course.folder / f"in/{id}.txt").write_text(course.key(id))
    for _ in range(2):
        assert "Graded 2 " in aois("grade", course.assignment, course.folder / "in", "-o", course.folder / "in").stdout
