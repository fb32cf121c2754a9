"""Passing over the probes on which a student's rule agrees with the reference, so that few are run step by step.

Until the two differ, the student is asked the questions of the reference's own run. So these are worked out once for
each reference, and put to each rule in batches. This only chooses probes: every finding comes from running one.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from aois_core.algorithms.interface import Algorithm
from aois_core.engine.referee import Referee
from aois_core.model.interval import Interval
from aois_core.scripting.batches import Batch
from aois_core.scripting.respondent import Question
from aois_core.scripting.rule import ScriptedRule
from aois_core.teaching.homework.probes import Probe, probes

# The number of questions in a batch. It begins small and doubles, since most wrong rules fail early.
_FIRST_BATCH, _LARGEST_BATCH = 32, 512


class _Step(NamedTuple):
    question: Question
    take: bool | Fraction


class _Stage(NamedTuple):
    """Some consecutive probes, and those of their questions that no earlier stage has."""

    batch: Batch
    # The reference's answers to the batch.
    takes: list[bool | Fraction]
    # For each probe, the places of its questions among those of all the stages.
    places: list[list[int]]


def suspects(reference: Algorithm, rule: ScriptedRule) -> Iterator[tuple[Probe, list[Interval]]]:
    """The probes in order, without those on which the rule is found to answer as the reference does."""
    if not (respondent := rule.batch_respondent()):
        yield from probes()
        return
    done = asked = 0
    differing: set[int] = set()
    for stage in _stages(reference, rule.reads_held, rule.is_pure):
        takes = respondent.ask(stage.batch)
        if takes is None or (rule.is_audited and takes != stage.takes):
            # An audit compares each answer with the earlier ones, so it has to see them all.
            yield from probes()[0 if rule.is_audited else done :]
            return
        if takes != stage.takes:
            differing.update(asked + place for place, take in enumerate(takes) if take != stage.takes[place])
        if differing:
            yield from (probes()[at] for at, own in enumerate(stage.places, done) if not differing.isdisjoint(own))
        done, asked = done + len(stage.places), asked + len(takes)


@lru_cache(maxsize=32)
def _stages(reference: Algorithm, reads_held: bool, is_pure: bool) -> list[_Stage]:
    """A pure rule is asked each distinct question once. Any other is asked each probe's, as a run of their own."""
    stages: list[_Stage] = []
    seen: dict[object, int] = {}
    runs: list[list[_Step]] = []
    places: list[list[int]] = []
    asked, full = 0, _FIRST_BATCH
    for _, intervals in probes():
        if asked >= full:
            stages.append(_stage(runs, places, is_pure))
            runs, places, full = [], [], asked + min(asked, _LARGEST_BATCH)
        steps = _steps(reference, intervals, reads_held)
        places.append([])
        for run in [[step] for step in steps] if is_pure else [steps]:
            key = tuple((step.question.key, step.take) for step in run)
            if key not in seen:
                seen[key], asked = asked, asked + len(run)
                runs.append(run)
            places[-1] += range(seen[key], seen[key] + len(run))
    return [*stages, _stage(runs, places, is_pure)]


def _stage(runs: list[list[_Step]], places: list[list[int]], is_pure: bool) -> _Stage:
    if is_pure:
        # Its questions can share runs. Those with fractions are kept apart, as whole numbers alone compare faster.
        joined = groupby((step for (step,) in runs), key=lambda step: step.question.has_fractions)
        runs = [list(steps) for _, steps in joined]
    batch = Batch([[step.question for step in run] for run in runs])
    return _Stage(batch, [step.take for run in runs for step in run], places)


def _steps(reference: Algorithm, intervals: list[Interval], reads_held: bool) -> list[_Step]:
    referee, steps = Referee(reference, closed=False), []
    for new in intervals:
        question = Question(new, list(referee.held.conflicts(new)), list(referee.held) if reads_held else [])
        referee.offer(new)
        steps.append(_Step(question, referee.steps[-1].decision.take))
    return steps
