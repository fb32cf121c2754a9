"""An adversary script playing against an algorithm."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import resources

from aois_core import limits
from aois_core.algorithms import DEFAULT_ALGORITHM, find_algorithm
from aois_core.errors import AoisError, quote
from aois_core.exact import Exact
from aois_core.instance import of_checked
from aois_core.interval import Interval, make_interval
from aois_core.referee import Referee
from aois_core.scripting.parameters import override
from aois_core.scripting.sandbox import LimitExceeded, Sandbox
from aois_core.scripting.source import Source
from aois_core.trace import Trace

__all__ = ["adversary_script", "run_script"]

ADVERSARIES = ("theorem2", "lemma1", "chain")

_PRELUDE = """
from collections import namedtuple as _aois_namedtuple
_aois_Interval = _aois_namedtuple("Interval", "id start end length weight")

def offer(start, end, weight=1):
    return _aois_offer(start, end, weight)

def held():
    return [_aois_Interval(*fields) for fields in _aois_held()]

def say(text):
    _aois_say(str(text))
"""


@dataclass(frozen=True)
class Performance:
    """A trace, with what the script that caused it said (by step) and printed."""

    trace: Trace
    captions: Mapping[int, str] = field(default_factory=dict)
    output: str = ""


@dataclass(frozen=True)
class Budget:
    intervals: int | None
    script_seconds: int


UNHURRIED = Budget(None, limits.SCRIPT_TOTAL_SECONDS)
PAGE = Budget(limits.PAGE_INTERVALS, limits.PAGE_SCRIPT_TOTAL_SECONDS)


def adversary_script(name: str) -> str:
    """The text of a built-in adversary."""
    if name not in ADVERSARIES:
        raise AoisError(f"there is no adversary {quote(name)}; choose from {', '.join(ADVERSARIES)}")
    return (resources.files("aois_core.scripting") / "adversaries" / f"{name}.py").read_text(encoding="utf-8")


def run_script(
    script: str,
    algorithm: str = DEFAULT_ALGORITHM,
    *,
    parameters: Mapping[str, object] | None = None,
    seed: int = 0,
) -> Trace:
    """Let an adversary script, run in the sandbox, build an instance against an algorithm.

    >>> run_script(adversary_script("theorem2"), parameters={"k": 3}).solution
    (7,)
    """
    values = {name: str(value) for name, value in (parameters or {}).items()}
    return perform_script(script, algorithm, values, seed).trace


def checked_seed(seed: int) -> int:
    if not 0 <= seed <= limits.LARGEST_SEED:
        raise AoisError(f"the seed must be from 0 to {limits.LARGEST_SEED}")
    return seed


def perform_script(
    script: str,
    algorithm: str,
    parameters: Mapping[str, str],
    seed: int,
    budget: Budget = UNHURRIED,
    *,
    closed: bool = False,
) -> Performance:
    game = _Game(
        Referee(find_algorithm(algorithm), closed=closed), closed, budget.intervals or limits.SCRIPT_OFFERS
    )
    source = Source(script)
    sandbox = Sandbox(
        _PRELUDE,
        {"_aois_offer": game.offer, "_aois_held": game.held, "_aois_say": game.say},
        budget.script_seconds,
    )
    output = sandbox.run(source, override(source, parameters), checked_seed(seed))
    return Performance(game.referee.finish(of_checked(game.offered, closed=closed)), game.captions, output)


class _Game:
    """The host's side of `offer`, `held` and `say`."""

    def __init__(self, referee: Referee, closed: bool, most_offers: int) -> None:
        self.referee = referee
        self.offered: list[Interval] = []
        self.captions: dict[int, str] = {}
        self._closed = closed
        self._most_offers = most_offers
        # The sandbox has no fractions. A float that it was given, and hands back, means what it did then.
        self._lent: dict[float, Exact] = {}

    def offer(self, *numbers: object) -> bool:
        if len(self.offered) == self._most_offers:
            raise LimitExceeded(
                f"the script offered more than {self._most_offers:,} intervals and was stopped"
            )
        exact = [
            self._lent.get(number, number) if isinstance(number, float) else number for number in numbers
        ]
        interval = make_interval(len(self.offered) + 1, *exact, closed=self._closed)
        self.offered.append(interval)
        return self.referee.offer(interval)

    def held(self) -> list[tuple[int | float, ...]]:
        return [tuple(map(self._lend, (i.id, i.start, i.end, i.length, i.weight))) for i in self.referee.held]

    def say(self, text: object) -> None:
        step = len(self.offered) + 1
        if isinstance(text, str):
            caption = f"{self.captions.get(step, '')} {text}".strip()
            too_long = len(caption) > limits.CAPTION_CHARACTERS
            self.captions[step] = caption[: limits.CAPTION_CHARACTERS - 1] + "…" if too_long else caption

    def _lend(self, number: Exact) -> int | float:
        if number.denominator == 1:
            return number.numerator
        self._lent[float(number)] = number
        return float(number)
