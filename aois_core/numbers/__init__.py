"""Exact numbers, the floats that stand for them, and clock times."""
