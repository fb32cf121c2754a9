"""The simplest memoryless rule that tosses a coin. Theorem 3's adversary defeats every rule of this kind."""

from fractions import Fraction
from functools import partial

from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import TAKE, Decision, MemorylessAlgorithm
from aois_core.algorithms.pseudocode import OPENING, Line
from aois_core.errors import AoisError
from aois_core.model.held import Conflicts
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact, show


def coin_flip(chance: bool | Fraction, new: Interval, conflicts: Conflicts) -> Decision:
    """Take what fits, and otherwise replace with a fixed probability.

    Guarantee: none. No memoryless rule can promise a ratio below 2k.
    Source: an example of the rules of Definition 1 and Theorem 3 in Borodin and Karavasilis (2023).

    >>> from aois_core import Instance, expectation
    >>> expectation(Instance([(0, 2, 1), (1, 3, 4)]), "coin-flip:1/3").value
    Fraction(2, 1)
    """
    if not conflicts:
        return TAKE
    return Decision(take=chance, line="toss")


def coin_flip_algorithm(p: Exact) -> MemorylessAlgorithm:
    if not 0 <= p <= 1:
        raise AoisError(f"coin-flip's p is a probability from 0 to 1, not {show(p)}")
    is_fair = p == Fraction(1, 2)
    return MemorylessAlgorithm(
        name="coin-flip" if is_fair else f"coin-flip:{p}",
        title="Coin flip" if is_fair else f"Coin flip (p = {p})",
        summary="Replaces with probability p, ½ unless set.",
        rule=partial(coin_flip, Fraction(p) if 0 < p < 1 else bool(p)),
        lines=(*OPENING, Line("toss", f"  else, with probability {p}:"), "    take I, revoke its conflicts"),
        guarantee=Guarantee("None. Unweighted, no memoryless rule can promise better than 2k (Theorem 3)."),
        randomized=True,
        scale_free=True,
    )


COIN_FLIP = coin_flip_algorithm(Fraction(1, 2))
