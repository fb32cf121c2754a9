"""A run at one step, and the figures that a tour may quote from it or set as a goal."""

from collections import Counter
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from aois_core.algorithms.interface import Algorithm
from aois_core.analysis.charging import ledger
from aois_core.analysis.estimate_text import mean_ratio_text, mean_with_interval
from aois_core.analysis.expectation import Expectation, expectation
from aois_core.analysis.figures import Figures, figures, ratio_of, ratio_text
from aois_core.analysis.guarantees import guarantee_of
from aois_core.analysis.optimum import optimum
from aois_core.analysis.statistics import Mean, average, exactly
from aois_core.documents.document import Document
from aois_core.documents.running import algorithm_of
from aois_core.engine.referee import run
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, quote
from aois_core.experiments.random_order import EXACT_UP_TO, run_batch
from aois_core.experiments.tally import Tally
from aois_core.model.instance import Instance, of_checked
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact, show
from aois_core.scripting.adversary import PAGE_BUDGET


@dataclass(frozen=True)
class Moment:
    trace: Trace
    step: int
    # The optimum that the picture shows, if it is not the usual one.
    chosen: tuple[int, ...] | None = None
    # The text of a user's rule, if that made the run. A mean has to run it again.
    rule: str = ""

    @cached_property
    def so_far(self) -> Trace:
        """The run as if it had ended at this step."""
        trace, steps = self.trace, self.trace.steps[: self.step]
        if len(steps) == len(trace.steps):
            return trace
        revoked = {old for step in steps for old in step.revoked}
        held = tuple(step.id for step in steps if step.action != "reject" and step.id not in revoked)
        instance = of_checked(
            trace.instance.intervals[: self.step], closed=trace.instance.closed, fee=trace.instance.fee
        )
        return replace(trace, instance=instance, steps=steps, solution=held)

    @cached_property
    def figures(self) -> Figures:
        return figures(self.so_far)

    @cached_property
    def expected(self) -> Expectation:
        """With a fee, it is of net."""
        with _algorithm(self.trace.algorithm.name, self.rule) as algorithm:
            found = expectation(self.so_far.instance, algorithm)
        return found.net or found

    @property
    def optimum(self) -> tuple[int, ...]:
        return optimum(self.trace.instance) if self.chosen is None else self.chosen

    @property
    def shuffled(self) -> Mean:
        return _mean_over_orders(self.so_far.instance, self.trace.algorithm.name, self.rule)

    def interval(self, id: int) -> Interval:
        if not 1 <= id <= len(self.trace.instance):
            raise AoisError(f"there is no interval {id}; the run has {len(self.trace.instance)}")
        return self.trace.instance.interval(id)

    def under(self, algorithm: str) -> "Moment":
        """The same intervals and step, with another algorithm."""
        return Moment(run(self.trace.instance, algorithm), self.step)

    def value(self, name: str) -> Exact | None:
        """A figure exactly. None is an infinite ratio."""
        if name not in _VALUES:
            raise AoisError(f"there is no figure {quote(name)}; choose from {', '.join(_VALUES)}")
        return _VALUES[name](self)

    def text(self, name: str) -> str:
        """One of `FIGURES`, for a reader."""
        if name in _TEXTS:
            return _TEXTS[name](self)
        value = self.value(name)
        return "∞" if value is None else show(value)


def _algorithm(name: str, rule: str) -> AbstractContextManager[Algorithm]:
    return algorithm_of(Document(Instance(), algorithm=name, rule=rule), PAGE_BUDGET)


@lru_cache(maxsize=64)
def _mean_over_orders(instance: Instance, name: str, rule: str) -> Mean:
    if len(instance) > EXACT_UP_TO:
        raise AoisError(f"a shuffled figure is exact over all orders, and so needs at most {EXACT_UP_TO} intervals")
    tally = Tally(1, True)
    with _algorithm(name, rule) as algorithm:
        while tally.done < tally.total and tally.exact:
            tally.absorb(run_batch(instance, algorithm, 1, 0, tally.done, 1))
    if not tally.exact:
        raise AoisError("a shuffled figure is exact over all orders, and this algorithm's coins can only be sampled")
    return exactly(average(tally.counts))


def _charges(moment: Moment, kind: str) -> int:
    return sum(charge.kind == kind for charge in ledger(moment.trace).charges(moment.step))


def _load(moment: Moment) -> int:
    return max(Counter(charge.to for charge in ledger(moment.trace).charges(moment.step)).values(), default=0)


def _first_line(moment: Moment) -> int:
    """The number of intervals in the line of replacements that starts with interval 1."""
    line: list[int] = []
    for step in moment.so_far.steps:
        if (step.id == 1 and step.action != "reject") or (line and line[-1] in step.revoked):
            line.append(step.id)
    return len(line)


def _bound(moment: Moment) -> str:
    guarantee, now = guarantee_of(moment.trace), moment.figures
    if not guarantee.ratio or not guarantee.applies(moment.trace.instance):
        return "none"
    return str(guarantee.ratio(now.k, now.depth))


_VALUES: dict[str, Callable[[Moment], Exact | None]] = {
    "n": lambda now: len(now.so_far.instance),
    "k": lambda now: now.figures.k,
    "depth": lambda now: now.figures.depth,
    "alg": lambda now: now.figures.alg,
    "fees": lambda now: now.figures.fees,
    "net": lambda now: now.figures.net,
    "opt": lambda now: now.figures.opt,
    "ratio": lambda now: now.figures.ratio,
    "opt_length": lambda now: sum((now.interval(id).length for id in now.optimum), Fraction(0)),
    "conflicts": lambda now: now.so_far.steps[-1].conflicts if now.step else 0,
    "direct": lambda now: _charges(now, "direct"),
    "transfer": lambda now: _charges(now, "transfer"),
    "load": _load,
    "line": _first_line,
    "rejected_members": lambda now: sum(s.action == "reject" and s.id in now.optimum for s in now.so_far.steps),
    "expected": lambda now: now.expected.value,
    "expected_ratio": lambda now: ratio_of(now.figures.opt, now.expected.value),
    "luckiest": lambda now: max((outcome.alg for outcome in now.expected.outcomes), default=now.figures.alg),
    "shuffled": lambda now: now.shuffled.value,
    "shuffled_ratio": lambda now: ratio_of(now.figures.opt, now.shuffled.value),
}
_TEXTS: dict[str, Callable[[Moment], str]] = {
    "ratio": lambda now: ratio_text(now.figures, "∞"),
    "bound": _bound,
    "outcomes": lambda now: str(len(now.expected.outcomes) or "many"),
    "expected": lambda now: mean_with_interval(now.expected.mean),
    "expected_ratio": lambda now: mean_ratio_text(now.figures.opt, now.expected.mean),
    "shuffled": lambda now: mean_with_interval(now.shuffled),
    "shuffled_ratio": lambda now: mean_ratio_text(now.figures.opt, now.shuffled),
}
FIGURES = tuple({**_VALUES, **_TEXTS})
