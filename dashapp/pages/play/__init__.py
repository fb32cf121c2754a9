"""The two games: you are the algorithm, and you are the adversary."""
