"""Checking a lower bound: an adversary against every behaviour, which is a string of T for take and R for reject.

A deterministic algorithm has one behaviour against a deterministic script. So the least ratio over all behaviours is a
lower bound for every such algorithm. Revoking without a conflict is left out, since keeping the interval is no worse.

The behaviours are the leaves of a tree, and are gone through in order, take before reject. The work comes in batches
that any process can take up, since `Search` holds all that is needed to go on.
"""

import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from math import inf
from typing import NamedTuple

from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import Decision, StatefulAlgorithm, StatefulRule
from aois_core.analysis.figures import ratio_of
from aois_core.analysis.optimum import optimum
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, BusyError
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact
from aois_core.scripting.sandbox import NotDeterministic
from aois_core.scripting.strategy import Strategy
from aois_core.scripting.unsupported import UnsupportedError

# A fraction, or infinity.
Ratio = Fraction | float

_HINDSIGHT_ROUNDS = 3
_ANSWERS_QUOTED = 40


class Subtree(NamedTuple):
    """How many behaviours go on from some point, and their least ratio."""

    ways: int
    least: Ratio


class Leaf(NamedTuple):
    subtree: Subtree
    opt: Exact
    net: Exact


class Fork(NamedTuple):
    """An offer. In a list of nodes it follows its children, of which the one for taking is first."""

    subtree: Subtree
    offer: Interval
    # The answers that have a child. An offer with a conflict has only R, if nothing may be revoked.
    answers: str
    # The answer with the least ratio.
    best: str
    is_complete: bool = True


@dataclass
class Search:
    revoking: bool = True
    # How the next behaviour begins. None once they have all been played.
    upcoming: str | None = ""
    behaviours: int = 0
    # The most lengths that any behaviour met, and one that did.
    k: int = 0
    most_varied: str = ""
    has_weights: bool = False
    best: str = ""
    least: Ratio = inf
    seconds: float = 0
    # For each offer on the way to `upcoming` that it chooses to reject, what taking that offer led to.
    if_taken: list[Subtree] = field(default_factory=list)
    is_cut_short: bool = False

    @property
    def is_complete(self) -> bool:
        return self.upcoming is None

    @property
    def is_over(self) -> bool:
        return self.is_complete or self.is_cut_short


class Limit(NamedTuple):
    behaviours: int
    seconds: float = inf
    # If given, the search stops at the first behaviour with a lower ratio than this.
    escape_below: Exact = 0


def explore(strategy: Strategy, search: Search, limit: Limit, seconds: float) -> list[Leaf | Fork]:
    """Go on with `search` for about `seconds`, and return the nodes that were finished."""
    nodes: list[Leaf | Fork] = []
    began = time.monotonic()
    while search.upcoming is not None:
        trace = _played(strategy, search.upcoming, "T", search.revoking)
        leaf = _record(trace, search)
        search.behaviours += 1
        spent = time.monotonic() - began
        must_stop = search.behaviours >= limit.behaviours or search.seconds + spent >= limit.seconds
        nodes += [leaf, *_climb(trace, leaf.subtree, search, must_stop or search.least < limit.escape_below)]
        if search.is_cut_short and search.least >= limit.escape_below:
            _try_hindsight(strategy, trace, search)
        if search.is_cut_short or spent >= seconds:
            break
    search.seconds += time.monotonic() - began
    return nodes


def answers_in(trace: Trace) -> str:
    return "".join("R" if step.action == "reject" else "T" for step in trace.steps)


def _record(trace: Trace, search: Search) -> Leaf:
    opt = trace.instance.weight(optimum(trace.instance))
    ratio = ratio_of(opt, trace.net) or inf
    search.has_weights |= trace.instance.weighted
    if trace.instance.k > search.k:
        search.most_varied, search.k = answers_in(trace), trace.instance.k
    if ratio < search.least:
        search.best, search.least = answers_in(trace), ratio
    return Leaf(Subtree(1, ratio), opt, trace.net)


def _climb(trace: Trace, below: Subtree, search: Search, must_stop: bool) -> Iterator[Fork]:
    """Go up from a leaf to the last offer that was taken, since rejecting that one comes next."""
    answers, search.upcoming = answers_in(trace), None
    for step in reversed(trace.steps):
        offer, is_complete = trace.instance.interval(step.id), not search.is_cut_short
        if step.action != "reject":
            if is_complete:
                search.upcoming, search.is_cut_short = answers[: step.id - 1] + "R", must_stop
            if not must_stop:
                search.if_taken.append(below)
                return
            yield Fork(below, offer, "T", "T", is_complete=False)
        elif step.conflicts and not search.revoking:
            yield Fork(below, offer, "R", "R", is_complete)
        elif not search.if_taken:
            raise AoisError("the progress does not fit the script; begin again")
        else:
            taken = search.if_taken.pop()
            best = "T" if taken.least <= below.least else "R"
            below = Subtree(taken.ways + below.ways, min(taken.least, below.least))
            yield Fork(below, offer, "TR", best, is_complete)


def _try_hindsight(strategy: Strategy, trace: Trace, search: Search) -> None:
    """Take just the last run's optimum. That defeats any script that ignores the answers, however long it is."""
    for _ in range(_HINDSIGHT_ROUNDS):
        chosen = set(optimum(trace.instance))
        answers = "".join("T" if each.id in chosen else "R" for each in trace.instance)
        trace = _played(strategy, answers, "R", search.revoking)
        _record(trace, search)


class _Behaviour(StatefulRule):
    """It gives `answers`, and then always `later`. What it has said so far is in `said`."""

    def __init__(self, answers: str, later: str, revoking: bool, said: list[str], held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        self._answers, self._later, self._revoking, self._said = iter(answers), later, revoking, said

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        takes = next(self._answers, self._later) == "T" and (self._revoking or not conflicts)
        self._said.append("take" if takes else "reject")
        return Decision(takes)


def _played(strategy: Strategy, answers: str, later: str, revoking: bool) -> Trace:
    said: list[str] = []
    rule = partial(_Behaviour, answers, later, revoking, said)
    try:
        return strategy.against(
            StatefulAlgorithm(name="", title="", summary="", lines=(), guarantee=Guarantee(""), rule=rule)
        )
    except (BusyError, NotDeterministic, UnsupportedError):
        raise
    except AoisError as error:
        shown = ", ".join(said[:_ANSWERS_QUOTED]) + ", …" * (len(said) > _ANSWERS_QUOTED)
        raise AoisError(error.cause + f" (after the answers {shown})" * bool(said), line=error.line) from None
