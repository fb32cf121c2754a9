"""Weights: no deterministic bound

A long interval of weight R hides R² light ones. Swapping it
for one of them loses, and so does keeping it to the end.
Two lengths force any ratio R.
"""

R = 3  # the ratio to force, 1..70

say(f"The bait weighs {R}.")
if offer(0, R * R, R):
    say(f"Up to {R * R} intervals of weight 1 follow inside it.")
    for i in range(R * R):
        if offer(i, i + 1, 1):
            say("It gave up the bait, so nothing more comes.")
            break
