import re
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from aois_core.algorithms import ALGORITHMS
from dashapp.cli import main

ROOT = Path(__file__).parent.parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SESSIONS = [
    match
    for page in PAGES
    for match in re.findall(r"```console\n\$ aois (.*)\n([^`]*)```", page.read_text(encoding="utf-8"))
]


def test_the_docs_have_examples():
    assert len(SESSIONS) >= 3


@pytest.mark.parametrize(("command", "output"), SESSIONS, ids=[command for command, _ in SESSIONS])
def test_commands_print_what_the_docs_show(command, output, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert CliRunner().invoke(main, shlex.split(command)).output == output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_tables_of_algorithms_name_only_registered_ones():
    section = (ROOT / "docs/mathematics.md").read_text(encoding="utf-8").split("## Algorithms")[1].split("\n#")[0]
    names = re.findall(r"`(.*?)`", " ".join(re.findall(r"(?m)^\| ([^|]*)", section)))
    assert "algorithm1" in names
    assert [name for name in names if name not in ALGORITHMS] == []


def test_the_instructors_commands_work(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    for command in re.findall(r"(?m)^aois (.* examples/.*)$", text):
        assert CliRunner().invoke(main, shlex.split(command)).exit_code == 0
    assert {path.name for path in tmp_path.iterdir()} == {
        "examples",
        "handout",
        "handout-key",
        "grades",
        "hard.aois.json",
    }
