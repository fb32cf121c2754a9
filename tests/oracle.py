"""The definitions again, as plainly and slowly as possible, sharing no code with the product.

A row is (start, end, weight), and ids count from 1.
"""

from functools import cache
from itertools import combinations


def conflict(a, b, closed):
    return max(a[0], b[0]) <= min(a[1], b[1]) if closed else max(a[0], b[0]) < min(a[1], b[1])


def inside(inner, outer):
    return outer[0] <= inner[0] and inner[1] <= outer[1] and inner[:2] != outer[:2]


def feasible(rows, ids, closed):
    return not any(conflict(rows[a - 1], rows[b - 1], closed) for a, b in combinations(ids, 2))


def weight(rows, ids):
    return sum(rows[id - 1][2] for id in ids)


def feasible_sets(rows, closed):
    sets = [()]
    for id in range(1, len(rows) + 1):
        sets += [(*ids, id) for ids in sets if feasible(rows, (*ids, id), closed)]
    return sets


def best_weight(rows, closed):
    return max(weight(rows, ids) for ids in feasible_sets(rows, closed))


def best_count(rows, closed):
    return max(map(len, feasible_sets(rows, closed)))


def levels(rows):
    @cache
    def level(row):
        return max((1 + level(outer) for outer in rows if inside(row, outer)), default=0)

    return [level(row) for row in rows]


def depth(rows):
    return max(levels(rows), default=0)


def held_after_each_step(rows, closed, algorithm):
    held, history = set(), []
    for id, row in enumerate(rows, 1):
        conflicts = {old for old in held if conflict(row, rows[old - 1], closed)}
        if not conflicts or (algorithm == "algorithm1" and any(inside(row, rows[old - 1]) for old in conflicts)):
            held = held - conflicts | {id}
        history.append(held)
    return history


def charges_after_each_step(rows, closed, optimum):
    """Each is {member of the optimum: (held interval, kind)}."""
    before, charges, history = set(), {}, []
    for id, held in enumerate(held_after_each_step(rows, closed, "algorithm1"), 1):
        charges = {opt: (id, "transfer") if to not in held else (to, kind) for opt, (to, kind) in charges.items()}
        if id in optimum:
            blockers = [old for old in before if conflict(rows[id - 1], rows[old - 1], closed)]
            charges[id] = (id if id in held else max(blockers, key=lambda old: rows[old - 1][0]), "direct")
        history.append(charges)
        before = held
    return history
