"""A user's `decide` function as an algorithm. It runs in the sandbox, and the referee asks it as any other."""

import ast
import copy
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from aois_core import limits
from aois_core.algorithms.interface import Algorithm, Decision, Rule
from aois_core.engine.user_algorithm import CUSTOM, UserAlgorithm, fee_for
from aois_core.model.coins import Coins
from aois_core.model.fee import Fee
from aois_core.model.held import Conflicts, Held
from aois_core.model.interval import Interval
from aois_core.scripting.batches import BatchRespondent
from aois_core.scripting.declaration import SPOT_CHECKS, Audit, declared_memoryless, spot_check
from aois_core.scripting.names import imported_modules, uses
from aois_core.scripting.parameters import describe
from aois_core.scripting.purity import may_read_held, reason_for_doubt
from aois_core.scripting.respondent import Program, Question, Respondent, blaming_the_rule
from aois_core.scripting.restarting import forgets_on_restart
from aois_core.scripting.sandbox import CPythonDifferences
from aois_core.scripting.signature import fee_parameter, find_decide
from aois_core.scripting.source import Source
from aois_core.scripting.time_limit import TimeLimit
from aois_core.scripting.translation import rewritten
from aois_core.scripting.translation.importing import AsImported, NeededImports, unfollowed_draw

__all__ = ["scripted_algorithm"]

