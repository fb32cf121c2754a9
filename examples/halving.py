"""Halving

Each taken interval is followed by a neighbour that only just
overlaps it, and then by its own left half.
"""

rounds = 4  # times to halve, 1..20

size = 2**rounds
for _ in range(rounds):
    if not offer(0, size):
        say("That was rejected, so the adversary stops.")
        break
    offer(size - 0.5, 1.5 * size)
    size //= 2
