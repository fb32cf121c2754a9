"""The choice of a Python, and of what to install on it. Nothing here installs anything."""

import re
import shutil
import subprocess
import sys
import tomllib

import bootstrap
import pytest
from packaging.requirements import Requirement

from tests.browser.servers import ROOT

VERSIONS = [f"3.{minor}" for minor in range(bootstrap.OLDEST[1], bootstrap.NEWEST[1] + 1)]
TOO_NEW = bootstrap.NEWEST[1] + 1
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def pins(version):
    lines = (text("requirements.txt") + text("requirements-dev.txt")).splitlines()
    listed = [Requirement(line) for line in lines if not line.startswith(("#", "-"))]
    return [pin for pin in listed if not pin.marker or pin.marker.evaluate({"python_version": version})]


def test_every_file_promises_the_same_pythons():
    for name in ("README.md", "docs/deployment.md", "scripts/python"):
        assert set(re.findall(r"Python 3\.\d+ (?:to 3\.\d+|or later)", text(name))) == {bootstrap.SUPPORTED}, name
    assert PROJECT["requires-python"] == f">={VERSIONS[0]}"
    assert re.findall(r":: (3\.\d+)", " ".join(PROJECT["classifiers"])) == VERSIONS
    assert re.findall(r"python(3\.\d+)", text("scripts/python")) == VERSIONS[::-1]
    # Hosts refuse a file with more than one version.
    (hosted,) = text(".python-version").split()
    assert hosted in VERSIONS
    assert f"asks it for Python {hosted}" in text("docs/deployment.md")


@pytest.mark.parametrize("version", VERSIONS)
def test_each_dependency_has_one_pin_within_its_range(version):
    for needed in map(Requirement, PROJECT["dependencies"]):
        (pin,) = (pin for pin in pins(version) if pin.name.lower().replace("_", "-") == needed.name)
        (exact,) = pin.specifier
        assert exact.version in needed.specifier
        if pin.name == "numpy":
            # 2.4 has no wheels for Python 3.15, and 2.5 none for 3.11.
            assert exact.version.startswith({"3.11": "2.4.", "3.15": "2.5."}.get(version, ""))


@pytest.fixture
def choose(tmp_path):
    """Run scripts/python in a project, with a PATH of pretended Pythons that print their names when chosen."""
    project, programs = tmp_path / "project", tmp_path / "bin"
    (project / "scripts").mkdir(parents=True)
    programs.mkdir()
    shutil.copy(ROOT / "scripts/python", project / "scripts")
    shutil.copy(ROOT / ".python-version", project)
    (programs / "dirname").symlink_to(shutil.which("dirname"))

    def run(pythons, guard="", **environment):
        for name, minor in pythons.items():
            pretend = f"import sys; sys.version_info = (3, {minor}, 0); sys.executable = '{programs / name}'"
            probe = f'{guard}\nexec "{sys.executable}" -c "{pretend}; $2"'
            (programs / name).write_text(f'#!/bin/sh\n[ "$1" = -c ] || {{ echo {name}; exit; }}\n{probe}\n')
            (programs / name).chmod(0o755)
        environment["PATH"] = str(programs)
        return subprocess.run(["scripts/python", "go"], cwd=project, env=environment, capture_output=True, text=True)

    return run


@pytest.mark.parametrize(
    ("pythons", "chosen"),
    [
        ({"python3": bootstrap.OLDEST[1], "python3.13": 13}, "python3"),
        ({"python3": bootstrap.NEWEST[1], "python3.13": 13}, "python3"),
        ({"python3": bootstrap.OLDEST[1] - 1, "python3.12": 12, "python3.13": 13}, "python3.13"),
        ({"python3": TOO_NEW, "python3.12": 12}, "python3.12"),
        ({"python3": TOO_NEW}, "python3"),
    ],
)
def test_a_supported_python_comes_before_a_newer_one(choose, pythons, chosen):
    assert choose(pythons).stdout.strip() == chosen


def test_only_old_pythons_are_refused(choose):
    result = choose({"python3": bootstrap.OLDEST[1] - 1})
    assert (result.returncode, result.stdout) == (2, "")
    assert bootstrap.SUPPORTED in result.stderr


def test_a_named_python_is_used_or_said_to_be_unusable(choose):
    assert choose({"python3": 12, "mine": TOO_NEW}, PYTHON="mine").stdout == "mine\n"
    result = choose({"python3": 12, "mine": 9}, PYTHON="mine")
    assert result.stdout == "python3\n"
    assert "PYTHON names mine" in result.stderr


@pytest.mark.parametrize("fails", ["[ -f .python-version ]", "[ ! -f .python-version ]"])
def test_pyenv_may_lack_the_hosts_version_or_have_no_other(choose, fails):
    assert choose({"python3": 12}, guard=f"{fails} && exit 127").stdout == "python3\n"


@pytest.fixture
def install(tmp_path, monkeypatch):
    """The commands that `install` would run on one Python, given the version of the .venv that it finds."""

    def commands(running, found=None, requirements="requirements.txt"):
        ran = []
        monkeypatch.setattr(bootstrap, "VENV", tmp_path)
        monkeypatch.setattr(bootstrap, "PYTHON", tmp_path / "python")
        monkeypatch.setattr(bootstrap, "RUNNING", (3, running))
        monkeypatch.setattr(bootstrap, "environment_version", lambda: found and (3, found))
        monkeypatch.setattr(bootstrap, "check", lambda command, advice: ran.append(" ".join(map(str, command[1:]))))
        bootstrap.install(requirements)
        return ran

    return commands


def test_a_supported_python_gets_the_pins(install, capsys):
    assert "--requirement requirements.txt" in install(bootstrap.NEWEST[1])[-1]
    assert "not known" not in capsys.readouterr().err


def test_a_newer_python_is_said_to_be_untried_and_compiles_nothing(install, capsys):
    assert install(TOO_NEW)[-1].endswith("--quiet --only-binary=:all: --editable .")
    assert f"3.{TOO_NEW} is not known" in capsys.readouterr().err
    assert "--only-binary=:all: --requirement" in install(TOO_NEW, requirements="requirements-dev.txt")[-1]


def test_an_environment_is_remade_only_if_its_python_is_unsupported(install):
    assert install(12, found=TOO_NEW)[0].startswith("-m venv --clear")
    (pip,) = install(TOO_NEW, found=12)
    assert "--requirement" in pip


def test_an_old_python_is_told_so(monkeypatch):
    monkeypatch.setattr(bootstrap, "RUNNING", (3, 9))
    with pytest.raises(SystemExit, match=r"this is 3\.9"):
        bootstrap.main()
