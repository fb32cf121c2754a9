"""The greatest number of disjoint intervals in every prefix, in O(n log n).

An optimum needs only *minimal* intervals, which contain no other. Among those, an earlier start means an earlier end.
So the greedy algorithm is a walk over the starts: where a minimal interval begins, it takes that interval and jumps to
the first start after it; anywhere else it moves on to the next start.

These moves are the edges of a tree, with weight 1 for a take and 0 otherwise, and OPT is the weight of the path from
the leftmost start to the root. An arrival changes only a few edges on average, so a link-cut tree maintains that weight
in O(log n) amortized time.
"""

import numpy as np
from sortedcontainers import SortedList

from aois_core.model.ranks import Integers


def prefix_counts(low: Integers, high: Integers) -> list[int]:
    starts = np.unique(low)
    # Nodes are numbered from 1, since 0 means "none". The last node is the root, and lies beyond every start.
    nodes, targets = (np.searchsorted(starts, cells) + 1 for cells in (low, high))
    tree = _LinkCutTree(len(starts) + 1)
    minimal: SortedList[tuple[int, int]] = SortedList()
    counts, count = [], 0
    for node, target, end in zip(nodes.tolist(), targets.tolist(), high.tolist(), strict=True):
        following = next(minimal.irange(minimum=(node, 0)), None)
        if following is None or following[1] > end:
            while (last := next(minimal.irange(maximum=(node + 1, 0), reverse=True), None)) and last[1] >= end:
                minimal.remove(last)
                tree.redirect(last[0], last[0] + 1, 0)
            minimal.add((node, end))
            tree.redirect(node, target, 1)
            count = tree.path_weight(1)
        counts.append(count)
    return counts


class _LinkCutTree:
    """Sleator and Tarjan's dynamic tree, with weighted edges.

    The tree is divided into paths. Each is stored as a splay tree, whose root points to a node of the path above it.
    """

    def __init__(self, size: int) -> None:
        self._parent = [0, *range(2, size + 1), 0]
        self._left, self._right, self._weight, self._total = ([0] * (size + 1) for _ in range(4))

    def redirect(self, node: int, parent: int, weight: int) -> None:
        """Replace the edge from `node` to its parent."""
        self._expose(node)
        self._parent[self._left[node]] = self._left[node] = 0
        self._parent[node], self._weight[node], self._total[node] = parent, weight, weight

    def path_weight(self, node: int) -> int:
        """The total weight of the edges from `node` to the root."""
        self._expose(node)
        return self._total[node]

    def _expose(self, node: int) -> None:
        """Make the path from the root to `node` one splay tree, with `node` at its top."""
        below, above = 0, node
        while above:
            self._splay(above)
            self._total[above] += self._total[below] - self._total[self._right[above]]
            self._right[above] = below
            below, above = above, self._parent[above]
        self._splay(node)

    def _splay(self, node: int) -> None:
        parent, left, right = self._parent, self._left, self._right
        while left[above := parent[node]] == node or right[above] == node:
            top = parent[above]
            if left[top] == above or right[top] == above:
                self._rotate(above if (left[top] == above) == (left[above] == node) else node)
            self._rotate(node)

    def _rotate(self, node: int) -> None:
        parent, left, right, total = self._parent, self._left, self._right, self._total
        above = parent[node]
        top = parent[above]
        if left[top] == above:
            left[top] = node
        elif right[top] == above:
            right[top] = node
        near, far = (left, right) if left[above] == node else (right, left)
        moved = near[above] = far[node]
        far[node], parent[above], parent[node], parent[moved] = above, node, top, above
        total[node], total[above] = total[above], total[above] - total[node] + total[moved]
