"""A chain, in any order

Each interval overlaps only its neighbours, so OPT takes every
other one. The order called worst is the worst for Greedy;
a rule that replaces can do worse when fed from one end.
"""

import random

n = 9  # intervals, 1..5000
order = "worst"  # one of: worst, left-to-right, right-to-left, random

links = list(range(n))
if order == "worst":
    say("Every third link comes first, to block its neighbours.")
    links.sort(key=lambda link: link % 3 != 1)
elif order == "right-to-left":
    links.reverse()
elif order == "random":
    random.shuffle(links)

for link in links:
    offer(3 * link, 3 * link + 4)
