import subprocess
import sys

import pytest

from dashapp.static import ASSETS, MODULES


def test_the_player_needs_nothing_else_and_an_exported_page_no_server():
    for path in (ASSETS / "player").rglob("*.js"):
        assert all(name.startswith("player/") for name in MODULES.needed_by(path.relative_to(ASSETS).as_posix()))
    assert "shell/server.js" not in MODULES.needed_by("show/standalone.js")


@pytest.mark.parametrize(
    ("arguments", "needs_dash"),
    [
        ("run case1", False),
        ("lab case1", False),
        ("export case1 -o a.svg", False),
        ("export case1 -o a.csv", False),
        ("export case1 -o a.html", True),
    ],
)
def test_a_command_imports_dash_only_to_write_html(arguments, needs_dash, tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "dashapp", *arguments.split()]
    if "-o" in command:
        command[-1] = tmp_path / command[-1]
    timings = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in timings.splitlines()}
    assert "aois_core" in imported
    assert bool(imported & {"dash", "flask"}) == needs_dash
