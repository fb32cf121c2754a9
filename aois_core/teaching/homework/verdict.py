"""What a checker says about one answer."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal

from aois_core.errors import AoisError
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError

__all__ = ["Verdict"]

Status = Literal["correct", "wrong", "invalid"]

MISCONCEPTIONS = {
    "touching-as-conflict": "Touching counted as a conflict",
    "touching-as-free": "Touching not counted as a conflict",
    "shorter-partial-overlap": "Replacing on a partial overlap because the arrival is shorter",
    "replacing-with-equal": "Replacing with an equal interval",
    "revoked-returns": "Bringing a revoked interval back",
    "forgotten-transfer": "Forgetting a transfer",
    "depth-off-by-one": "Depth off by one",
    "ratio-upside-down": "Ratio upside down",
    "maximal-not-maximum": "Maximal taken for maximum",
    "case-4": "An optimum that case 4 rules out",
}


@dataclass(frozen=True)
class Verdict:
    """An answer that cannot be read is "invalid", not "wrong"."""

    status: Status
    message: str
    score: Fraction = Fraction(0)
    # The step at which the answer first goes wrong, where it has steps.
    first_wrong: int | None = None
    # A key of MISCONCEPTIONS, if the mistake is one of the usual ones.
    misconception: str | None = None
    # The intervals that the message is about.
    about: tuple[int, ...] = ()
    # The answer is invalid but may well be right, so its mark is left to a person.
    needs_person: bool = False
    # The answer as it was understood, or "" if it was not.
    read_as: str = ""

    def to_json(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "score": float(self.score),
            "first_wrong": self.first_wrong,
            "message": self.message,
            "misconception": self.misconception,
            "about": list(self.about),
            "needs_person": self.needs_person,
            "read_as": self.read_as,
        }


def correct(message: str = "Correct.") -> Verdict:
    return Verdict("correct", message, Fraction(1))


def wrong(why: str, *about: int, step: int | None = None, misconception: str | None = None) -> Verdict:
    named = f"{MISCONCEPTIONS[misconception]}. {why}" if misconception else why
    return Verdict("wrong", named, Fraction(0), step, misconception, about)


def invalid(cause: str) -> Verdict:
    return Verdict("invalid", cause[:1].upper() + cause[1:] + "." * (not cause.endswith((".", "?"))))


def for_a_person(cause: str) -> Verdict:
    return replace(invalid(cause), needs_person=True)


def unreadable(error: AoisError) -> Verdict:
    return (for_a_person if isinstance(error, TwoReadingsError) else invalid)(str(error))
