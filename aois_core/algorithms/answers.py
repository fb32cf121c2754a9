"""A behaviour: a fixed list of answers, T for take and R for reject. It replays one branch of a game tree."""

import re
from functools import partial

from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import Algorithm, Decision, StatefulAlgorithm, StatefulRule
from aois_core.algorithms.pseudocode import Line
from aois_core.errors import AoisError, quote
from aois_core.model.coins import Coins
from aois_core.model.held import Conflicts, Held
from aois_core.model.interval import Interval

ANSWERS = "answers"


class _Answers(StatefulRule):
    def __init__(self, letters: str, held: Held, coins: Coins) -> None:
        super().__init__(held, coins)
        self._letters = iter(letters)

    def decide(self, new: Interval, conflicts: Conflicts) -> Decision:
        letter = next(self._letters, "none")
        return Decision(letter == "T", letter)


def answers_algorithm(letters: str) -> Algorithm:
    """
    >>> from aois_core import Instance, run
    >>> [step.summary for step in run(Instance([(0, 2), (1, 3), (2, 4), (5, 6)]), "answers:TRT").steps]
    ['take', 'reject', 'take', 'reject']
    """
    if not re.fullmatch("[TR]*", letters):
        raise AoisError(f"answers are the letters T for take and R for reject, not {quote(letters)}")
    return StatefulAlgorithm(
        name=f"{ANSWERS}:{letters}",
        title="Fixed answers",
        summary="Takes and rejects as a list says.",
        rule=partial(_Answers, letters),
        lines=(
            f"answers: {letters[:24]}{'…' * (len(letters) > 24)}",
            Line("T", "if the next is T: take I", "and this behaviour takes it"),
            Line("R", "if the next is R: reject I", "and this behaviour rejects it"),
            Line("none", "if none is left: reject I", "and the answers have run out"),
        ),
        guarantee=Guarantee("None. It is one way to play against one script."),
    )
