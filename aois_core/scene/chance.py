"""A random run's coins, and its expectation."""

from fractions import Fraction
from typing import Any

from aois_core.analysis.estimate_text import interval_text, mean_ratio_text, mean_text
from aois_core.analysis.expectation import Expectation
from aois_core.engine.trace import Trace, memory_of
from aois_core.engine.user_algorithm import UserAlgorithm
from aois_core.numbers.exact import Exact, brief, show

_ADAPTIVE = (
    "This script can react to the coins, and no guarantee covers that. "
    "The average is for these same intervals with fresh coins."
)


def build_chance(trace: Trace, expected: Expectation, opt: Exact, adaptive: bool) -> dict[str, Any]:
    """With a fee, the figures are those of net."""
    measure, outcomes = "net" if expected.net else "ALG", expected.outcomes
    mean = (expected.net or expected).mean
    interval = interval_text(mean) if mean.samples else ""
    method = "exact" if mean.is_exact else "rounding may have changed it"
    return {
        "measure": measure,
        "expected": mean_text(mean),
        "interval": interval,
        "ratio": mean_ratio_text(opt, mean),
        "method": f"E[{measure}] is {interval} at 95 % confidence, from {mean.samples:,} runs" if interval else method,
        "note": _ADAPTIVE if adaptive else "",
        "outcomes": [[r.label, list(r.draw), brief(r.probability), show(r.alg)] for r in outcomes],
        "current": next((place for place, r in enumerate(outcomes) if r.draw == trace.draw), -1),
        "coins": _coins(trace),
    }


def _coins(trace: Trace) -> list[tuple[int, str]]:
    """Each draw, as the step at which it is made and its result."""
    algorithm = trace.algorithm
    own = dict(memory_of(trace).coins)
    if isinstance(algorithm, UserAlgorithm) and algorithm.draws_itself:
        own[0] = "the rule tosses its own coins"
    tossed = (step for step in trace.steps if isinstance(step.decision.take, Fraction))
    return sorted([*own.items(), *((step.id, "tails" if step.action == "reject" else "heads") for step in tossed)])
