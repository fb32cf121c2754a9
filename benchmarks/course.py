"""Marking a large class from a Canvas download, by the command and on the Instructor page."""

import csv
import io
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import chromium
from playwright.sync_api import expect, sync_playwright

from benchmarks.command_line import aois
from benchmarks.common import Row, duration
from tests.browser.instructor import Instructor
from tests.browser.servers import aois_serve, free_port, serving
from tests.browser.walkthrough import Walkthrough
from tests.core.documents_handed_in import docx, p
from tests.course import classes

_STUDENTS, _PROGRAMS = 1_000, 300
_TARGET_SECONDS = 60
_CONSTRUCT = '[[questions]]\nkind = "construct"\nk = 2\nratio = 4\npoints = 2\n'
# Each NAME is made different, so that no two of the programs have the same text or the same syntax tree.
_RIGHT = (
    "return all(NAME.start <= new.start and new.end <= NAME.end and new.length < NAME.length for NAME in conflicts)",
    "for NAME in conflicts:\n        if NAME.start <= new.start and new.end <= NAME.end:\n"
    "            return new.length != NAME.length\n    return not conflicts",
    "NAME = [old for old in held if old.start < new.end and new.start < old.end]\n"
    "    return not NAME or (NAME[0].start <= new.start and new.end <= NAME[0].end and new.length < NAME[0].length)",
    "print(new)\n    if len(conflicts) != 1:\n        return len(conflicts) == 0\n    NAME = conflicts[0]\n"
    "    return NAME.start <= new.start and new.end <= NAME.end and new.length < NAME.length",
)
_WRONG = ("return all(new.length < NAME.length for NAME in conflicts)",)


def marking() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        small, large = (_command(folder, count) for count in (_STUDENTS // 10, _STUDENTS))
        what = f"`aois grade`, {_STUDENTS:,} submissions with {_PROGRAMS} distinct programs"
        baseline, target = f"A tenth of the class, {duration(small)}", f"≤ {_TARGET_SECONDS} s"
        yield Row(what, duration(large), baseline, f"{large / small:.1f}× its time", target, large <= _TARGET_SECONDS)
        page = _page(folder)
        baseline, ratio = f"The command, {duration(large)}", f"{page / large:.1f}× its time"
        yield Row("The same on the Instructor page", duration(page), baseline, ratio, target, page <= _TARGET_SECONDS)


def _command(folder: Path, count: int) -> float:
    """One in ten hands in a Word file, half have mistakes in their trace, and a fifth of the programs are wrong."""
    people = [classes.Person("Student", str(n), f"s{n}", str(70_000 + n), 1_000 + n) for n in range(count)]
    assignment, roster, download = folder / "a.toml", folder / "roster.csv", folder / "all.zip"
    assignment.write_text(classes.ASSIGNMENT + _CONSTRUCT)
    roster.write_bytes(classes.roster("Canvas", people))
    aois("exercise", assignment, "--roster", roster, "-o", folder / "out")
    handed, expected = {}, []
    for number, person in enumerate(people):
        answers = (folder / f"out-key/{person.login}.txt").read_text(encoding="utf-8")
        if number % 2:
            answers = classes.with_wrong_depth(answers).replace("reject", "take", 1)
        program = number % (count * _PROGRAMS // _STUDENTS)
        body = (*_RIGHT, *_WRONG)[program % 5]
        document = {"a.docx": docx("".join(map(p, answers.split("\n"))))} if number % 10 == 0 else {"a.txt": answers}
        handed[person] = document | {
            "a.py": f"def decide(new, conflicts, held):\n    {body.replace('NAME', f'v{program}')}\n"
        }
        expected.append((person.login, number % 2 == 0, "3" if body in _RIGHT else "0", "2"))
    download.write_bytes(classes.download("Canvas", handed))
    seconds = aois("grade", assignment, download, "--roster", roster, "-o", folder / "grades").seconds
    rows = csv.DictReader(io.StringIO((folder / "grades/gradebook.csv").read_text(encoding="utf-8-sig")))
    assert sorted((row["student"], row["q1"] == "7", row["q2"], row["q3"]) for row in rows) == sorted(expected)
    return seconds


def _page(folder: Path) -> float:
    """From choosing the zip to the table, on a server that has marked nothing before."""
    port = free_port()
    with serving(aois_serve(port), port) as url, sync_playwright() as playwright:
        page = chromium.launch(playwright).new_page(viewport={"width": 1440, "height": 900})
        user = Instructor(Walkthrough(page).open(f"{url}instructor"))
        user.drop("assignment-file", "a.toml", (folder / "a.toml").read_bytes())
        user.step("Hand out")
        user.drop("roster-file", "roster.csv", (folder / "roster.csv").read_bytes())
        expect(page.locator("#roster-summary")).to_contain_text("Canvas", timeout=30_000)
        user.step("Mark")
        began = time.perf_counter()
        user.drop("submissions", "all.zip", (folder / "all.zip").read_bytes())
        page.locator("#class-summary", has_text=f"{_STUDENTS:,} marked").wait_for(timeout=600_000)
        seconds = time.perf_counter() - began
        assert user.download("import.csv") == (folder / "grades/import.csv").read_bytes()
        return seconds
