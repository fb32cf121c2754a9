"""Make sure of pdflatex with TikZ and Beamer, which the tests of the LaTeX exports need."""

import shutil
import subprocess
import sys

from system_packages import apt_commands, run_all

_PACKAGES = ("texlive-latex-base", "texlive-latex-recommended", "texlive-pictures")


def is_ready() -> bool:
    if not (shutil.which("pdflatex") and shutil.which("kpsewhich")):
        return False
    return subprocess.run(["kpsewhich", "tikz.sty", "beamer.cls"], capture_output=True).returncode == 0


if __name__ == "__main__" and not is_ready():
    print("Installing LaTeX.", file=sys.stderr)
    run_all(apt_commands(*_PACKAGES))
    if not is_ready():
        sys.exit(f"Install TeX Live with TikZ and Beamer; on Debian and Ubuntu: {' '.join(_PACKAGES)}.")
