"""Noticing answers that are right for another student's variant, without marking everyone against everyone.

A *fingerprint* has, for each part that has only one right answer, that answer in a standard form.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from aois_core.errors import AoisError
from aois_core.teaching.homework.grading import answers_to
from aois_core.teaching.homework.model_answer import model_answers
from aois_core.teaching.homework.question import Question
from aois_core.teaching.homework.reading.parts import Reading, read_part
from aois_core.teaching.homework.reading.tokens import Names

Fingerprint = dict[str, str]

# Many variants share a k or a ratio. These parts are what sets one apart, so a match must include one.
TELLING_PARTS = ("decisions", "solution", "charges")
LEAST_PARTS = 3
_COMPARED_PARTS = ("decisions", "solution", "k", "depth", "ratio")


def of_variant(question: Question) -> Fingerprint:
    if question.instance is None:
        return {}
    return _fingerprint(question, {part: [answer] for part, answer in model_answers(question).items()})


def of_answer(question: Question, answer: str) -> Fingerprint:
    with suppress(AoisError):
        return _fingerprint(question, answers_to(question, answer)[0])
    return {}


class Variants:
    """Every student's right answers to one question."""

    def __init__(self, fingerprints: Iterable[tuple[str, Fingerprint]]) -> None:
        self._by_answer: dict[tuple[str, str], list[tuple[str, Fingerprint]]] = defaultdict(list)
        for student, fingerprint in fingerprints:
            for part in fingerprint.keys() & TELLING_PARTS:
                self._by_answer[part, fingerprint[part]].append((student, fingerprint))

    def fitting(self, given: Fingerprint, own: Fingerprint) -> list[str]:
        """The students for whom all of `given` is right, if at least two of its parts are wrong for its author."""
        part = next((part for part in TELLING_PARTS if part in given), None)
        if part is None or len(given) < LEAST_PARTS or len(given.items() - own.items()) < 2:
            return []
        alike = self._by_answer[part, given[part]]
        return list(dict.fromkeys(student for student, right in alike if given.items() <= right.items()))


def _fingerprint(question: Question, given: Mapping[str, Sequence[str]]) -> Fingerprint:
    found = {}
    if question.instance is not None:
        names = Names(question.instance)
        for part in (part for part in _COMPARED_PARTS if part in given and part in question.ask):
            with suppress(AoisError):
                found[part] = _standard(part, read_part(part, given[part], names))
    return found


def _standard(part: str, reading: Reading) -> str:
    if part == "decisions":
        return "".join({"take": "A", "replace": "S"}.get(move.verb, "R") for move in reading.value)
    if part == "ratio" and reading.value.value is not None:
        return str(round(100 * reading.value.value))
    return reading.read_as
