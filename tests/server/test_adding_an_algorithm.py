"""Follow docs/algorithms.md on a copy of the project: a module and a registry line must be all that is needed."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from tests.browser.servers import ROOT

PAGE = (ROOT / "docs/algorithms.md").read_text(encoding="utf-8")

USE = """
import json
from aois_core import Instance
from aois_core.documents.document import Document
from aois_core.documents.running import run_document
from aois_core.scene.build import build_scene
from dashapp.wsgi import server

scene = build_scene(run_document(Document(Instance([(0, "0.4"), ("0.3", 1)]), algorithm="one-swap")))
listed = server.test_client().get("/api/v1/algorithms").json["algorithms"]
print(json.dumps([scene["memory"], scene["steps"], {each["name"]: each["memoryless"] for each in listed}]))
"""


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    copy = tmp_path_factory.mktemp("project")
    for folder in ("aois_core", "dashapp", "assets", "tests"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    registry = copy / "aois_core/algorithms/__init__.py"
    modules = re.findall(r"as `(aois_core/\S+\.py)`", PAGE), re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    for path, text, line in zip(*modules, re.findall(r'`("\w+:\w+",)`', PAGE), strict=True):
        (copy / path).write_text(text, encoding="utf-8")
        listing = registry.read_text(encoding="utf-8")
        if line not in listing:
            registry.write_text(listing.replace("\n]\n", f"\n    {line}\n]\n"), encoding="utf-8")

    def run(*arguments, stdin=""):
        done = subprocess.run([sys.executable, *arguments], cwd=copy, input=stdin, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


def test_the_scene_and_the_api_have_them(python):
    memory, steps, is_memoryless = json.loads(python("-c", USE))
    # The endpoints are 0, 0.3, 0.4 and 1, so the mark goes from endpoint 0 to endpoint 2.
    assert (memory["rows"], memory["marks"]) == (["given up"], [[2, 3, 0, "actual", "", 0, 2]])
    assert steps["line"] == [-1, 1, 2]
    assert steps["reason"][2] == "It overlaps I₁ on the right, and the one swap is still unused."
    assert (is_memoryless["heavier"], is_memoryless["one-swap"]) == (True, False)


def test_the_lab_is_exact_for_both(python):
    command = ("-m", "dashapp", "lab", "-", "--json", "--algorithm", "heavier", "--algorithm", "one-swap")
    rows = python(*command, stdin="start,end,weight\n0,2,1\n0,2,2\n0,2,6").splitlines()
    # One keeps the heaviest. The other keeps whichever comes second.
    assert [json.loads(row)["expected_alg"] for row in rows] == ["6", "3"]


def test_their_doctests_and_the_registrys_tests_pass(python):
    chosen = ("--doctest-modules", "aois_core/algorithms", "tests/core/test_registry.py", "-k", "heavier or swap")
    assert int(re.search(r"(\d+) passed", python("-m", "pytest", "-q", *chosen))[1]) > 2
