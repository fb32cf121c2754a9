"""What the first rows of a table show about each of its columns."""

from collections import Counter
from contextlib import suppress
from fractions import Fraction

from aois_core.errors import AoisError
from aois_core.numbers.exact import Exact
from aois_core.numbers.times import day_order, looks_like_time, read_time
from aois_core.readers.options import Row
from aois_core.readers.tables.cells import NumberReader, kind_of
from aois_core.readers.tables.weekdays import is_weekday

WIDEST = 100
_ROWS = 100


class Sample:
    def __init__(self, rows: list[Row], width: int = 0) -> None:
        first = [cells[:WIDEST] for _, cells in rows[:_ROWS]]
        width = max([width, *map(len, first)])
        self.columns = [[cells[place] if place < len(cells) else "" for cells in first] for place in range(width)]
        # What most cells of each column hold: "weekday", one of the kinds of `kind_of`, or "" if all are blank.
        self.kinds = [_commonest_kind(column) for column in self.columns]
        self._values: dict[int, list[Exact | None]] = {}

    def places(self, *kinds: str) -> list[int]:
        return [place for place, kind in enumerate(self.kinds) if kind in kinds]

    def rising(self, first: int, second: int) -> Fraction:
        """The share of the rows in which the value in the second column is greater than that in the first."""
        pairs = zip(self._values_in(first), self._values_in(second), strict=True)
        rises = [low < high for low, high in pairs if low is not None and high is not None]
        return Fraction(sum(rises), len(rises) or 1)

    def _values_in(self, place: int) -> list[Exact | None]:
        if place not in self._values:
            column = self.columns[place]
            numbers = NumberReader(column)
            dates = (cell for other in self.places("date", "moment") for cell in self.columns[other])
            day_first = self.kinds[place] == "number" or "month first" not in map(day_order, dates)
            self._values[place] = [_value(cell, numbers, day_first) for cell in column]
        return self._values[place]


def _value(cell: str, numbers: NumberReader, day_first: bool) -> Exact | None:
    with suppress(AoisError):
        return read_time(cell, day_first=day_first)[0] if looks_like_time(cell) else numbers.number(cell)
    return None


def _commonest_kind(column: list[str]) -> str:
    kinds = Counter("weekday" if is_weekday(cell) else kind_of(cell) for cell in column if cell)
    return max(kinds, key=lambda kind: (kinds[kind], kind != "text"), default="")


def numbers_the_rows(rows: list[Row], place: int) -> bool:
    """Whether a column holds the numbers 1 to n, or 0 to n − 1, in any order."""
    ids = {cells[place] for _, cells in rows if place < len(cells)}
    first = 0 if "0" in ids else 1
    return all(str(number) in ids for number in range(first, first + len(rows)))
