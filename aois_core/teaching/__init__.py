"""The tour, the games and homework."""
