"""Lemma 1: why revoking is needed

One long interval comes first. If it is taken, K short ones
follow inside it. Greedy, which cannot change its mind,
keeps 1 where K would fit.
"""

K = 5  # short intervals, 1..1000

say(f"The bait: one interval of length {K}.")
if offer(0, K):
    say(f"It was taken, so {K} unit intervals follow inside it.")
    for i in range(K):
        offer(i, i + 1)
