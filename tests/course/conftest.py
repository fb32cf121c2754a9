import csv

import pytest

from tests.course.classes import ASSIGNMENT
from tests.server.commands import aois


class Course:
    """The commands, run in one folder."""

    def __init__(self, folder):
        self.folder, self.assignment, self.options = folder, folder / "a.toml", []
        self.assignment.write_text(ASSIGNMENT)

    def enrol(self, roster):
        (self.folder / "roster.csv").write_bytes(roster if isinstance(roster, bytes) else roster.encode())
        self.options = ["--roster", self.folder / "roster.csv"]

    def key(self, id):
        """The key to the sheet that is made from an id, without the comments that stand for a program."""
        aois("exercise", self.assignment, id, "-o", self.folder / "one", "--key", self.folder / f"key {id}")
        (file,) = (self.folder / f"key {id}").iterdir()
        return "".join(line for line in file.read_text(encoding="utf-8").splitlines(True) if line[0] != "#")

    def grade(self, download, *options):
        (self.folder / "in.zip").write_bytes(download)
        self.result = aois("grade", self.assignment, self.folder / "in.zip", *self.options, *options, "-o", self.folder)
        assert self.result.exit_code == 0, self.result.stderr
        with (self.folder / "gradebook.csv").open(encoding="utf-8-sig") as file:
            self.rows = list(csv.DictReader(file))
        return {row["student"]: row for row in self.rows}

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)
