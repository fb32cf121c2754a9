"""The autograder's zip, in a mock of Gradescope's folders. Nothing is downloaded: pip and uv are stand-ins."""

import ast
import json
import re
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import packages_distributions

import pytest

from tests.course.classes import ADA, ASSIGNMENT, DECIDE, PAUL, roster, with_wrong_depth, without_student_line
from tests.server.commands import aois

# Each logs its arguments. The environment that it makes has the tests' own Python, which has the packages.
PYTHON = """#!/bin/bash
echo "python $*" >>"$LOG"
case "$*" in
  -c*) exit $TOO_OLD ;;
  "-m venv"*) cp -r "$MOCKS/venv" venv ;;
  *"--target tools uv") mkdir -p tools/bin && cp "$MOCKS/uv" tools/bin/uv ;;
esac
"""
UV = """#!/bin/bash
echo "uv $*" >>"$LOG"
if [ "$1" = venv ]; then cp -r "$MOCKS/venv" venv; fi
"""
IN_VENV = f"""#!/bin/bash
if [ "$2" = pip ]; then echo "venv $*" >>"$LOG"; else exec "{sys.executable}" "$@"; fi
"""


class Gradescope:
    def __init__(self, course, *options):
        self.root, self.mocks = course.folder / "autograder", course.folder / "mocks"
        assert aois("autograder", course.assignment, *options, "-o", course.folder / "a.zip").exit_code == 0
        with zipfile.ZipFile(course.folder / "a.zip") as archive:
            archive.extractall(self.root / "source")
            self.modes = {member.filename: member.external_attr >> 16 for member in archive.infolist()}
        shutil.copy(self.root / "source/run_autograder", self.root)
        for name, text in {"bin/python3": PYTHON, "uv": UV, "venv/bin/python": IN_VENV}.items():
            (self.mocks / name).parent.mkdir(parents=True, exist_ok=True)
            (self.mocks / name).write_text(text)
            (self.mocks / name).chmod(0o755)
        for tool in ("cp", "mkdir", "dirname"):
            (self.mocks / "bin" / tool).symlink_to(shutil.which(tool))

    def bash(self, script, **variables):
        variables |= {"PATH": str(self.mocks / "bin"), "MOCKS": str(self.mocks), "LOG": str(self.mocks / "log")}
        return subprocess.run([shutil.which("bash"), self.root / script], env=variables, cwd="/").returncode

    def set_up(self, is_too_old=True):
        assert self.bash("source/setup.sh", TOO_OLD=str(int(is_too_old))) == 0
        return (self.mocks / "log").read_text()

    def submit(self, files, *people, created="2027-01-10T09:00:00-08:00"):
        shutil.rmtree(self.root / "submission", ignore_errors=True)
        (self.root / "submission").mkdir()
        for name, text in files.items():
            (self.root / "submission" / name).write_text(text, encoding="utf-8")
        users = [
            {"email": e.email, "id": e.user, "name": f"{e.first} {e.last}", "sid": e.number or None} for e in people
        ]
        metadata = {"created_at": created, "assignment": {"due_date": "2027-01-10T18:00:00+00:00"}, "users": users}
        (self.root / "submission_metadata.json").write_text(json.dumps(metadata))
        assert self.bash("run_autograder") == 0
        return json.loads((self.root / "results/results.json").read_text())


@pytest.mark.parametrize("is_too_old", [True, False])
def test_setup_gets_a_python_only_if_the_images_is_too_old(course, is_too_old):
    gradescope = Gradescope(course)
    log = gradescope.set_up(is_too_old)
    assert ("uv venv --clear --python 3.12 venv" in log) == is_too_old
    assert "pip install" in log.splitlines()[-1] and log.endswith("--requirement requirements.txt\n")
    assert [name for name, mode in gradescope.modes.items() if mode & 0o100] == ["setup.sh", "run_autograder"]


def test_the_requirements_cover_all_that_the_core_imports(course):
    source, imported = Gradescope(course).root / "source", set()
    for path in source.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [node.module] if isinstance(node, ast.ImportFrom) else [each.name for each in node.names]
                imported |= {name.partition(".")[0] for name in names}
    required = re.findall(r"(?m)^[\w-]+", (source / "requirements.txt").read_text().lower().replace("_", "-"))
    distributions = packages_distributions()
    for module in imported - sys.stdlib_module_names - {"aois_core"}:
        assert any(each.lower().replace("_", "-").startswith(tuple(required)) for each in distributions[module]), module


def test_the_student_is_the_one_in_the_metadata(course):
    course.enrol(roster("Canvas"))
    gradescope = Gradescope(course, *course.options)
    gradescope.set_up()
    slipped = without_student_line(with_wrong_depth(course.key(ADA.login)))
    results = gradescope.submit({"a.txt": slipped, "decide.py": DECIDE, "README.md": "Hello"}, ADA)
    assert (results["score"], sum(test["score"] for test in results["tests"])) == (9, 9)
    assert "late" not in results["output"]
    borrowed = gradescope.submit({"a.txt": course.key(ADA.login)}, PAUL)
    assert (borrowed["score"], borrowed["tests"], "not marked yet" in borrowed["output"]) == (0, [], True)
    as_a_group = gradescope.submit({"a.txt": course.key(ADA.login)}, PAUL, ADA, created="2027-01-10T10:01:00-08:00")
    assert (as_a_group["score"], "It came late." in as_a_group["output"]) == (7, True)


def test_without_a_roster_a_sheet_is_for_the_sid_or_the_email(course):
    gradescope = Gradescope(course)
    gradescope.set_up()
    for id in (ADA.number, ADA.email):
        assert gradescope.submit({"a.txt": with_wrong_depth(course.key(id))}, ADA)["score"] == 6
        assert gradescope.submit({"a.txt": without_student_line(course.key(id))}, ADA)["score"] == 7
    assert gradescope.submit({"a.txt": course.key(ADA.number)}, PAUL)["tests"] == []


@pytest.mark.parametrize("self_check", [True, False])
def test_without_self_check_nothing_of_the_marks_is_shown_until_they_are_published(course, self_check):
    course.assignment.write_text(f"self_check = {str(self_check).lower()}\n{ASSIGNMENT}")
    gradescope = Gradescope(course)
    gradescope.set_up()
    results = gradescope.submit({"a.txt": with_wrong_depth(course.key(ADA.number)), "b.py": "def decide("}, ADA)
    shown = [each for each in results["tests"] if each.get("visibility", results.get("visibility")) is None]
    assert (results["score"], len(shown)) == (6, 8 if self_check else 0)
    assert results.get("visibility") == (None if self_check else "after_published")
    assert ("SyntaxError" in results["output"]) == self_check


def test_there_is_always_a_result(course):
    gradescope = Gradescope(course)
    assert "the autograder failed" in gradescope.submit({}, ADA)["output"]
    gradescope.set_up()
    assert "did not say who" in gradescope.submit({"a.txt": "k: 1"})["output"]
    assert len(gradescope.submit({}, ADA)["tests"]) == 8
    (gradescope.root / "source/assignment.toml").write_text("[")
    assert "not valid TOML" in gradescope.submit({}, ADA)["output"]
