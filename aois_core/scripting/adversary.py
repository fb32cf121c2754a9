"""An adversary script playing against an algorithm."""

import ast
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import lru_cache
from importlib import resources

from aois_core import limits
from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.algorithms.greedy import GREEDY
from aois_core.algorithms.informed import Uninformed
from aois_core.algorithms.interface import Algorithm
from aois_core.engine.python_rule import AnyAlgorithm, as_algorithm
from aois_core.engine.referee import Referee
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, quote
from aois_core.model.coins import Coins
from aois_core.model.fee import Fee, checked_fee
from aois_core.model.interval import Weights
from aois_core.scripting.game import Game
from aois_core.scripting.names import uses
from aois_core.scripting.parameters import override
from aois_core.scripting.sandbox import CPythonDifferences, Request, Sandbox
from aois_core.scripting.source import Source, parse_python
from aois_core.scripting.time_limit import TimeLimit
from aois_core.scripting.translation import Translation
from aois_core.scripting.translation.exactness import Exactness, defines_comparisons
from aois_core.scripting.translation.importing import NeededImports
from aois_core.scripting.translation.laziness import Laziness
from aois_core.scripting.translation.nodes import RUNTIME
from aois_core.scripting.translation.offers import LocatedOffers, QueuedOffers
from aois_core.scripting.translation.statements import Statements

__all__ = ["adversary_script", "run_script"]

ADVERSARIES = ("theorem2", "lemma1", "weights", "theorem3", "theorem5", "chain", "random")

_REHEARSALS = 3

PRELUDE = f"""
from {RUNTIME}.adversary import begin as _aois_begin, finish as _aois_finish, queue_offer as _aois_queue_offer
from {RUNTIME}.adversary import offer as _aois_offer, offer_on as _aois_offer_on
from {RUNTIME}.adversary import held, offer, say, take_probability
"""


@dataclass(frozen=True)
class Script:
    """An adversary. It holds the whole text, not a built-in's name, so that a saved run survives changes to that."""

    text: str
    parameters: Mapping[str, str] = field(default_factory=dict)
    closed: bool = False

    @property
    def key(self) -> tuple[str, tuple[tuple[str, str], ...]]:
        return self.text, tuple(self.parameters.items())


@dataclass(frozen=True)
class Play:
    """A trace, with what the script that caused it said (by step) and printed."""

    trace: Trace
    captions: Mapping[int, str] = field(default_factory=dict)
    output: str = ""
    # Whether the script may have reacted to the decisions.
    adaptive: bool = False
    # The script's line that offered each interval, or 0 where that is not known.
    offer_lines: Sequence[int] = ()


@dataclass(frozen=True)
class Budget:
    """The most intervals (None for no limit) and script time that one request may use."""

    intervals: int | None
    script_seconds: int

    @property
    def most_offers(self) -> int:
        return self.intervals or limits.SCRIPT_OFFERS

    def check_count(self, count: int) -> None:
        if self.intervals is not None and count > self.intervals:
            raise AoisError(
                f"at most {self.intervals:,} intervals can be animated, and this has {count:,}; "
                "open it as a file to see a window of it, or use `aois run`"
            )


DEFAULT_BUDGET = Budget(None, limits.SCRIPT_TOTAL_SECONDS)
PAGE_BUDGET = Budget(limits.PAGE_INTERVALS, limits.PAGE_SCRIPT_TOTAL_SECONDS)


def adversary_script(name: str) -> str:
    """The text of a built-in adversary."""
    if name not in ADVERSARIES:
        raise AoisError(f"there is no adversary {quote(name)}; choose from {', '.join(ADVERSARIES)}")
    return (resources.files("aois_core.scripting") / "adversaries" / f"{name}.py").read_text(encoding="utf-8")


