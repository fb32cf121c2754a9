"""What a checker says about one answer."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

from aois_core.errors import AoisError, with_full_stop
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
    """The result of checking one answer. An answer that cannot be read is "invalid", not "wrong"."""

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
    # The explanation that `correct` or `wrong` was given, before anything was added to make `message`.
    _why: str = field(default="", repr=False, compare=False)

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


def correct(why: str = "") -> Verdict:
    return Verdict("correct", why or "Correct.", Fraction(1), _why=why)


def is_simply_correct(verdict: Verdict) -> bool:
    """Whether the message says no more than the status does."""
    return verdict.status == "correct" and not verdict._why


def wrong(why: str, *about: int, step: int | None = None, misconception: str | None = None) -> Verdict:
    named = f"{MISCONCEPTIONS[misconception]}. {why}" if misconception else why
    return Verdict("wrong", named, Fraction(0), step, misconception, about, _why=why)


def without_misconception(verdict: Verdict, remark: str) -> Verdict:
    """A verdict from `wrong` with its misconception withdrawn, and a remark added."""
    return replace(verdict, message=f"{verdict._why} {remark}", misconception=None)


def invalid(cause: str) -> Verdict:
    return Verdict("invalid", with_full_stop(cause[:1].upper() + cause[1:]))


def for_a_person(cause: str) -> Verdict:
    """A verdict for an answer that cannot be marked automatically, and is left to an instructor."""
    return replace(invalid(cause), needs_person=True)


def unreadable(error: AoisError) -> Verdict:
    return (for_a_person if isinstance(error, TwoReadingsError) else invalid)(str(error))
