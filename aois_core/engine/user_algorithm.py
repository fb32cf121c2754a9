"""A user's `decide(new, conflicts, held)` function as an algorithm, wherever that function runs."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from aois_core.algorithms.guarantee import Guarantee
from aois_core.algorithms.interface import Algorithm, Decision, Rule
from aois_core.algorithms.pseudocode import Situation
from aois_core.errors import AoisError
from aois_core.model.coins import Coins
from aois_core.model.fee import Fee
from aois_core.model.held import Held
from aois_core.model.interval import Interval
from aois_core.numbers.exact import show, to_exact

CUSTOM = "custom"
SIGNATURE = "def decide(new, conflicts, held):"
_NO_GUARANTEE = Guarantee("None is known. A search can look for an input that hurts it.")


@dataclass(frozen=True, kw_only=True, repr=False)
class UserAlgorithm(Algorithm):
    """Its type cannot say whether it has memory, so whoever builds it must find that out, and give the reason."""

    summary: str = "A decide function of your own."
    guarantee: Guarantee = _NO_GUARANTEE
    is_memoryless: bool
    verdict: str
    start_run: Callable[[Held, Coins], Rule]
    # Asks a memoryless rule one question, without disturbing a run in progress.
    ask_aside: Callable[[Interval, Held], Decision]
    noticed: Callable[[], tuple[str, ...]]
    # Roughly how many times slower than a built-in it is. A slower rule is sampled fewer times.
    slowdown: int = 1

    @property
    def memoryless(self) -> bool:
        return self.is_memoryless

    @property
    def memory_verdict(self) -> str:
        return self.verdict

    def start(self, held: Held, coins: Coins) -> Rule:
        return self.start_run(held, coins)

    def suppose(self, new: Interval, held: Held) -> Decision:
        return self.ask_aside(new, held)

    def warnings(self) -> tuple[str, ...]:
        return self.noticed()

    def reason(self, decision: Decision, situation: Situation) -> str:
        is_toss = isinstance(decision.take, Fraction)
        return "" if is_toss else f"It {situation.relation}, and decide returned {decision.take}."


def fee_for(fee: Fee, is_required: bool) -> Fee:
    """What to give to a parameter of `decide` that is named `fee`. None leaves it its own default."""
    return 0 if fee is None and is_required else fee


def decision_from(answer: object, shown: str) -> Decision:
    """What `decide` returned, as a decision. `shown` is how an error describes an answer that is no number."""
    if isinstance(answer, bool):
        return Decision(answer)
    try:
        chance = to_exact(answer)
    except AoisError:
        raise _unusable(shown) from None
    if not 0 <= chance <= 1:
        raise _unusable(shown if isinstance(answer, str) else show(chance))
    return Decision(bool(chance) if chance in (0, 1) else Fraction(chance))


def _unusable(shown: str) -> AoisError:
    return AoisError(f"decide returned {shown[:42]}; it must return True, False or a probability from 0 to 1")
