"""Checking a document's script against every algorithm, and saying what that shows."""

from contextlib import ExitStack
from dataclasses import replace
from fractions import Fraction
from math import inf
from typing import Any

from aois_core import limits
from aois_core.algorithms.answers import ANSWERS
from aois_core.analysis.figures import figures
from aois_core.documents.document import Document
from aois_core.documents.run_report import VERSION, report
from aois_core.documents.running import DocumentRun, run_document
from aois_core.errors import AoisError
from aois_core.experiments.game_tree import Fork, Leaf, Limit, Ratio, Search, explore
from aois_core.numbers.exact import Exact, show, to_exact
from aois_core.scripting.adversary import Budget, Script
from aois_core.scripting.sandbox import NotDeterministic
from aois_core.scripting.strategy import Strategy

LIMIT = Limit(limits.PROOF_BEHAVIOURS, limits.PROOF_SECONDS)
BUDGET = Budget(limits.PAGE_INTERVALS, limits.SCRIPT_TOTAL_SECONDS)
# A batch remembers all that its script has done, so a longer one is quicker but takes more memory.
LONG_BATCH_SECONDS = 5


def advance(
    document: Document, search: Search, limit: Limit, seconds: float, budget: Budget = BUDGET
) -> list[Leaf | Fork]:
    """One batch of the search."""
    if not isinstance(document.source, Script):
        raise AoisError("only a script can prove a bound, since an algorithm can be made to fit any fixed list")
    with ExitStack() as stack:
        return explore(Strategy(document.source, budget, document.weights, document.fee, stack), search, limit, seconds)


def searched(document: Document, revoking: bool, limit: Limit, budget: Budget = BUDGET) -> Search:
    search = Search(revoking)
    while not search.is_over:
        advance(document, search, limit, LONG_BATCH_SECONDS, budget)
    return search


def against(document: Document, answers: str) -> Document:
    """The document in which its script meets one behaviour."""
    return replace(document, algorithm=f"{ANSWERS}:{answers}", compare="", outcome=(), order="given", step=len(answers))


def best_defence(document: Document, search: Search, budget: Budget = BUDGET) -> DocumentRun:
    """It is run afresh, which also checks the search's short cuts."""
    best = run_document(against(document, search.best), budget)
    if (figures(best.trace).ratio or inf) != search.least or len(best.trace.steps) != len(search.best):
        raise NotDeterministic("answered one behaviour in two ways", None)
    return best


def checked_target(given: object) -> Exact | None:
    if given is None:
        return None
    try:
        target = to_exact(given)
    except AoisError as error:
        raise AoisError(f"{error.cause} (the ratio)") from None
    if target < 1:
        raise AoisError(f"a ratio is at least 1, and not {show(target)}")
    return target


def is_proved(search: Search, target: Exact | None) -> bool:
    return search.is_complete and search.least >= (target or 1)


def ratio_words(ratio: Ratio, infinity: str = "∞") -> str:
    return str(ratio) if isinstance(ratio, Fraction) else infinity


def verdict(document: Document, search: Search, target: Exact | None) -> tuple[str, str]:
    """What the search shows, and the grounds for that."""
    least, count = ratio_words(search.least), f"{search.behaviours:,} behaviour{'s' * (search.behaviours != 1)}"
    terms = [f"at most {search.k} length{'s' * (search.k != 1)}" if search.k else "no interval"]
    terms += ["closed intervals"] * document.source.closed
    played = f"All {count} were" if search.behaviours > 1 else "The only behaviour was"
    grounds = f"{played} played, with {' and '.join(terms)}."
    if not search.is_complete:
        grounds = f"The search stopped after {count}, with {' and '.join(terms)}, and has not played the rest."
    if target and search.least < target:
        return f"The best behaviour escapes, with a ratio of {least} and not {show(target)}.", grounds
    if search.least == 1 and target is None:
        return "The best behaviour is optimal, so this script proves no bound.", grounds
    if not search.is_complete:
        return f"Nothing is proved. The least ratio so far is {least}, and a lower one may remain.", grounds
    who = "deterministic algorithm" + " that never revokes" * (not search.revoking)
    fee = f", at a fee of {show(document.fee)}" if document.fee else ""
    return f"{'With weights, no' if search.has_weights else 'No'} {who} does better than {least}{fee}.", grounds


def proof_report(search: Search, best: DocumentRun) -> dict[str, Any]:
    return {
        "version": VERSION,
        "ratio": ratio_words(search.least, "inf"),
        "complete": search.is_complete,
        "behaviours": search.behaviours,
        "k": search.k,
        "best": report(best),
        **({"warnings": best.warnings} if best.warnings else {}),
    }
