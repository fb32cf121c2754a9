"""Shorter wins"""


def decide(new, conflicts, held):
    return all(new.length < old.length for old in conflicts)
