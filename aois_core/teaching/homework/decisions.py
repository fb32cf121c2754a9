"""Checking a student's decisions.

Each is judged against what the student holds at that step, and not against the true run. So an early mistake does not
make the later decisions wrong too.
"""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from aois_core.algorithms.interface import Algorithm, Decision
from aois_core.engine.trace import Action, Step, Trace, memory_of
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.errors import AoisError
from aois_core.model.held import Held
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval, name
from aois_core.scene.narration import listed, reason
from aois_core.teaching.homework.luck import GivenCoins, Luck, run_with
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError
from aois_core.teaching.homework.reading.moves import Move
from aois_core.teaching.homework.verdict import Verdict, correct, wrong

# If at least this share of the decisions is right, a solution or ratio that follows from them is accepted.
_MOSTLY = Fraction(2, 3)
_MOST_FOR_ONE_ANSWER = Fraction(1, 4)
# These would mislead a student about an instructor's rule, which may not look at containment at all.
_ABOUT_CONTAINMENT = ("replacing-with-equal", "shorter-partial-overlap")


class Followed(NamedTuple):
    """The result of replaying a student's moves."""

    # One for each move.
    verdicts: list[Verdict]
    # What the student holds after them.
    solution: tuple[int, ...]
    # What they revoked on the way.
    revoked: frozenset[int]


def is_predictable(algorithm: Algorithm) -> bool:
    return algorithm.memoryless and not algorithm.randomized


def require_predictable(algorithm: Algorithm) -> None:
    if not is_predictable(algorithm):
        raise AoisError(f"homework needs an algorithm without coins or memory, and {algorithm.title} has them")


def follow(instance: Instance, algorithm: Algorithm, moves: list[Move], luck: Luck | None = None) -> Followed:
    """Replay the student's moves, judging each by what the algorithm would do with the same held set.

    An algorithm with memory needs `luck`, and what it remembers must not depend on what is held.
    """
    held = Held(instance.closed)
    rule = algorithm.start(held, GivenCoins(luck or Luck()))
    on_memory = memory_of(run_with(luck, instance, algorithm)).sentences if luck and luck.outcome else {}
    revoked: dict[int, int] = {}
    verdicts: list[Verdict] = []
    for new, move in zip(instance, moves, strict=False):
        conflicts = held.conflicts(new)
        decision = rule(new, conflicts)
        takes = _takes(algorithm, decision, new, move, luck)
        given_up = {old for old in decision.revoke if old in held}
        blockers = tuple(sorted(old.id for old in {*conflicts, *given_up}))
        action: Action = "reject" if not takes else "replace" if blockers else "take"
        all_held = all(instance.interval(id) in held for id in move.named)
        if algorithm.memoryless or action != "replace":
            is_right = move.verb == action and (action != "replace" or set(move.named) in (set(), set(blockers)))
        else:  # it may revoke even as it rejects, which a move cannot say, so the sheet does not ask what is revoked
            is_right = move.verb in ("take", "replace") and set(move.named) <= set(blockers)
        step = Step(new.id, action, (), len(conflicts), conflicts.leftmost.id, conflicts.rightmost.id, decision)
        why = reason(algorithm, step, instance, held, on_memory.get(new.id, ""))
        if is_right and all_held:
            verdicts.append(correct(why))
        else:
            should = {"take": "taken", "reject": "rejected"}.get(action) or f"taken in place of {listed(blockers)}"
            # Diagnosing a misconception takes a search, so it is done only for the first mistakes.
            fresh = sum(verdict.status == "wrong" for verdict in verdicts[:500]) < 50 and len(verdicts) < 5000
            # The usual misconceptions do not explain a slip about a coin or about memory.
            fresh = fresh and algorithm.memoryless and not isinstance(decision.take, Fraction)
            kind, note, about = _diagnose(instance, held, revoked, new, move, action) if fresh else (None, "", ())
            if luck is not None and algorithm.name == CUSTOM and kind in _ABOUT_CONTAINMENT:
                kind, note = None, ""
            text = f"At step {new.id}, {name(new.id)} should be {should}. {why}{note}"
            verdicts.append(wrong(text, new.id, *blockers, *about, step=new.id, misconception=kind))
        if is_taken := move.verb in ("take", "replace"):
            given_up |= {*conflicts, *filter(held.__contains__, map(instance.interval, move.named))}
        for old in given_up:
            held.remove(old)
            revoked[old.id] = new.id
        if is_taken:
            held.add(new)
    return Followed(verdicts, tuple(sorted(interval.id for interval in held)), frozenset(revoked))


