"""Turning a question of an assignment into one student's own."""

from dataclasses import replace
from itertools import cycle, islice

from aois_core.algorithms.interface import Algorithm
from aois_core.engine.referee import run
from aois_core.model.instance import Instance
from aois_core.model.order import in_order
from aois_core.teaching.homework.generator import generate
from aois_core.teaching.homework.given_rule import opened
from aois_core.teaching.homework.luck import Luck, deal_luck, run_with
from aois_core.teaching.homework.question import Question
from aois_core.teaching.homework.varied import generate_varied

# It has no conflict, one, two, a copy and a containment, which are where a rule's first errors show.
_TRIAL = Instance([(0, 6), (8, 14), (5, 9), (0, 6), (1, 3), (12, 18), (-1, 20)])
_LENGTHS = {"fung-poon-zheng": (3,), "arb": (3, 6), "classify-greedy": (3, 6)}


def dealt(question: Question, digest: bytes, version: int) -> Question:
    """`digest` is 16 bytes or more that depend on the assignment's seed, the student and the question's number."""
    if not question.varies:
        return question
    for_intervals, for_order, for_luck, for_target = (int.from_bytes(digest[at : at + 4]) for at in range(0, 16, 4))
    if question.targets:
        return replace(question, challenge=question.targets[for_target % len(question.targets)], targets=())
    if version == 1:
        return replace(question, instance=generate(for_intervals, question.difficulty))
    with opened(question.algorithm, question.rule) as algorithm:
        instance, order = question.instance, question.order
        if instance is None:
            instance = _generated(for_intervals, question, algorithm)
        if question.instance is None or order == "random":
            instance = in_order(instance, order, for_order)
        if question.luck.coins:
            luck = Luck("".join(islice(cycle(question.luck.coins), len(instance))))
            run_with(luck, instance, algorithm)  # so that a rule fails before the sheet is handed out
        else:
            luck = deal_luck(for_luck, instance, algorithm)
    order = "given" if order == "random" else order
    return replace(question, instance=instance, order=order, luck=luck, weighted=False, needs_luck=False)


def _generated(seed: int, question: Question, algorithm: Algorithm) -> Instance:
    if algorithm.memoryless:
        return generate_varied(seed, question.difficulty, algorithm, weighted=question.weighted)
    instance = generate_varied(seed, question.difficulty, weighted=question.weighted)
    if algorithm.name not in _LENGTHS:
        return instance
    # These rules reject all lengths but one, so among many lengths they would have next to nothing to decide.
    lengths = _LENGTHS[algorithm.name]
    by_length = sorted(instance, key=lambda each: each.length)
    given = {each.id: lengths[rank * len(lengths) // len(instance)] + seed % 3 for rank, each in enumerate(by_length)}
    return Instance((each.start, each.start + given[each.id], each.weight) for each in instance)


def tried_out(question: Question) -> Question:
    """Run an instructor's rule once. That finds the plainest errors, and whether it needs coins."""
    if not question.rule:
        return question
    with opened(question.algorithm, question.rule) as algorithm:
        if question.instance is not None and question.luck.coins:
            run_with(question.luck, question.instance, algorithm)
            return question
        trace = run(question.instance or _TRIAL, algorithm)
    tosses = question.kind == "trace" and bool(trace.draw) and not question.luck.coins
    return replace(question, needs_luck=question.needs_luck or tosses)
