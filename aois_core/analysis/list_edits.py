"""A list of intervals that changes from step to step, stored as edits to a linked list.

One arrival can change every member of an optimum or a deepest chain, so listing the members at each step would take
quadratic space. The links, which say which member follows which, change far less.
"""

# (step, id, follower): from this step on, `follower` comes after `id`. The list starts and ends at id 0.
Link = tuple[int, int, int]


def changed_links(step: int, before: list[int], after: list[int]) -> list[Link]:
    """The edits that turn one list into another.

    >>> sorted(changed_links(5, before=[1, 2, 3], after=[1, 5, 3]))
    [(5, 1, 5), (5, 5, 3)]
    """
    old, new = (set(zip([0, *members], [*members, 0], strict=True)) for members in (before, after))
    return [(step, id, follower) for id, follower in new - old]
