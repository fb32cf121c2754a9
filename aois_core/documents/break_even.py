"""In a sweep over the fee, where never revoking starts to win."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from aois_core.algorithms import ALGORITHMS
from aois_core.algorithms.greedy import GREEDY
from aois_core.analysis.statistics import average
from aois_core.documents.lab_jobs import FEE
from aois_core.experiments.finding import Finding
from aois_core.numbers.exact import brief, to_float


class BreakEven(NamedTuple):
    title: str
    # Above this fee, Greedy has the greater mean net. None if there is no one such fee.
    fee: Fraction | None
    sentence: str


def break_even_sentences(findings: Sequence[Finding], parameter: str) -> list[str]:
    return [each.sentence for each in break_evens(findings, parameter)]


def break_evens(findings: Sequence[Finding], parameter: str) -> list[BreakEven]:
    """One for each algorithm that was run beside Greedy."""
    usable = [each for each in findings if each.fee is not None and not each.tally.is_unrepresentative]
    greedy = {each.fee: each for each in usable if each.algorithm == GREEDY.name}
    if parameter != FEE or len(greedy) < 2:
        return []
    pairs: dict[str, list[tuple[Finding, Finding]]] = {}
    for each in usable:
        if each.algorithm != GREEDY.name and each.fee in greedy:
            pairs.setdefault(each.title, []).append((each, greedy[each.fee]))
    return list(map(_break_even, pairs.values()))


def _break_even(pairs: list[tuple[Finding, Finding]]) -> BreakEven:
    (other, greedy), title = pairs[0], pairs[0][0].title
    is_exact = all(each.exact for pair in pairs for each in pair)
    means = "" if is_exact else ", by these samples"
    # A built-in ignores the fee, so its mean net is a straight line, unless the instance itself changes.
    lines = {(each.mean_alg, each.mean_revoked, its.mean_alg) for each, its in pairs if each.orders == other.orders}
    if other.algorithm.partition(":")[0] not in ALGORITHMS or len(lines) > 1:
        won = [str(each.fee) for each, its in pairs if average(its.tally.counts) > average(each.tally.counts)]
        where = f"at the fee{'s' * (len(won) > 1)} {', '.join(won)}" if won else "at none of these fees"
        return BreakEven(title, None, f"Never revoking (Greedy) beats {title} {where}{means}.")
    lead = other.mean_alg - greedy.mean_alg
    if lead < 0 or not other.mean_revoked:
        where = "at every fee" if lead < 0 else "at no fee"
        return BreakEven(title, None, f"Never revoking (Greedy) beats {title} {where}{means}.")
    fee = lead / other.mean_revoked
    number = brief(fee) if is_exact else f"about {to_float(fee):.2g}"
    return BreakEven(title, fee, f"Never revoking (Greedy) beats {title} once the fee is above {number}{means}.")
