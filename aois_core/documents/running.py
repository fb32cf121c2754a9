"""Running a document."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace

from aois_core.algorithms import find_algorithm
from aois_core.algorithms.interface import Algorithm
from aois_core.analysis.expectation import Expectation, expectation, is_random
from aois_core.documents.document import Document
from aois_core.engine.referee import run
from aois_core.engine.trace import Trace
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.model.instance import of_checked
from aois_core.model.interval import reweighed
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget, Play, Script, play
from aois_core.scripting.rule import ScriptedRule, scripted_algorithm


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
        played = play(source, algorithm, document.seed, budget, document.weights)
        if not document.outcome:
            return played
        # The script has played against the seed's coins. The chosen outcome is then run on the instance that it made,
        # so that all outcomes share one instance.
        again = run(played.trace.instance, algorithm, seed=document.seed, outcome=document.outcome)
        return replace(played, trace=replace(again, script_warnings=played.trace.script_warnings))
    budget.check_count(len(source))
    if document.weights != "given":
        source = of_checked((reweighed(interval, document.weights) for interval in source), closed=source.closed)
    return Play(run(source, algorithm, seed=document.seed, outcome=document.outcome))
