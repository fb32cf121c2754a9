"""The Adversary question: write a script that forces a ratio on every deterministic algorithm."""

import ast
from contextlib import ExitStack
from dataclasses import dataclass
from math import ceil

from aois_core import limits
from aois_core.analysis.figures import figures, ratio_text
from aois_core.analysis.optimum import optimum
from aois_core.documents import proving
from aois_core.documents.document import Document
from aois_core.documents.running import play_alone
from aois_core.engine.trace import Trace
from aois_core.experiments.game_tree import Limit, Search, explore
from aois_core.model.interval import Weights
from aois_core.numbers.exact import brief
from aois_core.scripting.adversary import PAGE_BUDGET, Script, adversary_script
from aois_core.scripting.names import uses
from aois_core.scripting.parameters import override
from aois_core.scripting.sandbox import NotDeterministic
from aois_core.scripting.source import Source
from aois_core.scripting.strategy import Strategy
from aois_core.scripting.unsupported import UnsupportedError
from aois_core.teaching.homework.construct import Challenge
from aois_core.teaching.homework.verdict import Verdict, correct, for_a_person, wrong

_PROCESSOR_SECONDS = 30
_ANSWERS_QUOTED = 30
# The greatest settings at which the built-in adversaries can be checked within the limits.
_MOST_LEVELS, _HEAVIEST_BAIT, _LONGEST_BAIT = 3, 12, 1000


@dataclass(frozen=True)
class Forcing(Challenge):
    """A challenge against every algorithm, so its `algorithm` is empty."""

    revoking: bool = True

    def __str__(self) -> str:
        who = "every deterministic algorithm" + " that never revokes" * (not self.revoking)
        lengths = {None: "", 1: ", with one length"}.get(self.k, f", with at most {self.k} lengths")
        weights = "Weights are allowed." if self.weighted else "Every interval weighs 1."
        return f"Write an adversary script that forces OPT / ALG ≥ {self.ratio} on {who}{lengths}. {weights}"


def judge_script(goal: Forcing, text: str) -> tuple[Verdict, Trace | None]:
    """The verdict, and the run that shows why if it is wrong."""
    if not text.strip():
        return for_a_person("the answer has words, and no script"), None
    script = Script(text)
    document = Document(script, weights="given" if goal.weighted else "unit")
    try:
        search = _searched(script, document.weights, goal)
    except NotDeterministic as error:
        return wrong(f"{error}."), None
    except UnsupportedError as error:
        return for_a_person(str(error)), None
    if not search.is_over:
        return for_a_person("the script is too slow to be played against every behaviour"), None
    if search.least < (goal.ratio or 1):
        trace = proving.best_defence(document, search, PAGE_BUDGET).trace
        if not trace.steps and uses(Source(text).tree, "offer"):
            return for_a_person("the script offers no interval when it is run; is its function ever called?"), None
        if not trace.steps:
            return wrong("The script offers no interval."), None
        final = figures(trace)
        result = f"It ends with {brief(final.alg)} against OPT’s {brief(final.opt)}, a ratio of {ratio_text(final)}."
        result += " Every interval weighs 1 in this question." * (not goal.weighted and _gives_weights(text))
        return wrong(
            f"An algorithm escapes by answering {_in_words(search.best)}. {result}", *optimum(trace.instance)
        ), trace
    if goal.k is not None and search.k > goal.k:
        trace = play_alone(proving.against(document, search.most_varied), PAGE_BUDGET).trace
        fault = f"After {_in_words(search.most_varied)}, it has used {search.k} lengths, over the budget of {goal.k}."
        return wrong(fault, *range(1, len(trace.steps) + 1)), trace
    if not search.is_complete:
        return for_a_person(f"none of the first {search.behaviours:,} behaviours escapes, but there are more"), None
    return correct(" ".join(proving.verdict(document, search, goal.ratio))), None


def _searched(script: Script, weights: Weights, goal: Forcing) -> Search:
    """Only a count of behaviours can cut it short. If time runs out first, it is not over, and decides nothing."""
    search, spent = Search(goal.revoking), 0.0
    limit = Limit(limits.HOMEWORK_PROOF_BEHAVIOURS, escape_below=goal.ratio or 1)
    while not search.is_over and spent < _PROCESSOR_SECONDS:
        with ExitStack() as stack:
            strategy = Strategy(script, PAGE_BUDGET, weights, None, stack)
            explore(strategy, search, limit, proving.LONG_BATCH_SECONDS)
        spent += strategy.processor_seconds
    return search


def _gives_weights(text: str) -> bool:
    calls = (node for node in ast.walk(Source(text).tree) if isinstance(node, ast.Call))
    return any(getattr(call.func, "id", "") == "offer" and len(call.args) + len(call.keywords) > 2 for call in calls)


def _in_words(answers: str) -> str:
    words = [{"T": "take", "R": "reject"}[answer] for answer in answers[:_ANSWERS_QUOTED]]
    return ", ".join(words) + ", …" * (len(answers) > _ANSWERS_QUOTED)


def known_script(goal: Forcing) -> str | None:
    """A built-in adversary that meets the goal, set to the size that it needs."""
    ratio = ceil(goal.ratio or 1)
    levels, has_two_lengths = ceil(ratio / 2), goal.k != 1
    options = [
        ("lemma1", "K", ratio, has_two_lengths and not goal.revoking and ratio <= _LONGEST_BAIT),
        ("weights", "R", ratio, has_two_lengths and goal.weighted and ratio <= _HEAVIEST_BAIT),
        ("theorem2", "k", levels, levels <= min(goal.k or levels, _MOST_LEVELS)),
    ]
    for name, parameter, value, fits in options:
        if fits:
            source = Source(adversary_script(name))
            return source.rewritten(override(source, {parameter: str(value)})).rstrip()
    return None
