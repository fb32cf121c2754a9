"""What an adversary script can call."""

from collections import namedtuple
from typing import Any

from aois_core.scripting.runtime.fraction import received, sendable
from aois_core.scripting.runtime.host import call

Interval = namedtuple("Interval", "id start end length weight")

# Captions, and offers whose results are ignored. Calls to the host are slow, so these are sent along with the next one.
_queue: list[Any] = []
_offers_left = _longest_caption = 0


def begin(most_offers: int, longest_caption: int) -> None:
    global _offers_left, _longest_caption
    _offers_left, _longest_caption = most_offers, longest_caption


def offer_on(line: int) -> Any:
    """`offer`, for a call on that line of the script. The line is 0 where it is not known."""

    def offer(start: Any, end: Any, weight: Any = 1) -> Any:
        global _offers_left
        _offers_left -= 1
        return _ask("offer", _row(start, end, weight), line)

    return offer


offer = offer_on(0)


def queue_offer(line: int, is_guarded: bool, start: Any, end: Any, weight: Any = 1) -> None:
    """An offer whose result is ignored.

    `is_guarded` says that the script has a `try` or a `with`. An offer that may be invalid is then sent at once, so
    that its error is raised where the script can catch it.
    """
    global _offers_left
    is_valid = type(start) is int and type(end) is int and type(weight) is int and start < end and weight >= 0
    if is_guarded and not is_valid and not _is_plainly_valid(start, end, weight):
        offer_on(line)(start, end, weight)
        return
    _offers_left -= 1
    _queue.append((line, start, end, weight) if is_valid else (line, *_row(start, end, weight)))
    if _offers_left < 0:
        finish()


def held() -> list[Any]:
    return [Interval(*[received(field) for field in fields]) for fields in _ask("held")]


def say(text: Any) -> None:
    _queue.append(str(text)[: 2 * _longest_caption])


def take_probability(start: Any, end: Any, weight: Any = 1, holding: Any = None) -> Any:
    if holding is not None:
        holding = [_row(i.start, i.end, i.weight) if len(i) == 5 else _row(*i) for i in holding]
    return _ask("probability", _row(start, end, weight), holding)


def finish() -> None:
    _ask("finish")


def _is_plainly_valid(start: Any, end: Any, weight: Any) -> bool:
    for number in (start, end, weight):
        if type(number) not in (int, float) or not abs(number) < 1e15:
            return False
    return bool(weight >= 0 and end - start > 1e-9 * max(1, abs(start)))


def _row(*numbers: Any) -> list[Any]:
    return [sendable(number) for number in numbers]


def _ask(request: str, *arguments: Any) -> Any:
    global _queue
    queued, _queue = _queue, []
    return call(request, queued, *arguments)
