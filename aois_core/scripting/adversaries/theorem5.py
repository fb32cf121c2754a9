"""Theorem 5: a crowd in the middle

Many copies of one interval block two that OPT can use. In random
order that traps a deterministic memoryless rule, unless it is
one-directional here: the script probes this one position only.
"""

m = 6  # copies of the middle interval, 1..4000

_LENGTH = 100
_known = {}


def replaces(overlap):
    """Whether an overlap from the left, and from the right, replaces."""
    if overlap not in _known:
        _known[overlap] = tuple(
            bool(take_probability(start, start + _LENGTH, holding=[(0, _LENGTH)]))
            for start in (overlap - _LENGTH, _LENGTH - overlap)
        )
    return _known[overlap]


def find_overlaps():
    """Overlaps at which neither flank, once taken, is safe from a copy."""
    tries = sorted(range(1, _LENGTH), key=lambda overlap: abs(overlap - 25))
    for alpha in tries:
        if replaces(alpha) != (True, False):
            for beta in tries:
                if alpha + beta <= _LENGTH and replaces(beta) != (False, True):
                    return alpha, beta
    say("This rule is one-directional here, so no choice of overlaps traps it.")
    return 25, 25


alpha, beta = find_overlaps()
for _ in range(m):
    offer(0, _LENGTH)
say(f"The flanks overlap the crowd by {alpha} and {beta}, and not each other.")
offer(alpha - _LENGTH, alpha)
offer(_LENGTH - beta, 2 * _LENGTH - beta)
