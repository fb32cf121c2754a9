"""Making a variant from a pattern, by a random walk that never strays further from its goals."""

from typing import NamedTuple

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.algorithms.interface import Algorithm, MemorylessAlgorithm
from aois_core.model.instance import Instance
from aois_core.teaching.homework.generator import Difficulty
from aois_core.teaching.homework.varied.changes import changed
from aois_core.teaching.homework.varied.dice import Dice
from aois_core.teaching.homework.varied.drafts import Draft, assess, weight_faults
from aois_core.teaching.homework.varied.goals import SIZE_COST, WEIGHTS_COST, Goals, adapted, goals_of
from aois_core.teaching.homework.varied.patterns import PATTERNS, siblings, spans_of
from aois_core.teaching.homework.varied.recipes import RECIPES, Recipe
from aois_core.teaching.homework.varied.rehearsal import Understudy
from aois_core.teaching.homework.varied.spans import HEAVIEST, Span


class _Effort(NamedTuple):
    walks: int
    # The most changes that a walk tries. It ends sooner if the cost falls below `enough`.
    changes: int
    enough: int


_MIXING = _Effort(walks=1, changes=130, enough=0)
_FITTING_A_BUILT_IN = _Effort(walks=6, changes=400, enough=1)
# A user's rule is slow to ask, so a few missing cases are put up with.
_FITTING_A_USERS_RULE = _Effort(walks=1, changes=200, enough=SIZE_COST)
_DEALS_OF_WEIGHTS = 40


def generate_varied(
    seed: int, difficulty: Difficulty, algorithm: Algorithm = ALGORITHM1, *, weighted: bool = False
) -> Instance:
    """An instance in whole numbers up to 30, on which to trace a memoryless rule. The seed is from 0 to 2³² − 1.

    Its size, k and depth follow from the seed and the difficulty alone. Algorithm 1 meets each case of `teaches`, and
    another rule meets those that a bounded search can arrange.

    >>> [len(generate_varied(1, difficulty)) for difficulty in ("easy", "medium", "hard")]
    [8, 10, 12]
    """
    dice = Dice(seed)
    pattern = dice.pick(PATTERNS[difficulty])
    effort = _FITTING_A_BUILT_IN if isinstance(algorithm, MemorylessAlgorithm) else _FITTING_A_USERS_RULE
    drafts = []
    for _ in range(effort.walks):
        draft, goals = _for_algorithm1(spans_of(pattern), RECIPES[difficulty], dice, weighted=weighted)
        if draft.cost or algorithm is not ALGORITHM1:
            understudy = Understudy(algorithm, coin_seed=dice.below(2**16))
            draft = _walk(draft.spans, adapted(goals, algorithm), understudy, dice, effort)
        drafts.append(draft)
        if not draft.cost:
            break
        # A rule may be unable to meet its goals near one pattern.
        pattern = dice.pick(siblings(pattern, difficulty))
    return Instance(min(drafts, key=lambda each: each.cost).spans)


def _for_algorithm1(pattern: list[Span], recipe: Recipe, dice: Dice, *, weighted: bool) -> tuple[Draft, Goals]:
    """The pattern meets the goals for Algorithm 1, and so does each step from it. Only the weights may fall short."""
    goals, understudy = goals_of(pattern, recipe), Understudy(ALGORITHM1)
    draft = _walk(pattern, goals, understudy, dice, _MIXING)
    if not weighted:
        return draft, goals
    solution = [draft.spans.index(span) for span in draft.rehearsal.held[-1]]
    for _ in range(_DEALS_OF_WEIGHTS):
        # Long spans tend to be heavier, or the most spans would nearly always weigh the most.
        spans = [(start, end, 1 + dice.below(min(HEAVIEST, end - start + 1))) for start, end, _ in draft.spans]
        if not weight_faults(spans, [spans[place] for place in solution], goals.optimum):
            break
    goals = goals._replace(weights_cost=WEIGHTS_COST)
    return _started(spans, goals, understudy), goals


def _walk(spans: list[Span], goals: Goals, understudy: Understudy, dice: Dice, effort: _Effort) -> Draft:
    """Try changes, and keep each one that costs nothing more."""
    draft = _started(spans, goals, understudy)
    for _ in range(effort.changes):
        if draft.cost < effort.enough:
            break
        proposed = changed(draft, goals, dice)
        if proposed and (other := assess(proposed, goals, understudy)) and other.cost <= draft.cost:
            draft = other
    return draft


def _started(spans: list[Span], goals: Goals, understudy: Understudy) -> Draft:
    draft = assess(spans, goals, understudy)
    assert draft, "a walk starts with the k, depth and OPT of its goals"
    return draft
