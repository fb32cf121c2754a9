"""A user's `decide` function as an algorithm. It runs in the sandbox, and the referee asks it as any other."""

import ast
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from fractions import Fraction

from aois_core import limits
from aois_core.algorithms.base import Algorithm, Decision, Rule
from aois_core.algorithms.guarantee import Guarantee
from aois_core.coins import Coins
from aois_core.errors import AoisError, BusyError, RuleError, quote
from aois_core.exact import to_exact
from aois_core.held import Conflicts, Held
from aois_core.interval import Interval, notation
from aois_core.scripting.habits import imported_modules, is_memoryless, uses
from aois_core.scripting.numbers import Lender
from aois_core.scripting.parameters import describe
from aois_core.scripting.sandbox import Sandbox
from aois_core.scripting.source import Source

__all__ = ["scripted_algorithm"]

CUSTOM = "custom"

# Each question brings only the part of the held list that has changed.
_PRELUDE = """
from collections import namedtuple as _aois_namedtuple
_aois_Interval = _aois_namedtuple("Interval", "start end length weight")

def _aois_serve(decide):
    held = []
    answer = None
    while True:
        new, conflicts, first, stop, fresh = _aois_pause(answer)
        if fresh or first < stop:
            held = held[:first] + [_aois_Interval(*fields) for fields in fresh] + held[stop:]
        answer = decide(_aois_Interval(*new), [_aois_Interval(*fields) for fields in conflicts], list(held))
        if not (answer is None or isinstance(answer, (bool, int, float, str))):
            answer = str(answer) if type(answer).__name__ == "Decimal" else [type(answer).__name__]
"""
_SIGNATURE = "def decide(new, conflicts, held):"
_MOST_REMEMBERED = 200_000
_Fields = tuple[int | float, ...]


@contextmanager
def scripted_algorithm(
    script: str, *, name: str = CUSTOM, seconds: int = limits.SCRIPT_TOTAL_SECONDS
) -> Iterator[Algorithm]:
    """An algorithm made from a script that defines `decide`. It can be run until the `with` block ends.

    >>> from aois_core import Instance, run
    >>> with scripted_algorithm("def decide(new, conflicts, held): return new.length < 5") as mine:
    ...     run(Instance([(0, 9), (1, 2)]), mine).solution
    (2,)
    """
    with ExitStack() as stack:
        yield ScriptedRule(script, name, seconds, stack).algorithm


