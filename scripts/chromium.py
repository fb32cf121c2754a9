"""Find a Chromium for the browser tests; run as a program, install one if there is none."""

import os
import shutil
import sys
from collections.abc import Callable
from typing import TypeVar

from playwright.sync_api import Browser, BrowserType, Error, Playwright, sync_playwright
from system_packages import apt_commands, run_all

_Started = TypeVar("_Started")
_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_MAC = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def launch(playwright: Playwright) -> Browser:
    return started(playwright.chromium, playwright.chromium.launch)


def started(kind: BrowserType, start: Callable[..., _Started]) -> _Started:
    """Start the browser that AOIS_CHROMIUM names, or else the first installed one that works."""
    named = os.environ.get("AOIS_CHROMIUM")
    failures = []
    for candidate in [named] if named else [*_NAMES, _MAC, kind.executable_path]:
        if path := shutil.which(candidate):
            try:
                return start(executable_path=path, args=_QUIET)
            except Error as error:
                failures.append(f"\n{path}: {error.message.splitlines()[0]}")
    raise LookupError(
        "No working Chromium was found. Install one, or set AOIS_CHROMIUM to its path." + "".join(failures)
    )


def main() -> None:
    if _problem() is None:
        return
    for commands in [] if os.environ.get("AOIS_CHROMIUM") else _installers():
        print("Installing Chromium:", " ".join(commands[-1]), file=sys.stderr)
        run_all(commands)
        if _problem() is None:
            return
    sys.exit(_problem())


def _problem() -> str | None:
    with sync_playwright() as playwright:
        try:
            launch(playwright).close()
        except LookupError as error:
            return str(error)
    return None


def _installers() -> list[list[list[str]]]:
    """The system's package, where that needs no password, and then Playwright's own build."""
    download = [sys.executable, "-m", "playwright", "install", "chromium"]
    package = apt_commands("chromium", "fonts-liberation")
    return [package, [[*download, "--with-deps"]]] if package else [[download]]


if __name__ == "__main__":
    main()
