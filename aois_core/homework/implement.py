"""Implement: a student's `decide` against the reference, answered with the smallest instance where they differ."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from aois_core.algorithms.base import Algorithm
from aois_core.analysis.mutation import Rows, simplifications
from aois_core.coins import Coins, noise
from aois_core.errors import AoisError, BusyError, RuleError
from aois_core.homework.verdict import Verdict, correct, invalid, wrong
from aois_core.instance import Instance
from aois_core.interval import Interval, name, notation
from aois_core.referee import Referee, run
from aois_core.scene.narration import reasons
from aois_core.scripting.rule import scripted_algorithm

_SECONDS = 20
_RANDOM_INSTANCES = 300
_Answer = bool | Fraction | RuleError


class Comparison(NamedTuple):
    verdict: Verdict
    # Where the two differ, at its last step.
    instance: Instance | None = None


def require_implementable(reference: Algorithm) -> None:
    if not reference.memoryless:
        raise AoisError(f"{reference.title} has memory and may revoke at will, which a decide function cannot match")


def compare(reference: Algorithm, script: str) -> Comparison:
    """Text that is no `decide` function is invalid. One that fails on some input is wrong."""
    require_implementable(reference)
    try:
        with scripted_algorithm(script, seconds=_SECONDS) as theirs:
            tried = 0
            for tried, rows in enumerate(_instances(), 1):  # noqa: B007
                if difference := _first_difference(reference, theirs, rows):
                    return _explained(reference, *_smallest(reference, theirs, rows, difference))
    except BusyError:
        raise
    except AoisError as error:
        return Comparison(invalid(str(error)))
    return Comparison(correct(f"It agrees with {reference.title} on all {tried:,} test instances."))


def _instances() -> Iterator[Rows]:
    """Fewer intervals first. Weights come last, so that they appear only where they matter."""
    for count, reach, weights in ((1, 3, (1,)), (2, 8, (1,)), (2, 3, (1, 2, 3)), (3, 4, (1,))):
        pieces = [(start, end, weight) for start, end in combinations(range(reach + 1), 2) for weight in weights]
        yield from sorted((rows for rows in product(pieces, repeat=count) if min(rows)[0] == 0), key=_size)
    for number in range(_RANDOM_INSTANCES):
        draws = (noise(number, place) for place in range(3 + number % 7))
        reach, heaviest = (12, 30, 90)[number % 3], (1, 9)[number % 2]
        yield tuple(
            (d % reach, d % reach + 1 + (d >> 16) % (1 + (d >> 32) % reach), 1 + (d >> 48) % heaviest) for d in draws
        )


def _size(rows: Rows) -> tuple[int, int]:
    return max(end for _, end, _ in rows), sum(weight for _, _, weight in rows)


def _first_difference(reference: Algorithm, theirs: Algorithm, rows: Rows) -> tuple[int, _Answer] | None:
    """The step, and the student's answer there. Until then both hold the same intervals."""
    referee = Referee(reference, closed=False)
    rule = theirs.start(referee.held, Coins())
    for id, row in enumerate(rows, 1):
        new = Interval(id, *row)
        try:
            answer = rule(new, referee.held.conflicts(new)).take
        except RuleError as error:
            return id, error
        referee.offer(new)
        if answer != referee.steps[-1].decision.take:
            return id, answer
    return None


def _smallest(
    reference: Algorithm, theirs: Algorithm, rows: Rows, difference: tuple[int, _Answer]
) -> tuple[Rows, _Answer]:
    # An error has ended the script, so it cannot be asked again.
    while not isinstance(difference[1], RuleError):
        for simpler in simplifications(rows[: difference[0]]):
            if found := _first_difference(reference, theirs, simpler):
                rows, difference = simpler, found
                break
        else:
            break
    return rows[: difference[0]], difference[1]


def _explained(reference: Algorithm, rows: Rows, answer: _Answer) -> Comparison:
    instance = Instance(rows)
    trace, last = run(instance, reference), len(rows)
    shown = " ".join(notation(i, False) + (f" w={i.weight}" if instance.weighted else "") for i in instance)
    if isinstance(answer, RuleError):
        text = f"On {shown}, it fails at step {last}. {answer}."
    else:
        mine = trace.steps[-1].decision.take
        why = "" if isinstance(mine, Fraction) else f" {list(reasons(trace))[-1]}"
        text = f"On {shown}, yours {_verb(answer, name(last))}, but {reference.title} {_verb(mine, 'it')}.{why}"
    return Comparison(wrong(text, last, step=last), instance)


def _verb(answer: bool | Fraction, what: str) -> str:
    if isinstance(answer, Fraction):
        return f"takes {what} with probability {answer}"
    return f"takes {what}" if answer else f"rejects {what}"
