"""Putting many questions to a `decide` function in one call, since a call to the sandbox costs more than an answer."""

import ast
import json
from collections.abc import Sequence
from contextlib import ExitStack
from fractions import Fraction

from aois_core.errors import AoisError, BusyError
from aois_core.model.interval import Interval
from aois_core.scripting.respondent import PRELUDE, Program, Question, decision_in, fields_of, is_huge
from aois_core.scripting.sandbox import CPythonDifferences, Sandbox
from aois_core.scripting.time_limit import TimeLimit
from aois_core.scripting.translation.nodes import RUNTIME

_PRELUDE = f"{PRELUDE}from {RUNTIME}.batch import answer_run as _aois_answer_run, next_run as _aois_next_run\n"
# An endless rule is given up here early, since it will have its full time when it is asked one question at a time.
_BATCH_SECONDS = 0.4


class Batch:
    """Runs of questions in the form that the sandbox takes. One batch can be put to any number of rules."""

    def __init__(self, runs: Sequence[Sequence[Question]]) -> None:
        # An arrival is never the same object as a held interval, even if the two are equal.
        places: dict[tuple[Interval, bool], int] = {}

        def place(interval: Interval, is_held: bool = True) -> int:
            return places.setdefault((interval._replace(id=0), is_held), len(places))

        def sent(question: Question) -> tuple[object, ...]:
            conflicts, held = tuple(map(place, question.conflicts)), tuple(map(place, question.held))
            return place(question.new, False), conflicts, held, is_huge(question)

        sent_runs = [(any(each.has_fractions for each in run), list(map(sent, run))) for run in runs]
        rows = (fields_of(interval)[1:] for interval, _ in places)
        # One string passes to the sandbox much faster than thousands of small values do.
        self.message = json.dumps([[(*row, tuple not in map(type, row)) for row in rows], sent_runs])
        self.size = sum(map(len, runs))


class BatchRespondent:
    """Answers batches in a sandbox of its own, which closes with `stack`. It explains nothing: `Respondent` does that.

    With `restarts`, the script's top level is run again before each run of questions.
    """

    def __init__(
        self, tree: ast.Module, time_limit: TimeLimit, stack: ExitStack, *, follows_draws: bool, restarts: bool
    ) -> None:
        """`tree` is rewritten in place. It is a homework answer, so None and lists count by their truth."""
        self._program = Program(tree, follows_draws=follows_draws, last=_Looping(follows_draws, restarts))
        self._time_limit, self._differences = time_limit, CPythonDifferences()
        self._stack = stack.enter_context(ExitStack())
        self._sandbox: Sandbox | None = None

    def ask(self, batch: Batch) -> list[bool | Fraction] | None:
        """The answers in order. None after an error, a delay or a warning; it must then be asked nothing more."""
        try:
            with self._time_limit:
                request = (self._sandbox or self._start()).answer(batch.message)
            match request:
                case ("answers", (list(answers),)) if len(answers) == batch.size and not self._differences.warnings:
                    return [each if isinstance(each, bool) else decision_in(each).take for each in answers]
        except BusyError:
            # The early stop is reported as a busy machine too, since the script has used little of its time.
            if not self._sandbox or self._sandbox.was_crowded_out:
                raise
        except AoisError:
            pass
        self._stack.close()
        return None

    def _start(self) -> Sandbox:
        self._sandbox = Sandbox(_PRELUDE, 0, self._time_limit, self._differences, self._stack, _BATCH_SECONDS)
        before = f"{self._program.before}; _aois_is_exact = bool(_aois_exact_mode)"
        self._sandbox.start(self._program.translation, before, "", flood_is_fatal=False)
        return self._sandbox


class _Looping(ast.NodeTransformer):
    """Adds the loop that answers each run, after the script or around it."""

    def __init__(self, follows_draws: bool, restarts: bool) -> None:
        self._follows_draws, self._restarts = follows_draws, restarts

    def visit_Module(self, tree: ast.Module) -> ast.AST:
        answer = ast.parse(f"_aois_answer_run(decide, {self._follows_draws}, True, _aois_is_exact)").body
        once, each_time = ([], tree.body) if self._restarts else (tree.body, [])
        tree.body = [*once, ast.While(ast.parse("_aois_next_run()", mode="eval").body, each_time + answer, [])]
        return tree
