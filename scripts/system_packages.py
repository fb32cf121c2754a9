"""Installing what the tests need besides Python packages, where that takes no password."""

import os
import shutil
import subprocess


def apt_commands(*packages: str) -> list[list[str]]:
    """The commands that install these packages. There are none unless this is root on a system with apt."""
    if not (shutil.which("apt-get") and hasattr(os, "geteuid") and os.geteuid() == 0):
        return []
    return [["apt-get", "update", "-qq"], ["apt-get", "install", "-qq", "--yes", "--no-install-recommends", *packages]]


def run_all(commands: list[list[str]]) -> None:
    for command in commands:
        subprocess.run(command, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"})
