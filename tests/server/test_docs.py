import json
import re
import shlex
import shutil
from collections import Counter
from pathlib import Path

import pytest
import screenshots

from aois_core import Instance, check
from aois_core.algorithms import ALGORITHMS
from aois_core.readers.source import read_source
from dashapp.app import create_app
from tests.server.commands import aois

ROOT = Path(__file__).parent.parent.parent
PAGES = {path: path.read_text(encoding="utf-8") for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])}
ALL_TEXT = "".join(PAGES.values())
FENCED = re.compile(r"(?ms)^```(\w*)\n(.*?)^```$")


def blocks(language, text):
    return [content for found, content in FENCED.findall(text) if found == language]


def manual(name):
    return PAGES[ROOT / "docs" / name]


def anchors(text):
    """The anchors that GitHub gives to a page's headings."""
    headings = re.findall(r"(?m)^#+ (.*)$", FENCED.sub("", text))
    names = Counter(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {f"{name}-{repeat}" if repeat else name for name, count in names.items() for repeat in range(count)}


def broken_links(page, text):
    def leads_somewhere(link):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        return target.exists() and (not anchor or anchor in anchors(target.read_text(encoding="utf-8")))

    return [link for link in re.findall(r"\]\((?!http)([^)]+)\)", FENCED.sub("", text)) if not leads_somewhere(link)]


@pytest.fixture
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


SESSIONS = blocks("console", ALL_TEXT)
# A link to an example file, with that file's text right after it.
LISTINGS = re.findall(r"(?s)\]\(\.\./(examples/[^)]+)\):\n\n```\w+\n(.*?)```", ALL_TEXT)


def test_the_docs_have_examples():
    assert len(SESSIONS) >= 10
    assert len(LISTINGS) >= 4


@pytest.mark.parametrize("session", SESSIONS, ids=lambda session: session.partition("\n")[0][2:])
def test_commands_print_what_the_docs_show(session, beside_the_examples):
    printed = ""
    for command in re.findall(r"(?m)^\$ (.*)$", session):
        program, *arguments = shlex.split(command)
        assert program in ("aois", "cat")
        output = aois(*arguments).output if program == "aois" else Path(*arguments).read_text(encoding="utf-8-sig")
        printed += f"$ {command}\n{output}"
    assert printed == session


def test_commands_whose_output_varies_succeed(beside_the_examples):
    for command in re.findall(r"(?m)^aois (.* examples/.*)$", ALL_TEXT):
        assert aois(*shlex.split(command)).exit_code == 0
    assert {path.name for path in Path().iterdir()} == {"examples", "handout", "handout-key", "hard.aois.json"}


@pytest.mark.parametrize(("file", "listing"), LISTINGS, ids=[file for file, _ in LISTINGS])
def test_listings_match_their_files(file, listing):
    assert listing == (ROOT / file).read_text(encoding="utf-8")


def test_the_api_replies_as_shown():
    path, request = re.search(r"curl http://[^/]+(\S+) --json '(.*)'", manual("interfaces.md")).groups()
    reply = create_app().server.test_client().post(path, json=json.loads(request))
    assert [reply.json] == [json.loads(block) for block in blocks("json", manual("interfaces.md"))]


def test_the_example_table_is_read_with_its_weights():
    (table,) = blocks("text", manual("formats.md"))
    (document,) = read_source(table.encode()).documents
    assert [interval.weight for interval in document.source] == [1, 3, 1]


def test_the_example_answers_are_correct():
    (answers,) = blocks("text", manual("homework.md"))
    assert "`[2, 9) [0, 3) [8, 11) [4, 6)`" in manual("homework.md")
    marks = check(Instance([(2, 9), (0, 3), (8, 11), (4, 6)]), answers)
    assert (marks.correct, len(marks.parts)) == (True, 7)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert broken_links(page, PAGES[page]) == []


def test_a_link_to_a_missing_file_or_heading_is_noticed(tmp_path):
    page = tmp_path / "a.md"
    page.write_text("# `aois run`\n## A chapter's keys\n## Keys\n## Keys\n```python\n# comment\n```\n")
    good = ["a.md", "#aois-run", "a.md#a-chapters-keys", "#keys", "#keys-1"]
    bad = ["b.md", "b.md#keys", "a.md#key", "#keys-2", "#comment"]
    assert broken_links(page, " ".join(f"[text]({link})" for link in good + bad)) == bad


def test_the_screenshots_shown_are_those_that_the_script_makes():
    shown = {
        (page.parent / file).resolve()
        for page, text in PAGES.items()
        for file in re.findall(r"!\[[^\]]*\]\((?!http)([^)]+)\)", text)
    }
    made = {(screenshots.FOLDER / f"{name}.png").resolve() for name in screenshots.PICTURES}
    # scripts/demo-gif makes this one, and test_exports.py checks it.
    assert shown - {(ROOT / "docs/demo.gif").resolve()} == made
    assert {path.resolve() for path in screenshots.FOLDER.glob("*.png")} == made
    assert [path.name for path in made if path.stat().st_size > 120_000] == []


def test_the_tables_of_algorithms_name_only_registered_ones():
    section = manual("mathematics.md").split("### Algorithms\n")[1].split("\n#")[0]
    names = re.findall(r"`(.*?)`", " ".join(re.findall(r"(?m)^\| ([^|]*)", section)))
    assert "algorithm1" in names
    assert [name for name in names if name not in ALGORITHMS] == []
