"""Make the project's virtual environment, then serve, test or benchmark in it, with the standard library alone.

Where there is no shell, as on Windows, run it directly: `py scripts/bootstrap.py serve`.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def main(task: str = "", *arguments: str) -> None:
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
    """Install the pinned packages and the project itself, unless just that has been done already."""
    inputs = [*sorted(ROOT.glob("requirements*.txt")), ROOT / "pyproject.toml"]
    wanted = hashlib.sha256(b"".join([bytes(ROOT), *(path.read_bytes() for path in inputs)])).hexdigest()
    stamp = VENV / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing {requirements} into .venv; the first time takes a minute.", file=sys.stderr)
    if not (PYTHON.exists() and subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True).returncode == 0):
        check(
            [sys.executable, "-m", "venv", "--clear", VENV],
            "Could not make a virtual environment. On Debian and Ubuntu, install python3-venv.",
        )
    check(
        [PYTHON, "-m", "pip", "install", "--quiet", "--requirement", requirements, "--editable", "."],
        "Could not install the packages; pip says why above.",
    )
    stamp.write_text(wanted)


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
