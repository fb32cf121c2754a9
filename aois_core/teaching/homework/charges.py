"""Checking a student's charges. Any optimum that the proof allows is accepted, and either blocker in case 3."""

from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from fractions import Fraction

from aois_core.analysis.charging import has_charging
from aois_core.analysis.optimum import canonical_optimum, optimum
from aois_core.engine.trace import Trace, revoking_steps
from aois_core.errors import AoisError
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval, name
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError
from aois_core.teaching.homework.reading.claims import Claim, show_claims
from aois_core.teaching.homework.sets import check_optimum
from aois_core.teaching.homework.verdict import Verdict, correct, wrong


def check_charges(trace: Trace, claims: list[Claim]) -> Verdict:
    """`claims` should be the charges as they stand at the end of the run.

    If they are wrong as read, but right under another likely reading, this raises TwoReadingsError.
    """
    if not has_charging(trace):
        raise AoisError(f"the charging argument is about Algorithm 1 alone, not {trace.algorithm.title}")
    verdict = _check(trace, claims)
    if verdict.status == "wrong":
        unshared = [claim._replace(kind="") if claim.kind_is_shared else claim for claim in claims]
        for other in (_chained(claims), unshared):
            if other != claims and _check(trace, other).score == 1:
                raise TwoReadingsError(show_claims(claims), show_claims(other))
    return verdict


def _chained(claims: list[Claim]) -> list[Claim]:
    """The claims with "2->1, 1->4" read as "2->1->4": the charge of 2 is transferred from 1 to 4."""
    holders = {claim.path[-1] for claim in claims if claim.path[-1] != claim.opt}
    onwards: dict[int, int] = {}
    for opt, path, *_ in sorted(claims, reverse=True):
        if opt in holders and path[-1] > opt:
            onwards[opt] = onwards.get(path[-1], path[-1])
    return [
        Claim(claim.opt, (*claim.path, onwards[claim.path[-1]])) if claim.path[-1] in onwards else claim
        for claim in claims
        if claim.opt not in onwards
    ]


def _check(trace: Trace, claims: list[Claim]) -> Verdict:
    heir = revoking_steps(trace)
    slips = {claim: _check_claim(trace, heir, claim) for claim in claims}
    first_slip = min(filter(None, slips.values()), key=lambda slip: slip.first_wrong or 0, default=None)
    verdict = _check_members(trace.instance, claims) or first_slip
    if verdict is None:
        return correct()
    right = {claim.opt for claim in claims} - {claim.opt for claim, slip in slips.items() if slip}
    size = len(canonical_optimum(trace.instance))
    # Each surplus charge cancels a right one. Otherwise a student could earn marks by listing every interval.
    earned = _most_in_one_optimum(trace.instance, right) - max(0, len(claims) - size)
    return replace(verdict, score=Fraction(max(0, earned), size))


def _check_members(instance: Instance, claims: list[Claim]) -> Verdict | None:
    if twice := [opt for opt, count in Counter(claim.opt for claim in claims).items() if count > 1]:
        return wrong(
            f"{name(min(twice))} is charged twice; each member of OPT is charged once.", min(twice), step=min(twice)
        )
    members = tuple(sorted(claim.opt for claim in claims))
    if (verdict := check_optimum(instance, members, by_count=True)).status != "correct":
        advice = " Every member of an optimum is charged, a taken one to itself at first."
        return replace(verdict, message=f"The charged intervals are not an optimum. {verdict.message}{advice}")
    if swallowed := _first_swallowed(instance, members):
        outer, inner = swallowed
        text = f"{name(outer)} properly contains {name(inner)}. The proof uses an optimum with the inner one instead."
        return wrong(text, outer, inner, step=outer, misconception="case-4")
    return None


def _most_in_one_optimum(instance: Instance, ids: set[int]) -> int:
    """The greatest number of `ids` that occur together in an optimum that the proof allows."""
    innermost: list[Interval] = []
    for interval in sorted(instance, key=lambda interval: (-interval.start, interval.end)):
        if not (innermost and interval.properly_contains(innermost[-1])):
            innermost.append(interval)
    # With these weights, the heaviest set is a largest one, and ties go to the one with the most of `ids`.
    rows = [(each.start, each.end, len(ids) + 1 + (each.id in ids)) for each in innermost]
    return sum(innermost[place - 1].id in ids for place in optimum(Instance(rows, closed=instance.closed)))


def _first_swallowed(instance: Instance, members: tuple[int, ...]) -> tuple[int, int] | None:
    """The earliest member that properly contains an input interval, and that interval."""
    ordered = sorted(map(instance.interval, members), key=lambda interval: interval.start)
    starts = [member.start for member in ordered]
    around = ((ordered[max(0, bisect_right(starts, inner.start) - 1)], inner) for inner in instance if ordered)
    return min(((outer.id, inner.id) for outer, inner in around if outer.properly_contains(inner)), default=None)


def _check_claim(trace: Trace, heir: dict[int, int], claim: Claim) -> Verdict | None:
    """What is wrong with one charge, or None. `heir` maps each revoked interval to the one that replaced it."""
    opt, target = claim.opt, claim.path[-1]
    step = trace.steps[opt - 1]
    firsts = sorted({step.leftmost, step.rightmost}) if step.action == "reject" else [opt]
    # For each interval that may hold the charge first, the sequence of intervals that inherit it.
    lineages = []
    for holder in firsts:
        lineages.append([holder])
        while lineages[-1][-1] in heir:
            lineages[-1].append(heir[lineages[-1][-1]])
    for lineage in lineages:
        if not set(claim.path) <= set(lineage):
            continue
        if target in heir:
            text = f"At step {heir[target]}, {name(heir[target])} replaces {name(target)}"
            text += f" and inherits the charge of {name(opt)}."
            return wrong(text, opt, target, heir[target], step=heir[target], misconception="forgotten-transfer")
        if claim.kind == "direct" and len(lineage) > 1:
            text = f"The charge of {name(opt)} moves at step {lineage[1]}, and is a transfer from then on."
            return wrong(text, opt, *lineage[:2], step=lineage[1], misconception="forgotten-transfer")
        if claim.kind == "transfer" and len(lineage) == 1:
            return wrong(f"The charge of {name(opt)} never moves, so it stays direct.", opt, target, step=opt)
        return None
    if step.action != "reject":
        how = "is taken, so it is charged to itself (case 1)"
    elif len(firsts) == 1:
        how = f"is blocked by {name(firsts[0])} alone, so it is charged to that (case 2)"
    else:
        how = f"is blocked by {name(firsts[0])} and {name(firsts[1])}, so it is charged to either (case 3)"
    stray = next(id for id in claim.path[::-1] if id not in lineages[0]) if len(firsts) == 1 else target
    return wrong(
        f"At step {opt}, {name(opt)} {how}. That charge never reaches {name(stray)}.", opt, *firsts, stray, step=opt
    )
