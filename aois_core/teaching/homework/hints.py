"""Hints for the next decision, in three stages: what to look at, how the intervals lie, and the answer."""

from aois_core.algorithms.interface import Algorithm
from aois_core.algorithms.manual import manual_algorithm
from aois_core.engine.referee import run
from aois_core.model.instance import Instance
from aois_core.model.interval import name
from aois_core.scene.narration import relation
from aois_core.teaching.homework.decisions import follow
from aois_core.teaching.homework.reading.moves import Move

HINT_STAGES = 3


def hint(instance: Instance, algorithm: Algorithm, moves: list[Move], stage: int) -> str:
    """A hint for the arrival after `moves`, given what the student holds after those moves."""
    step = run(instance, manual_algorithm([move.verb != "reject" for move in moves])).steps[len(moves)]
    if stage == 1:
        return f"Compare {name(step.id)} with the ALG lane alone. Does it conflict with anything there, and how?"
    if stage == 2:
        return f"{name(step.id)} {relation(step, instance)}. The rule: {algorithm.summary}"
    options = Move("take"), Move("replace"), Move("reject")
    tried = ((move, follow(instance, algorithm, [*moves, move]).verdicts[-1]) for move in options)
    return next(
        f"{move.verb.capitalize()}. {verdict.message}" for move, verdict in tried if verdict.status == "correct"
    )
