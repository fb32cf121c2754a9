"""A replacement for `random` that computes exactly how likely a memoryless rule is to take an arrival.

The outcomes of the rule's random draws form a tree, and a path through it is called a *way*. `decide` is run once for
each way, depth first, and its answers are added up, weighted by the probabilities of the ways. `random()` returns a
symbolic `UniformDraw`, which branches in two when it is compared with a number.
"""

from typing import Any, Callable

from aois_core.scripting.runtime.fraction import enable_exact_mode, fraction, parts
from aois_core.scripting.runtime.host import is_own
from aois_core.scripting.runtime.ordering import compare

_MOST_WAYS = 128
_FEW = 10

# The current way: for each draw, the option chosen and the number of options.
_way: list[list[int]] = []
_draws = 0
_probability: Any = 1
# The last exception with which this module gave up. Monty cannot subclass exceptions, so identity stands for a type.
_gave_up: Any = None


class Incalculable:
    """The answer if there are too many ways, or a draw is used in an operation that is not supported here."""


def drew_at_start() -> bool:
    """Whether the script's top level drew a random number. Only meaningful before the first question."""
    return _draws > 0


def of_taking(decide: Callable[..., Any], question: tuple[Any, list[Any], list[Any]]) -> Any:
    """The probability that `decide` takes. An answer that is not a probability is returned for the host to refuse."""
    global _way, _draws, _probability
    enable_exact_mode()
    total, _way = 0, []
    for _ in range(_MOST_WAYS):
        _draws, _probability = 0, fraction(1, 1)
        try:
            answer = decide(question[0], list(question[1]), list(question[2]))
        except Exception as error:
            if error is _gave_up or _is_about_a_draw(error):
                return Incalculable()
            raise
        if type(answer) is UniformDraw:
            answer = answer.mean()
        if not _draws or not parts(answer) or compare(answer, "<", 0) or compare(answer, ">", 1):
            return answer
        total += _probability * answer
        while _way and _way[-1][0] + 1 == _way[-1][1]:
            _way.pop()
        if not _way:
            return total
        _way[-1][0] += 1
    return Incalculable()


def _give_up(error: Exception) -> Exception:
    global _gave_up
    _gave_up = error
    return error


def _is_about_a_draw(error: Exception) -> bool:
    """Whether Monty refused an operation on a `UniformDraw`, as in `int(random())`. Only its message says so."""
    is_refusal = isinstance(error, (TypeError, AttributeError, ValueError)) and not is_own(error)
    return is_refusal and _draws > 0 and "UniformDraw" in str(error)


def _branch(options: int, share_of: Callable[[int], Any]) -> int:
    """The option that the current way chooses at this draw. `share_of` gives each option's probability."""
    global _draws, _probability
    if _draws > _MOST_WAYS:
        raise _give_up(ValueError("a UniformDraw is repeated without end"))
    if _draws == len(_way):
        _way.append([0, options])
    option = _way[_draws][0]
    _draws, _probability = _draws + 1, _probability * share_of(option)
    return option


def _exact(number: Any) -> Any:
    if type(number) in (UniformDraw, ComparedDraw):
        raise _give_up(TypeError("one UniformDraw meets another"))
    return fraction(*(parts(number) or number.as_integer_ratio()))


class UniformDraw:
    """The symbolic number `offset + scale × u`, where u is uniform between the two `bounds`.

    A comparison narrows the bounds. The numbers derived from one draw share that list, so they stay consistent.
    """

    def __init__(self, bounds: list[Any], offset: Any, scale: Any) -> None:
        self.bounds = bounds
        self.offset = offset
        self.scale = scale

    def mean(self) -> Any:
        return self.offset + self.scale * fraction(1, 2) * sum(self.bounds)

    def __lt__(self, other: Any) -> bool:
        cut = (_exact(other) - self.offset) / self.scale
        low, high = self.bounds
        is_below = compare(cut, ">=", high)
        if not is_below and compare(cut, ">", low):
            shares = [cut - low, high - cut]
            is_below = _branch(2, lambda side: shares[side] / sum(shares)) == 0
            self.bounds[1 if is_below else 0] = cut
        return bool(is_below == compare(self.scale, ">", 0))

    def __gt__(self, other: Any) -> bool:
        return not self.__lt__(other)

    __le__ = __lt__
    __ge__ = __gt__

    def __add__(self, other: Any) -> "UniformDraw":
        return UniformDraw(self.bounds, self.offset + _exact(other), self.scale)

    def __mul__(self, other: Any) -> Any:
        return UniformDraw(self.bounds, self.offset * _exact(other), self.scale * _exact(other)) if other else 0

    def __sub__(self, other: Any) -> Any:
        return self + -_exact(other)

    def __rsub__(self, other: Any) -> Any:
        return self * -1 + other

    def __truediv__(self, other: Any) -> Any:
        return self * (1 / _exact(other))

    __radd__ = __add__
    __rmul__ = __mul__


class ComparedDraw:
    """A random integer that is only compared. A comparison branches in two, however large the range is."""

    def __init__(self, start: int, stop: int) -> None:
        self.draw = uniform(start, stop)

    def __lt__(self, other: Any) -> Any:
        return self.draw.__lt__(-(-_exact(other) // 1))

    def __le__(self, other: Any) -> Any:
        return self.draw.__lt__(_exact(other) // 1 + 1)

    def __gt__(self, other: Any) -> bool:
        return not self.__le__(other)

    def __ge__(self, other: Any) -> bool:
        return not self.__lt__(other)

    def __eq__(self, other: object) -> bool:
        return self.__ge__(other) and self.__le__(other)


def compared_randrange(*bounds: int) -> Any:
    values = range(*bounds)
    return ComparedDraw(values[0], values[-1] + 1) if len(values) > _FEW else choice(values)


def compared_randint(a: int, b: int) -> Any:
    return compared_randrange(a, b + 1)


def random() -> UniformDraw:
    _branch(1, lambda only: 1)
    return UniformDraw([0, fraction(1, 1)], 0, fraction(1, 1))


def uniform(a: Any, b: Any) -> Any:
    return random() * (b - a) + a


def choice(seq: Any) -> Any:
    size = len(seq)
    return seq[_branch(size, lambda option: fraction(1, size)) if size else 0]


def randrange(*bounds: int) -> Any:
    return choice(range(*bounds))


def randint(a: int, b: int) -> Any:
    return randrange(a, b + 1)


def getrandbits(k: int) -> Any:
    return randrange(2**k)


def choices(population: Any, weights: Any = None, *, cum_weights: Any = None, k: int = 1) -> list[Any]:
    if cum_weights:
        weights = [_exact(b) - _exact(a) for a, b in zip([0, *cum_weights], cum_weights, strict=False)]
    shares = [_exact(weight) for weight in weights or [1] * len(population)]
    possible = [place for place in range(len(population)) if shares[place]]
    drawn = [_branch(len(possible), lambda option: shares[possible[option]] / sum(shares)) for _ in range(k)]
    return [population[possible[option]] for option in drawn]
