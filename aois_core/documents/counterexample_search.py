"""The counterexample search, on a document's algorithm."""

from dataclasses import replace
from fractions import Fraction

from aois_core.analysis.estimate_text import rounded_down
from aois_core.documents.document import Document
from aois_core.documents.running import algorithm_of
from aois_core.experiments.counterexample import Goal, Progress, instance_of, search_round
from aois_core.model.instance import at_fee
from aois_core.model.order import order_phrase
from aois_core.numbers.exact import brief, show
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget


def advance(
    document: Document, goal: Goal, progress: Progress, seconds: float, budget: Budget = DEFAULT_BUDGET
) -> Progress:
    with algorithm_of(document, budget) as algorithm:
        return search_round(algorithm, goal, progress, seconds)


def as_document(document: Document, goal: Goal, progress: Progress) -> Document:
    instance = at_fee(instance_of(progress.rows, goal), None)
    kept = Document(instance, "A hard input", verdict(goal, progress), document.algorithm, rule=document.rule)
    return replace(kept, step=len(instance), order=goal.order, fee=goal.fee)


def ratio_so_far(progress: Progress) -> str:
    if not progress.samples or isinstance(progress.ratio, float):
        return "perhaps " * bool(progress.samples) + _exact_ratio(progress)
    return f"perhaps {rounded_down(Fraction(progress.ratio))} or more"


def _exact_ratio(progress: Progress) -> str:
    return "infinite" if isinstance(progress.ratio, float) else brief(Fraction(progress.ratio))


def _ratio_phrase(progress: Progress) -> str:
    confidence = f" (at 95 % confidence, from {progress.samples:,} fresh runs)" * bool(progress.samples)
    if isinstance(progress.ratio, float):
        return f"an infinite ratio{confidence}"
    if progress.samples:
        return f"a ratio of at least {rounded_down(Fraction(progress.ratio))}{confidence}"
    return f"a ratio of {_exact_ratio(progress)}"


def verdict(goal: Goal, progress: Progress) -> str:
    size, tried = len(progress.rows), f"{progress.tried:,} instances"
    if goal.lengths:
        tried += f" with at most {goal.lengths} length{'s' * (goal.lengths > 1)}"
    if goal.order != "given":
        tried += f" that arrive {order_phrase(goal.order)}"
    if goal.fee:
        tried += f", at a fee of {show(goal.fee)}"
    averaged = ", on average over the orders" * goal.is_shuffled
    worst = f"{_ratio_phrase(progress)} with {size} interval{'s' * (size > 1)}{averaged}"
    if progress.meets(goal):
        return f"Found {worst}, after trying {tried}."
    if goal.ratio is None:
        return f"Found no input that hurts it among {tried}. That is no proof that there is none."
    return f"Found no ratio of {goal.ratio} among {tried}; the worst was {worst}. That is no proof that there is none."
