"""Theorem 3: memoryless coins do not help

The adversary of Theorem 2, blindfolded. It never sees a coin,
so it repeats an interval until one copy is very likely taken.
"""

k = 2  # lengths, 1..30
delta = 0.1  # the chance that the plan may fail

if not 0 < delta < 1:
    raise ValueError("delta must lie between 0 and 1")

# What the algorithm holds if the plan works.
planned = []


def send(start, length):
    """Offer enough copies; say whether one counts as taken."""
    chance = take_probability(start, start + length, holding=planned)
    if chance is None:
        say("This algorithm may have memory. If so, the theorem is not about it.")
        chance = 1
    offer(start, start + length)
    missed = 1 - chance
    while chance > 0 and missed > delta / (4 * k):
        offer(start, start + length)
        missed *= 1 - chance
    if chance > 0:
        planned.clear()
        planned.append((start, start + length))
    return chance > 0


def play_level(room, length):
    """Offer a short chain; return the next level's left edge."""
    stride = length - 1
    slot = {p: room + (p + 2) * stride for p in range(-2, 4)}

    kept = 1
    if send(slot[0], length):
        kept = 0
    if send(slot[1], length):
        kept = 1
    for p in [-1, -2] if kept == 0 else [2, 3]:
        if not send(slot[p], length):
            break
        kept = p
    return slot[kept] + 1


lengths = []
for _ in range(k):
    lengths.append(6 * lengths[-1] - 3 if lengths else 4)

room = 0
for level, length in enumerate(reversed(lengths)):
    say(f"Length {level + 1} of {k}: each is {length} long.")
    room = play_level(room, length)
