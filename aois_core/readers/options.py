"""The types that the readers share: the user's options, the report on how a file was read, and tables of text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from aois_core import limits
from aois_core.errors import AoisError, quote

DateOrder = Literal["", "day-first", "month-first"]
DATE_ORDERS: tuple[DateOrder, ...] = ("", "day-first", "month-first")
Layout = Literal["", "rows", "columns"]
LAYOUTS: tuple[Layout, ...] = ("", "rows", "columns")
Rooms = Literal["together", "apart"]
ROOMS: tuple[Rooms, ...] = ("together", "apart")


@dataclass(frozen=True)
class ReadOptions:
    closed: bool = False
    columns: Sequence[str] | None = None
    skip_invalid: bool = False
    dates: DateOrder = ""
    most_intervals: int = limits.FILE_INTERVALS
    most_bytes: int = limits.FILE_BYTES
    # False where the user has no way to set these options, so that no error recommends one.
    are_offered: bool = True
    # Whether an interval is a row or a column of the table.
    layout: Layout = ""
    # The first and last day to read of a calendar, as in "2031-01-01..2031-06-30".
    window: str = ""
    # Whether the rooms of a conference programme make one instance, or one each.
    rooms: Rooms = "together"

    @property
    def most_unpacked(self) -> int:
        return min(limits.UNPACKED_BYTES, 10 * self.most_bytes)

    def check_count(self, count: int) -> None:
        if count > self.most_intervals:
            raise AoisError(f"it has more than the limit of {self.most_intervals:,} intervals")


def check_size(size: int, most: int) -> None:
    if size > most:
        raise AoisError(f"it is larger than the limit of {most / 10**6:g} MB")


def check_instances(count: int) -> None:
    if count > limits.FILE_INSTANCES:
        raise AoisError(f"it has more than the limit of {limits.FILE_INSTANCES:,} instances")


@dataclass
class ReadReport:
    """How a file was read, for the user. The readers fill it in as they go, so it is useful after an error too."""

    notes: list[str] = field(default_factory=list)
    # Whether any note is a warning: the file has a second likely meaning, or part of it was left out.
    doubtful: bool = False
    # The role of each column, its name in the file, and the first few rows of cells.
    columns: list[str] = field(default_factory=list)
    header: list[str] = field(default_factory=list)
    sample: list[list[str]] = field(default_factory=list)
    # Which of the options `layout`, `window` and `rooms` apply to the file, with the value that each has.
    choices: dict[str, str] = field(default_factory=dict)

    def warn(self, note: str) -> None:
        self.notes.append(note)
        self.doubtful = True


def listed(names: Iterable[str], most: int = 8) -> str:
    """Some of the user's own names, for a note.

    >>> listed("abac", 2)
    "'a', 'b', and 1 more"
    """
    distinct = list(dict.fromkeys(names))
    return ", ".join(map(quote, distinct[:most])) + f", and {len(distinct) - most:,} more" * (len(distinct) > most)


class Row(NamedTuple):
    # 0 where the source has no lines.
    line: int
    cells: list[str]


class Table(NamedTuple):
    rows: list[Row]
    name: str = ""
    # The role of each column, if the format fixes them. Otherwise they come from a header, or are guessed.
    columns: list[str] | None = None
    # The columns' names, if the format keeps them apart from the rows.
    header: list[str] | None = None
    # How the file marks its rows. "words" are split at spaces, "lists" stand each by itself in square brackets, and
    # "items" are in other brackets or in an outer list.
    form: Literal["cells", "words", "lists", "items"] = "cells"
