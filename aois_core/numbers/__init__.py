"""Exact numbers, their conversion from floats, and clock times."""
