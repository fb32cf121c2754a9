"""Labels with numbers in them, such as I3, 0 or J2. A number in an answer may mean such a label, or an arrival."""

import re
from collections import defaultdict
from functools import cached_property

from aois_core.model.instance import Instance
from aois_core.model.interval import Interval, name, plain_names
from aois_core.teaching.homework.reading.typography import folded

# A label that is written as an arrival's number is.
NUMERIC = re.compile(r"(?:i ?_?|#|interval ?)?(\d+)")
_NUMBERED = re.compile(r"\D*(\d+)")


class Numbering:
    """The numbers in an instance's labels, and what to call its intervals so as not to mislead."""

    def __init__(self, instance: Instance) -> None:
        self.labels = {interval.id: folded(interval.label).strip() for interval in instance if interval.label}
        # The number that each label ends with, and the intervals that have each number.
        self.numbers = {id: int(m[1]) for id, label in self.labels.items() if (m := _NUMBERED.fullmatch(label))}
        self.bearers: dict[int, list[int]] = defaultdict(list)
        for id, number in self.numbers.items():
            self.bearers[number].append(id)
        differing = [id for id, number in self.numbers.items() if number != id]
        self.differs = bool(differing)
        # Whether labels take the place of the usual names, which they resemble. J3 can stand beside I₁, but I3 cannot.
        self.is_own = any(NUMERIC.fullmatch(self.labels[id]) for id in differing)

    def clashes_in(self, *texts: str) -> bool:
        """Whether a text has a number that is in the label of another interval than the arrival that it counts."""
        numbers = (int(digits) for text in texts for digits in re.findall(r"\d{1,9}", folded(text)))
        return any(self.bearers.get(number, [number]) != [number] for number in numbers)

    def unmistakable(self, id: int) -> str:
        """A way to write an interval that has one reading."""
        if not self.differs:
            return str(id)
        written = ordinal(id)
        while written in self._taken:
            written = f"0{written}"
        return written

    @cached_property
    def _taken(self) -> frozenset[str]:
        return frozenset(self.labels.values())

    def called(self, id: int) -> str:
        if not self.is_own:
            return name(id)
        if not self._goes_by_label(id):
            return self.unmistakable(id)
        label = self.labels[id]
        # In a sentence, a bare number would look like a step or a count.
        return f"#{label}" if label.isdecimal() else label.capitalize()

    def worded(self, text: str) -> str:
        """The text with each of aois's names, such as I₁, changed to what that interval is called."""
        return (
            re.sub("I[₀-₉]+", lambda found: self.called(int(plain_names(found[0][1:]))), text) if self.is_own else text
        )

    def listed(self, id: int) -> str:
        """What it is called in a list of the arrivals."""
        return f"{self.unmistakable(id)}: {self.called(id)}" if self._goes_by_label(id) else self.called(id)

    def other_label(self, interval: Interval) -> str:
        """Its label, unless that is what it is called."""
        return "" if self._goes_by_label(interval.id) else interval.label

    def _goes_by_label(self, id: int) -> bool:
        is_numeric = self.is_own and NUMERIC.fullmatch(self.labels.get(id, "")) is not None
        return is_numeric and len(self.bearers[self.numbers[id]]) == 1


def ordinal(number: int) -> str:
    endings = {} if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"
