"""The nesting of every prefix, for instances that are not deeply nested.

Each arrival gets its level from the intervals that contain it. It then raises by one the level of some of the intervals
inside it, which in turn raise some of those inside them. Sets of intervals and sets of cells are stored as the bits of
an `int`.

The work is proportional to the sum of all levels. While that is small, this is several times faster than the sweep in
prefix_nesting.py.
"""

from collections.abc import Iterator
from itertools import accumulate
from operator import or_

from aois_core.model.instance import Instance, ranks

# (step, low, high): at this step the longest chain over each cell `low <= cell < high` grows by one.
Rise = tuple[int, int, int]


def raise_levels(instance: Instance) -> tuple[list[Rise], list[int]]:
    """Every `Rise` in the run, and the depth after each arrival."""
    cells = ranks(instance)
    low, high = cells.low.tolist(), cells.high.tolist()
    starting, ending = ([0] * (2 * len(cells.endpoints) + 1) for _ in range(2))
    for index, (start, end) in enumerate(zip(low, high, strict=True)):
        starting[start + 1] |= 1 << index
        ending[end + 1] |= 1 << index
    # Entry c has the intervals that start, or end, before cell c.
    starting, ending = list(accumulate(starting, or_)), list(accumulate(ending, or_))

    def contents_and_containers(index: int) -> tuple[int, int]:
        inside = ending[high[index] + 1] & ~starting[low[index]]
        around = starting[low[index] + 1] & ~ending[high[index]]
        return inside & ~around, around & ~inside

    # members[h] is the set of intervals whose level is at least h, and covered[h] the set of cells that they cover.
    members: list[int] = []
    covered: list[int] = []
    rises, depths = [], []
    for new in range(len(low)):
        containers, level = contents_and_containers(new)[1], 0
        while level < len(members) and members[level] & containers:
            members[level] |= 1 << new
            level += 1
        raised = 1 << new
        while raised:
            if level == len(members):
                members.append(0)
                covered.append(0)
            members[level] |= raised
            below = span = 0
            for index in _bits(raised):
                below |= contents_and_containers(index)[0]
                span |= (1 << high[index]) - (1 << low[index])
            fresh = span & ~covered[level]
            covered[level] |= fresh
            edges = _bits(fresh ^ (fresh << 1))
            rises += [(new + 1, start, end) for end, start in zip(edges, edges, strict=True)]
            level += 1
            raised = below & members[0] & ~(members[level] if level < len(members) else 0)
        depths.append(len(members) - 1)
    return rises, depths


def _bits(bits: int) -> Iterator[int]:
    """The positions of the set bits, from the highest down."""
    while bits:
        place = bits.bit_length() - 1
        yield place
        bits ^= 1 << place
