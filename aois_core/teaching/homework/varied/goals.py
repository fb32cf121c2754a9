"""What one variant has to be like."""

from typing import NamedTuple

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.algorithms.interface import Algorithm
from aois_core.teaching.homework.varied import cases
from aois_core.teaching.homework.varied.recipes import Recipe
from aois_core.teaching.homework.varied.rehearsal import Understudy
from aois_core.teaching.homework.varied.spans import HEAVIEST, Span, count_lengths, depth_and_optimum

# What it costs a draft to miss a case, to miss the ratio by one interval, and to leave a part of the rule unused.
CASE_COST, SIZE_COST, RULE_COST = 3, 12, 24
# Two faults in the weights cost less than a case, so Algorithm 1 never gives one up for them.
WEIGHTS_COST = 1

_ANY_NUMBER = 99
_CHARGING = (cases.TRANSFER, cases.CASE_3)
_NEED_REVOKING = (cases.REPLACEMENT, cases.SECOND_REPLACEMENT, cases.FREED_ROOM)
# A held interval, and arrivals that between them reach every line of the built-in rules.
_PROBED = (10, 20)
_PROBES = ((12, 15), (10, 20), (8, 11), (19, 22), (3, 12), (18, 27), (0, 30))


class Goals(NamedTuple):
    k: int
    depth: int
    copies: int
    # The numbers of intervals in a largest conflict-free set, and in the solution.
    optimum: int
    solution: int
    replacements: tuple[int, int]
    # The cases that should occur, each with the cost of missing it.
    cases: dict[str, int]
    # The cost of each way in which the weights fail to matter, or 0 if there are no weights.
    weights_cost: int = 0


def goals_of(pattern: list[Span], recipe: Recipe) -> Goals:
    """The goals for Algorithm 1: the recipe's cases, and the answers that the pattern has."""
    depth, optimum = depth_and_optimum(pattern)
    return Goals(
        k=count_lengths(pattern),
        depth=depth,
        copies=int(cases.COPY in recipe.cases),
        optimum=len(optimum),
        solution=len(Understudy(ALGORITHM1).rehearse(pattern, optimum).held[-1]),
        replacements=recipe.replacements,
        cases=dict.fromkeys(recipe.cases, CASE_COST),
    )


def adapted(goals: Goals, algorithm: Algorithm) -> Goals:
    """The goals for any rule: to do all that it is able to, and to meet the cases that can arise for it."""
    if algorithm is ALGORITHM1:
        return goals
    abilities = _abilities(algorithm, weighted=bool(goals.weights_cost))
    replaces = cases.REPLACEMENT in abilities
    left_out = (*_CHARGING, cases.REJECTION, *(() if replaces else _NEED_REVOKING))
    wanted = {case: cost for case, cost in goals.cases.items() if case not in left_out}
    replacements = goals.replacements if replaces else (0, 0)
    if cases.REJECTION not in abilities:
        replacements = (replacements[0], _ANY_NUMBER)
    return goals._replace(
        cases=wanted | dict.fromkeys(abilities, RULE_COST),
        replacements=replacements,
        weights_cost=SIZE_COST if goals.weights_cost else 0,
    )


def _abilities(algorithm: Algorithm, *, weighted: bool) -> list[str]:
    """What the rule can do about a conflict, and by which lines of its pseudocode."""
    understudy, found = Understudy(algorithm), list[str]()
    for new_weight, old_weight in ((1, 1), (HEAVIEST, 1), (1, HEAVIEST))[: 3 if weighted else 1]:
        held = ((*_PROBED, old_weight),)
        for ends in _PROBES:
            take, shown = understudy.answer((*ends, new_weight), held, held)
            # The first is how the arrival lies, which is not the rule's doing.
            found += [*shown[1:], *[cases.REPLACEMENT] * (take > 0), *[cases.REJECTION] * (take < 1)]
    return list(dict.fromkeys(found))
