"""A random run's coins, and its expectation."""

from fractions import Fraction
from typing import Any

from aois_core.algorithms.emek import COLOURS, Change
from aois_core.algorithms.one_length import PARITIES, Focus
from aois_core.analysis.estimate_text import interval_text, mean_ratio_text, mean_text
from aois_core.analysis.expectation import Expectation
from aois_core.engine.trace import Trace
from aois_core.numbers.exact import Exact, brief, show

_ADAPTIVE = (
    "This script can react to the coins, and no guarantee covers that. "
    "The average is for these same intervals with fresh coins."
)


def build_chance(trace: Trace, expected: Expectation, opt: Exact, adaptive: bool) -> dict[str, Any]:
    mean = expected.mean
    interval = interval_text(mean) if mean.samples else ""
    method = "exact" if mean.is_exact else "rounding may have changed it"
    return {
        "expected": mean_text(mean),
        "interval": interval,
        "ratio": mean_ratio_text(opt, mean),
        "method": f"E[ALG] is {interval} at 95 % confidence, from {mean.samples:,} runs" if interval else method,
        "note": _ADAPTIVE if adaptive else "",
        "outcomes": [[r.label, list(r.draw), brief(r.probability), show(r.alg)] for r in expected.outcomes],
        "current": next((place for place, r in enumerate(expected.outcomes) if r.draw == trace.draw), -1),
        "coins": _coins(trace),
    }


def _coins(trace: Trace) -> list[tuple[int, str]]:
    """Each draw, as the step at which it is made and its result."""
    algorithm = trace.algorithm
    tosses_unseen = algorithm.needs_true_values and algorithm.randomized and not algorithm.memoryless
    coins = [(0, "the rule tosses its own coins")] if tosses_unseen else []
    match trace.steps[0].decision.memory if trace.steps else None:
        case Focus(parity=int(parity)):
            coins.append((0, f"{PARITIES[parity]} slots"))
        case Change(drawn=drawn):
            coins.append((0, f"colour {COLOURS[drawn]}"))
    for step in trace.steps:
        memory = step.decision.memory
        if isinstance(step.decision.take, Fraction):
            coins.append((step.id, "tails" if step.action == "reject" else "heads"))
        elif isinstance(memory, Focus) and memory.new_length > 1 and len(trace.draw) > 1:
            coins.append((step.id, f"1/{memory.new_length}: {'switch' if memory.chosen == step.id else 'stay'}"))
    return coins
