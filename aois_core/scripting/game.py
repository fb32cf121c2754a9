"""Answers the calls that an adversary makes from the sandbox: `offer`, `held`, `say` and `take_probability`."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from aois_core import limits
from aois_core.engine.referee import Referee, supposed_decision
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError, BusyError, RuleError, cut_short
from aois_core.model.held import Held
from aois_core.model.instance import of_checked
from aois_core.model.interval import Interval, Weights, make_interval, reweighed
from aois_core.numbers.exact import to_float
from aois_core.scripting.numbers import Sent, for_sandbox, from_sandbox
from aois_core.scripting.rounding_warning import rounding_error_of, rounding_warning
from aois_core.scripting.sandbox import CPythonDifferences, Request, Suspended, as_line

_READ_BEFORE_REFUSING = 1000
_FLOOD = (
    f"the script printed too much and was stopped; the limit is {limits.SCRIPT_OUTPUT_CALLS:,} "
    f"calls to print and {limits.SCRIPT_OUTPUT_CHARACTERS:,} characters"
)


class _TooManyOffers(AoisError):
    """It ends the script, even one that catches every exception."""

    def __init__(self, most: int, line: int | None = None) -> None:
        super().__init__(f"the script offered more than {most:,} intervals and was stopped", line=line)


class Game:
    def __init__(self, referee: Referee, most_offers: int, weights: Weights) -> None:
        self.offered: list[Interval] = []
        # The script's line that made each offer, or 0 if that is not known.
        self.offer_lines: list[int] = []
        self.captions: dict[int, str] = {}
        self._warnings: dict[str, str] = {}
        self._error_bounds: dict[int, float] = {}
        self._referee = referee
        self._most_offers = most_offers
        self._weights = weights

    def play_out(self, request: Request | None, sandbox: Suspended) -> None:
        """Answer the script, from its first request until it ends."""
        while request:
            request = self._answer(request, sandbox)

    def trace(self, differences: CPythonDifferences) -> Trace:
        held = self._referee.held
        trace = self._referee.finish(of_checked(self.offered, closed=held.closed, fee=held.fee))
        rounding = filter(None, [rounding_warning(self.offered, self._error_bounds)])
        unlike_cpython = (f"The script, {warning}" for warning in differences.warnings)
        return replace(trace, script_warnings=(*self._warnings.values(), *rounding, *unlike_cpython))

    def _answer(self, request: Request, sandbox: Suspended) -> Request | None:
        """Deal with one request, and return the next."""
        if request.name == "flood":
            raise sandbox.end_with(AoisError(_FLOOD))
        match request:
            case ("offer", (list(queue), numbers, line)):
                return self._reply(sandbox, queue, lambda: self._offer(numbers, line))
            case ("held", (list(queue),)):
                return self._reply(sandbox, queue, self._held)
            case ("probability", (list(queue), numbers, holding)):
                return self._reply(sandbox, queue, lambda: self._probability(numbers, holding))
            case ("finish", (list(queue),)):
                return self._reply(sandbox, queue, lambda: None)
        raise AoisError("names that start with _aois are not for scripts", line=sandbox.loop)

    def _reply(self, sandbox: Suspended, queue: list[object], work: Callable[[], object]) -> Request | None:
        self._catch_up(queue)
        try:
            value = work()
        except (RuleError, BusyError):
            raise
        except _TooManyOffers as error:
            raise sandbox.end_with(error) from None
        except AoisError as error:
            return sandbox.refuse(error)
        return sandbox.answer(value)

    def _catch_up(self, queue: list[object]) -> None:
        """Handle the captions and offers that the script has queued. All are validated before any is decided."""
        first = len(self.offered)
        offers = [entry for entry in queue if isinstance(entry, tuple) and entry]
        is_overfull = first + len(offers) > self._most_offers
        # With too many offers, only the first are validated: a mistake in those is a more useful error to report.
        for entry in queue[:_READ_BEFORE_REFUSING] if is_overfull else queue:
            match entry:
                case str(text):
                    self._say(text)
                case (line, *numbers):
                    try:
                        self._admit(numbers, line)
                    except AoisError as error:
                        raise AoisError(error.cause, line=as_line(line)) from None
        if is_overfull:
            raise _TooManyOffers(self._most_offers, as_line(offers[-1][0]))
        self._referee.offer_all(self.offered[first:])

    def _admit(self, numbers: object, line: object) -> Interval:
        if len(self.offered) == self._most_offers:
            raise _TooManyOffers(self._most_offers)
        self.offered.append(self._interval(numbers))
        self.offer_lines.append(as_line(line) or 0)
        if isinstance(numbers, list) and (error_bound := rounding_error_of(numbers[:2])):
            self._error_bounds[len(self.offered)] = error_bound
        return self.offered[-1]

    def _offer(self, numbers: object, line: object) -> bool:
        return self._referee.offer(self._admit(numbers, line))

    def _held(self) -> list[tuple[Sent, ...]]:
        return [tuple(map(for_sandbox, (i.id, i.start, i.end, i.length, i.weight))) for i in self._referee.held]

    def _say(self, text: str) -> None:
        step = len(self.offered) + 1
        caption = f"{self.captions.get(step, '')} {text}".strip()
        self.captions[step] = cut_short(caption, limits.CAPTION_CHARACTERS)

    def _probability(self, numbers: object, holding: object) -> int | float | None:
        algorithm, held = self._referee.algorithm, self._referee.held
        new = self._interval(numbers)
        if isinstance(holding, list):
            supposed = sorted(map(self._interval, holding), key=lambda interval: interval.start)
            if any(b.start < a.end or (held.closed and b.start == a.end) for a, b in pairwise(supposed)):
                raise AoisError("the intervals in holding conflict with each other")
            held = Held(held.closed, supposed, held.fee)
        if not algorithm.memoryless:
            why = algorithm.memory_verdict or f"{algorithm.title} has memory."
            self._warnings["unasked"] = f"The script could not ask for a probability, so its plan may fail. {why}"
            return None
        decision = supposed_decision(algorithm, new, held)
        if decision.doubt:
            asked = f"Before step {new.id}, the script asked for a probability that may not be exact"
            self._warnings.setdefault("doubt", f"{asked}: {decision.doubt}.")
        return int(decision.take) if isinstance(decision.take, bool) else to_float(decision.take)

    def _interval(self, numbers: object) -> Interval:
        if not isinstance(numbers, list) or len(numbers) not in (2, 3):
            raise AoisError("an interval is (start, end) or (start, end, weight)")
        step = len(self.offered) + 1
        interval = make_interval(step, *map(from_sandbox, numbers), closed=self._referee.held.closed)
        for given, read in zip(numbers, (interval.start, interval.end), strict=False):
            if not read and isinstance(given, float) and given:
                noise = f"At step {step}, {given} was taken for rounding noise, and read as 0."
                self._warnings.setdefault("noise", f"{noise} If it is meant, give it as text, in the form '1/3'.")
        return reweighed(interval, self._weights)
