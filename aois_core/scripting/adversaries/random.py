"""Random intervals

No plan at all: n intervals with k different lengths, at random
places. The seed decides which.
"""

import random

n = 16  # intervals, 1..5000
k = 3  # lengths, 1..1000
weights = "unit"  # one of: unit, length, random

# With fewer intervals than lengths, each has its own.
lengths = random.sample(range(2, 3 * k + 6), min(k, n))
lengths += [random.choice(lengths) for _ in range(n - len(lengths))]
random.shuffle(lengths)

# About two intervals cover each point.
line = sum(lengths) // 2 + 1
for length in lengths:
    start = random.randrange(line)
    weight = {"unit": 1, "length": length, "random": random.randint(1, 9)}
    offer(start, start + length, weight[weights])