# If a rule imports any of these modules, two runs on one instance may differ.
_UNREPEATABLE = {"random", "time", "datetime"}
_MOST_REMEMBERED = 200_000
_LONGEST_KEY = 32
# A sandbox's time limit is for one run, so a sandbox that serves many is replaced after this long.
_SHARED_SECONDS = 0.5
_SANDBOX_SLOWDOWN = 10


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
    """Runs a `decide` script in the sandbox, and gives it as `algorithm`. Its sandboxes close with `stack`.

    A rule is *pure* if its code certainly cannot keep state. Only then does one sandbox serve many runs, with the
    answers cached. Any other rule gets a new sandbox for each run and is asked every question, whatever it declares.

    With `exercise`, the script is a homework answer, whose author may not have been able to run it. If it draws random
    numbers, it is treated as declaring itself memoryless, and it may return None or a list in place of False or True.
    """

    def __init__(self, script: str, name: str, seconds: int, stack: ExitStack, *, exercise: bool = False) -> None:
        self._is_exercise = exercise
        self._time_limit, self._stack, self.differences = TimeLimit(seconds), stack, CPythonDifferences()
        self._answers: dict[object, Decision] = {}
        self._audit: Audit | None = None
        self._warnings: list[str] = []
        with blaming_the_rule():
            source = Source(script)
            function = find_decide(source.tree)
            self._fee_parameter = fee_parameter(function)
            title = describe(source)[0][:40] or "Your algorithm"
            tree = rewritten(source.tree, [AsImported(), NeededImports(drops_unused=True)])
            self.reads_held, self._prints = may_read_held(tree, function), bool(uses(tree, "print"))
            self._tree, self._follows_draws = tree, False
            memoryless, verdict = self._classify_memory(tree)
        self.algorithm = UserAlgorithm(
            name=name,
            title=title,
            lines=tuple(script.splitlines()[function.lineno - 1 : function.end_lineno][:12]),
            randomized=bool(imported_modules(tree) & _UNREPEATABLE or uses(tree, "eval") or uses(tree, "exec")),
            is_memoryless=memoryless,
            verdict=verdict,
            start_run=self._start,
            ask_aside=self._suppose,
            noticed=lambda: (*self._warnings, *(f"Your algorithm, {each}" for each in self.differences.warnings)),
            slowdown=_SANDBOX_SLOWDOWN,
        )

    @property
    def output(self) -> str:
        """What the first run printed. Later runs only serve to compute the expectation."""
        return self._respondent.first.output if self._respondent.first else ""

    @property
    def is_audited(self) -> bool:
        return self._audit is not None

    def batch_respondent(self) -> BatchRespondent | None:
        """For an exercise, a faster way to get the rule's answers; None if they might not be the same."""
        trusted = "random" if self._follows_draws else ""
        if not self._is_exercise or not (self.is_pure or forgets_on_restart(self._tree, trusted_module=trusted)):
            return None
        if self._fee_parameter and self._fee_parameter.is_required:
            return None
        tree, draws = copy.deepcopy(self._tree), self._follows_draws
        return BatchRespondent(tree, self._time_limit, self._stack, follows_draws=draws, restarts=not self.is_pure)

    def _classify_memory(self, tree: ast.Module) -> tuple[bool, str]:
        """Whether the rule counts as memoryless, and why. This decides how it is run."""
        declared, doubt = declared_memoryless(tree), reason_for_doubt(tree)
        draws = "random" in imported_modules(tree)
        if doubt and (declared or (draws and self._is_exercise)):
            objection = unfollowed_draw(tree)
            if not objection:
                program = Program(copy.deepcopy(tree), follows_draws=draws, by_truth=self._is_exercise)
                checked = Respondent(program, self._time_limit, CPythonDifferences(), self._stack)
                objection = spot_check(checked, self._fee_to_give(None))
                checked.close()
            if not objection:
                self.is_pure = reason_for_doubt(tree, trusted_module="random") is None
                self._respondent, self._follows_draws = self._respondent_for(program), draws
                self._audit = None if self.is_pure else Audit(*map(self._respondent_for, (program, program)))
                return True, f"The rule is memoryless, as it declares; {SPOT_CHECKS} spot checks agree (no proof)."
            claim = "declares memoryless = True" if declared else "should be memoryless"
            self._warnings.append(f"Your algorithm {claim}, but {objection}.")
            verdict = f"The rule is treated as having memory, although it declares none: {objection}."
        elif declared is False:
            verdict = "The rule has memory, as it declares."
        elif doubt:
            verdict = f"The rule is treated as having memory, since {doubt}. If it has none, write memoryless = True."
        else:
            verdict = "The rule is memoryless: nothing that it can change outlives a call."
        self.is_pure = not doubt and declared is not False
        self._respondent = self._respondent_for(Program(copy.deepcopy(tree), by_truth=self._is_exercise))
        return self.is_pure, verdict

    def _respondent_for(self, program: Program) -> Respondent:
        return Respondent(program, self._time_limit, self.differences, self._stack)

    def _start(self, held: Held, coins: Coins) -> Rule:
        if not self.is_pure or not self._respondent.first or self._respondent.seconds > _SHARED_SECONDS:
            self._respondent.restart(coins.seed)
        return lambda new, conflicts: self._decide(self._question(new, conflicts, held))

    def _suppose(self, new: Interval, held: Held) -> Decision:
        question = self._question(new, held.conflicts(new), held)
        if self._audit:
            return self._audit.ask(question)
        if self._respondent.seconds > _SHARED_SECONDS:
            self._respondent.restart()
        return self._decide(question)

    def _question(self, new: Interval, conflicts: Conflicts, held: Held) -> Question:
        return Question(
            new, list(conflicts), list(held) if self.reads_held else [], held.closed, self._fee_to_give(held.fee)
        )

    def _fee_to_give(self, fee: Fee) -> Fee:
        return fee_for(fee, self._fee_parameter.is_required) if self._fee_parameter else None

    def _decide(self, question: Question) -> Decision:
        if self._audit:
            return self._audit.record(question, self._respondent.ask(question))
        is_watched = self._prints and self._respondent.is_recording
        if not self.is_pure or is_watched or len(question.held) + len(question.conflicts) > _LONGEST_KEY:
            return self._respondent.ask(question)
        key = question.key
        if key not in self._answers:
            if len(self._answers) == _MOST_REMEMBERED:
                self._answers.clear()
            self._answers[key] = self._respondent.ask(question)
        return self._answers[key]
