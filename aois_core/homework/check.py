"""Checking a page of answers about one run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.algorithms.base import Algorithm
from aois_core.analysis.figures import figures
from aois_core.errors import AoisError, BusyError, RuleError, quote
from aois_core.homework import answers as read
from aois_core.homework.answers import PARTS
from aois_core.homework.charges import check_charges
from aois_core.homework.decisions import follow, require_predictable, summarise
from aois_core.homework.quantities import check_depth, check_k, check_ratio
from aois_core.homework.sets import check_optimum, check_solution
from aois_core.homework.verdict import Verdict, invalid
from aois_core.instance import Instance
from aois_core.referee import run
from aois_core.times import Times
from aois_core.trace import Trace

__all__ = ["Marks", "check"]


@dataclass(frozen=True)
class Marks:
    """A verdict for each part that was answered. The parts count equally."""

    parts: Mapping[str, Verdict]

    @property
    def correct(self) -> bool:
        return all(verdict.status == "correct" for verdict in self.parts.values())

    @property
    def score(self) -> Fraction:
        return sum((verdict.score for verdict in self.parts.values()), Fraction(0)) / (len(self.parts) or 1)

    def to_json(self) -> dict[str, Any]:
        parts = {part: verdict.to_json() for part, verdict in self.parts.items()}
        return {"version": 1, "correct": self.correct, "score": float(self.score), "parts": parts}


def check(instance: Instance, answers: str, algorithm: str | Algorithm = DEFAULT_ALGORITHM) -> Marks:
    """Verify typed answers, such as "optimum: 2 3", one part a line.

    >>> marks = check(Instance([(0, 4), (3, 6)]), "decisions: take, replace 1\\nratio: 1")
    >>> marks.parts["decisions"].first_wrong, marks.parts["decisions"].misconception, marks.score
    (2, 'shorter-partial-overlap', Fraction(3, 4))
    """
    return check_parts(run(instance, algorithm), read.split_parts(answers))


def check_parts(trace: Trace, given: Mapping[str, Sequence[str]], times: Times = "") -> Marks:
    """`given` has each part's answers; more than one makes it invalid. A blank one counts as none."""
    require_predictable(trace.algorithm)
    instance = trace.instance
    own: tuple[int, ...] | None = None

    def decisions(text: str) -> Verdict:
        nonlocal own
        verdicts, own = follow(instance, trace.algorithm, read.read_moves(text, instance, times))
        return summarise(verdicts)

    checkers: dict[str, Callable[[str], Verdict]] = {
        "decisions": decisions,
        "solution": lambda text: check_solution(trace, read.read_set(text, instance, times), own),
        "optimum": lambda text: check_optimum(instance, read.read_set(text, instance, times)),
        "k": lambda text: check_k(instance, read.read_whole(text)),
        "depth": lambda text: check_depth(instance, read.read_whole(text)),
        "ratio": lambda text: check_ratio(
            figures(trace), *read.read_ratio(text), None if own is None else instance.weight(own)
        ),
        "charges": lambda text: check_charges(trace, read.read_claims(text, instance, times)),
    }
    verdicts = {}
    for part in dict.fromkeys([*PARTS, *given]):
        texts = [text for text in given.get(part, ()) if text.strip()]
        if not texts or part == "student":
            continue
        try:
            if part not in checkers:
                raise AoisError(f"there is no part {quote(part)}; choose from {', '.join(PARTS)}")
            if len(texts) > 1:
                raise AoisError("it is answered more than once")
            verdicts[part] = checkers[part](texts[0])
        except (RuleError, BusyError):
            raise
        except AoisError as error:
            verdicts[part] = invalid(error.cause)
    if not verdicts:
        raise AoisError(f"there are no answers; write lines such as 'ratio: 2', for any of {', '.join(PARTS)}")
    return Marks(verdicts)
