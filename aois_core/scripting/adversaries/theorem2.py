"""Theorem 2: the 2k lower bound

Each length is a short chain that gives OPT two intervals, and
the next goes inside the one that is held. No deterministic
algorithm escapes.
"""

k = 3  # lengths, 1..100
copies = 1  # times to repeat it, side by side, 1..50


def holds(start, length):
    return (start, length) in [(i.start, i.length) for i in held()]


def play_level(room, length):
    """Offer a short chain; return the next level's left edge."""
    # Neighbours overlap by 1. The chain can grow either way
    # from slot 0, so there is room for slots -2 to 3.
    stride = length - 1
    slot = {p: room + (p + 2) * stride for p in range(-2, 4)}

    offer(slot[0], slot[0] + length)
    offer(slot[1], slot[1] + length)
    onwards = [-1, -2] if holds(slot[0], length) else [2, 3]
    for p in onwards:
        if not offer(slot[p], slot[p] + length):
            break

    for start in slot.values():
        if holds(start, length):
            return start + 1
    return slot[1] + 1


# Six slots of one length just fit inside one of the next.
lengths = []
for _ in range(k):
    lengths.append(6 * lengths[-1] - 3 if lengths else 4)

for copy in range(copies):
    room = copy * 6 * lengths[-1]
    for level, length in enumerate(reversed(lengths)):
        say(f"Length {level + 1} of {k}: each is {length} long.")
        room = play_level(room, length)
