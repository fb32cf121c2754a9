"""A deterministic adversary, played against many behaviours at a fraction of the cost of running it for each.

Such a script's next request depends only on the replies that it has had. So the requests are remembered in a tree, and
the script itself runs only for a reply that is new. It is then resumed from a snapshot, and not from its start.
"""

import ast
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field

from aois_core.algorithms.interface import Algorithm
from aois_core.engine.referee import Referee
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError
from aois_core.model.fee import Fee
from aois_core.model.interval import Weights
from aois_core.scripting.adversary import PRELUDE, Budget, Script, start
from aois_core.scripting.game import Game
from aois_core.scripting.names import imported_modules
from aois_core.scripting.sandbox import CPythonDifferences, NotDeterministic, Request, Sandbox, Snapshot
from aois_core.scripting.source import Source
from aois_core.scripting.time_limit import TimeLimit

_SNAPSHOT_BYTES = 40 * 2**20
_SEEDING = ("seed", "setstate", "Random")

_Reply = Callable[[Sandbox], Request | None]


@dataclass(eq=False)
class _Pause:
    """The script as it waits at a request, or has ended."""

    request: Request | None
    loop: int | None
    # The pause before this one, and the reply that led from it to here.
    origin: "tuple[_Pause, _Reply] | None" = None
    following: "dict[str, _Pause]" = field(default_factory=dict)

    @property
    def may_fork(self) -> bool:
        """Whether the reply may depend on a decision that was made since the last one."""
        match self.request:
            case ("held", (list(queue),)):
                return any(isinstance(entry, tuple) for entry in queue)
            case ("offer", _):
                return True
        return False


class Strategy:
    """Its sandbox closes with `stack`. To a `Game`, it stands in for that sandbox."""

    def __init__(self, script: Script, budget: Budget, weights: Weights, fee: Fee, stack: ExitStack) -> None:
        _refuse_seeded_draws(Source(script.text).tree)
        self._script, self._budget, self._weights, self._fee = script, budget, weights, fee
        self._time_limit, self._differences = TimeLimit(budget.script_seconds), CPythonDifferences()
        self._stack = stack.enter_context(ExitStack())
        # The most recently used comes last.
        self._snapshots: dict[_Pause, Snapshot] = {}
        self._snapshot_bytes = 0
        with self._time_limit:
            request = self._start()
        # Where the game is, and where the sandbox is.
        self._root = self._at = self._running = _Pause(request, self._sandbox.loop)

    def against(self, algorithm: Algorithm) -> Trace:
        self._at = self._root
        referee = Referee(algorithm, closed=self._script.closed, fee=self._fee)
        game = Game(referee, self._budget.most_offers, self._weights)
        with self._time_limit:
            game.play_out(self._request(), self)
        return game.trace(self._differences)

    @property
    def processor_seconds(self) -> float:
        """All that it used, once its sandbox has closed."""
        return self._time_limit.computed

    @property
    def loop(self) -> int | None:
        return self._at.loop

    def answer(self, value: object) -> Request | None:
        return self._follow(repr(value), lambda sandbox: sandbox.answer(value))

    def refuse(self, error: AoisError) -> Request | None:
        return self._follow(f"refused: {error.cause}", lambda sandbox: sandbox.refuse(error))

    def end_with(self, error: AoisError) -> AoisError:
        self._bring_sandbox_to(self._at)
        return self._sandbox.end_with(error)

    def _follow(self, name: str, reply: _Reply) -> Request | None:
        here = self._at
        if name not in here.following:
            self._bring_sandbox_to(here)
            if here.may_fork and here not in self._snapshots:
                self._keep(here, self._sandbox.snapshot())
            self._running = here.following[name] = _Pause(reply(self._sandbox), self._sandbox.loop, (here, reply))
        self._at = here.following[name]
        return self._request()

    def _request(self) -> Request | None:
        request = self._at.request
        if request and request.name == "probability":
            what = "calls take_probability, which looks inside the algorithm"
            raise NotDeterministic(what, self.end_with(NotDeterministic(what, None)).line)
        return request

    def _bring_sandbox_to(self, pause: _Pause) -> None:
        replies, earlier = [], pause
        while earlier is not self._running and earlier not in self._snapshots and earlier.origin:
            earlier, reply = earlier.origin
            replies.append(reply)
        if earlier is not self._running and earlier in self._snapshots:
            self._snapshots[earlier] = self._snapshots.pop(earlier)
            self._open(None).restore(self._snapshots[earlier])
        elif earlier is not self._running:
            self._start()
        for reply in reversed(replies):
            reply(self._sandbox)
        self._running = pause

    def _keep(self, pause: _Pause, snapshot: Snapshot) -> None:
        self._snapshots[pause] = snapshot
        self._snapshot_bytes += len(snapshot.state)
        while self._snapshot_bytes > _SNAPSHOT_BYTES:
            self._snapshot_bytes -= len(self._snapshots.pop(next(iter(self._snapshots))).state)

    def _start(self) -> Request | None:
        return start(self._script, self._open(PRELUDE), self._budget)

    def _open(self, prelude: str | None) -> Sandbox:
        self._stack.close()
        self._sandbox = Sandbox(prelude, None, self._time_limit, self._differences, self._stack)
        return self._sandbox


def _refuse_seeded_draws(tree: ast.Module) -> None:
    """The sandbox notices any other draw as it happens, so a script may import `random` for an option that is off."""
    for node in ast.walk(tree) if "random" in imported_modules(tree) else ():
        match node:
            case ast.alias(name) | ast.Attribute(attr=name) | ast.Call(ast.Name(name)) if name in _SEEDING:
                raise NotDeterministic("draws random numbers", node.lineno)
