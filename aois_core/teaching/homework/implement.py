"""The Implement question: comparing a student's `decide` with a built-in algorithm, the *reference*.

If they differ, the feedback is a small instance that shows the difference.
"""

import ast
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from fractions import Fraction
from typing import NamedTuple

from aois_core.algorithms.interface import Algorithm, Decision
from aois_core.engine.referee import Referee, run
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.errors import AoisError, BusyError, RuleError, with_full_stop
from aois_core.model.coins import Coins
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval, name, notation
from aois_core.numbers.exact import show
from aois_core.scene.narration import reasons
from aois_core.scripting.rule import ScriptedRule
from aois_core.scripting.source import Source
from aois_core.scripting.time_limit import OutOfTime
from aois_core.scripting.unsupported import UnsupportedError
from aois_core.teaching.homework.probes import Probe, probes
from aois_core.teaching.homework.screening import suspects
from aois_core.teaching.homework.verdict import Verdict, correct, for_a_person, invalid, wrong

_SECONDS = 40
# A rule that spends this long on one small question is taken to be endless, and not merely slow.
_ENDLESS_SECONDS = 0.9


class Comparison(NamedTuple):
    verdict: Verdict
    # An instance at whose last step the two differ.
    instance: Instance | None = None


class _Difference(NamedTuple):
    """The student's differing answer, at the probe's last step. Up to that step the two rules agree."""

    probe: Probe
    answer: Decision | RuleError

    @property
    def excuse(self) -> str:
        """A reason why the sandbox, and not the student, may be at fault; or ""."""
        if isinstance(self.answer, Decision):
            return self.answer.doubt and f"Rounding may be the cause: {self.answer.doubt}."
        if isinstance(self.answer.original, OutOfTime) and self.answer.seconds < _ENDLESS_SECONDS:
            return "It may only be slow."
        return "It may run in full Python." if isinstance(self.answer.original, UnsupportedError) else ""


def require_implementable(reference: Algorithm) -> None:
    if not reference.memoryless:
        raise AoisError(f"{reference.title} has memory and may revoke at will, which a decide function cannot match")


def compare(reference: Algorithm, script: str) -> Comparison:
    """The verdict is "invalid" if the script defines no usable `decide`, and "wrong" if that differs or fails.

    If the sandbox may be the cause, the answer is left to a person.
    """
    require_implementable(reference)
    try:
        with ExitStack() as stack:
            rule = ScriptedRule(script, CUSTOM, _SECONDS, stack, exercise=True)
            theirs = rule.algorithm
            difference = _search(reference, theirs, suspects(reference, rule))
            warnings = theirs.warnings()
    except BusyError:
        raise
    except AoisError as error:
        is_excused = isinstance(error, RuleError) and isinstance(error.original, UnsupportedError | OutOfTime)
        return Comparison((for_a_person if is_excused else invalid)(str(error)))
    if not difference:
        return Comparison(correct(f"It agrees with {reference.title} on all {len(probes()):,} test instances."))
    if theirs.randomized and warnings:  # one random outcome does not prove a difference
        return Comparison(for_a_person(" ".join(warnings)))
    instance = Instance(difference.probe.intervals())
    text = _described(reference, instance, difference.answer)
    if excuse := difference.excuse or _print_excuse(script, difference.answer) or " ".join(warnings):
        return Comparison(for_a_person(f"{text} {excuse}"), instance)
    return Comparison(wrong(text, len(instance), step=len(instance)), instance)


def _print_excuse(script: str, answer: Decision | RuleError) -> str:
    line = answer.line if isinstance(answer, RuleError) else None
    for node in ast.walk(Source(script).tree):
        match node:
            case ast.Call(ast.Name("print")) if line in range(node.lineno, (node.end_lineno or 0) + 1):
                return "It may be right without that print."
    return ""


def _search(
    reference: Algorithm, theirs: Algorithm, tried: Iterable[tuple[Probe, list[Interval]]]
) -> _Difference | None:
    """Find a difference. One that rounding may have caused is returned only if there is no other."""
    doubtful = None
    for probe, intervals in tried:
        if found := _first_difference(reference, theirs, probe, intervals):
            if not found.excuse:
                return _smallest(reference, theirs, found)
            if isinstance(found.answer, RuleError):
                return found
            doubtful = doubtful or found
    return doubtful


def _first_difference(
    reference: Algorithm, theirs: Algorithm, probe: Probe, intervals: Sequence[Interval]
) -> _Difference | None:
    referee = Referee(reference, closed=False)
    rule = theirs.start(referee.held, Coins())
    for new in intervals:
        answer: Decision | RuleError
        try:
            answer = rule(new, referee.held.conflicts(new))
        except RuleError as error:
            answer = error
        referee.offer(new)
        if isinstance(answer, RuleError) or answer.take != referee.steps[-1].decision.take:
            return _Difference(probe._replace(rows=probe.rows[: new.id]), answer)
    return None


def _smallest(reference: Algorithm, theirs: Algorithm, difference: _Difference) -> _Difference:
    """Shrink the probe for as long as the rules still differ on it."""
    # A probe on which the script fails is not shrunk, since each failure may use up the whole time limit.
    while isinstance(difference.answer, Decision):
        tried = (_first_difference(reference, theirs, probe, probe.intervals()) for probe in difference.probe.simpler())
        if not (simpler := next((found for found in tried if found and not found.excuse), None)):
            break
        difference = simpler
    return difference


def _described(reference: Algorithm, instance: Instance, answer: Decision | RuleError) -> str:
    shown = " ".join(notation(i, False) + (f" w={show(i.weight)}" if instance.weighted else "") for i in instance)
    if isinstance(answer, RuleError):
        return with_full_stop(f"On {shown}, it fails at step {len(instance)}. {answer}")
    trace = run(instance, reference)
    mine = trace.steps[-1].decision.take
    why = "" if isinstance(mine, Fraction) else f" {list(reasons(trace))[-1]}"
    yours = _verb(answer.take, name(len(instance)))
    return f"On {shown}, yours {yours}, but {reference.title} {_verb(mine, 'it')}.{why}"


def _verb(answer: bool | Fraction, what: str) -> str:
    if isinstance(answer, Fraction):
        return f"takes {what} with probability {answer}"
    return f"takes {what}" if answer else f"rejects {what}"
