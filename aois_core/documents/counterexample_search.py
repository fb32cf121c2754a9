"""The counterexample search, on a document's algorithm."""

from dataclasses import replace
from fractions import Fraction

from aois_core.analysis.estimate_text import rounded_down
from aois_core.documents.document import Document
from aois_core.documents.running import algorithm_of
from aois_core.experiments.counterexample import Goal, Progress, instance_of, search_round
from aois_core.model.order import order_phrase
from aois_core.numbers.exact import brief
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget


def advance(
    document: Document, goal: Goal, progress: Progress, seconds: float, budget: Budget = DEFAULT_BUDGET
) -> Progress:
    with algorithm_of(document, budget) as algorithm:
        return search_round(algorithm, goal, progress, seconds)


def as_document(document: Document, goal: Goal, progress: Progress) -> Document:
    instance = instance_of(progress.rows, goal)
    kept = Document(instance, "A hard input", verdict(goal, progress), document.algorithm, rule=document.rule)
    return replace(kept, step=len(instance), order=goal.order)


def ratio_so_far(progress: Progress) -> str:
    return f"perhaps {rounded_down(Fraction(progress.ratio))} or more" if progress.samples else _exact_ratio(progress)


def _exact_ratio(progress: Progress) -> str:
    return "infinite" if isinstance(progress.ratio, float) else brief(Fraction(progress.ratio))


def _ratio_phrase(progress: Progress) -> str:
    if progress.samples:
        least = rounded_down(Fraction(progress.ratio))
        return f"a ratio of at least {least} (at 95 % confidence, from {progress.samples:,} fresh runs)"
    return "an infinite ratio" if isinstance(progress.ratio, float) else f"a ratio of {_exact_ratio(progress)}"


def verdict(goal: Goal, progress: Progress) -> str:
    size, tried = len(progress.rows), f"{progress.tried:,} instances"
    if goal.order != "given":
        tried += f" that arrive {order_phrase(goal.order)}"
    worst = f"{_ratio_phrase(progress)} with {size} interval{'s' * (size > 1)}"
    if progress.meets(goal):
        return f"Found {worst}, after trying {tried}."
    if goal.ratio is None:
        return f"Found no input that hurts it among {tried}. That is no proof that there is none."
    return f"Found no ratio of {goal.ratio} among {tried}; the worst was {worst}. That is no proof that there is none."
