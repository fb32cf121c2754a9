"""Checking k, the depth and the ratio."""

from collections import defaultdict
from fractions import Fraction

from aois_core.analysis.figures import Figures
from aois_core.analysis.nesting import deepest_chain
from aois_core.model.instance import Instance, ranks
from aois_core.model.interval import name
from aois_core.numbers.exact import Exact, show
from aois_core.teaching.homework.sets import FOLLOWS
from aois_core.teaching.homework.verdict import Verdict, correct, wrong


def check_k(instance: Instance, k: int) -> Verdict:
    if k == instance.k:
        return correct()
    by_length: dict[Exact, list[int]] = defaultdict(list)
    for interval in instance:
        by_length[interval.length].append(interval.id)
    if k < instance.k:
        lengths = sorted(by_length, key=lambda length: by_length[length][0])[: k + 1]
        ids, shown = [by_length[length][0] for length in lengths], ", ".join(map(show, lengths[:12]))
        return wrong(f"k counts distinct lengths, and there are more than {k}: {shown}.", *ids, step=ids[-1])
    twins = next((ids[:2] for ids in by_length.values() if len(ids) > 1), [])
    same = f" {name(twins[0])} and {name(twins[1])} have the same length, which counts once." if twins else ""
    return wrong(f"k counts distinct lengths, and there are fewer than {k}.{same}", *twins)


def check_depth(instance: Instance, claimed: int) -> Verdict:
    chain = [index + 1 for index in deepest_chain(ranks(instance).low, ranks(instance).high)]
    depth = max(0, len(chain) - 1)
    if claimed == depth:
        return correct()
    nest = " ⊃ ".join(map(name, chain[:12])) + " ⊃ …" * (len(chain) > 12)
    longest = f"A longest nest is {nest}." if depth else "No interval is properly inside another."
    text = (
        "The depth is the length of the longest chain around an interval, each properly inside the next,"
        f" not counting that interval itself. {longest}"
    )
    return wrong(text, *chain, misconception="depth-off-by-one" if abs(claimed - depth) == 1 else None)


def check_ratio(
    final: Figures, claimed: Exact | None, decimals: int, own_alg: Exact | None, own_opt: Exact | None
) -> Verdict:
    """`own_alg` is the weight that the student's own decisions lead to, and `own_opt` that of their optimum."""
    if _agrees(claimed, decimals, final.ratio):
        return correct() if claimed == final.ratio else correct(f"Correct, rounded; it is exactly {final.ratio}.")
    if own_alg is not None and _agrees(claimed, decimals, final._replace(alg=own_alg).ratio):
        return correct(FOLLOWS)
    if _agrees(claimed, decimals, final._replace(alg=final.opt, opt=final.alg).ratio):
        return wrong("That is ALG / OPT. The ratio is OPT / ALG, and never below 1.", misconception="ratio-upside-down")
    if own_opt is not None and _agrees(claimed, decimals, final._replace(opt=own_opt).ratio):
        return wrong(f"ALG is {show(final.alg)}, as you have it, but OPT is not the {show(own_opt)} of your optimum.")
    if claimed is not None and final.ratio is not None and decimals and abs(claimed - final.ratio) < Fraction(1, 20):
        rounding = ", or round it to the nearest at two places or more" * _may_be_rounded(final.ratio)
        return wrong(f"That is close, but not the ratio. Write it as a fraction{rounding}.")
    return wrong(f"The ratio is OPT / ALG at the end of the run. Check both; ALG is {show(final.alg)}.")


def _agrees(claimed: Exact | None, decimals: int, true: Fraction | None) -> bool:
    if claimed is None or true is None or claimed == true:
        return claimed == true
    return decimals >= 2 and _may_be_rounded(true) and claimed == round(true, decimals)


def _may_be_rounded(ratio: Fraction) -> bool:
    """Whether the ratio's decimal never ends, as for 4/3. Only then is a rounded answer accepted."""
    return 10**40 % ratio.denominator != 0
