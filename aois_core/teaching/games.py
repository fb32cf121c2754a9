"""The two games: the player defends against an adversary, or is the adversary.

Each request brings the whole list of moves so far, so the server keeps no state.
"""

from collections.abc import Mapping, Sequence
from math import ceil
from typing import NamedTuple

from aois_core import limits
from aois_core.algorithms.manual import manual_algorithm
from aois_core.documents.document import Document
from aois_core.documents.running import play_alone
from aois_core.engine.referee import run
from aois_core.model.instance import Instance
from aois_core.scripting.adversary import PAGE_BUDGET, Play, Script, adversary_script, play
from aois_core.teaching.homework.construct import Challenge, judge

MOST_LENGTHS = 6


def defence_script(k: int) -> Script:
    return Script(adversary_script("theorem2"), {"k": str(k)})


def defend(k: int, takes: Sequence[bool]) -> Play:
    """Play the Theorem 2 adversary against the player's decisions, up to the first arrival that is undecided."""
    you = manual_algorithm(takes)
    played = play(defence_script(k), you, budget=PAGE_BUDGET)
    known = played.trace.instance.intervals[: len(takes) + 1]
    captions = {step: text for step, text in played.captions.items() if step <= len(known)}
    return Play(run(Instance(known), you), captions)


def adversaries_for(challenge: Challenge) -> list[Script]:
    """The paper's adversaries, each at the size that the challenge calls for."""
    ratio, most = 2 if challenge.ratio is None else challenge.ratio, challenge.k or limits.CONSTRUCT_INTERVALS
    size = min(ceil(ratio), limits.CONSTRUCT_INTERVALS // 2)
    k = max(1, min(most, -(-ratio // 2), 30))
    attempts: list[tuple[str, Mapping[str, object]]] = [
        ("theorem2", {"k": k}),
        ("lemma1", {"K": max(1, size)}),
        *(("chain", {"n": max(1, 2 * size - 1), "order": order}) for order in ("left-to-right", "right-to-left")),
        ("theorem3", {"k": min(most, k + 1, 6)}),
    ]
    return [Script(adversary_script(name), {n: str(v) for n, v in given.items()}) for name, given in attempts]


def best_known(challenge: Challenge) -> Document:
    """The first of the paper's adversaries that meets a challenge, or else Theorem 2's."""
    documents = [Document(script, algorithm=challenge.algorithm) for script in adversaries_for(challenge)]
    meeting = (each for each in documents if judge(challenge, play_alone(each, PAGE_BUDGET).trace.instance).met)
    return next(meeting, documents[0])


GENERAL_HINTS = (
    "Read the reason for each decision: what makes this rule give up an interval, and what does not?",
    "If it clings to what it holds, flank that or fill it. If it gives way easily, lead it along a chain.",
    "With another length, start again inside the interval that it holds.",
)


class Level(NamedTuple):
    """A challenge for the player as adversary. Its hints go from the most general to the most specific."""

    title: str
    challenge: Challenge
    hints: tuple[str, ...]


def _nested(k: int) -> Level:
    hints = (
        "Algorithm 1 gives up what it holds for any interval properly inside it.",
        "Flank the held interval on both sides, with overlaps as small as you can.",
        "Then draw a much shorter one in its middle, clear of both flanks, and flank that with its own length.",
    )
    return Level(f"{k} lengths: Theorem 2", Challenge("algorithm1", k, 2 * k), hints)


LEVELS = {
    "flank": _nested(1)._replace(
        title="One length",
        hints=(
            "The first interval is always taken, and one of the same length can never replace it.",
            "Draw two more of that length that each overlap the first, but not each other.",
        ),
    ),
    "bait": Level(
        "No second thoughts: Lemma 1",
        Challenge("greedy", 2, 5),
        ("Greedy never lets go.", "Begin with one long interval.", "Put five short ones of one length inside it."),
    ),
    "nest": _nested(2),
    "deep": _nested(3),
    "slide": Level(
        "One direction",
        Challenge("replace-right", 1, 4),
        (
            "This rule gives way to an arrival whose only conflict is a partial overlap from the right.",
            "Lead it along a chain, so that it drops each interval for the next.",
            "OPT takes every other link, so seven are enough.",
        ),
    ),
}
