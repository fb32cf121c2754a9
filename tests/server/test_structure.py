import ast
import subprocess
import sys

import pytest

from dashapp.static import ASSETS, imported_by
from tests.browser.servers import ROOT

# What each part may never import. Data goes one way: instance, referee, analyses, scene, page.
LATER = ["aois_core.scene", "aois_core.formats", "aois_core.teaching.homework"]
FORBIDDEN = {
    "aois_core": ["dash", "flask", "plotly", "dashapp"],
    "aois_core/algorithms": [
        "aois_core.engine.referee",
        "aois_core.engine.trace",
        "aois_core.analysis",
        "aois_core.scripting",
        *LATER,
    ],
    "aois_core/scripting": ["aois_core.analysis", *LATER],
    "aois_core/analysis": LATER,
    "aois_core/scene": LATER[1:],
    **{f"dashapp/{part}": ["dash", "flask", "dashapp.web"] for part in ("layout", "operations", "exports", "pictures")},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_imports_go_one_way(folder):
    found = [(path.name, name) for path in (ROOT / folder).rglob("*.py") for name in imports(path)]
    assert found
    assert [each for each in found if f"{each[1]}.".startswith(tuple(f"{name}." for name in FORBIDDEN[folder]))] == []


def test_the_player_needs_nothing_else_and_an_exported_page_no_server():
    for path in (ASSETS / "player").rglob("*.js"):
        assert all(name.startswith("player/") for name in imported_by(path.relative_to(ASSETS).as_posix()))
    assert "shell/server.js" not in imported_by("show/standalone.js")


def test_only_serve_imports_dash(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "dashapp", "export", "case1", "-o", tmp_path / "a.html"]
    imported = {
        line.rpartition("|")[2].strip()
        for line in subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    }
    assert "aois_core" in imported
    assert not imported & {"dash", "flask"}