def run_script(
    script: str,
    algorithm: AnyAlgorithm = DEFAULT_ALGORITHM,
    *,
    parameters: Mapping[str, object] | None = None,
    seed: int = 0,
    fee: object = None,
) -> Trace:
    """Let an adversary script, run in the sandbox, build an instance against an algorithm.

    >>> run_script(adversary_script("theorem2"), parameters={"k": 3}).solution
    (7,)
    """
    return play(script_of(script, parameters, "run_script"), as_algorithm(algorithm), seed, fee=checked_fee(fee)).trace


def script_of(text: str, parameters: Mapping[str, object] | None, caller: str) -> Script:
    """A script as a program gives it to the function `caller`."""
    if text in ADVERSARIES:
        raise AoisError(f"{caller} takes a script's text; for the built-in one, give adversary_script({text!r})")
    return Script(text, {name: str(value) for name, value in (parameters or {}).items()})


def play(
    script: Script,
    algorithm: Algorithm,
    seed: int = 0,
    budget: Budget = DEFAULT_BUDGET,
    weights: Weights = "given",
    fee: Fee = None,
) -> Play:
    def against(opponent: Algorithm) -> Play:
        referee = Referee(opponent, closed=script.closed, fee=fee, coins=Coins(seed))
        time_limit, differences = TimeLimit(budget.script_seconds), CPythonDifferences()
        with ExitStack() as stack:
            sandbox = Sandbox(PRELUDE, seed, time_limit, differences, stack)
            with time_limit:
                game = Game(referee, budget.most_offers, weights)
                game.play_out(start(script, sandbox, budget), sandbox)
        trace = game.trace(differences)
        return Play(trace, game.captions, sandbox.output, _program(*script.key).adaptive, game.offer_lines)

    if not isinstance(algorithm, Uninformed):
        return against(algorithm)
    # It must be told about an instance that does not exist until the script has played. So the script rehearses.
    played = against(GREEDY)
    for _ in range(_REHEARSALS):
        informed = algorithm.for_instance(played.trace.instance)
        played = against(informed)
        if algorithm.for_instance(played.trace.instance).told == informed.told:
            break
    return played


def start(script: Script, sandbox: Sandbox, budget: Budget) -> Request | None:
    """Run a script up to its first request."""
    program = _program(*script.key)
    before = f"_aois_begin({budget.most_offers}, {limits.CAPTION_CHARACTERS})"
    before += "; _aois_enable_exact_mode()" * program.compares
    return sandbox.start(program.translation, before, "_aois_finish()", flood_is_fatal=True)


@dataclass(frozen=True)
class _Program:
    translation: Translation
    # Whether it has a class that defines its own comparisons.
    compares: bool
    adaptive: bool


@lru_cache(maxsize=32)
def _program(text: str, parameters: tuple[tuple[str, str], ...]) -> _Program:
    source = Source(text)
    tree = parse_python(source.rewritten(override(source, dict(parameters))))
    compares = defines_comparisons(tree)
    # A script meets fractions only through `held`, so most scripts can skip the slower exact comparisons.
    exactness = [Exactness()] if compares or uses(tree, "held") else []
    passes = [NeededImports(drops_unused=False), Laziness(), *exactness, QueuedOffers(), LocatedOffers(), Statements()]
    return _Program(Translation(tree, passes), compares, _is_adaptive(source.tree))


def _is_adaptive(tree: ast.Module) -> bool:
    """Whether an adversary might react to the algorithm's decisions, which would reveal its coins."""
    blind = set()
    for node in ast.walk(tree):
        match node:
            case ast.Expr(ast.Call(ast.Name("offer") as function)):
                blind.add(function)
            case ast.Call(ast.Name("take_probability") as function) if _supposes_held(node):
                blind.add(function)
    return any(use not in blind for name in ("offer", "held", "take_probability") for use in uses(tree, name))


def _supposes_held(call: ast.Call) -> bool:
    return len(call.args) == 4 or any(keyword.arg == "holding" for keyword in call.keywords)
