"""Checking homework, and practice."""
