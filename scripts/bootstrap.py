"""Make the project's virtual environment, then serve, test or benchmark in it, with the standard library alone.

Where there is no shell, as on Windows, run it directly: `py scripts/bootstrap.py serve`.
"""

# This lets an old Python run far enough to print that it is too old.
from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# Every pinned package has a wheel for each Python in this range.
OLDEST, NEWEST = (3, 11), (3, 15)
SUPPORTED = f"Python 3.{OLDEST[1]} to 3.{NEWEST[1]}"
RUNNING = sys.version_info[:2]


def main(task: str = "", *arguments: str) -> None:
    if RUNNING < OLDEST:
        sys.exit(f"aois needs {SUPPORTED}, and this is 3.{RUNNING[1]}.")
    if task == "serve":
        install("requirements.txt")
        become("-m", "dashapp", "serve", *arguments)
    elif task == "test":
        install("requirements-dev.txt")
        check([PYTHON, ROOT / "scripts/chromium.py"], "The browser tests cannot run without Chromium.")
        check([PYTHON, ROOT / "scripts/latex.py"], "The tests of the LaTeX exports cannot run without pdflatex.")
        become("-m", "pytest", *arguments)
    elif task == "benchmark":
        install("requirements-dev.txt")
        check([PYTHON, ROOT / "scripts/chromium.py"], "The benchmarks cannot run without Chromium.")
        os.environ["PYTHONPATH"] = str(ROOT / "scripts")
        become("-m", "benchmarks", *arguments)
    else:
        sys.exit("usage: bootstrap.py serve|test|benchmark [arguments]")


def install(requirements: str) -> None:
    """Install the pinned packages and the project itself, unless these same versions are installed already."""
    inputs = [*sorted(ROOT.glob("requirements*.txt")), ROOT / "pyproject.toml"]
    wanted = hashlib.sha256(b"".join([bytes(ROOT), *(path.read_bytes() for path in inputs)])).hexdigest()
    stamp = VENV / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing {requirements} into .venv; the first time takes a minute.", file=sys.stderr)
    version = environment_version()
    # Rebuild an environment that was made with an unsupported Python, since it would fail again.
    if version is None or (version != RUNNING and not OLDEST <= version <= NEWEST):
        version = RUNNING
        check(
            [sys.executable, "-m", "venv", "--clear", VENV],
            "Could not make a virtual environment. On Debian and Ubuntu, install python3-venv.",
        )
    packages = ["--requirement", requirements]
    advice = "Could not install the packages; pip says why above."
    if version > NEWEST:
        print(f"aois supports {SUPPORTED}. Whether it works on 3.{version[1]} is not known; trying.", file=sys.stderr)
        # The pinned versions predate this Python. Serving can use any version that has a wheel; testing keeps the pins.
        packages = ["--only-binary=:all:", *([] if requirements == "requirements.txt" else packages)]
        advice += f" Install {SUPPORTED}, and run this again with it."
    check([PYTHON, "-m", "pip", "install", "--quiet", *packages, "--editable", "."], advice)
    stamp.write_text(wanted)


def environment_version() -> tuple[int, int] | None:
    """The version of the Python in .venv; None if there is none, or it has no pip."""
    if not PYTHON.exists():
        return None
    asked = subprocess.run([PYTHON, "-c", "import pip, sys; print(sys.version_info[1])"], capture_output=True)
    return None if asked.returncode else (3, int(asked.stdout))


def check(command: list[str | Path], advice: str) -> None:
    if subprocess.run(command, cwd=ROOT).returncode:
        sys.exit(advice)


def become(*arguments: str) -> None:
    """Hand over to the environment's Python, so that signals and the exit status are its own."""
    os.chdir(ROOT)
    if os.name == "nt":  # there, exec returns to the prompt while the program still runs
        sys.exit(subprocess.run([PYTHON, *arguments]).returncode)
    os.execv(PYTHON, [str(PYTHON), *arguments])


if __name__ == "__main__":
    main(*sys.argv[1:])
