"""Running a document."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace

from aois_core.algorithms import find_algorithm
from aois_core.algorithms.interface import Algorithm
from aois_core.analysis.expectation import Expectation, expectation, is_random
from aois_core.documents.document import Document
from aois_core.engine.referee import run
from aois_core.engine.trace import Trace
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.model.instance import Instance, at_fee, of_checked
from aois_core.model.interval import reweighed
from aois_core.model.order import Order, given_ids, order_phrase, rearranged
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget, Play, Script, play
from aois_core.scripting.rule import ScriptedRule, scripted_algorithm


@dataclass(frozen=True, kw_only=True)
class ReorderedPlay(Play):
    """A play in an order other than the given one."""

    order: Order
    # For each arrival, its id in the given order.
    given_ids: Sequence[int]


@dataclass(frozen=True)
class DocumentRun:
    """A run, with its expectation if it is random, and the compared algorithm's run on the same instance."""

    play: Play
    expectation: Expectation | None = None
    compared: Trace | None = None
    # What a user's `decide` printed.
    rule_output: str = ""

    @property
    def trace(self) -> Trace:
        return self.play.trace

    @property
    def reordered(self) -> ReorderedPlay | None:
        return self.play if isinstance(self.play, ReorderedPlay) else None

    @property
    def warnings(self) -> list[str]:
        doubt = self.expectation.doubt if self.expectation else ""
        compared = [each for each in self.compared.warnings if each not in self.trace.warnings] if self.compared else []
        return [*self.trace.warnings, *filter(None, [doubt]), *(f"In the compared run: {each}" for each in compared)]


def run_document(document: Document, budget: Budget = DEFAULT_BUDGET) -> DocumentRun:
    with ExitStack() as stack:
        uses_rule = CUSTOM in (document.algorithm, document.compare)
        rule = ScriptedRule(document.rule, CUSTOM, budget.script_seconds, stack) if uses_rule else None

        def find(name: str) -> Algorithm:
            return rule.algorithm if rule and name == CUSTOM else find_algorithm(name)

        played = play_source(document, find(document.algorithm), budget)
        trace, output = played.trace, rule.output if rule else ""
        return DocumentRun(
            played,
            expectation(trace.instance, trace.algorithm) if is_random(trace) else None,
            run(trace.instance, find(document.compare), seed=document.seed) if document.compare else None,
            output,
        )


@contextmanager
def algorithm_of(document: Document, budget: Budget = DEFAULT_BUDGET) -> Iterator[Algorithm]:
    if document.is_scripted:
        with scripted_algorithm(document.rule, seconds=budget.script_seconds) as algorithm:
            yield algorithm
    else:
        yield find_algorithm(document.algorithm)


def play_alone(document: Document, budget: Budget = DEFAULT_BUDGET) -> Play:
    """The run, with no expectation and no comparison."""
    with algorithm_of(document, budget) as algorithm:
        return play_source(document, algorithm, budget)


def play_source(document: Document, algorithm: Algorithm, budget: Budget = DEFAULT_BUDGET) -> Play:
    source = document.source
    if isinstance(source, Script):
        played = play(source, algorithm, document.seed, budget, document.weights, document.fee)
        if document.order != "given":
            return _script_reordered(played, document, algorithm)
        if not document.outcome:
            return played
        # The script has played against the seed's coins. The chosen outcome is then run on the instance that it made,
        # so that all outcomes share one instance.
        again = run(played.trace.instance, played.trace.algorithm, seed=document.seed, outcome=document.outcome)
        return replace(played, trace=replace(again, script_warnings=played.trace.script_warnings))
    budget.check_count(len(source))
    if document.weights != "given":
        source = of_checked((reweighed(interval, document.weights) for interval in source), closed=source.closed)
    source = at_fee(source, document.fee)
    if document.order != "given":
        return _reordered(source, document, algorithm)
    return Play(run(source, algorithm, seed=document.seed, outcome=document.outcome))


def _reordered(instance: Instance, document: Document, algorithm: Algorithm) -> ReorderedPlay:
    ids = given_ids(instance, document.order, document.seed)
    trace = run(rearranged(instance, ids), algorithm, seed=document.seed, outcome=document.outcome)
    return ReorderedPlay(trace, order=document.order, given_ids=ids)


def _script_reordered(played: Play, document: Document, algorithm: Algorithm) -> ReorderedPlay:
    """An adversary cannot be told what to send when, so the instance that it made is run again."""
    again = _reordered(played.trace.instance, document, algorithm)
    note = (
        "The script played against the algorithm in its own order. "
        f"Its intervals were then run again, {order_phrase(document.order)}"
        + (", without its captions." if played.captions else ".")
    )
    return replace(
        again,
        trace=replace(again.trace, script_warnings=(note, *played.trace.script_warnings)),
        output=played.output,
        adaptive=played.adaptive,
        offer_lines=[played.offer_lines[id - 1] for id in again.given_ids],
    )
