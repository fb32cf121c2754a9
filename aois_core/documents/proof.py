"""Checking a lower bound, for programs and notebooks: one call that does all the batches."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from aois_core import limits
from aois_core.documents import proving
from aois_core.documents.document import Document
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError
from aois_core.experiments.game_tree import Limit
from aois_core.model.fee import checked_fee
from aois_core.scripting.adversary import script_of

__all__ = ["Proof", "prove"]


@dataclass(frozen=True)
class Proof:
    """If it is `complete`, no deterministic algorithm does better than `ratio`. Otherwise one may."""

    # The least ratio over the behaviours that were played, or None for infinity.
    ratio: Fraction | None
    complete: bool
    behaviours: int
    # The most lengths that any of them met.
    k: int
    # The run of a behaviour with that ratio.
    best: Trace = field(repr=False)


def prove(
    script: str,
    *,
    parameters: Mapping[str, object] | None = None,
    revoking: bool = True,
    closed: bool = False,
    fee: object = None,
    limit: int = limits.PROOF_BEHAVIOURS,
) -> Proof:
    """Play an adversary script against every sequence of take and reject, or against `limit` of them if there are more.

    >>> from aois_core import adversary_script
    >>> prove(adversary_script("theorem2"), parameters={"k": 2})
    Proof(ratio=Fraction(4, 1), complete=True, behaviours=144, k=2)
    """
    if not isinstance(limit, int) or limit < 1:
        raise AoisError("the limit must be a whole number of behaviours, from 1")
    document = Document(replace(script_of(script, parameters, "prove"), closed=closed), fee=checked_fee(fee))
    search = proving.searched(document, revoking, Limit(limit))
    least = search.least if isinstance(search.least, Fraction) else None
    return Proof(least, search.is_complete, search.behaviours, search.k, proving.best_defence(document, search).trace)
