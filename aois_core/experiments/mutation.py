"""Neighbours of a small instance in whole numbers: random ones to search among, and simpler ones to shrink to."""

import random
from collections.abc import Iterator

Row = tuple[int, int, int]
Rows = tuple[Row, ...]

_WIDEST = 4000


def mutated(rows: Rows, chance: random.Random, most: int, weighted: bool) -> Rows:
    result = list(rows)
    place = chance.randrange(len(result))
    start, end, weight = result[place]
    length, points = end - start, [point for row in rows for point in row[:2]]
    nudge = chance.choice((-1, 1)) * chance.choice((1, 1, 2, 1 + length // 8, 1 + length // 2))
    size = chance.choice((1, length, length, 1 + length // 3, 2 * length, chance.randint(1, 2 * length)))
    anchor = chance.choice(points) + chance.choice((-1, 0, 0, 1))
    fresh = (anchor, anchor + size, weight) if chance.random() < 0.5 else (anchor - size, anchor, weight)
    match chance.randrange(10 if weighted else 9):
        case 0:
            result[place] = (min(start + nudge, end - 1), end, weight)
        case 1:
            result[place] = (start, max(end + nudge, start + 1), weight)
        case 2:
            result[place] = (start + nudge, end + nudge, weight)
        case 3:
            result.insert(chance.randrange(len(result)), result.pop(place))
        case 4 if len(result) > 1:
            del result[place]
        case 5 if max(points) - min(points) < _WIDEST and chance.random() < 0.2:
            result = [(2 * s, 2 * e, w) for s, e, w in result]
        case 9:
            result[place] = (start, end, min(_WIDEST, max(1, chance.choice((weight - 1, weight + 1, 2 * weight)))))
        case _:
            if len(result) >= most:
                del result[place]
            result.insert(chance.randint(0, len(result)), fresh)
    return tuple(result) if all(abs(row[1] - row[0]) < 10**30 for row in result) else rows


def with_copies(rows: Rows, chance: random.Random, most: int) -> Rows:
    """More copies of one interval, in place of some others if there is no room."""
    copies = [chance.choice(rows)] * chance.randint(1, max(1, most // 4))
    return (*chance.sample(rows, min(len(rows), most - len(copies))), *copies)


def simplifications(rows: Rows) -> Iterator[Rows]:
    """Instances with fewer intervals, then with smaller numbers. Each is strictly simpler, so shrinking ends."""
    chunk = len(rows) // 2
    while chunk:
        yield from (rows[:first] + rows[first + chunk :] for first in range(0, len(rows), chunk))
        chunk //= 2
    points = sorted({point for row in rows for point in row[:2]})
    maps = [{point: rank for rank, point in enumerate(points)}, {point: point - points[0] for point in points}]
    if points[0] == 0:
        maps.append({point: point // 2 for point in points})
        for place in range(1, len(points)):
            gap = points[place] - points[place - 1]
            for cut in sorted({gap - 1, gap // 2, 1} - {0}, reverse=True):
                maps.append({point: point - cut * (point >= points[place]) for point in points})
    for moved in maps:
        simpler = tuple((moved[start], moved[end], weight) for start, end, weight in rows)
        if simpler != rows and all(start < end for start, end, _ in simpler):
            yield simpler
    for place, (start, end, weight) in enumerate(rows):
        for lighter in sorted({1, weight // 2, weight - 1} - {0, weight}):
            yield (*rows[:place], (start, end, lighter), *rows[place + 1 :])
