"""What a user works on, saves and shares: a source of intervals, an algorithm, a seed and a step."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.errors import AoisError
from aois_core.model.coins import Draw
from aois_core.model.fee import Fee
from aois_core.model.instance import Instance, of_checked
from aois_core.model.interval import Weights
from aois_core.model.order import Order
from aois_core.numbers.times import Times
from aois_core.scripting.adversary import Script
from aois_core.scripting.parameters import describe
from aois_core.scripting.source import Source


@dataclass(frozen=True)
class Document:
    source: Instance | Script
    title: str = ""
    description: str = ""
    # A built-in's name, or "custom" for the `decide` function in `rule`.
    algorithm: str = DEFAULT_ALGORITHM
    seed: int = 0
    step: int = 0
    rule: str = ""
    # A second algorithm to run on the same instance, if any.
    compare: str = ""
    # A chosen outcome of the algorithm's coins. If there is one, it is used instead of the seed.
    outcome: Draw = ()
    weights: Weights = "given"
    times: Times = ""
    # The order in which the intervals arrive. The source keeps its own, which is "given".
    order: Order = "given"
    fee: Fee = None

    @property
    def heading(self) -> tuple[str, str]:
        """The title and description to show. A script's docstring takes precedence over the document's fields."""
        title, description = describe(Source(self.source.text)) if isinstance(self.source, Script) else ("", "")
        return title or self.title or "Untitled", description or self.description

    @property
    def is_scripted(self) -> bool:
        """Whether the algorithm is a user's `decide` script."""
        return self.algorithm == CUSTOM

    def without_unused_rule(self) -> "Document":
        """The walkthrough keeps its user's rule beside every document. What is handed on needs it only to run it."""
        return self if CUSTOM in (self.algorithm, self.compare) else replace(self, rule="")

    def with_order(self, order: Order) -> "Document":
        """A chosen outcome of the coins belongs to one order, so it does not outlast a change of that."""
        return self if order == self.order else replace(self, order=order, outcome=())

    def configured(self, parameters: Mapping[str, str], *, closed: bool = False) -> "Document":
        """A copy with the script's parameters overridden, and with closed intervals if `closed` is set."""
        source = self.source
        if isinstance(source, Script):
            source = Script(source.text, {**source.parameters, **parameters}, closed or source.closed)
        elif parameters:
            raise AoisError("setting a parameter needs a script, and this is a list of intervals")
        elif closed and not source.closed:
            source = of_checked(source, closed=True)
        return replace(self, source=source)
