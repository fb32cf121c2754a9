"""ALG, OPT, k and depth, for a whole run and after each step."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from aois_core.analysis.nesting import depth
from aois_core.analysis.optimum import optimum
from aois_core.analysis.prefix_nesting import prefix_depths
from aois_core.analysis.prefix_optimum import prefix_optima
from aois_core.engine.trace import Trace
from aois_core.model.fee import cost
from aois_core.model.instance import lengths, scaled
from aois_core.numbers.exact import Exact, brief, divide

__all__ = ["Figures", "figures", "prefix_figures"]


class Figures(NamedTuple):
    alg: Exact
    opt: Exact
    k: int
    depth: int

    @property
    def fees(self) -> Exact:
        return 0

    @property
    def net(self) -> Exact:
        """ALG less the fees for revoking, if the instance has any."""
        return divide(self.alg - self.fees, 1)

    @property
    def ratio(self) -> Fraction | None:
        """OPT / ALG, or with a fee OPT / net. It is 1 when OPT is 0, and else None, for infinity, unless net > 0."""
        return ratio_of(self.opt, self.net)


class _FiguresAtFee(Figures):
    """The fees are no fifth field, since programs unpack the four."""

    paid: Exact = 0

    @property
    def fees(self) -> Exact:
        return self.paid


def _with_fees(plain: Figures, fees: Exact) -> Figures:
    if not fees:
        return plain
    charged = _FiguresAtFee(*plain)
    charged.paid = fees
    return charged


def ratio_of(opt: Exact, alg: Exact) -> Fraction | None:
    if alg <= 0:
        return Fraction(1) if opt == 0 else None
    return Fraction(opt, alg)


def brief_ratio(opt: Exact, alg: Exact, infinity: str = "∞") -> str:
    ratio = ratio_of(opt, alg)
    return infinity if ratio is None else brief(ratio)


def figures(trace: Trace) -> Figures:
    """The figures at the end of a run, in O(n log n)."""
    return figures_at_optimum(trace, optimum(trace.instance))


def figures_at_optimum(trace: Trace, best: tuple[int, ...]) -> Figures:
    """`figures` for a caller that has the optimum already."""
    instance = trace.instance
    return _with_fees(Figures(trace.alg, instance.weight(best), instance.k, depth(instance)), trace.fees)


def ratio_text(values: Figures, infinity: str = "inf") -> str:
    ratio = values.ratio
    return infinity if ratio is None else str(ratio)


def prefix_figures(trace: Trace) -> list[Figures]:
    """The figures after 1, 2, … arrivals. OPT is that of the prefix.

    >>> from aois_core import Instance, run
    >>> prefix_figures(run(Instance([(0, 9), (1, 2), (3, 4)]), "greedy"))[-1]
    Figures(alg=1, opt=2, k=2, depth=1)
    """
    return figures_at_depths(trace, prefix_depths(trace.instance))


def figures_at_depths(trace: Trace, depths: list[int]) -> list[Figures]:
    """`prefix_figures` for a caller that has the depths already."""
    instance = trace.instance
    seen = set()
    result = []
    for alg, length, opt, d in zip(running_alg(trace), lengths(instance), prefix_optima(instance), depths, strict=True):
        seen.add(length)
        result.append(Figures(alg, opt, len(seen), d))
    return list(map(_with_fees, result, running_fees(trace))) if instance.fee else result


def running_fees(trace: Trace) -> Iterator[Exact]:
    """The fees paid after 1, 2, … arrivals."""
    revoked = accumulate(trace.instance.weight(step.revoked) for step in trace.steps)
    return (cost(trace.instance.fee, weight) for weight in revoked)


def running_alg(trace: Trace) -> Iterator[Exact]:
    """ALG after 1, 2, … arrivals."""
    columns, held = scaled(trace.instance), 0
    for step in trace.steps:
        if step.action != "reject":
            held += columns.weights[step.id - 1]
        for id in step.revoked:
            held -= columns.weights[id - 1]
        yield divide(held, columns.weight_denominator)
