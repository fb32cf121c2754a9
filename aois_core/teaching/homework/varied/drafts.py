"""A draft of a variant, and how far it is from its goals."""

from collections.abc import Sequence
from typing import NamedTuple

from aois_core.teaching.homework.varied.goals import CASE_COST, SIZE_COST, Goals
from aois_core.teaching.homework.varied.rehearsal import Rehearsal, Understudy
from aois_core.teaching.homework.varied.spans import Span, count_lengths, depth_and_optimum, heaviest_set


class Draft(NamedTuple):
    spans: list[Span]
    rehearsal: Rehearsal
    # It is 0 if every goal is met.
    cost: int


def assess(spans: list[Span], goals: Goals, understudy: Understudy) -> Draft | None:
    """None if a figure that no rule affects is wrong. Those are checked first, to spare running the rule."""
    if count_lengths(spans) != goals.k or len(spans) - len({span[:2] for span in spans}) != goals.copies:
        return None
    depth, optimum = depth_and_optimum(spans)
    if depth != goals.depth or len(optimum) != goals.optimum:
        return None
    rehearsal = understudy.rehearse(spans, optimum)
    solution, (fewest, most) = rehearsal.held[-1], goals.replacements
    cost = sum([price for case, price in goals.cases.items() if case not in rehearsal.met])
    cost += SIZE_COST * abs(len(solution) - goals.solution)
    cost += CASE_COST * max(0, fewest - rehearsal.replacements, rehearsal.replacements - most)
    if goals.weights_cost:
        cost += goals.weights_cost * weight_faults(spans, solution, len(optimum))
    return Draft(spans, rehearsal, cost)


def weight_faults(spans: list[Span], solution: Sequence[Span], most_members: int) -> int:
    """How many short cuts would find OPT: taking the most spans or only one, and taking the solution."""
    weight, members = heaviest_set(spans)
    return (members in (1, most_members)) + (weight == sum(span[2] for span in solution))