def _takes(algorithm: Algorithm, decision: Decision, new: Interval, move: Move, luck: Luck | None) -> bool:
    if not isinstance(decision.take, Fraction):
        return decision.take
    if luck is None:
        raise AoisError(f"homework needs an algorithm without coins, and {algorithm.title} tosses one")
    # A sheet has no coins if the true run needs none. Where a slip leads to a toss, either side is then right.
    return luck.coins[new.id - 1] == "H" if luck.coins else move.verb != "reject"


def check_decisions(
    trace: Trace, moves: list[Move], luck: Luck | None = None
) -> tuple[Verdict, tuple[int, ...] | None, frozenset[int]]:
    """The verdict, the solution that the moves lead to (None unless they are mostly right), and what they revoke."""
    verdicts, solution, revoked = follow(trace.instance, trace.algorithm, moves, luck)
    if any(move.may_revoke for move in moves):
        meant = [Move("replace") if move.may_revoke else move for move in moves]
        for step, other in enumerate(follow(trace.instance, trace.algorithm, meant, luck).verdicts, 1):
            if other.status == "correct" != verdicts[step - 1].status:
                raise TwoReadingsError("take", "replace", f"decision {step}")
    verdict = _summarise(verdicts)
    misses = sum(move.verb != step.action for move, step in zip(moves, trace.steps, strict=True))
    if not trace.algorithm.memoryless:
        misses = sum(each.status == "wrong" for each in verdicts)
    # Most arrivals are rejected, so writing "reject" for all of them would otherwise earn most of the marks.
    if misses > 1 and len({move.verb for move in moves[1:]}) == 1 and verdict.score > _MOST_FOR_ONE_ANSWER:
        message = f"{verdict.message} The same decision throughout earns at most a quarter."
        verdict = replace(verdict, message=message, score=_MOST_FOR_ONE_ANSWER)
    return verdict, solution if verdict.score >= _MOSTLY else None, revoked


def _summarise(verdicts: list[Verdict]) -> Verdict:
    slips = [verdict for verdict in verdicts if verdict.status == "wrong"]
    if not slips:
        return correct()
    steps = ", ".join(str(slip.first_wrong) for slip in slips[1:11]) + ", …" * (len(slips) > 11)
    if len(slips) > 1:
        rest = f" Going on from your own state, step{'s' * (len(slips) > 2)} {steps} went wrong too."
    else:
        rest = " The later decisions follow rightly from your own." * (slips[0] is not verdicts[-1])
    return replace(slips[0], message=slips[0].message + rest, score=1 - Fraction(len(slips), len(verdicts)))


def _diagnose(
    instance: Instance, held: Held, revoked: dict[int, int], new: Interval, move: Move, action: str
) -> tuple[str | None, str, tuple[int, ...]]:
    """The misconception that would explain a wrong move, a sentence on it, and the intervals that it involves."""
    conflicts = list(held.conflicts(new))
    touching = [old.id for old in held if old.end == new.start or new.end == old.start]
    ghosts = [id for id in move.named if id in revoked]
    if not instance.closed and touching and move.verb != "take" and not ghosts:
        blamed = set(move.named) & set(touching) if move.named else set(touching) if action == "take" else set()
        if blamed:
            ids = tuple(sorted(blamed))
            return (
                "touching-as-conflict",
                f" It only touches {listed(ids)}, and an end is not part of its interval.",
                ids,
            )
    if move.verb != "take" and not move.named and action == "take":
        ghosts = [id for id in revoked if Held(instance.closed, [instance.interval(id)]).conflicts(new)]
    if ghosts:
        note = f" {name(ghosts[0])} was revoked at step {revoked[ghosts[0]]}; it never returns, and blocks nothing."
        return "revoked-returns", note, (ghosts[0],)
    if instance.closed and move.verb == "take" and conflicts and all(old.id in touching for old in conflicts):
        return "touching-as-free", " These intervals are closed, so a shared end is a conflict.", ()
    if action == "reject" and move.verb in ("take", "replace") and conflicts:
        if (conflicts[0].start, conflicts[0].end) == (new.start, new.end):
            return "replacing-with-equal", " An exact copy is not properly inside.", ()
        if all(new.length < old.length and not old.properly_contains(new) for old in conflicts):
            return "shorter-partial-overlap", " Being shorter is not enough when it sticks out.", ()
    if action == "replace" and move.verb == "take":
        return None, " It cannot simply be taken: something has to be revoked.", ()
    if strangers := [id for id in move.named if instance.interval(id) not in held]:
        return None, f" {name(strangers[0])} is not held.", (strangers[0],)
    return None, "", ()
