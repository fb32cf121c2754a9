"""What a user works on, saves and shares: a source of intervals, an algorithm, a seed and a step."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.errors import AoisError
from aois_core.instance import Instance
from aois_core.referee import run
from aois_core.scripting.adversary import UNHURRIED, Budget, Performance, perform_script


@dataclass(frozen=True)
class Script:
    """The text is kept whole, never a built-in's name, so a saved run outlives changes to the built-in."""

    text: str
    parameters: Mapping[str, str] = field(default_factory=dict)
    closed: bool = False


@dataclass(frozen=True)
class Document:
    source: Instance | Script
    title: str = ""
    description: str = ""
    algorithm: str = DEFAULT_ALGORITHM
    seed: int = 0
    step: int = 0


def perform(document: Document, budget: Budget = UNHURRIED) -> Performance:
    source = document.source
    if isinstance(source, Script):
        return perform_script(
            source.text, document.algorithm, source.parameters, document.seed, budget, closed=source.closed
        )
    if budget.intervals is not None and len(source) > budget.intervals:
        raise AoisError(
            f"the page animates at most {budget.intervals:,} intervals, and this has {len(source):,}; "
            "the command `aois run` takes larger files"
        )
    return Performance(run(source, document.algorithm))
