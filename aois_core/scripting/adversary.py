"""An adversary script playing against an algorithm."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from importlib import resources
from itertools import pairwise

from aois_core import limits
from aois_core.algorithms import DEFAULT_ALGORITHM, find_algorithm
from aois_core.algorithms.base import Algorithm
from aois_core.coins import Coins
from aois_core.errors import AoisError, quote
from aois_core.exact import Exact
from aois_core.held import Held
from aois_core.instance import of_checked
from aois_core.interval import Interval, Weights, make_interval, reweighed
from aois_core.referee import Referee, take_probability
from aois_core.scripting.habits import is_adaptive
from aois_core.scripting.numbers import Lender
from aois_core.scripting.parameters import override
from aois_core.scripting.sandbox import LimitExceeded, Sandbox
from aois_core.scripting.source import Source
from aois_core.trace import Trace

__all__ = ["adversary_script", "run_script"]

ADVERSARIES = ("theorem2", "lemma1", "theorem3", "theorem5", "chain", "random")

_PRELUDE = """
from collections import namedtuple as _aois_namedtuple
_aois_Interval = _aois_namedtuple("Interval", "id start end length weight")

def offer(start, end, weight=1):
    return _aois_offer(start, end, weight)

def held():
    return [_aois_Interval(*fields) for fields in _aois_held()]

def say(text):
    _aois_say(str(text))

def take_probability(start, end, weight=1, holding=None):
    if holding is not None:
        holding = [[i.start, i.end, i.weight] if len(i) == 5 else list(i) for i in holding]
    return _aois_probability([start, end, weight], holding)
"""


@dataclass(frozen=True)
class Script:
    """The text is kept whole, never a built-in's name, so a saved run outlives changes to the built-in."""

    text: str
    parameters: Mapping[str, str] = field(default_factory=dict)
    closed: bool = False


@dataclass(frozen=True)
class Play:
    """A trace, with what the script that caused it said (by step) and printed."""

    trace: Trace
    captions: Mapping[int, str] = field(default_factory=dict)
    output: str = ""
    # Whether the script may have reacted to the decisions.
    adaptive: bool = False


@dataclass(frozen=True)
class Budget:
    intervals: int | None
    script_seconds: int

    def check_count(self, count: int) -> None:
        if self.intervals is not None and count > self.intervals:
            raise AoisError(
                f"at most {self.intervals:,} intervals can be animated, and this has {count:,}; "
                "open it as a file to see a window of it, or use `aois run`"
            )


UNHURRIED = Budget(None, limits.SCRIPT_TOTAL_SECONDS)
PAGE = Budget(limits.PAGE_INTERVALS, limits.PAGE_SCRIPT_TOTAL_SECONDS)


def adversary_script(name: str) -> str:
    """The text of a built-in adversary."""
    if name not in ADVERSARIES:
        raise AoisError(f"there is no adversary {quote(name)}; choose from {', '.join(ADVERSARIES)}")
    return (resources.files("aois_core.scripting") / "adversaries" / f"{name}.py").read_text(encoding="utf-8")


def run_script(
    script: str,
    algorithm: str | Algorithm = DEFAULT_ALGORITHM,
    *,
    parameters: Mapping[str, object] | None = None,
    seed: int = 0,
) -> Trace:
    """Let an adversary script, run in the sandbox, build an instance against an algorithm.

    >>> run_script(adversary_script("theorem2"), parameters={"k": 3}).solution
    (7,)
    """
    values = {name: str(value) for name, value in (parameters or {}).items()}
    return play(Script(script, values), find_algorithm(algorithm), seed).trace


def play(
    script: Script, algorithm: Algorithm, seed: int = 0, budget: Budget = UNHURRIED, weights: Weights = "given"
) -> Play:
    source = Source(script.text)
    rewrites = override(source, script.parameters)
    referee = Referee(algorithm, closed=script.closed, coins=Coins(seed))
    game = _Game(referee, budget.intervals or limits.SCRIPT_OFFERS, weights)
    host: dict[str, Callable[..., object]] = {
        "_aois_offer": game.offer,
        "_aois_held": game.held,
        "_aois_say": game.say,
        "_aois_probability": game.probability,
    }
    with ExitStack() as stack:
        sandbox = Sandbox(_PRELUDE, host, budget.script_seconds).opened(seed, stack)
        sandbox.run(source, rewrites)
    trace = referee.finish(of_checked(game.offered, closed=script.closed))
    return Play(trace, game.captions, sandbox.output, is_adaptive(source.tree))


class _Game:
    """The host's side of what a script can call."""

    def __init__(self, referee: Referee, most_offers: int, weights: Weights) -> None:
        self.offered: list[Interval] = []
        self.captions: dict[int, str] = {}
        self._referee = referee
        self._most_offers = most_offers
        self._weights = weights
        self._lender = Lender()

    def offer(self, *numbers: object) -> bool:
        if len(self.offered) == self._most_offers:
            raise LimitExceeded(f"the script offered more than {self._most_offers:,} intervals and was stopped")
        self.offered.append(self._interval(numbers))
        return self._referee.offer(self.offered[-1])

    def held(self) -> list[tuple[int | float, ...]]:
        lend = self._lender.lend
        return [tuple(map(lend, (i.id, i.start, i.end, i.length, i.weight))) for i in self._referee.held]

    def say(self, text: object) -> None:
        step = len(self.offered) + 1
        if isinstance(text, str):
            caption = f"{self.captions.get(step, '')} {text}".strip()
            too_long = len(caption) > limits.CAPTION_CHARACTERS
            self.captions[step] = caption[: limits.CAPTION_CHARACTERS - 1] + "…" if too_long else caption

    def probability(self, numbers: object, holding: object) -> int | float | None:
        algorithm, held = self._referee.algorithm, self._referee.held
        new = self._interval(numbers)
        if isinstance(holding, list):
            supposed = sorted(map(self._interval, holding), key=lambda interval: interval.start)
            if any(b.start < a.end or (held.closed and b.start == a.end) for a, b in pairwise(supposed)):
                raise AoisError("the intervals in holding conflict with each other")
            held = Held(held.closed, supposed)
        chance: Exact | None = take_probability(algorithm, new, held) if algorithm.memoryless else None
        return None if chance is None else self._lender.lend(chance)

    def _interval(self, numbers: object) -> Interval:
        if not isinstance(numbers, list | tuple) or len(numbers) not in (2, 3):
            raise AoisError("an interval is (start, end) or (start, end, weight)")
        exact = map(self._lender.take_back, numbers)
        return reweighed(make_interval(len(self.offered) + 1, *exact, closed=self._referee.held.closed), self._weights)
