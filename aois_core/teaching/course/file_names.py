"""Naming each student's files."""

import re

_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


class FileNames:
    """Gives each student a file name that is safe on every system, and unique even where case is ignored."""

    def __init__(self) -> None:
        self._used: set[str] = set()

    def stem(self, student: str) -> str:
        base = re.sub(r"[^\w@.-]+", "_", student).strip("._-")[:60] or "student"
        base = f"_{base}" if _RESERVED_ON_WINDOWS.fullmatch(base.partition(".")[0]) else base
        stem, number = base, 1
        while stem.casefold() in self._used:
            number += 1
            stem = f"{base}-{number}"
        self._used.add(stem.casefold())
        return stem
