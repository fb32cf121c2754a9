import subprocess
import sys

from dashapp.static import ASSETS, imported_by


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
