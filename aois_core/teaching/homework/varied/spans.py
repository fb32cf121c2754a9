"""Intervals as plain tuples, and their figures. A search measures hundreds of drafts, too many for `analysis`."""

from bisect import bisect_right

# Start, end and weight.
Span = tuple[int, int, int]

LINE = 30
SHORTEST, LONGEST = 2, 16
HEAVIEST = 9


def all_fit(spans: list[Span]) -> bool:
    return not [1 for start, end, _ in spans if start < 0 or end > LINE or not SHORTEST <= end - start <= LONGEST]


def count_lengths(spans: list[Span]) -> int:
    return len({end - start for start, end, _ in spans})


def innermost_first(spans: list[Span]) -> list[tuple[int, int, int]]:
    """Each span as (end, −start, place), in the order in which the canonical optimum considers them."""
    return sorted([(end, -start, place) for place, (start, end, _) in enumerate(spans)])


def depth_and_optimum(spans: list[Span]) -> tuple[int, list[int]]:
    """The depth, and the places of the canonical optimum."""
    # For each length of a nest, minus the latest start that its outermost span can have.
    nests: list[int] = []
    optimum, reached, previous = [], 0, (0, 0)
    for end, minus_start, place in innermost_first(spans):
        if (end, minus_start) == previous:
            continue
        previous = end, minus_start
        level = bisect_right(nests, minus_start)
        nests[level : level + 1] = (minus_start,)
        if -minus_start >= reached:
            optimum.append(place)
            reached = end
    return len(nests) - 1, optimum


def heaviest_set(spans: list[Span]) -> tuple[int, int]:
    """The greatest weight of a conflict-free set, and the most members that a set of that weight has."""
    ends, best = [0], [(0, 0)]
    for end, minus_start, place in innermost_first(spans):
        weight, members = best[bisect_right(ends, -minus_start) - 1]
        best.append(max(best[-1], (weight + spans[place][2], members + 1)))
        ends.append(end)
    return best[-1]
