"""Exercises, and checkers that accept every valid answer."""
