"""The game tree, for any page. The browser holds the search between batches, and keeps the nodes that they bring."""

import re
from fractions import Fraction
from math import inf
from typing import Any

from aois_core import limits
from aois_core.analysis.optimum import optimum
from aois_core.documents import proving
from aois_core.documents.fields import Fields
from aois_core.documents.running import play_alone
from aois_core.experiments.game_tree import Fork, Leaf, Ratio, Search, Subtree
from aois_core.model.interval import notation
from aois_core.numbers.exact import Exact, brief
from aois_core.scripting.adversary import PAGE_BUDGET
from dashapp.pages.documents import document_in
from dashapp.pictures.thumbnail import thumbnail

_BATCH_SECONDS = 0.7
_MOST_PICTURES = 16


def prove(request: Fields) -> dict[str, Any]:
    """One batch. The browser sends each reply's `progress` back, until a reply has none."""
    document, target = document_in(request), proving.checked_target(request.text("ratio", "") or None)
    search = _search_in(request.object("progress")) if "progress" in request else Search(request.flag("revoking", True))
    found = proving.advance(document, search, proving.LIMIT, _BATCH_SECONDS, PAGE_BUDGET)
    has_fee = document.fee is not None
    reply = {"nodes": [_node(each, target, document.source.closed, has_fee) for each in found]}
    if not search.is_over:
        status = f"Played {search.behaviours:,} behaviours. The least ratio so far is {_words(search.least)}."
        return reply | {"progress": _search_to_json(search), "done": _share_done(search), "status": status}
    verdict, grounds = proving.verdict(document, search, target)
    escapes = search.least < (target or 1) or (target is None and search.least == 1)
    return reply | {
        "done": 1,
        "verdict": verdict,
        "status": " ".join([grounds, *proving.best_defence(document, search, PAGE_BUDGET).warnings]),
        "standing": "escapes" if escapes else "proved" if search.is_complete else "open",
        "best": search.best,
    }


def leaves(request: Fields) -> dict[str, Any]:
    """A small picture of each of some behaviours."""
    document, behaviours = document_in(request), request.texts("behaviours")[:_MOST_PICTURES]
    played = (play_alone(proving.against(document, answers), PAGE_BUDGET).trace for answers in behaviours)
    pictures = (thumbnail(trace, optimum(trace.instance)) for trace in played)
    return {"pictures": dict(zip(behaviours, pictures, strict=True))}


def _node(node: Leaf | Fork, target: Exact | None, closed: bool, has_fee: bool) -> dict[str, Any]:
    ways, least = node.subtree
    shared = {"ways": ways, "least": _words(least), "escapes": least < (target or 1)}
    if isinstance(node, Leaf):
        return shared | {"label": f"OPT {brief(node.opt)}, {'net' if has_fee else 'ALG'} {brief(node.net)}"}
    label = notation(node.offer, closed) + f" w={brief(node.offer.weight)}" * (node.offer.weight != 1)
    return shared | {"label": label, "answers": node.answers, "best": node.best, "complete": node.is_complete}


def _words(ratio: Ratio) -> str:
    return brief(ratio) if isinstance(ratio, Fraction) else "∞"


def _share_done(search: Search) -> float:
    """The size of the tree is not known, so this supposes that each offer splits what remains evenly."""
    of_the_tree = sum(0.5**place for place, answer in enumerate((search.upcoming or "")[:30], 1) if answer == "R")
    return max(of_the_tree, search.behaviours / limits.PROOF_BEHAVIOURS, search.seconds / limits.PROOF_SECONDS)


def _search_to_json(search: Search) -> dict[str, Any]:
    return {
        **{name: getattr(search, name) for name in ("revoking", "upcoming", "behaviours", "k", "has_weights", "best")},
        "least": proving.ratio_words(search.least),
        "milliseconds": round(1000 * search.seconds),
        "if_taken": [{"ways": ways, "least": proving.ratio_words(least)} for ways, least in search.if_taken],
    }


def _search_in(data: Fields) -> Search:
    return Search(
        revoking=data.flag("revoking"),
        upcoming=_answers(data, "upcoming"),
        behaviours=data.whole("behaviours"),
        k=data.whole("k"),
        has_weights=data.flag("has_weights"),
        best=_answers(data, "best"),
        least=_least(data),
        seconds=data.whole("milliseconds") / 1000,
        if_taken=[Subtree(each.whole("ways"), _least(each)) for each in data.objects("if_taken")],
    )


def _least(data: Fields) -> Ratio:
    return inf if data.text("least") == "∞" else Fraction(data.number("least"))


def _answers(data: Fields, key: str) -> str:
    if not re.fullmatch("[TR]*", data.text(key)):
        raise data.problem(key, "made of T and R")
    return data.text(key)


OPERATIONS = {"prove": prove, "leaves": leaves}
