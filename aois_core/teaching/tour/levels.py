"""The parts of Theorem 2's proof, found in a game against its adversary: each level's pair, and its free middle."""

from collections.abc import Iterator
from itertools import combinations, groupby
from typing import NamedTuple

from aois_core.algorithms.manual import UNDECIDED
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact


class Level(NamedTuple):
    """A finished level. The next is played in the middle of `host`, which no member of `pair` meets."""

    last: int
    host: int
    # False if the level's intervals were all rejected. The host is then the second of them.
    is_held: bool
    middle: tuple[Exact, Exact]
    pair: tuple[int, int]


def finished_levels(trace: Trace, step: int) -> Iterator[Level]:
    """The levels whose every interval has been answered by `step`."""
    for _, same_length in groupby(trace.instance, lambda interval: interval.length):
        chain = list(same_length)
        last = chain[-1].id
        if last > step or trace.steps[last - 1].decision is UNDECIDED:
            return
        yield _level(chain, [each for each in chain if trace.steps[each.id - 1].action != "reject"])


def _level(chain: list[Interval], taken: list[Interval]) -> Level:
    if len(chain) in (3, 4) and (overlap := chain[0].end - chain[1].start) > 0:
        host = taken[-1] if taken else chain[1]
        low, high = host.start + overlap, host.end - overlap
        clear = sorted((each for each in chain if each.end <= low or high <= each.start), key=lambda each: each.start)
        pairs = [(left, right) for left, right in combinations(clear, 2) if left.end <= right.start]
        if pairs and low < high:
            # Where the host has a neighbour on each side, the narrowest pair is those two.
            left, right = min(pairs, key=lambda pair: pair[1].start - pair[0].start)
            return Level(chain[-1].id, host.id, bool(taken), (low, high), (left.id, right.id))
    raise AoisError("levels can be marked only in a run of the theorem2 adversary")
