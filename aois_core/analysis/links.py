"""A set of intervals that changes from step to step, stored as edits to a linked list.

One arrival can change every member of an optimum or a deepest chain, so listing the members at each step
takes quadratic room. Who follows whom changes far less.
"""

from collections.abc import Iterable

import numpy as np

from aois_core.ranks import Integers

# (step, id, follower): from this step on, `follower` comes after `id`. The list starts and ends at id 0.
Link = tuple[int, int, int]


def link_changes(sequences: Iterable[tuple[int, Integers]], largest_id: int) -> list[Link]:
    """The links for a sequence of ids given at each step at which it changes."""
    follower = np.zeros(largest_id + 1, dtype=np.int64)
    links: list[Link] = []
    for step, members in sequences:
        ring = np.concatenate(([0], members, [0]))
        changed = np.flatnonzero(follower[ring[:-1]] != ring[1:])
        follower[ring[changed]] = ring[changed + 1]
        links.extend((step, int(ring[place]), int(ring[place + 1])) for place in changed.tolist())
    return links
