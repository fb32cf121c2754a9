"""A person's decisions, replayed as if they were an algorithm's."""

from collections.abc import Sequence

from aois_core.algorithms.base import Algorithm, Decision
from aois_core.algorithms.guarantee import Guarantee
from aois_core.model.held import Conflicts
from aois_core.model.interval import Interval

# For an arrival that is still waiting for its answer. The referee sees a rejection.
UNDECIDED = Decision(False, -1, "It {relation}.")


def manual_algorithm(takes: Sequence[bool], title: str = "You") -> Algorithm:
    def decide(new: Interval, conflicts: Conflicts) -> Decision:
        return Decision(takes[new.id - 1], 0, "It {relation}.") if new.id <= len(takes) else UNDECIDED

    return Algorithm("given", title, "", (), lambda held, coins: decide, Guarantee(""), memoryless=False)