class ScriptedRule:
    """The host's side of a `decide` function. Its sandbox closes with `stack`."""

    def __init__(self, script: str, name: str, seconds: int, stack: ExitStack) -> None:
        with _blaming_the_rule():
            self._source = Source(script)
            function = find_decide(self._source.tree)
        tree = self._source.tree
        parameters = function.args.posonlyargs + function.args.args
        self._reads_held = bool(uses(function, parameters[2].arg) or uses(function, "locals"))
        self._memoryless = is_memoryless(tree)
        self._seconds, self._deadline = seconds, time.monotonic() + seconds
        self._stack = stack.enter_context(ExitStack())
        self._sandbox: Sandbox | None = None
        self._sent: list[Interval] = []
        self._lender = Lender()
        self._answers: dict[object, Decision] = {}
        # What the first run printed; the later ones only measure it.
        self._first: Sandbox | None = None
        self.algorithm = Algorithm(
            name=name,
            title=describe(self._source)[0][:40] or "Your algorithm",
            summary="A decide function of your own.",
            pseudocode=tuple(script.splitlines()[function.lineno - 1 : function.end_lineno][:12]),
            start=self._start,
            guarantee=Guarantee("None is known. A search can look for an input that hurts it."),
            memoryless=self._memoryless,
            randomized="random" in imported_modules(tree),
            needs_true_values=True,
        )

    @property
    def output(self) -> str:
        return self._first.output if self._first else ""

    def _start(self, held: Held, coins: Coins) -> Rule:
        if self._sandbox is None or not self._memoryless:
            self._stack.close()
            with _blaming_the_rule():
                self._sandbox = Sandbox(_PRELUDE, {}, self._seconds, self._deadline).opened(coins.seed, self._stack)
                self._sandbox.run(self._source, [], then="_aois_serve(decide)")
            self._first, self._sent = self._first or self._sandbox, []
        return lambda new, conflicts: self._decide(new, conflicts, held)

    def _decide(self, new: Interval, conflicts: Conflicts, held: Held) -> Decision:
        holding = list(held) if self._reads_held else []
        if not self._memoryless or len(holding) > 16:
            return self._ask(new, conflicts, holding, held.closed)
        key = (new[1:4], *(old[1:4] for old in conflicts), None, *(old[1:4] for old in holding))
        if key not in self._answers:
            if len(self._answers) > _MOST_REMEMBERED or len(key) > 32:
                return self._ask(new, conflicts, holding, held.closed)
            self._answers[key] = self._ask(new, conflicts, holding, held.closed)
        return self._answers[key]

    def _ask(self, new: Interval, conflicts: Conflicts, holding: list[Interval], closed: bool) -> Decision:
        assert self._sandbox is not None
        first, kept = _common_ends(self._sent, holding)
        fresh = [self._fields(old) for old in holding[first : len(holding) - kept]]
        question = (self._fields(new), [self._fields(old) for old in conflicts], first, len(self._sent) - kept, fresh)
        self._sent = holding
        try:
            return _decision(self._sandbox.send(question))
        except BusyError:
            raise
        except AoisError as error:
            met = f"{len(conflicts)} conflict{'s' * (len(conflicts) != 1)}" if conflicts else "no conflicts"
            raise RuleError(f"{error.cause} (on {notation(new, closed)}, with {met})", line=error.line) from None

    def _fields(self, interval: Interval) -> _Fields:
        return tuple(map(self._lender.lend, (interval.start, interval.end, interval.length, interval.weight)))


@contextmanager
def _blaming_the_rule() -> Iterator[None]:
    try:
        yield
    except BusyError:
        raise
    except AoisError as error:
        raise RuleError(error.cause, line=error.line) from None


def find_decide(tree: ast.Module) -> ast.FunctionDef:
    found = [node for node in tree.body if isinstance(node, ast.FunctionDef) and node.name == "decide"]
    if not found:
        mistaken = "this is an adversary, which makes intervals; an algorithm" if uses(tree, "offer") else "it"
        raise AoisError(f"{mistaken} must define a function, as: {_SIGNATURE}")
    arguments = found[-1].args
    count = len(arguments.posonlyargs + arguments.args)
    if not count - len(arguments.defaults) <= 3 <= count:
        raise AoisError(f"decide takes three arguments, as: {_SIGNATURE}", line=found[-1].lineno)
    return found[-1]


def _common_ends(old: list[Interval], new: list[Interval]) -> tuple[int, int]:
    """How many intervals the two lists share at the front, and then at the back."""
    most = min(len(old), len(new))
    if old == new:
        return most, 0
    front = next((place for place in range(most) if old[place] is not new[place]), most)
    return front, next((place for place in range(most - front) if old[~place] is not new[~place]), most - front)


def _decision(answer: object) -> Decision:
    if isinstance(answer, bool):
        return Decision(answer, -1, f"It {{relation}}, and decide returned {answer}.")
    shown = f"a {answer[0]}" if isinstance(answer, list) and answer else repr(answer)
    try:
        chance = to_exact(answer)
    except AoisError:
        chance = -1
    if not 0 <= chance <= 1:
        shown = quote(answer) if isinstance(answer, str) else shown[:40]
        raise AoisError(f"decide returned {shown}; it must return True, False or a probability from 0 to 1")
    if chance in (0, 1):
        return _decision(bool(chance))
    return Decision(Fraction(chance), -1, "It {relation}.")
