"""Checking a page of answers about one run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.analysis.figures import figures
from aois_core.analysis.optimum import optimum
from aois_core.engine.python_rule import AnyAlgorithm, for_many_runs
from aois_core.engine.referee import run
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, BusyError, RuleError
from aois_core.model.instance import Instance
from aois_core.model.interval import name
from aois_core.numbers.exact import Exact
from aois_core.numbers.times import Times
from aois_core.teaching.homework.answers import split_parts
from aois_core.teaching.homework.charges import check_charges
from aois_core.teaching.homework.decisions import check_decisions, require_predictable
from aois_core.teaching.homework.luck import Luck
from aois_core.teaching.homework.quantities import check_depth, check_k, check_ratio
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError
from aois_core.teaching.homework.reading.keys import PARTS
from aois_core.teaching.homework.reading.moves import Move
from aois_core.teaching.homework.reading.parts import Reading, read_part
from aois_core.teaching.homework.reading.tokens import BY_ARRIVAL, Names
from aois_core.teaching.homework.sets import check_optimum, check_solution
from aois_core.teaching.homework.verdict import Verdict, unreadable, without_misconception

__all__ = ["Marks", "check"]


@dataclass(frozen=True)
class Marks:
    """A verdict for each part that was answered. The parts count equally."""

    parts: Mapping[str, Verdict]

    @property
    def correct(self) -> bool:
        return all(verdict.status == "correct" for verdict in self.parts.values())

    @property
    def needs_person(self) -> bool:
        return any(verdict.needs_person for verdict in self.parts.values())

    @property
    def score(self) -> Fraction:
        return sum((verdict.score for verdict in self.parts.values()), Fraction(0)) / (len(self.parts) or 1)

    def to_json(self) -> dict[str, Any]:
        parts = {part: verdict.to_json() for part, verdict in self.parts.items()}
        return {"version": 1, "correct": self.correct, "score": float(self.score), "parts": parts}


def check(instance: Instance, answers: str, algorithm: AnyAlgorithm = DEFAULT_ALGORITHM) -> Marks:
    """Verify typed answers, such as "optimum: 2 3", one part a line.

    >>> marks = check(Instance([(0, 4), (3, 6)]), "decisions: take, replace 1\\nratio: 1")
    >>> marks.parts["decisions"].first_wrong, marks.parts["decisions"].misconception, marks.score
    (2, 'shorter-partial-overlap', Fraction(3, 4))
    """
    with for_many_runs(algorithm) as found:
        return check_parts(run(instance, found), split_parts(answers))


def check_parts(trace: Trace, given: Mapping[str, Sequence[str]], times: Times = "", luck: Luck | None = None) -> Marks:
    """`given` has each part's answers; two that differ make it invalid. A blank one counts as none.

    A run with coins can be checked only with the `luck` that it was made with.
    """
    if trace.instance.fee:
        raise AoisError("answers are checked without a fee for revoking, and this run has one")
    if luck is None:
        require_predictable(trace.algorithm)
    instance, names = trace.instance, Names(trace.instance, times)
    # The solution that the student's own decisions lead to, if those are mostly right. Later parts may follow from it.
    own: tuple[int, ...] | None = None
    # What the student's decisions revoke, and the weight of their optimum. These affect the feedback, but not the
    # marks.
    own_revoked: frozenset[int] | None = None
    own_opt: Exact | None = None

    def decisions(moves: list[Move]) -> Verdict:
        nonlocal own, own_revoked
        verdict, own, own_revoked = check_decisions(trace, moves, luck)
        return verdict

    def best_set(ids: tuple[int, ...]) -> Verdict:
        nonlocal own_opt
        own_opt = instance.weight(ids)
        return check_optimum(instance, ids)

    checkers: dict[str, Callable[[Any], Verdict]] = {
        "decisions": decisions,
        "solution": lambda ids: _traced_back(check_solution(trace, ids, own), own_revoked),
        "optimum": best_set,
        "k": lambda k: check_k(instance, k),
        "depth": lambda depth: check_depth(instance, depth),
        "ratio": lambda ratio: check_ratio(
            figures(trace), ratio.value, ratio.decimals, None if own is None else instance.weight(own), own_opt
        ),
        "charges": lambda claims: _traced_back(check_charges(trace, claims), own_revoked),
    }
    verdicts = {}
    for part in dict.fromkeys([*PARTS, *given]):
        texts = [text for text in given.get(part, ()) if text.strip()]
        if not texts or part == "student":
            continue
        try:
            reading = read_part(part, texts, names)
            verdict = checkers[part](reading.value)
            if verdict.status == "wrong":
                as_read = own, own_revoked, own_opt
                for rival in reading.rivals:
                    if checkers[part](rival.value).score > verdict.score:
                        cause = f"{rival.read_as}, since the labels have numbers too; {BY_ARRIVAL}"
                        raise TwoReadingsError(reading.read_as, cause)
                own, own_revoked, own_opt = as_read
                _require_one_reading(trace, part, reading)
            verdicts[part] = replace(verdict, read_as=reading.read_as)
        except (RuleError, BusyError):
            raise
        except AoisError as error:
            verdicts[part] = unreadable(error)
    if not verdicts:
        raise AoisError(f"there are no answers; write lines such as 'ratio: 2', for any of {', '.join(PARTS)}")
    worded = names.numbering.worded
    return Marks({p: replace(v, message=worded(v.message), read_as=worded(v.read_as)) for p, v in verdicts.items()})


def _require_one_reading(trace: Trace, part: str, reading: Reading) -> None:
    """Raise TwoReadingsError if a wrong answer has a second reading that may be right."""
    if reading.otherwise:
        raise TwoReadingsError(reading.read_as, reading.otherwise)
    if reading.may_be_size is not None:
        ids = trace.solution if part == "solution" else optimum(trace.instance)
        if reading.may_be_size in (len(ids), trace.instance.weight(ids)):
            raise TwoReadingsError(reading.read_as, f"a total of {reading.may_be_size}; write the set in braces")


def _traced_back(verdict: Verdict, own_revoked: frozenset[int] | None) -> Verdict:
    """Withdraw a misconception about a revoked interval if the student's own decisions never revoked it.

    Such a student did not bring it back or forget a transfer. Their mistake was in the decisions.
    """
    if own_revoked is None or verdict.misconception not in ("revoked-returns", "forgotten-transfer"):
        return verdict
    revoked, _heir = verdict.about[-2:]
    if revoked in own_revoked:
        return verdict
    return without_misconception(verdict, f"Your own decisions never revoke {name(revoked)}.")
